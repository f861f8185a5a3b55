"""From a tension machine's channels to one load or stress, and the best measure of stretch."""

import math

import numpy as np

from materials.lab_files.facts import Facts
from materials.lab_files.specimens import runs_of
from materials.lab_files.tension_checks import channel
from materials.lab_files.titles import line_about, mention_of, which_measure
from materials.readers import vocabulary
from materials.readers.table import Row, Table
from materials.readers.wording import listed, mentions, terms_in
from materials.series_kinds import STRAIN
from notation.messages import _, say

_TRAVELS = ("extensometer", "extension", "displacement", "crosshead")  # the best first
_STRAINS = ("strain", "true_strain", "crosshead_strain")
_STRAIN_UNITS = {"mm/mm": 1.0, "%": 1e-2, "µε": 1e-6}
_FLAT = ("width", "thickness")


def settle_sizes(table: Table, facts: Facts) -> None:
    """Machines list every size that they know of, with defaults in those that were not entered."""
    sizes = facts.values
    if "diameter" in sizes and (line := mention_of({"hollow"}, table, facts)):
        del sizes["diameter"]  # which gives no area
        if "area" not in sizes:
            text = _("The file says “{words}”, so the specimen may be hollow. Give its area.")
            table.infer(text, words=line)
    if "diameter" in sizes and all(key in sizes for key in _FLAT):
        remarks = " ".join(facts.remarks)[:5000]
        is_round, is_flat = (
            mentions(remarks, listed(w)) for w in (vocabulary.ROUND, vocabulary.FLAT)
        )
        if is_round == is_flat and "area" not in sizes:
            table.infer(_("The file gives both a diameter and a width, so neither is used."))
        for key in [
            *(() if is_round > is_flat else ["diameter"]),
            *(() if is_flat > is_round else _FLAT),
        ]:
            del sizes[key]
    if sizes.get("final_diameter", 0) >= sizes.get("diameter", 0):
        sizes.pop("final_diameter", None)
    if not 1 < sizes.get("final_length", 0) / sizes.get("gauge_length", math.inf) < 2:
        sizes.pop("final_length", None)


def find_curve(table: Table, facts: Facts) -> None:
    """Leaves each row with its `load` or `stress`, and its `displacement` or `strain`."""
    for key in (*_TRAVELS, *_STRAINS, "load", "stress", "true_stress"):
        rivals = [k for k in table.keys.values() if k != key and _same_job(table, k, key)]
        if table.has(key) and rivals and len({row.get(key) for row in table.rows.values()}) == 1:
            table.release(key)  # a channel with nothing plugged into it
    _release_strains_of_the_crosshead(table)
    _ask_of_true_values(table, facts)
    if line := line_about(facts, {"compression"}, {"test"}):
        table.infer(_("The file says “{words}”, but is read as a tension test."), words=line)
    travel = _keep_the_best(table, _TRAVELS)
    strain = _keep_the_best(table, _STRAINS)
    stress = _keep_the_best(table, ("stress", "true_stress"))
    if stress == "true_stress" and (table.has("load") or not strain):
        if not table.has("load"):
            return table.fault(say(_("A true stress needs a column of strain beside it.")))
        table.release(stress)
    if strain:
        _settle_unit_of_strain(table, strain)
    _to_stored_keys(table, travel, strain)
    _tell_what_is_used(table, travel, strain)
    return None


def hold_the_last_stretch(table: Table) -> None:
    """An extensometer that stops reading leaves loads that still count, at its last reading."""
    for numbers in runs_of(table.rows).values():
        stretched = [n for n in numbers if table.rows[n].keys() & {"displacement", "strain"}]
        after = [
            n
            for n in numbers
            if stretched and n > stretched[-1] and _force(table.rows[n]) is not None
        ]
        if len(after) > 1:
            last = table.rows[stretched[-1]]
            for number in after:
                table.rows[number] |= {k: last[k] for k in ("displacement", "strain") if k in last}
            table.infer(_("From row {row} on, only the load was recorded."), row=str(after[0]))


def _release_strains_of_the_crosshead(table: Table) -> None:
    """Beside an extension of the gauge length itself, a strain may be the poorer measure."""
    own = next((key for key in _TRAVELS[:2] if table.has(key)), "")
    others = [key for key in _TRAVELS if key != own and table.has(key)]
    if own == "extensometer" or (own and others):
        table.release("crosshead_strain")
    if not own or _follows(table, "strain", own):
        return
    is_measured = any(word in table.heading_of("strain").lower() for word in ("ext", "axial", "1"))
    if any(_follows(table, "strain", key) for key in others) or (
        own == "extensometer" and not is_measured
    ):
        table.release("strain")


def _ask_of_true_values(table: Table, facts: Facts) -> None:
    plain = [key for key in ("stress", "strain") if table.has(key) and not table.is_chosen(key)]
    is_told = any(terms_in(heading[:200]) & {"true", "engineering"} for heading in table.headings)
    line = line_about(facts, {"true"}, {"stress", "strain"})
    if not plain or is_told or not line or table.has("load"):
        return
    options = {"engineering": say(_("Engineering values")), "true": say(_("True values"))}
    question = which_measure(table, plain[0], line)
    for key in plain if table.ask("measure", question, options) == "true" else ():
        table.rekey(key, f"true_{key}")


def _same_job(table: Table, *keys: str) -> bool:
    return len({table.columns[key].stands_for or key for key in keys}) == 1


def _force(row: Row) -> float | None:
    return row.get("load", row.get("stress"))


def _follows(table: Table, key: str, other: str) -> bool:
    """Whether one channel is only the other, scaled."""
    if not (table.has(key) and table.has(other)):
        return False
    one, two = (channel(list(table.rows.values()), k) for k in (key, other))
    known = np.isfinite(one) & np.isfinite(two)
    one, two = one[known], two[known]
    if len(one) < 3 or not np.ptp(one) or not np.ptp(two):
        return False
    return bool(
        np.abs((one - one.min()) / np.ptp(one) - (two - two.min()) / np.ptp(two)).max() < 1e-3
    )


def _keep_the_best(table: Table, keys: tuple[str, ...]) -> str:
    best, *others = [key for key in keys if table.has(key)] or [""]
    for key in others:
        table.release(key)
    return best


def _settle_unit_of_strain(table: Table, key: str) -> None:
    """A metal is well on its way up by a strain of 0.001, which is 0.1 % or 1000 µε."""
    index = table.index_of(key)
    assert index is not None
    if table.columns[key] not in table.without_units:
        return
    table.without_units.remove(table.columns[key])
    rows = [row for row in table.rows.values() if key in row]
    force = np.abs([_force(row) or row.get("true_stress", 0) for row in rows])
    low, high = (rows[int(np.argmax(force >= share * force.max()))][key] for share in (0.1, 0.5))
    rise, most = abs(high - low), max(abs(row[key]) for row in rows)
    unit = "mm/mm" if rise < 0.02 and most < 1.5 else ""
    unit = "%" if 0.03 < rise < 3 and 1.5 < most < 150 else "µε" if 200 < rise < 2e4 else unit
    if unit:
        text = _("“{heading}” states no unit. By its values, it is in {unit}.")
        table.infer(text, heading=table.title(index), unit=unit)
    else:
        unit = table.ask_for_unit("strain-unit", index, _STRAIN_UNITS)
    table.units[index] = unit
    for row in rows:
        row[key] *= _STRAIN_UNITS.get(unit, 1.0)


def _to_stored_keys(table: Table, travel: str, strain: str) -> None:
    for number, row in table.rows.items():
        if travel in row:
            row["displacement"] = row.pop(travel)
        if strain in row:
            value = row.pop(strain)
            if STRAIN.low < value <= STRAIN.high:
                row["strain"] = math.expm1(min(value, 3)) if strain == "true_strain" else value
            else:  # as an extensometer reads once it is off
                table.gaps.setdefault(number, table.index_of(strain) or 0)
        if "true_stress" in row and "strain" in row:
            row["stress"] = row.pop("true_stress") / (1 + row["strain"])


def _tell_what_is_used(table: Table, travel: str, strain: str) -> None:
    for key in ("true_strain", "true_stress"):
        if heading := table.heading_of(key):
            text = _("“{heading}” is a true value, and is turned back into an engineering one.")
            table.infer(text, heading=heading)
    others = (terms_in(table.heading(index)[:200]) for index in table.other_columns())
    has_rivals = any(
        terms & {"crosshead", "displacement", "extension", "strain"} for terms in others
    )
    if travel == "crosshead" and not strain:
        text = _(
            "“{heading}” holds the stretch of more than the gauge length, so strains are high."
        )
        table.infer(text, heading=table.heading_of(travel))
    elif (strain and travel) or has_rivals:
        text = _("The stretch of the specimen is taken from “{heading}”.")
        table.infer(text, heading=table.heading_of(strain or travel))

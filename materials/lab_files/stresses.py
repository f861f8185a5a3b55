"""From whatever a file gives of each cycle to its stress amplitude and load ratio."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from materials.lab_files.facts import Facts
from materials.lab_files.titles import line_about, mention_of, which_measure
from materials.readers.cells import starts_as_number
from materials.readers.heading_rows import MEASURES
from materials.readers.table import Row, Table
from materials.readers.values import within_limits
from materials.readers.wording import terms_in
from materials.series_kinds import RATIO
from notation.messages import Message, RefusalError, _, say

_AGREEMENT = 0.05
_MM_PER_M = 1000
_HOW = {
    ("range",): _("“{first}” is a range, so it is halved to give the amplitude."),
    ("max", "min"): _("The amplitude is half of the difference of “{first}” and “{second}”."),
    ("max", "ratio"): _("“{first}” is a maximum, so the amplitude is (1 − R)/2 times it."),
    ("max", "mean"): _("The amplitude is the difference of “{first}” and “{second}”."),
    ("min", "mean"): _("The amplitude is the difference of “{first}” and “{second}”."),
}


@dataclass(frozen=True)
class _Way:
    """An amplitude, and the measures that it was found from."""

    amplitude: float
    measures: tuple[str, ...]


def find_amplitudes(table: Table, facts: Facts) -> None:
    """Leaves each row with its `stress` and, where it is known, its `ratio`."""
    _release_idle_columns(table)
    _settle_plain_stress(table, facts)
    quantity = _quantity_given(table)
    if quantity != "stress" and not _suits_a_force(table, facts, quantity):
        return
    differing = []
    for number, row in table.rows.items():
        measures = _measures(table, number, quantity)
        ways = list(_ways(measures))
        if ways:
            _set_cycle(table, number, ways[0], measures, quantity)
            if not math.isclose(ways[0].amplitude, ways[-1].amplitude, rel_tol=_AGREEMENT):
                differing.append((number, ways[-1], measures))
        elif measures.keys() - {"ratio"}:
            return _refuse_for_want_of_more(table, measures, quantity)
        elif table.has("moment") and "moment" in row and "diameter" in row:
            row["stress"] = 32 * _MM_PER_M * abs(row["moment"]) / (math.pi * row["diameter"] ** 3)
    if differing:
        _ask_which_to_believe(table, differing, quantity)
    _warn_of_plain_stress(table, quantity)
    if (heading := table.heading_of("ratio")) in ("r", "Ratio", "ratio"):
        table.infer(_("“{heading}” is taken for the load ratio R."), heading=heading)
    return None


def _release_idle_columns(table: Table) -> None:
    """Beside a stress, these are only kept: forces that give no ratio, and what is misnamed."""
    if _quantity_given(table) != "stress":
        return
    gives_a_ratio = table.has("load_max") and table.has("load_min")
    for key in [key for key in table.keys.values() if key.startswith(("load_", "moment"))]:
        if not (gives_a_ratio and key in ("load_max", "load_min")):
            table.release(key)
    if table.heading_of("stress_min").lower() == "min" and not table.has("stress_max"):
        table.release("stress_min")  # minutes
    pairs = {
        (row["stress"], row["ratio"])
        for row in table.rows.values()
        if {"stress", "ratio"} <= row.keys()
    }
    shares = [ratio / stress for stress, ratio in pairs]
    if table.has("ratio") and len(pairs) > 2 and 0 < max(shares) < 1.03 * min(shares):
        text = _("“{heading}” is in proportion to the stress, so it is not the load ratio R.")
        table.infer(text, heading=table.heading_of("ratio"))
        table.release("ratio")


def _key(quantity: str, measure: str) -> str:
    if measure == "ratio":
        return measure
    return "stress" if (quantity, measure) == ("stress", "amplitude") else f"{quantity}_{measure}"


def _quantity_given(table: Table) -> str:
    """Stresses come before forces, unless all they give is a mean."""
    for quantity in ("stress", "load"):
        if any(table.has(_key(quantity, measure)) for measure in ("amplitude", "range", "max")):
            return quantity
    has_forces = table.has("load_min") or table.has("load_mean")
    return "moment" if table.has("moment") else "load" if has_forces else "stress"


def _is_plain(table: Table, key: str) -> bool:
    """Whether its heading leaves unsaid which measure of the cycle it is."""
    heading = table.heading_of(key)
    return bool(heading) and not table.is_chosen(key) and not terms_in(heading) & MEASURES


def _settle_plain_stress(table: Table, facts: Facts) -> None:
    """A bare "Stress" is an amplitude, unless something else in the file casts doubt on it."""
    quantity = _quantity_given(table)
    key = _key(quantity, "amplitude")
    if not _is_plain(table, key):
        return
    reason = line_about(facts, {"range", "max"}, {"stress", "load"}) or _measure_above(table, key)
    if not reason and not table.has(_key(quantity, "max")):
        reason = table.heading_of(_key(quantity, "min"))
    if not reason:
        return
    options = {
        measure: say(table.columns[own].label)
        for measure in ("amplitude", "range", "max")
        if (own := _key(quantity, measure)) == key or not table.has(own)
    }
    answer = table.ask("measure", which_measure(table, key, reason), options)
    if answer not in ("", "amplitude"):
        table.rekey(key, _key(quantity, answer))


def _measure_above(table: Table, key: str) -> str:
    """The cell over a heading may belong to it, though the rest of its line was not understood."""
    above, index = table.preamble[-1] if table.preamble else [], table.index_of(key) or 0
    if len(above) <= max(index, 1) or any(map(starts_as_number, above)):
        return ""
    text = str(above[index])[:100]
    return text if terms_in(text) & {"range", "max"} and len(text.split()) < 4 else ""


def _suits_a_force(table: Table, facts: Facts, quantity: str) -> bool:
    """A force gives a stress only with its unit, the specimen's size, and axial loading."""
    index = next(i for i, key in table.keys.items() if key.startswith(quantity))
    heading = table.title(index)
    lacks_size = [
        number
        for number, row in table.rows.items()
        if not (row.get("diameter") if quantity == "moment" else _area(row))
    ]
    if lacks_size:
        text = _(
            "No column gives a stress, and “{heading}” cannot give one without the size of the "
            "specimen, which row {row} lacks. Add a diameter, an area, or a width and a thickness."
        )
        table.fault(say(text, heading=heading, row=str(lacks_size[0])))
    elif (line := mention_of({"hollow"}, table, facts)) and not all(
        "area" in r for r in table.rows.values()
    ):
        text = _("The file says “{words}”, so the specimen may be hollow. Give its area.")
        table.fault(say(text, words=line))
    elif not table.units[index]:
        table.fault(say(_("“{heading}” needs its unit."), heading=heading), column=index)
    elif quantity == "moment":
        table.infer(_("The stress is 32·M/(π·d³), with M from “{heading}”."), heading=heading)
    elif line := mention_of({"bending", "shear", "lever"}, table, facts):
        text = _(
            "“{heading}” is a force, and the file says “{words}”. Only an axial force gives a "
            "stress by the area: give the stress or the bending moment."
        )
        table.fault(say(text, heading=heading, words=line))
    else:
        text = _("The stress is “{heading}” over the area of the specimen, as for an axial load.")
        table.infer(text, heading=heading)
    return not table.faults


def _area(row: Row) -> float:
    round_area = math.pi * row.get("diameter", 0) ** 2 / 4
    return float(row.get("area") or row.get("width", 0) * row.get("thickness", 0) or round_area)


def _measures(table: Table, number: int, quantity: str) -> dict[str, float]:
    """As stresses."""
    row = table.rows[number]
    if "ratio" not in row:
        if table.choices.ratio is not None:
            row["ratio"] = table.choices.ratio
        if row.get("load_max") and "load_min" in row and quantity == "stress":
            row["ratio"] = row["load_min"] / row["load_max"]
    area = _area(row) if quantity == "load" else 1.0
    measures = {m: row[key] / area for m in MEASURES if (key := _key(quantity, m)) in row}
    if quantity == "load" and "stress_mean" in row:
        measures.setdefault("mean", row["stress_mean"])
    return measures | ({"ratio": row["ratio"]} if "ratio" in row else {})


def _ways(measures: dict[str, float]) -> Iterator[_Way]:
    """The most direct first."""
    if "amplitude" in measures:
        yield _Way(measures["amplitude"], ("amplitude",))
    if "range" in measures:
        yield _Way(measures["range"] / 2, ("range",))
    for first, second in (("max", "min"), ("max", "mean"), ("max", "ratio"), ("min", "mean")):
        if first in measures and second in measures:
            one, other = measures[first], measures[second]
            if second == "ratio":
                amplitude = one * (1 - other) / 2
            else:
                amplitude = (one - other) / 2 if second == "min" else one - other
            yield _Way(-amplitude if first == "min" else amplitude, (first, second))
            return


def _set_cycle(
    table: Table, number: int, way: _Way, measures: dict[str, float], quantity: str
) -> None:
    row, keys = table.rows[number], [_key(quantity, measure) for measure in way.measures]
    try:
        row["stress"] = within_limits(_tidy(way.amplitude), table.columns["stress"])
    except RefusalError as refusal:
        problem = say(_("It gives no possible amplitude. {problem}"), problem=refusal.message)
        index = table.index_of(keys[0])
        return table.fault_in_cell(number, 0 if index is None else index, problem)
    if way.measures in _HOW:
        first, second = (_name(table, key) for key in (keys[0], keys[-1]))
        table.infer(_HOW[way.measures], first=first, second=second)
    mean = _mean(way.amplitude, measures)
    if mean is not None and not (table.has("ratio") and "ratio" in row):
        greatest, least = mean + way.amplitude, mean - way.amplitude
        ratio = least / greatest if greatest else RATIO.low
        row["ratio"] = _tidy(min(max(ratio, RATIO.low), RATIO.high))
    return None


def _tidy(value: float) -> float:
    """Without the noise of arithmetic; a value that was only copied stays exact."""
    rounded = float(f"{value:.12g}")
    return rounded if len(repr(rounded)) < 12 and abs(rounded - value) < 1e-12 else value


def _name(table: Table, key: str) -> Message | str:
    return table.heading_of(key) or say(table.columns[key].label)


def _mean(amplitude: float, measures: dict[str, float]) -> float | None:
    if "mean" in measures:
        return measures["mean"]
    if "min" in measures:
        return measures["min"] + amplitude
    return measures["max"] - amplitude if "max" in measures else None


def _refuse_for_want_of_more(table: Table, measures: dict[str, float], quantity: str) -> None:
    measure = next(measure for measure in ("max", "min", "mean") if measure in measures)
    heading = _name(table, _key(quantity, measure))
    if measure == "max":
        text = _(
            "“{heading}” is a maximum, which gives the amplitude only with the load ratio R. "
            "State R, or add a column of R or of the minimum."
        )
        table.needs_ratio = True
    else:
        text = _("“{heading}” does not give the amplitude. Add an amplitude, range or maximum.")
    table.fault(say(text, heading=heading))


def _ask_which_to_believe(
    table: Table, differing: list[tuple[int, _Way, dict[str, float]]], quantity: str
) -> None:
    number, other, measures = differing[0]
    names = [
        _name(table, _key(quantity, way.measures[0])) for way in (next(_ways(measures)), other)
    ]
    text = _("In row {row}, “{first}” and “{second}” give different amplitudes.")
    answer = table.ask(
        "believe",
        say(text, row=str(number), first=names[0], second=names[1]),
        {
            "first": say(_("Go by “{heading}”"), heading=names[0]),
            "second": say(_("Go by “{heading}”"), heading=names[1]),
        },
    )
    for number, other, measures in differing if answer == "second" else ():
        _set_cycle(table, number, other, measures, quantity)


def _warn_of_plain_stress(table: Table, quantity: str) -> None:
    """Away from R = −1, labs as often list the maximum."""
    key = _key(quantity, "amplitude")
    is_reversed = all(row.get("ratio", -1) == -1 for row in table.rows.values())
    if _is_plain(table, key) and not is_reversed and not table.has(_key(quantity, "max")):
        text = _("“{heading}” is taken as an amplitude. If it is a maximum or a range, head it so.")
        table.infer(text, heading=table.heading_of(key))

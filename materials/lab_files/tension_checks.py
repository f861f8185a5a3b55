"""What physics says of a table of tension readings."""

import math

import numpy as np

from materials.lab_files.specimens import runs_of
from materials.readers.cells import cell_text
from materials.readers.table import Row, Table, row_list
from materials.readers.wording import words_in
from materials.tension_curves import Array, curve_starts
from notation.dimensions import MODULUS
from notation.messages import Term, _, say

_METALS = (40e3, 450e3)  # moduli, in MPa


def channel(rows: list[Row], key: str) -> Array:
    return np.array([row.get(key, math.nan) for row in rows], float)


def starts_of_curves(rows: list[Row]) -> list[int]:
    travel = "displacement" if all("displacement" in row for row in rows) else "strain"
    force = "load" if "load" in rows[0] else "stress"
    return curve_starts(channel(rows, travel), channel(rows, force))


def check_curves(table: Table) -> None:
    """No reading stands far outside its neighbours, time rises, and the modulus suits a metal."""
    spikes: set[int] = set()
    for numbers in runs_of(table.rows).values():
        rows = [table.rows[number] for number in numbers]
        for key in ("load", "stress", "displacement"):
            spikes |= {numbers[place] for place in _spikes(channel(rows, key))}
        _check_the_modulus(table, rows)
        _check_the_clock(table, numbers)
    if spikes:
        text = _("These rows stand far outside the readings on both sides of them: {rows}.")
        if table.ask_to_omit("spikes", say(text, rows=row_list(sorted(spikes)))):
            table.leave_out(sorted(spikes))


def _spikes(values: Array) -> list[int]:
    """Lone readings that leave both neighbours by over half of the range of all the others."""
    if len(values) < 8 or np.isnan(values).any():
        return []
    smooth = np.median([values[:-2], values[1:-1], values[2:]], axis=0)
    leap = np.abs(values[1:-1] - smooth)
    are_neighbours_alike = np.abs(values[2:] - values[:-2]) < leap / 4
    is_outside = np.abs(values[1:-1] - smooth.clip(0).mean()) > np.ptp(smooth)
    found = (leap > np.ptp(smooth) / 2) & are_neighbours_alike & is_outside
    return [int(place) + 1 for place in np.flatnonzero(found)]


def _check_the_modulus(table: Table, rows: list[Row]) -> None:
    """A soft machine lowers it, and the analysis allows for that. Nothing raises it but a slip."""
    first = rows[0]
    area = first.get("area") or math.pi * first.get("diameter", 0) ** 2 / 4
    area = area or first.get("width", 0) * first.get("thickness", 0) or math.nan
    stress = channel(rows, "stress") if "stress" in first else channel(rows, "load") / area
    strain = channel(rows, "displacement") / first.get("gauge_length", math.nan)
    strain = channel(rows, "strain") if "strain" in first else strain
    if np.isnan(stress).any() or np.isnan(strain[0]):
        return
    low, high = (int(np.argmax(stress >= share * stress.max())) for share in (0.1, 0.4))
    if strain[high] > strain[low]:
        modulus = (stress[high] - stress[low]) / (strain[high] - strain[low])
        softest = _METALS[0] / (4 if "strain" in first else 40)
        if not softest < modulus < 2 * _METALS[1]:
            text = _("The curve gives a modulus of {modulus}, which no metal has. Check the units.")
            table.infer(text, modulus=Term(modulus, MODULUS))


def _check_the_clock(table: Table, numbers: list[int]) -> None:
    for index in range(len(table.headings)):
        if index in table.keys or not _is_a_clock(table.heading(index)):
            continue
        try:
            times = [float(cell_text(table.cell(n, index)).replace(",", ".")) for n in numbers]
        except ValueError:
            continue
        if len(back := np.flatnonzero(np.diff(times) < 0)):
            text = _("“{heading}” goes back at row {row}, so the readings may be out of order.")
            table.infer(text, heading=table.title(index), row=str(numbers[back[0] + 1]))


def _is_a_clock(heading: str) -> bool:
    return any("time" in word.senses and len(word.text) > 1 for word in words_in(heading[:200]))

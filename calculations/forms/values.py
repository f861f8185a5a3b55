"""Between the text in a box and the value in a request."""

from contextlib import suppress
from typing import Any

from calculations.engine.fields import Choice, Flag, Number, Spec, Switched
from calculations.engine.lab_table import LabTable
from calculations.subjects.loads.history import History
from materials.readers.cells import as_text, exact_text
from materials.record_tables import flat_table
from notation.dimensions import TEMPERATURE, System
from notation.formatting import decimal_mark, format_for_typing
from notation.messages import RefusalError
from notation.numbers import read_number
from notation.units import read_quantity, to_shown
from notation.units.notes import unit_notes

CHECKED = "on"
_CONVERSION_TOLERANCE = 5e-6


def text_for(spec: Spec, value: Any, system: System) -> str:
    if value is None:
        return ""
    if isinstance(spec, Switched):
        return CHECKED
    if isinstance(spec, Flag):
        return CHECKED if value is True else ""
    try:
        if isinstance(spec, Number):
            return _number_text(spec, value, system)
        return str(spec.check(value, None) if isinstance(spec, Choice) else value)
    except RefusalError:
        return str(value)[:200]


def _number_text(spec: Number, value: Any, system: System) -> str:
    """A conversion is shortened, so that 35 mm comes back from inches as 35."""
    dimension = spec.dimension
    with unit_notes() as notes:
        shown = to_shown(read_quantity(value, dimension), dimension, system)
    unit = (read_number(value).rest if isinstance(value, str) else "") or dimension.inside
    if notes:  # converted, an unlisted unit would lose its warning
        return f"{format_for_typing(read_number(value).value)} {unit}"
    converted = unit != dimension.unit(system) and dimension.si != dimension.us
    if dimension is TEMPERATURE:
        shown = round(shown, 9)  # an offset leaves noise at zero
    return format_for_typing(shown, _CONVERSION_TOLERANCE if converted else 1e-12)


def table_text(spec: LabTable, value: Any) -> str | None:
    """Typed rows as cells under headings. With none, there is nothing to send."""
    if isinstance(value, dict):
        return str(value.get("text", ""))
    if not isinstance(value, list):
        return None
    with suppress(RefusalError), unit_notes() as notes:
        checked = spec.check(value, None)
        if not notes:
            return as_text(flat_table(spec.columns_for(value), checked.rows))
    # As they are, for the user to mend, or for the result to warn of their units.
    rows = [row for row in value if isinstance(row, dict)]
    keys = list(dict.fromkeys(key for row in rows for key in row))
    return as_text([keys, *([str(row.get(key, "")) for key in keys] for row in rows)])


def signal_text(value: Any) -> str | None:
    """A list of samples as a column, under the unit that they share."""
    if not isinstance(value, list):
        return str(value.get("text", "")) if isinstance(value, dict) else None
    texts = [
        exact_text(float(v)) if type(v) in (int, float) and abs(v) < 1e300 else str(v)
        for v in value
    ]
    numbers, _spaces, units = zip(*(text.partition(" ") for text in texts or [""]), strict=True)
    if len(set(units)) == 1:
        return "\n".join((f"({units[0]})", *numbers) if units[0] else numbers)
    with suppress(RefusalError), unit_notes() as notes:
        signal = History("").check(value, None)
        if not notes:
            return "\n".join((f"({signal.unit})", *map(exact_text, signal.read().tolist())))
    return "\n".join(texts)


def value_for(spec: Spec, text: str, system: System) -> Any:
    """None for an empty box. A number leaves here with its unit, and free of any language."""
    if isinstance(spec, Flag):
        return bool(text)
    if not text.strip():
        return None
    if isinstance(spec, Switched):
        return {}
    if not isinstance(spec, Number):
        return text if "\n" in text else text.strip()  # pasted cells may start with an empty one
    reading = read_number(text, decimal_mark())
    unit = reading.rest or spec.dimension.unit(system)
    if reading.doubtful:
        return f"{reading.value:.3f} {unit}".rstrip()  # still doubtful, so the report says so
    number = int(reading.value) if reading.value.is_integer() else reading.value
    return number if unit == spec.dimension.inside else f"{number} {unit}"

"""Converting quantities at the edge of the program.

Pint evaluates any expression that it is given, so unit texts are split here and Pint is asked
for one name at a time.
"""

from __future__ import annotations

import math
import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from notation.dimensions import (
    CYCLES,
    FRACTION,
    HARDNESS,
    PERCENT,
    ROCKWELL,
    VICKERS,
    Dimension,
    System,
)
from notation.messages import RefusalError, _, say
from notation.numbers import read_number

if TYPE_CHECKING:
    import pint

MAX_TEXT = 60

# Spellings that Pint lacks or takes for something else: to it "Nm" is a yarn count, "mil" an
# angle and "rpm" 2π per minute. Keys are lower case.
_SPELLINGS = {
    **{unit.lower(): unit for unit in ("Pa", "kPa", "MPa", "GPa", "psi", "ksi", "Mpsi")},
    **{unit.lower(): unit for unit in ("N", "kN", "mm", "cm", "Hz", "kW", "hp")},
    "kpsi": "ksi",
    "msi": "Mpsi",
    "nm": "N m",
    "knm": "kN m",
    "nmm": "N mm",
    "kgfm": "kgf m",
    "kp": "kgf",
    "kips": "kip",
    "lbs": "lb",
    **dict.fromkeys(("in", "pulg", '"'), "inch"),
    **dict.fromkeys(("mil", "mils"), "thou"),
    "rpm": "rev_per_minute",
    "cv": "metric_horsepower",
    "°": "deg",
    **dict.fromkeys(("cycle", "cycles", "ciclo", "ciclos", "rev"), ""),
}
_WEIGHTS = {"kg": "kgf", "lb": "lbf", "oz": "ozf"}
_TEMPERATURES = {"c": "degC", "celsius": "degC", "f": "degF", "fahrenheit": "degF", "k": "kelvin"}
_COUNTED = {
    CYCLES: dict.fromkeys(("cycles", "cycle", "ciclos"), 1.0)
    | dict.fromkeys(
        ("kilocycles", "kcycles", "kilociclos", "kciclos", "kc", "thousands", "miles"), 1e3
    )
    | dict.fromkeys(("megacycles", "mcycles", "megaciclos", "millions", "millones"), 1e6),
    PERCENT: {"pct": 1.0},
    ROCKWELL: {"hrc": 1.0, "rc": 1.0},
    VICKERS: {"hv": 1.0, "vhn": 1.0},
    FRACTION: {"%": 0.01},
    HARDNESS: {"hb": 1.0, "hbw": 1.0, "bhn": 1.0},
}
_FACTOR = re.compile(r'([*/]?)(√?)([A-Za-zµμ°"_]+)(?:\^?(-?\d(?:\.\d{1,2})?))?')
_POWER_OF_TEN = re.compile(r"[x*]? ?(?:10\^|1[eE])(\d) ?(?:cycles|ciclos)?")  # "×10³ cycles"
_PLAIN = str.maketrans(
    {"·": "*", "⋅": "*", "×": "*", "²": "^2", "³": "^3", "⁴": "^4", "⁵": "^5", "⁶": "^6", "º": "°"}
)


@cache
def registry() -> pint.UnitRegistry[Any]:
    import pint  # a third of a second, which plain numbers do not need

    units: pint.UnitRegistry[Any] = pint.UnitRegistry()
    units.define("rev_per_minute = 1 / minute")
    return units


def read_quantity(value: object, dimension: Dimension) -> float:
    """A number in the inside units, or a text such as "68 ksi", as a float in the inside units.

    >>> from notation.dimensions import LENGTH
    >>> round(read_quantity("2,54 cm", LENGTH), 9)
    25.4
    """
    if isinstance(value, str) and len(value) <= MAX_TEXT:
        reading = read_number(value)
        number = to_inside(reading.value, reading.rest, dimension)
    elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        number = float(value)
    else:
        number = math.nan
    if not math.isfinite(number):
        raise RefusalError("", _("Enter a finite number, with a unit if you wish."))
    return number + 0.0  # no negative zero


def to_inside(value: float, unit: str, dimension: Dimension) -> float:
    scale, offset = conversion(unit, dimension)
    # Rounding removes the last-digit noise that would put 1000 °F or 51 mm past a range's end.
    return value if (scale, offset) == (1, 0) else float(f"{value * scale + offset:.14g}")


def to_shown(value: float, dimension: Dimension, system: System) -> float:
    scale, offset = conversion(dimension.unit(system), dimension)
    return (value - offset) / scale


@lru_cache(maxsize=1024)
def conversion(unit: str, dimension: Dimension) -> tuple[float, float]:
    """The scale and offset that take a value in `unit` to the inside unit."""
    if unit in ("", dimension.inside):
        return 1.0, 0.0
    if dimension is CYCLES and (power := _POWER_OF_TEN.fullmatch(unit.translate(_PLAIN))):
        return 10.0 ** int(power[1]), 0.0
    if dimension in _COUNTED or not dimension.inside:
        scale = _COUNTED.get(dimension, {}).get(unit.lower())
        found = None if scale is None else (scale, 0.0)
    elif dimension.inside == "°C":
        found = _temperature(unit)
    else:
        found = _product(unit, dimension)
    if found is not None:
        return found
    if not dimension.si:
        raise RefusalError("", _("Enter a plain number here, without “{unit}”."), unit=unit)
    raise RefusalError(
        "",
        _("“{unit}” is not a unit for {noun}. Use one such as {examples}."),
        unit=unit,
        noun=say(dimension.noun),
        examples=", ".join(dict.fromkeys([dimension.si, dimension.us])),
    )


def _temperature(unit: str) -> tuple[float, float] | None:
    name = _TEMPERATURES.get(re.sub(r"^(deg|°|º) ?", "", unit.lower()))
    if name is None:
        return None
    at_0, at_900 = (registry().Quantity(t, name).m_as("degC") for t in (0.0, 900.0))
    return (at_900 - at_0) / 900, at_0


def _product(unit: str, dimension: Dimension) -> tuple[float, float] | None:
    if dimension.inside == "Hz" and unit == "rad/s":
        return 1 / math.tau, 0.0
    if "mPa" in unit or (unit == "nm" and dimension.inside != "mm"):
        return None  # slips for MPa and N·m; neither reading is safe to assume
    as_force = not dimension.inside.startswith("kg")
    source = registry().Unit("nm") if unit == "nm" else _parse(unit, as_force)
    target = _parse(dimension.inside, as_force)
    if source is None or target is None:
        return None
    # Comparing root units, not dimensions, keeps radians from passing as a plain number.
    scale, remainder = registry().get_root_units(source / target)
    return (float(scale.real), 0.0) if remainder == registry().Unit("") else None


def _parse(unit: str, as_force: bool) -> Any:
    import pint

    text = unit.translate(_PLAIN).replace("**", "^")
    text = re.sub(r"(?:sqrt|√) ?\((\w+)\)", r"√\1", text)
    text = re.sub(r"(?<=[A-Za-z])√", "*√", text)
    text = re.sub(r"\^\(?1/2\)?", "^0.5", text)
    text = re.sub(r" ?([*/^]) ?", r"\1", text)
    text = re.sub(r" |(?<=[A-Za-z])[-.](?=[A-Za-z])", "*", text).removesuffix(".")
    factors = list(_FACTOR.finditer(text))
    if not 1 <= len(factors) <= 4 or "".join(factor[0] for factor in factors) != text:
        return None
    product = registry().Unit("")
    for operator, root, spelling, exponent in (factor.groups() for factor in factors):
        power = float(exponent or 1) * (0.5 if root else 1) * (-1 if operator == "/" else 1)
        for name in _SPELLINGS.get(spelling.lower(), spelling).split():
            try:
                known = registry().get_name(_WEIGHTS.get(name.lower(), name) if as_force else name)
                product *= registry().Unit(known) ** power
            except (pint.PintError, ValueError):
                return None
    return product

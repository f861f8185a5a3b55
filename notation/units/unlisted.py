"""Reading with Pint a unit that is not in its quantity's list.

Pint evaluates any expression that it is given, so it is asked for one name at a time.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from notation import dimensions
from notation.dimensions import Dimension
from notation.units.factors import split
from notation.units.listed import kind_of

if TYPE_CHECKING:
    import pint

# Spellings that Pint lacks or takes for something else: to it "Nm" is a yarn count, "mil" an
# angle, "gr" a grain and "rpm" 2π per minute. Keys are lower case.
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
    "kgr": "kg",
    "mgr": "mg",
    **dict.fromkeys(("gr", "grs"), "gram"),
    **dict.fromkeys(("in", "pulg", '"'), "inch"),
    **dict.fromkeys(("mil", "mils"), "thou"),
    "rpm": "rev_per_minute",
    "cv": "metric_horsepower",
    "°": "deg",
    **dict.fromkeys(("cycle", "cycles", "ciclo", "ciclos", "rev"), ""),
}
_WEIGHTS = {"kg": "kgf", "lb": "lbf", "oz": "ozf"}
# Scales and counts, which no product of units gives.
_LISTED_ONLY = {
    dimension.inside
    for dimension in (
        dimensions.NUMBER,
        dimensions.PERCENT,
        dimensions.CYCLES,
        dimensions.TEMPERATURE,
        dimensions.HARDNESS,
        dimensions.ROCKWELL,
        dimensions.VICKERS,
    )
}


@dataclass(frozen=True)
class Guess:
    name: str  # in full, as Pint gives it
    scale: float  # to the inside unit


@cache
def registry() -> pint.UnitRegistry[Any]:
    import pint  # a third of a second, which listed units do not need

    units: pint.UnitRegistry[Any] = pint.UnitRegistry()
    units.define("rev_per_minute = 1 / minute")
    return units


def guess(unit: str, dimension: Dimension) -> Guess | None:
    """Raises RefusalError if a word is one that the quantity's lists call ambiguous."""
    if dimension.inside in _LISTED_ONLY:
        return None
    as_force = not dimension.inside.startswith("kg")
    source, target = _product(unit, as_force), _product(dimension.inside, as_force)
    if source is None or target is None:
        return None
    # Comparing root units, not dimensions, keeps radians from passing as a plain number.
    try:
        scale, remainder = registry().get_root_units(source / target)
    except ArithmeticError:
        return None
    if remainder != registry().Unit("") or not 1e-100 < scale.real < 1e100:
        return None
    kind = kind_of(dimension)
    for words in kind.lists if kind else ():
        for word, _power in split(unit):
            words.find(word)
    return Guess(f"{source:P}".replace("_", " "), float(scale.real))


def _product(unit: str, as_force: bool) -> Any:
    import pint

    factors = split(unit)
    if not factors or "mPa" in unit:
        return None
    product = registry().Unit("")
    for spelling, power in factors:
        for name in _SPELLINGS.get(spelling.lower(), spelling).split():
            try:
                known = registry().get_name(_WEIGHTS.get(name.lower(), name) if as_force else name)
                if registry().Quantity(0.0, known).to_root_units().magnitude:
                    return None  # decibels and degrees Celsius are no multiples of a unit
                product *= registry().Unit(known) ** power
            except (pint.PintError, ValueError):
                return None
    return product

"""The units that each kind of quantity takes, and reading a text as one of them."""

import math
import re
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import permutations, product

from notation import dimensions
from notation.dimensions import Dimension
from notation.messages import RefusalError, _
from notation.units import spellings
from notation.units.factors import Factor, plain_spelling, split
from notation.units.spellings import FORCES, LENGTHS, MASSES, STRESSES
from notation.units.words import Size, Words

Form = tuple[tuple[Words, float], ...]  # a word from each list, to its power, in any order

_POWER_OF_TEN = re.compile(r"[x*]? ?(?:(?:10\^|1[eE])(\d)|1(0{3,6})) ?(?:cycles|ciclos)?")  # "×10³"
_SCALED = re.compile(r"(?:10\^|1[eE])-(\d{1,2})[ *]?(\D.*)")
_EXPONENTS: dict[float, str] = {1: "", 2: "²", 3: "³", 4: "⁴"}


@dataclass(frozen=True, eq=False)
class Kind:
    """Its units are its own `words`, and the products that have one of its `forms`."""

    title: str
    words: Words | None = None
    forms: tuple[Form, ...] = ()
    examples: str = ""  # of the forms, for the help page
    takes_a_factor: bool = False  # as in "10⁻⁶ mm/cycle"

    def find(self, unit: str) -> Size | None:
        """In the unit of its lists. Raises RefusalError for an ambiguous text."""
        if self.words is spellings.COUNTS and (
            power := _POWER_OF_TEN.fullmatch(plain_spelling(unit))
        ):
            return Size(10.0 ** int(power[1] or len(power[2])))
        if self.takes_a_factor and (scaled := _SCALED.fullmatch(plain_spelling(unit))):
            size = self.find(scaled[2])
            return size and Size(size.scale * 10.0 ** -int(scaled[1]))
        for whole in (unit, unit.removesuffix(".")):
            if self.words and (size := self.words.find(whole)):
                return size
        factors = split(unit)
        for form in self.forms:
            for ordered in permutations(factors) if len(factors) == len(form) else ():
                if size := _size_in(form, ordered):
                    return size
        return None

    def nearest(self, unit: str) -> str:
        """The listed spelling that is most like a text, or "" if none is like it."""
        typed = _compared(unit)
        close = get_close_matches(typed, self._spellings, n=5, cutoff=0.5)
        # Swapped letters are the likelier slip: "rmp" is rpm, not rps.
        close.sort(key=lambda spelling: sorted(spelling) != sorted(typed))
        return self._spellings[close[0]] if close else ""

    @property
    def lists(self) -> list[Words]:
        in_forms = (words for form in self.forms for words, _power in form)
        return list(dict.fromkeys([*filter(None, [self.words]), *in_forms]))

    @cached_property
    def _spellings(self) -> dict[str, str]:
        listed = self.words.spellings if self.words else []
        for form in self.forms:
            powers = [power for _words, power in form]
            listed += (
                _written(list(zip(chosen, powers, strict=True)))
                for chosen in product(*(words.spellings for words, _power in form))
            )
        return {_compared(spelling): spelling for spelling in reversed(listed)}


def _size_in(form: Form, factors: tuple[Factor, ...]) -> Size | None:
    if [power for _words, power in form] != [power for _word, power in factors]:
        return None
    scales, ambiguity = [], None
    for (words, power), (word, _power) in zip(form, factors, strict=True):
        try:
            if not (size := words.find(word)):
                return None
            scales.append(size.scale**power)
        except RefusalError as refusal:  # which counts only if the other words fit too
            ambiguity = refusal
    if ambiguity:
        raise ambiguity
    return Size(math.prod(scales))


def _written(factors: list[Factor]) -> str:
    text = ""
    for word, power in factors:
        raised = word + _EXPONENTS.get(abs(power), f"^{abs(power)}")
        text += ("/" if power < 0 else "·") + (f"√{word}" if power == 0.5 else raised)
    return text.removeprefix("·")


def _compared(unit: str) -> str:
    return plain_spelling(unit).lower().replace("^", "")


def _power_of_length(title: str, power: float, examples: str) -> Kind:
    return Kind(title, forms=(((LENGTHS, power),),), examples=examples)


_TIME = Kind(_("Time"), spellings.DURATIONS)
_ANGLE = Kind(_("Angle"), spellings.ANGLES)
_PERCENTAGE = Kind(_("Percentage"), spellings.PERCENTAGES)
_BY_INSIDE_UNIT = {
    dimensions.LENGTH.inside: Kind(_("Length"), LENGTHS),
    dimensions.FORCE.inside: Kind(_("Force"), FORCES),
    dimensions.MASS.inside: Kind(_("Mass"), MASSES),
    dimensions.STRESS.inside: Kind(
        _("Stress or modulus"),
        STRESSES,
        forms=(((FORCES, 1), (LENGTHS, -2)),),
        examples="N/mm², kg/cm2, lb/pulg2",
    ),
    dimensions.MOMENT.inside: Kind(
        _("Moment or torque"),
        spellings.MOMENTS,
        forms=(((FORCES, 1), (LENGTHS, 1)),),
        examples="N·m, kN.m, kg cm, lb-ft, in*lbf",
    ),
    dimensions.STIFFNESS.inside: Kind(
        _("Spring rate"), forms=(((FORCES, 1), (LENGTHS, -1)),), examples="N/mm, kg/cm, lb/in"
    ),
    dimensions.DENSITY.inside: Kind(
        _("Density"),
        forms=(((MASSES, 1), (LENGTHS, -3)), ((MASSES, 1), (spellings.VOLUMES, -1))),
        examples="kg/m³, gr/cm3, g/cc, kg/L, lb/in^3",
    ),
    dimensions.INTENSITY.inside: Kind(
        _("Stress intensity"),
        forms=(((STRESSES, 1), (LENGTHS, 0.5)), ((FORCES, 1), (LENGTHS, -1.5))),
        examples="MPa·√m, ksi sqrt(in), MPa m^1/2, kgf/mm^1.5",
    ),
    dimensions.GROWTH_RATE.inside: Kind(
        _("Growth rate"),
        forms=(((LENGTHS, 1), (spellings.PER_CYCLE, -1)), ((LENGTHS, 1),)),
        examples="m/cycle, mm/ciclo, in/cycle",
        takes_a_factor=True,
    ),
    dimensions.ROOT_LENGTH.inside: _power_of_length(_("Root of a length"), 0.5, "√mm, in^0.5"),
    dimensions.AREA.inside: _power_of_length(_("Area"), 2, "mm², cm2, sq in"),
    dimensions.SECTION_MODULUS.inside: _power_of_length(_("Section modulus"), 3, "mm³, in^3"),
    dimensions.SECOND_MOMENT.inside: _power_of_length(_("Second moment of area"), 4, "mm⁴, cm4"),
    dimensions.SURFACE_ENERGY.inside: Kind(
        _("Energy per area"),
        forms=(((spellings.ENERGIES, 1), (LENGTHS, -2)), ((FORCES, 1), (LENGTHS, -1))),
        examples="J/m², mJ/m2, N/m",
    ),
    dimensions.POWER.inside: Kind(_("Power"), spellings.POWERS),
    dimensions.FREQUENCY.inside: Kind(
        _("Frequency or speed"),
        spellings.RATES,
        forms=(((spellings.TURNS, 1), (spellings.TIMES, -1)),),
        examples="rev/min, rad/s, ciclos/seg",
    ),
    dimensions.DURATION.inside: _TIME,
    dimensions.HOURS.inside: _TIME,
    dimensions.ANGLE.inside: _ANGLE,
    dimensions.SLOPE.inside: _ANGLE,
    dimensions.TEMPERATURE.inside: Kind(_("Temperature"), spellings.TEMPERATURES),
    dimensions.CYCLES.inside: Kind(_("Cycles"), spellings.COUNTS, examples="×10³ cycles"),
    dimensions.PERCENT.inside: _PERCENTAGE,
    dimensions.STRAIN.inside: Kind(
        _("Strain"),
        spellings.STRAINS,
        forms=(((LENGTHS, 1), (LENGTHS, -1)),),
        examples="mm/mm, in/in, µm/m",
    ),
    dimensions.HARDNESS.inside: Kind(_("Brinell hardness"), spellings.BRINELL),
    dimensions.ROCKWELL.inside: Kind(_("Rockwell C hardness"), spellings.ROCKWELL_C),
    dimensions.VICKERS.inside: Kind(_("Vickers hardness"), spellings.VICKERS),
}
KINDS = list(dict.fromkeys(_BY_INSIDE_UNIT.values()))


def kind_of(dimension: Dimension) -> Kind | None:
    """None for a plain number."""
    if dimension is dimensions.FRACTION:
        return _PERCENTAGE
    return _BY_INSIDE_UNIT.get(dimension.inside)


def listed_size(unit: str, dimension: Dimension) -> Size | None:
    """In the inside unit. Raises RefusalError for an ambiguous text."""
    kind = kind_of(dimension)
    if kind is None or (size := kind.find(unit)) is None:
        return None
    inside = Size(100) if dimension is dimensions.FRACTION else kind.find(dimension.inside)
    assert inside, "a kind lists its own inside unit"
    return Size(size.scale / inside.scale, size.offset)

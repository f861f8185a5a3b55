"""The Marin factors, one step each."""

import math
from dataclasses import dataclass, field, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.ranges import at_most
from calculations.subjects.shared.conventions import NORTON, SHIGLEY, Convention
from calculations.subjects.shared.material import SN_LOADING
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.service import FINISHES, Service
from calculations.subjects.stress_life.surroundings import coating_step
from calculations.subjects.stress_life.temperature import temperature_ratio
from notation.dimensions import AREA, FRACTION, LENGTH, STRESS
from notation.messages import RefusalError, Term, _, say

# Each textbook has its own symbols for these; see `_in_textbook`.
SURFACE = Step("marin.surface", label=_("Surface factor"), symbol="k_a", role=Role.MARIN_FACTOR)
SIZE = Step("marin.size", label=_("Size factor"), symbol="k_b", role=Role.MARIN_FACTOR)
LOAD = Step("marin.load", label=_("Load factor"), symbol="k_c", role=Role.MARIN_FACTOR)
TEMPERATURE = Step(
    "marin.temperature", label=_("Temperature factor"), symbol="k_d", role=Role.MARIN_FACTOR
)
RELIABILITY = Step(
    "marin.reliability", label=_("Reliability factor"), symbol="k_e", role=Role.MARIN_FACTOR
)
OTHER_EFFECTS = Step(
    "marin.other",
    label=_("Factor for other effects"),
    symbol="k_f",
    role=Role.MARIN_FACTOR,
    note=_("With no coating, it is 1 unless given."),
)

STRESSED_AREA = Step(
    "area_95",
    label=_("Area above 95 % of the peak stress"),
    symbol="A_95",
    dimension=AREA,
    role=Role.SIZE,
    source=SHIGLEY,
)
EQUIVALENT_DIAMETER = Step(
    "equivalent_diameter",
    label=_("Equivalent rotating diameter"),
    symbol="d_e",
    dimension=LENGTH,
    role=Role.SIZE,
    source=SHIGLEY,
)


@dataclass(frozen=True)
class StressedArea:
    """The area of a section above 95 % of its peak stress, with its formula."""

    value: float
    formula: str
    terms: dict[str, float] = field(default_factory=dict)


# What the size factor goes by: the diameter of a rotating bar, or else a stressed area.
Size = float | StressedArea | None


def round_size(diameter: float, rotating: bool) -> Size:
    if rotating:
        return diameter
    return StressedArea(0.010462 * diameter**2, "0.010462 * d**2", {"d": diameter})


def loaded_round_size(diameter: float, rotating: bool, loading: str, rules: Convention) -> Size:
    """Alternating torsion stresses the whole rim, as turning does. `loading` is what alternates."""
    return round_size(diameter, rotating or (loading == "torsion" and rules.twists_whole_rim))


def rectangle_size(width: float, depth: float) -> StressedArea:
    return StressedArea(0.05 * width * depth, "0.05 * b * h", {"b": width, "h": depth})


def marin_steps(
    work: Working, service: Service, metal: Metal, loading: str, size: Size
) -> dict[str, Term]:
    """`loading` is bending, axial, torsion or combined."""
    rules = metal.rules
    return {
        "surface": _surface(work, metal, service.finish),
        "size": _size(work, rules, loading, size),
        "load": _load(work, metal, loading),
        "temperature": _temperature(work, metal, service.temperature),
        "reliability": _reliability(work, rules, service.reliability),
        "other": coating_step(work, _in_textbook(OTHER_EFFECTS, rules), service.coating),
    }


def _in_textbook(factor: Step, rules: Convention) -> Step:
    return replace(factor, symbol=rules.symbol(factor.key.removeprefix("marin.")))


def _surface(work: Working, metal: Metal, finish: str) -> Term:
    rules = metal.rules
    step = _in_textbook(SURFACE, rules)
    note = say(_("Finish: {finish}."), finish=say(FINISHES[finish]))
    if finish == "polished":
        return work.step(step, 1.0, note=note)
    a, b = rules.surface[finish]
    factor = marin.surface_factor(metal.sut, a, b)
    is_free = work.is_lenient and work.is_given("sut")
    if is_free:
        factor = a * math.pow(metal.sut, b)
    return work.step(
        step,
        factor,
        formula="a * sut**b" if factor < 1 or is_free else "min(a * sut**b, 1)",
        a=Term(a, STRESS, "a", power=-b),
        sut=metal.sut,
        b=b,
        source=rules.source,
        note=note,
    )


def _size(work: Working, rules: Convention, loading: str, size: Size) -> Term:
    step = _in_textbook(SIZE, rules)
    if loading == "axial":
        note = _("No size effect in axial load.")
        is_norton = rules.source == NORTON
        return work.step(step, 1.0, source=rules.source, note=note, unconfirmed=is_norton)
    if size is None:
        if work.is_given(step.key):
            return work.step(step, None)
        raise RefusalError("diameter", _("The size factor needs the diameter."))
    diameter = _equivalent_diameter(work, size) if isinstance(size, StressedArea) else size
    rule = rules.size
    smallest, largest = Term(rule.smallest, LENGTH), Term(rule.diameters.high, LENGTH)
    if rule.one_below and at_most(diameter, smallest):
        bound = say(_("No size effect up to {limit}."), limit=smallest)
        return work.step(step, 1.0, source=rules.source, note=bound)
    if not at_most(diameter, largest):
        text = _("The size factor is fitted only up to {limit}; 0.6 is assumed above.")
        work.warn(step.key, text, limit=largest)
        return work.step(step, marin.SIZE_FACTOR_BEYOND_FITS, source=rules.source)
    if diameter not in rule.diameters:
        text = _("The size factor is fitted only from {limit}; its value there is used.")
        work.warn(step.key, text, limit=smallest)
        diameter = Term(smallest, LENGTH, "d")
    a, b = rule.constants(diameter)
    return work.step(
        step,
        rule.factor(diameter),
        formula="a * d**b",
        a=Term(a, LENGTH, "a", power=-b),
        d=diameter,
        b=b,
        source=rules.source,
    )


def _equivalent_diameter(work: Working, size: StressedArea) -> Term:
    area = work.step(STRESSED_AREA, size.value, formula=size.formula, terms=size.terms)
    return work.step(
        EQUIVALENT_DIAMETER, marin.equivalent_diameter(area), formula="sqrt(A / 0.0766)", A=area
    )


def _load(work: Working, metal: Metal, loading: str) -> Term:
    rules = metal.rules
    step, factor, note = _in_textbook(LOAD, rules), 1.0, _("Bending.")
    if loading == "axial":
        factor, note = rules.axial_factor, _("Axial load.")
    elif loading == "torsion" and not rules.torsion_by_von_mises:
        factor, note = marin.TORSION_LOAD_FACTOR, _("Torsion alone, so S_e is a shear strength.")
    elif loading != "bending":
        note = _("The loads enter through the von Mises stress.")
    measured = None if metal.has_own_limit else metal.measured
    if measured:
        measured.warn_if_loading_is_assumed(work, step.key)
    if measured is None or measured.loading == "bending":
        return work.step(step, factor, source=rules.source, note=note)
    text = _("{note} The factor of the tests' own loading is taken out: {loading}.")
    return work.step(
        step,
        factor / measured.share_of_bending,
        formula="part / tests",
        part=Term(factor, symbol="k_part"),
        tests=Term(measured.share_of_bending, symbol="k_tests"),
        source=rules.source,
        note=say(text, note=say(note), loading=say(SN_LOADING.options[measured.loading])),
    )


def _temperature(work: Working, metal: Metal, celsius: float) -> Term:
    step = _in_textbook(TEMPERATURE, metal.rules)
    if celsius <= marin.ROOM_TEMPERATURE:
        return work.step(step, 1.0, note=_("Room temperature or below."))
    if metal.heat_is_in_sut:
        return work.step(step, 1.0, note=_("The temperature is in S_ut already."))
    if not metal.is_steel:
        work.warn(
            step.key,
            _("The temperature rule is for steels, so heat is ignored here. Give a factor for it."),
        )
        return work.step(step, 1.0)
    return temperature_ratio(work, step, metal.rules, celsius)


def _reliability(work: Working, rules: Convention, reliability: float) -> Term:
    score = marin.standard_score(reliability)
    note = say(
        _("z is the normal deviate for a reliability of {reliability}."),
        reliability=Term(reliability, FRACTION),
    )
    return work.step(
        _in_textbook(RELIABILITY, rules),
        marin.reliability_factor(score),
        formula="1 - 0.08 * z",
        z=score,
        source=rules.source,
        note=note,
    )

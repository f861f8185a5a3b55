"""The Marin factors, one step each."""

from dataclasses import dataclass, field

from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.ranges import at_most
from calculations.subjects.shared.conventions import NORTON, SHIGLEY, Convention
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.service import FINISHES, Service
from calculations.subjects.stress_life.temperature import temperature_ratio
from notation.dimensions import AREA, FRACTION, LENGTH, NUMBER, STRESS
from notation.messages import Message, RefusalError, Term, _, say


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
        "load": _load(work, rules, loading),
        "temperature": _temperature(work, metal, service.temperature),
        "reliability": _reliability(work, rules, service.reliability),
        "other": work.line(
            "marin.other", _("Factor for other effects"), rules.symbol("other"), 1.0,
            note=_("Plating, corrosion, peening and residual stress: 1 unless given."),
        ),
    }  # fmt: skip


def _surface(work: Working, metal: Metal, finish: str) -> Term:
    rules = metal.rules
    head = "marin.surface", _("Surface factor"), rules.symbol("surface")
    note = say(_("Finish: {finish}."), finish=say(FINISHES[finish]))
    if finish == "polished":
        return work.line(*head, 1.0, note=note)
    a, b = rules.surface[finish]
    factor = marin.surface_factor(metal.sut, a, b)
    return work.line(
        *head, factor, NUMBER, "a * sut**b" if factor < 1 else "min(a * sut**b, 1)",
        a=Term(a, STRESS, "a", power=-b), sut=metal.sut, b=b, source=rules.source, note=note,
    )  # fmt: skip


def _size(work: Working, rules: Convention, loading: str, size: Size) -> Term:
    head = "marin.size", _("Size factor"), rules.symbol("size")
    if loading == "axial":
        note = _("No size effect in axial load.")
        is_norton = rules.source == NORTON
        return work.line(*head, 1.0, source=rules.source, note=note, unconfirmed=is_norton)
    if size is None:
        if work.is_given("marin.size"):
            return work.line(*head, None)
        raise RefusalError("diameter", _("The size factor needs the diameter."))
    diameter = _equivalent_diameter(work, size) if isinstance(size, StressedArea) else size
    rule = rules.size
    smallest, largest = Term(rule.smallest, LENGTH), Term(rule.diameters.high, LENGTH)
    if rule.one_below and at_most(diameter, smallest):
        bound = say(_("No size effect up to {limit}."), limit=smallest)
        return work.line(*head, 1.0, source=rules.source, note=bound)
    if not at_most(diameter, largest):
        text = _("The size factor is fitted only up to {limit}; 0.6 is assumed above.")
        work.warn("marin.size", text, limit=largest)
        return work.line(*head, marin.SIZE_FACTOR_BEYOND_FITS, source=rules.source)
    if diameter not in rule.diameters:
        text = _("The size factor is fitted only from {limit}; its value there is used.")
        work.warn("marin.size", text, limit=smallest)
        diameter = Term(smallest, LENGTH, "d")
    a, b = rule.constants(diameter)
    return work.line(
        *head, rule.factor(diameter), NUMBER, "a * d**b",
        a=Term(a, LENGTH, "a", power=-b), d=diameter, b=b, source=rules.source,
    )  # fmt: skip


def _equivalent_diameter(work: Working, size: StressedArea) -> Term:
    area = work.line(
        "area_95", _("Area above 95 % of the peak stress"), "A_95", size.value, AREA, size.formula,
        source=SHIGLEY, note=None, **size.terms,
    )  # fmt: skip
    return work.line(
        "equivalent_diameter", _("Equivalent rotating diameter"), "d_e",
        marin.equivalent_diameter(area), LENGTH, "sqrt(A / 0.0766)", A=area, source=SHIGLEY,
    )  # fmt: skip


def _load(work: Working, rules: Convention, loading: str) -> Term:
    factor, note = 1.0, _("Bending.")
    if loading == "axial":
        factor, note = rules.axial_factor, _("Axial load.")
    elif loading == "torsion" and not rules.torsion_by_von_mises:
        factor, note = 0.59, _("Torsion alone, so S_e is a shear strength.")
    elif loading != "bending":
        note = _("The loads enter through the von Mises stress.")
    return work.line(
        "marin.load", _("Load factor"), rules.symbol("load"), factor, source=rules.source, note=note
    )


def _temperature(work: Working, metal: Metal, celsius: float) -> Term:
    head = "marin.temperature", _("Temperature factor"), metal.rules.symbol("temperature")
    if celsius <= marin.ROOM_TEMPERATURE:
        return work.line(*head, 1.0, note=_("Room temperature or below."))
    if metal.heat_is_in_sut:
        return work.line(*head, 1.0, note=_("The temperature is in S_ut already."))
    if not metal.is_steel:
        work.warn(
            "marin.temperature",
            _("The temperature rule is for steels, so heat is ignored here. Give a factor for it."),
        )
        return work.line(*head, 1.0)
    return temperature_ratio(work, *head, metal.rules, celsius)


def _reliability(work: Working, rules: Convention, reliability: float) -> Term:
    score = marin.standard_score(reliability)
    note: Message = say(
        _("z is the normal deviate for a reliability of {reliability}."),
        reliability=Term(reliability, FRACTION),
    )
    return work.line(
        "marin.reliability", _("Reliability factor"), rules.symbol("reliability"),
        marin.reliability_factor(score), NUMBER, "1 - 0.08 * z", z=score,
        source=rules.source, note=note,
    )  # fmt: skip

"""From the material and its service to the endurance limit, and what a stress is judged against."""

import math
from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.sn_line import SNLine
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.shared.following import is_entered
from calculations.subjects.shared.strengths import specimen_rule
from calculations.subjects.stress_life import surroundings
from calculations.subjects.stress_life.marin_factors import Size, marin_steps
from calculations.subjects.stress_life.measured_strength import Measured
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.sn_line import fraction_step, line_steps
from calculations.subjects.stress_life.temperature import doubt_extremes
from notation.dimensions import STRESS
from notation.messages import RefusalError, Term, _

SPECIMEN_LIMIT = Step(
    "se_prime",
    label=_("Limit of a polished specimen"),
    symbol="S′_e",
    dimension=STRESS,
    role=Role.STRENGTH,
)
ENDURANCE_LIMIT = Step(
    "se", label=_("Endurance limit of the part"), symbol="S_e", dimension=STRESS, role=Role.STRENGTH
)
# For an alloy whose S-N line never levels off.
FATIGUE_STRENGTH = replace(ENDURANCE_LIMIT, label=_("Fatigue strength of the part"))
ULTIMATE_SHEAR_STRENGTH = Step(
    "ssu", label=_("Ultimate shear strength"), symbol="S_su", dimension=STRESS, role=Role.STRENGTH
)
SHEAR_YIELD_STRENGTH = Step(
    "ssy",
    label=_("Shear yield strength"),
    symbol="S_sy",
    dimension=STRESS,
    role=Role.STRENGTH,
    source=SHIGLEY,
)

_MEASURED_METAL = marin.SpecimenRule(0, 0, 1e6, has_knee=True)
_HIGHEST_FATIGUE_RATIO = 0.7


@dataclass(frozen=True)
class Strengths:
    """What a stress is judged against: shear strengths when the stress is shear."""

    se: Term
    ultimate: Term
    sy: Term | None
    line: SNLine
    measured: Measured | None


def endurance_steps(
    work: Working, service: Service, metal: Metal, loading: str, size: Size
) -> Strengths:
    work.section(_("Endurance limit"))
    doubt_extremes(work, service.temperature, metal.family, metal.heat_is_in_sut)
    surroundings.doubt_coating(work, service.coating)
    rule = _specimen_rule(work, metal)
    is_wet = service.environment != "air"
    if is_wet:
        surroundings.doubt_water(work, service.environment)
    step = ENDURANCE_LIMIT if rule.has_knee and not is_wet else FATIGUE_STRENGTH
    if is_entered(work, service, "se"):
        dry = None
        if metal.has_own_limit or metal.measured:
            dry = _specimen_limit(work, metal, rule, SPECIMEN_LIMIT)
        se = work.step(step, None)
        if service.reliability > 0.5:
            text = _("The S_e that you gave must allow for the reliability: no factor is applied.")
            work.warn("reliability", text)
    else:
        dry, specimen = _specimen_steps(work, metal, rule, is_wet)
        factors = marin_steps(work, service, metal, loading, size)
        se = work.step(
            step,
            math.prod(factors.values(), start=specimen),
            formula=" * ".join([*factors, "specimen"]),
            terms={"specimen": specimen, **factors},
            source=metal.rules.source,
        )
    in_bending = dry / _tested_share(metal) if dry else rule.limit(metal.sut)
    if metal.measured and in_bending > _HIGHEST_FATIGUE_RATIO * metal.sut:
        text = _(
            "The measured fatigue strength is too near S_ut, or above it. Are these this "
            "material's tests?"
        )
        work.doubt("se_prime", text, reach=2 * in_bending / metal.sut)
    in_shear = loading == "torsion" and not metal.rules.torsion_by_von_mises
    ultimate, sy = _shear_strengths(work, metal) if in_shear else (metal.sut, metal.sy)
    work.section(_("S-N line"))
    fraction = fraction_step(work, metal, loading, in_bending)
    if is_wet:
        rule = replace(rule, has_knee=False)
    line = line_steps(work, metal, rule, se=se, ultimate=ultimate, fraction=fraction)
    return Strengths(se, ultimate, sy, line, metal.measured)


def _specimen_rule(work: Working, metal: Metal) -> marin.SpecimenRule:
    rule = specimen_rule(metal.family, iron=metal.rules.iron)
    if metal.measured:
        return metal.measured.rule(rule)
    if rule is not None:
        return rule
    if not (work.is_given("se") or work.is_given("se_prime")):
        raise RefusalError(
            "material",
            _(
                "The endurance limit of this metal cannot be estimated from its strength. "
                "Give a measured S′_e or S_e among the intermediate values."
            ),
        )
    work.warn("sn.cycles", _("The S-N line is assumed to level off at 10⁶ cycles, as for steel."))
    return _MEASURED_METAL


def _tested_share(metal: Metal) -> float:
    """The part of the strength in bending that the specimen's limit stands for."""
    is_measured = metal.measured and not metal.has_own_limit
    return metal.measured.share_of_bending if metal.measured and is_measured else 1.0


def _specimen_steps(
    work: Working, metal: Metal, rule: marin.SpecimenRule, is_wet: bool
) -> tuple[Term, Term]:
    """The specimen's limit in air, and in the part's surroundings."""
    if not is_wet or metal.family != "steel" or metal.has_own_limit:
        limit = _specimen_limit(work, metal, rule, SPECIMEN_LIMIT)
        return limit, limit
    dry = _specimen_limit(work, metal, rule, surroundings.in_air(SPECIMEN_LIMIT))
    share = _tested_share(metal)
    return dry, surroundings.steel_in_water_step(work, SPECIMEN_LIMIT, dry, share)


def _specimen_limit(work: Working, metal: Metal, rule: marin.SpecimenRule, step: Step) -> Term:
    if metal.measured:
        return metal.measured.limit_step(work, step, rule)
    return work.step(
        step,
        None if rule is _MEASURED_METAL else rule.limit(metal.sut),
        formula=f"min({rule.ratio} * sut, cap)",
        sut=metal.sut,
        cap=Term(rule.cap, STRESS),
        source=metal.rules.source,
        note=None if rule.has_knee else _("At 5×10⁸ cycles: this alloy has no endurance limit."),
    )


def _shear_strengths(work: Working, metal: Metal) -> tuple[Term, Term | None]:
    ultimate = ultimate_shear_step(work, metal.sut, SHIGLEY)
    if metal.sy is None:
        return ultimate, None
    ratio = marin.YIELD_SHEAR_RATIO
    ssy = work.step(SHEAR_YIELD_STRENGTH, ratio * metal.sy, formula=f"{ratio} * sy", sy=metal.sy)
    return ultimate, ssy


def ultimate_shear_step(work: Working, sut: Term, source: str) -> Term:
    ratio = marin.ULTIMATE_SHEAR_RATIO
    return work.step(
        ULTIMATE_SHEAR_STRENGTH, ratio * sut, formula=f"{ratio} * sut", sut=sut, source=source
    )

"""The S-N curve of a damage calculation, and the stresses for which it holds."""

import math
from dataclasses import dataclass, replace

import numpy as np

from calculations.engine.lab_data import LabData
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.damage.curve import SNCurve
from calculations.solvers.damage.programme import Programme
from calculations.solvers.sn_line import LOW_CYCLE
from calculations.subjects.damage.curve_inputs import SLOPES, CurveInputs, Estimate
from calculations.subjects.damage.worked_curve import WorkedCurve
from calculations.subjects.lab.ratios import doubt_a_mean_stress
from calculations.subjects.lab.sn_fit.fits import basquin_steps
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives
from calculations.subjects.shared.strengths import STRONGEST, ULTIMATE_STRENGTH, YIELD_STRENGTH
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.marin_factors import round_size
from calculations.subjects.stress_life.metal import metal_steps
from notation.dimensions import CYCLES, STRESS
from notation.messages import RefusalError, Term, _

_NEAR_FAILURE = 0.1  # a damage that the error of an extended curve could carry to 1
LONG_LIFE = 1e6
_MOST_ENDURED = max(STRONGEST.values()) / 2  # MPa, by any metal for a long life

FATIGUE_LIMIT = Step(
    "limit", label=_("Fatigue limit"), symbol="S_e", dimension=STRESS, role=Role.STRENGTH
)
KNEE_LIFE = Step(
    "knee_cycles", label=_("Life at the limit"), symbol="N_e", dimension=CYCLES, role=Role.LIFE
)
SLOPE = Step(
    "slope",
    label=_("Slope at the longest lives"),
    symbol="k",
    role=Role.CONSTANT,
    note=_("In N ∝ S⁻ᵏ."),
)


@dataclass(frozen=True)
class Resistance:
    """A curve; the stresses between which it was tested, if known; and its material's strengths.

    `sut` is the one that the textbook corrects means with, which may be that of the hot metal.
    """

    curve: SNCurve
    tested: tuple[float, float] | None = None
    sut: Term | None = None
    sy: Term | None = None
    cold_sut: Term | None = None
    cold_sy: Term | None = None


def curve_steps(work: Working, inputs: CurveInputs) -> Resistance:
    with work.under("curve"):
        resistance = estimated(work, inputs.estimate) if inputs.estimate else _given(work, inputs)
        curve = _constant_steps(work, inputs, resistance.curve)
        resistance = replace(resistance, curve=curve)
    if not inputs.estimate and curve.life(_MOST_ENDURED) >= LONG_LIFE:
        text = _(
            "No metal lasts a million cycles at {stress}, as this curve does. Was a value in MPa "
            "typed in a box for ksi?"
        )
        path = "curve.limit" if curve.limit >= _MOST_ENDURED else "curve"
        stress = Term(max(curve.limit, _MOST_ENDURED), STRESS)
        work.doubt(path, text, gist=_("But the curve seems too high."), stress=stress)
    if inputs.points and resistance.tested and curve.limit > resistance.tested[0]:
        text = _("A point with a finite life lies below this limit.")
        work.doubt("curve.limit", text, gist=_("But the limit seems too high."))
    return resistance


def _constant_steps(work: Working, inputs: CurveInputs, curve: SNCurve) -> SNCurve:
    """The limit, knee and slope, and the curve that has them."""
    if not (SLOPES[0] * 0.999 <= curve.slope <= SLOPES[1] * 1.001 or work.is_lenient):
        raise RefusalError("curve", _("The curve's slope k must be from 1 to 100."))
    if curve.limit:
        limit = work.step(FATIGUE_LIMIT, curve.limit)
        if limit != curve.limit:
            curve = _with_knee_at(inputs, curve, limit, curve.knee)
        if curve.knee < LOW_CYCLE / 10.1 and not work.is_lenient:
            text = _("The curve lasts under 100 cycles at this limit.")
            raise RefusalError("curve.limit", text)
        knee = work.step(KNEE_LIFE, curve.knee)
        if knee != curve.knee:
            curve = _with_knee_at(inputs, curve, curve.limit, knee)
            curve = replace(WorkedCurve.of(curve), given_knee=knee)
    slope = work.step(SLOPE, curve.slope)
    return curve if slope == curve.slope else replace(WorkedCurve.of(curve), given_slope=slope)


def _with_knee_at(inputs: CurveInputs, curve: SNCurve, limit: float, knee: float) -> SNCurve:
    """A line that is drawn from its knee moves with it. Any other only ends elsewhere."""
    if inputs.slope and inputs.knee_cycles:
        return SNCurve.through(limit, knee, inputs.slope, limit)
    if inputs.estimate:
        return replace(curve, points=[(limit, knee), *curve.points[1:]], limit=limit)
    return replace(curve, limit=limit)


def _given(work: Working, inputs: CurveInputs) -> Resistance:
    limit = float(inputs.limit or 0)
    if inputs.specimens:
        return _fitted(work, inputs.specimens, limit)
    work.section(_("S-N curve"))
    if inputs.points:
        points = sorted((float(stress), float(life)) for stress, life in inputs.points)
        return Resistance(SNCurve(points, limit, is_tested=True), (points[0][0], points[-1][0]))
    if inputs.slope and inputs.knee_cycles:
        return Resistance(SNCurve.through(limit, inputs.knee_cycles, inputs.slope, limit))
    return Resistance(_power_law(Basquin(inputs.coefficient or 0, inputs.exponent or 0), limit))


def _power_law(law: Basquin, limit: float) -> SNCurve:
    return SNCurve([(law.strength(life), life) for life in (1e6, 1e4)], limit)


def _fitted(work: Working, tests: LabData, limit: float) -> Resistance:
    lives = Lives.of(tests, None, "curve.specimens")
    doubt_a_mean_stress(work, tests, "specimens")
    if tests.loading == "torsion":
        text = _("These tests were in torsion, so the load must be a shear stress too.")
        work.warn("specimens", text)
    law, stresses = basquin_steps(work, lives), lives.stress[~lives.runout]
    if not (1 <= -1 / law.exponent <= SLOPES[1] or work.is_lenient):
        raise RefusalError("curve", _("The curve's slope k must be from 1 to 100."))
    points = [(stress, law.life(stress)) for stress in np.unique(stresses.round(3)).tolist()]
    curve = SNCurve(points, limit, is_tested=True) if len(points) > 1 else _power_law(law, limit)
    return Resistance(curve, (float(stresses.min()), float(stresses.max())))


def estimated(work: Working, estimate: Estimate) -> Resistance:
    service = estimate.service()
    size = round_size(estimate.diameter, estimate.rotating) if estimate.diameter else None
    try:
        strengths = endurance_steps(
            work, service, metal_steps(work, service), estimate.loading, size
        )
    except RefusalError as refusal:
        name = refusal.path if refusal.path in Estimate.model_fields else "material"
        raise refusal.at(f"curve.estimate.{name}") from None
    line, material = strengths.line, estimate.material
    points = [(float(line.limit), float(line.limit_cycles)), (line.low_cycle_strength, LOW_CYCLE)]
    if not math.isclose(reached := line.a * line.limit_cycles**line.b, line.limit):
        points[0] = reached, float(line.limit_cycles)  # as its a or b was given
    if line.bends_to_ultimate and not work.is_lenient:
        points.append((float(line.ultimate), 1))
    tested = None
    if strengths.measured and material.sn_shortest and material.sn_longest:
        tested = line.strength(material.sn_longest), line.strength(material.sn_shortest)
    curve = SNCurve(points, line.limit if line.has_knee else 0)
    return Resistance(
        curve,
        tested,
        sut=strengths.ultimate,
        sy=strengths.sy,
        cold_sut=work.values[work.full_key(ULTIMATE_STRENGTH.key)],
        cold_sy=work.values.get(work.full_key(YIELD_STRENGTH.key)),
    )


def check_range(work: Working, resistance: Resistance, programme: Programme, path: str) -> None:
    """Refuse stresses that the curve says nothing of, and warn where it is extended."""
    if work.is_lenient:
        return
    curve, stresses = resistance.curve, programme.stresses
    top = Term(stresses.max(initial=0), STRESS)
    shortest = curve.life(top)
    if shortest < 1:
        text = _("The curve lasts under one cycle at an amplitude of {stress}. Check the units.")
        raise RefusalError(path, text, stress=top)
    if shortest < LOW_CYCLE:
        text = _("At {stress} the life is under 1000 cycles, where an S-N curve is a poor guide.")
        work.doubt(path, text, gist=_("But some cycles are too severe for the curve."), stress=top)
    if resistance.tested:
        low, high = (Term(end, STRESS) for end in resistance.tested)
        shares = programme.cycles / curve.lives(stresses)
        outside = (stresses > 1.02 * high) | (stresses < (0.9 if curve.limit else 0.98) * low)
        if shares[outside].sum() > 0.05 * shares.sum():
            text = _("The curve was tested from {low} to {high}, and is extended for this load.")
            if shares.sum() > _NEAR_FAILURE:
                gist = _("But the curve was not tested at these stresses.")
                work.doubt("curve", text, gist=gist, low=low, high=high)
            else:
                work.warn("curve", text, low=low, high=high)

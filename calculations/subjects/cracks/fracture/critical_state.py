"""K against the toughness, solved for whichever of stress, crack and toughness is not given."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks.critical import critical_crack
from calculations.solvers.cracks.geometry import CrackGeometry
from calculations.solvers.ranges import Range
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.geometry_factor import GEOMETRY_FACTOR, factor_steps, given_scale
from calculations.subjects.cracks.stress_intensity import (
    CRITICAL_CRACK,
    critical_crack_step,
    intensity_step,
)
from notation.dimensions import FORCE, INTENSITY, LENGTH, NUMBER, SAFETY, STRESS
from notation.messages import RefusalError, Term, _

STRESS_INTENSITY = Step(
    "k", label=_("Stress intensity"), symbol="K", dimension=INTENSITY, role=Role.STRESS_INTENSITY
)
INTENSITY_AT_SURFACE = Step(
    "k_surface",
    label=_("Stress intensity at the surface"),
    symbol="K_s",
    dimension=INTENSITY,
    role=Role.STRESS_INTENSITY,
)
BREAKING_STRESS = Step(
    "critical_stress",
    label=_("Stress that breaks it"),
    symbol="σ_c",
    dimension=STRESS,
    role=Role.STRENGTH,
)
BREAKING_LOAD = Step(
    "critical_load",
    label=_("Load that breaks it"),
    symbol="P_c",
    dimension=FORCE,
    role=Role.STRENGTH,
)
FRACTURE_SAFETY = Step(
    "safety", label=_("Safety against fracture"), symbol="n", dimension=SAFETY, role=Role.SAFETY
)

_NO_CRITICAL_CRACK = Term(math.inf, LENGTH)
_SMALLEST_CRACK = 1e-6  # mm


@dataclass(frozen=True, kw_only=True)
class CrackState:
    """A crack under its stress. Unless the safety was sought, it is on the point of fracture."""

    sought: Literal["crack", "stress", "toughness", "safety"]
    shape: shapes.Cracked
    crack: Term
    stress: Term
    k: Term
    toughness: Term
    critical_crack: Term = _NO_CRITICAL_CRACK
    breaking_load: Term | None = None
    safety: Term | None = None
    factor_scale: float = 1.0  # a given F over the shape's own
    prefix: str = ""  # of its steps' keys

    @property
    def covered_crack(self) -> float:
        """The nearest size that the shape's formulas cover. Only a student's may lie beyond."""
        cracks = self.shape.solver().cracks
        return self.crack if self.crack in cracks else cracks.nearest(self.crack)


@dataclass(frozen=True)
class KnownCrack:
    """`factors` has F at each point of the front; `area` turns a stress into a load."""

    shape: shapes.Cracked
    size: Term
    factors: list[Term]
    area: Term | None

    @property
    def factor_scale(self) -> float:
        return given_scale(max(self.factors), self.shape.solver().factor(self.size))

    def giving(self, k: float, stress: float) -> "KnownCrack":
        """With the F that a student's K implies, as what they find next is in proportion to it."""
        factor = k / (stress * math.sqrt(math.pi * self.size / 1000))
        return replace(self, factors=[Term(factor, NUMBER, GEOMETRY_FACTOR.symbol)])


@dataclass(frozen=True)
class _AsWorked(CrackGeometry):
    """A shape whose F comes from its steps, so that any which are given count."""

    work: Working
    shape: shapes.Cracked

    @property
    def cracks(self) -> Range:
        return self.shape.solver().cracks

    @property
    def corners(self) -> tuple[float, ...]:
        return self.shape.solver().corners

    def factor(self, crack: float) -> float:
        return max(factor_steps(self.work.scratch(), self.shape, Term(crack, LENGTH)))


def solve(
    work: Working,
    shape: shapes.Cracked,
    *,
    size: Term | None,
    stress: Term | None,
    toughness: Term | None,
    area: Term | None = None,
) -> CrackState:
    """For whichever of the three is None or, with them all, for the safety."""
    if not size:
        assert stress
        assert toughness
        return find_crack(work, shape, stress, toughness)
    crack = KnownCrack(shape, size, factor_steps(work, shape, size), area)
    if not stress:
        assert toughness
        state = find_stress(work, crack, toughness)
    elif not toughness:
        state = find_toughness(work, crack, stress)
    else:
        state = find_safety(work, crack, stress, toughness)
    return replace(state, factor_scale=crack.factor_scale)


def solve_again(work: Working, state: CrackState, shape: shapes.Cracked) -> CrackState:
    """The question that `state` answers, for another shape."""
    work.section(_("The crack"))
    return solve(
        work,
        shape,
        size=None if state.sought == "crack" else state.crack,
        stress=None if state.sought == "stress" else state.stress,
        toughness=None if state.sought == "toughness" else state.toughness,
    )


def find_crack(work: Working, shape: shapes.Cracked, stress: Term, toughness: Term) -> CrackState:
    part, scale = shape.solver(), 1.0
    is_given = any(key.startswith(GEOMETRY_FACTOR.key) for key in work.given)
    iterates = is_given and not work.is_lenient
    size = critical_crack(_AsWorked(work, shape) if iterates else part, stress, toughness)
    if work.is_lenient and (is_given or size in (0, math.inf)):
        return _crack_by_formula(work, shape, stress, toughness, near=size)
    if size == 0 and part.notch_depth:
        text = _(
            "No critical crack can be found. The model takes the whole depth of the thread, "
            "{depth}, as a sharp crack, and at this load that alone reaches the toughness. "
            "A real, rounded root may bear more. Lower the load, or give a crack and leave the "
            "load empty."
        )
        raise RefusalError("geometry", text, depth=Term(part.notch_depth, LENGTH))
    if size in (0, math.inf):
        text = (
            _("Every crack that this formula covers, from {low} to {high}, breaks the part.")
            if size == 0
            else _("No crack that this formula covers, from {low} to {high}, breaks the part.")
        )
        low, high = Term(part.cracks.low, LENGTH), Term(part.cracks.high, LENGTH)
        raise RefusalError("geometry", text, low=low, high=high)
    if not work.is_given("critical_crack"):
        worked = max(factor_steps(work, shape, Term(size, LENGTH, "a_c")))
        scale = given_scale(worked, part.factor(size))
    crack = critical_crack_step(work, shape, size, stress, toughness, factor_scale=scale)
    if not work.is_lenient:
        shape.require_room_for(crack, "given.steps")
    return _at_critical_crack(work, shape, crack, stress, toughness, scale)


def _crack_by_formula(
    work: Working, shape: shapes.Cracked, stress: Term, toughness: Term, *, near: float
) -> CrackState:
    """From a student's F, or else that of the nearest crack which the shape's formula covers."""
    size = shape.solver().cracks.nearest(near) or _SMALLEST_CRACK
    factor = max(factor_steps(work, shape, Term(size, LENGTH, "a_c")))
    crack = work.step(
        CRITICAL_CRACK,
        1000 / math.pi * (toughness / (factor * stress)) ** 2,
        formula="1 / pi * (Kc / (F * s))**2",
        Kc=toughness,
        F=factor,
        s=stress,
    )
    return _at_critical_crack(work, shape, crack, stress, toughness, 1.0)


def _at_critical_crack(
    work: Working, shape: shapes.Cracked, crack: Term, stress: Term, toughness: Term, scale: float
) -> CrackState:
    work.highlight(CRITICAL_CRACK.label, crack)
    return CrackState(
        sought="crack",
        shape=shape,
        crack=crack,
        stress=stress,
        k=toughness,
        toughness=toughness,
        critical_crack=crack,
        factor_scale=scale,
    )


def find_stress(work: Working, crack: KnownCrack, toughness: Term) -> CrackState:
    stress, load = _breaking_steps(work, crack, toughness)
    assert stress
    return CrackState(
        sought="stress",
        shape=crack.shape,
        crack=crack.size,
        stress=stress,
        k=toughness,
        toughness=toughness,
        breaking_load=load,
    )


def find_toughness(work: Working, crack: KnownCrack, stress: Term) -> CrackState:
    k = _intensity_steps(work, crack, stress)
    work.result("required_toughness", k, _("Least toughness"), Role.STRENGTH)
    return CrackState(
        sought="toughness", shape=crack.shape, crack=crack.size, stress=stress, k=k, toughness=k
    )


def find_safety(work: Working, crack: KnownCrack, stress: Term, toughness: Term) -> CrackState:
    k = _intensity_steps(work, crack, stress)
    if work.is_lenient:
        crack = crack.giving(k, stress)
    _breaking_steps(work, crack, toughness)
    scale = crack.factor_scale
    size = critical_crack(crack.shape.solver(), scale * stress, toughness, crack.size)
    critical = critical_crack_step(work, crack.shape, size, stress, toughness, factor_scale=scale)
    safety = work.step(FRACTURE_SAFETY, toughness / k, formula="Kc / K", Kc=toughness, K=k)
    if 0 < critical < math.inf:
        work.highlight(CRITICAL_CRACK.label, critical)
    return CrackState(
        sought="safety",
        shape=crack.shape,
        crack=crack.size,
        stress=stress,
        k=k,
        toughness=toughness,
        critical_crack=critical,
        safety=safety,
    )


def _intensity_steps(work: Working, crack: KnownCrack, stress: Term) -> Term:
    """The highest K along the front."""
    points = zip((STRESS_INTENSITY, INTENSITY_AT_SURFACE), crack.factors, strict=False)
    k = max(intensity_step(work, step, factor, stress, crack.size) for step, factor in points)
    assert k
    work.highlight(STRESS_INTENSITY.label, k)
    return k


def _breaking_steps(work: Working, crack: KnownCrack, toughness: Term) -> tuple[Term, Term | None]:
    """The stress that breaks the part and, if its area is known, the load."""
    work.section(_("Against the toughness"))
    factor = max(crack.factors)
    stress = work.step(
        BREAKING_STRESS,
        toughness / (factor * math.sqrt(math.pi * crack.size / 1000)),
        formula="Kc / (F * sqrt(pi * a))",
        Kc=toughness,
        F=factor,
        a=crack.size,
    )
    work.highlight(BREAKING_STRESS.label, stress)
    if not crack.area:
        return stress, None
    load = work.step(BREAKING_LOAD, stress * crack.area, formula="s * A", s=stress, A=crack.area)
    work.highlight(BREAKING_LOAD.label, load)
    return stress, load

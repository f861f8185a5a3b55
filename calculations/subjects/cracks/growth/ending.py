"""What can end the growth of a crack, and what does."""

import math
from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks.critical import critical_crack, yield_crack
from calculations.solvers.cracks.problem import Problem
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.growth.runs import Runs
from calculations.subjects.cracks.stress_intensity import CRITICAL_CRACK, critical_crack_step
from calculations.subjects.cracks.yielding import PLASTIC_ZONE, plastic_zone_step
from notation.dimensions import LENGTH
from notation.messages import Term, _

YIELD_CRACK = Step(
    "yield_crack",
    label=_("Crack at which the section yields"),
    symbol="a_y",
    dimension=LENGTH,
    role=Role.SIZE,
)
COLLAPSE_CRACK = replace(YIELD_CRACK, label=_("Crack at which the section collapses"))
FINAL_PLASTIC_ZONE = replace(PLASTIC_ZONE, label=_("Plastic zone at the final crack"))


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The extreme stresses as they were entered, and the strengths that they are held against."""

    peak: Term
    trough: float
    toughness: Term
    sy: Term | None
    sut: Term | None
    factor_scale: float  # a given F over the shape's own
    load_scale: float  # the load that drives growth over the one entered


@dataclass(frozen=True)
class Ending:
    """`cause` is fracture, yield, size, geometry or threshold."""

    cause: str
    crack: Term


def limit_steps(
    work: Working, shape: shapes.Cracked, problem: Problem, limits: Limits
) -> tuple[Problem, dict[str, float]]:
    """Also the sizes given for fracture or yield, which then stand in for the strengths."""
    work.section(_("End of growth"))
    if isinstance(shape, shapes.SurfaceCrack):
        return problem, {}  # its shape at the end is known only once it has grown
    given: dict[str, float] = {}
    peak, scale = limits.peak, limits.factor_scale
    size = critical_crack(problem.geometry, scale * peak, limits.toughness, problem.initial)
    size = critical_crack_step(work, shape, size, peak, limits.toughness, factor_scale=scale)
    if work.is_given(CRITICAL_CRACK.key):
        problem, given["fracture"] = replace(problem, toughness=math.inf), size
    if limits.sy is not None:
        note = _("Where the highest load makes all that is left of the section plastic.")
        if problem.geometry.largest_crack == math.inf:
            note = _("The part's size is unknown, so only the nominal stress is compared with S_y.")
        size = yield_crack(problem.geometry, limits.peak, limits.sy)
        size = work.step(COLLAPSE_CRACK if shape.forms_hinge else YIELD_CRACK, size, note=note)
        if work.is_given(YIELD_CRACK.key):
            problem, given["yield"] = replace(problem, sy=math.inf), size
    return replace(problem, final=min(problem.final, math.inf, *given.values())), given


def to_answered_crack(work: Working, problem: Problem) -> Problem:
    """A student's final crack is a result and no step, but the life follows from it."""
    keys = ["final_crack"]
    if CRITICAL_CRACK.key not in work.values:  # a surface crack's is a result too
        keys.append(CRITICAL_CRACK.key)
    for key in keys:
        size = work.given.get(key)
        if isinstance(size, Term) and 1.001 * problem.initial < size < math.inf:
            return replace(problem, final=float(size), toughness=math.inf, sy=math.inf)
    return problem


def record_ending(
    work: Working, shape: shapes.Cracked, runs: Runs, given: dict[str, float]
) -> Ending:
    """Growth that stops at a `given` size ends by what that size was given for."""
    cause, end = runs.main.ends_by, runs.main.final
    if cause == "size":
        cause = next((why for why, size in given.items() if size == runs.problem.final), cause)
    final = Term(max(end.crack, runs.problem.initial), LENGTH, "a_f")
    work.result("ends_by", cause)
    work.result("final_crack", final, _("Final crack"), Role.SIZE)
    if isinstance(shape, shapes.SurfaceCrack):
        work.result(
            "final_half_length", Term(end.half_length, LENGTH, "c_f"), _("Half-length c"), Role.SIZE
        )
        critical = Term(final if cause == "fracture" else math.inf, LENGTH, "a_c")
        work.result(CRITICAL_CRACK.key, critical, _("Critical crack"), Role.SIZE)
    return Ending(cause, final)


def final_zone_step(work: Working, runs: Runs, limits: Limits) -> None:
    if limits.sy and limits.peak > 0:
        k = min(runs.unit_ks[-1] * limits.factor_scale * limits.peak, limits.toughness)
        plastic_zone_step(work, FINAL_PLASTIC_ZONE, k, limits.sy)

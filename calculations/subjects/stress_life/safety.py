"""Factors of safety by each criterion, on any load line."""

import math
from dataclasses import dataclass

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.criteria import LimitCurve, Shape, langer_safety
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.stress_life.service import CRITERIA, LOAD_LINES
from calculations.subjects.stress_life.stresses import StressCycle
from notation.dimensions import SAFETY, STRESS
from notation.messages import Term, _, say

NAMES = CRITERIA | {
    "langer": _("Langer (first-cycle yield)"),
    "sines": _("Sines"),
    "yield": _("Yield, by the peak stress"),
    "rupture": _("Breaking on first loading"),
}
_SYMBOLS = {"langer": "n_y", "yield": "n_y", "rupture": "n_u"}

# By shape: the factor on each load line, in the order of LOAD_LINES. Se and S are the curve's
# ends; a, m and low are the amplitude, mean and minimum.
_FORMULAS: dict[Shape, tuple[str, str, str, str]] = {
    "line": (
        "1 / (a / Se + m / S)",
        "Se / a * (1 - m / S)",
        "S / m * (1 - a / Se)",
        "Se * (S - low) / (a * (S + Se))",
    ),
    "parabola": (
        "2 / (a / Se + sqrt((a / Se)**2 + (2 * m / S)**2))",
        "Se / a * (1 - (m / S)**2)",
        "S / m * sqrt(1 - a / Se)",
        "(S * (sqrt(S**2 + 4 * Se * (Se + low)) - S) - 2 * low * Se) / (2 * a * Se)",
    ),
    "ellipse": (
        "1 / sqrt((a / Se)**2 + (m / S)**2)",
        "Se / a * sqrt(1 - (m / S)**2)",
        "S / m * sqrt(1 - (a / Se)**2)",
        "Se * (S * sqrt(S**2 + Se**2 - low**2) - low * Se) / (a * (S**2 + Se**2))",
    ),
    "smith-dolan": (
        "2 / (a / Se + m / S + sqrt((a / Se + m / S)**2 + 4 * a * m / (Se * S)))",
        "Se * (S - m) / (a * (S + m))",
        "S * (Se - a) / (m * (Se + a))",
        "(sqrt((S + Se + low)**2 + 4 * Se * (S - low)) - (S + Se + low)) / (2 * a)",
    ),
}
_LANGER_FORMULAS = ("S / (a + m)", "(S - m) / a", "(S - a) / m", "(S - low) / (2 * a)")


@dataclass(frozen=True)
class Safety:
    """The criteria that apply to one stress cycle, and their factors by name."""

    cycle: StressCycle
    load_line: str
    curves: dict[str, LimitCurve]
    sy: Term | None
    factors: dict[str, Term]

    def curve_for(self, criterion: str) -> LimitCurve:
        return self.curves["goodman" if criterion == "modified_goodman" else criterion]


def factor_of_safety(criterion: str, key: str = "safety") -> Step:
    return Step(
        f"{key}.{criterion}",
        label=NAMES[criterion],
        symbol=_SYMBOLS.get(criterion, "n"),
        dimension=SAFETY,
        role=Role.SAFETY,
    )


def limit_curves(
    limit: Term, ultimate: Term, sy: Term | None, smith_dolan: bool = False
) -> dict[str, LimitCurve]:
    curves = {"smith_dolan": LimitCurve("smith-dolan", limit, ultimate)} if smith_dolan else {}
    curves["goodman"] = LimitCurve("line", limit, ultimate)
    curves["gerber"] = LimitCurve("parabola", limit, ultimate)
    if sy is not None:
        curves["soderberg"] = LimitCurve("line", limit, sy)
        curves["asme_elliptic"] = LimitCurve("ellipse", limit, sy)
    return curves


def safety_steps(
    work: Working,
    cycle: StressCycle,
    curves: dict[str, LimitCurve],
    sy: Term | None,
    load_line: str,
    *,
    key: str = "safety",
    rupture: float | None = None,
) -> Safety:
    """`rupture` is the factor against breaking at once, which no proportional overload can pass.

    Unless given, it is the strength at the end of the curves over the cycle's greatest stress.
    """
    if load_line != "proportional" or work.is_lenient:
        rupture = math.inf
    elif rupture is None:
        peak = cycle.amplitude + abs(cycle.mean)
        ultimate = max((curve.strength for curve in curves.values()), default=math.inf)
        rupture = ultimate / peak if peak else math.inf
    factors = {
        name: _fatigue_step(
            work, factor_of_safety(name, key), cycle, curve, load_line, ceiling=rupture
        )
        for name, curve in curves.items()
    }
    if sy is not None:
        langer = _langer_step(work, factor_of_safety("langer", key), cycle, sy, load_line)
        factors["langer"] = langer
        if "goodman" in factors:
            factors["modified_goodman"] = work.step(
                factor_of_safety("modified_goodman", key),
                min(factors["goodman"], langer),
                formula="min(n, ny)",
                n=Term(factors["goodman"], SAFETY, "n_Goodman"),
                ny=langer,
            )
    if load_line != "proportional" and math.inf in factors.values():
        work.warn(
            "load_line",
            _(
                "On the load line “{line}” the stress that grows is zero or does no harm, so a "
                "factor is infinite and says little. Try the proportional line."
            ),
            line=say(LOAD_LINES[load_line]),
        )
    return Safety(cycle, load_line, curves, sy, factors)


def _fatigue_step(
    work: Working,
    step: Step,
    cycle: StressCycle,
    curve: LimitCurve,
    load_line: str,
    *,
    ceiling: float,
) -> Term:
    mean = cycle.mean_by_minimum if load_line == "constant-min" else cycle.mean
    factor = curve.safety(cycle.amplitude, mean, load_line)
    formula = _FORMULAS[curve.shape][list(LOAD_LINES).index(load_line)]
    low, note = _minimum(cycle, mean), None
    if (low <= -curve.limit) if load_line == "constant-min" else (mean < 0):
        mean, note = Term(0, STRESS, mean.symbol), _("A compressive mean counts as zero.")
        formula = "Se / a" if load_line == "constant-min" else formula
    if factor in (0, math.inf):
        formula, note = "", _edge_note(factor)
    if factor > ceiling * (1 + 1e-9):
        factor, formula = ceiling, f"min({formula}, most)" if formula else "most"
        note = _("The part would break on first loading before it met this limit.")
    return work.step(
        step,
        factor,
        formula=formula,
        most=Term(ceiling, SAFETY, "n_u"),
        a=cycle.amplitude,
        m=mean,
        low=low,
        Se=curve.limit,
        S=curve.strength,
        source=SHIGLEY,
        note=note,
    )


def _langer_step(work: Working, step: Step, cycle: StressCycle, sy: Term, load_line: str) -> Term:
    means = cycle.means_for_yield
    if load_line == "constant-min" and means == (cycle.mean,):
        means = (cycle.mean_by_minimum,)
    factors = {m: langer_safety(cycle.amplitude, m, sy, load_line) for m in means}
    mean, factor = min(factors.items(), key=lambda item: item[1])
    formula, note = _LANGER_FORMULAS[list(LOAD_LINES).index(load_line)], None
    if mean < 0:
        formula = formula.replace("m", "abs(m)")
    if factor in (0, math.inf):
        formula, note = "", _edge_note(factor)
    return work.step(
        step,
        factor,
        formula=formula,
        a=cycle.amplitude,
        m=mean,
        low=_minimum(cycle, mean),
        S=sy,
        source=SHIGLEY,
        note=note,
    )


def _minimum(cycle: StressCycle, mean: float) -> Term:
    return Term(mean - cycle.amplitude, STRESS, f"{cycle.letter}_min")


def _edge_note(factor: float) -> str:
    if factor:
        return _("The load line never meets this limit.")
    return _("The part of the load that stays fixed is past this limit already.")


NEED_YIELD_STRENGTH = ("modified_goodman", "soderberg", "asme_elliptic", "langer", "yield")

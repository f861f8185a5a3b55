"""Diagrams of cumulative damage."""

import math
from contextlib import suppress
from typing import Any

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve
from calculations.solvers import spectrum
from calculations.solvers.damage import linear
from calculations.solvers.damage.curve import SNCurve
from calculations.solvers.damage.programme import Programme, UnsuitedError
from calculations.solvers.damage.theories import Henry, IbrahimMiller, MansonRotation
from calculations.solvers.damage.two_stage import TwoStageCrack
from calculations.subjects.damage.theories import Prediction
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from calculations.subjects.shared.figures import spread
from notation.dimensions import CRACK, CYCLES, PERCENT, STRESS
from notation.messages import Term, _, say

_STYLES = {name: f"theory {number}" for number, name in enumerate(THEORY_NAMES)}
_AMPLITUDE = say(_("Stress amplitude"))
_MOST_MOVED = 4


def damage_figures(
    curve: SNCurve, programme: Programme, predictions: dict[str, Prediction]
) -> list[Chart]:
    if not programme.stresses.max(initial=0):
        return []
    moved = [
        _moved_chart(name, curve, programme, prediction)
        for name, prediction in predictions.items()
        if isinstance(prediction.theory, Henry | MansonRotation) and prediction.outcome.damage
    ]
    charts = [
        _damage_chart(programme, predictions),
        _harm_chart(curve, programme),
        _sn_chart(
            "sn",
            say(_("S-N curve")),
            _("The curve, with the load's cycles at each amplitude."),
            curve,
            programme,
            [],
        ),
        *moved,
        _crack_chart(programme, predictions),
    ]
    return [chart for chart in charts if chart]


def _cycles_axis(programme: Programme, curves: list[Curve]) -> Axis:
    """Far longer lives than the rest would squeeze those into a corner."""
    ends = sorted(max(curve.x) for curve in curves)
    last = max(
        min(ends[-1], 3 * ends[len(ends) // 2]), 0 if programme.is_counted else programme.total
    )
    return Axis(say(_("Cycles")), CYCLES.key, span=(0, 1.03 * last))


def _damage_chart(programme: Programme, predictions: dict[str, Prediction]) -> Chart | None:
    curves = [
        Curve(say(THEORY_NAMES[name]), _STYLES[name], [p[0] for p in path], [p[1] for p in path])
        for name, prediction in predictions.items()
        if (path := prediction.outcome.path) and prediction.outcome.damage
    ]
    if not curves:
        return None
    across, caption = (
        _cycles_axis(programme, curves),
        _("As the history repeats. The part fails at 1."),
    )
    if not programme.is_counted:
        caption = _(
            "The part fails at 1. Upright lines end the blocks; the last runs on. A share of "
            "life jumps as the amplitude changes."
        )
        ends = np.cumsum(programme.cycles).tolist()[-40:]
        curves.insert(
            0,
            Curve(None, "outline", [x for x in ends for _i in range(3)], [0, 1, None] * len(ends)),
        )
    return Chart(
        "damage",
        say(_("Damage")),
        say(caption),
        across,
        Axis(say(_("Damage")), span=(0, 1.04)),
        curves,
    )


def _classes(programme: Programme) -> tuple[Any, Any]:
    """Amplitudes to draw at, and the one that each block belongs to."""
    if len(programme.stresses) <= 1000 and len(levels := np.unique(programme.stresses)) <= 16:
        return levels, np.searchsorted(levels, programme.stresses)
    edges = spectrum.round_edges(0, float(programme.stresses.max()), 30)
    return (edges[:-1] + edges[1:]) / 2, spectrum.class_of(programme.stresses, edges)


def _harm_chart(curve: SNCurve, programme: Programme) -> Chart | None:
    levels, classes = _classes(programme)
    weights = {_("Cycles"): programme.cycles} | {
        THEORY_NAMES[rule]: programme.cycles / linear.miner_lives(curve, programme.stresses, rule)
        for rule in (("miner", "miner_haibach") if curve.limit else ("miner",))
    }
    curves = [
        Curve(
            say(label),
            f"bars {i}",
            levels.tolist(),
            (100 * np.bincount(classes, w / w.sum(), len(levels))).tolist(),
        )
        for i, (label, w) in enumerate(weights.items())
        if w.sum()
    ]
    caption = say(_("Each amplitude's share of the cycles, and of the damage."))
    axes = Axis(_AMPLITUDE, STRESS.key), Axis(say(_("Share")), PERCENT.key)
    return Chart("harm", say(_("What does the harm")), caption, *axes, curves)


def _sn_chart(
    key: str, title: Any, caption: str, curve: SNCurve, programme: Programme, others: list[Curve]
) -> Chart:
    levels, classes = _classes(programme)
    counts = np.bincount(classes, programme.cycles, len(levels))
    high = 1.15 * max(float(levels.max()), curve.limit)
    low = max(0.8 * min(float(levels[levels > 0].min()), curve.limit or math.inf), high / 10)
    foot = max(curve.limit, low)
    stresses = sorted(
        {high, foot, *(stress for stress, _life in curve.points if foot < stress < high)},
        reverse=True,
    )
    lives = [min(max(curve.life(stress, curve.slope), 1e-3), 1e18) for stress in stresses]
    last = 10 * max(lives[-1], float(counts.max()))
    if curve.limit >= low:
        stresses, lives = [*stresses, foot], [*lives, last]
    curves = [Curve(say(_("New part")), "main", lives, [*stresses]), *others]
    first = lives[0]
    if others:
        low = min(low, max(0.9 * min(other.y[-1] or low for other in others), high / 10))
        first /= 30
    else:
        shown = (counts > 0) & (levels >= low)
        curves.append(
            Curve(
                say(_("Cycles applied")), "dots 1", counts[shown].tolist(), levels[shown].tolist()
            )
        )
        first = min(first, float(counts[shown].min(initial=first)))
    axes = (
        Axis(say(_("Cycles")), CYCLES.key, True, (first / 2, last)),
        Axis(_AMPLITUDE, STRESS.key, True, (low, high)),
    )
    return Chart(key, title, say(caption), *axes, curves)


def _moved_chart(
    name: str, curve: SNCurve, programme: Programme, prediction: Prediction
) -> Chart | None:
    theory, outcome = prediction.theory, prediction.outcome
    assert theory is not None
    if programme.is_counted:
        moments = {s: say(_("After {cycles}"), cycles=Term(n, CYCLES)) for n, _d, s in outcome.path}
    else:
        moments = {
            s: say(_("After block {n}"), n=n)
            for n, s in reversed(list(enumerate(outcome.states, 1)))
        }
    states = sorted(state for state in moments if 0 < state < math.inf)
    top, others = 1.15 * float(programme.stresses.max()), []
    for number, state in enumerate(states[::-1][:: -(-len(states) // _MOST_MOVED) or 1][::-1]):
        points = []
        for stress in spread(top, top / 10, 240, log=True):
            with suppress(UnsuitedError):
                points.append((theory.life_left(theory.level(stress), state), stress))
        points = [(float(f"{n:.5g}"), float(f"{s:.5g}")) for n, s in points if 0 < n < math.inf]
        if points:
            points.append((1e20, points[-1][1]))
            others.append(
                Curve(
                    moments[state],
                    f"series {number + 1}",
                    [n for n, _s in points],
                    [s for _n, s in points],
                )
            )
    if not others:
        return None
    caption = _(
        "The cycles that are left at each amplitude. The limit falls as the part is damaged."
    )
    return _sn_chart(name, say(THEORY_NAMES[name]), caption, curve, programme, others)


def _crack_chart(programme: Programme, predictions: dict[str, Prediction]) -> Chart | None:
    curves = []
    for name, prediction in predictions.items():
        theory, path = prediction.theory, prediction.outcome.path
        if isinstance(theory, TwoStageCrack):
            points = [(n, theory.crack(state)) for n, _d, state in path if state < math.inf]
            if path and path[-1][2] == math.inf:
                block = (prediction.outcome.failing_block or 0) - 1
                stress = (
                    programme.stresses.max() if programme.is_counted else programme.stresses[block]
                )
                points.append(
                    (path[-1][0], max(theory.level(float(stress)).critical, points[-1][1]))
                )
        elif isinstance(theory, IbrahimMiller):
            points = [(n, harm * theory.final_crack) for n, harm, _s in path if harm]
        else:
            continue
        if points:
            curves.append(
                Curve(
                    say(THEORY_NAMES[name]),
                    _STYLES[name],
                    [n for n, _a in points],
                    [a for _n, a in points],
                )
            )
    if not curves:
        return None
    axes = _cycles_axis(programme, curves), Axis(say(_("Crack size")), CRACK.key, log=True)
    return Chart(
        "crack", say(_("Crack")), say(_("The crack as it grows, up to failure.")), *axes, curves
    )

"""Diagrams of cumulative damage."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers import spectrum
from calculations.solvers.damage import linear
from calculations.solvers.damage.curve import SNCurve
from calculations.solvers.damage.programme import Outcome, Programme, UnsuitedError
from calculations.solvers.damage.sequence import Theory
from calculations.solvers.damage.theories import Henry, IbrahimMiller, MansonRotation
from calculations.solvers.damage.two_stage import TwoStageCrack
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from calculations.subjects.damage.trial import Prediction
from calculations.subjects.shared.figures import spread
from notation.dimensions import CRACK, CYCLES, PERCENT, STRESS
from notation.messages import Message, Term, _, say

_STYLES = {name: f"theory {number}" for number, name in enumerate(THEORY_NAMES)}
_MOST_DAMAGED_CURVES = 4
_CYCLES_AXIS = Axis.of(_("Cycles"), CYCLES)

DAMAGE = Plot("damage", title=_("Damage"), x=_CYCLES_AXIS, y=Axis.of(_("Damage")))
SHARES_OF_HARM = Plot(
    "harm",
    title=_("What does the harm"),
    x=Axis.of(_("Stress amplitude"), STRESS),
    y=Axis.of(_("Share"), PERCENT),
    caption=_("Each amplitude's share of the cycles, and of the damage."),
)
SN_CURVE = Plot(
    "sn",
    title=_("S-N curve"),
    x=Axis.of(_("Cycles"), CYCLES, log=True),
    y=Axis.of(_("Stress amplitude"), STRESS, log=True),
    caption=_("The curve, with the load's cycles at each amplitude."),
)
CRACK_GROWTH = Plot(
    "crack",
    title=_("Crack"),
    x=_CYCLES_AXIS,
    y=Axis.of(_("Crack size"), CRACK, log=True),
    caption=_("The crack as it grows, up to failure."),
)


def damaged_sn_curves(theory: str) -> Plot:
    caption = _(
        "The cycles that are left at each amplitude. The limit falls as the part is damaged."
    )
    return replace(SN_CURVE, key=theory, title=THEORY_NAMES[theory], caption=caption)


def damage_figures(
    curve: SNCurve, programme: Programme, predictions: dict[str, Prediction]
) -> list[Chart]:
    if not programme.stresses.max(initial=0):
        return []
    charts = [
        _damage_chart(programme, predictions),
        _harm_chart(curve, programme),
        _sn_chart(SN_CURVE, curve, programme, damaged=[]),
    ]
    for name, prediction in predictions.items():
        if damaged := _damaged_curves(programme, prediction):
            charts.append(_sn_chart(damaged_sn_curves(name), curve, programme, damaged))
    charts.append(_crack_chart(programme, predictions))
    return [chart for chart in charts if chart]


def _through(label: Message, style: str, points: list[tuple[float, float]]) -> Curve:
    return Curve(label, style, [x for x, _y in points], [y for _x, y in points])


def _span_of_cycles(programme: Programme, curves: list[Curve]) -> tuple[float, float]:
    """Far longer lives than the rest would squeeze those into a corner."""
    ends = sorted(max(curve.x) for curve in curves)
    least = 0 if programme.is_counted else programme.total
    return 0, 1.03 * max(min(ends[-1], 3 * ends[len(ends) // 2]), least)


def _damage_chart(programme: Programme, predictions: dict[str, Prediction]) -> Chart | None:
    curves = [
        _through(say(THEORY_NAMES[name]), _STYLES[name], [(n, damage) for n, damage, _s in path])
        for name, prediction in predictions.items()
        if (path := prediction.outcome.path) and prediction.outcome.damage
    ]
    if not curves:
        return None
    span = _span_of_cycles(programme, curves)
    if programme.is_counted:
        caption = _("As the history repeats. The part fails at 1.")
    else:
        caption = _(
            "The part fails at 1. Upright lines end the blocks; the last runs on. A share of "
            "life jumps as the amplitude changes."
        )
        ends = np.cumsum(programme.cycles).tolist()[-40:]
        across = [end for end in ends for _i in range(3)]
        curves.insert(0, Curve(None, "outline", across, [0, 1, None] * len(ends)))
    return DAMAGE.chart(curves, caption=caption, x_span=span, y_span=(0, 1.04))


def _classes(programme: Programme) -> tuple[Any, Any]:
    """Amplitudes to draw at, and the one that each block belongs to."""
    if len(programme.stresses) <= 1000 and len(levels := np.unique(programme.stresses)) <= 16:
        return levels, np.searchsorted(levels, programme.stresses)
    edges = spectrum.round_edges(0, float(programme.stresses.max()), 30)
    return (edges[:-1] + edges[1:]) / 2, spectrum.class_of(programme.stresses, edges)


def _harm_chart(curve: SNCurve, programme: Programme) -> Chart:
    levels, classes = _classes(programme)
    weights = {_("Cycles"): programme.cycles}
    for rule in ("miner", "miner_haibach") if curve.limit else ("miner",):
        lives = linear.miner_lives(curve, programme.stresses, rule)
        weights[THEORY_NAMES[rule]] = programme.cycles / lives
    curves = []
    for index, (label, weight) in enumerate(weights.items()):
        if weight.sum():
            shares = 100 * np.bincount(classes, weight / weight.sum(), len(levels))
            curves.append(Curve(say(label), f"bars {index}", levels.tolist(), shares.tolist()))
    return SHARES_OF_HARM.chart(curves)


def _sn_chart(plot: Plot, curve: SNCurve, programme: Programme, damaged: list[Curve]) -> Chart:
    """The new part's curve, with the `damaged` ones or else with the cycles applied."""
    levels, classes = _classes(programme)
    counts = np.bincount(classes, programme.cycles, len(levels))
    high = 1.15 * max(float(levels.max()), curve.limit)
    low = max(0.8 * min(float(levels[levels > 0].min()), curve.limit or math.inf), high / 10)
    foot = max(curve.limit, low)
    corners = [stress for stress, _life in curve.points if foot < stress < high]
    stresses = sorted({high, foot, *corners}, reverse=True)
    lives = [min(max(curve.life(stress, curve.slope), 1e-3), 1e18) for stress in stresses]
    first, last = lives[0], 10 * max(lives[-1], float(counts.max()))
    if curve.limit >= low:
        stresses, lives = [*stresses, foot], [*lives, last]
    curves = [Curve(say(_("New part")), "main", lives, [*stresses]), *damaged]
    if damaged:
        low = min(low, max(0.9 * min(other.y[-1] or low for other in damaged), high / 10))
        first /= 30
    else:
        shown = (counts > 0) & (levels >= low)
        label = say(_("Cycles applied"))
        curves.append(Curve(label, "dots 1", counts[shown].tolist(), levels[shown].tolist()))
        first = min(first, float(counts[shown].min(initial=first)))
    return plot.chart(curves, x_span=(first / 2, last), y_span=(low, high))


def _damaged_curves(programme: Programme, prediction: Prediction) -> list[Curve]:
    """The S-N curve at a few stages of damage, for the theories in which it moves."""
    theory, outcome = prediction.theory, prediction.outcome
    if not (isinstance(theory, Henry | MansonRotation) and outcome.damage):
        return []
    labels = _labels_by_state(programme, outcome)
    worst_first = sorted((state for state in labels if 0 < state < math.inf), reverse=True)
    stride = math.ceil(len(worst_first) / _MOST_DAMAGED_CURVES) or 1
    top, curves = 1.15 * float(programme.stresses.max()), []
    for number, state in enumerate(reversed(worst_first[::stride]), 1):
        if points := _lives_left(theory, state, top):
            curves.append(_through(labels[state], f"series {number}", points))
    return curves


def _labels_by_state(programme: Programme, outcome: Outcome) -> dict[float, Message]:
    if programme.is_counted:
        return {
            state: say(_("After {cycles}"), cycles=Term(cycles, CYCLES))
            for cycles, _damage, state in outcome.path
        }
    labels: dict[float, Message] = {}
    for block, state in enumerate(outcome.states, 1):
        labels.setdefault(state, say(_("After block {n}"), n=block))
    return labels


def _lives_left(theory: Theory[Any], state: float, top: float) -> list[tuple[float, float]]:
    """(life, stress) from `top` downwards, and then level at the lowest stress that harms."""
    points = []
    for stress in spread(top, top / 10, 240, log=True):
        with suppress(UnsuitedError):
            life = theory.life_left(theory.level(stress), state)
            if 0 < life < math.inf:
                points.append((float(f"{life:.5g}"), float(f"{stress:.5g}")))
    return [*points, (1e20, points[-1][1])] if points else []


def _crack_chart(programme: Programme, predictions: dict[str, Prediction]) -> Chart | None:
    curves = [
        _through(say(THEORY_NAMES[name]), _STYLES[name], points)
        for name, prediction in predictions.items()
        if (points := _crack_sizes(programme, prediction))
    ]
    if not curves:
        return None
    return CRACK_GROWTH.chart(curves, x_span=_span_of_cycles(programme, curves))


def _crack_sizes(programme: Programme, prediction: Prediction) -> list[tuple[float, float]]:
    """(cycles, crack), for the theories that follow a crack."""
    theory, path = prediction.theory, prediction.outcome.path
    if isinstance(theory, IbrahimMiller):
        return [(cycles, damage * theory.final_crack) for cycles, damage, _state in path if damage]
    if not isinstance(theory, TwoStageCrack):
        return []
    points = [(cycles, theory.crack(state)) for cycles, _damage, state in path if state < math.inf]
    if path and path[-1][2] == math.inf:
        block = (prediction.outcome.failing_block or 0) - 1
        stress = programme.stresses.max() if programme.is_counted else programme.stresses[block]
        points.append((path[-1][0], max(theory.level(float(stress)).critical, points[-1][1])))
    return points

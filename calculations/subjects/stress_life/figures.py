"""The numbers for the master, Haigh and S-N diagrams."""

import math
from dataclasses import replace

from calculations.engine.figures import Axis, Chart, Curve, MasterDiagram, Plot, Surface
from calculations.solvers.criteria import LimitCurve, limit_point
from calculations.solvers.sn_line import LOW_CYCLE, SNLine
from calculations.subjects.shared.figures import (
    LIFE_AXIS,
    WORKING_POINT,
    life_label,
    sampled,
    spread,
)
from calculations.subjects.stress_life.life import Life
from calculations.subjects.stress_life.safety import NAMES, Safety
from notation.dimensions import STRESS
from notation.messages import Message, Term, _, say

HAIGH_DIAGRAM = Plot(
    "haigh",
    title=_("Haigh diagram"),
    x=Axis.of(_("Mean stress"), STRESS),
    y=Axis.of(_("Stress amplitude"), STRESS),
)
SN_DIAGRAM = Plot(
    "sn",
    title=_("S-N diagram"),
    x=LIFE_AXIS,
    y=Axis.of(_("Reversed stress"), STRESS, log=True),
    caption=_("The estimated strength of the part under a fully reversed stress."),
)


def _means(curve: LimitCurve, leftmost: float) -> list[float]:
    # Closer together towards the end, where the ellipse turns sharply.
    means = [curve.strength * math.sin(angle) for angle in spread(0, math.pi / 2)]
    return [leftmost, *means] if leftmost < 0 else means


def constant_life_curves(curve: LimitCurve, line: SNLine, leftmost: float = 0.0) -> list[Curve]:
    decades = [10.0**power for power in range(3, 10) if 10**power < line.limit_cycles / 1.5]
    if len(decades) > 4:
        decades = [cycles for cycles in decades if cycles < line.limit_cycles / 10]
    means = _means(curve, leftmost)
    curves = [
        sampled(life_label(n), "life", means, replace(curve, limit=line.strength(n)).amplitude_at)
        for n in decades
    ]
    label = life_label(line.limit_cycles)
    if line.has_knee:
        label = say("≥ {life}", life=label)
    return [*curves, sampled(label, "limit", means, curve.amplitude_at)]


def master_diagram(
    safety: Safety, criterion: str, ultimate: float, line: SNLine | None
) -> MasterDiagram:
    """Without an S-N line there is only the curve of endless life."""
    cycle, curve = safety.cycle, safety.curve_for(criterion)
    leftmost = min(1.25 * cycle.mean, 0)
    if line is None:
        label = say(_("Fatigue strength"))
        curves = [sampled(label, "limit", _means(curve, leftmost), curve.amplitude_at)]
        text = _("The fatigue strength by {criterion}. Below the curve, n is more than 1.")
    else:
        curves = constant_life_curves(curve, line, leftmost)
        text = _(
            "Curves of constant life, in cycles, by {criterion}. Read the minimum and maximum on "
            "the square axes, and the mean and amplitude on the slanted ones."
        )
    return MasterDiagram(
        title=say(_("Master diagram")),
        caption=say(text, criterion=say(NAMES[criterion])),
        letter=cycle.letter,
        ultimate=ultimate,
        sy=safety.sy,
        curves=curves,
        point=(cycle.mean, cycle.amplitude),
    )


def haigh_diagram(safety: Safety, criterion: str) -> Chart:
    cycle, sy, leading = safety.cycle, safety.sy, safety.curve_for(criterion)
    a, m = float(cycle.amplitude), float(cycle.mean)
    right = 1.04 * max(m, *(curve.strength for curve in safety.curves.values()))
    left = min(1.3 * m, -0.25 * right, -(sy or 0)) if m < 0 else 0.0
    top = 1.12 * max(
        a, min(sy or 0, 2.2 * leading.limit), *(c.limit for c in safety.curves.values())
    )

    def allowed(mean: float) -> float:
        return max(min(leading.amplitude_at(mean), (sy or math.inf) - abs(mean)), 0)

    end = min(leading.strength, sy or math.inf)
    curves = [sampled(say(_("Safe region")), "region", spread(left, end, 161), allowed)]
    curves += [
        sampled(say(NAMES[name]), name, _means(curve, left), curve.amplitude_at)
        for name, curve in safety.curves.items()
    ]
    if sy is not None:
        means = [-sy, 0, sy] if left < 0 else [0, sy]
        curves.append(sampled(say(_("Yield (Langer)")), "langer", means, lambda x: sy - abs(x)))
    # Langer's factor belongs to this load line only when the same fibre yields first.
    drawn = [*safety.curves, *(["langer"] if sy and cycle.means_for_yield == (m,) else [])]
    factors = {name: safety.factors[name] for name in drawn if 0 < safety.factors[name] < math.inf}
    start = limit_point(a, m, 0, safety.load_line)
    finish = limit_point(a, m, 1.08 * max([1, *factors.values()]), safety.load_line)
    curves.append(
        Curve(say(_("Load line")), "load-line", [start[0], finish[0]], [start[1], finish[1]])
    )
    for name, factor in factors.items():
        mean, amplitude = limit_point(a, m, factor, safety.load_line)
        label = say(_("{criterion}: n = {n}"), criterion=say(NAMES[name]), n=factor)
        curves.append(Curve(label, f"{name} crossing", [mean], [amplitude]))
        top = max(top, 1.06 * amplitude)
    curves.append(Curve(WORKING_POINT, "point", [m], [a]))
    text = _("The shaded region is safe by {criterion}. The rings mark each limit.")
    if sy:
        text = _(
            "The shaded region is safe by {criterion} and does not yield. The rings mark "
            "where the load line meets each limit."
        )
    caption = say(text, criterion=say(NAMES[criterion]))
    return HAIGH_DIAGRAM.chart(curves, caption=caption, x_span=(left, right), y_span=(0, top))


def sn_curve(line: SNLine, first: float, last: float, label: Message) -> Curve:
    cycles = sorted({*spread(first, last, log=True), LOW_CYCLE, line.limit_cycles})
    return sampled(label, "main", [n for n in cycles if n <= last * 1.001], line.strength)


def sn_diagram(line: SNLine, life: Life, design_life: float | None) -> Chart:
    stress, cycles = float(life.reversed_stress), float(life.cycles)
    marked = [n for n in (cycles, design_life) if n and 1 <= n <= 1e15]
    first = 10 ** math.floor(math.log10(min([LOW_CYCLE, *marked])))
    last = 10 ** math.ceil(math.log10(max([2 * line.limit_cycles, *marked])))
    curves = [sn_curve(line, first, last, say(_("S-N line of the part")))]
    label = say("S_e = {se}", se=Term(line.limit, STRESS))
    curves.append(Curve(label, "knee", [line.limit_cycles], [line.limit]))
    if 0 < stress < math.inf:
        label = say(_("Equivalent reversed stress"))
        if cycles in marked:
            floor = min(line.strength(last), stress) / 100
            curves.append(Curve(label, "guide", [first, cycles, cycles], [stress, stress, floor]))
            label = say("{stress}, {life}", stress=life.reversed_stress, life=life.cycles)
            curves.append(Curve(label, "labelled point", [cycles], [stress]))
        else:
            curves.append(Curve(label, "level", [first, last], [stress, stress]))
    if design_life:
        label = say(_("Strength at the design life"))
        curves.append(Curve(label, "marker", [design_life], [line.strength(design_life)]))
    levels = [
        line.strength(first),
        line.strength(last),
        *([stress] if 0 < stress < math.inf else []),
    ]
    stresses = (0.8 * min(levels), 1.2 * max(levels))
    return SN_DIAGRAM.chart(curves, x_span=(first, last), y_span=stresses)


def failure_surface(
    curve: LimitCurve, line: SNLine, point: tuple[float, float, float] | None = None
) -> Surface:
    """`point` is a (mean, amplitude, life), marked if the surface reaches it."""
    last = 10 * line.limit_cycles if line.has_knee else line.limit_cycles
    lives = spread(LOW_CYCLE, last, 13, log=True)
    means = [round(mean, 2) for mean in spread(0, curve.strength, 17)]
    amplitudes = [
        [round(replace(curve, limit=line.strength(n)).amplitude_at(mean), 2) for mean in means]
        for n in lives
    ]
    if point and point[0] >= 0 and point[2] >= LOW_CYCLE and (line.has_knee or point[2] <= last):
        point = (point[0], point[1], min(point[2], last))
    else:
        point = None
    caption = _("The amplitude that fails at each mean stress and life. Drag to turn it.")
    return Surface(
        title=say(_("Failure surface")),
        caption=say(caption),
        lives=lives,
        means=[means] * len(lives),
        amplitudes=amplitudes,
        point=point,
    )

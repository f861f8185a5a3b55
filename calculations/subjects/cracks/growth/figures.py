"""The numbers for the crack-growth charts."""

import math
from dataclasses import replace

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.geometry import SurfaceCrack, unit_intensities
from calculations.solvers.cracks.growth import Growth
from calculations.solvers.cracks.problem import Problem
from calculations.subjects.cracks.figures import CRACK_AXIS
from calculations.subjects.cracks.growth.runs import Runs
from calculations.subjects.shared.figures import sampled, spread
from notation.dimensions import CYCLES, GROWTH_RATE, INTENSITY, LENGTH
from notation.messages import Term, _, say

CRACK_LENGTH = Plot("growth", title=_("Crack length"), x=Axis.of(_("Life"), CYCLES), y=CRACK_AXIS)
RATE_BY_K_RANGE = Plot(
    "rate",
    title=_("Growth rate"),
    x=Axis.of(_("Stress-intensity range ΔK"), INTENSITY, log=True),
    y=Axis.of(_("Growth rate da/dN"), GROWTH_RATE, log=True),
)
RATE_BY_SIZE = replace(
    RATE_BY_K_RANGE,
    x=replace(CRACK_AXIS, log=True),
    caption=_("The crack slows as it nears the barrier, and speeds up if it passes."),
)


def _curve(label: str, style: str, growth: Growth, size: str = "crack") -> Curve:
    """`size` names what is plotted of each point. Six figures keep a stored report small."""
    cycles = [float(f"{point.cycles:.6g}") for point in growth.path]
    sizes = [float(f"{getattr(point, size):.6g}") for point in growth.path]
    return Curve(say(label), style, cycles, list(sizes))


def _length_curves(runs: Runs) -> list[Curve]:
    is_surface = isinstance(runs.problem.geometry, SurfaceCrack)
    label = _("Depth a") if is_surface else _("Crack size")
    curves = [_curve(_("With retardation") if runs.unretarded else label, "main", runs.main)]
    if is_surface:
        curves.append(_curve(_("Half-length c"), "second", runs.main, "half_length"))
    for label, style, other in (
        (_("Without retardation"), "series 2", runs.unretarded),
        (_("Barsom's estimate"), "guide", runs.rms),
    ):
        if other and other.cycles < math.inf:
            curves.append(_curve(label, style, other))
    return curves


def length_chart(runs: Runs) -> Chart:
    curves, end = _length_curves(runs), runs.main.final
    longest = max(curve.x[-1] for curve in curves)
    caption = _("Most of the life passes while the crack is small.")
    note = say("{size}, {life}", size=Term(end.crack, LENGTH), life=Term(end.cycles, CYCLES))
    if runs.main.ends_by == "threshold":
        caption, note = _("The crack slows down and stops."), say(_("Arrest"))
    highest = max(curve.y[-1] or 0 for curve in curves)
    return CRACK_LENGTH.chart(
        [*curves, Curve(note, "labelled point", [end.cycles], [end.crack])],
        caption=caption,
        x_span=(0, 1.05 * (min(longest, 5 * end.cycles) or 1)),
        y_span=(0, 1.1 * highest),
    )


def rate_chart(problem: Problem, growth: Growth) -> Chart | None:
    row = int(problem.loading.ranges.argmax())
    low, high = float(problem.loading.lows[row]), float(problem.loading.highs[row])
    span = laws.opening_range(low, high)
    path = [*growth.path[: -1 : max(len(growth.path) // 60, 1)], growth.final]
    unit_ks = [max(unit_intensities(problem.geometry, *point[1:])) for point in path]

    def rate(unit_k: float, crack: float) -> float:
        return laws.cycle_rate(problem.law, unit_k, low, high, crack)

    travelled = [(k * span, p.crack, rate(k, p.crack)) for k, p in zip(unit_ks, path, strict=True)]
    # The poles at the threshold and at the toughness would squash the rest.
    travelled = [point for point in travelled if 1e-14 < point[2] < 1e-2]
    if len(travelled) < 2 or not span:
        return None
    ranges, sizes, rates = (list(column) for column in zip(*travelled, strict=True))
    if isinstance(problem.law, laws.ShortCrack):
        return RATE_BY_SIZE.chart([Curve(say(_("This crack")), "main", sizes, rates)])
    whole = spread(min(ranges) / 2, 1.3 * max(ranges), 80, log=True)

    def along(k_range: float) -> float:
        return rate(k_range / span, problem.initial)

    whole = [k for k in whole if min(rates) / 100 < along(k) < min(100 * max(rates), 1e-2)]
    curves = [
        sampled(say(_("The law")), "guide", whole, along),
        Curve(say(_("This crack")), "main", ranges, rates),
        Curve(say(_("Start and end")), "point", [ranges[0], ranges[-1]], [rates[0], rates[-1]]),
    ]
    caption = _("The stretch of the law that the largest cycle travels, without retardation.")
    if len(problem.loading.counts) == 1:
        caption = _("The stretch of the law that this crack travels.")
    return RATE_BY_K_RANGE.chart(curves, caption=caption)

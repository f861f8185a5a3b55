"""The numbers for the crack-growth charts."""

import math

from calculations.engine.figures import Axis, Chart, Curve
from calculations.solvers.cracks import laws
from calculations.solvers.cracks.geometry import SurfaceCrack, unit_intensities
from calculations.solvers.cracks.growth import Growth
from calculations.solvers.cracks.problem import Problem
from calculations.subjects.cracks.growth.life import Runs
from calculations.subjects.shared.figures import sampled, spread
from notation.dimensions import CYCLES, GROWTH_RATE, INTENSITY, LENGTH
from notation.messages import Term, _, say

_RATE_AXIS = Axis(say(_("Growth rate da/dN")), GROWTH_RATE.key, log=True)


def _curve(label: str, style: str, growth: Growth, size: int = 1) -> Curve:
    cycles, sizes = ([float(f"{point[i]:.6g}") for point in growth.path] for i in (0, size))
    return Curve(say(label), style, cycles, list(sizes))


def length_chart(runs: Runs) -> Chart:
    main, end = runs.main, runs.main.final
    is_surface = isinstance(runs.problem.geometry, SurfaceCrack)
    label = (
        _("With retardation")
        if runs.unretarded
        else _("Depth a")
        if is_surface
        else _("Crack size")
    )
    curves = [_curve(label, "main", main)]
    if is_surface:
        curves.append(_curve(_("Half-length c"), "second", main, 2))
    for label, style, other in (
        (_("Without retardation"), "series 2", runs.unretarded),
        (_("Barsom's estimate"), "guide", runs.rms),
    ):
        if other and other.cycles < math.inf:
            curves.append(_curve(label, style, other))
    longest = max(curve.x[-1] for curve in curves)
    caption = _("Most of the life passes while the crack is small.")
    note = say("{size}, {life}", size=Term(end.crack, LENGTH), life=Term(end.cycles, CYCLES))
    if main.ends_by == "threshold":
        caption, note = _("The crack slows down and stops."), say(_("Arrest"))
    highest = max(curve.y[-1] or 0 for curve in curves)
    return Chart(
        "growth",
        say(_("Crack length")),
        say(caption),
        Axis(say(_("Life")), CYCLES.key, span=(0, 1.05 * (min(longest, 5 * end.cycles) or 1))),
        Axis(say(_("Crack size a")), LENGTH.key, span=(0, 1.1 * highest)),
        [*curves, Curve(note, "labelled point", [end.cycles], [end.crack])],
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
        return Chart(
            "rate", say(_("Growth rate")),
            say(_("The crack slows as it nears the barrier, and speeds up if it passes.")),
            Axis(say(_("Crack size a")), LENGTH.key, log=True), _RATE_AXIS,
            [Curve(say(_("This crack")), "main", sizes, rates)],
        )  # fmt: skip
    whole = spread(min(ranges) / 2, 1.3 * max(ranges), 80, log=True)

    def along(k_range: float) -> float:
        return rate(k_range / span, problem.initial)

    whole = [k for k in whole if min(rates) / 100 < along(k) < min(100 * max(rates), 1e-2)]
    return Chart(
        "rate",
        say(_("Growth rate")),
        say(
            _("The stretch of the law that this crack travels.")
            if len(problem.loading.counts) == 1
            else _("The stretch of the law that the largest cycle travels, without retardation.")
        ),
        Axis(say(_("Stress-intensity range ΔK")), INTENSITY.key, log=True),
        _RATE_AXIS,
        [
            sampled(say(_("The law")), "guide", whole, along),
            Curve(say(_("This crack")), "main", ranges, rates),
            Curve(
                say(_("Start and end")),
                "point",
                ranges[:: len(ranges) - 1],
                rates[:: len(ranges) - 1],
            ),
        ],
    )

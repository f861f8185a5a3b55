"""Small-notch models against notch size and against tests."""

import math
from dataclasses import replace

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers.small_notch import Barriers, Notch
from calculations.subjects.shared.figures import sampled, spread
from calculations.subjects.small_notches.theories import Model
from notation.dimensions import CRACK, STRESS
from notation.messages import _, say

AGAINST_SIZE = Plot(
    "size",
    title=_("Against notch size"),
    x=Axis.of(_("Notch radius"), CRACK, log=True),
    y=Axis.of(_("Fatigue limit"), STRESS),
    caption=_("For notches of this shape, with the same K_t."),
)
AGAINST_TESTS = replace(
    AGAINST_SIZE,
    key="tests",
    title=_("Against the tests"),
    caption=_("For the notches that were tested, each with its own K_t."),
)
KITAGAWA_DIAGRAM = Plot(
    "kitagawa",
    title=_("Kitagawa-Takahashi"),
    x=Axis.of(_("Crack size a"), CRACK, log=True),
    y=Axis.of(_("Stress amplitude"), STRESS, log=True),
    caption=_("A crack grows above its curve. The top of the notched curve is the fatigue limit."),
)

# A model keeps its colour, whichever others are drawn.
_STYLES = ("lukas", "murakami", "micromechanical", "neuber", "peterson", "elastic")


def _limits_chart(
    plot: Plot, models: list[Model], notches: list[Notch], plain: float, points: Curve
) -> Chart:
    radii = [notch.radius for notch in notches]
    curves = [Curve(say(_("Without a notch")), "guide", [radii[0], radii[-1]], [plain, plain])]
    curves += [
        Curve(
            say(model.name),
            f"series {_STYLES.index(model.key)}",
            radii,
            [round(model.limit_for(notch), 3) for notch in notches],
        )
        for model in models
    ]
    top = 1.2 * max(plain, *(y or 0 for y in points.y))
    return plot.chart([*curves, points], y_span=(0, top))


def size_chart(models: list[Model], notch: Notch, plain: float) -> Chart:
    similar = [
        Notch(radius, notch.depth * radius / notch.radius, notch.kt)
        for radius in spread(notch.radius / 30, 30 * notch.radius, 41, log=True)
    ]
    limits: list[float | None] = [model.limit for model in models]
    points = Curve(say(_("This notch")), "marker", [notch.radius] * len(models), limits)
    return _limits_chart(AGAINST_SIZE, models, similar, plain, points)


def tests_chart(
    models: list[Model], notches: list[Notch], limits: list[float], plain: float
) -> Chart:
    radii = [notch.radius for notch in notches]

    def between_tests(radius: float) -> Notch:
        shape = float(np.interp(radius, radii, [n.depth / n.radius for n in notches]))
        return Notch(
            radius, shape * radius, float(np.interp(radius, radii, [n.kt for n in notches]))
        )

    drawn = [between_tests(r) for r in spread(0.9 * radii[0], 1.1 * radii[-1], 41, log=True)]
    points = Curve(say(_("Tested")), "dots 0", radii, list(limits))
    return _limits_chart(AGAINST_TESTS, models, drawn, plain, points)


def kitagawa_chart(barriers: Barriers, notch: Notch) -> Chart:
    a0, plain, first = barriers.intrinsic_crack, barriers.plain_limit, barriers.grain / 2
    sizes = spread(first, 30 * max(a0, notch.depth, first), 60, log=True)
    longest = barriers.strongest(notch)
    stress = barriers.notched(notch, longest)
    curves = [
        Curve(say(_("Plain limit")), "guide", [min(first, a0), a0], [plain, plain]),
        sampled(
            say(_("Long-crack threshold")),
            "level",
            [a0, sizes[-1]],
            lambda a: plain * math.sqrt(a0 / a),
        ),
        sampled(say(_("Without a notch")), "main", sizes, barriers.plain),
        sampled(say(_("From this notch")), "series 1", sizes, lambda a: barriers.notched(notch, a)),
        Curve(say(_("Longest crack that stops")), "point", [longest], [stress]),
    ]
    return KITAGAWA_DIAGRAM.chart(curves)

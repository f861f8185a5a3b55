"""Small-notch models against notch size and against tests."""

import math
from collections.abc import Callable

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve
from calculations.solvers.small_notch import Barriers, Notch
from calculations.subjects.shared.figures import sampled, spread
from calculations.subjects.small_notches.theories import Model
from notation.dimensions import CRACK, STRESS
from notation.messages import Message, _, say

_STYLES = ("lukas", "murakami", "micromechanical", "neuber", "peterson", "elastic")
_LIMIT_AXIS = say(_("Fatigue limit"))


def _against_size(
    key: str,
    title: str,
    caption: Message,
    models: list[Model],
    radii: list[float],
    notch_of: Callable[[float], Notch],
    plain: float,
    points: Curve,
) -> Chart:
    notches = [notch_of(radius) for radius in radii]
    curves = [
        Curve(
            say(model.name),
            f"series {_STYLES.index(model.key)}",
            radii,
            [round(model.limit_for(notch), 3) for notch in notches],
        )
        for model in models
    ]
    return Chart(
        key,
        say(title),
        caption,
        Axis(say(_("Notch radius")), CRACK.key, log=True),
        Axis(_LIMIT_AXIS, STRESS.key, span=(0, 1.2 * max(plain, *(y or 0 for y in points.y)))),
        [
            Curve(say(_("Without a notch")), "guide", [radii[0], radii[-1]], [plain, plain]),
            *curves,
            points,
        ],
    )


def size_chart(models: list[Model], notch: Notch, plain: float) -> Chart:
    limits: list[float | None] = [model.limit for model in models]
    return _against_size(
        "size", _("Against notch size"), say(_("For notches of this shape, with the same K_t.")),
        models, spread(notch.radius / 30, 30 * notch.radius, 41, log=True),
        lambda radius: Notch(radius, notch.depth * radius / notch.radius, notch.kt), plain,
        Curve(say(_("This notch")), "marker", [notch.radius] * len(models), limits),
    )  # fmt: skip


def tests_chart(
    models: list[Model], notches: list[Notch], limits: list[float], plain: float
) -> Chart:
    radii = [notch.radius for notch in notches]

    def between_tests(radius: float) -> Notch:
        shape = float(np.interp(radius, radii, [n.depth / n.radius for n in notches]))
        return Notch(
            radius, shape * radius, float(np.interp(radius, radii, [n.kt for n in notches]))
        )

    return _against_size(
        "tests", _("Against the tests"),
        say(_("For the notches that were tested, each with its own K_t.")), models,
        spread(0.9 * radii[0], 1.1 * radii[-1], 41, log=True), between_tests, plain,
        Curve(say(_("Tested")), "dots 0", radii, list(limits)),
    )  # fmt: skip


def kitagawa_chart(barriers: Barriers, notch: Notch) -> Chart:
    a0, plain, first = barriers.intrinsic_crack, barriers.plain_limit, barriers.grain / 2
    sizes = spread(first, 30 * max(a0, notch.depth, first), 60, log=True)
    longest = barriers.strongest(notch)
    return Chart(
        "kitagawa",
        say(_("Kitagawa-Takahashi")),
        say(_("A crack grows above its curve. The top of the notched curve is the fatigue limit.")),
        Axis(say(_("Crack size a")), CRACK.key, log=True),
        Axis(say(_("Stress amplitude")), STRESS.key, log=True),
        [
            Curve(say(_("Plain limit")), "guide", [min(first, a0), a0], [plain, plain]),
            sampled(
                say(_("Long-crack threshold")),
                "level",
                [a0, sizes[-1]],
                lambda a: plain * math.sqrt(a0 / a),
            ),
            sampled(say(_("Without a notch")), "main", sizes, barriers.plain),
            sampled(
                say(_("From this notch")), "series 1", sizes, lambda a: barriers.notched(notch, a)
            ),
            Curve(
                say(_("Longest crack that stops")),
                "point",
                [longest],
                [barriers.notched(notch, longest)],
            ),
        ],
    )

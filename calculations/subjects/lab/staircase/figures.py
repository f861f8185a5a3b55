"""The tests of a staircase, plotted in their order."""

from typing import Any

from calculations.engine.figures import Axis, Chart, Curve
from notation.dimensions import STRESS
from notation.messages import _, say


def staircase_chart(stresses: list[Any], failed: list[bool], mean: float) -> Chart:
    numbers = [float(n) for n in range(1, len(stresses) + 1)]

    def outcome(label: str, style: str, broke: bool) -> Curve:
        chosen = [i for i, value in enumerate(failed) if value == broke]
        return Curve(say(label), style, [numbers[i] for i in chosen], [stresses[i] for i in chosen])

    curves = [
        Curve(say(_("Order")), "trend 5", numbers, stresses),
        Curve(say(_("Mean")), "level", [numbers[0], numbers[-1]], [mean, mean]),
        outcome(_("Failures"), "dots 0", True),
        outcome(_("Run-outs"), "dots 0 open", False),
    ]
    axes = Axis(say(_("Test"))), Axis(say(_("Stress amplitude")), STRESS.key)
    return Chart(
        "staircase",
        say(_("Staircase")),
        say(_("Down after a failure, and up after a run-out.")),
        *axes,
        curves,
    )

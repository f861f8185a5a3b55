"""The tests of a staircase, plotted in their order."""

from calculations.engine.figures import Axis, Chart, Curve, Plot
from notation.dimensions import STRESS
from notation.messages import _, say

STAIRCASE = Plot(
    "staircase",
    title=_("Staircase"),
    x=Axis.of(_("Test")),
    y=Axis.of(_("Stress amplitude"), STRESS),
    caption=_("Down after a failure, and up after a run-out."),
)


def staircase_chart(stresses: list[float], failed: list[bool], mean: float) -> Chart:
    numbers = [float(n) for n in range(1, len(stresses) + 1)]

    def outcome(label: str, style: str, *, broke: bool) -> Curve:
        chosen = [i for i, value in enumerate(failed) if value == broke]
        return Curve(say(label), style, [numbers[i] for i in chosen], [stresses[i] for i in chosen])

    curves = [
        Curve(say(_("Order")), "trend 5", numbers, list(stresses)),
        Curve(say(_("Mean")), "level", [numbers[0], numbers[-1]], [mean, mean]),
        outcome(_("Failures"), "dots 0", broke=True),
        outcome(_("Run-outs"), "dots 0 open", broke=False),
    ]
    return STAIRCASE.chart(curves)

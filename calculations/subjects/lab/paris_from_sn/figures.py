"""The lives that the fitted Paris law gives, against the S-N curve that it was fitted to."""

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.subjects.lab.sn_fit.lives import Basquin
from calculations.subjects.shared.figures import spread
from notation.dimensions import CYCLES, STRESS
from notation.messages import _, say

SN_DIAGRAM = Plot(
    "sn",
    title=_("S-N diagram"),
    x=Axis.of(_("Life"), CYCLES),
    y=Axis.of(_("Stress amplitude"), STRESS),
    caption=_("How well the law gives back the lives."),
)


def sn_diagram(basquin: Basquin, stresses: list[float], paris_lives: list[float]) -> Chart:
    lives = [basquin.life(stress) for stress in stresses]
    span = spread(min(lives) / 1.2, 1.2 * max(lives))
    curves = [
        Curve(say(_("Basquin")), "main", span, [basquin.strength(n) for n in span]),
        Curve(say(_("By the Paris law")), "dots 1", paris_lives, list(stresses)),
    ]
    return SN_DIAGRAM.chart(curves)

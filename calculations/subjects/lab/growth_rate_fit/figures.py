"""The readings of a crack, and their growth rates with the Paris law through them."""

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers.cracks.laws import ParisLaw
from calculations.subjects.lab.growth_rate_fit.rates import Point, Readings
from calculations.subjects.shared.figures import sampled
from notation.dimensions import CYCLES, GROWTH_RATE, INTENSITY, LENGTH
from notation.messages import _, say

GROWTH_RATES = Plot(
    "rate",
    title=_("Growth rate"),
    x=Axis.of(_("Stress-intensity range ΔK"), INTENSITY, log=True),
    y=Axis.of(_("Growth rate da/dN"), GROWTH_RATE, log=True),
    caption=_("The line spans the range that was fitted."),
)
READINGS = Plot(
    "readings",
    title=_("Crack length"),
    x=Axis.of(_("Life"), CYCLES),
    y=Axis.of(_("Crack size a"), LENGTH),
    caption=_("The readings."),
)


def rates_chart(points: list[Point], law: ParisLaw, fitted_range: tuple[float, float]) -> Chart:
    measured = Curve(
        say(_("Measured")),
        "dots 0 open",
        [point.k_range for point in points],
        [point.rate for point in points],
    )
    line = sampled(say(_("Paris law")), "range", list(fitted_range), law.rate)
    return GROWTH_RATES.chart([measured, line])


def readings_chart(readings: Readings) -> Chart:
    measured = Curve(say(_("Measured")), "dots 0", readings.cycles, list(readings.cracks))
    return READINGS.chart([measured])

"""The stress-strain curve, whole and about its yield point."""

import math
from dataclasses import replace

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers import tension
from calculations.solvers.arrays import Array
from calculations.subjects.lab.tensile_test.stress_strain import StressStrain
from notation.dimensions import PERCENT, STRESS
from notation.messages import _, say

_MOST_DRAWN = 600

STRESS_AND_STRAIN = Plot(
    "tension",
    title=_("Stress and strain"),
    x=Axis.of(_("Strain"), PERCENT),
    y=Axis.of(_("Stress"), STRESS),
    caption=_("Strain is measured from the foot of the elastic line."),
)
YIELD_POINT = replace(STRESS_AND_STRAIN, key="yield", title=_("Yield point"))


def stress_strain_chart(curve: StressStrain) -> Chart:
    true_strain, true_stress = tension.true_curve(curve.strain, curve.stress)
    curves = [
        _thinned(_("Engineering"), "main", curve.strain, curve.stress),
        _thinned(_("True, up to necking"), "series 1", true_strain, true_stress),
    ]
    return STRESS_AND_STRAIN.chart(curves)


def yield_chart(curve: StressStrain, sy: float) -> Chart:
    """The curve as far as twice the strain at which it yields."""
    strain, stress = curve.strain, curve.stress
    at_yield = tension.OFFSET + sy / curve.modulus
    beyond = strain > 2 * at_yield
    shown = max(int(np.argmax(beyond)) + 1 if beyond.any() else len(strain), 2)
    curves = [
        _thinned(_("Engineering"), "main", strain[:shown], stress[:shown]),
        Curve(say(_("0.2 % offset")), "guide", [0.2, 100 * at_yield], [0, sy]),
        Curve(say("S_y = {sy}", sy=sy), "labelled point", [100 * at_yield], [sy]),
    ]
    return YIELD_POINT.chart(curves, x_span=(0, 200 * at_yield))


def _thinned(label: str, style: str, strain: Array, stress: Array) -> Curve:
    """An even sample of the readings, with the peak and the last among them."""
    count = len(strain)
    sample = range(0, count, math.ceil(count / _MOST_DRAWN))
    kept = sorted({*sample, int(stress.argmax()), count - 1})
    return Curve(
        say(label), style, (100 * strain[kept]).round(5).tolist(), stress[kept].round(2).tolist()
    )

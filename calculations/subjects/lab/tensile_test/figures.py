"""The stress-strain curve, whole and about its yield point."""

import math
from typing import Any

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve
from calculations.solvers import tension
from notation.dimensions import PERCENT, STRESS
from notation.messages import _, say

_MOST_DRAWN = 600


def tension_charts(strain: Any, stress: Any, modulus: float, sy: float | None) -> list[Chart]:
    def curve(label: str, style: str, xs: Any, ys: Any) -> Curve:
        kept = sorted(
            {*range(0, len(xs), math.ceil(len(xs) / _MOST_DRAWN)), int(ys.argmax()), len(xs) - 1}
        )
        return Curve(
            say(label), style, (100 * xs[kept]).round(5).tolist(), ys[kept].round(2).tolist()
        )

    up = Axis(say(_("Stress")), STRESS.key)
    whole = [
        curve(_("Engineering"), "main", strain, stress),
        curve(_("True, up to necking"), "series 1", *tension.true_curve(strain, stress)),
    ]
    caption = say(_("Strain is measured from the foot of the elastic line."))
    charts = [
        Chart(
            "tension",
            say(_("Stress and strain")),
            caption,
            Axis(say(_("Strain")), PERCENT.key),
            up,
            whole,
        )
    ]
    if sy:
        at = tension.OFFSET + sy / modulus
        near = slice(
            0, max(int(np.argmax(strain > 2 * at)) + 1 if strain.max() > 2 * at else len(strain), 2)
        )
        curves = [
            curve(_("Engineering"), "main", strain[near], stress[near]),
            Curve(say(_("0.2 % offset")), "guide", [0.2, 100 * at], [0, sy]),
            Curve(say("S_y = {sy}", sy=sy), "labelled point", [100 * at], [sy]),
        ]
        across = Axis(say(_("Strain")), PERCENT.key, span=(0, 200 * at))
        charts.append(Chart("yield", say(_("Yield point")), caption, across, up, curves))
    return charts

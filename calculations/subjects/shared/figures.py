"""What the diagrams of several subjects are drawn with."""

import math
from collections.abc import Callable

from calculations.engine.figures import Axis, Curve
from notation.dimensions import CYCLES
from notation.formatting import SUPERSCRIPTS
from notation.messages import Message, _, say

WORKING_POINT = say(_("Working point"))
LIFE_AXIS = Axis.of(_("Life"), CYCLES, log=True)


def spread(low: float, high: float, count: int = 41, log: bool = False) -> list[float]:
    if log:
        return [math.exp(x) for x in spread(math.log(low), math.log(high), count)]
    return [low + (high - low) * i / (count - 1) for i in range(count)]


def sampled(
    label: Message | str | None, style: str, xs: list[float], function: Callable[[float], float]
) -> Curve:
    """Six figures are plenty to draw by, and keep a stored report small."""
    return Curve(
        label, style, [float(f"{x:.6g}") for x in xs], [float(f"{function(x):.6g}") for x in xs]
    )


def life_label(cycles: float) -> Message | str:
    power = math.log10(cycles)
    if power != int(power):
        return say("{cycles}", cycles=cycles)
    return "10" + str(int(power)).translate(SUPERSCRIPTS)

"""The mistakes that students make with a helical spring."""

from collections.abc import Iterator
from typing import Any

from calculations.engine.mistakes import Mistake, steps_named
from calculations.engine.working import Working
from calculations.subjects.stress_life.mistakes import RADIUS_FOR_DIAMETER, stress_life_mistakes
from notation.messages import _, say


def coil_mistakes(inputs: dict[str, Any], own: Working) -> Iterator[Mistake]:
    if outer := inputs.get("outer_diameter"):
        text = _("It looks as if the outer diameter of the coil was used for the mean one.")
        yield Mistake("outer-diameter", say(text), steps={"mean_diameter": outer})
    yield from stress_life_mistakes(inputs, own)
    yield Mistake(
        "radius",
        RADIUS_FOR_DIAMETER,
        inputs={"wire_diameter": inputs["wire_diameter"] / 2},
        steps=steps_named(own, "sut", "mean_diameter"),
    )

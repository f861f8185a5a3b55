"""The mistakes that students make with a round section."""

from collections.abc import Iterator
from typing import Any

from calculations.engine.mistakes import Mistake, steps_named
from calculations.engine.stand_ins import Scaled
from calculations.engine.working import Working
from calculations.subjects.stress_life.mistakes import RADIUS_FOR_DIAMETER


def radius_in_the_stresses(inputs: dict[str, Any], own: Working) -> Iterator[Mistake]:
    """An area goes with the square of the diameter, and a section modulus with its cube."""
    sections = steps_named(own, "section")
    steps = {key: Scaled(1 / 4 if key.endswith("axial") else 1 / 8) for key in sections}
    yield Mistake("radius", RADIUS_FOR_DIAMETER, steps=steps)


def notch_mistakes(inputs: dict[str, Any], own: Working) -> Iterator[Mistake]:
    geometry = inputs["geometry"]
    if geometry.keys().isdisjoint(("diameter", "small_diameter")):
        return
    yield from radius_in_the_stresses(inputs, own)
    # Or in the size factor, with or without the stresses.
    halved = {
        f"geometry.{name}": size / 2
        for name, size in geometry.items()
        if name.endswith(("diameter", "radius", "bore")) and isinstance(size, int | float)
    }
    for kept in ((), ("section",)):
        steps = steps_named(own, "kt", "q", "kf", *kept)
        yield Mistake("radius", RADIUS_FOR_DIAMETER, inputs=halved, steps=steps)

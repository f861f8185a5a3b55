"""The mistakes that students make in a sum of damage."""

from collections.abc import Iterator
from typing import Any

from calculations.engine.mistakes import Mistake
from calculations.engine.working import Working
from calculations.subjects.damage.inputs import CORRECTIONS
from calculations.subjects.stress_life.mistakes import by_criterion, marin_factors_left_out
from notation.messages import _, say


def damage_mistakes(inputs: dict[str, Any], own: Working) -> Iterator[Mistake]:
    if inputs.get("kf", 1) != 1:
        text = _("It looks as if the notch factor was left out.")
        yield Mistake("no-notch", say(text), inputs={"kf": 1})
    yield from marin_factors_left_out(own)
    used = inputs.get("mean_correction", "none")
    if used == "none":
        return
    text = _("It looks as if the mean stress was left out.")
    yield Mistake("no-mean", say(text), inputs={"mean_correction": "none"})
    for method, name in CORRECTIONS.items():
        if method not in (used, "none"):
            yield Mistake("criterion", by_criterion(name), inputs={"mean_correction": method})

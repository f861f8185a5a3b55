"""The mistakes that students make with a stress intensity."""

import math
from collections.abc import Iterator
from typing import Any

from calculations.engine.mistakes import Mistake, steps_named
from calculations.engine.stand_ins import Scaled
from calculations.engine.working import Working
from notation.messages import _, say


def crack_mistakes(inputs: dict[str, Any], own: Working) -> Iterator[Mistake]:
    text = _("It looks as if the crack went into √(πa) in millimetres. K needs metres.")
    for key in steps_named(own, "k", "initial_k_range"):
        yield Mistake("unit", say(text), steps={key: Scaled(math.sqrt(1000))})

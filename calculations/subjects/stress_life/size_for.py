"""Asking for the size that gives a factor of safety."""

from typing import Annotated

from calculations.engine.fields import Choice, Inputs, Number, Part
from calculations.engine.layout import Group
from calculations.subjects.stress_life.service import CRITERIA
from notation.dimensions import SAFETY
from notation.messages import _

BY_YIELD = {"yield": _("Yield, by the peak stress"), "langer": _("Langer (yield)")}
TARGET = Number(_("Target factor of safety"), "n", SAFETY, at_least=0.1, at_most=100)


class SizeFor(Inputs):
    safety: Annotated[float, TARGET]
    criterion: Annotated[
        str | None,
        Choice(_("By"), CRITERIA | BY_YIELD, blank=_("Leading criterion")),
    ] = None


SIZE_FOR = Part(_("Sizing"), SizeFor)


def sizing_group(title: str, help: str) -> Group:
    return Group(title, "size_for.safety", "size_for.criterion", folded=True, help=help)

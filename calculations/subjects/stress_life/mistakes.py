"""The mistakes that students make in a stress-life check."""

from collections.abc import Iterator
from typing import Any

from calculations.engine.mistakes import Mistake, steps_named
from calculations.engine.stand_ins import Scaled
from calculations.engine.steps import Role
from calculations.engine.working import Working
from calculations.subjects.stress_life.life import LIFE_NAMES
from calculations.subjects.stress_life.service import CONVENTIONS, CRITERIA
from notation.messages import Message, Term, _, say

RADIUS_FOR_DIAMETER = say(_("It looks as if a radius was used where the diameter belongs."))
_MARIN_NAMES = {
    "surface": _("surface"),
    "size": _("size"),
    "load": _("load"),
    "temperature": _("temperature"),
    "reliability": _("reliability"),
    "other": _("other effects"),
}


def stress_life_mistakes(inputs: dict[str, Any], own: Working) -> Iterator[Mistake]:
    yield from marin_factors_left_out(own)
    yield from other_criteria(inputs, own)
    yield from _yield_for_ultimate(own)
    if diameter := inputs.get("diameter"):
        yield Mistake("radius", RADIUS_FOR_DIAMETER, inputs={"diameter": diameter / 2})
    for convention, name in CONVENTIONS.items():
        if convention != own.values.get("convention", convention):
            text = _("It looks as if the constants of another textbook were used: {name}.")
            yield Mistake("textbook", say(text, name=say(name)), inputs={"convention": convention})


def marin_factors_left_out(own: Working) -> Iterator[Mistake]:
    text = _("It looks as if the Marin factor for {name} was left out.")
    for key in own.keys_of(Role.MARIN_FACTOR):
        name = key.rpartition(".")[2]
        if name in _MARIN_NAMES and own.values[key] != 1:
            message = say(text, name=say(_MARIN_NAMES[name]))
            yield Mistake(f"marin-{name}", message, steps={key: 1.0})


def _yield_for_ultimate(own: Working) -> Iterator[Mistake]:
    message = say(_("It looks as if S_y was used where S_ut belongs."))
    for key, sut in steps_named(own, "sut").items():
        if sy := own.values.get(key.replace("sut", "sy")):
            # Everywhere; or with the surface factor, or the whole endurance limit, found rightly.
            for kept in ((), ("surface",), ("se",)):
                steps: dict[str, float | Scaled] = {key: Scaled(sy / sut)}
                steps |= steps_named(own, "kf", *kept)
                yield Mistake("sy-for-sut", message, steps=steps)


def other_criteria(inputs: dict[str, Any], own: Working) -> Iterator[Mistake]:
    """In a step that each criterion has its own of, or in the search for a size."""
    for key in own.roles:
        family, _dot, used = key.rpartition(".")
        for criterion, name in LIFE_NAMES.items() if used in LIFE_NAMES else ():
            value = own.values.get(f"{family}.{criterion}")
            if isinstance(value, Term) and criterion != used:
                yield Mistake("criterion", by_criterion(name), steps={key: value}, only_at=key)
    for criterion, name in CRITERIA.items() if inputs.get("size_for") else ():
        yield Mistake("criterion", by_criterion(name), inputs={"size_for.criterion": criterion})


def by_criterion(name: str) -> Message:
    return say(_("It looks as if another criterion was used: {name}."), name=say(name))

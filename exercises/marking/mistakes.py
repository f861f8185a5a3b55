"""The mistakes that students make, each as a change to the problem that reproduces it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from calculations.subjects.stress_life.life import LIFE_NAMES
from calculations.subjects.stress_life.service import CONVENTIONS, CRITERIA
from exercises.marking.answers import Answer
from notation.dimensions import CYCLES, FRACTION, System
from notation.messages import Message, Term, _, say
from notation.units import to_shown

_MARIN_NAMES = {
    "surface": _("surface"),
    "size": _("size"),
    "load": _("load"),
    "temperature": _("temperature"),
    "reliability": _("reliability"),
    "other": _("other effects"),
}
_UNIT_FACTORS = (1e3, 1e6, 1e9, math.sqrt(1e3), 25.4, 6.894757, 9.80665, 12)


@dataclass(frozen=True, eq=False)
class Mistake:
    """`inputs` replace those at their paths, and `steps` the values of steps."""

    kind: str
    message: Message
    inputs: dict[str, Any] = field(default_factory=dict)
    steps: dict[str, Term] = field(default_factory=dict)
    is_made_once: bool = False  # in the step that shows it, rather than from there on


def _changed(term: Term, value: float) -> Term:
    return Term(value, term.dimension, term.symbol)


def _named(values: dict[str, Any], *names: str) -> dict[str, Term]:
    return {
        key: value
        for key, value in values.items()
        if isinstance(value, Term)
        and not key.startswith("sections.")
        and set(key.split(".")) & set(names)
    }


def _each_and_all(steps: dict[str, Term]) -> list[dict[str, Term]]:
    singly = [{key: value} for key, value in steps.items()]
    return [steps, *singly] if len(steps) > 1 else singly


def likely_mistakes(inputs: dict[str, Any], values: dict[str, Any]) -> Iterator[Mistake]:
    """The commonest first. `values` are those of the student's own working so far."""
    yield from _notch_mistakes(values)
    yield from _range_mistakes(values)
    yield from _marin_mistakes(values)
    yield from _strength_mistakes(values)
    yield from _size_mistakes(inputs, values)
    yield from _rule_mistakes(inputs, values)


def _notch_mistakes(values: dict[str, Any]) -> Iterator[Mistake]:
    factors = _named(values, "kf")
    elastic = {key: values.get(key.replace("kf", "kt")) for key in factors}
    text = _("It looks as if K_t was used where K_f belongs. K_f = 1 + q·(K_t − 1).")
    for steps in _each_and_all({key: kt for key, kt in elastic.items() if kt}):
        yield Mistake("kt-for-kf", say(text), steps=steps)
    if factors:
        ones = {key: _changed(kf, 1) for key, kf in factors.items()}
        yield Mistake(
            "no-notch", say(_("It looks as if the notch factor was left out.")), steps=ones
        )
    for key, factor in _named(values, "curvature_factor", "factor", "initial_factor").items():
        text = (
            _("It looks as if the curvature factor was left out.")
            if "curvature" in key
            else _("It looks as if the geometry factor was left out.")
        )
        yield Mistake("no-factor", say(text), steps={key: _changed(factor, 1)})


def _range_mistakes(values: dict[str, Any]) -> Iterator[Mistake]:
    text = _("It looks as if the range was used for the amplitude, which is half of it.")
    amplitudes = _named(values, "amplitude", "stress_amplitude", "force_amplitude")
    for key, amplitude in amplitudes.items():
        if amplitude and "zimmerli" not in key:
            yield Mistake("range", say(text), steps={key: _changed(amplitude, 2 * amplitude)})
    if span := values.get("stress_range"):
        text = _("It looks as if the amplitude was used where the range belongs.")
        yield Mistake("amplitude", say(text), steps={"stress_range": _changed(span, span / 2)})


def _marin_mistakes(values: dict[str, Any]) -> Iterator[Mistake]:
    for key, factor in _named(values, "marin").items():
        if abs(factor - 1) > 0.005:
            name = key.rpartition(".")[2]
            text = _("It looks as if the Marin factor for {name} was left out.")
            message = say(text, name=say(_MARIN_NAMES[name]))
            yield Mistake(f"marin-{name}", message, steps={key: _changed(factor, 1)})


def _strength_mistakes(values: dict[str, Any]) -> Iterator[Mistake]:
    message = say(_("It looks as if S_y was used where S_ut belongs."))
    for key in _named(values, "sut"):
        if sy := values.get(key.replace("sut", "sy")):
            # Everywhere; or with the surface factor, or the whole endurance limit, found rightly.
            for kept in ((), ("surface",), ("se",)):
                steps = _named(values, "kf", *kept) | {key: _changed(values[key], sy)}
                yield Mistake("sy-for-sut", message, steps=steps)


def _size_mistakes(inputs: dict[str, Any], values: dict[str, Any]) -> Iterator[Mistake]:
    message = say(_("It looks as if a radius was used where the diameter belongs."))
    sections, geometry = _named(values, "section"), inputs.get("geometry", {})
    if sections and ("segments" in inputs or {"diameter", "small_diameter"} & set(geometry)):
        steps = {k: _changed(v, v / (4 if k.endswith("axial") else 8)) for k, v in sections.items()}
        yield Mistake("radius", message, steps=steps)
        # Or in the size factor, with or without the stresses.
        halved = {
            f"geometry.{name}": size / 2 for name, size in geometry.items() if _is_size(name, size)
        }
        for kept in ((), ("section",)) if halved else ():
            yield Mistake("radius", message, halved, _named(values, "kt", "q", "kf", *kept))
    for path in ("diameter", "wire_diameter"):
        if size := inputs.get(path):
            yield Mistake(
                "radius", message, {path: size / 2}, _named(values, "sut", "mean_diameter")
            )
    if (outer := inputs.get("outer_diameter")) and "mean_diameter" in values:
        text = _("It looks as if the outer diameter of the coil was used for the mean one.")
        steps = {"mean_diameter": _changed(values["mean_diameter"], outer)}
        yield Mistake("outer-diameter", say(text), steps=steps)
    for key, k in _named(values, "k", "initial_k_range").items():
        text = _("It looks as if the crack went into √(πa) in millimetres. K needs metres.")
        yield Mistake("unit", say(text), steps={key: _changed(k, k * math.sqrt(1000))})


def _is_size(name: str, value: Any) -> bool:
    return name.endswith(("diameter", "radius", "bore")) and isinstance(value, int | float)


def _rule_mistakes(inputs: dict[str, Any], values: dict[str, Any]) -> Iterator[Mistake]:
    if inputs.get("size_for"):
        for criterion, name in CRITERIA.items():
            yield Mistake("criterion", _by_criterion(name), {"size_for.criterion": criterion})
    for convention, name in CONVENTIONS.items() if "convention" in values else ():
        if convention != values["convention"]:
            text = _("It looks as if the constants of another textbook were used: {name}.")
            yield Mistake("textbook", say(text, name=say(name)), {"convention": convention})


def _by_criterion(name: str) -> Message:
    return say(_("It looks as if another criterion was used: {name}."), name=say(name))


def other_criteria(key: str, values: dict[str, Any]) -> Iterator[tuple[Mistake, float]]:
    """Each with what it gives for this step."""
    family, _dot, own = key.rpartition(".")
    for criterion, name in LIFE_NAMES.items() if own in LIFE_NAMES else ():
        if isinstance(value := values.get(f"{family}.{criterion}"), Term) and criterion != own:
            yield Mistake("criterion", _by_criterion(name), is_made_once=True), value


def unit_slips(answer: Answer, right: Term, system: System) -> Iterator[tuple[Mistake, float]]:
    """Each with the value that the answer would have been read as."""
    dimension = right.dimension
    other: System = "si" if system == "us" else "us"
    if answer.number and dimension.si != dimension.us:
        text = _("The number is right in {right}, but it was read in another unit. Type its unit.")
        in_other = to_shown(right, dimension, other)
        message = say(text, right=dimension.unit(other))
        yield Mistake("unit", message, is_made_once=True), answer.value * in_other / answer.number
    message = say(_("It looks like a slip of units: check each one, and their powers of ten."))
    # A life can be wrong by any factor, so only a thousandfold says anything.
    factors = (
        (1e3, 1e6) if dimension is CYCLES else _UNIT_FACTORS + (100,) * (dimension is FRACTION)
    )
    for factor in factors:
        for value in (right * factor, right / factor):
            yield Mistake("unit", message, is_made_once=True), value

"""The mistakes that follow from steps' roles, in any calculator. A subject adds its own."""

import math
from collections.abc import Iterator

from calculations.engine.mistakes import Mistake
from calculations.engine.stand_ins import Scaled
from calculations.engine.steps import Role
from calculations.engine.working import Working
from exercises.marking.answers import Answer
from exercises.marking.reworking import Reworking
from notation.dimensions import CYCLES, FRACTION, Dimension, System
from notation.messages import _, say
from notation.units import to_shown

UNIT = "unit"
_UNIT_FACTORS = (1e3, 1e6, 1e9, math.sqrt(1e3), 25.4, 6.894757, 9.80665, 12)
_LEFT_OUT = {
    Role.CURVATURE_FACTOR: _("It looks as if the curvature factor was left out."),
    Role.GEOMETRY_FACTOR: _("It looks as if the geometry factor was left out."),
}


def likely_mistakes(problem: Reworking, own: Working) -> Iterator[Mistake]:
    """The commonest first. `own` is the student's working so far."""
    yield from _notch_mistakes(problem, own)
    for role, text in _LEFT_OUT.items():
        for key in own.keys_of(role):
            yield Mistake("no-factor", say(text), steps={key: 1.0})
    text = _("It looks as if the range was used for the amplitude, which is half of it.")
    for key in own.keys_of(Role.AMPLITUDE):
        if own.values[key]:
            yield Mistake("range", say(text), steps={key: Scaled(2)})
    text = _("It looks as if the amplitude was used where the range belongs.")
    for key in own.keys_of(Role.RANGE):
        yield Mistake("amplitude", say(text), steps={key: Scaled(0.5)})
    for of_subject in problem.definition.solver.mistakes:
        yield from of_subject(problem.inputs, own)


def _notch_mistakes(problem: Reworking, own: Working) -> Iterator[Mistake]:
    factors = own.keys_of(Role.NOTCH_FACTOR)
    elastic = {
        key: own.values[source]
        for key in factors
        for source in problem.dependence.uses.get(key, {}).values()
        if own.roles.get(source) is Role.STRESS_CONCENTRATION
    }
    message = say(_("It looks as if K_t was used where K_f belongs. K_f = 1 + q·(K_t − 1)."))
    if len(elastic) > 1:
        yield Mistake("kt-for-kf", message, steps=elastic)
    for key, kt in elastic.items():
        yield Mistake("kt-for-kf", message, steps={key: kt})
    if factors:
        message = say(_("It looks as if the notch factor was left out."))
        yield Mistake("no-notch", message, steps=dict.fromkeys(factors, 1.0))


def unit_slips(
    answer: Answer, own: float, dimension: Dimension, system: System
) -> Iterator[tuple[Mistake, float]]:
    """Each with the value that the answer would have been read as."""
    other: System = "si" if system == "us" else "us"
    if answer.number and dimension.si != dimension.us:
        text = _("The number is right in {right}, but it was read in another unit. Type its unit.")
        in_other = to_shown(own, dimension, other)
        mistake = Mistake(UNIT, say(text, right=dimension.unit(other)))
        yield mistake, answer.value * in_other / answer.number
    message = say(_("It looks like a slip of units: check each one, and their powers of ten."))
    # A life can be wrong by any factor, so only a thousandfold says anything.
    factors = (
        (1e3, 1e6) if dimension is CYCLES else _UNIT_FACTORS + (100,) * (dimension is FRACTION)
    )
    for factor in factors:
        for value in (own * factor, own / factor):
            yield Mistake(UNIT, message), value

"""Second opinions that check the same part under its loads read another way."""

from collections.abc import Callable, Mapping

from calculations.engine.failures import Failure
from calculations.engine.opinions import take_opinion
from calculations.engine.stand_ins import GivenValue
from calculations.engine.working import Working
from notation.messages import Message, RefusalError, _, say

TURNING = say(_("Turning reverses the whole moment, mean and all, unless it turns with the part."))
TURNING_GIST = _("But if turning reverses the whole moment, n = {n}.")

# Steps that describe the part and its metal, and so hold under any load.
_OF_THE_PART = (
    *("sut", "sy", "ssu", "ssy", "strength_ratio", "sut_at_temperature", "sy_at_temperature"),
    *("kt", "q", "kf", "neuber_constant", "section", "area_95", "equivalent_diameter"),
    *("se", "se_prime", "se_prime_in_air", "marin", "f", "sn", "modulus", "density"),
)


def given_of_the_part(work: Working) -> dict[str, GivenValue]:
    return {
        key: value for key, value in work.given.items() if key.partition(".")[0] in _OF_THE_PART
    }


def check_another_way(
    work: Working,
    name: str,
    check: Callable[[Working], object],
    *,
    why: Message,
    gist: str,
    about: str,
    failure: Failure | None = None,
    given: Mapping[str, GivenValue] | None = None,
) -> None:
    if work.is_lenient:
        return  # a student is not asked for second opinions
    other = work.scratch(given_of_the_part(work) if given is None else given)
    try:
        check(other)
    except RefusalError as refusal:
        # Values that were given for the loads as entered may not suit these.
        text = _("{why} That could not be worked out: {reason}")
        reason = say(text, why=why, reason=refusal.message)
        work.findings.leave_out(failure or Failure.FATIGUE, reason)
    else:
        take_opinion(work, name, other, why=why, gist=gist, about=about, failure=failure)

"""The ways in which a cracked part fails under one load, as fracture and growth record them."""

from dataclasses import dataclass

from calculations.engine.failures import Failure
from calculations.engine.report import Level
from calculations.engine.working import Working
from calculations.subjects.cracks import shapes
from notation.dimensions import SAFETY
from notation.messages import Message, Term, _, say


@dataclass(frozen=True, kw_only=True)
class Way:
    """What is said when its check holds, when it does not, and when it comes before fracture."""

    failure: Failure
    met: str
    short: str
    comes_first: str = ""
    if_short: Level = "unsafe"


FRACTURE = Way(
    failure=Failure.FRACTURE,
    met=_("The part does not fracture: n = {n}."),
    short=_("The crack is critical: n = {n}."),
)
YIELD = Way(
    failure=Failure.YIELD,
    met=_("The remaining section does not yield: n = {n}."),
    short=_("The remaining section yields: n = {n}."),
    comes_first=_("The section yields first, at {stress}."),
)
COLLAPSE = Way(
    failure=Failure.YIELD,
    met=_("The remaining section does not collapse as a plastic hinge: n = {n}."),
    short=_("The remaining section yields right through, and collapses: n = {n}."),
    comes_first=_("The section yields right through and collapses first, at {stress}."),
)
RUPTURE = Way(
    failure=Failure.RUPTURE,
    met=_("The remaining section does not break: n = {n}."),
    short=_("The remaining section breaks on the first load: n = {n}."),
    comes_first=_("The section breaks first, at {stress}."),
)
# A ductile section in bending outlasts its outer fibre, so these two are cautions.
FIBRE_YIELD = Way(
    failure=Failure.YIELD,
    met=_("The outer fibre of the remaining section does not yield: n = {n}."),
    short=_("The outer fibre of the remaining section yields: n = {n}."),
    comes_first=_("The outer fibre yields first, at {stress}."),
    if_short="caution",
)
FIBRE_RUPTURE = Way(
    failure=Failure.RUPTURE,
    met=_("The elastic stress on the remaining section stays under S_ut: n = {n}."),
    short=_("The elastic stress on the remaining section passes S_ut: n = {n}."),
    comes_first=_("The elastic stress on the remaining section reaches S_ut first, at {stress}."),
    if_short="caution",
)
# A crack that was grown or solved to its critical size has failed, however n was rounded.
_JUST_OVER_ONE = 1 + 1e-6


def full_yield(shape: shapes.Cracked) -> Way:
    return COLLAPSE if shape.forms_hinge else YIELD


def check_margin(
    work: Working, way: Way, margin: float, *, about: str, place: Message | None = None
) -> None:
    n, holds = Term(margin, SAFETY), margin > _JUST_OVER_ONE
    finding = say(way.met if holds else way.short, n=n)
    work.findings.check(
        way.failure, n, finding, about=about, place=place, holds=holds, if_short=way.if_short
    )
    if not holds and way.if_short == "caution":
        work.warn(about, way.short, n=n)

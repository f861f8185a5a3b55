"""What a working finds as it goes: checks, doubts and remarks. `verdicts` weighs them."""

from dataclasses import dataclass, field, replace

from calculations.engine.failures import Failure
from calculations.engine.report import Caution, Check, Level, Unchecked
from notation.dimensions import SAFETY
from notation.messages import Message, Term, _, as_message, say

# A size that was sought for a factor of 2 may give 1.9999999.
_ROUNDING = 1e-6


@dataclass
class Findings:
    required_safety: float = 1.0
    checks: list[Check] = field(default_factory=list)  # the first answers the calculator's question
    unchecked: list[Unchecked] = field(default_factory=list)
    warnings: list[Caution] = field(default_factory=list)
    answer: Message | None = None
    remarks: list[Message] = field(default_factory=list)

    def check(
        self,
        failure: Failure,
        margin: Term | None,
        finding: Message,
        *,
        about: str = "",
        place: Message | None = None,
        holds: bool | None = None,
        if_short: Level = "unsafe",
        if_met: Level = "safe",
    ) -> None:
        """Record a way to fail, with a sentence that can stand as the headline.

        `margin` is what the part can bear over what it does, and `about` the step that it rests
        on. It holds from 1 up, unless `holds` says otherwise. A margin of the dimension SAFETY
        is a factor of safety, and must reach the required one too.
        """
        if holds is None:
            assert margin is not None, "a check has a margin, or says whether it holds"
            holds = margin >= 1 - _ROUNDING
        level = if_met if holds else if_short
        if holds and self._is_under_required(margin):
            level, text = "caution", _("{finding} That is under the required {required}.")
            finding = say(text, finding=finding, required=Term(self.required_safety, SAFETY))
        self.checks.append(Check(failure, level, finding, margin, about, place))

    def second_opinion(
        self,
        failure: Failure,
        margin: Term | None,
        finding: Message,
        *,
        about: str = "",
        place: Message | None = None,
        holds: bool | None = None,
        gist: Message | None = None,
    ) -> None:
        """What better physics makes of a check. `finding` says by how much it differs, and why.

        It becomes a doubt only if it falls short, and by more than the checks themselves do.
        `holds` settles the first of these, whatever the margin and the required factor.
        """
        if holds is None:
            assert margin is not None, "an opinion has a margin, or says whether it holds"
            holds = margin >= 1 - _ROUNDING and not self._is_under_required(margin)
        if gist is None and margin is not None and margin.dimension is SAFETY:
            gist = say(_("But a second opinion gives n = {n}."), n=margin)
        level: Level = "safe" if holds else "caution"
        self.checks.append(
            Check(failure, level, finding, margin, about, place, is_second_opinion=True, gist=gist)
        )

    def leave_out(self, failure: Failure, reason: str | Message) -> None:
        """A check that was not made. Where that is a doubt, use `Working.cannot_check`."""
        unchecked = Unchecked(failure, as_message(reason))
        if unchecked not in self.unchecked:
            self.unchecked.append(unchecked)

    def conclude(self, answer: Message, *remarks: Message) -> None:
        """What was sought, such as a size or a fitted constant. It opens the headline."""
        self.answer = answer
        self.remarks += remarks

    def remark(self, text: str | Message) -> None:
        """A sentence to stand under the headline, which has no bearing on the level."""
        if as_message(text) not in self.remarks:
            self.remarks.append(as_message(text))

    def add_warning(self, caution: Caution) -> None:
        """Each is said once, with the greater of its weights."""
        for number, known in enumerate(self.warnings):
            if known.message == caution.message:
                if caution.is_decisive and not known.is_decisive:
                    self.warnings[number] = replace(caution, about=known.about)
                return
        self.warnings.append(caution)

    def _is_under_required(self, margin: Term | None) -> bool:
        is_factor = margin is not None and margin.dimension is SAFETY
        return is_factor and (margin or 0) < self.required_safety * (1 - _ROUNDING)

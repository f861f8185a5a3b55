"""The editor's rows for the steps that are asked, their order, and carrying forward."""

from django.http import QueryDict
from django.utils.translation import gettext, override

from exercises.authoring.rows import Row, one_line
from exercises.problem.definition import LANGUAGES, MOST_LABEL, Carrying, Question
from exercises.problem.solving import Askable
from notation.dimensions import System
from notation.formatting import decimal_mark, format_for_typing
from notation.messages import RefusalError, _
from notation.numbers import read_number
from notation.text import html, html_symbols, plain

_LONGEST_NUMBER = 30


class QuestionRow(Row):
    """`error` is about its points and tolerance, and `name_error` about its names."""

    def __init__(self, step: Askable, asked: Question | None, system: System) -> None:
        question = asked or step.question()
        boxes = {
            "asked": asked is not None,
            "points": format_for_typing(question.points),
            "tolerance": _per_cent(question.tolerance),
        }
        names = dict.fromkeys(LANGUAGES, "") | question.labels
        about = {
            "heading": html(step.heading, system),
            "label": html(step.label, system),
            "symbol": html_symbols(step.value.symbol),
            "value": html(step.value, system),
        }
        super().__init__(f"ask.{step.key}", boxes | names, about)
        self.key, self.name_error = step.key, ""
        self._step, self._system = step, system

    @property
    def names(self) -> list[tuple[str, str, str]]:
        """Each language, with the instructor's name for the step and the calculator's."""
        found = []
        for language in LANGUAGES:
            with override(language):
                usual = plain(self._step.label, self._system)
            found.append((language, self.boxes[language], usual))
        return found

    @property
    def is_unused(self) -> bool:
        return not any(self.boxes[name] for name in ("asked", *LANGUAGES))

    def read(self) -> Question | None:
        """None if a name is refused. Raises RefusalError for its numbers."""
        labels = {code: name for code in LANGUAGES if (name := one_line(self.boxes[code]))}
        if any(len(name) > MOST_LABEL for name in labels.values()):
            self.name_error = gettext("A name holds up to 150 characters.")
        refusal = RefusalError(
            "", _("Give from 0 to 1000 points, and a tolerance from 0.01 to 50 %.")
        )
        points = _number(self.boxes["points"], "", refusal)
        percent = _number(self.boxes["tolerance"], "%", refusal)
        if not (0 <= points <= 1000 and 0.01 <= percent <= 50):
            raise refusal
        if self.name_error:
            return None
        tolerance = round(percent / 100, 8)
        return Question.model_validate(
            {"key": self.key, "points": points, "tolerance": tolerance, "labels": labels}
        )


def in_order(worked: list[str], chosen: list[str]) -> list[str]:
    """All of `worked`, as `chosen` orders them. The others keep by their neighbour in the working.

    >>> "".join(in_order(list("abcde"), list("dxb")))
    'adebc'
    """
    followers: dict[str, list[str]] = {key: [] for key in ("", *chosen)}
    leader = ""
    for key in worked:
        leader = key if key in followers else leader
        followers[leader].append(key)
    return [key for keys in followers.values() for key in keys]


class CarryingRow(Row):
    """The shares of `Carrying`, in per cent."""

    def __init__(self, carrying: Carrying) -> None:
        super().__init__("carry", {name: _per_cent(share) for name, share in carrying})

    def take(self, typed: QueryDict) -> None:
        """A page that was opened before these boxes existed leaves the rule as it is."""
        if any(f"{self.prefix}:{name}" in typed for name in self.boxes):
            super().take(typed)

    def read(self) -> Carrying:
        """Raises RefusalError."""
        refusal = RefusalError("", _("Give each share as a number from 0 to 100."))
        shares = [_number(text, "%", refusal) / 100 for text in self.boxes.values()]
        if not all(0 <= share <= 1 for share in shares):
            raise refusal
        if shares != sorted(shares, reverse=True):
            raise RefusalError("", _("More slips cannot earn a larger share than fewer slips."))
        return Carrying(
            **{name: round(share, 12) for name, share in zip(self.boxes, shares, strict=True)}
        )


def _per_cent(share: float) -> str:
    return format_for_typing(100 * share, 1e-9)


def _number(text: str, unit: str, refusal: RefusalError) -> float:
    if not text.strip() or len(text) > _LONGEST_NUMBER:
        raise refusal
    reading = read_number(text, decimal_mark())
    if reading.rest not in ("", unit):
        raise refusal
    return reading.value

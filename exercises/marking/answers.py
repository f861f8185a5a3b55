"""Reading what a student types: the number in it, and what people write around a number.

Only what is known to leave the number's meaning alone is passed over, and the rest is refused. The
right answer plays no part, so a refusal hints at nothing.
"""

import math
import re
from dataclasses import dataclass
from typing import Any

from calculations.engine.steps import Role
from exercises.marking import quantities
from exercises.marking.quantities import NOT_FINITE, ONE_NUMBER
from notation.dimensions import CYCLES, NUMBER, SAFETY, Dimension, System
from notation.messages import RefusalError, _

LONGEST_ANSWER = 90  # under what a box keeps, so that a text cut short is never read
_ENDLESS = 1e6  # cycles: the least that any textbook calls an infinite life
_AGREEMENT = 0.01  # between two ways of giving one value

_SIGNS = str.maketrans(
    dict.fromkeys("−–‐‑", "-") | dict.fromkeys("≈≃≅∼~→⇒:", "=") | dict.fromkeys("≥⩾", ">")
) | str.maketrans("≤⩽[]", "<<()")
_FRACTIONS = str.maketrans(
    {"¼": "1/4", "½": "1/2", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
)
_ROUGHLY = r"approx(?:imately)?|aprox(?:imadamente)?"
_VERDICT = (
    r"(?:(?:so|it|is|will|does|not|no|es|s[ií]|por tanto) )*"
    r"(?:fails?|failure|(?:un)?safe|ok|yields?|falla|fallar[aá]|(?:in)?segur[oa]|cumple|fluye)"
    r"(?: (?:by|in|por|a) fatig(?:ue|a))?|finite(?: life)?|(?:vida )?finita"
)
_METHOD = r"(?:by |por |según )?(?:goodman|gerber|soderberg|morrow|langer|miner)"
_PASS = "day|d[ií]a|block|bloque|pass|pasada|repeat|repetici[oó]n"
_REMARK = re.compile(
    rf"(?:[ ,;=]|(?<= )- |\()+(?:{_ROUGHLY}|{_VERDICT}|{_METHOD})[.!]?\)?$", re.IGNORECASE
)
# Such as "(n > 1)" or "(<1)", after a life or a factor of safety.
_AGAINST_ONE = re.compile(r"(?i)(?: ?\(|[,;] )(?:(?:n|n_?f|fs) ?[<>] ?1\)?|[<>] ?1\))\.?$")
_INFINITE = re.compile(
    r"(?:N |(?:the |la )?(?:life|vida) (?:is |es )?|ciclos )?"
    r"\+?(?:∞|inf\.?|infinit(?:[ey]|[oa]s?)|unlimited|ilimitada)(?: life| cycles| ciclos)?",
    re.IGNORECASE,
)
_MORE_THAN = re.compile(
    r"\b(?:(?:more|greater) than|over|m[aá]s de|(?:mayor|superior) (?:que|a|de)) ", re.IGNORECASE
)
# Such as "σa", "S'e", "N1", "da/dN" or "factor of safety"; but not "log N", "1/n", "d³" or "not".
_NAME = re.compile(
    r"(?!(?i:log|ln|sqrt|.*\b(?:not?|than|under|below|least|most|menos|menor|hasta)(?: |$)))"
    r"(?=[^\W\d])(?:[^\W\d²³]\d{0,2}|[ '′’,./()*·-])+"
)
_FORMULA = re.compile(r"(?!.*(?:[;<>!]|, |[\w)][ ,]+[^\W\dx]\S*$)).*\S ?[-+*/×·x^(].*")
_ARITHMETIC = re.compile(r"[-+*/×·x^()\d., eE]+")


@dataclass(frozen=True)
class Answer:
    """`number` is as typed, and `value` is in the inside unit."""

    text: str
    number: float
    value: float

    def stored(self) -> dict[str, Any]:
        if self.value == math.inf:
            return {"text": self.text, "number": None, "value": None}
        return {"text": self.text, "number": self.number, "value": self.value}

    @classmethod
    def load(cls, stored: dict[str, Any]) -> "Answer":
        if stored["value"] is None:
            return cls(stored["text"], math.inf, math.inf)
        return cls(stored["text"], stored["number"], stored["value"])


def read_answer(
    text: str,
    dimension: Dimension,
    system: System,
    *,
    bare_unit: str | None = None,
    role: Role | None = None,
) -> Answer:
    """A bare number is in `bare_unit`, or else in the course's unit. Raises RefusalError.

    >>> [read_answer("1,805", kind, "si").value for kind in (NUMBER, CYCLES)]
    [1.805, 1805.0]
    >>> read_answer("n = 175/196 ≈ 0.893 (fails)", SAFETY, "si").value
    0.893
    """
    text = " ".join(text.split())
    if len(text) > LONGEST_ANSWER:
        raise RefusalError("", ONE_NUMBER)
    unit = dimension.unit(system) if bare_unit is None else bare_unit
    box = _Box(dimension, unit, is_life=role is Role.LIFE)
    *before, last = _sides(_as_its_role_allows(_without_remarks(_respelt(text), dimension), role))
    answer = Answer(text, *box.read(last))
    for place, side in enumerate(before):
        box.check_lead_in(side, answer, is_first=place == 0)
    return answer


def _respelt(text: str) -> str:
    """With "=" for whatever leads to a result, and ">" or "<" for any bound."""
    text = re.sub(r"-+>|=>(?! ?\d)", "=", text.translate(_SIGNS))
    text = _MORE_THAN.sub(">", re.sub(r"([<>])[=>]", r"\1", text))
    text = quantities.with_plain_powers(text)
    text = re.sub(r"(?<=\d) ?(?=[¼-¾⅛-⅞])", " ", text).translate(_FRACTIONS)
    text = _AGAINST_ONE.sub("", text)
    text = re.sub(r" ?\((>[^()]+)\)", r"=\1", text)  # "infinite (>10^6)"
    return re.sub(rf"(?i)(>.+)[,;] ({_INFINITE.pattern})", r"\1=\2", text)


def _without_remarks(text: str, dimension: Dimension) -> str:
    text = re.sub(rf"(?i)(^|=|\s)(?:{_ROUGHLY})\.? ?(?=[-+=]?\d)", r"\1=", text)
    while (shorter := _REMARK.sub("", text.rstrip(" .…"))) != text:
        text = shorter
    if dimension in (SAFETY, NUMBER):  # "0.893 < 1"
        text = re.sub(r"((?:^|=) ?[\d.,]+) ?[<>] ?1$", r"\1", text)
    return text


def _as_its_role_allows(text: str, role: Role | None) -> str:
    if role is Role.REQUIRED_SIZE:  # "d ≥ 38.6" gives the least diameter
        return text.replace(">", "=")
    if role is Role.AMPLITUDE:  # "±169"
        return re.sub(r"(^|=) ?(?:±|\+/?-) ?", r"\1", text)
    if role is Role.DAMAGE:  # of one pass of the programme
        return re.sub(rf"(?i)(?: ?/ ?| per | por | al )(?:{_PASS})$", "", text)
    return text


def _sides(text: str) -> list[str]:
    """Of each equals sign. A bound starts a side too, as in "N > 10^6"."""
    *before, last = (side.strip() for side in re.split(r"=|(?=[<>])", text))
    return [*filter(None, before), last]


@dataclass(frozen=True)
class _Box:
    """Where the answer was typed."""

    dimension: Dimension
    bare_unit: str
    is_life: bool

    def read(self, side: str) -> tuple[float, float]:
        """The number as typed, and its value. Brackets after it hold its unit, or say it again."""
        if bracketed := re.fullmatch(r"([^(]+?) ?\((.+)\)", side):
            main, aside = bracketed.groups()
            if re.match(r"[-+]?[\d.,]", aside) or _INFINITE.fullmatch(aside):
                number, value = self._one(main)
                _require_agreement(value, self._one(aside)[1])
                return number, value
            if main[-1].isdecimal():
                return self._one(f"{main} {aside}")
        return self._one(side)

    def _one(self, side: str) -> tuple[float, float]:
        if _INFINITE.fullmatch(side):
            return math.inf, math.inf
        if side.startswith((">", "<")) or side.endswith("+"):
            return self._bound(side)
        if not side:
            raise RefusalError("", NOT_FINITE)
        return quantities.read_quantity(side, self.dimension, self.bare_unit, is_life=self.is_life)

    def _bound(self, side: str) -> tuple[float, float]:
        """Only "more than a million cycles", or a round number above, says anything definite."""
        if self.dimension in (CYCLES, NUMBER) and not side.startswith("<"):
            _number, cycles = quantities.read_quantity(side.strip(">+ "), CYCLES, "")
            if cycles >= _ENDLESS and cycles == float(f"{cycles:.0e}"):
                return math.inf, math.inf
        if self.dimension is CYCLES:
            raise RefusalError("", _("Give the life itself, not a bound; or write “infinite”."))
        raise RefusalError("", _("Give the value itself, not a bound."))

    def check_lead_in(self, side: str, answer: Answer, *, is_first: bool) -> None:
        """What stands before the result must be its name, its working, or the same value."""
        if _NAME.fullmatch(side) and not _INFINITE.fullmatch(side):
            self._check_name(side)
            return
        try:
            value = None if quantities.is_quotient(side) else self.read(side)[1]
        except RefusalError:
            value = None
        if value is not None:
            _require_agreement(answer.value, value)
        elif not (
            math.isfinite(answer.value)
            and _FORMULA.fullmatch(side)
            and (not is_first or _ARITHMETIC.fullmatch(side))
        ):
            raise RefusalError("", ONE_NUMBER)

    def _check_name(self, name: str) -> None:
        for gap in re.finditer(r"[ (/,]+", name):
            ending = name[gap.end() :].rstrip(")")
            if ending and quantities.is_unit(ending, self.dimension):
                raise RefusalError("", _("Write the unit after the number."))


def _require_agreement(first: float, second: float) -> None:
    if not math.isclose(first, second, rel_tol=_AGREEMENT):
        raise RefusalError("", ONE_NUMBER)

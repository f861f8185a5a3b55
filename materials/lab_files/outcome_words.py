"""What a remark says of how a test ended."""

import re
from dataclasses import dataclass
from functools import lru_cache

from materials.readers import vocabulary
from materials.readers.wording import Word, listed, mentions, words_in

_NEGATIONS = listed(vocabulary.NEGATIONS)
_STOPPED = listed(vocabulary.STOPPED)
_RESUMED = listed(vocabulary.RESUMED)
_BETWEEN = listed(vocabulary.AFTER_A_NEGATION)
_OF_EQUIPMENT = listed(vocabulary.EQUIPMENT)
_NOT_SEEN = re.compile(
    r"(?i)\s*(?:[:=?]\s*(?:no|none|nein|non)|not (?:observed|found|reached))\W*$"
)
_FIGURES = re.compile(r"\d+")
_CLAUSE_END = re.compile(r"[;:,()!?–—]|\.(?!\w)|\s-+\s")


@dataclass(frozen=True)
class Saying:
    """`outright` holds True for a run-out and False for a break; `hints` likewise, for less."""

    outright: frozenset[bool] = frozenset()
    hints: frozenset[bool] = frozenset()

    @property
    def is_runout(self) -> bool | None:
        """None if it says neither, or both."""
        said = self.outright or self.hints
        return min(said) if len(said) == 1 else None


def saying_of(remark: str) -> Saying:
    """A negation holds within its clause only.

    >>> [saying_of(text).is_runout for text in ("didn't fail", "no crack found; broke at the grip")]
    [True, False]
    """
    return _saying_of(_FIGURES.sub("0", remark[:500]))  # so that remarks repeat, and are cached


@lru_cache(maxsize=4096)
def _saying_of(remark: str) -> Saying:
    if denied := _NOT_SEEN.search(remark):
        *earlier, last = _CLAUSE_END.split(remark[: denied.start()])
        remark = ";".join([*earlier, f"no {last}"])
    outright, hints = set(), set()
    for clause in _CLAUSE_END.split(remark):
        words = words_in(clause)
        for place, word in enumerate(words):
            before = [w.text for w in words[:place] if w.text not in _BETWEEN | {word.text}]
            is_negated = bool(before) and before[-1] in _NEGATIONS
            if (is_runout := _names_an_outcome(word)) is not None:
                if _OF_EQUIPMENT.isdisjoint(before[-1:]):
                    outright.add(is_runout != is_negated)
            elif word.text in _STOPPED and not is_negated:
                hints.add(True)
            elif "crack" in word.senses and len(word.text) > 2:
                hints.add(is_negated)
            elif "origin" in word.senses:
                hints.add(False)
    if mentions(remark, _RESUMED):
        hints.discard(True)
    return Saying(frozenset(outright), frozenset(hints))


def _names_an_outcome(word: Word) -> bool | None:
    if word.senses & {"runout", "censored"}:
        return True
    is_a_symbol = len(word.text.replace(" ", "")) < 3  # as "Nf" is
    return False if word.senses & {"broke", "fracture"} and not is_a_symbol else None

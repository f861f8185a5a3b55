"""Which column a heading names, in what unit, and which of its words are left over."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from materials.readers.columns import Column, bare_unit
from materials.readers.wording import FILLERS, spelt, terms_in, words_in
from notation.messages import RefusalError
from notation.text import plain_symbols
from notation.units.listed import KINDS, listed_size

LONGEST_HEADING = 200
# A condition within a heading or a title, as in "Smax (R = 0.1)".
_OF_A_RADIUS = r"(?<![Ff]illet )(?<![Rr]adius )(?<![Nn]otch )(?<![Rr]adio )"
CONDITION = re.compile(
    _OF_A_RADIUS + r"\b(R|K_?[tT])\s*=\s*([+\-−–]?\s?\d*[.,]?\d+)(?![\w/]|[.,]\d| ?(?:mm|in)\b)"
)

_BRACKETED = re.compile(r"[(\[{<]((?:[^()\[\]{}<>]|\([^()]*\))*)[)\]}>]")
_GAP = re.compile(r"\s*[,;:/]\s*|[\s_]+|(?<=\w)(?=[%×*])")
_LIKE_A_FACTOR = re.compile(r"10+|1e\d+")
_OTHER_UNITS = frozenset(["s", "sec", "ms", "min", "h", "v", "mv", "-"])
_LONGEST_UNIT = 4  # pieces


class Fit(IntEnum):
    NONE = 0
    DOUBTFUL = 1  # some of its words were not understood
    WRONG_UNIT = 2
    KNOWN = 3
    EXACT = 4  # the column's own label or key


@dataclass(frozen=True)
class Match:
    fit: Fit
    unit: str = ""
    leftovers: tuple[str, ...] = ()


_NO_MATCH = Match(Fit.NONE)


def best_matches(headings: Sequence[str], columns: Sequence[Column]) -> dict[str, dict[int, Match]]:
    """For each column, the headings that name it best, by their place."""
    best: dict[str, dict[int, Match]] = {}
    for index, heading in enumerate(headings):
        if not 0 < len(heading) <= LONGEST_HEADING:
            continue
        column = max(columns, key=lambda column: match_heading(heading, column).fit)
        match, rivals = match_heading(heading, column), best.get(column.key, {})
        to_beat = fit_of(rivals)
        if match.fit > to_beat:
            best[column.key] = {index: match}
        elif match.fit and match.fit == to_beat:
            rivals[index] = match
    return best


def fit_of(named: dict[int, Match]) -> Fit:
    return max((match.fit for match in named.values()), default=Fit.NONE)


@lru_cache(maxsize=20_000)
def match_heading(heading: str, column: Column) -> Match:
    heading = " ".join(CONDITION.sub(" ", heading[:LONGEST_HEADING]).split())
    heading = re.sub(r"^(#+|%|//) ?(?=[^\W\d])", "", heading)
    heading = re.sub(r"[ ,_]*%$", " (%)", heading)
    name = _BRACKETED.sub(" ", heading).strip()
    if column.dimension is None:  # its brackets explain its cells, as in "Failed (yes/no)"
        return max(_match_name(heading, column), _match_name(name, column), key=_rank)
    if not (_could_name(heading, column) or column.required):
        return _NO_MATCH
    brackets = [bare_unit(text) for text in _BRACKETED.findall(heading.replace("(±", "± ("))]
    readings = _readings(name, list(dict.fromkeys(filter(None, brackets))), column)
    return max(readings, key=_rank)


def stated_unit(heading: str, column: Column) -> str:
    """For a column that the user chose, whatever its heading's words say."""
    if (match := match_heading(heading, column)).fit:
        return match.unit
    brackets = [bare_unit(text) for text in _BRACKETED.findall(heading)]
    endings = [unit for _rest, unit in _units_within(heading, column)]
    units = [text for text in (*reversed(brackets), *endings) if text and _is_listed(text, column)]
    return next(iter(units or filter(is_a_unit, brackets)), "")


def is_a_unit(text: str) -> bool:
    """Of any quantity."""
    unit = bare_unit(text)[:60]
    for kind in KINDS if unit else ():
        with suppress(RefusalError):
            if kind.find(unit) is None:
                continue
        return True
    return (unit or text).lower() in _OTHER_UNITS


def _rank(match: Match) -> tuple[int, int]:
    return match.fit, -len(match.leftovers)


def _could_name(heading: str, column: Column) -> bool:
    terms = terms_in(heading)
    own = f"{column.words} {column.by_unit}".split()
    return (
        not terms.isdisjoint(own)
        or _is_own_name(_BRACKETED.sub(" ", heading), column)
        or (bool(terms & terms_in(column.key)))
    )


def _is_own_name(name: str, column: Column) -> bool:
    return spelt(name) in (spelt(plain_symbols(column.label)), spelt(column.key))


def _readings(name: str, brackets: list[str], column: Column) -> Iterator[Match]:
    """Each way to part a heading into words and a unit, the likeliest first."""
    whole = " ".join([name, *brackets])
    for unit in reversed(brackets):
        if column.takes(unit):
            yield _match_name(" ".join([name, *(b for b in brackets if b != unit)]), column, unit)
    if re.search(r"[ _,/]in$", whole) and column.takes("in"):
        yield _match_name(whole[:-3], column, "in")
    if _could_name(name, column) or all(len(text) > 1 for text in brackets):  # "(s)" is no stress
        yield _match_name(whole, column)
    else:
        yield _NO_MATCH
    if column.required and len(name) > 1 and _is_listed(name, column):
        yield _match_name(" ".join(brackets), column, name)
    if not _could_name(whole, column):
        return
    for text in (name, *brackets):
        others = [other for other in (name, *brackets) if other is not text]
        for rest, unit in _units_within(text, column):
            yield _match_name(" ".join([rest, *others]), column, unit)
    yield from _with_a_wrong_unit(name, brackets, column)


def _with_a_wrong_unit(name: str, brackets: list[str], column: Column) -> Iterator[Match]:
    for unit in brackets:
        is_a_name = "/" not in unit and any(word.is_known for word in words_in(unit))
        others = [other for other in brackets if other != unit]
        is_named = _match_name(" ".join([name, *others]), column).fit >= Fit.KNOWN
        if is_named and (is_a_unit(unit) or not is_a_name):
            yield Match(Fit.WRONG_UNIT, unit)


def _units_within(text: str, column: Column) -> Iterator[tuple[str, str]]:
    """Each stretch of a text that is a listed unit, from the end, with the rest of the text."""
    gaps = list(_GAP.finditer(text))[:30]
    starts, ends = [0, *(gap.end() for gap in gaps)], [*(gap.start() for gap in gaps), len(text)]
    for last in reversed(range(len(ends))):
        for first in range(max(last - _LONGEST_UNIT + 1, 0), last + 1):
            stretch = text[starts[first] : ends[last]].replace("_per_", "/")
            if ends[last] < len(text) and (len(stretch) < 2 or stretch == "in"):
                continue  # a symbol or a preposition
            for unit in dict.fromkeys([stretch.replace("_", " "), stretch.replace("_", "/")]):
                if unit and _is_listed(unit, column):  # N_m, but kgf_mm2
                    yield f"{text[: starts[first]]} {text[ends[last] :]}", unit


def _is_listed(unit: str, column: Column) -> bool:
    """An ambiguous unit counts, so that converting it is refused with its readings."""
    try:
        return bool(column.dimension and len(unit) <= 60 and listed_size(unit, column.dimension))
    except RefusalError:
        return True


def _match_name(name: str, column: Column, unit: str = "") -> Match:
    if _is_own_name(name, column):
        return Match(Fit.EXACT, unit)
    words = words_in(name)
    if not words:  # a required column may be headed by its unit alone
        return Match(Fit.KNOWN, unit) if unit and column.required else _NO_MATCH
    terms, keywords = terms_in(name), set(column.words.split())
    keywords |= set(column.by_unit.split() if unit else ())
    needed = column.needs.split()
    if terms.isdisjoint(keywords) or (needed and terms.isdisjoint(needed)):
        return _NO_MATCH
    expected = keywords | {*needed, *column.qualifiers.split()} | FILLERS
    strangers = [word for word in words if word.senses.isdisjoint(expected)]
    if any(word.names_a_subject for word in strangers):
        return _NO_MATCH
    leftovers = [word.text for word in strangers if not _numbers_a_channel(word.text, expected)]
    return Match(Fit.DOUBTFUL if leftovers else Fit.KNOWN, unit, tuple(dict.fromkeys(leftovers)))


def _numbers_a_channel(word: str, expected: frozenset[str] | set[str]) -> bool:
    return "channel" in expected and word.isdecimal() and not _LIKE_A_FACTOR.fullmatch(word)

"""From a text to the terms of the vocabulary. No word is dropped: an unknown one stays, as such."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, lru_cache

from materials.readers import vocabulary

_SIGNS = str.maketrans(
    dict.fromkeys("Δ∆△▵\uf044", " delta ")  # the last is a D in the Symbol font
    | dict.fromkeys("σ\uf073", " sigma ")
    | dict.fromkeys("Øø⌀", " diameter ")
    | {"δ": " displacement ", "ε": " strain ", "τ": " tau ", "±": " amplitude ", "→": " arrow "}
    | {"%": " percent ", "º": "o", "°": "o"}
)
# Any other sign is a word that is not known. So is a "?" in front, which is a sign that was lost.
_PIECE = re.compile(
    r"[^\W_]+|(?<![^\W_])\?(?=[\w?]| \w)|[^\w\s\-–—−.,;:/\\()\[\]{}<>'’\"“”«»*·×=+&|^~!¡?¿]"
)
_FORMULA = re.compile(r"\b(?!p-p|r/o|y/n|s-n)[a-z]\d? ?[-−/] ?[a-z]\d?\b", re.IGNORECASE)
_TWICE = re.compile(r"(?<![\w.,^])2 ?[*·×x]? ?(?=(?:a|sigma|s_?a|n_?f?|amplitude)(?![^\W_]))", re.I)
_HALVED = re.compile(r"/ ?2(?![\w.,])")
_LONGEST_PHRASE = 4  # words
_SHORT_PARTS = frozenset(["max", "min", "log", "amp", "nom", "weg", "zug", "ort", "eng"])
_SYMBOLS = frozenset("spfkn")


@dataclass(frozen=True)
class Word:
    """`senses` are its own spelling, and the terms that it may mean."""

    text: str
    senses: frozenset[str]

    @property
    def names_a_subject(self) -> bool:
        return not self.senses.isdisjoint(_SUBJECTS)

    @property
    def is_known(self) -> bool:
        return self.text in _SPELLINGS or len(self.senses) > 1


def listed(spellings: str) -> frozenset[str]:
    return frozenset(spellings.split(", "))


def _index() -> dict[str, list[list[str]]]:
    """Each spelling's meanings, each a list of terms."""
    meanings: dict[str, list[list[str]]] = {}
    for terms, spellings in (vocabulary.SUBJECTS | vocabulary.DESCRIPTIONS).items():
        for spelling in (*spellings.split(", "), *([] if " " in terms else [terms])):
            meanings.setdefault(spelling, []).append(terms.split())
    return meanings


_SPELLINGS = _index()
_SUBJECTS = frozenset(term for terms in vocabulary.SUBJECTS for term in terms.split())
FILLERS = listed(vocabulary.FILLERS)


def spelt(text: str) -> list[str]:
    """Its words in lower case and without accents, in any alphabet, with signs spelt out."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text).translate(_SIGNS)
    text = _HALVED.sub(" halved ", _TWICE.sub(" twice ", _FORMULA.sub(" formula ", text)))
    bare = unicodedata.normalize("NFKD", text.casefold())
    return _PIECE.findall("".join(c for c in bare if not unicodedata.combining(c)))


@lru_cache(maxsize=4096)
def words_in(text: str) -> tuple[Word, ...]:
    """
    >>> [sorted(word.senses - {word.text}) for word in words_in("Oberspannung")]
    [['max'], ['stress']]
    """
    pieces = [part for piece in spelt(text) for part in _parts(piece)]
    words: list[Word] = []
    while pieces:
        length = next(
            (n for n in range(_LONGEST_PHRASE, 1, -1) if " ".join(pieces[:n]) in _SPELLINGS), 1
        )
        words += _words_for(" ".join(pieces[:length]))
        del pieces[:length]
    return tuple(words)


def terms_in(text: str) -> frozenset[str]:
    return frozenset(sense for word in words_in(text) for sense in word.senses)


def mentions(text: str, phrases: Iterable[str]) -> bool:
    whole = f" {' '.join(spelt(text))} "
    return any(f" {phrase} " in whole for phrase in phrases)


@lru_cache(maxsize=4096)
def _words_for(spelling: str) -> tuple[Word, ...]:
    """One for each term of its longest meaning. A meaning of one term holds for them all."""
    meanings = _SPELLINGS.get(spelling, [])
    single = {spelling, *(terms[0] for terms in meanings if len(terms) == 1)}
    longest = max(meanings, key=len, default=[spelling])
    return tuple(Word(spelling, frozenset({term, *single})) for term in longest)


def _parts(piece: str) -> list[str]:
    """A run-together word as its known parts, or else whole."""
    if piece in _SPELLINGS or len(piece) > 40:
        return [piece]
    if (numbered := re.fullmatch(r"(\D+)(\d+)", piece)) and numbered[1] in _SPELLINGS:
        return [numbered[1], numbered[2]]
    if piece[0] in _SYMBOLS and piece[1:] in _long_spellings():
        return [piece[0], piece[1:]]
    if piece[-1] in _SYMBOLS and piece[:-1] in ("delta", "log", "max", "min"):
        return [piece[:-1], piece[-1]]
    return _compound(piece) or [piece]


def _compound(piece: str) -> list[str]:
    if piece in _long_spellings():
        return [piece]
    for end in range(len(piece) - 3, 2, -1):
        if piece[:end] in _long_spellings():
            for link in ("", "s", "n"):  # German puts these between the parts
                if piece[end:].startswith(link) and (rest := _compound(piece[end + len(link) :])):
                    return [piece[:end], *rest]
    return []


@cache
def _long_spellings() -> frozenset[str]:
    return frozenset(spelling for spelling in _SPELLINGS if len(spelling) > 3) | _SHORT_PARTS

"""A list of the words for the units of one quantity, and how a typed word is found in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from notation.messages import RefusalError
from notation.units.factors import plain_spelling

# With other capitals each is another unit: a slip must not turn milli into mega, or N·m into nm.
_EXACT = frozenset(["MN", "MNm", "mNm", "mN*m", "MW", "mJ", "Mg", "mg", "nm", "t"])


@dataclass(frozen=True)
class Size:
    """What takes a value in some unit to another unit."""

    scale: float
    offset: float = 0.0


@dataclass(frozen=True, eq=False)
class Words:
    """Each key holds spellings, between commas.

    Those of `sizes` name one unit, by its symbol first. Those of `ambiguous` are refused, with a
    sentence that names their readings.
    """

    sizes: Mapping[str, float | Size]
    ambiguous: Mapping[str, str] = field(default_factory=dict)

    @property
    def units(self) -> list[list[str]]:
        return [spellings.split(", ") for spellings in self.sizes]

    @property
    def spellings(self) -> list[str]:
        return [spelling for unit in self.units for spelling in unit]

    def find(self, word: str) -> Size | None:
        """Raises RefusalError for an ambiguous word."""
        plain = plain_spelling(word)
        meaning = self._as_written.get(plain) or self._in_any_case.get(plain.lower())
        if isinstance(meaning, str):
            raise RefusalError("", meaning, unit=word)
        return meaning

    @cached_property
    def _as_written(self) -> dict[str, Size | str]:
        return {
            plain_spelling(spelling): meaning if isinstance(meaning, Size | str) else Size(meaning)
            for spellings, meaning in (*self.ambiguous.items(), *self.sizes.items())
            for spelling in spellings.split(", ")
        }

    @cached_property
    def _in_any_case(self) -> dict[str, Size | str]:
        # The sizes come last and so prevail: "mpa" is MPa, though "mPa" is ambiguous.
        return {
            word.lower(): meaning
            for word, meaning in self._as_written.items()
            if word not in _EXACT
        }

"""The columns that a table may have."""

import re
import unicodedata
from collections.abc import Container, Sequence
from dataclasses import KW_ONLY, dataclass

from notation.dimensions import Dimension
from notation.messages import RefusalError
from notation.units import read_unit


def words_of(text: str) -> list[str]:
    """In lower case and without accents. "StressAmplitude" is two words."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text).replace("º", "").replace("°", "")
    bare = unicodedata.normalize("NFKD", text.casefold().replace("σ", "s"))
    return re.findall(r"[a-z0-9#]+", "".join(c for c in bare if not unicodedata.combining(c)))


@dataclass(frozen=True)
class Column:
    """A heading names it if it has one of `words`, and nothing but those and `qualifiers`.

    So "stress amplitude" is a stress, and "stress ratio" or "mean stress" is never taken for one.
    They are terms of the vocabulary, or else plain words. The heading must also have one of
    `needs`, if there are any. Those `by_unit` count as `words` where its unit bears them out: a
    "load" in MPa is a stress.

    Without a dimension it holds text. `low` and `high` bound a value in the inside unit. A column
    that `stands_for` a required one will do in its place. If it `is_spare`, nothing that is wrong
    with it matters beside that one. If it `is_decisive`, any heading that may be it is asked about,
    even where the table could be read without that one.
    """

    key: str
    label: str
    dimension: Dimension | None = None
    _: KW_ONLY
    words: str = ""
    qualifiers: str = ""
    needs: str = ""
    by_unit: str = ""
    required: bool = False
    stands_for: str = ""
    is_spare: bool = False
    is_decisive: bool = False
    low: float = 1e-9
    high: float = 1e15
    longest: int = 200

    def takes(self, unit: str) -> bool:
        """An ambiguous unit counts, so that converting it is refused with its readings."""
        try:
            return self.dimension is not None and read_unit(unit, self.dimension) is not None
        except RefusalError:
            return True


def bare_unit(text: str) -> str:
    unit = text.strip()
    unit = unit[1:-1].strip() if re.fullmatch(r"[(\[].*[)\]]", unit) else unit
    return "" if unit in ("-", "–", "—") else unit


def lacking(columns: Sequence[Column], keys: Container[str]) -> list[Column]:
    """The required columns that are not among the keys, and have none there in their place."""
    met = {key for c in columns if c.key in keys for key in (c.key, c.stands_for)}
    return [column for column in columns if column.required and column.key not in met]

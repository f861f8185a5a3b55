"""The columns that a table may have, and how a heading is matched to one."""

import re
import unicodedata
from collections.abc import Container, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

from notation.dimensions import Dimension
from notation.messages import RefusalError
from notation.text import plain_symbols
from notation.units import read_unit

_FILLERS = frozenset(
    [
        "of",
        "the",
        "to",
        "at",
        "in",
        "a",
        "de",
        "del",
        "la",
        "el",
        "en",
        "al",
        "por",
        "value",
        "valor",
        "measured",
        "medido",
    ]
)


def words_of(text: str) -> list[str]:
    """In lower case and without accents. "StressAmplitude" is two words."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text).replace("º", "").replace("°", "")
    bare = unicodedata.normalize("NFKD", text.casefold().replace("σ", "s"))
    return re.findall(r"[a-z0-9#]+", "".join(c for c in bare if not unicodedata.combining(c)))


@dataclass(frozen=True)
class Column:
    """A heading names it if it has one of `words`, and nothing but those and `qualifiers`.

    So "stress amplitude" is a stress, and "stress ratio" or "mean stress" is never taken for one.
    Without a dimension it holds text. `low` and `high` bound a value in the inside unit.
    A column that `stands_for` a required one will do in its place.
    """

    key: str
    label: str
    dimension: Dimension | None = None
    _: KW_ONLY
    words: str = ""
    qualifiers: str = ""
    required: bool = False
    stands_for: str = ""
    low: float = 1e-9
    high: float = 1e15
    longest: int = 200

    @cached_property
    def _exact(self) -> list[list[str]]:
        return [words_of(plain_symbols(self.label)), words_of(self.key)]

    def fit(self, name: str) -> int:
        """2 for its own label or key, 1 for another name of it, else 0."""
        found = words_of(name)
        if found in self._exact:
            return 2
        keywords = set(self.words.split())
        allowed = keywords | set(self.qualifiers.split()) | _FILLERS
        return int(bool(keywords & set(found)) and set(found) <= allowed)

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


def match_heading(heading: str, column: Column) -> tuple[int, str]:
    """How well a heading names a column, and the unit that it states."""
    heading = " ".join(heading.lstrip("# ").split())
    heading = re.sub(r"[ ,_]*%$", " (%)", heading)
    if bracketed := re.fullmatch(r"(.*?)\s*([(\[].*[)\]])\W*", heading):
        name, unit = bracketed[1], bare_unit(bracketed[2])
        # "Cycles (N)" has a symbol in its brackets. A wrong unit is kept, to be reported.
        is_symbol = not column.takes(unit) and (
            column.dimension is None or (words_of(unit) and column.fit(f"{name} {unit}"))
        )
        return column.fit(name) or _by_unit(name, column)[0], "" if is_symbol else unit or _by_unit(
            name, column
        )[1]
    if fit := column.fit(heading):
        return fit, ""
    for gap in re.finditer(r"\s*[,/]\s*|[\s_]+", heading):
        name, rest = heading[: gap.start()], heading[gap.end() :].replace("_per_", "/")
        for unit in (rest.replace("_", " "), rest.replace("_", "/")):  # N_m, but kgf_mm2
            if column.fit(name) and column.takes(unit):
                return column.fit(name), unit
    return _by_unit(heading, column)


def _by_unit(heading: str, column: Column) -> tuple[int, str]:
    """A required column may be headed by its unit alone, such as "MPa" or "kilocycles"."""
    return (
        (1, heading) if column.required and len(heading) > 1 and column.takes(heading) else (0, "")
    )


def lacking(columns: Sequence[Column], keys: Container[str]) -> list[Column]:
    """The required columns that are not among the keys, and have none there in their place."""
    met = {column.stands_for or column.key for column in columns if column.key in keys}
    return [column for column in columns if column.required and column.key not in met]

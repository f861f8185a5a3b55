"""Settling whether "23.500" is twenty-three and a half, or twenty-three thousand five hundred."""

import re
from collections.abc import Callable, Iterable

_TWO_WAYS = re.compile(r"[+\-−]?[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|[eE][+-]?\d)")
_NUMBER = re.compile(r"[+\-−]?[\d.,]*\d(?:[eE][+-]?\d+)?")
_MARK = re.compile(r"[.,]")
_OTHER = {".": ",", ",": "."}


def doubtful_mark(text: str) -> str:
    """The mark in a number that reads two ways, or ""."""
    match = _TWO_WAYS.match(text)
    return match[1] if match else ""


def evident_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks that these cells show beyond doubt."""
    evident = set()
    for text in texts:
        if text.count(".") + text.count(",") == 1 and ("." if "." in text else ",") in evident:
            continue  # it could show nothing new
        marks = _MARK.findall(text)
        if not marks or not _NUMBER.fullmatch(text) or _TWO_WAYS.match(text):
            continue
        if marks.count(marks[-1]) == 1:
            evident.add(marks[-1])
        elif re.fullmatch(r"\D?\d{1,3}([.,]\d{3})+", text):  # and not a date
            evident.add(_OTHER[marks[-1]])
    return evident


def settle(
    texts: list[str], in_file: set[str], hint: str, is_possible: Callable[[float], bool]
) -> str:
    """The decimal mark of a column, or "" if it cannot be told.

    The column's other cells come first; then whether only one reading is possible for all the
    doubtful cells; then the rest of the file; and last the `hint` from the file's separator.
    """
    doubtful = [match for text in texts if (match := _TWO_WAYS.match(text))]
    if not doubtful:
        return "."
    if len(own := evident_marks(texts)) == 1:
        return own.pop()
    possible = [
        mark
        for mark in ".,"
        if all(is_possible(float(_plain(match[0], mark))) for match in doubtful)
    ]
    if len(possible) == 1 and not own:
        return possible[0]
    if len(in_file) == 1:
        return min(in_file)
    return hint if not in_file and all(match[1] == hint for match in doubtful) else ""


def _plain(number: str, mark: str) -> str:
    return number.replace("−", "-").replace(_OTHER[mark], "").replace(",", ".")


def without_thousands(text: str, mark: str) -> str:
    return text.replace(_OTHER[mark], "", 1) if doubtful_mark(text) == _OTHER[mark] else text

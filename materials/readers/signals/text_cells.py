"""The cells of a line of text, and what each is: a number, a gap or a label."""

import csv
import re

_ERROR = r"#(?:[A-Z¡¿][A-Z/0]{1,9}[!?]?|#{1,18})"  # a spreadsheet's, such as #N/A, #¡DIV/0! or ####
GAP = re.compile(
    rf"(?i:[+-]?(nan|inf|infinity)|n/?a|null|none|err(or)?|over(load)?)|-*|–|—|{_ERROR}"
)
COMMENT = re.compile(rf"\s*((?!{_ERROR}\s*($|[,;|\t])|#N/A)#|%|//|```)")
LABEL = re.compile(r'\n *"?[^\W\d]')  # a line that starts with a word
_NUMBER = re.compile(r"[+\-−]?(\d[\d.,]*|[.,]\d+)([eEdD][+-]?\d+)?")
_HARD_SPACE = re.compile("[\xa0\u2007\u2009\u202f]")
_THOUSANDS = re.compile(rf"(?<![\d.])[1-9]\d{{0,2}}({_HARD_SPACE.pattern}\d{{3}})+(?!\d)")


def split(line: str, separator: str | None) -> list[str]:
    if separator is None:
        return [cell.strip('"') for cell in line.split()]
    if '"' in line:
        try:
            return [
                c.strip()
                for c in next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            ]
        except csv.Error:
            pass
    return [cell.strip() for cell in line.split(separator)]


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_label(cell: str) -> bool:
    return cell[:1].isalpha() and not GAP.fullmatch(cell)


def uncommented(line: str) -> str:
    return re.sub(r"^\s*(#|%|//)+ *", "", line)


def without_hard_spaces(text: str, *, part_thousands: bool) -> str:
    """No-break spaces become plain ones, or go if they part thousands."""
    if text.isascii() or not _HARD_SPACE.search(text):
        return text
    if part_thousands:
        text = _THOUSANDS.sub(lambda match: _HARD_SPACE.sub("", match[0]), text)
    return _HARD_SPACE.sub(" ", text)


def hard_spaces_part_cells(text: str) -> bool:
    """Whether they stand between numbers, as in a table copied from a web page."""
    return bool(re.search(rf"\d{_HARD_SPACE.pattern}+[+\-−]?\d", _THOUSANDS.sub("0", text)))

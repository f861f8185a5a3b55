"""From the bytes of a CSV, TSV or TXT file to a sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from materials.readers.cells import FORMULA_LIKE, Cell, Sheet, bounded
from notation.messages import RefusalError, _

_THOUSANDS_GAP = re.compile(r"(?<=\d)[\xa0\u202f\u2009](?=\d{3}\b)")
_VALUE = re.compile(r"\s*[>+\-−]?[\d.,]*\d([eE][+-]?\d+)?(\s\d{3}\b)*([.,]\d+)?(\s*[^\d\s].*)?\s*")
_INVISIBLE = dict.fromkeys(map(ord, "\N{BYTE ORDER MARK}\N{ZERO WIDTH SPACE}\N{WORD JOINER}"))


def likely_encodings(start: bytes) -> list[str]:
    if start.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        return ["utf-32"]
    if start.startswith((b"\xff\xfe", b"\xfe\xff")):
        return ["utf-16"]
    if start.count(0) > len(start) / 3:
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8-sig", "cp1252", "latin-1"]


def decode(content: bytes) -> str:
    for encoding in likely_encodings(content[:400]):
        try:
            text = content.decode(encoding).rstrip("\0\x1a")
        except UnicodeDecodeError:
            continue
        if not re.search(r"[\0-\x08\x0e-\x1a]", text):
            return text
    raise RefusalError("", _("This is not a text file or a workbook."))


def text_sheet(text: str) -> Sheet:
    text = text.translate(_INVISIBLE).replace("\r\r\n", "\n")
    declared = re.match(r'"?sep=(.)"?[\r\n]', text)
    try:
        separator = declared[1] if declared else _guess_separator(text)
        rows = _split(text, separator)
        return Sheet("", bounded(islice(rows, 1 if declared else 0, None)), separator)
    except csv.Error:
        raise RefusalError(
            "", _("A quotation mark is not closed, or a cell is far too long.")
        ) from None


def _split(text: str, separator: str) -> Iterator[tuple[int, list[Cell]]]:
    file = io.StringIO(text, newline=None)
    if separator.startswith(" "):
        # A unit in brackets stays with its heading.
        gap = re.compile(r"\s{2,}" if separator == "  " else r"\s+(?![\s(\[])")
        for number, line in enumerate(file, 1):
            whole_numbers = _THOUSANDS_GAP.sub("", line) if " " in line else line
            yield number, [cell.strip('"') for cell in gap.split(whole_numbers.strip())]
        return
    reader, number = csv.reader(file, delimiter=separator, skipinitialspace=separator != "\t"), 1
    for cells in reader:
        yield number, [c[1:] if c.startswith("'") and FORMULA_LIKE.match(c) else c for c in cells]
        number = reader.line_num + 1


def _guess_separator(text: str) -> str:
    """The first that splits most lines alike. A comma comes late, as numbers hold commas too.

    Lines of values count for more, as a long header may be written another way.
    """
    scores = {}
    for separator in ("\t", ";", "|", ",", "  ", " "):
        try:
            rows = [cells for _n, cells in islice(_split(text, separator), 500) if any(cells)]
        except csv.Error:
            continue
        of_values = [cells for cells in rows if sum(map(_is_value, cells[:20])) > 1]
        scores[separator] = _most_alike(rows) + 3 * _most_alike(of_values)
    enough = 0.7 * max(scores.values(), default=0)
    return next(
        (separator for separator, score in scores.items() if score and score >= enough), "\t"
    )


def _is_value(cell: Cell) -> bool:
    return bool(_VALUE.fullmatch(str(cell)[:60]))


def _most_alike(rows: list[list[Cell]]) -> int:
    return max(Counter(len(cells) for cells in rows if len(cells) > 1).values(), default=0)

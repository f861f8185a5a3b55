"""How the start of a text file is laid out: its separator, decimal mark, headings and units."""

import csv
import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from materials.readers import decimals
from materials.readers.columns import bare_unit
from materials.readers.signals.channels import MOST_CHANNELS, Channel, mechanical, tidy
from notation.dimensions import NUMBER
from notation.messages import RefusalError, _

_ERROR = r"#(?:[A-Z¡¿][A-Z/0]{1,9}[!?]?|#{1,18})"  # a spreadsheet's, such as #N/A, #¡DIV/0! or ####
GAP = re.compile(
    rf"(?i:[+-]?(nan|inf|infinity)|n/?a|null|none|err(or)?|over(load)?)|-*|–|—|{_ERROR}"
)
COMMENT = re.compile(rf"\s*((?!{_ERROR}\s*($|[,;|\t])|#N/A)#|%|//|```)")
LABEL = re.compile(r'\n *"?[^\W\d]')  # a line that starts with a word
_NUMBER = re.compile(r"[+\-−]?(\d[\d.,]*|[.,]\d+)([eEdD][+-]?\d+)?")
# Not a heading: a number with a slip in it, or the reading of a clock.
_NEARLY_A_NUMBER = re.compile(r"[+\-−]?\.?\d[\d.,:/+\- ]*([^\s\d][\d.,:+\-]*){0,2}")
_OTHER_UNITS = {"s", "ms", "sec", "v", "mv", "g", "deg", "-", "pa", "n"}
_SEEN = 60  # lines


@dataclass(frozen=True)
class Layout:
    skipped: int  # lines above the first values
    separator: str | None  # None for runs of spaces
    mark: str  # "" if no number so far has shown it
    channels: list[Channel]
    width: int  # cells in a line
    starts_with_number: bool  # so that a line which starts with a word is no sample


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


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_label(cell: str) -> bool:
    return cell[:1].isalpha() and not GAP.fullmatch(cell)


def layout_of(lines: list[str], mark: str = "") -> Layout:
    """From the first lines of a file. `mark` is the decimal mark, if the user has said."""
    numbered = [line for line in lines if re.search(r"\d", line) and not COMMENT.match(line)]
    # Titles are at the top, so the end of what is seen shows best what a row is like.
    sample = [line for line in numbered if _is_mostly_digits(line)][-_SEEN:] or numbered[-_SEEN:]
    if not sample:
        raise RefusalError("", _("No numbers were found at the start of the file."))
    separator = _separator(lines, sample, mark)
    rows = [split(line, separator) for line in sample]
    width = Counter(map(len, reversed(rows))).most_common(1)[0][0]
    if width > MOST_CHANNELS:
        raise RefusalError("", _("The file passes the limit of 1000 channels."))
    rows = [row for row in rows if len(row) == width]
    numeric = [i for i in range(width) if 2 * sum(_is_number(row[i]) for row in rows) >= len(rows)]
    starts_with_number = 2 * sum(bool(LABEL.match(f"\n{row[0]}")) for row in rows) < len(rows)
    skipped = next(
        (
            n
            for n, line in enumerate(lines)
            if _is_values(line, separator, width, numeric)
            and not (starts_with_number and is_label(split(line, separator)[0]))
        ),
        None,
    )
    if skipped is None:
        raise RefusalError("", _("No numbers were found at the start of the file."))
    above = [split(line, separator) for line in lines[max(skipped - 2, 0) : skipped]]
    if (
        [len(row) for row in above] == [width, width]
        and any(map(_is_number, above[1]))
        and not COMMENT.match(lines[skipped - 1])
    ):
        skipped -= 1  # a faulty first row under the headings, which must not be taken for them
    rows = [
        split(line, separator)
        for line in lines[skipped : skipped + 2000]
        if not COMMENT.match(line)
    ]
    rows = [row for row in rows if len(row) == width]
    mark = mark or decimal_mark([row[i] for row in rows for i in numeric], separator)
    names = _names(
        lines[:skipped], separator, width, is_open_ended=not any(row[-1] for row in rows)
    )
    channels = [
        Channel(name, unit, tidy("; ".join(row[i] for row in rows[:3]), 60), _rises(rows, i))
        for i, (name, unit) in enumerate(names)
    ]
    while (
        len(channels) > 1 and not channels[-1].name and not any(r[len(channels) - 1] for r in rows)
    ):
        channels.pop()  # a separator at the end of each line
    return Layout(skipped, separator, mark, channels, width, starts_with_number)


def _is_mostly_digits(line: str) -> bool:
    return sum(map(str.isdigit, line)) > sum(map(str.isalpha, line))


def _separator(lines: list[str], sample: list[str], mark: str) -> str | None:
    for separator in "\t;|":
        if sum(separator in line for line in sample) > len(sample) / 2:
            return separator
    bare = [re.sub(r'"[^"]*"', "0", line).strip() for line in sample]
    if mark == "," or sum("," in line for line in bare) <= len(bare) / 2:
        return None
    cells = [cell for line in bare for cell in line.split()]
    if not all(re.fullmatch(r"[+\-−]?\d+(,\d+)?([eE][+-]?\d+)?", cell) for cell in cells) or mark:
        return ","
    # "1,5" is one number or two.
    headings = [
        line for line in lines[:_SEEN] if re.search(r"[^\W\deE]", line) and not COMMENT.match(line)
    ]
    if len(cells) > len(bare) or any("," not in c or re.search(r",0\d", c) for c in cells):
        return None
    if headings:
        return "," if "," in headings[-1] else None
    text = _(
        "“{text}” may be one number with a decimal comma, or two columns. Say which "
        "decimal mark is used."
    )
    raise RefusalError("decimal_mark", text, text=cells[0][:40])


def _is_values(line: str, separator: str | None, width: int, numeric: list[int]) -> bool:
    """A faulty row counts too, so that it is reported and not taken for a title."""
    if COMMENT.match(line) or not line.strip():
        return False
    cells = split(line, separator)
    if len(cells) == width and numeric:
        cells = [cells[i] for i in numeric]
        if numeric[0] == 0 and _is_number(cells[0]):
            return True
    is_blank = not any(cell.strip("-–—") for cell in cells)
    return not is_blank and all(
        _is_number(cell) or GAP.fullmatch(cell) or _NEARLY_A_NUMBER.fullmatch(cell)
        for cell in cells
    )


def decimal_mark(cells: list[str], separator: str | None) -> str:
    evident = decimals.evident_marks(cells)
    doubtful = [cell for cell in cells if decimals.doubtful_mark(cell)]
    if len(evident) == 1 or not doubtful:
        return "" if not evident else "," if evident == {","} else "."
    usual = "," if separator == ";" else "."
    # Among whole numbers, "1.200" is as likely a thousand and two hundred.
    among_whole = any(re.fullmatch(r"[+\-−]?\d{3}", cell) for cell in cells)
    if not evident and not among_whole and {decimals.doubtful_mark(c) for c in doubtful} == {usual}:
        return usual
    text = _("“{text}” may have decimals or thousands. Say which decimal mark is used.")
    raise RefusalError("decimal_mark", text, text=doubtful[0][:40])


def _rises(rows: list[list[str]], index: int) -> bool:
    try:
        values = [float(row[index].replace(",", ".").replace("D", "e")) for row in rows]
    except ValueError:
        return not any(_is_number(row[index]) for row in rows)  # dates or labels
    return len(values) > 2 and all(a < b for a, b in pairwise(values))


def _heading_cells(line: str, separator: str | None, width: int, is_open_ended: bool) -> list[str]:
    if line.startswith('"') and not is_open_ended and len(split(line, separator)) == width - 1:
        return ["", *split(line, separator)]  # R gives no heading to its column of row names
    line = re.sub(r"^\s*(#|%|//)+ *", "", line)
    if separator:
        cells = split(line, separator)
        return cells + [""] * (len(cells) == width - 1 and is_open_ended)
    ways = (
        [line.strip()],
        re.findall(r"[(\[][^)\]]*[)\]]", line) if line.strip().startswith(("(", "[")) else [],
        re.split(r"\s{2,}", line.strip()),
        re.split(r"\s+(?![\s(\[])(?![^(\[]*[)\]])", line.strip()),
    )
    return next(([c.strip('"') for c in cells] for cells in ways if len(cells) == width), [])


def _names(
    above: list[str], separator: str | None, width: int, is_open_ended: bool
) -> list[tuple[str, str]]:
    """The name and unit of each column, from the last lines that have a cell for each."""
    worded = [
        line
        for line in above[-_SEEN:]
        if re.search(r"[^\W_]", line) and not line.startswith("sep=")
    ]
    rows = [
        cells
        for line in worded
        if len(cells := _heading_cells(line, separator, width, is_open_ended)) == width
    ]
    if not rows:
        return [("", "")] * width
    headings, units = rows[-1], [""] * width
    for upper, lower in pairwise(rows[-3:]):
        if any(map(_is_unit, lower)):
            headings, units = upper, lower
    named = [_name_and_unit(tidy(heading, 150)) for heading in headings]
    return [
        (name, tidy(bare_unit(under), 40) or unit)
        for (name, unit), under in zip(named, units, strict=True)
    ]


def _is_unit(cell: str) -> bool:
    return (
        bool(re.fullmatch(r"[(\[].*[)\]]", cell))
        or cell.lower() in _OTHER_UNITS
        or _is_mechanical(cell)
    )


def _is_mechanical(text: str) -> bool:
    """Only the usual spellings, as a channel may well be called "N" or "force"."""
    usual = r"(?i)[kmg]pa|[kp]si|kpsi|kn|kgf|lbf|kips?|k?n[ ·*.-]?mm?|mm|n/mm.?2|n/mm²"
    return bool(re.fullmatch(usual, text)) and mechanical(text)[0] is not NUMBER


def _name_and_unit(heading: str) -> tuple[str, str]:
    heading = heading.replace("（", "(").replace("）", ")")
    if bracketed := re.fullmatch(r"(.*?)\s*[(\[]([^(\[]{0,40})[)\]]", heading):
        return bracketed[1], bare_unit(bracketed[2])
    inside = re.fullmatch(r"(.*)[(\[]([^(\[]{1,12})[)\]](.+)", heading)
    if inside and _is_mechanical(inside[2]):
        return f"{inside[1].strip()} {inside[3].strip()}", inside[2]
    if _is_mechanical(heading):
        return "", heading
    ending = re.fullmatch(r"(.+?)(?:\s*[,/]\s*|[\s_]+)([^\s_,/]+)", heading)
    if ending and (ending[2] in ("N", "Pa") or _is_mechanical(ending[2])):
        return ending[1], ending[2]
    return heading, ""

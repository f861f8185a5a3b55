"""The name and unit of each column of a text file, from the lines above its values."""

import re
from itertools import pairwise

from materials.readers.columns import bare_unit
from materials.readers.signals.channels import mechanical, tidy
from materials.readers.signals.text_cells import split
from notation.dimensions import NUMBER

_OTHER_UNITS = {"s", "ms", "sec", "v", "mv", "g", "deg", "-", "pa", "n"}
_SEEN = 60  # lines


def names_and_units(
    above: list[str], separator: str | None, width: int, *, is_open_ended: bool
) -> list[tuple[str, str]]:
    """From the last lines that have a cell for each column.

    Rows are open-ended if each ends with a separator, which the headings may lack.
    """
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

"""The name and unit of each column of a text file, from the lines above its values."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from materials.readers.columns import bare_unit
from materials.readers.signals import text_header, vocabulary
from materials.readers.signals.channels import Channel, mechanical, tidy
from materials.readers.signals.notes import Note, note
from materials.readers.signals.text_cells import COMMENT, is_label, is_number, split, uncommented
from notation.dimensions import NUMBER
from notation.messages import RefusalError, _

_LABVIEW_END = "***End_of_Header***"
_HEADING_WORDS = vocabulary.LOADS.union(
    vocabulary.TIMES,
    vocabulary.CYCLES,
    vocabulary.RANGES,
    vocabulary.HIGHS,
    vocabulary.LOWS,
    vocabulary.MEANS,
)


@dataclass(frozen=True)
class Columns:
    """What the rows show of the columns that their headings must fit."""

    separator: str | None
    rising: list[bool]
    empty: list[bool]
    are_whole_numbers: bool = False
    starts_with_date: bool = False  # which a space parts from its time

    @property
    def width(self) -> int:
        return len(self.rising)

    def may_be_split(self, count: int) -> bool:
        """Whether they may be `count` columns, which their decimal commas have cut in two."""
        return self.separator == "," and self.are_whole_numbers and count < self.width <= 2 * count


@dataclass
class Headings:
    channels: list[Channel]
    line: int = 0  # its number among those given, or 0 if there are no headings
    spare: int = 0  # headings beyond the usual row's cells
    notes: list[Note] = field(default_factory=list)


def headings_of(above: list[str], columns: Columns) -> Headings:
    lines = {
        number: line
        for number, line in list(enumerate(above, 1))[-text_header.LONGEST :]
        if re.search(r"[^\W_]", line) and not line.startswith("sep=")
    }
    if any(line.startswith(_LABVIEW_END) for line in lines.values()):
        lines = {number: line for number, line in lines.items() if line.startswith("X_Value")}
    rows = {
        number: cells
        for number, line in lines.items()
        if len(cells := _cells(line, columns)) == columns.width and not _states_settings(cells)
    }
    nearest = next((n for n in reversed(lines) if looks_like_headings(lines[n])), 0)
    if not (nearest or rows) and lines and _may_head_split_numbers(lines[max(lines)], columns):
        nearest = max(lines)
    is_headed = any(looks_like_headings(lines[number]) for number in rows)
    if nearest > max(rows, default=0) and not is_headed:
        found = _of_another_width(lines, nearest, columns)
    else:
        found = _from_rows(rows, lines, columns.width)
    found.channels = _with_stated_units(found.channels, above, columns)
    return found


def _may_head_split_numbers(line: str, columns: Columns) -> bool:
    """Any few short names will do, above whole numbers that decimal commas may have made."""
    cells = _loose_cells(line)
    are_names = all(is_label(cell) and len(cell.split()) <= 2 for cell in cells)
    return are_names and len(cells) > 1 and columns.may_be_split(len(cells))


def _from_rows(rows: dict[int, list[str]], lines: dict[int, str], width: int) -> Headings:
    if not rows:
        return Headings([Channel("")] * width)
    names_at, units_at = _names_and_units_at(rows)
    units = rows.get(units_at, [""] * width)
    channels = [_channel(name, unit) for name, unit in zip(rows[names_at], units, strict=True)]
    upper = rows.get(names_at - 1)
    is_comment = upper and COMMENT.match(lines[names_at - 1]) and not COMMENT.match(lines[names_at])
    if upper and not is_comment and _is_upper_line(upper, channels):
        channels = [_under(*pair) for pair in zip(upper, channels, strict=True)]
    return Headings(channels, names_at)


def _names_and_units_at(rows: dict[int, list[str]]) -> tuple[int, int]:
    """The numbers of their lines. A logger may put dozens of others below them."""
    numbers = list(rows)
    last = rows[numbers[-1]]
    pairs = [(upper, lower) for upper, lower in pairwise(numbers) if _is_units(rows[lower])]
    pairs = [(upper, lower) for upper, lower in pairs if not _is_units(rows[upper], share=1)]
    has_units = any(_is_unit(_channel(cell).unit) for cell in last)
    timed = [pair for pair in pairs if _has_clock(rows[pair[0]])]
    if not pairs or (not _is_units(last) and (_has_clock(last) or (has_units and not timed))):
        return numbers[-1], 0
    return timed[-1] if timed else pairs[-1] if pairs[-1][0] in numbers[-3:] else pairs[0]


def _has_clock(cells: list[str]) -> bool:
    return any(vocabulary.names_a_clock(_channel(cell).name) for cell in cells)


def _channel(heading: str, under: str = "") -> Channel:
    name, unit = _name_and_unit(tidy(heading, 150))
    if under == heading:  # a cell that is merged down both rows
        return Channel(name, unit)
    word, own_unit = _name_and_unit(tidy(under, 150))
    if word and own_unit and not _is_unit(under) and re.search(r" [(\[]", under):
        return Channel(tidy(f"{name} {word}", 150), own_unit, short_name=name)  # "range (MPa)"
    return Channel(name, tidy(bare_unit(under), 40) or unit)


def _is_upper_line(cells: list[str], channels: list[Channel]) -> bool:
    """Whether it is the first line of a heading that takes two, and not a title."""
    if len(cells) == 1:
        words = vocabulary.RANGES | vocabulary.HIGHS | vocabulary.LOWS
        return vocabulary.says_only(cells[0], words, vocabulary.LOADS | {"of", "de"})
    if any(map(is_number, cells)) or not any(cells[1:]) or len(set(cells)) == 1:
        return False
    if cells[0].endswith((":", "=")) or text_header.is_setting(cells[0]):
        return False
    pairs = zip(cells, channels, strict=True)
    if over_clocks := [cell for cell, channel in pairs if channel.is_time]:
        return all(vocabulary.names_a_clock(f"{cell} time") for cell in over_clocks)
    names = {channel.name for channel in channels}
    is_incomplete = "" in names or len(names) < len(channels)
    return is_incomplete or all(vocabulary.has_any(cell, _HEADING_WORDS) for cell in cells if cell)


def _under(upper: str, channel: Channel) -> Channel:
    name, unit = _name_and_unit(tidy(upper, 150))
    whole = channel.name if name == channel.name else tidy(f"{name} {channel.name}", 150)
    is_better = vocabulary.names_a_clock(whole) or not channel.name
    short_name = "" if is_better or whole == channel.name else channel.name
    return replace(channel, name=whole, unit=channel.unit or unit, short_name=short_name)


def _with_stated_units(
    channels: list[Channel], above: list[str], columns: Columns
) -> list[Channel]:
    units = text_header.stated_units(above, columns.separator, columns.width)
    if any(line.startswith(_LABVIEW_END) for line in above):
        settings = {
            cells[0]: cells + [""] * columns.width
            for cells in (split(line, columns.separator or "\t") for line in above)
        }
        is_timed = settings.get("X_Dimension", ["", ""])[1] == "Time"
        units = [
            ("s" if is_timed else "") if channel.name == "X_Value" else tidy(unit, 40)
            for channel, unit in zip(channels, settings.get("Y_Unit_Label", units), strict=False)
        ]
    return [replace(c, unit=c.unit or unit) for c, unit in zip(channels, units, strict=True)]


def looks_like_headings(line: str) -> bool:
    """Whatever its width: it has no number, and names a clock or states a unit."""
    cells = _loose_cells(line)
    if not cells or any(map(is_number, cells)) or _states_settings(cells):
        return False
    if COMMENT.match(line) and max(len(cell.split()) for cell in cells) > 4:
        return False  # a sentence
    named = [_channel(cell) for cell in cells]
    has_unit = any(_is_unit(channel.unit) for channel in named)
    return has_unit or (len(cells) > 1 and (_has_clock(cells) or _is_units(cells)))


def _loose_cells(line: str) -> list[str]:
    line = uncommented(line[:50_000]).strip()
    separator = next((mark for mark in "\t;|," if mark in line), None)
    cells = split(line, separator) if separator else _spaced(line)
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _spaced(line: str) -> list[str]:
    """A unit in brackets stays with its name."""
    return re.split(r"\s+(?![\s(\[])(?![^(\[]{0,40}[)\]])", line.strip())


def _states_settings(cells: list[str]) -> bool:
    """Such as "Rate,200", or catman's "dt =20 ms" over each column."""
    filled = [cell for cell in cells if cell]
    assigned = sum(bool(re.match(r"[^(\[=]*=|[^(\[:]*: *\S", cell)) for cell in filled)
    if len(cells) > 1 and (2 * assigned > len(filled) or cells[0].endswith(":")):
        return True
    has_value = any(map(is_number, filled[1:])) or bool(assigned) or _is_units(filled[1:], share=1)
    return bool(filled) and has_value and text_header.is_setting(filled[0])


def _loose_headings(lines: dict[int, str], nearest: int) -> tuple[Headings, int]:
    """From the nearest line, or the one above if that holds units; and how many they are."""
    cells, above = _loose_cells(lines[nearest]), _loose_cells(lines.get(nearest - 1, ""))
    if not (_is_units(cells) and len(above) >= len(cells)):
        return _from_rows({nearest: cells}, lines, len(cells)), len(cells)
    rows = {nearest - 1: above, nearest: cells + [""] * (len(above) - len(cells))}
    return _from_rows(rows, lines, len(above)), len(above)


def _of_another_width(lines: dict[int, str], nearest: int, columns: Columns) -> Headings:
    """Headings with more or fewer cells than the rows. The clock shows how they line up."""
    found, count = _loose_headings(lines, nearest)
    width = columns.width
    sizes = {"found": str(count), "usual": str(width), "number": str(found.line)}
    clocks = [place for place, channel in enumerate(found.channels) if channel.is_time]
    shift = max(width - count, 0)
    fits_left = all(place < width and columns.rising[place] for place in clocks)
    fits_right = shift == 1 and columns.rising[0] and all(columns.rising[p + 1] for p in clocks)
    if columns.may_be_split(count) and not (clocks and fits_right):
        text = _(
            "Line {number} has {found} headings, but the rows have {usual} cells: the comma "
            "seems to be both separator and decimal mark. Save the file with semicolons or "
            "tabs between its columns."
        )
        raise RefusalError("", text, **sizes)
    spare = [channel.name for channel in found.channels[width:]]
    if fits_right and clocks:
        found.channels.insert(0, Channel(""))
    elif fits_left and (clocks or spare):
        found.channels = (found.channels + [Channel("")] * shift)[:width]
        found.spare = len(spare)
        if not shift and all(vocabulary.has_any(name, vocabulary.REMARKS) for name in spare):
            return found
        text = _(
            "The headings on line {number} ({found}) differ in number from the cells in a row "
            "({usual}). They were matched from the left."
        )
        found.notes.append(note("doubt", text, **sizes))
    else:
        text = _(
            "The headings on line {number} ({found}) differ in number from the cells in a row "
            "({usual}), so their names and units were not used."
        )
        return Headings([Channel("")] * width, notes=[note("doubt", text, **sizes)])
    return found


def _cells(line: str, columns: Columns) -> list[str]:
    separator, width = columns.separator, columns.width
    if line.startswith('"') and not columns.empty[-1] and len(split(line, separator)) == width - 1:
        cells = split(line, separator)
        is_split = columns.may_be_split(len(cells)) and not columns.rising[0]
        is_timed = _has_clock(cells[:1]) and not columns.rising[1]
        if not (is_split or is_timed):
            return ["", *cells]  # R gives no heading to its column of row names
    is_comment, line = COMMENT.match(line), uncommented(line)
    if is_comment:
        line = re.sub(r"(?i)^(columns?|fields|columnas|spalten|colonnes) *: *", "", line)
    if separator and (separator in line or not is_comment):
        cells = split(line, separator)
        while len(cells) > width and (not cells[-1] or cells[-1] == "Comment"):
            cells.pop()
        is_open_ended = len(cells) > 1 or width == 2
        return cells + [""] * (width - len(cells)) * (
            is_open_ended and all(columns.empty[len(cells) :])
        )
    return _parted_otherwise(line[:50_000].strip(), columns)


def _parted_otherwise(line: str, columns: Columns) -> list[str]:
    """For headings that do not have the separator of their rows."""
    separator, width = columns.separator, columns.width
    ways = [
        [line],
        re.findall(r"[(\[][^)\]]*[)\]]", line) if line.startswith(("(", "[")) else [],
        re.split(r"\s{2,}", line),
        re.split(r"\s*[\t;,]\s*", line),
        _spaced(line),
        re.split(r"(?<=[)\]])\s+", line),
    ]
    if separator and not looks_like_headings(line):
        return []
    if columns.starts_with_date:
        ways += [cells[:1] + cells for cells in ways]
    return next(([c.strip('"') for c in cells] for cells in ways if len(cells) == width), [])


def _is_units(cells: list[str], share: float = 0) -> bool:
    """Whether a row has any unit, or at least this share of them, and no number but 1."""
    filled = [cell for cell in cells if cell]
    if any(is_number(cell) and cell != "1" for cell in filled):
        return False
    count = sum(map(_is_unit, filled))
    return count > 0 and count >= share * len(filled)


def _is_unit(cell: str) -> bool:
    return (
        bool(re.fullmatch(r"[(\[].*[)\]]", cell))
        or cell.lower() in vocabulary.OTHER_UNITS
        or (cell in vocabulary.SECONDS and cell not in ("min", "h", "us"))
        or cell.lower() in ("s", "sec")
        or is_mechanical(cell)
    )


def is_mechanical(text: str) -> bool:
    """Only the usual spellings, as a channel may well be called "N" or "force"."""
    usual = r"(?i)[kmg]pa|[kp]si|kpsi|kn|kgf|lbf|kips?|k?n[ ·*.-]?mm?|mm|n/mm.?2|n/mm²"
    return bool(re.fullmatch(usual, text)) and mechanical(text)[0] is not NUMBER


def _name_and_unit(heading: str) -> tuple[str, str]:
    heading = heading.replace("（", "(").replace("）", ")")
    if bracketed := re.fullmatch(r"(.*?)\s*[(\[]([^(\[]{0,40})[)\]]", heading):
        return bracketed[1], bare_unit(bracketed[2])
    inside = re.fullmatch(r"(.*)[(\[]([^(\[]{1,12})[)\]](.+)", heading)
    if inside and is_mechanical(inside[2]):
        return f"{inside[1].strip()} {inside[3].strip()}", inside[2]
    worded = re.fullmatch(r"(.+) (?:in|en) (\S+)", heading)  # "Zeit in s"
    if worded and _is_unit(worded[2]):
        return worded[1], worded[2]
    if is_mechanical(heading):
        return "", heading
    ending = re.fullmatch(r"(.+?)(?:\s*[,/]\s*|[\s_]+)([^\s_,/]+)", heading)
    if ending and (ending[2] in ("N", "Pa") or is_mechanical(ending[2])):
        return ending[1], ending[2]
    if ending and ending[2] in vocabulary.SECONDS and "/" in heading:  # "Zeit / s"
        return ending[1], ending[2]
    return heading, ""

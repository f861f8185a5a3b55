"""What a number means under its cell's format: a percentage, a date, or a number with a unit."""

import math
import operator
import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime, timedelta

from materials.readers.cells import Cell, exact_text

NOT_A_NUMBER = "#NUM!"
_LONGEST_CODE = 255  # as in Excel

# The codes that Excel knows by number and does not store, as far as they change a meaning.
BUILT_IN = (
    dict.fromkeys((9, 10, 67, 68), "0%")
    | dict.fromkeys((14, 15, 16, 17, 22, *range(27, 37), *range(50, 59), *range(71, 82)), "y h")
    | dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80), "h")
    | dict.fromkeys((46, 79), "[h]")
)

_TOKEN = re.compile(
    r"""
    "(?P<quoted>[^"]*)"? | \\(?P<escaped>.) | \[\$(?P<currency>[^\]-]*)[^\]]*\]
    | \[(?P<comparison>[<>=]{1,2})\s*(?P<bound>-?\d*\.?\d+(?:e[+-]?\d+)?)\]
    | (?P<elapsed>\[(?:h+|m+|s+)\]) | (?P<layout>\[[^\]]*\]|[_*].) | (?P<seconds>s\.0+)
    | (?P<digits>general|standard|@|\.?[0\#?][0-9\#?.,]*(?:e[+-][0\#]+)?)
    | (?P<plain>.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
    "<>": operator.ne,
}


@dataclass
class _Section:
    """The part of a format that applies to some numbers, such as the negative ones."""

    comparison: str = ""
    bound: float = 0
    before: str = ""
    digits: str = ""
    after: str = ""
    bare: str = ""  # the characters outside quotes, which spell a date or a percentage
    is_elapsed: bool = False

    def add(self, token: re.Match[str]) -> None:
        if token["comparison"]:
            self.comparison, self.bound = token["comparison"], float(token["bound"])
        self.is_elapsed |= bool(token["elapsed"])
        self.digits += token["digits"] or ""
        self.bare += (token["plain"] or token["seconds"] or "").lower()
        literal = token["quoted"] or token["escaped"] or token["currency"] or token["plain"] or ""
        if self.digits:
            self.after += literal
        else:
            self.before += literal


class NumberFormat:
    """A format in Excel's code. No digit is rounded away, however few the format shows.

    >>> NumberFormat("0%").shown(0.155), NumberFormat('0" ksi"').shown(50.0)
    ('15.5 %', '50 ksi')
    >>> NumberFormat("#,##0.0;(#,##0.0)").shown(-1234.56)
    -1234.56
    """

    def __init__(self, code: str, *, counts_from_1904: bool = False) -> None:
        self._counts_from_1904 = counts_from_1904
        self._sections = [_Section()]
        for token in _TOKEN.finditer(code[:_LONGEST_CODE]):
            if token["plain"] == ";":
                self._sections.append(_Section())
            else:
                self._sections[-1].add(token)
        del self._sections[3:]  # the fourth is for text
        for section in self._sections:
            section.before = section.before.lstrip(" +-−(") if _means(section.before) else ""
            section.after = section.after if _means(section.after.replace("+", "x")) else ""
        self._is_plain = not any(
            own.before or own.after or own.is_elapsed or own.bare.strip() or own.digits[-1:] == ","
            for own in self._sections
        )

    def shown(self, number: float) -> Cell:
        if not math.isfinite(number):
            return NOT_A_NUMBER
        if self._is_plain:
            return number
        section = self._section_for(number)
        if section.is_elapsed or (not section.digits and set(section.bare) & set("ymdhs")):
            return self._moment(number, section)
        if section.digits:
            return _with_literals(number, section)
        if section.before and section.comparison not in ("", "="):
            return f"{exact_text(number)} {section.before.strip()}"
        return section.before.strip() or number

    def _section_for(self, number: float) -> _Section:
        usual = (">" if len(self._sections) > 2 else ">=", "<")
        for section, comparison in zip(self._sections[:-1], usual, strict=False):
            if _COMPARISONS[section.comparison or comparison](number, section.bound):
                return section
        last = self._sections[-1]
        if last.comparison and not _COMPARISONS[last.comparison](number, last.bound):
            return _Section()
        return last

    def _moment(self, days: float, section: _Section) -> str:
        is_date = set(section.bare) & set("yd") or not set(section.bare) & set("hs")
        if section.is_elapsed or (days < 1 if is_date else days < 366):
            return clock_text(days * 86_400)
        # Excel counts a 29 February in 1900.
        first = datetime(1899, 12, 30) + timedelta(days < 60)
        first = datetime(1904, 1, 1) if self._counts_from_1904 else first
        try:
            moment = first + timedelta(milliseconds=round(days * 86_400_000))
        except OverflowError:
            return NOT_A_NUMBER
        return date_text(moment.isoformat(timespec="milliseconds").removesuffix(".000"))


def date_text(iso: str) -> str:
    return iso.removesuffix("T00:00:00").replace("T", " ")


def clock_text(seconds: float) -> str:
    """A time of day, or a duration.

    >>> clock_text(93_784.5)
    '26:03:04.500'
    """
    if not abs(seconds) < 1e15:
        return NOT_A_NUMBER
    minutes, milliseconds = divmod(round(abs(seconds) * 1000), 60_000)
    text = f"{minutes // 60:02}:{minutes % 60:02}:{milliseconds / 1000:06.3f}"
    return "-" * (seconds < 0) + text.removesuffix(".000")


def _means(literal: str) -> bool:
    """Signs, brackets, separators and money only dress a number."""
    return any(
        not (mark.isspace() or mark in "+-−–—()/.,:'’" or unicodedata.category(mark) == "Sc")
        for mark in literal
    )


def _with_literals(number: float, section: _Section) -> Cell:
    thousands = len(section.digits) - len(section.digits.rstrip(","))
    power = 2 * ("%" in section.bare) - 3 * thousands
    before, after = section.before, section.after.rstrip()
    if (thousands, after.strip().lower()) in ((1, "k"), (2, "m")):  # 2 M is 2,000,000 still
        power, after = 0, ""
    if power:
        number = float(f"{number * 10.0**power:.15g}")
    if not (before or after):
        return number
    if "%" in before:
        before, after = before.replace("%", ""), f"%{after}"
    if "(" not in before + after:
        after = after.removesuffix(")")
    written = exact_text(number)
    if written.isdigit() and not section.digits.strip("0"):  # as in S-007
        written = written.zfill(len(section.digits))
    after = f" {after.lstrip()}" if after.lstrip().startswith("%") else after
    return f"{before}{written}{after}".strip()


GENERAL = NumberFormat("General")


@dataclass(frozen=True)
class Style:
    number_format: NumberFormat = GENERAL
    is_struck: bool = False

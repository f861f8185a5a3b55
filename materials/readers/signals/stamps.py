"""Timestamps as seconds, a whole column at a time."""

import re
from contextlib import suppress
from datetime import date

import numpy as np
from numpy.typing import NDArray

LONGEST = 40  # characters
_DAY = 86_400
_DATE = r"(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})"
# "10:00" alone may be hours or minutes, so it is no timestamp.
STAMP = re.compile(rf"(?:{_DATE}[ T]+\d?\d:\d\d|\d?\d:\d\d:\d\d).{{0,20}}")
DATE = re.compile(_DATE)


def are_stamps(cells: list[str]) -> bool:
    """A spreadsheet writes midnight as a bare date."""
    first = next((cell for cell in cells if not DATE.fullmatch(cell)), "")
    return bool(STAMP.match(first))


class Stamps:
    """Reads the stretches of one column in turn. A time with no date runs on past midnight."""

    def __init__(self) -> None:
        self._day = 0
        self._last = np.nan
        self._earlier: list[int] = []  # the readings of the last date

    def seconds(self, cells: NDArray[np.bytes_]) -> NDArray[np.float64]:
        """NaN for a cell that is no timestamp."""
        if not len(cells):
            return np.empty(0)
        colons = np.strings.find(cells, b":")
        codes = np.ascontiguousarray(cells, f"S{LONGEST}").view(np.uint8).reshape(-1, LONGEST)
        seconds = np.full(len(cells), np.nan)
        for colon in np.unique(colons[(colons > 0) & (colons < LONGEST - 16)]):
            rows = colons == colon
            seconds[rows] = _time_of_day(codes if rows.all() else codes[rows], colon)
        if DATE.search(bytes(cells[0]).decode("latin-1")):
            seconds[colons < 0] = 0  # midnight, if the cell has a date
            return seconds + _DAY * self._days(cells, codes, colons)
        days = self._day + np.cumsum(np.diff(seconds, prepend=self._last) < -_DAY / 2)
        self._day, self._last = int(days[-1]), seconds[-1]
        return seconds + _DAY * days

    def _days(
        self, cells: NDArray[np.bytes_], codes: NDArray[np.uint8], colons: NDArray[np.intp]
    ) -> NDArray[np.float64]:
        """Since the first. Only a cell whose date differs from the one above is parsed."""
        dates = codes[:, : max(int(colons.max()) - 2, 1) if colons.max() > 0 else LONGEST]
        starts = np.r_[0, np.flatnonzero((dates[1:] != dates[:-1]).any(axis=1)) + 1]
        days = [self._day_of(bytes(cells[start]).decode("latin-1")) for start in starts]
        return np.repeat(days, np.diff(starts, append=len(cells)))

    def _day_of(self, cell: str) -> float:
        """Days may come before months or after them: the reading nearer the last date wins."""
        match, days = DATE.search(cell), []
        if match:
            a, b, c = map(int, match.groups())
            for parts in (
                [(a, b, c)] if len(match[1]) == 4 else [(c or 2000, b, a), (c or 2000, a, b)]
            ):
                with suppress(ValueError):
                    days.append(date(*parts).toordinal())
        if not days:
            return np.nan
        self._day += min((day - last for day in days for last in self._earlier or days), key=abs)
        self._earlier = days
        return self._day


def _time_of_day(codes: NDArray[np.uint8], colon: int) -> NDArray[np.float64]:
    def digit(place: int) -> NDArray[np.float64]:
        figures = codes[:, place] - np.uint8(ord("0"))
        return np.where(figures < 10, figures, 0).astype(float)

    hours = digit(colon - 1) + (10 * digit(colon - 2) if colon > 1 else 0)
    tail = codes[:, colon + 3 :]
    if (twelve_hour := tail == ord("M")).any():
        afternoon = (tail == ord("P")).any(axis=1)
        hours = np.where(twelve_hour.any(axis=1), hours % 12 + 12 * afternoon, hours)
    seconds = 3600 * hours + 600 * digit(colon + 1) + 60 * digit(colon + 2)
    goes_on = codes[:, colon + 3] == ord(":")
    seconds += goes_on * (10 * digit(colon + 4) + digit(colon + 5))
    goes_on &= np.isin(codes[:, colon + 6], list(b".,:"))
    for place in range(1, 10):
        goes_on &= codes[:, colon + 6 + place] - np.uint8(ord("0")) < 10
        if not goes_on.any():
            break
        seconds += goes_on * digit(colon + 6 + place) / 10**place
    return seconds

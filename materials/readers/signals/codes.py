"""Codes for no reading, such as -9999. They are gaps, and never outliers."""

import numpy as np

from materials.readers.signals.channels import (
    LARGEST_VALUE,
    Array,
    Trace,
    figures,
    gap_error,
    limits,
)
from materials.readers.signals.notes import Answers, Note, QuestionError, note
from materials.readers.signals.strays import about, counted, leave_out
from notation.dimensions import COUNT
from notation.messages import Message, Term, _, say

_NINES = [
    float(f"{'9' * whole}.{'9' * decimals}") for whole in range(3, 11) for decimals in range(5)
]
_FULL_SCALES = [2.0**bits - less for bits in (15, 16, 23, 31, 32) for less in (0, 1)]
_SIZES = [*_NINES, *_FULL_SCALES, 6999, 7999, 8888, 99.99, 99.999, 9.999e9, 1e10, 1e20, 1e30]
CODES = frozenset([*_SIZES, *(-size for size in _SIZES), -99, -99.9, -999.25])
# These are looked for even where the load comes near them, or passes them.
_COMMONEST = (-999, -999.25, -999.9, -999.99, -9999, -9999.9, -99999, -999999, 9999, 99999, 999999)
_LEAST_LEVELS = 9  # of a measured signal. One with fewer may be a programme.
_SEEN = 100_000  # samples


def blank_codes(trace: Trace, answers: Answers) -> None:
    values, may_drop = trace.values, answers.join or "drop" in (answers.codes, answers.outliers)
    for code in trace.no_reading:
        if (found := values == code).any():
            if not may_drop:
                where = _("Sample {number} is {text}, which the file declares to be no reading.")
                raise gap_error(where, int(found.argmax()) + 1, figures(code))
            text = _("The file's code for no reading, {code}, was left out. Samples: {count}.")
            count = Term(found.sum(), COUNT)
            trace.notes.append(note("warning", text, code=figures(code), count=count))
            values[found] = np.nan
    likely, possible = _undeclared(values)
    if len(likely) and answers.codes != "keep":
        if not may_drop:
            text = _("{cause} Say whether such samples ({count}) are gaps to join across, or load.")
            cause, count = _cause(values, likely), Term(len(likely), COUNT)
            raise QuestionError("codes", say(text, cause=cause, count=count))
        leave_out(trace, likely, _cause(values, likely))
    elif len(likely):
        trace.notes.append(counted(_cause(values, likely), len(likely)))
    if len(possible) and answers.codes == "drop":
        leave_out(trace, possible, _cause(values, possible))
    elif len(possible):
        trace.notes.append(counted(_cause(values, possible), len(possible)))


def code_warnings(values: Array) -> tuple[Note, ...]:
    """For samples that were listed one by one, and so are all counted."""
    places = np.concatenate(_undeclared(values))
    return (counted(_cause(values, places), len(places)),) if len(places) else ()


def _cause(values: Array, places: np.ndarray) -> Message:
    text = _("Sample {number} is {value}, which looks like a code for no reading.")
    return about(text, values, places)


def _is_code(value: float) -> bool:
    """A code may have been stored with the seven figures of a single-precision number."""
    return value in CODES or (float(f"{value:.7g}") in CODES and np.float32(value) == value)


def _undeclared(values: Array) -> tuple[np.ndarray, np.ndarray]:
    """The places of what must be codes, and of what may as well be load."""
    low, high = limits(values)
    ends = [end for end in (low, high) if abs(end) <= LARGEST_VALUE and _is_code(end)]
    likely, possible = _far_from_the_rest(values, ends), []
    spellings = {float(kind(code)) for code in _COMMONEST for kind in (float, np.float32)}
    for code in sorted(spellings.union(end for end in ends if abs(end) >= 999) - set(likely)):
        if low <= code <= high and len(seen := _stretch_with(code, values)):
            seen = seen[~np.isnan(seen) & ~np.isin(seen, likely)]
            is_saturation = low == -high and code in ends  # at both ends of a sensor's range
            if not is_saturation and _breaks_the_signal(code, seen):
                likely.append(code)
            elif code in ends and _is_conspicuous(code, seen):
                possible.append(code)
    return _places(likely, values), _places(possible, values)


def _places(codes: list[float], values: Array) -> np.ndarray:
    return np.flatnonzero(np.isin(values, codes)) if codes else np.empty(0, int)


def _far_from_the_rest(values: Array, ends: list[float]) -> list[float]:
    if not ends:
        return []
    rest = values
    for _more in range(3):  # a logger may have several
        rest = rest[~np.isin(rest, ends) & ~np.isnan(rest)]
        inner = [end for end in limits(rest) if _is_code(end)]
        if not inner:
            break
        ends = ends + inner
    if len(rest) < 3:
        return []
    low, high = limits(rest)
    if low == high and 3 * len(rest) < 2 * len(values):
        return []  # a load of constant amplitude
    return [end for end in ends if max(low - end, end - high) > max((high - low) / 2, abs(end) / 5)]


def _stretch_with(code: float, values: Array) -> Array:
    """The one that best shows both the code and the load. Empty if the code is nowhere."""
    stretches = np.array_split(values, len(values) // _SEEN + 1)
    counts = np.array([np.count_nonzero(stretch == code) for stretch in stretches])
    best = int((counts * (len(stretches[0]) + 1 - counts)).argmax())
    return stretches[best] if counts.any() else values[:0]


def _clearance(code: float, rest: Array) -> float:
    """How far it lies beyond a measured signal, as a share of that signal's range."""
    levels = np.unique(rest)
    if len(levels) < _LEAST_LEVELS:
        return 0.0
    return float(max(levels[0] - code, code - levels[-1]) / np.ptp(levels))


def _is_conspicuous(end: float, seen: Array) -> bool:
    clearance = _clearance(end, seen[seen != end])
    return clearance > 0.05 or (clearance > 0 and _holds(seen == end) > 2)


def _holds(is_code: np.ndarray) -> int:
    return int((is_code[1:] & is_code[:-1]).sum())


def _breaks_the_signal(code: float, seen: Array) -> bool:
    """A load comes to a value by its usual steps, and no more often than to those near it."""
    is_code = seen == code
    levels, counts = np.unique(seen[~is_code], return_counts=True)
    steps = np.abs(np.diff(seen))
    jumps, usual = steps[is_code[1:] != is_code[:-1]], steps[~(is_code[1:] | is_code[:-1])]
    if len(levels) < _LEAST_LEVELS or len(usual) < _LEAST_LEVELS:
        return False
    if np.median(jumps) > 3 * usual.max():
        return True
    nearest = counts[np.argsort(np.abs(levels - code))[: _LEAST_LEVELS - 1]]
    clearance, count = _clearance(code, levels), is_code.sum()
    if clearance > 0.05 and np.median(jumps) > np.quantile(usual, 0.9):
        is_unlike = code < 0 and (abs(code) >= 9999 or clearance > 0.25) and counts.mean() < 2
        has_other_figures = code == round(code) and np.mean(levels == levels.round()) < 0.2
        is_repeated = count >= 2 * nearest.max()
        return bool(is_repeated or (code < 0 and has_other_figures) or is_unlike)
    if clearance < 0 and _holds(is_code) >= max(3, count / 2) and np.mean(usual == 0) < 0.05:
        return True  # held within the range of a load that is never still
    if count <= 4 * nearest.max() or np.mean(usual == 0) > 0.2:
        return False
    # A sensor that saturates holds its limit too, but comes to it in steps of the usual size.
    return bool(np.median(jumps) > np.quantile(usual, 0.99 if clearance > 0 else 0.5))

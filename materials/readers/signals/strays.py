"""What is not load: codes for no reading, and samples that stand far outside the rest."""

import numpy as np

from materials.readers.signals.channels import LARGEST_VALUE, Array, Trace, figures, gap_error
from materials.readers.signals.notes import Answers, Note, QuestionError, note
from notation.dimensions import COUNT
from notation.messages import Message, Term, _, say

_NINES = [
    float(f"{'9' * whole}.{'9' * decimals}") for whole in range(3, 11) for decimals in range(5)
]
_FULL_SCALES = [2.0**bits - less for bits in (15, 16, 23, 31, 32) for less in (0, 1)]
_SIZES = [*_NINES, *_FULL_SCALES, 6999, 7999, 8888, 99.99, 99.999, 9.999e9, 1e10, 1e20, 1e30]
CODES = frozenset([*_SIZES, *(-size for size in _SIZES), -99, -99.9])

# How far a sample lies beyond the rest, as a multiple of their whole range.
_WORTH_A_WARNING, _WORTH_A_QUESTION = 3, 15
_LEAST_SAMPLES = 8  # to tell what the rest are like
_SEEN = 100_000  # samples


def blank_strays(trace: Trace, answers: Answers) -> None:
    """Make a gap of each value that is not load."""
    values = trace.values
    if not len(values) or not np.isfinite(_limits(values)).all():
        return
    for code in trace.no_reading:
        if (found := values == code).any():
            if not (answers.join or answers.outliers == "drop"):
                where = _("Sample {number} is {text}, which the file declares to be no reading.")
                raise gap_error(where, int(found.argmax()) + 1, figures(code))
            text = _("The file's code for no reading, {code}, was left out. Samples: {count}.")
            count = Term(found.sum(), COUNT)
            trace.notes.append(note("warning", text, code=figures(code), count=count))
            values[found] = np.nan
    if len(places := undeclared_codes(values)):
        text = _("Sample {number} is {value}, which looks like a code for no reading.")
        answer = answers.outliers or ("drop" if answers.join else "")
        _settle(trace, places, _about(text, values, places), answer)
    places, distance = max(_far_samples(values), _held_extreme(values), key=lambda found: found[1])
    if len(places):
        text = _("Sample {number} is {value}, which stands far outside the rest.")
        if _is_total(values, places):
            text = _("Sample {number} is {value}, the sum of all those before it.")
            distance = np.inf
        cause = _about(text, values, places)
        if answers.outliers or distance > _WORTH_A_QUESTION:
            _settle(trace, places, cause, answers.outliers)
        else:
            trace.notes.append(_counted(cause, len(places)))


def code_warnings(values: Array) -> tuple[Note, ...]:
    """For samples that were listed one by one, and so are all counted."""
    if not len(places := undeclared_codes(values)):
        return ()
    text = _("Sample {number} is {value}, which looks like a code for no reading.")
    return (_counted(_about(text, values, places), len(places)),)


def _about(text: str, values: Array, places: np.ndarray) -> Message:
    first = int(places.min())
    return say(text, number=str(first + 1), value=figures(values[first]))


def _counted(cause: Message, count: int) -> Note:
    text = _("{cause} Such samples ({count}) were counted as load.")
    return note("warning", text, cause=cause, count=Term(count, COUNT))


def _settle(trace: Trace, places: np.ndarray, cause: Message, answer: str) -> None:
    count = Term(len(places), COUNT)
    if not answer:
        text = _("{cause} Say whether to drop or keep such outliers ({count}).")
        raise QuestionError("outliers", say(text, cause=cause, count=count))
    if answer == "keep":
        trace.notes.append(_counted(cause, len(places)))
        return
    text = _("{cause} Such samples ({count}) were left out.")
    trace.notes.append(note("warning", text, cause=cause, count=count))
    trace.values[places] = np.nan


def _limits(values: Array) -> tuple[float, float]:
    """Of those that are not gaps."""
    return float(np.fmin.reduce(values)), float(np.fmax.reduce(values))


def _is_code(value: float) -> bool:
    """A code may have been stored with the seven figures of a single-precision number."""
    return value in CODES or (float(f"{value:.7g}") in CODES and np.float32(value) == value)


def undeclared_codes(values: Array) -> np.ndarray:
    """The places of extremes that loggers use as codes, and that the rest do not come near."""
    ends = [end for end in _limits(values) if abs(end) <= LARGEST_VALUE and _is_code(end)]
    if not ends:
        return np.empty(0, int)
    rest = values
    for _more in range(3):  # a logger may have several
        rest = rest[~np.isin(rest, ends) & ~np.isnan(rest)]
        inner = [end for end in _limits(rest) if _is_code(end)] if len(rest) else []
        if not inner:
            break
        ends += inner
    if len(rest) < 3:
        return np.empty(0, int)
    low, high = _limits(rest)
    if low == high and 3 * len(rest) < 2 * len(values):
        return np.empty(0, int)  # a load of constant amplitude
    codes = [
        end for end in ends if max(low - end, end - high) > max((high - low) / 2, abs(end) / 5)
    ]
    return np.flatnonzero(np.isin(values, codes))


def _far_samples(values: Array) -> tuple[np.ndarray, float]:
    """The places of the few that a wide gap parts from the rest, and the widest such gap."""
    seen = values[:: len(values) // _SEEN + 1]
    seen = np.sort(seen[~np.isnan(seen)])
    if len(seen) < _LEAST_SAMPLES:
        return np.empty(0, int), 0.0
    most = max(2, len(values) // 100)
    trimmed = max(2, len(seen) // 50)
    low, high = seen[trimmed], seen[-1 - trimmed]
    places = np.flatnonzero((values < low) | (values > high))
    # Work outwards from the middle, measuring each sample against all that are nearer.
    places = places[np.argsort(np.abs(values[places] - (low + high) / 2))]
    outer = values[places]
    lows = np.minimum.accumulate(np.r_[low, outer])[:-1]
    highs = np.maximum.accumulate(np.r_[high, outer])[:-1]
    with np.errstate(all="ignore"):
        gaps = np.where(highs > lows, np.maximum(lows - outer, outer - highs) / (highs - lows), 0)
    gaps[:-most] = 0
    if not (gaps > _WORTH_A_WARNING).any():
        return (places[-1:] if _is_total(values, places[-1:]) else places[:0]), 0.0
    least = _WORTH_A_QUESTION if gaps.max() > _WORTH_A_QUESTION else _WORTH_A_WARNING
    return places[int((gaps > least).argmax()) :], float(gaps.max())


def _held_extreme(values: Array) -> tuple[np.ndarray, float]:
    """As `_far_samples`, for one value that may fill long stretches, as a code of any size does."""
    seen = values[:: len(values) // _SEEN + 1]
    levels, counts = np.unique(seen[~np.isnan(seen)], return_counts=True)
    if len(levels) > _LEAST_SAMPLES:
        for end, rest in ((0, levels[1:]), (-1, levels[:-1])):
            if 2 * counts[end] < counts.sum() and abs(levels[end] - rest[end]) > np.ptp(rest):
                is_held = values == levels[end]
                low, high = _limits(values[~is_held])
                distance = max(low - levels[end], levels[end] - high) / (high - low)
                if distance > _WORTH_A_WARNING:
                    return np.flatnonzero(is_held), float(distance)
    return np.empty(0, int), 0.0


def _is_total(values: Array, places: np.ndarray) -> bool:
    """A last row with no label, which is the sum of the others and unlike them."""
    if places.tolist() != [len(values) - 1]:
        return False
    low, high = _limits(values[:-1])
    is_unlike = max(low - values[-1], values[-1] - high) > (high - low) / 2 > 0
    return bool(is_unlike and np.isclose(values[-1], np.nansum(values[:-1]), rtol=1e-5, atol=0))

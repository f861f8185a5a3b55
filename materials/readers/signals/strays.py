"""Samples that stand far outside the rest. Most are load: an impact, or a start from rest."""

import numpy as np

from materials.readers.signals.channels import Array, Trace, figures, limits, mechanical
from materials.readers.signals.notes import Answers, Note, QuestionError, note
from notation.dimensions import COUNT, STRESS
from notation.messages import Message, Term, _, say

_FAR = 3  # times the whole range of the rest
_GREATEST_STRESS = 5000  # MPa, which no material bears
# In other units, a lone value is no load if it is this large, and this many times any other.
_LARGE, _TIMES_THE_REST = 10_000, 1000
_LEAST_SAMPLES = 8  # to tell what the rest are like
_SEEN = 100_000  # samples


def check_strays(trace: Trace, answers: Answers, unit: str) -> None:
    """Ask about what no load could be, and warn of the others. An answer is for the first alone."""
    values = trace.values
    if not np.isfinite(limits(values)).all():
        return
    text = _("Sample {number} is {value}, which stands far outside the rest.")
    places = _strays(values)
    if _is_total(values, places):
        total = _("Sample {number} is {value}, the sum of all those before it.")
        _settle(trace, places, about(total, values, places), answers.outliers)
        return
    if len(impossible := _beyond_any_load(values, places, unit)):
        _settle(trace, impossible, about(text, values, impossible), answers.outliers)
        places = np.setdiff1d(_strays(values), impossible)
    if len(places):
        trace.notes.append(counted(about(text, values, places), len(places)))


def about(text: str, values: Array, places: np.ndarray) -> Message:
    first = int(places.min())
    return say(text, number=str(first + 1), value=figures(values[first]))


def counted(cause: Message, count: int) -> Note:
    text = _("{cause} Such samples ({count}) were counted as load.")
    return note("warning", text, cause=cause, count=Term(count, COUNT))


def leave_out(trace: Trace, places: np.ndarray, cause: Message) -> None:
    text = _("{cause} Such samples ({count}) were left out.")
    trace.notes.append(note("warning", text, cause=cause, count=Term(len(places), COUNT)))
    trace.values[places] = np.nan


def _settle(trace: Trace, places: np.ndarray, cause: Message, answer: str) -> None:
    if not answer:
        text = _("{cause} Say whether to drop or keep such outliers ({count}).")
        raise QuestionError("outliers", say(text, cause=cause, count=Term(len(places), COUNT)))
    if answer == "keep":
        trace.notes.append(counted(cause, len(places)))
    else:
        leave_out(trace, places, cause)


def _strays(values: Array) -> np.ndarray:
    return max(_far_samples(values), _held_extreme(values), key=lambda found: found[1])[0]


def _beyond_any_load(values: Array, places: np.ndarray, unit: str) -> np.ndarray:
    if not len(places):
        return places
    sizes = np.abs(values[places])
    dimension, worth = mechanical(unit)
    if dimension is STRESS:
        return places[sizes * worth >= _GREATEST_STRESS]
    is_rest = np.ones(len(values), bool)
    is_rest[places] = False
    rest = max(map(abs, limits(values[is_rest])))
    beyond = places[sizes > max(_LARGE, _TIMES_THE_REST * rest)]
    # An impact on a quiet sensor is as large, but takes many values as it rings down.
    return beyond if len(np.unique(values[beyond])) <= 3 else beyond[:0]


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
    if not (gaps > _FAR).any():
        return (places[-1:] if _is_total(values, places[-1:]) else places[:0]), 0.0
    return places[int((gaps > _FAR).argmax()) :], float(gaps.max())


def _held_extreme(values: Array) -> tuple[np.ndarray, float]:
    """As `_far_samples`, for one value that may fill long stretches, as a code of any size does."""
    seen = values[:: len(values) // _SEEN + 1]
    levels, counts = np.unique(seen[~np.isnan(seen)], return_counts=True)
    if len(levels) > _LEAST_SAMPLES:
        for end, rest in ((0, levels[1:]), (-1, levels[:-1])):
            if 2 * counts[end] < counts.sum() and abs(levels[end] - rest[end]) > np.ptp(rest):
                is_held = values == levels[end]
                low, high = limits(values[~is_held])
                distance = max(low - levels[end], levels[end] - high) / (high - low)
                if distance > _FAR:
                    return np.flatnonzero(is_held), float(distance)
    return np.empty(0, int), 0.0


def _is_total(values: Array, places: np.ndarray) -> bool:
    """A last row with no label, which is the sum of the others and unlike them."""
    if places.tolist() != [len(values) - 1]:
        return False
    low, high = limits(values[:-1])
    is_unlike = max(low - values[-1], values[-1] - high) > (high - low) / 2 > 0
    return bool(is_unlike and np.isclose(values[-1], np.nansum(values[:-1]), rtol=1e-5, atol=0))

"""Time rises: checking a signal's clock, and finding its sampling rate."""

from dataclasses import dataclass, field

import numpy as np

from materials.readers.signals.channels import Array, Clock, figures, rate_of
from materials.readers.signals.notes import Note, QuestionError, note
from notation.dimensions import COUNT, FREQUENCY
from notation.messages import Message, Term, _, say

_STRETCH = 100_000  # steps, which stay in the processor's cache
_AGREEMENT = 0.02  # between a header's rate and a clock's


def steps_of(times: Array) -> Array:
    """A spread of them, enough to tell what is usual."""
    stride = len(times) // _STRETCH + 1
    stride += stride > 1 and stride % 2 == 0  # an even one could miss every other row's step
    with np.errstate(all="ignore"):
        steps = times[1::stride] - times[:-1:stride]
    return steps[np.isfinite(steps)]


def ticks(times: Array) -> bool:
    """Whether these go up in equal steps, though they may pause, jump or start again."""
    steps = steps_of(times)
    moves = steps[steps != 0]
    if len(moves) < 2 or (usual := np.median(moves)) <= 0:
        return False
    return bool(np.mean(np.abs(moves - usual) <= 0.05 * usual) >= 0.75)


def is_steady(times: Array) -> bool:
    """Whether every step is much like the first, as in nearly every file."""
    with np.errstate(all="ignore"):
        first = times[1] - times[0]
        for start in range(0, len(times) - 1, _STRETCH):
            steps = np.diff(times[start : start + _STRETCH + 1])
            if not 0 < 0.7 * first <= steps.min() <= steps.max() <= 1.4 * first < np.inf:
                return False
    return True


def is_trusted(clock: Clock) -> bool:
    """A column that only might be a clock must behave as one."""
    steps = steps_of(clock.times)
    if not steps.any():
        return False
    if clock.channel.is_time or ticks(clock.times):
        return True
    return clock.channel.is_clock and 9 * (steps < 0).sum() <= (steps > 0).sum()


@dataclass
class Timing:
    rate: float | None = None
    is_reversed: bool = False
    notes: list[Note] = field(default_factory=list)


def timing_of(clock: Clock | None, stated: float | None, *, may_fall: bool) -> Timing:
    """`stated` is the header's rate, which is the more exact if the clock agrees with it."""
    timing = Timing(stated)
    if clock is None or len(clock.times) < 2:
        return timing
    if is_steady(clock.times):
        step = (clock.times[-1] - clock.times[0]) / (len(clock.times) - 1)
    else:
        step = _unsteady_step(clock, timing, may_fall=may_fall)
    rate = rate_of(step * clock.seconds) if clock.seconds else None
    rounding = _AGREEMENT + 1 / len(clock.times) * (not is_steady(clock.times[:1000]))
    if rate and stated and abs(rate / stated - 1) > rounding:
        text = _("The header gives a rate of {stated}, but the clock gives {rate}, which was used.")
        rates = {"stated": Term(stated, FREQUENCY), "rate": Term(rate, FREQUENCY)}
        timing.notes.append(note("warning", text, **rates))
        timing.rate = rate
    timing.rate = timing.rate or rate
    if not timing.rate and not clock.seconds and clock.channel.is_time:
        text = _("The clock states no unit, so the sampling rate is not known.")
        timing.notes.append(note("remark", text))
    return timing


def _unsteady_step(clock: Clock, timing: Timing, *, may_fall: bool) -> float:
    """The mean time from one sample to the next, without any jumps."""
    steps = np.empty(len(clock.times) - 1, np.float32)
    with np.errstate(all="ignore"):
        np.subtract(clock.times[1:], clock.times[:-1], out=steps, casting="same_kind")
    steps[np.isinf(steps)] = np.nan
    if (steps < 0).sum() > 1 and not (steps > 0).any():
        timing.is_reversed, steps = True, -steps
        timing.notes.append(note("warning", _("Time runs backwards, so the rows were reversed.")))
    if (falls := steps < 0).any():
        where = _where(clock, int(falls.argmax()))
        if not may_fall:
            text = _(
                "Time does not rise: {where}. The rows may be out of order, or from several "
                "recordings. Mend the file, or set the clock to be ignored."
            )
            raise QuestionError("clock", say(text, where=where))
        text = _("Time does not rise: {where}. The rows were counted in the order of the file.")
        timing.notes.append(note("doubt", text, where=where))
    if not (steps > 0).any():
        return 0.0
    jumps = _jumps(steps)
    usual = (steps >= 0) & ~jumps
    total = float(steps.sum(where=usual, dtype=float))
    if jumps.any():
        text = _(
            "The clock has gaps ({count}): {where}. What happened in them is not counted, and nor "
            "is their time."
        )
        is_long = steps.sum(where=jumps, dtype=float) > 0.01 * total
        count, where = Term(jumps.sum(), COUNT), _where(clock, int(jumps.argmax()))
        timing.notes.append(note("doubt" if is_long else "warning", text, count=count, where=where))
    elif not falls.any() and not timing.is_reversed:
        text = _("The clock's steps are not all equal, so the sampling rate is their mean.")
        timing.notes.append(note("remark", text))
    return float(f"{total / max(usual.sum(), 1):.7g}")


def _jumps(steps: np.ndarray) -> np.ndarray:
    rising = steps[steps > 0]
    rising = rising[:: len(rising) // _STRETCH + 1]
    usual = np.quantile(rising, 0.5, method="lower")
    if np.mean(np.abs(rising - usual) <= 0.1 * usual) < 0.6:  # such as the times of peaks
        return np.asarray(steps > max(20 * usual, 5 * np.quantile(rising, 0.9, method="lower")))
    # A rounded clock often takes a double step. A rare one is a lost sample.
    doubled = steps > 1.75 * usual
    return np.asarray(
        doubled if doubled.sum() <= max(2, len(steps) / 1000) else steps > 2.5 * usual
    )


def _where(clock: Clock, step: int) -> Message:
    return say(
        _("at sample {number} it goes from {before} to {after}"),
        number=str(step + 2),
        before=figures(clock.times[step]),
        after=figures(clock.times[step + 1]),
    )

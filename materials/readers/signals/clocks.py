"""Time rises: checking a signal's clock, and finding its sampling rate."""

from dataclasses import dataclass, field

import numpy as np

from materials.readers.signals import vocabulary
from materials.readers.signals.channels import Array, Clock, Trace, figures, rate_of
from materials.readers.signals.notes import Note, QuestionError, note
from notation.dimensions import COUNT, FREQUENCY
from notation.messages import Message, Term, _, say

_STRETCH = 100_000  # steps, which stay in the processor's cache
_HOUR = 3600  # seconds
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


def undo_resets(trace: Trace) -> None:
    """Make a clock run on where it starts again with each cycle, or goes back for the winter."""
    clock = trace.clock
    if clock is None or not len(falls := np.flatnonzero(clock.times[1:] < clock.times[:-1]) + 1):
        return
    times, steps = clock.times, steps_of(clock.times)
    if not (steps > 0).any() or not np.isfinite(times).all():
        return
    step, drops = float(np.median(steps[steps > 0])), times[falls - 1] - times[falls]
    if _start_cycles(falls, trace, clock.new_cycles):
        text = _("The clock starts again with each cycle or stage. They were counted in order.")
        shifts = drops + step
    elif _end_summer_time(falls, clock, step):
        text = _("The clock goes back an hour at night. That was taken for the end of summer time.")
        shifts = np.full(len(falls), float(_HOUR))
    else:
        return
    times[falls[0] :] += np.repeat(shifts.cumsum(), np.diff(falls, append=len(times)))
    trace.notes.append(note("warning", text))


def _start_cycles(falls: np.ndarray, trace: Trace, new_cycles: np.ndarray | None) -> bool:
    """To within a row, as the one that two cycles share may be given to either."""
    marks = [] if new_cycles is None else [new_cycles]
    marks += [
        np.r_[False, labels.codes[1:] != labels.codes[:-1]]
        for labels in trace.labels
        if vocabulary.names_a_stage(labels.heading)
    ]
    near = np.minimum(falls[:, None] + [-1, 0, 1], len(trace.values) - 1)
    return any(is_new.mean() <= 0.5 and is_new[near].any(axis=1).all() for is_new in marks)


def _end_summer_time(falls: np.ndarray, clock: Clock, step: float) -> bool:
    """A second recording of an hour would go back to the very start."""
    if clock.time_of_day is None or (np.diff(clock.times[falls]) < 300 * 24 * _HOUR).any():
        return False
    before, after = clock.times[falls - 1], clock.times[falls]
    hours, past = np.divmod(after + clock.time_of_day, _HOUR)
    is_by_an_hour = np.abs(after + _HOUR - before - step) <= step
    is_at_night = ((hours + 1) % 24 <= 4) & (past <= 1.5 * step)
    return bool((is_by_an_hour & is_at_night & (np.abs(after) >= step)).all())


@dataclass
class Timing:
    rate: float | None = None
    is_reversed: bool = False
    notes: list[Note] = field(default_factory=list)


def timing_of(trace: Trace, stated: float | None, *, may_fall: bool) -> Timing:
    """`stated` is the header's rate, which is the more exact if the clock agrees with it."""
    timing, clock = Timing(stated), trace.clock
    if clock is None or len(clock.times) < 2:
        return timing
    if is_steady(clock.times):
        step = (clock.times[-1] - clock.times[0]) / (len(clock.times) - 1)
    else:
        step = _unsteady_step(clock, trace.values, timing, may_fall=may_fall)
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


def _unsteady_step(clock: Clock, values: Array, timing: Timing, *, may_fall: bool) -> float:
    """The mean time from one sample to the next, without any gaps. 0 if it cannot be told."""
    steps = np.empty(len(clock.times) - 1, np.float32)
    with np.errstate(all="ignore"):
        np.subtract(clock.times[1:], clock.times[:-1], out=steps, casting="same_kind")
    steps[np.isinf(steps)] = np.nan
    if (steps < 0).sum() > 1 and not (steps > 0).any():
        timing.is_reversed, steps = True, -steps
        timing.notes.append(note("warning", _("Time runs backwards, so the rows were reversed.")))
    if (steps < 0).any():
        _account_for_falls(clock, steps, timing, may_fall=may_fall)
    if not (steps > 0).any():
        return 0.0
    if np.mean(steps == 0) > 0.05:
        return _coarse_step(clock, steps, timing)
    jumps = _jumps(steps)
    if jumps.any() and not _are_gaps(jumps, values):
        text = _(
            "The clock's steps differ widely. The long ones were taken for holds or slow parts, "
            "so the signal lasts as long as its clock runs."
        )
        timing.notes.append(note("warning", text))
        return float(np.nansum(steps, dtype=float)) / len(values)
    usual = ~(np.isnan(steps) | jumps)
    total = float(steps.sum(where=usual, dtype=float))
    if jumps.any():
        timing.notes.append(_gap_note(clock, steps, np.flatnonzero(jumps), total))
    elif not timing.notes:
        text = _("The clock's steps are not all equal, so the sampling rate is their mean.")
        timing.notes.append(note("remark", text))
    return float(f"{total / max(usual.sum(), 1):.7g}")


def _account_for_falls(clock: Clock, steps: np.ndarray, timing: Timing, *, may_fall: bool) -> None:
    """Unless they are only jitter, the falls become NaN in `steps`."""
    falls = steps < 0
    where = _where(clock, int(falls.argmax()))
    # On a clock that is otherwise exact, a fall of a whole step is a row out of its place.
    most = (0.9 if ticks(clock.times) else 3) * np.nanmedian(steps)
    if -np.nanmin(steps) < most and falls.mean() < 0.25:
        text = _("The clock jitters: {where}. The rows were counted in the order of the file.")
        timing.notes.append(note("warning", text, where=where))
        return
    if not may_fall:
        text = _(
            "Time does not rise: {where}. The rows may be out of order, or from several "
            "recordings. Mend the file, or set the clock to be ignored."
        )
        raise QuestionError("clock", say(text, where=where))
    text = _("Time does not rise: {where}. The rows were counted in the order of the file.")
    timing.notes.append(note("doubt", text, where=where))
    steps[falls] = np.nan


def _coarse_step(clock: Clock, steps: np.ndarray, timing: Timing) -> float:
    """Rows share a reading, so time is known only where it changes: first and last are partial."""
    changes = np.flatnonzero(steps != 0)
    spans, rows = steps[changes[1:]], np.diff(changes).astype(np.float32)
    is_known = spans > 0
    if not is_known.any():
        return 0.0
    paces = spans / rows
    jumps = paces > 2.5 * np.median(paces[is_known])
    if jumps.sum() > max(1, len(jumps) / 10):
        jumps[:] = False  # it is the pace that varies
    usual = is_known & ~jumps
    total, count = float(spans.sum(where=usual, dtype=float)), rows.sum(where=usual, dtype=float)
    if jumps.any():
        timing.notes.append(_gap_note(clock, steps, changes[1:][jumps], total))
    text = _("The clock is coarser than the samples, so the sampling rate is a mean.")
    timing.notes.append(note("remark", text))
    return float(f"{total / count:.7g}")


def _are_gaps(jumps: np.ndarray, values: Array) -> bool:
    """Gaps are rare and lone. Long steps that are not, or that hold the load, belong to it."""
    count, is_held = jumps.sum(), values[1:] == values[:-1]
    if count > max(1, len(jumps) / 10) or 2 * (jumps[1:] & jumps[:-1]).sum() >= count:
        return False
    return not (is_held[jumps].all() and is_held.sum() <= 2 * count)


def _gap_note(clock: Clock, steps: np.ndarray, gaps: np.ndarray, total: float) -> Note:
    text = _(
        "The clock has gaps ({count}): {where}. What happened in them is not counted, and nor "
        "is their time."
    )
    is_long = steps[gaps].sum(dtype=float) > 0.01 * total
    count, where = Term(len(gaps), COUNT), _where(clock, int(gaps[0]))
    return note("doubt" if is_long else "warning", text, count=count, where=where)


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

"""Several gauges in one column, row by row or one below the other."""

from dataclasses import replace

import numpy as np

from materials.readers.columns import words_of
from materials.readers.signals import vocabulary
from materials.readers.signals.channels import Array, Labels, Trace
from materials.readers.signals.clocks import is_steady
from materials.readers.signals.notes import ALL_GROUPS, Answers, QuestionError, note
from notation.messages import Message, RefusalError, _, say

MOST_GROUPS = 200
_SEEN = 100_000  # rows


def one_group(trace: Trace, answers: Answers, stated_rate: float | None) -> Trace:
    found = _groups(trace, stated_rate)
    if found is None:
        if answers.group not in ("", ALL_GROUPS):
            raise RefusalError("group", _("The column holds one signal, so it has no groups."))
        return trace
    labels, cause = found
    listed = "; ".join(labels.names[:40])
    if answers.group == ALL_GROUPS or (
        answers.clock and labels is not trace.labels and not answers.group
    ):
        text = _("{cause} They were counted as one signal, as asked.")
        trace.notes.append(note("doubt", text, cause=cause))
        return trace
    names = [name.casefold() for name in labels.names]
    if answers.group.casefold() not in names:
        text = _("{cause} Choose one as the group: {groups}.")
        raise QuestionError("group", say(text, cause=cause, groups=listed), tuple(labels.names))
    is_exact = answers.group in labels.names
    code = labels.names.index(answers.group) if is_exact else names.index(answers.group.casefold())
    rows = labels.codes == code
    text = _("Only the group “{name}” was read, of these: {groups}.")
    trace.notes.append(note("remark", text, name=labels.names[code], groups=listed))
    clock = trace.clock and replace(trace.clock, times=trace.clock.times[rows])
    return replace(trace, values=trace.values[rows], clock=clock, labels=None, padding=(0, 0))


def _groups(trace: Trace, stated_rate: float | None) -> tuple[Labels, Message] | None:
    if trace.labels and len(trace.labels.names) > 1 and _part_signals(trace.labels, trace):
        return trace.labels, say(_("The column holds several gauges or recordings."))
    if trace.clock is None or len(trace.values) < 4 or is_steady(trace.clock.times):
        return None
    times = trace.clock.times
    if count := _rows_at_each_instant(times, trace.values, stated_rate):
        codes = np.resize(np.arange(count, dtype=np.uint8), len(times))
        text = _("Each instant has {count} rows, as if several gauges took turns.")
        return _numbered(codes, count), say(text, count=str(count))
    starts = np.flatnonzero(times[1:] < times[:-1]) + 1
    lengths = np.diff(np.r_[0, starts, len(times)])
    if 0 < len(starts) < MOST_GROUPS and lengths.min() > 1 and (times[starts] < times[1]).all():
        codes = np.repeat(np.arange(len(lengths), dtype=np.uint8), lengths)
        text = _("The clock starts again at sample {number}, as if another recording began.")
        return _numbered(codes, len(lengths)), say(text, number=str(starts[0] + 1))
    return None


def _numbered(codes: np.ndarray, count: int) -> Labels:
    return Labels([str(number) for number in range(1, count + 1)], codes, name_gauges=False)


def _part_signals(labels: Labels, trace: Trace) -> bool:
    """Other labels, such as an operator's name or a phase, only go along with one signal."""
    if labels.name_gauges:
        return True
    codes, count = labels.codes, len(labels.names)
    if len(codes) < 2 * count or set(words_of(" ".join(labels.names))) <= vocabulary.TURNING_POINTS:
        return False
    take_turns = bool((codes[count:] == codes[:-count]).all())
    if trace.clock:
        times = trace.clock.times
        if (times[1:] > times[:-1]).all():
            return take_turns and _are_interleaved(trace.values, count)
        return all((np.diff(times[codes == code]) > 0).all() for code in range(count))
    return take_turns or _differ_beyond_scatter(trace.values, labels)


def _differ_beyond_scatter(values: Array, labels: Labels) -> bool:
    groups = [values[(labels.codes == c) & np.isfinite(values)] for c in range(len(labels.names))]
    if min(map(len, groups)) < 4:
        return False
    with np.errstate(all="ignore"):
        spread = np.ptp([group.mean() for group in groups])
        return bool(spread > 4 * max(group.std() for group in groups))


def _rows_at_each_instant(times: Array, values: Array, stated_rate: float | None) -> int:
    """0 if they vary, or if the clock seems only to be too coarse for its samples."""
    seen = times[:_SEEN]
    runs = np.diff(np.r_[0, np.flatnonzero(seen[1:] != seen[:-1]) + 1])
    if len(runs) < 2 or not 1 < (count := int(runs[0])) <= MOST_GROUPS or (runs != count).any():
        return 0
    is_likely = _are_interleaved(values, count) or (count <= 4 and not stated_rate)
    return count if is_likely else 0


def _are_interleaved(values: Array, count: int) -> bool:
    """Whether a row is far more like the one `count` rows on than like the next."""
    seen = np.nan_to_num(values[:_SEEN]).clip(-1e30, 1e30)
    return bool(2 * np.abs(seen[count:] - seen[:-count]).mean() < np.abs(np.diff(seen)).mean())

"""Several gauges in one column, row by row or one below the other."""

from dataclasses import replace

import numpy as np

from materials.readers.columns import words_of
from materials.readers.signals import turns, vocabulary
from materials.readers.signals.channels import MOST_GROUPS, Array, Channel, Labels, Trace
from materials.readers.signals.clocks import is_steady
from materials.readers.signals.notes import ALL_GROUPS, Answers, Note, QuestionError, note
from notation.messages import Message, RefusalError, _, say

_SEEN = 100_000  # rows


def one_group(trace: Trace, answers: Answers, others: list[Channel]) -> Trace:
    found = _groups(trace, others)
    if found is None:
        if answers.group not in ("", ALL_GROUPS):
            raise RefusalError("group", _("The column holds one signal, so it has no groups."))
        return trace
    labels, cause = found
    listed = "; ".join(labels.names[:40])
    is_by_clock = not (labels.name_gauges or answers.group)
    if answers.group == ALL_GROUPS or (answers.clock and is_by_clock):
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
    units = trace.units and trace.units.of_rows(rows)
    return replace(trace, values=trace.values[rows], clock=clock, labels=[], units=units)


def too_many_groups() -> RefusalError:
    return RefusalError(
        "", _("The column holds more than 200 gauges or recordings. Split the file.")
    )


def _groups(trace: Trace, others: list[Channel]) -> tuple[Labels, Message] | None:
    several = [labels for labels in trace.labels if len(labels.names) > 1]
    parting = [labels for labels in several if labels.name_gauges] or [
        labels for labels in several if _part_signals(labels, trace, others)
    ]
    if parting:
        return _combined(parting), say(_("The column holds several gauges or recordings."))
    trace.notes += _passed_over(several, trace)
    if trace.clock is None or len(trace.values) < 4 or is_steady(trace.clock.times):
        return None
    times = trace.clock.times
    if count := _rows_at_each_instant(times):
        is_likely = count <= MOST_GROUPS and turns.are_interleaved(trace.values, count)
        if is_likely and not turns.repeat_sooner(trace.values, count):
            codes = np.resize(np.arange(count, dtype=np.uint8), len(times))
            text = _("Each instant has {count} rows, as if several gauges took turns.")
            return _numbered(codes, count), say(text, count=str(count))
        text = _("Each instant has {count} rows. They were taken for one signal on a coarse clock.")
        trace.notes.append(note("warning", text, count=str(count)))
    starts = np.flatnonzero(times[1:] < times[:-1]) + 1
    lengths = np.diff(np.r_[0, starts, len(times)])
    if 0 < len(starts) < MOST_GROUPS and lengths.min() > 1 and (times[starts] < times[1]).all():
        codes = np.repeat(np.arange(len(lengths), dtype=np.uint8), lengths)
        text = _("The clock starts again at sample {number}, as if another recording began.")
        return _numbered(codes, len(lengths)), say(text, number=str(starts[0] + 1))
    return None


def _numbered(codes: np.ndarray, count: int) -> Labels:
    return Labels([str(number) for number in range(1, count + 1)], codes, name_gauges=False)


def _combined(found: list[Labels]) -> Labels:
    """A group for each pairing, such as of a specimen and a gauge."""
    if len(found) == 1:
        return replace(found[0], name_gauges=True)
    first, second, *others = found
    pairs, codes = np.unique(first.codes * np.int32(256) + second.codes, return_inverse=True)
    if len(pairs) > MOST_GROUPS:
        raise too_many_groups()
    names = [f"{first.names[pair // 256]} / {second.names[pair % 256]}" for pair in pairs]
    return _combined([Labels(names, codes.astype(np.uint8), name_gauges=True), *others])


def _passed_over(several: list[Labels], trace: Trace) -> list[Note]:
    """Labels that were taken for no gauges, though no clock shows that they are none."""
    for labels in several:
        codes, count = labels.codes, len(labels.names)
        is_regular = turns.take_turns(codes, count) or (
            trace.clock is None and turns.are_in_blocks(codes, count)
        )
        if is_regular and not _are_turning_points(labels):
            text = _("The rows are labelled {names}. They were counted in order, as one signal.")
            names = "; ".join(labels.names[:6]) + "…" * (count > 6)
            return [note("warning", text, names=names)]
    return []


def _are_turning_points(labels: Labels) -> bool:
    words = set(words_of(" ".join(labels.names)))
    is_headed = vocabulary.says_only(labels.heading, vocabulary.TURNING_POINTS, frozenset({"or"}))
    return is_headed or words <= vocabulary.TURNING_POINTS


def _are_stages(labels: Labels) -> bool:
    is_named = vocabulary.has_any(" ".join(labels.names), vocabulary.NAMED_STAGES)
    return vocabulary.names_a_stage(labels.heading) or (
        is_named and not vocabulary.names_a_place(labels.heading)
    )


def _part_signals(labels: Labels, trace: Trace, others: list[Channel]) -> bool:
    """Other labels, such as an operator's name or a phase, only go along with one signal."""
    codes, count = labels.codes, len(labels.names)
    if len(codes) < 2 * count or _are_turning_points(labels) or _are_stages(labels):
        return False
    times = trace.clock.times if trace.clock else None
    rises = times is not None and bool((times[1:] > times[:-1]).all())
    if turns.take_turns(codes, count):
        if _count_points_of_cycles(labels, trace.values, others):
            return False
        # Many numbers in turn may also be an angle, or a clock's fraction of a second.
        is_few = count <= 4 or not _are_numbers(labels)
        signs = vocabulary.names_a_place(labels.heading) + is_few + (not rises)
        return signs >= 2 or turns.are_interleaved(trace.values, count)
    if times is None:
        return _part_untimed_rows(labels, trace.values)
    if rises or (turns.are_in_blocks(codes, count) and not (times[1:] < times[:-1]).any()):
        return False
    return all((np.diff(times[codes == code]) > 0).all() for code in range(count))


def _are_numbers(labels: Labels) -> bool:
    return all(word.isdecimal() for word in words_of(" ".join(labels.names)))


def _part_untimed_rows(labels: Labels, values: Array) -> bool:
    codes, is_place = labels.codes, vocabulary.names_a_place(labels.heading)
    if not turns.are_in_blocks(codes, len(labels.names)):
        is_name = is_place or not _are_numbers(labels)
        return is_name and _differ_beyond_scatter(values, labels, times=4)
    # Gauges that were recorded together have as many samples, so less need part them.
    are_as_long = _are_numbers(labels) and np.ptp(np.bincount(codes)) == 0
    return is_place or _differ_beyond_scatter(values, labels, times=1 if are_as_long else 4)


def _count_points_of_cycles(labels: Labels, values: Array, others: list[Channel]) -> bool:
    """Labels also take turns if they number the points of each cycle, or its two ends."""
    count, seen = len(labels.names), values[:_SEEN]
    if vocabulary.has_any(labels.heading, vocabulary.COUNTERS) and any(
        vocabulary.has_any(other.name, vocabulary.CYCLES) for other in others
    ):
        return True
    return bool((seen[count:] == seen[:-count]).all()) or turns.trace_one_wave(values, count)


def _differ_beyond_scatter(values: Array, labels: Labels, *, times: float) -> bool:
    groups = [values[(labels.codes == c) & np.isfinite(values)] for c in range(len(labels.names))]
    if min(map(len, groups)) < 4:
        return False
    with np.errstate(all="ignore"):
        spread = np.ptp([group.mean() for group in groups])
        return bool(spread > times * max(group.std() for group in groups))


def _rows_at_each_instant(times: Array) -> int:
    """0 if they vary."""
    seen = times[:_SEEN]
    runs = np.diff(np.r_[0, np.flatnonzero(seen[1:] != seen[:-1]) + 1])
    if len(runs) < 2 or (count := int(runs[0])) < 2 or (runs != count).any():
        return 0
    return count

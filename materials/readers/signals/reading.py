"""From a channel as its file has it to one signal, with an account of all that was inferred."""

from dataclasses import replace

import numpy as np

from materials.readers.signals import clocks
from materials.readers.signals.channels import (
    LARGEST_VALUE,
    Progress,
    Recording,
    Samples,
    Trace,
    without_gaps,
)
from materials.readers.signals.codes import blank_codes
from materials.readers.signals.groups import one_group
from materials.readers.signals.meaning import check_meaning
from materials.readers.signals.notes import ALL_GROUPS, Answers, note
from materials.readers.signals.row_units import to_one_unit
from materials.readers.signals.strays import check_strays
from notation.dimensions import COUNT
from notation.messages import Term, _


def read_signal(
    recording: Recording, index: int, answers: Answers, progress: Progress = lambda share: None
) -> Samples:
    """Raises QuestionError for the first doubt that `answers` leave open."""
    channel = recording.channels[index]
    trace = recording.trace(index, answers.join, progress)
    # A gap is refused here, while its place is still that in the file.
    if without_gaps(trace.values, join=answers.join).joined:
        trace.values[np.abs(trace.values) > LARGEST_VALUE] = np.nan
    if trace.clock and not clocks.is_trusted(trace.clock):
        trace.clock = None
    trace = _without_padding(trace, answers)
    clocks.undo_resets(trace)
    others = [c for c in recording.channels if c is not channel and c.part == channel.part]
    trace = one_group(trace, answers, others)
    may_fall = bool(answers.clock) or answers.group == ALL_GROUPS
    timing = clocks.timing_of(trace, channel.rate, may_fall=may_fall)
    is_timed = bool(channel.rate or (trace.clock and trace.clock.channel.is_time))
    trace.clock = None  # which frees its memory
    blank_codes(trace, answers)
    unit = to_one_unit(trace, channel.unit)
    check_strays(trace, answers, unit)
    read = without_gaps(
        trace.values[::-1].copy() if timing.is_reversed else trace.values, join=True
    )
    meaning = check_meaning(
        read.values, channel, others, is_timed=is_timed, is_confirmed=bool(answers.meaning)
    )
    return replace(read, rate=timing.rate, unit=unit, notes=(*trace.notes, *timing.notes, *meaning))


def _without_padding(trace: Trace, answers: Answers) -> Trace:
    if not any(trace.padding) or answers.padding == "keep":
        return trace
    kept = slice(trace.padding[0], len(trace.values) - trace.padding[1])
    text = _("Samples that only fill out a frame were left out: {count}.")
    trace.notes.append(note("warning", text, count=Term(sum(trace.padding), COUNT)))
    clock = trace.clock and replace(trace.clock, times=trace.clock.times[kept])
    return replace(trace, values=trace.values[kept], clock=clock, labels=[])

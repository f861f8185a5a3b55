"""Whether a column holds samples of a load, by its heading and by how its values behave."""

import re

import numpy as np

from materials.readers.columns import words_of
from materials.readers.signals import vocabulary
from materials.readers.signals.channels import Array, Channel, mechanical
from materials.readers.signals.clocks import steps_of, ticks
from materials.readers.signals.notes import Note, QuestionError, note
from materials.readers.signals.vocabulary import has_any
from notation.dimensions import NUMBER
from notation.messages import Message, _, say

_DELTA = re.compile(
    r"(?i)(?:[Δ∆]|\bdelta)[ _]?([σετ]|[sfk]\b|sig|eps|tau|stress|strain|force|load)"
)
_AMPLITUDES = (["sa"], ["s", "a"], ["sigma", "a"], ["sig", "a"])
_LEAST_COUNTED = 5  # samples, for equal steps to be no accident
_SEEN = 100_000


def check_meaning(
    values: Array, channel: Channel, others: list[Channel], *, is_timed: bool, is_confirmed: bool
) -> list[Note]:
    if _is_instruments_amplitude(values, channel, others, is_timed=is_timed):
        text = _("“{heading}” was taken for the samples of a signal, not for cycles' amplitudes.")
        return [note("warning", text, heading=channel.heading)]
    is_bare = not (others or channel.heading)  # such as a ramp that was typed in
    cause = None if is_bare else _as_clock(values, channel) or _as_range(values, channel, others)
    if cause := cause or _as_extreme(values, channel, others):
        if not is_confirmed:
            text = _("{cause} Choose another column, or give its meaning as samples.")
            raise QuestionError("meaning", say(text, cause=cause))
        return [note("doubt", _("{cause} It was counted as samples, as asked."), cause=cause)]
    if len(values) >= _LEAST_COUNTED and _never_falls(values):
        text = _("The values never fall, so they may be a clock or a count, and not a load.")
        return [note("warning", text)]
    return []


def _never_falls(values: Array) -> bool:
    if (steps_of(values) < 0).any():
        return False
    return bool(values[-1] > values[0] and (values[1:] >= values[:-1]).all())


def _as_clock(values: Array, channel: Channel) -> Message | None:
    if channel.is_clock:
        steps = steps_of(values)
        counts = 4 * (steps < 0).sum() <= (steps > 0).sum() or (
            channel.is_time and channel.unit != ""
        )
    else:
        is_load = mechanical(channel.unit)[0] is not NUMBER or has_any(
            channel.name, vocabulary.LOADS
        )
        counts = (
            not is_load and len(values) >= _LEAST_COUNTED and _never_falls(values) and ticks(values)
        )
    return (
        say(_("The column only counts time or samples, so it is not a load.")) if counts else None
    )


def _names_ranges(channel: Channel) -> bool:
    name = re.sub(r"(?i)\b(long|short|wide|dual|auto)[ _-]range", "", channel.name)
    return (
        has_any(name, vocabulary.RANGES)
        or bool(_DELTA.search(name) or re.search(r"(?i)peak.to.peak|pico a pico", name))
        or words_of(channel.short_name or name) in _AMPLITUDES
    )


def _is_instruments_amplitude(
    values: Array, channel: Channel, others: list[Channel], *, is_timed: bool
) -> bool:
    """LabVIEW and oscilloscopes head any signal "Amplitude", without saying of what."""
    of_cycles = vocabulary.CYCLES | vocabulary.MEANS
    if (
        not has_any(channel.own_name, vocabulary.AMPLITUDES)
        or has_any(channel.name, vocabulary.LOADS | (vocabulary.RANGES - vocabulary.AMPLITUDES))
        or any(has_any(other.name, of_cycles) for other in others)
        or values.min() < 0  # which leaves no doubt
    ):
        return False
    seen = values[:_SEEN]
    is_above = seen > seen.mean()
    crossings = (is_above[1:] != is_above[:-1]).sum()
    is_wave = crossings >= 10 and np.abs(np.diff(seen)).mean() < 0.7 * seen.std()
    return is_timed or bool(is_wave)


def _as_range(values: Array, channel: Channel, others: list[Channel]) -> Message | None:
    """Instruments head their samples "Amplitude" too, but a true one is never negative."""
    if _names_ranges(channel) and values.min() >= 0:
        text = _(
            "“{heading}” names ranges or amplitudes, not the samples of a signal. Counted cycles "
            "belong in a block programme."
        )
    elif has_any(channel.name, vocabulary.MEANS) and any(map(_names_ranges, others)):
        text = _("“{heading}” names the means of cycles, not the samples of a signal.")
    else:
        return None
    return say(text, heading=channel.heading)


def _as_extreme(values: Array, channel: Channel, others: list[Channel]) -> Message | None:
    is_high, is_low = (has_any(channel.name, w) for w in (vocabulary.HIGHS, vocabulary.LOWS))
    if is_high == is_low or has_any(channel.name, vocabulary.AT_AN_INSTANT):
        return None
    opposite = vocabulary.LOWS if is_high else vocabulary.HIGHS
    for other in others:
        if other.unit == channel.unit and has_any(other.name, opposite):
            text = _(
                "“{heading}” holds only one end of each cycle, and “{other}” the other. Put them "
                "in turn in one column, or in a block programme."
            )
            return say(text, heading=channel.heading, other=other.heading)
    # A sequence of peaks and valleys is often headed so. It turns at nearly every sample.
    moves = np.sign(np.diff(values[:_SEEN]))
    moves = moves[moves != 0]
    turns = len(moves) > 1 and np.mean(moves[1:] != moves[:-1]) > 0.9
    if turns or values.min() < 0 < values.max():
        return None
    text = _("“{heading}” names only one end of each cycle, not the samples of a signal.")
    return say(text, heading=channel.heading)

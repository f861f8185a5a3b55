"""National Instruments' TDMS, through npTDMS."""

import logging
import re
import struct
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, BinaryIO

import numpy as np

from materials.readers.signals.channels import (
    MOST_CHANNELS,
    MOST_SAMPLES,
    Array,
    BinaryRecording,
    Channel,
    Clock,
    Growing,
    Progress,
    Trace,
    rate_of,
    tidy,
    too_long,
    truncated,
)
from materials.readers.signals.notes import note
from materials.readers.signals.vocabulary import SECONDS
from notation.messages import RefusalError, _

_LEAD_IN = 28  # bytes
_BIG_ENDIAN = 1 << 6
_SCALE_TYPE = re.compile(r"NI_Scale\[\d+\]_Scale_Type")
# After anything else that npTDMS logs, the samples cannot be trusted.
_HARMLESS = ("Error decoding string", "Unrecognised version", "Segment version mismatch")


def _damaged() -> RefusalError:
    return RefusalError("", _("This TDMS file is damaged."))


def _require_whole(file: BinaryIO, size: int) -> None:
    """npTDMS reads what it can of a file that is cut off, which would shorten a history unseen."""
    place = 0
    while place < size:
        file.seek(place)
        lead_in = file.read(_LEAD_IN)
        if len(lead_in) < _LEAD_IN:
            raise truncated()
        if not lead_in.startswith(b"TDSm"):
            raise _damaged()
        place += (
            _LEAD_IN
            + struct.unpack_from(">Q" if lead_in[4] & _BIG_ENDIAN else "<Q", lead_in, 12)[0]
        )
    if place > size:
        raise truncated()


@contextmanager
def _listening(logged: list[str]) -> Iterator[None]:
    """Gather what npTDMS logs in this thread, where it might have raised."""
    from nptdms.log import log_manager

    thread = threading.get_ident()

    def gather(record: logging.LogRecord) -> bool:
        if threading.get_ident() != thread or record.levelno < logging.WARNING:
            return True
        # Scales are checked for the chosen channel alone.
        if record.name != "nptdms.scaling" and len(logged) < 100:
            logged.append(tidy(record.getMessage(), 120))
        return False

    loggers = list(log_manager.loggers.values())
    for logger in loggers:
        logger.addFilter(gather)
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeFilter(gather)


def _rate(properties: Mapping[str, Any]) -> float | None:
    """LabVIEW writes an increment of 1, with no unit, for a waveform that has no timing."""
    unit = str(properties.get("wf_xunit_string", "")).lower()
    rate, seconds = rate_of(properties.get("wf_increment")), SECONDS.get(unit or "s")
    return rate_of(seconds / rate) if rate and seconds and (unit or rate != 1) else None


class TdmsRecording(BinaryRecording):
    def __init__(self, file: BinaryIO, size: int) -> None:
        from nptdms import TdmsFile

        _require_whole(file, size)
        file.seek(0)
        self.logged: list[str] = []
        try:
            with _listening(self.logged):
                self.tdms = TdmsFile.open(file)
                groups = self.tdms.groups()
                self.sources = [
                    c for g in groups for c in g.channels() if len(c) and c.dtype.kind in "iuf"
                ]
            is_cut = self.tdms.file_status.incomplete_final_segment
        except Exception:  # a damaged file fails in many ways, all of which mean the same here
            raise _damaged() from None
        if is_cut:
            raise truncated()
        if not 0 < len(self.sources) <= MOST_CHANNELS:
            raise RefusalError("", _("The file must have from 1 to 1000 channels of numbers."))
        has_groups = len({source.group_name for source in self.sources}) > 1
        self.channels = [
            Channel(
                tidy(f"{source.group_name}/{source.name}" if has_groups else source.name, 150),
                tidy(source.properties.get("unit_string", ""), 40),
                rate=_rate(source.properties),
                short_name=tidy(source.name, 150),
                part=tidy(source.group_name, 150),
            )
            for source in self.sources
        ]

    def trace(self, index: int, join: bool, progress: Progress) -> Trace:
        with _listening(self.logged):
            scales = self._scales(index)
            trace = super().trace(index, join, progress)
            trace.clock = self._timestamps(index) or trace.clock
        if faults := [line for line in self.logged if not line.startswith(_HARMLESS)]:
            text = _("This TDMS file is damaged. Its reader says: “{text}”.")
            raise RefusalError("", text, text=faults[0])
        for line in list(dict.fromkeys(self.logged))[:3]:
            text = _("The reader of TDMS files says: “{text}”. Check the unit and the plot.")
            trace.notes.append(note("warning", text, text=line))
        if "AdvancedAPI" in scales:
            text = _("The channel has a scale “AdvancedAPI”, which was taken to change nothing.")
            trace.notes.append(note("warning", text))
        return trace

    def _timestamps(self, index: int) -> Clock | None:
        """From the only such channel in its group. That is no signal, so it is not listed."""
        source = self.sources[index]
        beside = self.tdms[source.group_name].channels()
        found = [c for c in beside if len(c) == len(source) and c.dtype.kind == "M"]
        if len(found) != 1:
            return None
        times = Growing()
        try:
            start = found[0][0]
            for chunk in found[0].data_chunks():
                times.add((chunk[:] - start) / np.timedelta64(1, "s"))
        except Exception:
            raise _damaged() from None
        clock = Clock(Channel("Time", "s"), times.whole(), seconds=1.0)
        return clock if len(times) == len(source) else None

    def _scales(self, index: int) -> list[str]:
        """The kinds to apply. For one that it does not know, npTDMS would give the raw counts."""
        from nptdms.scaling import get_scaling

        source = self.sources[index]
        for holder in (source, self.tdms[source.group_name], self.tdms):
            given = holder.properties
            scales = [tidy(given[key], 40) for key in given if _SCALE_TYPE.fullmatch(key)]
            is_applied = given.get("NI_Scaling_Status") == "scaled"
            if not scales or is_applied or given.get("NI_Number_Of_Scales") == 0:
                continue
            if get_scaling(given, {}, {}) is None:
                text = _(
                    "The channel “{name}” has a scale that cannot be applied here ({scales}), so "
                    "its values are raw counts. Export it with its scale applied."
                )
                name = self.channels[index].name
                raise RefusalError("", text, name=name, scales=", ".join(scales[:5]))
            return scales
        return []

    def stretches(self, index: int) -> Iterator[tuple[Array, float]]:
        source = self.sources[index]
        if len(source) > MOST_SAMPLES:
            raise too_long()
        done = 0
        try:
            with np.errstate(all="ignore"):
                for chunk in source.data_chunks():
                    values = np.asarray(chunk[:], float)
                    done += len(values)
                    yield values, done / len(source)
        except Exception:
            raise _damaged() from None
        if done != len(source):
            raise _damaged()

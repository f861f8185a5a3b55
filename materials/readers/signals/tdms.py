"""National Instruments' TDMS, through npTDMS."""

import struct
from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from materials.readers.signals.channels import (
    MOST_CHANNELS,
    MOST_SAMPLES,
    Array,
    Channel,
    Recording,
    tidy,
    too_long,
    truncated,
)
from notation.messages import RefusalError, _

_LEAD_IN = 28  # bytes
_BIG_ENDIAN = 1 << 6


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


class TdmsRecording(Recording):
    def __init__(self, file: BinaryIO, size: int) -> None:
        from nptdms import TdmsFile

        _require_whole(file, size)
        file.seek(0)
        try:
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
            )
            for source in self.sources
        ]

    def stretches(self, index: int, join: bool) -> Iterator[tuple[Array, float]]:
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

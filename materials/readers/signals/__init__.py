"""One channel of a signal, from a text, workbook, NPY, MATLAB, RPC III or TDMS file.

A `Recording` lists the channels, and gives one as a `Trace`, with nothing dropped. `read_signal`
then accounts for the trace: it notes what it infers, and asks about what is doubtful.
"""

import io
from collections.abc import Callable
from pathlib import PurePath
from typing import BinaryIO

from materials.readers.signals.channels import Channel, Recording, Samples, read_channel
from materials.readers.signals.matlab import MatlabRecording
from materials.readers.signals.notes import Answers, Note, QuestionError
from materials.readers.signals.npy import NpyRecording
from materials.readers.signals.reading import read_signal
from materials.readers.signals.rpc3 import Rpc3Recording
from materials.readers.signals.tdms import TdmsRecording
from materials.readers.signals.text import TextRecording
from materials.readers.signals.workbook import WorkbookRecording
from notation.messages import RefusalError, _

__all__ = [
    "MOST_BYTES",
    "Answers",
    "Channel",
    "Note",
    "QuestionError",
    "Recording",
    "Samples",
    "open_recording",
    "read_channel",
    "read_signal",
]

MOST_BYTES = 500_000_000

_STARTS = {
    "MATLAB": (b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file"),
    "NPY": (b"\x93NUMPY",),
    "RPC III": (b"FORMAT\0", b"FORMAT" + 26 * b" "),
    "TDMS": (b"TDSm",),
    "XLSX": (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"),
}
_BINARY: dict[str, Callable[[BinaryIO, int], Recording]] = {
    "MATLAB": MatlabRecording,
    "NPY": NpyRecording,
    "RPC III": Rpc3Recording,
    "TDMS": TdmsRecording,
}
_ENDINGS = {
    ".mat": "MATLAB",
    ".npy": "NPY",
    ".rsp": "RPC III",
    ".rpc": "RPC III",
    ".drv": "RPC III",
    ".tdms": "TDMS",
    ".xlsx": "XLSX",
    ".csv": "CSV",
    ".tsv": "CSV",
    ".txt": "CSV",
}


def open_recording(file: BinaryIO, name: str = "", decimal_mark: str = "") -> Recording:
    """Reads no more than it needs to list the channels. The file must stay open."""
    size = file.seek(0, io.SEEK_END)
    if not size:
        raise RefusalError("", _("There is nothing in the file."))
    if size > MOST_BYTES:
        raise RefusalError("", _("The file is larger than the limit of 500 MB."))
    file.seek(0)
    start = file.read(32)
    kind = next((kind for kind, starts in _STARTS.items() if start.startswith(starts)), "CSV")
    ending = PurePath(name).suffix.lower()
    if _ENDINGS.get(ending, kind) != kind:
        text = (
            _("The name ends in “{ending}”, but this is not such a file.")
            if kind == "CSV"
            else _("The name ends in “{ending}”, but the content is {kind}. Rename the file.")
        )
        raise RefusalError("", text, ending=ending, kind=kind)
    file.seek(0)
    if kind == "XLSX":
        return WorkbookRecording(file, decimal_mark)
    if kind == "CSV":
        return TextRecording(file, size, decimal_mark)
    return _BINARY[kind](file, size)

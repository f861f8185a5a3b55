"""Reading one channel of a measured signal from a text, XLSX, NPY, RPC III or TDMS file."""

import io
from collections.abc import Callable
from pathlib import PurePath
from typing import BinaryIO

from materials.readers import cells
from materials.readers.files import read_sheets
from materials.readers.signals.channels import Channel, Recording, Samples, read_channel
from materials.readers.signals.npy import NpyRecording
from materials.readers.signals.rpc3 import Rpc3Recording
from materials.readers.signals.tdms import TdmsRecording
from materials.readers.signals.text import TextRecording
from notation.messages import RefusalError, _

__all__ = ["MOST_BYTES", "Channel", "Recording", "Samples", "open_recording", "read_channel"]

MOST_BYTES = 500_000_000

_STARTS = {
    "NPY": (b"\x93NUMPY",),
    "RPC III": (b"FORMAT\0", b"FORMAT" + 26 * b" "),
    "TDMS": (b"TDSm",),
    "XLSX": (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"),
}
_BINARY: dict[str, Callable[[BinaryIO, int], Recording]] = {
    "NPY": NpyRecording,
    "RPC III": Rpc3Recording,
    "TDMS": TdmsRecording,
}
_ENDINGS = {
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
        return _workbook(file, decimal_mark)
    if kind == "CSV":
        return TextRecording(file, size, decimal_mark)
    return _BINARY[kind](file, size)


def _workbook(file: BinaryIO, decimal_mark: str) -> Recording:
    """The longest sheet, as text whose lines are its rows."""
    rows = max((s.rows for s in read_sheets(file.read(cells.MOST_BYTES + 1))), key=len)
    width = max(map(len, rows.values()))

    def line(row: list[cells.Cell]) -> str:
        texts = [" ".join(cells.exact_text(cell).split()) for cell in row]
        return "\t".join(texts + [""] * (width - len(row))) if row else ""

    text = "\n".join(line(rows.get(number, [])) for number in range(1, max(rows) + 1)).encode()
    return TextRecording(io.BytesIO(text), len(text), decimal_mark)

"""Recordings made for the tests, each from a table with a column for each channel."""

import io
from types import SimpleNamespace

import numpy as np
from nptdms import ChannelObject, TdmsWriter
from scipy.io import savemat

from materials.readers import signals
from notation.text import plain


def read(content, column=None, name="", join=False, mark=""):
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    recording = signals.open_recording(file, name, mark)
    index = recording.find(column)
    return signals.read_channel(recording, index, join).values.tolist(), recording.channels[
        index
    ].unit


def signal(content, column=None, **answers):
    """The samples, their unit, and all that was said of them."""
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    recording = signals.open_recording(file)
    index = recording.find(column)
    found = signals.read_signal(recording, index, signals.Answers(**answers))
    return SimpleNamespace(
        values=found.values.tolist(),
        unit=found.unit,
        rate=found.rate,
        warnings=" ".join(plain(n.message) for n in found.notes if n.weight != "remark"),
    )


def mat(compressed=True, **variables):
    savemat(file := io.BytesIO(), variables, do_compression=compressed)
    return file.getvalue()


def npy(table):
    np.save(file := io.BytesIO(), table)
    return file.getvalue()


def tdms(table, properties=None):
    with TdmsWriter(file := io.BytesIO()) as writer:
        for half in np.array_split(table, 2):
            writer.write_segment(
                [
                    ChannelObject(
                        "Rig", f"C{i}", c.copy(), {"unit_string": "kN"} | (properties or {})
                    )
                    for i, c in enumerate(half.T)
                ]
            )
    return file.getvalue()


def rpc3(table, order="<", kind="i2", group=4, **changes):
    rows, width = table.shape
    header = {
        "FORMAT": "BINARY" if order == "<" else "BINARY_IEEE_BIG_END",
        "NUM_HEADER_BLOCKS": 8,
        "NUM_PARAMS": 8 + 3 * width,
        "DATA_TYPE": "SHORT_INTEGER" if kind == "i2" else "FLOATING_POINT",
        "CHANNELS": width,
        "PTS_PER_GROUP": group,
        "PTS_PER_FRAME": 1,
        "FRAMES": rows,
    } | changes
    for n in range(1, width + 1):
        header |= {f"DESC.CHAN_{n}": f"C{n - 1}", f"UNITS.CHAN_{n}": "kN", f"SCALE.CHAN_{n}": 0.5}
    text = "".join(
        key.ljust(32, "\0") + str(value).ljust(96, "\0") for key, value in header.items()
    )
    padded = np.pad(table * (2 if kind == "i2" else 1), ((0, -rows % group), (0, 0)))
    groups = padded.reshape(-1, group, width).transpose(0, 2, 1)
    return text.encode().ljust(8 * 512, b"\0") + groups.astype(order + kind).tobytes()

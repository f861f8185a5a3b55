"""The labels of a text file's rows, which may say which gauge each belongs to."""

import numpy as np

from materials.readers.signals import vocabulary
from materials.readers.signals.channels import Labels, tidy
from materials.readers.signals.groups import MOST_GROUPS
from materials.readers.signals.text_layout import Layout, names_gauges
from notation.messages import RefusalError, _

_BLANK, _TOO_MANY = 255, 254
_FEW = 16  # whole numbers, which are then the names of gauges and not their readings


def label_columns(layout: Layout, index: int) -> list[int]:
    """Those that are headed as gauges, or else the first that holds words."""
    others = [
        (place, channel)
        for place, channel in enumerate(layout.channels)
        if place != index and not layout.columns.empty[place]
    ]
    named = [
        place
        for place, channel in others
        if names_gauges(channel) and (channel.is_label or channel.first.split(";")[0].isdecimal())
    ]
    worded = [
        place
        for place, channel in others
        if channel.is_label and not vocabulary.has_any(channel.name, vocabulary.REMARKS)
    ]
    return named[:3] or worded[:1]


class _Codes(dict[str, int]):
    """A number for each text, given when it is first seen."""

    def __init__(self) -> None:
        self.names: list[str] = []

    def __missing__(self, cell: str) -> int:
        name = tidy(cell.strip().strip('"').replace(",", "."), 60)
        if len(self) > 10 * MOST_GROUPS or len(self.names) >= MOST_GROUPS:
            return self.names.index(name) if name in self.names else _TOO_MANY
        if name and name not in self.names:
            self.names.append(name)
        self[cell] = self.names.index(name) if name else _BLANK
        return self[cell]


class LabelColumn:
    def __init__(self, layout: Layout, place: int) -> None:
        self.place, self._channel = place, layout.channels[place]
        self._known, self._codes = _Codes(), bytearray()

    def add(self, cells: list[str]) -> None:
        if not self._codes.endswith(bytes([_TOO_MANY])):
            added = bytes(map(self._known.__getitem__, cells))
            self._codes += bytes([_TOO_MANY]) if _TOO_MANY in added else added

    def labels(self, count: int) -> Labels | None:
        """Of the first `count` rows. None if the column turns out to hold measurements."""
        codes, names = np.frombuffer(self._codes, np.uint8), self._known.names
        is_named = names_gauges(self._channel)
        if len(codes) and codes[-1] == _TOO_MANY:
            if is_named and self._channel.is_label:
                raise _too_many()
            return None
        codes = codes[:count]
        if len(names) < 2 or codes[0] == _BLANK:
            return None
        if (is_blank := codes == _BLANK).any():  # a label may stand only on its first row
            codes = codes[np.maximum.accumulate(np.where(is_blank, 0, np.arange(len(codes))))]
        names = names[: int(codes.max()) + 1]
        is_in_blocks = (codes[1:] != codes[:-1]).sum() == len(names) - 1 < len(codes) / 2
        take_turns = (
            len(codes) >= 2 * len(names) and (codes[len(names) :] == codes[: -len(names)]).all()
        )
        are_few = len(names) <= min(_FEW, len(codes) / 3) and all(map(str.isdecimal, names))
        if not (self._channel.is_label or is_in_blocks or take_turns or are_few):
            return None
        return Labels(names, codes, name_gauges=is_named)


def _too_many() -> RefusalError:
    return RefusalError(
        "", _("The column holds more than 200 gauges or recordings. Split the file.")
    )


def of_blocks(starts: list[tuple[int, str]], count: int) -> Labels | None:
    """From the row at which each gauge's block starts."""
    if len(starts) < 2:
        return None
    names = list(dict.fromkeys(name for _row, name in starts))
    if len(names) > MOST_GROUPS:
        raise _too_many()
    codes = np.array([names.index(name) for _row, name in starts], np.uint8)
    lengths = np.diff([min(row, count) for row, _name in starts], append=count)
    return Labels(names, np.repeat(codes, lengths), name_gauges=True)


def combined(found: list[Labels]) -> Labels | None:
    """A group for each pairing, such as of a specimen and a gauge."""
    found = [labels for labels in found if labels.name_gauges] or found
    if len(found) < 2:
        return found[0] if found else None
    first, second, *others = found
    pairs, codes = np.unique(first.codes * np.int32(256) + second.codes, return_inverse=True)
    if len(pairs) > MOST_GROUPS:
        raise _too_many()
    names = [f"{first.names[pair // 256]} / {second.names[pair % 256]}" for pair in pairs]
    return combined([Labels(names, codes.astype(np.uint8), name_gauges=True), *others])

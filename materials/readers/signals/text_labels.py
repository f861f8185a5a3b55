"""The labels of a text file's rows, which may say which gauge each belongs to."""

import numpy as np

from materials.readers.signals import turns, vocabulary
from materials.readers.signals.channels import MOST_GROUPS, Labels, tidy
from materials.readers.signals.groups import too_many_groups
from materials.readers.signals.notes import Note, note
from materials.readers.signals.text_layout import Layout, names_gauges
from notation.messages import _

_BLANK, _TOO_MANY = 255, 254
_FEW = 16  # whole numbers, which are then the names of gauges and not their readings


def label_columns(layout: Layout, index: int, *, has_clock: bool) -> list[int]:
    """Those that are headed as gauges, or else the first few that may label the rows."""
    others = [
        (place, channel)
        for place, channel in enumerate(layout.channels)
        if place != index and not layout.columns.empty[place] and place not in layout.unit_columns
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
    # Blocks are told by their clock, if they have one: it starts again.
    numbered = [
        place
        for place, channel in others
        if place in layout.in_turns
        or (place in layout.in_blocks and (not has_clock or vocabulary.names_a_place(channel.name)))
    ]
    numbered.sort(key=lambda place: not vocabulary.names_a_place(layout.channels[place].name))
    return list(dict.fromkeys(named[:3] + (worded[:1] + numbered[:2])[: 3 - len(named[:3])]))


def unit_column(layout: Layout, index: int) -> int | None:
    """A column of units is for the values before it, or else for those just after it."""
    later = [place for place in layout.unit_columns if place > index]
    if later and (later[0] == index + 1 or not layout.channels[index].unit):
        return later[0]
    values = [i for i in layout.shape.numeric if i < index - 1 and i < len(layout.channels)]
    is_first = all(layout.channels[i].is_clock or layout.channels[i].rises for i in values)
    return index - 1 if is_first and index - 1 in layout.unit_columns else None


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
        self._is_in_turns = place in layout.in_turns
        self._known, self._codes = _Codes(), bytearray()

    def add(self, cells: list[str]) -> None:
        if not self._codes.endswith(bytes([_TOO_MANY])):
            added = bytes(map(self._known.__getitem__, cells))
            self._codes += bytes([_TOO_MANY]) if _TOO_MANY in added else added

    def notes(self) -> list[Note]:
        if not (self._is_in_turns and self._codes.endswith(bytes([_TOO_MANY]))):
            return []
        text = _("Column {number} repeats a long list of labels. The rows were counted in order.")
        return [note("warning", text, number=str(self.place + 1))]

    def every_label(self, count: int) -> Labels | None:
        """Of the first `count` rows. None if there are too many, or none."""
        codes, names = np.frombuffer(self._codes, np.uint8), self._known.names
        if len(codes) and codes[-1] == _TOO_MANY:
            if names_gauges(self._channel) and (self._channel.is_label or self._is_in_turns):
                raise too_many_groups()
            return None
        codes = codes[:count]
        if (is_blank := codes == _BLANK).all():
            return None
        if is_blank.any():  # a label may stand only on its first row
            rows = np.where(is_blank, is_blank.argmin(), np.arange(len(codes)))
            codes = codes[np.maximum.accumulate(rows)]
        is_named, heading = names_gauges(self._channel), self._channel.own_name
        return Labels(names[: int(codes.max()) + 1], codes, name_gauges=is_named, heading=heading)

    def labels(self, count: int) -> Labels | None:
        """None if the column turns out to hold measurements."""
        found = self.every_label(count)
        if found is None or len(found.names) < 2 or self._codes[0] == _BLANK:
            return None
        codes, names = found.codes, found.names
        are_few = len(names) <= min(_FEW, len(codes) / 3) and all(map(str.isdecimal, names))
        is_regular = turns.are_in_blocks(codes, len(names)) or turns.take_turns(codes, len(names))
        return found if self._channel.is_label or is_regular or are_few else None


def of_blocks(starts: list[tuple[int, str]], count: int) -> Labels | None:
    """From the row at which each gauge's block starts."""
    if len(starts) < 2:
        return None
    names = list(dict.fromkeys(name for _row, name in starts))
    if len(names) > MOST_GROUPS:
        raise too_many_groups()
    codes = np.array([names.index(name) for _row, name in starts], np.uint8)
    lengths = np.diff([min(row, count) for row, _name in starts], append=count)
    return Labels(names, np.repeat(codes, lengths), name_gauges=True)

"""Collecting how the units outside the lists were read, to tell whoever wrote them.

A unit is converted far from the result or page that could speak of it. So the conversion leaves a
note, and whatever answers the user gathers the notes: no reader has to pass them on.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from notation.messages import Message

MOST_NOTES = 20

_notes: ContextVar[dict[str, Message] | None] = ContextVar("unit_notes", default=None)


@contextmanager
def unit_notes() -> Iterator[dict[str, Message]]:
    """A sentence for each unlisted unit that is converted in the block, by its spelling."""
    notes: dict[str, Message] = {}
    outer = _notes.set(notes)
    try:
        yield notes
    finally:
        _notes.reset(outer)
        for unit, note in notes.items():  # a study hears of what its calculations read
            leave_note(unit, note)


def leave_note(unit: str, note: Message) -> None:
    notes = _notes.get()
    if notes is not None and len(notes) < MOST_NOTES:
        notes.setdefault(unit, note)

"""Reading a text as tests, the way that an import does."""

import pytest

from materials.lab_files.reading import likeliest, read_tests
from materials.readers.files import read_sheets
from materials.readers.table import Choices
from notation.messages import RefusalError
from notation.text import plain


def reading_of(content, kind="life", **choices):
    sheets = read_sheets(content.encode() if isinstance(content, str) else content)
    return read_tests(likeliest(sheets, [kind])[0][0], kind, Choices(**choices))


def rows_of(content, kind="life", **choices):
    return reading_of(content, kind, **choices).table.values()


def column(key, content, kind="life", **choices):
    return [row.get(key) for row in rows_of(content, kind, **choices)]


def refusal(content, kind="life", **choices):
    with pytest.raises(RefusalError) as refused:
        rows_of(content, kind, **choices)
    return plain(refused.value.message)


def inferences(content, kind="life", **choices):
    table = reading_of(content, kind, **choices).table
    table.values()
    return " ".join(map(plain, table.inferences))


def groups(content, kind="life", **choices):
    reading = reading_of(content, kind, **choices)
    reading.table.values()
    return {plain(group.label): len(group.numbers) for group in reading.groups}

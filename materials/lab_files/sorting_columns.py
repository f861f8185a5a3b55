"""Other columns, and titles within a table, that sort its tests into groups.

One is a question if it names a test condition or a channel, or if its groups differ beyond their
scatter. An operator's name is otherwise just kept.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from materials.lab_files.facts import Block, Facts
from materials.lab_files.groups import MOST_GROUPS, Group, clusters
from materials.lab_files.outcome_words import saying_of
from materials.lab_files.scatter import differ_beyond_scatter
from materials.readers import vocabulary
from materials.readers.cells import cell_text, is_number
from materials.readers.table import Table
from materials.readers.wording import Word, listed, mentions, terms_in, words_in
from notation.messages import Message, _, say

_CONDITIONS = listed(vocabulary.CONDITIONS)
_RESULTS = frozenset(["origin", "fracture", "broke", "runout", "cycles", "crack"])
_LOOKED_AT = ("geometry", "notch", "finish", "diameter", "notes")
_SAME_TEMPERATURE = 20  # degrees, on either scale
_MOST_VALUES, _MOST_VALUES_NAMED = 1000, 6
_DEGREES = re.compile(r"[°º] ?[CF]\b")
_ROOM = listed(vocabulary.ROOM)


@dataclass(frozen=True)
class Sorting:
    key: str
    name: Message | str
    labels: dict[int, str]  # by row
    is_a_condition: bool

    def parts(self, numbers: list[int]) -> dict[str, list[int]]:
        found: dict[str, tuple[str, list[int]]] = {}
        for number in numbers:
            label = self.labels[number]
            found.setdefault(label.casefold(), (label, []))[1].append(number)
        return dict(found.values())

    def split(self, group: Group) -> list[Group]:
        return [
            group.part(
                numbers, say("{name}: {value}", name=self.name, value=label[:60] or "—"), self.name
            )
            for label, numbers in self.parts(group.numbers).items()
        ]


def split_further(
    table: Table, groups: list[Group], facts: Facts, blocks: list[Block]
) -> list[Group]:
    for sorting in (*column_sortings(table), *_by_names(table), *_by_titles(facts, blocks)):
        split = [(group, sorting.parts(group.numbers)) for group in groups]
        mixed = [
            parts for group, parts in split if 1 < len(parts) <= max(len(group.numbers) / 2, 2)
        ]
        if not mixed or len(groups) > MOST_GROUPS:
            continue
        if sorting.is_a_condition:
            text = _("“{name}” sorts the tests into groups ({values}), which may not be alike.")
        elif any(differ_beyond_scatter(table.rows, list(parts.values())) for parts in mixed):
            text = _(
                "“{name}” sorts the tests into groups ({values}) that differ beyond their scatter."
            )
        else:
            continue
        if _ask_to_split(table, sorting, text):
            groups = [part for group in groups for part in sorting.split(group)]
    return groups


def _ask_to_split(table: Table, sorting: Sorting, text: str) -> bool:
    labels = [label[:30] or "—" for label in sorting.parts(list(table.rows))]
    values = "; ".join(labels[:_MOST_VALUES_NAMED]) + "…" * (len(labels) > _MOST_VALUES_NAMED)
    options = {"split": say(_("Keep the groups apart")), "merge": say(_("Take them as one"))}
    return table.ask(sorting.key, say(text, name=sorting.name, values=values), options) == "split"


def column_sortings(table: Table) -> Iterator[Sorting]:
    """Of the columns that are not about how each test ended."""
    described = [index for index, key in table.keys.items() if key in _LOOKED_AT]
    for index in sorted([*described, *table.other_columns()]):
        words, labels = _long_words(table.heading(index)), _labels(table, index)
        values = set(labels.values())
        if not 1 < len(values) <= _MOST_VALUES or any(word.senses & _RESULTS for word in words):
            continue
        key, title = f"group-{index + 1}", table.title(index)
        is_numeric = all(is_number(label) for label in values if label)
        if "temperature" in terms_in(title[:200]) or _DEGREES.search(title):
            yield Sorting(key, title, _temperatures(labels), is_a_condition=True)
        elif _names_a_condition(words):
            is_measured = is_numeric and len(values) > 4 and "shear" not in terms_in(title[:200])
            yield Sorting(key, title, labels, is_a_condition=not is_measured)
        elif not any(w.senses & (_RESULTS | {"finish"}) for v in values for w in _long_words(v)):
            is_of_notes = table.keys.get(index) == "notes"
            yield Sorting(key, title, labels, not is_of_notes and any(map(_is_a_condition, values)))


def _long_words(text: str) -> list[Word]:
    """A single letter may mean too many things."""
    return [word for word in words_in(text[:200]) if len(word.text) > 1]


def _names_a_condition(words: list[Word]) -> bool:
    subjects = [word for word in words if word.names_a_subject or word.senses & {"length", "shear"}]
    return bool(subjects) and all(word.senses & _CONDITIONS for word in subjects)


def _is_a_condition(label: str) -> bool:
    """Such as "notched" or "400 °C"."""
    is_named = any(word.senses & (_CONDITIONS - {"channel"}) for word in _long_words(label))
    return is_named or bool(_DEGREES.search(label))


def _labels(table: Table, index: int) -> dict[int, str]:
    """People write a label in the first row of its group only. A list beside the table is none."""
    cells = {number: cell_text(table.cell(number, index)) for number in table.rows}
    filled = [text for text in cells.values() if text]
    if (
        len(set(filled)) == len(filled) < len(cells)
        and list(cells.values())[: len(filled)] == filled
    ):
        return {}
    labels, last = {}, ""
    for number, text in cells.items():
        labels[number] = last = text or ("" if table.keys.get(index) == "notes" else last)
    return labels


def _temperatures(labels: dict[int, str]) -> dict[int, str]:
    degrees = {n: "20" if mentions(text[:60], _ROOM) else text for n, text in labels.items()}
    figures = {n: re.search(r"-?\d+", text.replace("−", "-")) for n, text in degrees.items()}
    values = {number: float(figure[0][:9]) for number, figure in figures.items() if figure}
    parts = clusters(values, lambda one, other: other - one <= _SAME_TEMPERATURE)
    return labels | {number: labels[numbers[0]] for numbers in parts for number in numbers}


def _by_names(table: Table) -> Iterator[Sorting]:
    """Specimens may be named after their group, as "plain-3" and "notched-1" are."""
    labels = {
        n: re.sub(r"[\W_]*\d.*", "", row.get("identifier", "")) for n, row in table.rows.items()
    }
    if 1 < len(values := set(labels.values())) <= _MOST_VALUES:
        yield Sorting(
            "names", table.heading_of("identifier"), labels, any(map(_is_a_condition, values))
        )


def _by_titles(facts: Facts, blocks: list[Block]) -> Iterator[Sorting]:
    """The title of the first section may stand above the heading."""
    title = facts.remarks[-1] if facts.remarks else ""
    labels: dict[int, str] = {}
    is_a_condition = False
    for block in blocks:
        if titles := [line for line in block.facts.remarks if not saying_of(line).outright]:
            title = " ".join(titles)[:200]
            is_a_condition |= _is_a_condition(title)
        labels |= dict.fromkeys(block.numbers, title)
    if len(blocks) > 1:
        yield Sorting("sections", say(_("Section")), labels, is_a_condition)

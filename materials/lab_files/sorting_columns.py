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
from materials.readers.wording import listed, words_in
from notation.messages import Message, _, say

_CONDITIONS = listed(vocabulary.CONDITIONS)
_RESULTS = frozenset(["origin", "fracture", "broke", "runout", "cycles", "crack"])
_LOOKED_AT = ("geometry", "notch", "finish", "diameter")
_SAME_TEMPERATURE = 20  # degrees, on either scale
_MOST_VALUES_NAMED = 6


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
    for sorting in (*column_sortings(table), *_by_titles(facts, blocks)):
        split = [(group, sorting.parts(group.numbers)) for group in groups]
        mixed = [
            parts for group, parts in split if 1 < len(parts) <= max(len(group.numbers) / 2, 2)
        ]
        if not mixed or len(groups) > MOST_GROUPS:
            continue
        if sorting.is_a_condition:
            text = _("“{name}” sorts the tests into groups ({values}), which may not be alike.")
        elif any(
            differ_beyond_scatter(table.rows, list(parts.values()))
            for parts in mixed
            if len(parts) <= 12
        ):
            text = _(
                "“{name}” sorts the tests into groups ({values}) that differ beyond their scatter."
            )
        else:
            continue
        if ask_to_split(table, sorting, text):
            groups = [part for group in groups for part in sorting.split(group)]
    return groups


def ask_to_split(table: Table, sorting: Sorting, text: str) -> bool:
    labels = [label[:30] or "—" for label in sorting.parts(list(table.rows))]
    values = "; ".join(labels[:_MOST_VALUES_NAMED]) + "…" * (len(labels) > _MOST_VALUES_NAMED)
    options = {"split": say(_("Keep the groups apart")), "merge": say(_("Take them as one"))}
    return table.ask(sorting.key, say(text, name=sorting.name, values=values), options) == "split"


def column_sortings(table: Table) -> Iterator[Sorting]:
    described = [index for index, key in table.keys.items() if key in _LOOKED_AT]
    for index in sorted([*described, *table.other_columns()]):
        words = [word for word in words_in(table.heading(index)[:200]) if len(word.text) > 1]
        terms = {sense for word in words for sense in word.senses}
        labels = _labels(table, index)
        if terms & _RESULTS or len(set(labels.values())) < 2:
            continue
        is_numeric = all(is_number(label) for label in labels.values() if label)
        if is_numeric and ("temperature" in terms or re.search(r"°[CF]", table.heading(index))):
            yield Sorting(f"group-{index + 1}", table.title(index), _temperatures(labels), True)
            continue
        subjects = [
            word for word in words if word.names_a_subject or word.senses & {"length", "shear"}
        ]
        is_a_condition = bool(subjects) and all(word.senses & _CONDITIONS for word in subjects)
        is_measured = is_numeric and len(set(labels.values())) > 4 and "shear" not in terms
        yield Sorting(
            f"group-{index + 1}", table.title(index), labels, is_a_condition and not is_measured
        )


def _labels(table: Table, index: int) -> dict[int, str]:
    """People write a label in the first row of its group only."""
    labels, last = {}, ""
    for number in table.rows:
        labels[number] = last = cell_text(table.cell(number, index)) or last
    return labels


def _temperatures(labels: dict[int, str]) -> dict[int, str]:
    figures = {n: re.search(r"-?\d+", text.replace("−", "-")) for n, text in labels.items()}
    values = {number: float(figure[0][:9]) for number, figure in figures.items() if figure}
    parts = clusters(values, lambda one, other: other - one <= _SAME_TEMPERATURE)
    return labels | {number: labels[numbers[0]] for numbers in parts for number in numbers}


def _by_titles(facts: Facts, blocks: list[Block]) -> Iterator[Sorting]:
    """The title of the first section may stand above the heading."""
    title = facts.remarks[-1] if facts.remarks else ""
    labels: dict[int, str] = {}
    terms: set[str] = set()
    for block in blocks:
        if titles := [line for line in block.facts.remarks if not saying_of(line).outright]:
            title = " ".join(titles)[:200]
            words = (word for word in words_in(title) if len(word.text) > 1)
            terms |= {sense for word in words for sense in word.senses}
            terms |= {"temperature"} if re.search(r"° ?[CF]", title) else set()
        labels |= dict.fromkeys(block.numbers, title)
    if len(blocks) > 1:
        yield Sorting("sections", say(_("Section")), labels, bool(terms & _CONDITIONS))

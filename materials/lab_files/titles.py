"""Words around a table that no fact accounts for, and that could change what a column means."""

import re

from materials.lab_files.facts import Facts
from materials.readers.table import Table
from materials.readers.wording import FILLERS, terms_in, words_in
from notation.messages import Message, _, say
from notation.units.listed import listed_size

_UNIT_ALONE = re.compile(
    r"(?<![\d.])(?<!\d )\b(ksi|kpsi|psi|MPa|GPa|kN|lbf|kips?|inch(?:es)?|in(?=,|$)|pulgadas|"
    r"thousands|miles|kilocycles|millions|millones)\b",
    re.IGNORECASE,
)
_PLAIN_WORDS = FILLERS | {"all", "are", "is", "as", "given", "data", "son", "todos", "sind"}


def units_in_titles(table: Table) -> dict[int, str]:
    """For columns that state no unit, the one that a line such as "All stresses in ksi" gives."""
    lines = [" ".join(map(str, cells)) for cells in (*table.preamble, *table.asides.values())]
    for index in table.other_columns():
        if "unit" in terms_in(table.heading(index)[:200]):
            units = list(dict.fromkeys(filter(None, table.texts_in(index))))
            lines.insert(0, f"{table.heading(index)}: {', '.join(units[:5])}")
            if len(units) > 1 and table.without_units:
                text = _(
                    "“{heading}” gives the rows different units. Write each beside its number."
                )
                table.fault(say(text, heading=table.heading(index)))
    about_all = (line[:500] for line in lines[:1000] if not re.search(r"\d[\s.,]*$", line))
    named = {unit: line for line in about_all for unit in _UNIT_ALONE.findall(line)}
    chosen = {}
    for index, own in table.units.items():
        column = table.columns[table.keys[index]]
        assert column.dimension
        for unit, line in named.items() if not own else ():
            size = listed_size(unit.lower(), column.dimension)
            if size and size.scale != 1 and index not in chosen:
                text = _("“{heading}” states no unit, but a line of the file says “{line}”.")
                answer = table.ask(
                    f"unit-{index + 1}",
                    say(text, heading=table.title(index), line=line[:100]),
                    {u: say("{unit}", unit=u) for u in (unit, column.dimension.inside)},
                )
                chosen[index] = answer
    return {index: unit for index, unit in chosen.items() if unit}


def line_about(facts: Facts, terms: set[str], subjects: set[str]) -> str:
    """The first clause that has one of the terms, about one of the subjects or about nothing else.

    One that gives the term a value, as "Maximum load 100 kN" does, is not about the columns.
    """
    for remark in facts.lines:
        for clause in re.split(r"[;,] ", remark[:500]):
            found = terms_in(clause)
            is_bare = all(w.senses & (terms | subjects | _PLAIN_WORDS) for w in words_in(clause))
            is_about = bool(found & subjects) or is_bare
            has_value = re.search(
                r"[\s:=](?!2a)\d[\d.,]* ?\S{0,6}$", re.sub(r"\bR ?=.*", "", clause)
            )
            if found & terms and is_about and not has_value:
                return clause[:100]
    return ""


def mention_of(terms: set[str], table: Table, facts: Facts) -> str:
    """The first line, or heading of an unused column, that has one of the terms."""
    texts = (text[:200] for text in (*facts.lines, *table.unused))
    return next((text[:100] for text in texts if terms_in(text) & terms), "")


def which_measure(table: Table, key: str, words: str) -> Message:
    """The question for a column whose heading these words elsewhere cast doubt on."""
    text = _("“{heading}” does not say which measure it is, and the file also says “{words}”.")
    return say(text, heading=table.heading_of(key), words=words)

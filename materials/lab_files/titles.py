"""Words around a table that no fact accounts for, and that could change what a column means."""

import re

from materials.lab_files.facts import Facts
from materials.readers.table import Table
from materials.readers.wording import terms_in
from notation.messages import _, say
from notation.units.listed import listed_size

_UNIT_ALONE = re.compile(
    r"(?<![\d\W] )(?<![\d.])(?<!\d )\b(ksi|kpsi|psi|MPa|GPa|kN|lbf|kips?|inch(?:es)?|pulgadas|"
    r"thousands|miles|kilocycles|millions|millones)\b",
    re.IGNORECASE,
)


def units_in_titles(table: Table) -> dict[int, str]:
    """For columns that state no unit, the one that a line such as "All stresses in ksi" gives."""
    lines = [" ".join(map(str, cells)) for cells in (*table.preamble, *table.asides.values())]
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
    """The first remark that has one of the terms, about one of the subjects or about nothing else.

    One that gives the term a value, as "Maximum load 100 kN" does, is not about the columns.
    """
    for remark in facts.remarks:
        for clause in re.split(r"[;,.] ", remark[:500]):
            found = terms_in(clause)
            is_about = bool(found & subjects) or len(clause.split()) < 4
            has_value = re.search(
                r"[\s:=](?!2a)\d[\d.,]* ?\S{0,6}$", re.sub(r"\bR ?=.*", "", clause)
            )
            if found & terms and is_about and not has_value:
                return clause[:100]
    return ""

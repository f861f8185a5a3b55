"""What the preview of an import shows."""

from itertools import islice
from typing import Any

from materials import change_log
from materials.importing.batches import Batch
from materials.importing.parts import Part, suggested_kind
from materials.importing.proposal import Proposal, named_by
from materials.lab_files.groups import common_ratio
from materials.readers.cells import cell_text
from materials.readers.table import Table
from materials.series_kinds import KINDS
from notation.dimensions import CYCLES, NUMBER, System
from notation.messages import Message, say
from notation.text import html, plain, precise

_ROWS_SHOWN = 25


def preview_context(proposal: Proposal, system: System) -> dict[str, Any]:
    contents = proposal.contents
    parts, part = contents.parts, contents.parts[contents.shown]
    counts = {batch: len(specimens) for batch, specimens in proposal.specimens.items()}
    return _table(part, system) | {
        "contents": contents,
        "part": part,
        "is_ready": proposal.is_ready,
        "faults": [html(fault, system) for fault in proposal.faults[:50]],
        "questions": _questions(part.table, system),
        "others_asking": [
            one.name for one in parts if one is not part and one.table.open_questions
        ],
        "inferences": [html(message, system) for message in _inferences(parts)],
        "batches": [_batch(batch, count, system) for batch, count in counts.items()],
        "count": len(proposal.materials) or sum(counts[batch] for batch in proposal.chosen),
        "needs_ratio": any(one.table.needs_ratio for one in parts),
        "has_lives": "runout" in part.table.columns,
        "kinds": {key: kind.title for key, kind in KINDS.items()},
        "suggested_kind": KINDS[kind].title if (kind := suggested_kind(part)) else "",
    }


def _batch(batch: Batch, count: int, system: System) -> dict[str, Any]:
    rows, kind = batch.rows, KINDS[batch.sources[0][0].reading.kind]
    ratio, label = common_ratio(rows), plain(batch.label, system)
    return {
        "label": html(batch.label, system),
        "count": count,
        "ratio": "" if ratio is None or "R = " in label else plain(ratio),
        "runouts": sum(bool(row.get("runout")) for row in rows),
        "readings": len(rows) if kind.readings else 0,
    }


def _questions(table: Table, system: System) -> list[dict[str, Any]]:
    return [
        {
            "name": f"answer:{question.key}",
            "text": html(question.message, system),
            "options": [(key, html(label, system)) for key, label in question.options.items()],
            "answer": question.answer,
        }
        for question in table.questions
    ]


def _inferences(parts: list[Part]) -> list[Message]:
    """What holds for every file is said once."""
    common = [m for m in parts[0].table.inferences if all(m in p.table.inferences for p in parts)]
    return common + [
        named_by(part.name, message, len(parts))
        for part in parts
        for message in part.table.inferences
        if message not in common
    ]


def _table(part: Part, system: System) -> dict[str, Any]:
    """The first rows, and every row with a fault or a correction."""
    table = part.table
    faulty = {(fault.row, fault.column) for fault in table.faults}
    to_mend = faulty | table.choices.cells.keys()
    numbers = {*islice(table.body, _ROWS_SHOWN), *(row for row, _index in to_mend if row)}
    numbers &= table.body.keys()
    width = max([len(table.headings), *(len(table.body[number]) for number in numbers)])

    def cell(number: int, index: int) -> dict[str, Any]:
        column = table.columns.get(table.keys.get(index, ""))
        value = (
            change_log.shown(column, table.rows.get(number, {}).get(column.key)) if column else None
        )
        return {
            "name": f"cell-{number}-{index}",
            "text": cell_text(table.cell(number, index)),
            "value": precise(value, system),
            "is_faulty": (number, index) in faulty,
            "is_open": (number, index) in to_mend,
        }

    stored = KINDS[part.reading.kind].columns if part.reading.kind in KINDS else ()
    found = [c for c in stored if not table.has(c.key) and _is_found(table, c.key, numbers)]
    return {
        "table": table,
        "options": sorted((plain(say(c.label)), c.key) for c in table.columns.values()),
        "headings": [_heading(table, index) for index in range(width)],
        "found_columns": [html(say(column.label)) for column in found],
        "rows": [
            {
                "number": number,
                "cells": [cell(number, index) for index in range(width)],
                "found": [
                    precise(change_log.shown(c, table.rows.get(number, {}).get(c.key)), system)
                    for c in found
                ],
                "is_left_out": number in table.left_out,
            }
            for number in sorted(numbers)
        ],
    }


def _is_found(table: Table, key: str, numbers: set[int]) -> bool:
    """Whether the rows have a value that no column of the file holds as it is."""
    return any(table.rows.get(number, {}).get(key, False) is not False for number in numbers)


def _heading(table: Table, index: int) -> dict[str, Any]:
    key = table.keys.get(index, "")
    dimension = table.columns[key].dimension if key else None
    return {
        "text": table.heading(index),
        "key": key,
        "unit": dimension and (table.units.get(index) or dimension.inside),
        "is_assumed": dimension not in (None, CYCLES, NUMBER) and not table.units.get(index),
        "chosen_unit": table.choices.units.get(index, ""),
    }

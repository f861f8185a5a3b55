"""Records as flat tables and back again. Exports are in the inside units, so nothing is rounded."""

from collections.abc import Iterable, Sequence
from typing import Any

from materials import other_columns
from materials.families import FAMILIES, FAMILY_ALIASES
from materials.loadings import SN_LOADING_LABEL, read_loading
from materials.models import Material, PropertySource, Series, Specimen
from materials.models.series import TEXT_FIELDS
from materials.properties import PROPERTIES, conflicts
from materials.readers.cells import Cell, cell_text
from materials.readers.columns import Column, lacking, words_of
from materials.series_details import DETAILS
from materials.series_kinds import NOTES, RUNOUT
from notation.messages import RefusalError, _, say
from notation.text import plain_symbols

Rows = dict[int, dict[str, Any]]  # by their number in the file
_MATERIAL_TEXTS = (
    Column(
        "designation",
        _("Designation"),
        words="material name nombre designacion",
        required=True,
        longest=100,
    ),
    Column("condition", _("Condition"), words="condicion estado temper", longest=100),
    Column("family", _("Family"), words="familia", required=True),
    Column("composition", _("Composition"), words="composicion", longest=500),
    Column(
        "heat_treatment",
        _("Heat treatment"),
        words="tratamiento",
        qualifiers="termico",
        longest=500,
    ),
    NOTES,
    Column(
        "sn_loading",
        SN_LOADING_LABEL,
        words="loading solicitacion",
        qualifiers="sn fatigue test tests fatiga",
    ),
)
MATERIAL_COLUMNS = (
    *_MATERIAL_TEXTS,
    *PROPERTIES.values(),
    Column("source", _("Source"), words="fuente reference", longest=300),
    Column("basis", _("Basis")),
    *(
        Column(f"{key}_{part}", f"{key} {part}", longest=300)
        for key in PROPERTIES
        for part in ("source", "basis")
    ),
)


def heading(column: Column) -> str:
    unit = column.dimension.inside if column.dimension and column.key != "cycles" else ""
    return plain_symbols(column.label) + (f" ({unit})" if unit else "")


def flat_table(columns: Sequence[Column], rows: Iterable[dict[str, Any]]) -> list[list[Cell]]:
    """With a heading, and without optional columns that are empty throughout."""
    rows = list(rows)
    filled = {c.key for c in columns if any(row.get(c.key) not in (None, "") for row in rows)}
    lacked = lacking(columns, filled)
    used = [column for column in columns if column.key in filled or column in lacked]

    def cell(column: Column, value: Any) -> Cell:
        if column.key == RUNOUT.key:
            return "run-out" if value else "failed"
        return "" if value is None else float(value) if column.dimension else str(value)

    return [[heading(c) for c in used], *([cell(c, row.get(c.key)) for c in used] for row in rows)]


def series_table(series: Series, user: Any) -> list[list[Cell]]:
    material = series.material_for(user)
    values: dict[str, Any] = {c.key: getattr(series, c.key) for c in DETAILS} | {
        "material": material and material.reference
    }
    details: list[list[Cell]] = [
        [heading(c), values[c.key]] for c in DETAILS if values[c.key] not in (None, "")
    ]
    specimens = list(series.specimens.filter(deleted=None))
    table = flat_table(series.layout.columns, (row for one in specimens for row in one.rows()))
    return [*details, [], *other_columns.beside(table, specimens)]


def details_in(preamble: list[list[Cell]]) -> dict[str, str]:
    """What an export wrote above its table."""
    keys = {tuple(words_of(heading(column))): column.key for column in DETAILS}
    labelled = ((tuple(words_of(cell_text(row[0]))), row[1]) for row in preamble if len(row) == 2)
    return {keys[label]: cell_text(value) for label, value in labelled if label in keys}


def specimens_from(series: Series, rows: Rows) -> list[Specimen]:
    return [specimen for specimen, _numbers in specimens_with_rows(series, rows)]


def specimens_with_rows(
    series: Series, rows: Rows, first_number: int = 1
) -> list[tuple[Specimen, list[int]]]:
    """Unsaved specimens. Readings go to the last specimen named, so blank cells repeat it."""
    layout = series.layout
    found: list[tuple[Specimen, list[int]]] = []
    named: dict[str, tuple[Specimen, list[int]]] = {}
    current = None
    for number, row in rows.items():
        identifier = row.get("identifier", "")
        current = named.get(identifier) if identifier else current
        if current is None or not layout.readings:
            texts = {name: row.get(name, "") for name in TEXT_FIELDS}
            texts["identifier"] = identifier or str(first_number + len(found))
            current = named[texts["identifier"]] = Specimen(series=series, **texts), []
            found.append(current)
        specimen, numbers = current
        numbers.append(number)
        for column in (column for column in layout.values if column.key in row):
            if specimen.values.setdefault(column.key, row[column.key]) != row[column.key]:
                text = _("Row {row}: {name} differs from that of this specimen's earlier rows.")
                raise RefusalError("", text, row=str(number), name=say(column.label))
        if layout.readings:
            specimen.readings.append({c.key: row[c.key] for c in layout.readings if c.key in row})
    return found


def materials_table(materials: Iterable[Material]) -> list[list[Cell]]:
    rows = []
    for material in materials:
        row = {
            column.key: getattr(material, column.key) for column in _MATERIAL_TEXTS
        } | material.numbers
        for source in material.sources.all():
            row |= {
                f"{source.property}_source": source.citation,
                f"{source.property}_basis": source.basis,
            }
        rows.append(row)
    return flat_table(MATERIAL_COLUMNS, rows)


def materials_from(rows: Rows) -> list[tuple[Material, list[PropertySource]]]:
    """Unsaved materials, each with the sources of its values."""
    found = []
    for number, row in rows.items():
        family = "-".join(words_of(row["family"]))
        family = FAMILY_ALIASES.get(family, family)
        if family not in FAMILIES:
            text = _("Row {row}, family “{text}”: choose one of {options}.")
            raise RefusalError(
                "", text, row=str(number), text=row["family"], options=", ".join(FAMILIES)
            )
        numbers = {key: row[key] for key in PROPERTIES if key in row}
        for key, problem in conflicts(numbers).items():
            text = _("Row {row}, {name}: {problem}")
            raise RefusalError(
                "", text, row=str(number), name=say(PROPERTIES[key].label), problem=say(problem)
            )
        texts = {column.key: row.get(column.key, "") for column in _MATERIAL_TEXTS}
        texts["sn_loading"] = _loading_in(number, texts["sn_loading"])
        sources = []
        for key in numbers:
            basis = row.get(f"{key}_basis", row.get("basis", ""))
            if basis not in ("", *PropertySource.Basis.values):
                text = _("Row {row}, basis “{text}”: choose one of {options}.")
                options = ", ".join(PropertySource.Basis.values)
                raise RefusalError("", text, row=str(number), text=basis, options=options)
            if citation := row.get(f"{key}_source", row.get("source")):
                sources.append(PropertySource(property=key, citation=citation, basis=basis))
        found.append((Material(**texts | numbers | {"family": family}), sources))
    return found


def _loading_in(row: int, text: str) -> str:
    try:
        return read_loading(text)
    except RefusalError as refusal:
        raise RefusalError(
            "sn_loading",
            _("Row {row}, {name}: {problem}"),
            row=str(row),
            name=say(SN_LOADING_LABEL),
            problem=refusal.message,
        ) from None

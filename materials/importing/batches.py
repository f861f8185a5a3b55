"""The series that an upload becomes: one for each group of tests that belong together."""

from dataclasses import dataclass, field

from materials.importing.parts import Part
from materials.lab_files.groups import (
    by_conditions,
    causes_of,
    common_ratio,
    described,
    is_same_ratio,
    joined,
)
from materials.lab_files.reading import WITH_CONDITIONS
from materials.models import Series, Specimen
from materials.other_columns import kept_columns
from materials.readers.table import Row
from materials.record_tables import specimens_with_rows
from materials.series_details import LOAD_RATIO
from materials.series_kinds import IDENTIFIER, KINDS, NOTES
from notation.messages import Message, RefusalError, _


@dataclass(eq=False)
class Batch:
    """`label` is "" for the only one. Each of `sources` is a table and some of its rows."""

    label: Message | str
    sources: list[tuple[Part, list[int]]] = field(default_factory=list)

    @property
    def rows(self) -> list[Row]:
        return [part.table.rows[n] for part, numbers in self.sources for n in numbers]

    @property
    def ratio(self) -> float | None:
        """For its series, which cannot have that of tests in compression alone."""
        rows = self.rows
        is_stated = any("ratio" in row for row in rows)
        ratio = common_ratio(rows) if is_stated else self.sources[0][0].table.choices.ratio
        return ratio if ratio is not None and LOAD_RATIO.low <= ratio <= LOAD_RATIO.high else None

    def check_suits(self, series: Series) -> None:
        """Raises RefusalError unless its tests are like those that the series has."""
        stated = {} if series.load_ratio is None else {"ratio": series.load_ratio}
        ratios = [row["ratio"] for row in self.rows if "ratio" in row]
        if stated and (others := [r for r in ratios if not is_same_ratio(r, stated["ratio"])]):
            text = _("The series is at R = {series}, but these tests are at R = {tests}.")
            raise RefusalError("", text, series=series.load_ratio, tests=others[0])
        if series.kind not in WITH_CONDITIONS:
            return
        old, new = ([stated | row for row in rows] for rows in (series.flat_rows(), self.rows))
        groups = by_conditions(dict(enumerate(old + new)))
        if old and len(groups) > len(by_conditions(dict(enumerate(old)))):
            text = _(
                "The series would then mix tests that differ in {causes}: {groups}. Import these "
                "as a new series, or first correct the conditions of this one."
            )
            raise RefusalError("", text, causes=causes_of(groups), groups=described(groups))

    def specimens(self, series: Series) -> list[Specimen]:
        """Unsaved. Raises RefusalError if a specimen's rows disagree."""
        taken = list(series.specimens.values_list("identifier", flat=True)) if series.pk else []
        names = set(taken)
        specimens: list[Specimen] = []
        for part, numbers in self.sources:
            rows = {n: _without(part.table.rows[n], series.load_ratio) for n in numbers}
            found = specimens_with_rows(series, rows, len(taken) + len(specimens) + 1)
            others = part.table.other_columns()
            for specimen, own in found:
                specimen.other_columns = kept_columns(part.table, others, own)
                if series.layout.readings:
                    self._name_after_its_file(specimen, part, rows[own[0]], len(found))
                    specimen.identifier = _unlike(specimen.identifier, names)
                specimens.append(specimen)
        return specimens

    def _name_after_its_file(self, specimen: Specimen, part: Part, row: Row, count: int) -> None:
        if len(self.sources) == 1:
            return
        specimen.notes = specimen.notes or "\n".join(part.reading.remarks)[: NOTES.longest]
        if "identifier" not in row or part.reading.parts_specimens:
            number = f"-{specimen.identifier}" if count > 1 else ""
            specimen.identifier = (part.name + number)[-IDENTIFIER.longest :] or specimen.identifier


def batches_of(parts: list[Part]) -> list[Batch]:
    """Files of readings are specimens of one series. Tables of specimens stay apart."""
    batches: list[Batch] = []
    for part in parts:
        reading = part.reading
        has_readings = reading.kind in KINDS and bool(KINDS[reading.kind].readings)
        is_one = reading.parts_specimens or len(reading.groups) < 2
        groups = (
            [((), list(part.table.rows))]
            if is_one
            else [(g.labels, g.numbers) for g in reading.groups]
        )
        for labels, numbers in groups:
            names = () if has_readings or len(parts) == 1 else (part.name,)
            batch = Batch(joined([*names, *labels], "{first}, {second}"), [(part, numbers)])
            alike = (b for b in batches if (b.label, b.ratio) == (batch.label, batch.ratio))
            if has_readings and (earlier := next(alike, None)):
                earlier.sources += batch.sources
            else:
                batches.append(batch)
    for batch in batches if len(batches) > 1 else ():
        batch.label = batch.label or batch.sources[0][0].name
    return batches


def _without(row: Row, ratio: float | None) -> Row:
    """A ratio that is the series' own is not repeated, so that it can be corrected in one place."""
    return {k: v for k, v in row.items() if k != "ratio"} if row.get("ratio", "") == ratio else row


def _unlike(name: str, taken: set[str]) -> str:
    """Readings under one name are one specimen's, so a name is never given twice."""
    own, count = name, 1
    while own in taken:
        count += 1
        own = f"{name[: IDENTIFIER.longest - 8]} ({count})"
    taken.add(own)
    return own

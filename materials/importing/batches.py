"""The series that an upload becomes: one for each group of tests that belong together."""

from dataclasses import dataclass, field

from materials.importing.parts import Part
from materials.lab_files.groups import common_ratio, is_same_ratio, joined
from materials.models import Series, Specimen
from materials.other_columns import kept_columns
from materials.readers.table import Row
from materials.record_tables import specimens_with_rows
from materials.series_details import LOAD_RATIO
from materials.series_kinds import IDENTIFIER, KINDS, NOTES
from notation.messages import Message, RefusalError, _


@dataclass
class Batch:
    """`label` is "" for the only one. Each of `sources` is a table and some of its rows."""

    label: Message | str
    sources: list[tuple[Part, list[int]]] = field(default_factory=list)

    @property
    def rows(self) -> list[Row]:
        return [part.table.rows[n] for part, numbers in self.sources for n in numbers]

    @property
    def ratio(self) -> float | None:
        """For its series. A series cannot have that of tests in compression alone."""
        ratio = common_ratio(self.rows)
        return ratio if ratio is not None and LOAD_RATIO.low <= ratio <= LOAD_RATIO.high else None

    def check_ratio(self, stated: float | None) -> None:
        """That of a series which is to hold these tests."""
        ratios = {row["ratio"] for row in self.rows if "ratio" in row}
        if stated is not None and not all(is_same_ratio(stated, ratio) for ratio in ratios):
            text = _("The series is at R = {series}, but these tests are at R = {tests}.")
            furthest = max(ratios, key=lambda ratio: abs(ratio - stated))
            raise RefusalError("load_ratio", text, series=stated, tests=furthest)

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

"""The lab's records. One that is added here is private until its owner shares it on its page."""

from typing import Any

from django.http import HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from ninja import Field, Query, Router, Schema

from calculations.api import new_records
from calculations.api.common import REFUSALS, Page, Paging, Search, body_of, page, required, sender
from materials import samples
from materials.models import LoadHistory, Material, Series, Specimen
from materials.models.series import TEXT_FIELDS
from materials.readers.signals import Note
from notation.messages import Message
from notation.text import plain
from notation.units.notes import unit_notes

router = Router(tags=["records"])


class RecordOut(Schema):
    id: int
    name: str
    reference: str = Field(description="What names it in a calculation's inputs.")
    visibility: str
    notes: str
    page: str


class MaterialOut(RecordOut):
    designation: str
    condition: str
    family: str
    composition: str
    heat_treatment: str
    sn_loading: str = Field(description="Of its fatigue limit and S-N curve. Empty if not known.")
    properties: dict[str, float]
    sources: dict[str, str]


class SeriesOut(RecordOut):
    kind: str
    material: int | None
    machine: str
    environment: str
    operator: str
    loading: str = Field(description="`bending`, `axial` or `torsion`. Empty if not stated.")
    load_ratio: float | None
    frequency: float | None


class SpecimenOut(Schema):
    id: int
    identifier: str
    geometry: str
    notch: str
    finish: str
    notes: str
    values: dict[str, float | bool]
    readings: list[dict[str, float]]


class HistoryOut(RecordOut):
    kind: str
    size: int
    unit: str
    scale: float | None
    sampling_rate: float | None = Field(None, description="In Hz.")
    reading: list[str] = Field([], description="What was understood and inferred of its file.")
    blocks: list[dict[str, float]]


class Added(Schema):
    warnings: list[str] = Field([], description="How each unit outside the lists was read.")


class AddedMaterial(Added, MaterialOut):
    pass


class AddedSeries(Added, SeriesOut):
    pass


class AddedHistory(Added, HistoryOut):
    pass


class MaterialPage(Page):
    items: list[MaterialOut]


class SeriesPage(Page):
    items: list[SeriesOut]


class SpecimenPage(Page):
    items: list[SpecimenOut]


class HistoryPage(Page):
    items: list[HistoryOut]


class SamplePage(Page):
    items: list[float]


class SamplePaging(Paging):
    limit: int = Field(10_000, ge=1, le=100_000)


def _visible(request: HttpRequest, model: Any) -> Any:
    return model.objects.visible_to(request.user).live()


def _record(record: Any, schema: type[RecordOut], **worked_out: Any) -> dict[str, Any]:
    known = worked_out | {"page": record.get_absolute_url()}
    return {n: known[n] if n in known else getattr(record, n) for n in schema.model_fields}


def _history(history: LoadHistory) -> dict[str, Any]:
    reading = [plain(Note.from_json(stored).message) for stored in history.reading_notes]
    return _record(history, HistoryOut, reading=reading)


def _created(record: dict[str, Any], notes: dict[str, Message]) -> JsonResponse:
    return JsonResponse(record | {"warnings": [plain(note) for note in notes.values()]}, status=201)


def _material(material: Material) -> dict[str, Any]:
    sources = {source.property: str(source) for source in material.sources.all()}
    return _record(material, MaterialOut, properties=material.numbers, sources=sources)


def _series(request: HttpRequest, series: Series) -> dict[str, Any]:
    material = series.material_for(request.user) if series.material_id else None
    return _record(series, SeriesOut, material=material and material.pk)


def _specimen(specimen: Specimen) -> dict[str, Any]:
    return {name: getattr(specimen, name) for name in ("id", *TEXT_FIELDS, "values", "readings")}


@router.get("/materials", response={200: MaterialPage} | REFUSALS)
def list_materials(request: HttpRequest, search: Query[Search]) -> JsonResponse:
    found = _visible(request, Material).matching(search.q).prefetch_related("sources")
    return page(request, found, search, _material)


@router.post(
    "/materials", response={201: AddedMaterial} | REFUSALS, openapi_extra=new_records.MATERIAL
)
def create_material(request: HttpRequest) -> JsonResponse:
    with unit_notes() as notes:
        added = new_records.add_material(required(sender(request)), body_of(request))
    return _created(_material(added), notes)


@router.get("/materials/{material_id}", response={200: MaterialOut} | REFUSALS)
def read_material(request: HttpRequest, material_id: int) -> JsonResponse:
    return JsonResponse(_material(get_object_or_404(_visible(request, Material), pk=material_id)))


@router.get("/series", response={200: SeriesPage} | REFUSALS)
def list_series(request: HttpRequest, search: Query[Search]) -> JsonResponse:
    found = _visible(request, Series).matching(search.q, request.user)
    return page(request, found, search, lambda series: _series(request, series))


@router.post("/series", response={201: AddedSeries} | REFUSALS, openapi_extra=new_records.SERIES)
def create_series(request: HttpRequest) -> JsonResponse:
    with unit_notes() as notes:
        added = new_records.add_series(required(sender(request)), body_of(request))
    return _created(_series(request, added), notes)


@router.get("/series/{series_id}", response={200: SeriesOut} | REFUSALS)
def read_series(request: HttpRequest, series_id: int) -> JsonResponse:
    series = get_object_or_404(_visible(request, Series), pk=series_id)
    return JsonResponse(_series(request, series))


@router.get("/series/{series_id}/specimens", response={200: SpecimenPage} | REFUSALS)
def list_specimens(request: HttpRequest, series_id: int, paging: Query[Paging]) -> JsonResponse:
    series = get_object_or_404(_visible(request, Series), pk=series_id)
    return page(request, series.specimens.filter(deleted=None), paging, _specimen)


@router.get("/histories", response={200: HistoryPage} | REFUSALS)
def list_histories(request: HttpRequest, search: Query[Search]) -> JsonResponse:
    found = _visible(request, LoadHistory).matching(search.q)
    return page(request, found, search, lambda history: _history(history))


@router.post(
    "/histories", response={201: AddedHistory} | REFUSALS, openapi_extra=new_records.HISTORY
)
def create_history(request: HttpRequest) -> JsonResponse:
    """Either `blocks`, or `samples` with their `unit` and the `scale` from that to MPa."""
    with unit_notes() as notes:
        added = new_records.add_history(required(sender(request)), body_of(request))
    return _created(_history(added), notes)


@router.get("/histories/{history_id}", response={200: HistoryOut} | REFUSALS)
def read_history(request: HttpRequest, history_id: int) -> JsonResponse:
    history = get_object_or_404(_visible(request, LoadHistory), pk=history_id)
    return JsonResponse(_history(history))


class _Samples:
    """As much of a queryset as a page needs."""

    def __init__(self, history: LoadHistory) -> None:
        self.history = history

    def count(self) -> int:
        return self.history.size

    def __getitem__(self, part: slice) -> Any:
        start, stop, _step = part.indices(self.history.size)
        return samples.read_samples(self.history.pk, start, stop) if start < stop else []


@router.get("/histories/{history_id}/samples", response={200: SamplePage} | REFUSALS)
def list_samples(
    request: HttpRequest, history_id: int, paging: Query[SamplePaging]
) -> JsonResponse:
    """In the signal's own unit."""
    signals = _visible(request, LoadHistory).filter(kind=LoadHistory.Kind.SIGNAL)
    return page(request, _Samples(get_object_or_404(signals, pk=history_id)), paging, float)

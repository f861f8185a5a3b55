"""Load histories as inputs: a signal, or a programme of blocks."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from calculations.engine.fields import LARGEST, Choice, Number, Spec, Words
from calculations.engine.given import AnyQuantity
from calculations.engine.lab_data import FileContent, LabData
from calculations.engine.lab_table import LabTable
from materials import samples
from materials.load_columns import BLOCK_COLUMNS, SAMPLING_RATE
from materials.readers import signals
from materials.readers.columns import Column
from materials.readers.signals.channels import LEAST_RATE, MOST_RATE, Array, mechanical
from materials.readers.signals.codes import code_warnings
from materials.readers.signals.notes import ANSWERS
from notation.dimensions import FREQUENCY, NUMBER, STRESS, Dimension
from notation.messages import RefusalError, _
from notation.numbers import read_number
from notation.units import read_quantity

_MOST_LISTED = 1_000_000

RESIDUE = Choice(
    _("What does not close"),
    {"half": _("Counts as half cycles"), "repeat": _("Closes, as it repeats")},
)
SCALE = Number(
    _("Stress for one unit"),
    "",
    STRESS,
    help=_("For a force, strain or voltage, as it was recorded. Empty: a stored signal's own."),
)
RATE = Number(
    SAMPLING_RATE.label,
    "f_s",
    FREQUENCY,
    at_least=LEAST_RATE,
    at_most=MOST_RATE,
    help=_("For times and lives in hours. Empty: the signal's own, if it has one."),
)
GATE = AnyQuantity(_("Gate"), help=_("Smaller ranges are left out. Give its unit."))
OPTIONS: dict[str, Spec] = {
    "column": Words(_("Column, if several"), 150),
    "gaps": Choice(
        _("Gaps"), {"join": _("Join across"), "refuse": _("Refuse them")}, blank=_("Not expected")
    ),
    "decimal_mark": Choice(
        _("Decimal mark"), {".": _("Point"), ",": _("Comma")}, blank=_("As it seems")
    ),
    "group": Words(_("Gauge, if several share the column"), 200),
    **{
        topic: Choice(*ANSWERS[topic], blank=_("Not expected"))
        for topic in ("clock", "codes", "outliers", "meaning")
    },
}
# Only a binary file has frames, and none can be pasted into a form.
_FILE_OPTIONS = OPTIONS | {"padding": Choice(*ANSWERS["padding"])}


@dataclass(frozen=True)
class Signal:
    """`read` gives the samples in `unit`; a stored signal is not read until it is needed."""

    read: Callable[[], Array]
    unit: str = ""
    scale: float | None = None  # MPa for each unit
    joined: int = 0
    is_bare: bool = False  # numbers in a request, which are in the inside units
    rate: float | None = None  # samples a second
    notes: tuple[signals.Note, ...] = ()  # what its reader inferred

    def conversion(self, scale: float | None) -> tuple[Dimension, float]:
        """What the samples measure, and the factor that takes them to its inside unit."""
        if scale == 0:
            raise RefusalError("scale", _("Enter a number other than 0, or leave it empty."))
        scale = scale or self.scale
        return (STRESS, scale) if scale else mechanical(self.unit)


def _stored(value: Any, context: Any, kind: str) -> dict[str, Any] | None:
    if isinstance(value, dict) and value.keys() == {"history"} and type(value["history"]) is int:
        value = f"#{value['history']}"
    if not isinstance(value, str):
        return None
    history: dict[str, Any] = context.history(Words("", 200).check(value, context))
    if history["kind"] != kind:
        text = (
            _("This is a signal, not blocks.")
            if kind == "blocks"
            else _("These are blocks, not a signal.")
        )
        raise RefusalError("", text)
    return history


@dataclass(frozen=True, eq=False)
class BlockTable(LabTable):
    @property
    def columns(self) -> Sequence[Column]:
        return BLOCK_COLUMNS

    def check(self, value: Any, context: Any) -> LabData:
        stored = _stored(value, context, "blocks")
        return (
            LabData(stored["blocks"], stored["name"]) if stored else super().check(value, context)
        )


@dataclass(frozen=True, eq=False)
class History(Spec):
    def check(self, value: Any, context: Any) -> Signal:
        if stored := _stored(value, context, "signal"):
            read = partial(samples.read_samples, stored["id"], 0, stored["size"])
            return Signal(
                read,
                stored["unit"],
                stored["scale"],
                stored["joined"],
                # The copies that older calculations keep have neither.
                rate=stored.get("sampling_rate"),
                notes=tuple(map(signals.Note.from_json, stored.get("reading_notes", []))),
            )
        if isinstance(value, list):
            return _listed(value)
        if isinstance(value, FileContent):
            return _recorded(value)
        if isinstance(value, dict) and isinstance(value.get("text"), str):
            options = {name: option for name, option in value.items() if name != "text"}
            return _recorded(
                FileContent(io.BytesIO(value["text"].encode(errors="replace")), "", options)
            )
        text = _("Give a list of numbers, the name of a stored signal, or an object with “text”.")
        raise RefusalError("", text)

    def json_schema(self) -> dict[str, Any]:
        return {"anyOf": [{"type": "array"}, {"type": "string"}, {"type": "object"}]}


def _within_reason(values: Array) -> Array:
    if np.abs(values).max() > LARGEST:
        raise RefusalError("", _("No real part has such a value. Check the number and unit."))
    return values


def _listed(items: list[Any]) -> Signal:
    if not 2 <= len(items) <= _MOST_LISTED:
        raise RefusalError("", _("Give a list of 2 to 1,000,000 numbers, or upload a file."))
    values, dimension, units = np.empty(len(items)), NUMBER, set()
    for index, item in enumerate(items):
        try:
            units.add(unit := read_number(item[:60]).rest if isinstance(item, str) else "")
            if unit and dimension is NUMBER:
                dimension = mechanical(unit)[0]
            values[index] = read_quantity(item, dimension)
        except RefusalError as refusal:
            text = _("Sample {number}: {problem}")
            raise RefusalError("", text, number=str(index + 1), problem=refusal.message) from None
    # A scale is for the unit that the samples are written in.
    unit = units.pop() if len(units) == 1 else dimension.inside
    if unit != dimension.inside:
        values = np.array([read_number(item).value for item in items])
    return Signal(_within_reason(values).view, unit, is_bare=True, notes=code_warnings(values))


def _recorded(source: FileContent) -> Signal:
    options = {}
    for name, value in source.options.items():
        try:
            if name not in _FILE_OPTIONS:
                raise RefusalError("", _("There is no such input here."))
            is_number = name in ("column", "group") and type(value) is int
            options[name] = value if is_number else _FILE_OPTIONS[name].check(value, None)
        except RefusalError as refusal:
            raise refusal.at(name) from None
    recording = signals.open_recording(source.file, source.name, options.get("decimal_mark", ""))
    index = recording.find(options.get("column"))
    answers = {topic: str(options[topic]) for topic in ANSWERS if topic in options}
    join = options.get("gaps") == "join"
    try:
        read = signals.read_signal(recording, index, signals.Answers(join=join, **answers))
    except signals.QuestionError as question:
        text = _("{question} In a request, that is “{option}”: {answers}.")
        choices = [*question.groups[:1], *ANSWERS[question.topic][1]]
        listed = " / ".join(f"“{choice}”" for choice in choices)
        raise RefusalError(
            "", text, question=question.message, option=question.topic, answers=listed
        ) from None
    return Signal(
        _within_reason(read.values).view,
        read.unit,
        joined=read.joined,
        rate=read.rate,
        notes=read.notes,
    )

"""The inputs of a problem that an instructor can change, vary, or quote in the statement."""

import copy
from dataclasses import dataclass
from typing import Any

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from calculations.engine.calculator import Calculator
from calculations.engine.errors import InputError
from calculations.engine.fields import Choice, Inputs, Number, Spec, spec_at, specs_of, value_at
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable
from calculations.engine.paths import get_path, join_path, set_path
from calculations.forms.form import InputForm
from calculations.forms.summary import entries, labels_by_path
from calculations.subjects.cracks.growth.law_inputs import UnitChoice
from calculations.subjects.loads.history import Signal
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from exercises.problem.quotes import Quotes, grids_of
from exercises.problem.statements import Grid
from materials.catalogue import Catalogue
from notation.dimensions import System
from notation.messages import Term, _, say
from notation.text import html, html_symbols, precise

MOST_SAMPLES, MOST_ROWS, MOST_VARIED_ROWS = 200, 200, 12


@dataclass(frozen=True)
class EditableInput:
    """A number, a choice or the material of a problem, with the value that it has there."""

    path: str
    label: SafeString
    spec: Spec
    value: Any

    @property
    def symbol(self) -> SafeString | str:
        return html_symbols(self.spec.symbol) if isinstance(self.spec, Number) else ""

    def text(self, system: System) -> str:
        if isinstance(self.spec, Number):
            return precise(Term(self.value, self.spec.dimension), system)
        if isinstance(self.spec, Choice):
            return gettext(self.spec.options.get(self.value, self.value))
        return str(self.value.get("name") or gettext("the material"))


def material_values(material: MaterialValues) -> dict[str, Any]:
    """Without its links to tests, which other courses and sites do not have."""
    values = {name: value for name, value in material if value and name != "tests"}
    if material.sut:
        values.pop("hardness", None)
    for name in ("elongation", "reduction_of_area"):
        values.pop(name, None)
    values["sources"] = {k: v for k, v in material.sources.items() if k in values}
    return {k: float(v) if isinstance(v, float) else v for k, v in values.items()}


def standalone(calculator: Calculator, inputs: Any, catalogue: Catalogue) -> dict[str, Any]:
    """With records copied in, and numbers in the inside units. Raises InputError."""
    checked, inputs = calculator.validate(inputs, catalogue), copy.deepcopy(inputs)
    _write_out(checked, inputs, "")
    return dict(inputs)


def _write_out(value: Any, inputs: Any, path: str) -> None:
    is_stated = get_path(inputs, path) is not None
    if isinstance(value, MaterialValues):
        set_path(inputs, path, material_values(value))
    elif isinstance(value, LabData):
        if len(value.rows) > MOST_ROWS:
            raise InputError({path: say(_("An exercise holds a table of up to 200 rows."))})
        set_path(inputs, path, copy.deepcopy(value.rows))
    elif isinstance(value, Signal):
        if len(samples := value.read()) > MOST_SAMPLES:
            raise InputError({path: say(_("An exercise holds a signal of up to 200 samples."))})
        set_path(inputs, path, [f"{sample:.9e} {value.unit}".strip() for sample in samples])
        if value.scale and not inputs.get("scale"):
            inputs["scale"] = value.scale
    elif isinstance(value, Inputs | list) and is_stated:
        for name, inner in value if isinstance(value, Inputs) else enumerate(value):
            _write_out(inner, inputs, join_path(path, name))
    elif isinstance(value, Term) and is_stated:
        set_path(inputs, path, float(value))
    elif isinstance(value, str) and value and (is_stated or path.endswith("finish")):
        set_path(inputs, path, value)


def under_convention(calculator: Calculator, inputs: dict[str, Any], name: str) -> dict[str, Any]:
    inputs = copy.deepcopy(inputs)
    if "convention" in specs_of(calculator.inputs):
        inputs["convention"] = name
    elif get_path(inputs, "curve.estimate"):
        inputs["curve"]["estimate"]["convention"] = name
    return inputs


def editables_of(calculator: Calculator, inputs: dict[str, Any]) -> dict[str, EditableInput]:
    """In the order of the calculator's form. Raises InputError."""
    checked = calculator.validate(inputs)
    labels = labels_by_path(InputForm.from_request(calculator, inputs, "si").nodes)
    editables = {}
    for path, label in labels.items():
        spec, value = spec_at(checked, path), get_path(inputs, path)
        if value is None or path.endswith(("convention", "family")):
            continue
        if spec is MATERIAL or (isinstance(spec, Choice) and not isinstance(spec, UnitChoice)):
            editables[path] = EditableInput(path, label, spec, value)
        elif isinstance(spec, Number):
            editables[path] = EditableInput(path, label, spec, float(value_at(checked, path)))
        elif isinstance(spec, LabTable) and len(value) <= MOST_VARIED_ROWS:
            editables |= _cells(path, spec, value)
    return editables


def texts_of(calculator: Calculator, inputs: dict[str, Any], system: System) -> Quotes:
    """What a statement may quote, even of inputs that an upgraded calculator refuses."""
    nodes = InputForm.from_request(calculator, inputs, system).nodes
    texts = {e.control.path: e.value for e in entries(nodes) if e.control.kind != "cells"}
    try:
        editables = editables_of(calculator, inputs)
    except InputError:
        editables = _unchecked_editables(calculator, inputs)
    texts |= {path: editable.text(system) for path, editable in editables.items()}
    return Quotes(calculator, inputs, system, texts)


def _unchecked_editables(
    calculator: Calculator, inputs: dict[str, Any]
) -> dict[str, EditableInput]:
    editables = {}
    for name, spec in specs_of(calculator.inputs).items():
        if spec is MATERIAL and name in inputs:
            editables[name] = EditableInput(name, SafeString(), spec, inputs[name])
        elif isinstance(spec, LabTable):
            editables |= _cells(name, spec, inputs.get(name) or [])
    return editables


def _cells(path: str, table: LabTable, rows: list[dict[str, Any]]) -> dict[str, EditableInput]:
    editables = {}
    for index, row in enumerate(rows):
        for column in table.columns:
            if column.dimension and isinstance(row.get(column.key), int | float):
                place, name = f"{path}.{index}.{column.key}", html(say(column.label))
                label = format_html("{} {}: {}", gettext("Row"), index + 1, name)
                spec = Number(column.label, "", column.dimension)
                editables[place] = EditableInput(place, label, spec, float(row[column.key]))
    return editables


def tables_of(calculator: Calculator, inputs: dict[str, Any], system: System) -> list[Grid]:
    """Each table or signal among the inputs."""
    return list(grids_of(calculator, inputs, system).values())

"""What a calculator is: inputs, a form layout, a sketch and a function that does the working."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from calculations.engine.drawing import Drawing
from calculations.engine.errors import InputError, doubtful_numbers, path_with_unit, validate
from calculations.engine.fields import Inputs
from calculations.engine.given import Given
from calculations.engine.lab_data import LabData
from calculations.engine.layout import Item
from calculations.engine.mistakes import Mistakes
from calculations.engine.report import Report
from calculations.engine.stand_ins import Scaled
from calculations.engine.working import Progress, ReachedError, Working
from materials.catalogue import BUILT_IN, Catalogue
from notation.dimensions import System
from notation.messages import RefusalError, _, say
from notation.units.notes import unit_notes


@dataclass(frozen=True)
class Runnable:
    """Whatever a request can name: declared inputs, and a function that does the working."""

    name: str
    title: str
    inputs: type[Inputs]
    work_out: Callable[[Any, Working], None]

    def validate(self, data: Any, catalogue: Catalogue = BUILT_IN) -> Inputs:
        return validate(self.inputs, data, catalogue)

    def run(
        self,
        inputs: Inputs,
        detailed: bool = True,
        progress: Progress = lambda share: None,
        instead: Mapping[str, float | Scaled] | None = None,
        until: str = "",
    ) -> Working:
        """Raises InputError for a fault that only the working brings out.

        Values `instead` replace those of any steps that the working comes to. It stops after the
        step `until`.
        """
        given: Given = getattr(inputs, "given", None) or Given()
        work = Working(
            {**given.by_key(), **(instead or {})},
            detailed,
            progress,
            required_safety=getattr(inputs, "required_safety", 1.0),
        )
        work.last_key = until
        try:
            self.work_out(inputs, work)
        except ReachedError:
            return work
        except RefusalError as refusal:
            raise InputError({refusal.path or "inputs": refusal.message}) from None
        except (ArithmeticError, ValueError):
            if not (given.steps or instead):
                raise
            text = _("With these values a later step has no answer.")
            raise InputError({"given.steps": say(text)}) from None
        _account_for(given, work)
        _account_for_tables(inputs, work)
        return work

    def solve(
        self,
        data: Any,
        catalogue: Catalogue = BUILT_IN,
        progress: Progress = lambda share: None,
    ) -> Report:
        """The whole path from unchecked inputs to a report. Raises InputError."""
        with unit_notes() as notes:
            work = self.run(self.validate(data, catalogue), progress=progress)
        for unit, note in notes.items():
            work.warn(path_with_unit(data, unit), note.key, **note.values)
        for path, text, value in doubtful_numbers(data):
            work.warn(path, _("“{text}” was read as the decimal {value}."), text=text, value=value)
        return work.report()


@dataclass(frozen=True)
class Calculator(Runnable):
    """`shape` is the part of `inputs` that the sketch needs, so it follows a half-filled form."""

    question: str
    summary: str
    layout: list[Item]
    shape: type[Inputs]
    sketch: Callable[[Any, Drawing], None]
    example: dict[str, Any]
    us_example: dict[str, Any] = field(default_factory=dict)  # what differs, in round US numbers
    is_analysis: bool = False  # of tests, rather than a check of a design
    example_series: str = ""  # the built-in series that the example's other inputs belong to
    is_compiled: bool = False  # its example loads Numba
    has_rows: bool = False  # and so needs a wider form
    mistakes: tuple[Mistakes, ...] = ()  # of its subjects, beside those that follow from roles
    # Steps that a new exercise asks, beside those that the result leads with. `*` is any name.
    usually_asked: tuple[str, ...] = ()
    # Keys of steps that do one job under different textbooks; the last that is worked does it.
    counterparts: tuple[str, ...] = ()

    def example_in(self, system: System) -> dict[str, Any]:
        return self.example | self.us_example if system == "us" else self.example

    def draw(self, data: dict[str, Any], system: System) -> Drawing:
        needed = {name: data[name] for name in self.shape.model_fields if name in data}
        try:
            shape = validate(self.shape, needed, BUILT_IN)
        except InputError as refused:
            shape = validate(self.shape, _without_rows(needed, refused), BUILT_IN)
        drawing = Drawing(system)
        self.sketch(shape, drawing)
        return drawing


def _without_rows(data: dict[str, Any], refused: InputError) -> dict[str, Any]:
    """Rows that are still being typed are left out of a sketch."""
    faulty = {tuple(path.split(".")[:2]) for path in refused.errors}
    return {
        name: [row for i, row in enumerate(value) if (name, str(i)) not in faulty]
        if isinstance(value, list)
        else value
        for name, value in data.items()
    }


def _account_for_tables(inputs: Inputs, work: Working, path: str = "") -> None:
    for name, value in inputs:
        if isinstance(value, Inputs):
            _account_for_tables(value, work, f"{path}{name}.")
        elif isinstance(value, list):
            for index, part in enumerate(value):
                if isinstance(part, Inputs):
                    _account_for_tables(part, work, f"{path}{name}.{index}.")
        elif isinstance(value, LabData):
            for inference in value.inferences:
                work.warn(path + name, inference.key, **inference.values)
            if value.unused:
                text = _("These columns were not recognised, and play no part: {headings}.")
                work.warn(path + name, text, headings=", ".join(value.unused)[:200])
            for column in value.without_units:
                text = _("“{name}” states no unit, so it was read in {unit}.")
                unit = column.dimension.inside if column.dimension else ""
                work.warn(path + name, text, name=say(column.label), unit=unit)


def _account_for(given: Given, work: Working) -> None:
    """No given value may be dropped in silence."""
    for row, step in enumerate(given.steps):
        if step.name not in work.used_given:
            text = _("This calculation has no step named “{name}”.")
            raise InputError({f"given.steps.{row}.name": say(text, name=step.name)})
    for key in sorted(given.declared().keys() - work.used_given):
        work.warn(f"given.{key}", _("The value given for “{name}” plays no part here."), name=key)

"""The editor's row for each input: its value in the example, and how it varies."""

import re
from abc import ABC, abstractmethod
from typing import Any

from django.utils.translation import gettext

from calculations.engine.fields import Choice, Number
from calculations.engine.paths import set_path
from calculations.forms.values import text_for, value_for
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from exercises.authoring.rows import Row
from exercises.problem.definition import (
    MOST_VALUES,
    Definition,
    Variation,
)
from exercises.problem.editable_inputs import EditableInput, material_values
from materials.catalogue import Catalogue
from notation.dimensions import TEMPERATURE, System
from notation.formatting import decimal_mark, format_for_typing
from notation.messages import RefusalError, _
from notation.numbers import read_number
from notation.text import unit_label
from notation.units import read_quantity, to_shown


class InputRow(Row, ABC):
    def __init__(self, editable: EditableInput, boxes: dict[str, Any], system: System) -> None:
        super().__init__(editable.path, boxes, {"text": editable.text(system)})
        self.editable, self.system = editable, system

    @abstractmethod
    def read(self, inputs: dict[str, Any], leaders: set[str]) -> Variation | None:
        """How the input varies, if it does. Its value in the example is put into `inputs`.

        `leaders` are the inputs that it may follow. Raises RefusalError.
        """


def input_row(
    editable: EditableInput, definition: Definition, system: System, catalogue: Catalogue
) -> InputRow:
    variation = _variation_of(editable, definition)
    if isinstance(editable.spec, Choice):
        return _ChoiceRow(editable, editable.spec, variation, system)
    if isinstance(editable.spec, Number):
        return _NumberRow(editable, editable.spec, variation, system)
    return _MaterialRow(editable, definition, system, catalogue)


def _variation_of(editable: EditableInput, definition: Definition) -> Variation | None:
    return next((v for v in definition.variations if v.path == editable.path), None)


class _ChoiceRow(InputRow):
    """A tick for each option. With several ticked, each student gets one of them."""

    def __init__(
        self, editable: EditableInput, spec: Choice, variation: Variation | None, system: System
    ) -> None:
        ticked = variation.values if variation else []
        super().__init__(editable, {"chosen": ticked or [editable.value]}, system)
        self.spec = spec
        self.about["options"] = [(value, gettext(name)) for value, name in spec.options.items()]

    def read(self, inputs: dict[str, Any], leaders: set[str]) -> Variation | None:
        chosen: list[Any] = [
            option for option in self.spec.options if option in self.boxes["chosen"]
        ]
        if chosen and self.editable.value not in chosen:
            set_path(inputs, self.prefix, chosen[0])
        return Variation(path=self.prefix, values=chosen) if len(chosen) > 1 else None


class _MaterialRow(InputRow):
    """The names of the materials that students get in place of the example's."""

    def __init__(
        self, editable: EditableInput, definition: Definition, system: System, catalogue: Catalogue
    ) -> None:
        variation = _variation_of(editable, definition)
        options = variation.values if variation else []
        names = "; ".join(option.get("name", "") for option in options if isinstance(option, dict))
        super().__init__(editable, {"names": names}, system)
        self.definition, self.catalogue = definition, catalogue

    def read(self, inputs: dict[str, Any], leaders: set[str]) -> Variation | None:
        materials: list[Any] = [self._material(name) for name in _listed(self.boxes["names"])]
        return Variation(path=self.prefix, values=materials) if materials else None

    def _material(self, name: str) -> dict[str, Any]:
        """One that the exercise has already is kept as it is, wherever it came from."""
        for variation in self.definition.variations:
            for option in variation.values:
                if isinstance(option, dict) and option.get("name") == name:
                    return option
        found = MATERIAL.check(name, self.catalogue)
        assert isinstance(found, MaterialValues)
        return material_values(found)


class _NumberRow(InputRow):
    """The same for all, a range, a list, or in proportion to another input."""

    def __init__(
        self, editable: EditableInput, spec: Number, variation: Variation | None, system: System
    ) -> None:
        self.spec, self.untouched = spec, text_for(spec, editable.value, system)
        boxes = dict.fromkeys(("start", "stop", "step", "follows", "list"), "")
        super().__init__(editable, boxes | {"value": self.untouched, "how": "fixed"}, system)
        self.about["unit"] = unit_label(spec.dimension, system)
        if variation:
            self.boxes |= self._boxes_for(variation)

    def _boxes_for(self, variation: Variation) -> dict[str, str]:
        spec, system = self.spec, self.system
        if variation.step:
            zero = to_shown(0, spec.dimension, system)
            rise = to_shown(variation.step, spec.dimension, system) - zero
            return {
                "how": "range",
                "start": text_for(spec, variation.start, system),
                "stop": text_for(spec, variation.stop, system),
                "step": format_for_typing(rise, 1e-9),
            }
        if variation.values:
            listed = "; ".join(text_for(spec, value, system) for value in variation.values)
            return {"how": "list", "list": listed}
        return {"how": "follows", "follows": variation.follows or ""}

    def read(self, inputs: dict[str, Any], leaders: set[str]) -> Variation | None:
        if self.boxes["value"] != self.untouched:  # or it would lose figures at each save
            set_path(inputs, self.prefix, self._number(self.boxes["value"]))
        match self.boxes["how"]:
            case "range":
                return self._range()
            case "list":
                return self._list()
            case "follows":
                return self._following(leaders)
        return None

    def _range(self) -> Variation:
        start, stop = self._number(self.boxes["start"]), self._number(self.boxes["stop"])
        step = self._quantity(self.boxes["step"])
        if self.spec.dimension is TEMPERATURE:  # a difference has no offset
            step -= self._quantity(f"0 {read_number(self.boxes['step'], decimal_mark()).rest}")
        if not (step > 0 and 0 < (stop - start) / step < MOST_VALUES):
            raise RefusalError("", _("The range must rise, in fewer than 1000 steps."))
        return Variation(path=self.prefix, start=start, stop=stop, step=step)

    def _list(self) -> Variation:
        values: list[Any] = [self._number(text) for text in _listed(self.boxes["list"]) or [""]]
        return Variation(path=self.prefix, values=list(dict.fromkeys(values)))

    def _following(self, leaders: set[str]) -> Variation:
        if self.boxes["follows"] not in leaders:
            raise RefusalError("", _("Choose an input that has a range or a list."))
        return Variation(path=self.prefix, follows=self.boxes["follows"])

    def _quantity(self, text: str) -> float:
        if (value := value_for(self.spec, text[:100], self.system)) is None:
            raise RefusalError("", _("This is required."))
        return read_quantity(value, self.spec.dimension)

    def _number(self, text: str) -> float:
        """A quantity that the input itself could have."""
        return float(self.spec.check(self._quantity(text), None))


def _listed(text: str) -> list[str]:
    parts = [part.strip() for part in re.split(r";|\n|,\s", text.replace("\0", "")) if part.strip()]
    if len(parts) > MOST_VALUES:
        raise RefusalError("", _("A list holds up to 1000 values."))
    return parts

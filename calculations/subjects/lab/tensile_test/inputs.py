"""The readings of a tension test, and the sizes of its specimen."""

from dataclasses import dataclass
from typing import Annotated, Any, Self

from pydantic import model_validator

from calculations.engine.fields import Inputs, Number, Words, positive
from calculations.engine.lab_table import LabData, LabTable
from calculations.solvers.sections import round_area
from notation.dimensions import AREA, FRACTION, LENGTH, MODULUS, Dimension
from notation.messages import RefusalError, Term, _


class TensileInputs(Inputs):
    curve: Annotated[LabData, LabTable(_("Readings"), ("tension",), most=100_000)]
    specimen: Annotated[str, Words(_("Specimen"), 60, help=_("Empty: the first."))] = ""
    diameter: Annotated[float | None, positive(_("Diameter"), "d_0", LENGTH)] = None
    area: Annotated[float | None, positive(_("or area"), "A_0", AREA)] = None
    gauge_length: Annotated[float | None, positive(_("Gauge length"), "L_0", LENGTH)] = None
    final_diameter: Annotated[float | None, positive(_("Diameter at the neck"), "d_f", LENGTH)] = (
        None
    )
    final_length: Annotated[float | None, positive(_("Final gauge length"), "L_f", LENGTH)] = None
    modulus: Annotated[
        float | None,
        Number(
            _("Known elastic modulus"),
            "E",
            MODULUS,
            at_least=1000,
            at_most=1e6,
            help=_(
                "Give it to remove the machine's compliance; leave it empty with an extensometer."
            ),
        ),
    ] = None
    elastic_from: Annotated[float, Number(_("From"), "", FRACTION, at_least=0, below=1)] = 0.1
    elastic_to: Annotated[float, Number(_("To"), "", FRACTION, above=0, below=1)] = 0.4

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.area and self.diameter and abs(round_area(self.diameter) / self.area - 1) > 0.02:
            text = _("This is not the area of that diameter. Give only one of them.")
            raise RefusalError("area", text)
        if self.elastic_to <= self.elastic_from:
            raise RefusalError("elastic_to", _("The elastic range must end above its start."))
        return self


@dataclass(frozen=True)
class Sizes:
    """The specimen before and after the test. It has a diameter, an area or both."""

    gauge_length: Term
    diameter: Term | None
    area: Term | None
    final_length: Term | None
    final_diameter: Term | None

    @classmethod
    def of(cls, inputs: TensileInputs, first_reading: dict[str, Any]) -> "Sizes":
        """A size that is typed comes before one that was recorded with the readings."""

        def size(name: str, symbol: str, dimension: Dimension = LENGTH) -> Term | None:
            value = getattr(inputs, name) or first_reading.get(name)
            return Term(value, dimension, symbol) if value else None

        gauge_length = size("gauge_length", "L_0")
        if gauge_length is None:
            raise RefusalError("gauge_length", _("This is required."))
        diameter = None if inputs.area else size("diameter", "d_0")
        area = size("area", "A_0", AREA)
        if not (diameter or area):
            raise RefusalError("diameter", _("Give the diameter or the area."))
        return cls(
            gauge_length=gauge_length,
            diameter=diameter,
            area=area,
            final_length=size("final_length", "L_f"),
            final_diameter=size("final_diameter", "d_f"),
        )

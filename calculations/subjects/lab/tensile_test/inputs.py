"""The readings of a tension test, and the sizes of its specimen."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Number, Words, positive
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable, TableInputs
from calculations.solvers.sections import round_area
from notation.dimensions import AREA, FRACTION, LENGTH, MODULUS
from notation.messages import RefusalError, _


class TensileInputs(TableInputs):
    curve: Annotated[
        LabData, LabTable(_("Readings"), ("tension",), most=100_000, heeds=("specimen",))
    ]
    specimen: Annotated[str, Words(_("Specimen"), 60, help=_("Empty: the first."))] = ""
    diameter: Annotated[float | None, positive(_("Diameter"), "d_0", LENGTH)] = None
    width: Annotated[float | None, positive(_("or width"), "b_0", LENGTH)] = None
    thickness: Annotated[float | None, positive(_("and thickness"), "t_0", LENGTH)] = None
    area: Annotated[float | None, positive(_("or area"), "A_0", AREA)] = None
    gauge_length: Annotated[float | None, positive(_("Gauge length"), "L_0", LENGTH)] = None
    final_diameter: Annotated[float | None, positive(_("Diameter at the neck"), "d_f", LENGTH)] = (
        None
    )
    final_width: Annotated[float | None, positive(_("or width at the neck"), "b_f", LENGTH)] = None
    final_thickness: Annotated[
        float | None, positive(_("and thickness at the neck"), "t_f", LENGTH)
    ] = None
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
        if self.area and self.diameter and differ(round_area(self.diameter), self.area):
            text = _("This is not the area of that diameter. Give only one of them.")
            raise RefusalError("area", text)
        flat_area = (self.width or 0) * (self.thickness or 0)
        if self.area and flat_area and differ(flat_area, self.area):
            text = _("This is not the area of that width and thickness. Give one or the other.")
            raise RefusalError("area", text)
        round_or_flat = _("Give a diameter, or a width and a thickness, but not both.")
        if self.diameter and (self.width or self.thickness):
            raise RefusalError("diameter", round_or_flat)
        if self.final_diameter and (self.final_width or self.final_thickness):
            raise RefusalError("final_diameter", round_or_flat)
        if bool(self.final_width) != bool(self.final_thickness):
            lacking = "final_thickness" if self.final_width else "final_width"
            raise RefusalError(lacking, _("This is required."))
        if self.elastic_to <= self.elastic_from:
            raise RefusalError("elastic_to", _("The elastic range must end above its start."))
        return self


def differ(one: float, other: float) -> bool:
    """By more than sizes are rounded."""
    return abs(one - other) > 0.02 * abs(other)

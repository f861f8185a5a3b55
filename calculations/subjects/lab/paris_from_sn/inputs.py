"""The notched bars, their S-N curve and their fracture surfaces."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import (
    Inputs,
    Number,
    Part,
    positive,
    require_one_of,
    require_smaller,
)
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable
from notation.dimensions import LENGTH, STRESS
from notation.messages import RefusalError, _


class BasquinInputs(Inputs):
    coefficient: Annotated[float, Number(_("Coefficient"), "A", STRESS, at_least=1, at_most=1e7)]
    exponent: Annotated[float, Number(_("Exponent"), "b", at_least=-2, at_most=-0.02)]


class ParisFromLivesInputs(Inputs):
    diameter: Annotated[float, positive(_("Nominal diameter"), "D", LENGTH)]
    initial_crack: Annotated[
        float, positive(_("Initial crack"), "a_0", LENGTH, help=_("The notch's diameter."))
    ]
    basquin: Annotated[BasquinInputs | None, Part(_("S = A·Nᵇ"), BasquinInputs)] = None
    specimens: Annotated[LabData | None, LabTable(_("Lives"), ("life",))] = None
    levels: Annotated[LabData, LabTable(_("Fracture surfaces"), ("fracture-surface",), most=200)]
    sy: Annotated[
        float | None,
        Number(
            _("Yield strength"),
            "S_y",
            STRESS,
            at_least=1,
            at_most=5000,
            help=_("To judge the toughness."),
        ),
    ] = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        require_one_of(self, "basquin", "specimens")
        require_smaller(self, "initial_crack", "diameter")
        if len(set(self.levels.column("stress"))) < 2:
            raise RefusalError("levels", _("A slope needs failures at two stress levels or more."))
        return self

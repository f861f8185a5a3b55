"""The sizes and loads of one fracture specimen, or a table of them."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, Number, positive
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable
from calculations.subjects.cracks.fracture.inputs import SPECIMENS
from calculations.subjects.shared.material import YIELD
from notation.dimensions import FORCE, LENGTH, ROCKWELL
from notation.messages import RefusalError, _

MEASURES = ("crack", "width", "thickness", "load")


class ToughnessInputs(Inputs):
    specimen: Annotated[
        str, Choice(_("Specimen"), SPECIMENS, aliases={"disc-compact": "disk-compact"})
    ] = "compact"
    crack: Annotated[float | None, positive(_("Crack length"), "a", LENGTH)] = None
    width: Annotated[float | None, positive(_("Width"), "W", LENGTH)] = None
    thickness: Annotated[float | None, positive(_("Thickness"), "B", LENGTH)] = None
    load: Annotated[float | None, positive(_("Load"), "P_Q", FORCE)] = None
    max_load: Annotated[float | None, positive(_("Greatest load"), "P_max", FORCE)] = None
    hardness: Annotated[
        float | None, Number(_("Hardness"), "", ROCKWELL, at_least=10, at_most=72)
    ] = None
    sy: Annotated[float | None, YIELD] = None
    specimens: Annotated[LabData | None, LabTable(_("Specimens"), ("toughness",), most=500)] = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        for name in MEASURES:
            if (getattr(self, name) is None) == (self.specimens is None):
                both = _("Give one specimen or a table, not both.")
                raise RefusalError(name, both if self.specimens else _("This is required."))
        for name in ("max_load", "hardness"):
            if self.specimens and getattr(self, name):
                raise RefusalError(name, _("With a table, give this as one of its columns."))
        return self

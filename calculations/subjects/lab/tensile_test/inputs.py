"""The readings of a tension test, and the sizes of its specimen."""

from typing import Annotated

from calculations.engine.fields import Inputs, Number, Words, positive
from calculations.engine.lab_table import LabData, LabTable
from notation.dimensions import AREA, FRACTION, LENGTH, MODULUS
from notation.messages import _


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

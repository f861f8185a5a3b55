"""The lives to fit, and the series to compare them with."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Flag, Number, Part, Rows, positive
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable, TableInputs
from calculations.subjects.lab.ratios import LOAD_RATIO
from calculations.subjects.lab.sn_fit.lives import Lives
from calculations.subjects.shared.material import ULTIMATE
from calculations.subjects.stress_life.given import concentration
from notation.dimensions import CYCLES, FRACTION
from notation.messages import _

_KINDS = ("life", "staircase")


class OtherSeries(TableInputs):
    specimens: Annotated[LabData, LabTable(_("Lives"), _KINDS, heeds=("ratio",))]
    ratio: Annotated[float | None, LOAD_RATIO] = None


class SNFitInputs(TableInputs):
    specimens: Annotated[
        LabData, LabTable(_("Lives"), _KINDS, heeds=("ratio", "kt", "runout_at", "each_ratio"))
    ]
    runout_at: Annotated[
        float | None,
        positive(_("Run-out from"), "", CYCLES, help=_("For lives that are not marked.")),
    ] = None
    ratio: Annotated[float | None, LOAD_RATIO] = None
    each_ratio: Annotated[
        bool,
        Flag(
            _("Fit each load ratio"),
            help=_(
                "For a table of several ratios or mean stresses. It gives Walker's exponent too."
            ),
        ),
    ] = False
    survival: Annotated[
        float, Number(_("Survival"), "", FRACTION, at_least=0.5, at_most=0.99999)
    ] = 0.9
    confidence: Annotated[
        float, Number(_("Confidence"), "", FRACTION, at_least=0.5, at_most=0.999)
    ] = 0.95
    plain: Annotated[LabData | None, LabTable(_("Plain specimens"), _KINDS)] = None
    kt: Annotated[float | None, concentration(_("Stress concentration"), "K_t")] = None
    others: Annotated[
        list[OtherSeries],
        Rows(_("Other series"), Part(_("Series"), OtherSeries), _("Add a series"), most=8),
    ] = []
    sut: Annotated[float | None, ULTIMATE] = None

    @model_validator(mode="after")
    def _gives_a_curve(self) -> Self:
        Lives.of(self.specimens, self.runout_at, "specimens")
        return self

    @property
    def known_kt(self) -> float | None:
        """The one that is typed, or else the one that all the specimens record."""
        recorded = set(self.specimens.column("kt"))
        return self.kt or (recorded.pop() if len(recorded) == 1 else None)

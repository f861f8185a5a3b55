"""The readings of a crack, with the specimen and load that gave them, or a table of rates."""

from dataclasses import replace
from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Words, positive, require_one_of
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable, TableInputs
from calculations.solvers.cracks.laws import opening_range
from calculations.subjects.cracks.shapes import CRACK_GEOMETRY, Cracked, Specimen
from calculations.subjects.lab.ratios import LOAD_RATIO
from calculations.subjects.shared.cycle import Cycle, fluctuating
from notation.dimensions import FORCE, INTENSITY, STRESS
from notation.messages import RefusalError, _

_METHODS = {"secant": _("Secant"), "polynomial": _("Seven-point parabola")}


class GrowthRateInputs(TableInputs):
    readings: Annotated[
        LabData,
        LabTable(
            _("Crack readings"), ("crack", "growth-rate"), most=20_000, heeds=("ratio", "specimen")
        ),
    ]
    specimen: Annotated[
        str, Words(_("Specimen"), 60, help=_("Empty: the first. In a table of rates, all of them."))
    ] = ""
    geometry: Annotated[Cracked | None, CRACK_GEOMETRY] = None
    stress: Annotated[
        Cycle | None, fluctuating(_("Gross stress"), "σ", STRESS, extremes_first=True)
    ] = None
    load: Annotated[Cycle | None, fluctuating(_("Load"), "P", FORCE, extremes_first=True)] = None
    method: Annotated[
        str, Choice(_("Rates by"), _METHODS, aliases={"incremental-polynomial": "polynomial"})
    ] = "secant"
    fit_from: Annotated[float | None, positive(_("Fit from"), "ΔK", INTENSITY)] = None
    fit_to: Annotated[float | None, positive(_("Fit to"), "ΔK", INTENSITY)] = None
    ratio: Annotated[
        float | None,
        replace(
            LOAD_RATIO, help=_("For a table of rates that states none. Empty: the series' own.")
        ),
    ] = None

    @property
    def has_rates(self) -> bool:
        """Whether the table gives da/dN against ΔK, rather than a crack's length against cycles."""
        return "rate" in self.readings.rows[0]

    @model_validator(mode="after")
    def _loaded(self) -> Self:
        if self.has_rates:
            return self
        if self.geometry is None:
            raise RefusalError("geometry", _("This is required."))
        require_one_of(self, "stress", "load")
        name = "stress" if self.load is None else "load"
        if isinstance(self.geometry, Specimen) and name == "stress":
            raise RefusalError(name, _("This specimen takes a load, not a stress."))
        cycle = getattr(self, name)
        if opening_range(cycle.low, cycle.high) <= 0:
            raise RefusalError(name, _("Give a cycle with some tension in its range."))
        return self

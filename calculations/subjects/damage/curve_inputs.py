"""The ways to give the S-N curve of a damage calculation."""

import math
from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import (
    Choice,
    Flag,
    Inputs,
    Number,
    Pair,
    Part,
    Rows,
    positive,
    require_one_of,
    specs_of,
)
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from calculations.subjects.stress_life.service import Service, check_surroundings
from notation.dimensions import CYCLES, LENGTH, STRESS
from notation.messages import RefusalError, _

ByStress = list[list[float]]  # rows of an amplitude and a value

SLOPES = (1, 100)
_SERVICE = specs_of(Service)
_AMPLITUDE = Number(_("Amplitude"), "S", STRESS, at_least=0.1, at_most=20_000)


def rows_by_stress(label: str, row: str, value: Number, help: str = "") -> Rows:
    return Rows(label, Pair(row, _AMPLITUDE, value), _("Add a level"), help=help, most=200)


class Estimate(Inputs):
    material: Annotated[MaterialValues, MATERIAL]
    use_measured: Annotated[bool, _SERVICE["use_measured"]] = True
    finish: Annotated[str, _SERVICE["finish"]] = "machined"
    loading: Annotated[
        str, Choice(_("Kind of load"), {"bending": _("Bending"), "axial": _("Axial")})
    ] = "bending"
    diameter: Annotated[float | None, positive(_("Diameter"), "d", LENGTH)] = None
    temperature: Annotated[float, _SERVICE["temperature"]] = 20
    reliability: Annotated[float, _SERVICE["reliability"]] = 0.5
    convention: Annotated[str, _SERVICE["convention"]] = "galeano"
    rotating: Annotated[bool, Flag(_("The part rotates"))] = True
    coating: Annotated[str, _SERVICE["coating"]] = "none"
    environment: Annotated[str, _SERVICE["environment"]] = "air"

    @model_validator(mode="after")
    def _can_be_estimated(self) -> Self:
        check_surroundings(self.material.family, self.temperature, self.coating)
        if self.loading == "bending" and self.diameter is None:
            raise RefusalError("diameter", _("The size factor needs the diameter."))
        return self

    def service(self) -> Service:
        return Service.model_construct(**{k: v for k, v in self if k in Service.model_fields})


class CurveInputs(Inputs):
    points: Annotated[
        ByStress | None,
        rows_by_stress(_("Mean lives"), _("Point"), Number(_("Life"), "N", CYCLES, at_least=1)),
    ] = None
    knee_cycles: Annotated[
        float | None, Number(_("Life at the limit"), "N_e", CYCLES, at_least=100)
    ] = None
    slope: Annotated[
        float | None,
        Number(_("Slope"), "k", at_least=SLOPES[0], at_most=SLOPES[1], help=_("In N ∝ S⁻ᵏ.")),
    ] = None
    coefficient: Annotated[
        float | None, Number(_("Coefficient"), "A", STRESS, at_least=1, at_most=1e9)
    ] = None
    exponent: Annotated[
        float | None, Number(_("Exponent"), "b", at_least=-1, at_most=-0.01, help=_("In S = A·Nᵇ."))
    ] = None
    specimens: Annotated[LabData | None, LabTable(_("Lives"), ("life", "staircase"))] = None
    estimate: Annotated[Estimate | None, Part(_("By Marin's factors"), Estimate)] = None
    limit: Annotated[
        float | None,
        Number(
            _("Limit amplitude"),
            "S_e",
            STRESS,
            at_least=0,
            at_most=5000,
            help=_("Empty: every cycle does harm. An estimate has its own limit."),
        ),
    ] = None

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        require_one_of(self, "points", "slope", "exponent", "specimens", "estimate")
        for one, other in (("slope", "knee_cycles"), ("exponent", "coefficient")):
            if (getattr(self, one) is None) != (getattr(self, other) is None):
                stray = _("This belongs to another kind of curve.")
                raise RefusalError(other, _("This is required.") if getattr(self, one) else stray)
        if self.slope and (self.limit or 0) < 0.1:
            raise RefusalError("limit", _("This is required."))
        if 0 < (self.limit or 0) < 0.1:
            raise RefusalError(
                "limit", _("No real part has such a value. Check the number and unit.")
            )
        if self.estimate and self.limit is not None:
            raise RefusalError("limit", _("The estimate has its own limit. Leave this empty."))
        if self.points is not None:
            _require_falling(self.points)
        return self


def _require_falling(points: ByStress) -> None:
    if len(points) < 2:
        raise RefusalError("points", _("A curve needs two points or more."))
    for (s1, n1), (s2, n2) in pairwise(sorted(points)):
        if s1 == s2:
            text = _(
                "Two points have the amplitude {stress}. Give one mean life, or fit the tests."
            )
            raise RefusalError("points", text, stress=s1)
        if not SLOPES[0] <= math.log(n1 / n2) / math.log(s2 / s1) <= SLOPES[1]:
            text = _("From {low} to {high}, life must fall with a slope k of 1 to 100.")
            raise RefusalError("points", text, low=s1, high=s2)

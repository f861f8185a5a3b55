"""The S-N curve of a damage calculation, and the theories with their constants."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from calculations.engine.fields import (
    Choice,
    Flag,
    Inputs,
    Number,
    Pair,
    Part,
    Rows,
    Switched,
    positive,
    require_one_of,
    specs_of,  # fmt: skip
)
from calculations.engine.lab_table import LabData, LabTable
from calculations.engine.layout import Either, Group, Item
from calculations.subjects.cracks.growth import law_inputs
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from calculations.subjects.stress_life.given import concentration
from calculations.subjects.stress_life.service import Service
from notation.dimensions import CRACK, CYCLES, INTENSITY, LENGTH, NUMBER, STRESS
from notation.messages import RefusalError, _

Table = list[list[float]]
SLOPES = (1, 100)
_SERVICE, _PARIS = specs_of(Service), specs_of(law_inputs.Paris)
_AMPLITUDE = Number(_("Amplitude"), "S", STRESS, at_least=0.1, at_most=20_000)


def _by_stress(label: str, row: str, value: Number, help: str = "") -> Rows:
    return Rows(label, Pair(row, _AMPLITUDE, value), _("Add a level"), help=help, most=200)


def _crack(label: str, symbol: str) -> Number:
    return Number(label, symbol, CRACK, at_least=1e-5, at_most=1000)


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

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        if self.loading == "bending" and self.diameter is None:
            raise RefusalError("diameter", _("The size factor needs the diameter."))
        return self

    def service(self) -> Service:
        return Service.model_construct(**{k: v for k, v in self if k in Service.model_fields})


class CurveInputs(Inputs):
    points: Annotated[
        Table | None,
        _by_stress(_("Mean lives"), _("Point"), Number(_("Life"), "N", CYCLES, at_least=1)),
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
            _("Limit amplitude"), "S_e", STRESS, at_least=0, at_most=5000,
            help=_("Empty: every cycle does harm. An estimate has its own limit."),
        ),
    ] = None  # fmt: skip

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        require_one_of(self, "points", "slope", "exponent", "specimens", "estimate")
        for one, other in (("slope", "knee_cycles"), ("exponent", "coefficient")):
            if (getattr(self, one) is None) != (getattr(self, other) is None):
                text = (
                    _("This is required.")
                    if getattr(self, one)
                    else _("This belongs to another kind of curve.")
                )
                raise RefusalError(other, text)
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


def _require_falling(points: Table) -> None:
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


class NoConstants(Inputs):
    pass


class MarcoStarkey(Inputs):
    exponents: Annotated[
        Table,
        _by_stress(
            _("Exponents"), _("Level"), Number(_("Exponent"), "m", at_least=0.1, at_most=100)
        ),
    ] = []


class Marin(Inputs):
    q: Annotated[float | None, Number(_("Exponent"), "q", at_least=-20, at_most=20)] = None


class MansonRotation(Inputs):
    pivot_cycles: Annotated[float, Number(_("Life at the pivot"), "N_p", CYCLES, at_least=1)] = 1000


class Henry(Inputs):
    k0: Annotated[
        float | None,
        positive(_("Constant"), "k_0", STRESS, help=_("Empty: from the tested points.")),
    ] = None
    per_level: Annotated[bool, Flag(_("Take k_0 = N (S − S_e) at each level instead"))] = False

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.k0 and self.per_level:
            raise RefusalError("k0", _("Give k_0, or take it at each level, but not both."))
        return self


class IbrahimMiller(Inputs):
    final_crack: Annotated[float | None, _crack(_("Final crack"), "a_f")] = None
    initiation_fractions: Annotated[
        Table,
        _by_stress(
            _("Shares of life to start a crack"), _("Level"),
            Number(_("Share"), "r_I", NUMBER, at_least=1e-6, at_most=0.999),
        ),
    ] = []  # fmt: skip
    initiation_cracks: Annotated[
        Table, _by_stress(_("Sizes of the crack then"), _("Level"), _crack(_("Crack"), "a_I"))
    ] = []

    @model_validator(mode="after")
    def _cracks_grow(self) -> Self:
        if self.final_crack and any(a >= self.final_crack for _s, a in self.initiation_cracks):
            raise RefusalError(
                "final_crack", _("This must be larger than every crack at its start.")
            )
        return self


class LongCrackLaw(Inputs):
    kind: Literal["paris"] = "paris"
    c: Annotated[float | None, _PARIS["c"]] = None
    m: Annotated[float | None, _PARIS["m"]] = None
    rate_unit: Annotated[str, _PARIS["rate_unit"]] = "m/cycle"
    k_unit: Annotated[str, _PARIS["k_unit"]] = "MPa·√m"


class TwoStageCrack(Inputs):
    diameter: Annotated[
        float | None, Number(_("Diameter"), "D", LENGTH, at_least=0.1, at_most=5000)
    ] = None
    toughness: Annotated[
        float | None, Number(_("Toughness"), "K_c", INTENSITY, at_least=0.1, at_most=1000)
    ] = None
    barrier: Annotated[float | None, _crack(_("Barrier"), "d")] = None
    initial_crack: Annotated[float, _crack(_("Initial crack"), "a_0")] = 0.001
    law: Annotated[LongCrackLaw, Part(_("Paris law, on the amplitude"), LongCrackLaw)] = {}  # type: ignore[assignment]
    transition_cracks: Annotated[
        Table,
        _by_stress(
            _("Sizes at which the crack is long"), _("Level"), _crack(_("Crack"), "a*"),
            help=_("Those not given are found from the curve's lives."),
        ),
    ] = []  # fmt: skip

    @model_validator(mode="after")
    def _sizes_in_order(self) -> Self:
        barrier = self.barrier or math.inf
        if self.barrier and not 1.01 * self.initial_crack < barrier < (self.diameter or math.inf):
            raise RefusalError(
                "barrier", _("This must lie between the initial crack and the diameter.")
            )
        for row, (_stress, crack) in enumerate(self.transition_cracks):
            if not self.initial_crack < crack < barrier:
                text = _("This must lie between the initial crack and the barrier.")
                raise RefusalError(f"transition_cracks.{row}.1", text)
        return self


def _plain(label: str) -> Switched:
    return Switched(label, NoConstants)


class Theories(Inputs):
    miner: Annotated[NoConstants | None, _plain(_("Palmgren-Miner"))] = None
    miner_elementary: Annotated[NoConstants | None, _plain(_("Miner, elementary"))] = None
    miner_haibach: Annotated[NoConstants | None, _plain(_("Miner-Haibach"))] = None
    manson_halford: Annotated[NoConstants | None, _plain(_("Manson-Halford"))] = None
    manson_double_linear: Annotated[NoConstants | None, _plain(_("Double linear"))] = None
    manson_rotation: Annotated[
        MansonRotation | None, Switched(_("Manson's rotation"), MansonRotation)
    ] = None
    henry: Annotated[Henry | None, Switched(_("Henry"), Henry)] = None
    marin: Annotated[Marin | None, Switched(_("Marin"), Marin)] = None
    marco_starkey: Annotated[MarcoStarkey | None, Switched(_("Marco-Starkey"), MarcoStarkey)] = None
    ibrahim_miller: Annotated[
        IbrahimMiller | None, Switched(_("Ibrahim-Miller"), IbrahimMiller)
    ] = None
    two_stage_crack: Annotated[
        TwoStageCrack | None, Switched(_("Two-stage crack"), TwoStageCrack)
    ] = None

    @model_validator(mode="after")
    def _not_none(self) -> Self:
        if not self.chosen():
            raise RefusalError(
                "", _("Choose one of: {options}."), options=", ".join(type(self).model_fields)
            )
        return self

    def chosen(self) -> dict[str, Any]:
        return {name: constants for name, constants in self if constants is not None}


THEORY_NAMES = {name: spec.label for name, spec in specs_of(Theories).items()}


class DamageModel(Inputs):
    """What turns a programme of stresses into damage."""

    curve: Annotated[CurveInputs, Part(_("S-N curve"), CurveInputs)]
    kf: Annotated[
        float,
        concentration(_("Fatigue notch factor"), "K_f", _("1 if the curve is for this notch.")),
    ] = 1
    theories: Annotated[Theories, Part(_("To compare"), Theories)] = {
        name: {} for name in THEORY_NAMES
    }  # type: ignore[assignment]


_CURVES: dict[str, list[Item]] = {
    _("Points"): ["curve.points"],
    _("Knee"): ["curve.knee_cycles", "curve.slope"],
    _("Basquin"): ["curve.coefficient", "curve.exponent"],
    _("Fit"): ["curve.specimens"],
    _("Estimate"): ["curve.estimate"],
}
CURVE_GROUP = Group(_("S-N curve"), Either(_("By"), _CURVES), "curve.limit", "kf")
THEORY_GROUP = Group(_("Theories and their constants"), "theories", folded=True)

"""The theories of damage to choose from, each with its constants."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from calculations.engine.fields import Flag, Inputs, Number, Part, Switched, positive, specs_of
from calculations.subjects.cracks.growth import law_inputs
from calculations.subjects.damage.curve_inputs import ByStress, rows_by_stress
from notation.dimensions import CRACK, CYCLES, INTENSITY, LENGTH, NUMBER, STRESS
from notation.messages import RefusalError, _

_PARIS = specs_of(law_inputs.Paris)


def _crack(label: str, symbol: str) -> Number:
    return Number(label, symbol, CRACK, at_least=1e-5, at_most=1000)


class NoConstants(Inputs):
    pass


class MarcoStarkey(Inputs):
    exponents: Annotated[
        ByStress,
        rows_by_stress(
            _("Exponents"), _("Level"), Number(_("Exponent"), "m", at_least=0.1, at_most=100)
        ),
    ] = []


class Marin(Inputs):
    q: Annotated[float | None, Number(_("Exponent"), "q", at_least=-20, at_most=20)] = None


class MansonHalford(Inputs):
    exponent: Annotated[
        float,
        Number(_("Exponent"), "β", at_least=0, at_most=1, help=_("Of the ratio of two lives.")),
    ] = 0.4


class DoubleLinear(Inputs):
    coefficient: Annotated[float, Number(_("Coefficient"), "P", at_least=0.01, at_most=1000)] = 14
    exponent: Annotated[
        float,
        Number(
            _("Exponent"), "p", at_least=0, at_most=1, help=_("Growing a crack takes P·Nᵖ cycles.")
        ),
    ] = 0.6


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
        ByStress,
        rows_by_stress(
            _("Shares of life to start a crack"),
            _("Level"),
            Number(_("Share"), "r_I", NUMBER, at_least=1e-6, at_most=0.999),
        ),
    ] = []
    initiation_cracks: Annotated[
        ByStress,
        rows_by_stress(_("Sizes of the crack then"), _("Level"), _crack(_("Crack"), "a_I")),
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
        ByStress,
        rows_by_stress(
            _("Sizes at which the crack is long"),
            _("Level"),
            _crack(_("Crack"), "a*"),
            help=_("Those not given are found from the curve's lives."),
        ),
    ] = []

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
    manson_halford: Annotated[
        MansonHalford | None, Switched(_("Manson-Halford"), MansonHalford)
    ] = None
    manson_double_linear: Annotated[
        DoubleLinear | None, Switched(_("Double linear"), DoubleLinear)
    ] = None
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

    def is_left_at_default(self, name: str) -> bool:
        """Whether every theory is on, as at the start, and this one was given no constants."""
        chosen = self.chosen()
        untouched = chosen[name].model_dump() == type(chosen[name])().model_dump()
        return untouched and len(chosen) == len(type(self).model_fields)


THEORY_NAMES = {name: spec.label for name, spec in specs_of(Theories).items()}

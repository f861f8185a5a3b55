"""The steps of a stress-life check that have a box of their own for a given value."""

from typing import Annotated

from calculations.engine.fields import Inputs, Number, Part, positive
from calculations.engine.given import Given
from notation.dimensions import CYCLES, STRESS
from notation.messages import _


def _marin(label: str) -> Number:
    return Number(label, above=0, at_most=2)


class GivenMarin(Inputs):
    surface: Annotated[float | None, _marin(_("Surface"))] = None
    size: Annotated[float | None, _marin(_("Size"))] = None
    load: Annotated[float | None, _marin(_("Load"))] = None
    temperature: Annotated[float | None, _marin(_("Temperature"))] = None
    reliability: Annotated[float | None, _marin(_("Reliability"))] = None
    other: Annotated[float | None, _marin(_("Other effects"))] = None


class GivenLine(Inputs):
    sm: Annotated[float | None, positive(_("Strength at 1000 cycles"), "S_m", STRESS)] = None
    cycles: Annotated[float | None, Number(_("Life at S_e"), "N_e", CYCLES, at_least=1e4)] = None
    a: Annotated[float | None, positive(_("Coefficient"), "a", STRESS)] = None
    b: Annotated[float | None, Number(_("Exponent"), "b", at_least=-1, at_most=-0.001)] = None


class GivenEndurance(Given):
    se_prime: Annotated[float | None, positive(_("Specimen limit"), "S′_e", STRESS)] = None
    se: Annotated[float | None, positive(_("Endurance limit"), "S_e", STRESS)] = None
    f: Annotated[float | None, Number(_("Strength fraction"), "f", above=0, below=1)] = None
    marin: Annotated[GivenMarin | None, Part(_("Marin factors"), GivenMarin)] = None
    sn: Annotated[GivenLine | None, Part(_("S-N line"), GivenLine)] = None


def concentration(label: str, symbol: str, help: str = "") -> Number:
    return Number(label, symbol, at_least=1, at_most=50, help=help)


def sensitivity(label: str, symbol: str) -> Number:
    return Number(label, symbol, at_least=0, at_most=1)


class GivenWithOneNotch(GivenEndurance):
    kt: Annotated[float | None, concentration(_("Stress concentration"), "K_t")] = None
    q: Annotated[float | None, sensitivity(_("Notch sensitivity"), "q")] = None
    kf: Annotated[float | None, concentration(_("Fatigue notch factor"), "K_f")] = None


# Shigley puts heat on Sut, and leaves the temperature factor at 1.
HEAT_STEPS = ("marin.temperature", "strength_ratio")
ENDURANCE_PATHS = ("given.se_prime", "given.se", "given.f", "given.marin", "given.sn")

"""The kinds of quantity: the unit used inside, and the units shown on pages."""

from dataclasses import dataclass
from typing import Literal

System = Literal["si", "us"]


def _(text: str) -> str:
    """Mark text for the translation catalogue. It is translated when shown, not here."""
    return text


@dataclass(frozen=True)
class Dimension:
    key: str  # stored in reports, so never renamed
    noun: str
    inside: str
    si: str
    us: str

    def unit(self, system: System) -> str:
        return self.us if system == "us" else self.si


BY_KEY: dict[str, Dimension] = {}


def _define(key: str, noun: str, inside: str = "", *, si: str = "", us: str = "") -> Dimension:
    BY_KEY[key] = Dimension(key, noun, inside, si or inside, us or si or inside)
    return BY_KEY[key]


NUMBER = _define("number", _("a plain number"))
SAFETY = _define("safety", _("a plain number"))
COUNT = _define("count", _("a plain number"))  # shown in full
FRACTION = _define("fraction", _("a fraction"), si="%")
CYCLES = _define("cycles", _("a number of cycles"), "cycles")
STRESS = _define("stress", _("a stress"), "MPa", us="ksi")
MODULUS = _define("modulus", _("a stress"), "MPa", si="GPa", us="Mpsi")
LENGTH = _define("length", _("a length"), "mm", us="in")
ROOT_LENGTH = _define("root_length", _("the root of a length"), "√mm", us="√in")
AREA = _define("area", _("an area"), "mm²", us="in²")
SECTION_MODULUS = _define("section_modulus", _("a section modulus"), "mm³", us="in³")
SECOND_MOMENT = _define("second_moment", _("a second moment of area"), "mm⁴", us="in⁴")
FORCE = _define("force", _("a force"), "N", us="lbf")
MOMENT = _define("moment", _("a moment"), "N·m", us="lbf·in")
STIFFNESS = _define("stiffness", _("a force per length"), "N/mm", us="lbf/in")
MASS = _define("mass", _("a mass"), "kg", us="lb")
DENSITY = _define("density", _("a density"), "kg/m³", us="lb/in³")
POWER = _define("power", _("a power"), "W", si="kW", us="hp")
ANGLE = _define("angle", _("an angle"), "deg")
SLOPE = _define("slope", _("an angle"), "rad", si="mrad")
TEMPERATURE = _define("temperature", _("a temperature"), "°C", us="°F")
FREQUENCY = _define("frequency", _("a frequency"), "Hz")
SPEED = _define("speed", _("a speed of rotation"), "Hz", si="rpm")
DURATION = _define("duration", _("a time"), "s")
HOURS = _define("hours", _("a time"), "h")
HARDNESS = _define("hardness", _("a Brinell hardness"), "HB")
ROCKWELL = _define("rockwell", _("a Rockwell C hardness"), "HRC")
VICKERS = _define("vickers", _("a Vickers hardness"), "HV")
SURFACE_ENERGY = _define("surface_energy", _("an energy per area"), "J/m²")
PERCENT = _define("percent", _("a percentage"), "%")
STRAIN = _define("strain", _("a strain"), "mm/mm", us="in/in")
INTENSITY = _define("intensity", _("a stress intensity"), "MPa·√m", us="ksi·√in")
GROWTH_RATE = _define("growth_rate", _("a growth rate"), "m/cycle", us="in/cycle")

CRACK = _define("crack", _("a length"), "mm", si="µm", us="mil")

# Fitted polynomials hold in one unit only, whatever the reader prefers.
STRESS_IN_MPA = _define("stress_in_mpa", _("a stress"), "MPa")
STRESS_IN_KSI = _define("stress_in_ksi", _("a stress"), "MPa", si="ksi")
CELSIUS = _define("celsius", _("a temperature"), "°C")
FAHRENHEIT = _define("fahrenheit", _("a temperature"), "°C", si="°F")

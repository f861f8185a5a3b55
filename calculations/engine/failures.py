"""The ways in which a part can fail, which are what a calculation checks."""

from enum import StrEnum, auto

from notation.messages import _


class Failure(StrEnum):
    """In order of precedence: of two that both happen, the earlier is named first."""

    RUPTURE = auto()
    FRACTURE = auto()
    SEPARATION = auto()
    CLOSING = auto()
    BUCKLING = auto()
    RESONANCE = auto()
    YIELD = auto()
    SHEAR = auto()
    FATIGUE = auto()
    GROWTH = auto()
    DEFLECTION = auto()
    CREEP = auto()
    CORROSION = auto()
    REQUIREMENTS = auto()
    VALIDITY = auto()
    AGREEMENT = auto()


FAILURE_NAMES = {
    Failure.RUPTURE: _("Breaking on first loading"),
    Failure.FRACTURE: _("Fracture"),
    Failure.SEPARATION: _("Separation"),
    Failure.CLOSING: _("Closing solid"),
    Failure.BUCKLING: _("Buckling"),
    Failure.RESONANCE: _("Resonance"),
    Failure.YIELD: _("Yielding"),
    Failure.SHEAR: _("Transverse shear"),
    Failure.FATIGUE: _("Fatigue"),
    Failure.GROWTH: _("Crack growth"),
    Failure.DEFLECTION: _("Deflection"),
    Failure.CREEP: _("Creep"),
    Failure.CORROSION: _("Corrosion"),
    Failure.REQUIREMENTS: _("Requirements"),
    Failure.VALIDITY: _("Validity of the test"),
    Failure.AGREEMENT: _("The textbooks compared"),
}

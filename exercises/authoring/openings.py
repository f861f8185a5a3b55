"""The sentences with which a new exercise's statement sets the scene."""

from django.utils.translation import gettext

from exercises.problem.definition import Definition
from notation.messages import _

_OPENINGS = {
    "notch": _("A notched part carries the loads given below."),
    "shaft": _("A shaft on two bearings carries the loads given below."),
    "stress-life": _("A part bears the fluctuating stress given below."),
    "flat-spring": _("A flat spring is loaded over and over, as given below."),
    "compression-spring": _("A helical compression spring works under a fluctuating load."),
    "extension-spring": _("A helical extension spring works under a fluctuating load."),
    "torsion-spring": _("A helical torsion spring works under a fluctuating load."),
    "spring-design": _("A helical compression spring is to be chosen for the duty given below."),
    "fracture": _("A crack has been found in a loaded part."),
    "crack-growth": _("A cracked part works under a fluctuating load."),
    "small-notch": _("A small notch lowers the fatigue limit of a part."),
    "rainflow": _("The cycles of this load history are to be counted by the rainflow method."),
    "damage": _("A part accumulates fatigue damage under the load given below."),
    "sn-fit": _("An S-N curve is to be fitted to these fatigue tests."),
    "staircase": _("A staircase test gave these results."),
    "tensile-test": _("A tension test gave these readings."),
    "toughness-test": _("A fracture-toughness test gave these results."),
    "paris-from-sn": _("The Paris constants are to be found from these rotating-bending tests."),
    "growth-rate-fit": _("The Paris law is to be fitted to these readings of a growing crack."),
    "damage-tests": _("Theories of cumulative damage are to be compared with these block tests."),
    "machine-moment": _("A rotating-bending machine is to be set for this specimen."),
}
_ANY_OTHER = _("These are the data of the problem.")
# What becomes of the dimensions given, when a size is sought.
_SIZING = {
    "notch": _(
        "Its least size is sought. The dimensions given fix only its proportions: scale them all "
        "together, and work every step at the size that you find."
    ),
    "flat-spring": _(
        "Its thickness is sought. Any thickness given is only a first guess: work every "
        "step at the thickness that you find."
    ),
    "shaft": _("The least diameter of each section is sought too, with its proportions held."),
}


def opening_of(problem: Definition) -> str:
    """In the active language."""
    sentences = [_OPENINGS.get(problem.calculator, _ANY_OTHER)]
    if problem.inputs.get("size_for") and problem.calculator in _SIZING:
        sentences.append(_SIZING[problem.calculator])
    return " ".join(map(gettext, sentences))

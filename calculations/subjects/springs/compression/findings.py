"""The verdict on a compression spring, which its stresses alone do not settle."""

from calculations.engine.report import Verdict
from calculations.engine.verdicts import overrule, qualify
from calculations.solvers.helical_springs import LEAST_SURGE_RATIO, RESONANT_SURGE_RATIO
from calculations.subjects.springs.compression.limits import Solid, Surge
from calculations.subjects.springs.findings import spring_verdict
from calculations.subjects.stress_life.safety import Safety
from notation.messages import Message, _, say


def compression_verdict(
    safety: Safety, criterion: str, solid: Solid, buckling: Message | None, surge: Surge
) -> Verdict:
    """Closing solid, buckling and surge overrule the stresses, and are named in that order."""
    verdict, resonance = spring_verdict(safety, criterion), None
    if surge.ratio < RESONANT_SURGE_RATIO:
        text = _("The spring surges: its natural frequency is only {surge}.")
        resonance = say(text, surge=surge.frequency)
    elif surge.ratio < LEAST_SURGE_RATIO:
        verdict = qualify(verdict, say(_("A harmonic of the load may make it surge.")))
    fault = solid.fault or buckling or resonance
    return overrule(verdict, fault) if fault else verdict

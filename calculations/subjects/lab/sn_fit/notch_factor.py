"""The fatigue notch factor at each life, from the curves of notched and plain specimens."""

import math
from dataclasses import dataclass

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives
from calculations.subjects.shared.figures import spread
from notation.dimensions import STRESS
from notation.messages import Term, _

COEFFICIENT = Step("kf.coefficient", label=_("Coefficient"), symbol="c", role=Role.CONSTANT)
EXPONENT = Step("kf.exponent", label=_("Exponent"), symbol="e", role=Role.CONSTANT)


@dataclass(frozen=True)
class NotchFactor:
    """K_f = c·Nᵉ, from the shortest life of either series to the longest."""

    coefficient: float
    exponent: float
    shortest: float
    longest: float
    kt: float | None

    @property
    def listed_lives(self) -> list[float]:
        return [float(f"{n:.2g}") for n in spread(self.shortest, self.longest, 5, log=True)]

    def at(self, cycles: float) -> float:
        return float(self.coefficient * cycles**self.exponent)

    def sensitivity(self, cycles: float) -> float | None:
        return (self.at(cycles) - 1) / (self.kt - 1) if self.kt and self.kt > 1 else None


def notch_factor_steps(
    work: Working, notched: Lives, plain: Lives, kt: float | None, *, curve: Basquin
) -> NotchFactor:
    """`curve` is that of the notched specimens, as its steps gave it."""
    work.section(_("Notched against plain: K_f = c·Nᵉ"))
    a, b = curve.coefficient, curve.exponent
    a_plain = Term(plain.basquin.coefficient, STRESS, "A_plain")
    b_plain = Term(plain.basquin.exponent, symbol="b_plain")
    coefficient = work.step(COEFFICIENT, a_plain / a, formula="Ap / A", Ap=a_plain, A=a)
    exponent = work.step(EXPONENT, b_plain - b, formula="bp - b", bp=b_plain, b=b)
    work.result("plain.basquin", vars(plain.basquin))

    shortest = float(notched.failures.min()), float(plain.failures.min())
    longest = float(notched.failures.max()), float(plain.failures.max())
    if min(longest) < max(shortest):
        text = _("The two series share no lives, so K_f rests on extending their lines.")
        work.warn("kf.exponent", text)
    kf = NotchFactor(coefficient, exponent, shortest=min(shortest), longest=max(longest), kt=kt)
    factors = [kf.at(cycles) for cycles in kf.listed_lives]
    work.result("kf.lives", kf.listed_lives)
    work.result("kf.values", factors)
    work.result("kf.q", [kf.sensitivity(cycles) for cycles in kf.listed_lives])
    if min(factors) < 1 or max(factors) > (kt or math.inf):
        text = _("At some lives K_f falls outside 1 to K_t, which only scatter can explain.")
        work.warn("kf.coefficient", text)
    return kf

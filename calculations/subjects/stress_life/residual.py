"""A residual stress at the surface, as far as it outlasts the first cycle."""

import math
from dataclasses import dataclass

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.sections import von_mises
from calculations.subjects.stress_life.metal import Metal
from notation.dimensions import STRESS
from notation.messages import Term, _

RESIDUAL_STRESS = Step(
    "residual_stress",
    label=_("Residual stress that remains in service"),
    symbol="σ_r,s",
    dimension=STRESS,
    role=Role.MEAN,
    note=_(
        "A rough rule: yielding relaxes it until both ends of the cycle lie within S_y. It plays "
        "no part in the check of first loading."
    ),
)


@dataclass(frozen=True, kw_only=True)
class Surface:
    """The stresses that the loads make at the notch, to which the residual stress is added.

    `shear_mean` is None without torque. `compression` is the mean that a thrust makes opposite.
    """

    metal: Metal
    amplitude: float
    mean: Term
    shear_amplitude: float = 0.0
    shear_mean: float | None = None
    compression: float = 0.0

    # The part was unloaded before it was loaded, so zero counts among the ends of its cycle.
    @property
    def _highest(self) -> float:
        return max(self.mean + self.amplitude, 0)

    @property
    def _lowest(self) -> float:
        return min(self.mean - self.amplitude, 0)

    def mean_at(self, overload: float) -> float:
        """The mean stress that the criteria judge, with the loads so many times as great."""
        return self._mean_with(self._residual_at(overload), overload)

    def mean_step(self, work: Working, step: Step) -> Term:
        residual = self._residual_step(work)
        value = self._mean_with(residual)
        if self.shear_mean is None:
            return work.step(step, value, formula="m + r", m=self.mean, r=residual)
        return work.step(
            step,
            value,
            formula="sqrt(max(m + r, floor)**2 + 3 * t**2)",
            m=self.mean,
            r=residual,
            floor=Term(self.compression, STRESS, "σ_m,c"),
            t=Term(self.shear_mean, STRESS, "τ_m"),
            note=_("Residual compression cancels tension, and no more. σ_m,c is from a thrust."),
        )

    def _mean_with(self, residual: float, overload: float = 1.0) -> float:
        normal = overload * self.mean + residual
        if self.shear_mean is None:
            return normal
        # Von Mises squares the normal stress, which must not turn a peened surface into a fault.
        return von_mises(max(normal, overload * self.compression), overload * self.shear_mean)

    def _residual_at(self, overload: float) -> float:
        entered, strength = self.metal.residual_stress, self._left_by_shear(overload)
        if entered > 0:
            return min(entered, max(strength - overload * self._highest, 0))
        return max(entered, min(-strength - overload * self._lowest, 0))

    def _left_by_shear(self, overload: float) -> Term:
        """The normal stress that yields the metal, beside the greatest shear."""
        strength = self.metal.sy or self.metal.sut
        if shear := overload * (self.shear_amplitude + (self.shear_mean or 0)):
            return Term(math.sqrt(max(strength**2 - 3 * shear**2, 0)), STRESS, "S_y,left")
        return strength

    def _residual_step(self, work: Working) -> Term:
        entered, value = Term(self.metal.residual_stress, STRESS, "σ_r"), self._residual_at(1)
        if entered > 0:
            end = Term(self._highest, STRESS, "σ_high")
            formula = "min(r, max(S - end, 0))"
        else:
            end = Term(self._lowest, STRESS, "σ_low")
            formula = "max(r, min(-S - end, 0))"
        remaining = work.step(
            RESIDUAL_STRESS, value, formula=formula, r=entered, S=self._left_by_shear(1), end=end
        )
        if abs(value) < abs(entered):
            text = _("Yielding relaxes the residual stress from {entered} to {remaining}.")
            work.warn(RESIDUAL_STRESS.key, text, entered=entered, remaining=remaining)
        work.findings.remark(_("The residual stress plays no part in the check of first loading."))
        return remaining


def warn_of_torsion_alone(work: Working, metal: Metal) -> None:
    if metal.residual_stress:
        text = _("The residual stress is a normal one, and plays no part under torsion alone.")
        work.warn("residual_stress", text)

"""A material's measured fatigue data, in place of the estimate from its ultimate strength."""

import math
from dataclasses import dataclass

from calculations.engine.steps import Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.marin import SpecimenRule
from calculations.solvers.ranges import Range
from calculations.solvers.sn_line import LOW_CYCLE
from calculations.subjects.shared.conventions import Convention
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import cite
from materials.loadings import ASSUMED_LOADING
from notation.dimensions import CYCLES, STRESS
from notation.messages import Term, _

_KNEES = Range(2e3, 1e9)
_BEYOND_TESTS = 1.3  # by how much a strength may be too high, where no specimen was tested


@dataclass(frozen=True)
class Measured:
    """A fatigue limit, a Basquin curve, or both, for plain specimens under reversed stress."""

    material: MaterialValues
    rules: Convention

    @property
    def loading(self) -> str:
        return self.material.sn_loading or ASSUMED_LOADING

    @property
    def share_of_bending(self) -> float:
        """The limit under the tests' loading over that in bending. In torsion it is a shear."""
        if self.loading == "torsion":
            by_von_mises = self.rules.torsion_by_von_mises
            return 1 / math.sqrt(3) if by_von_mises else marin.TORSION_LOAD_FACTOR
        return self.rules.axial_factor if self.loading == "axial" else 1.0

    @property
    def shear_share(self) -> float:
        """A short-lived or static strength in the tests' own stress, over that in normal stress."""
        if self.loading != "torsion":
            return 1.0
        return 1 / math.sqrt(3) if self.rules.torsion_by_von_mises else marin.ULTIMATE_SHEAR_RATIO

    def warn_if_loading_is_assumed(self, work: Working, about: str) -> None:
        if self.material.sn_loading is None:
            text = _(
                "The loading of the material's fatigue tests is not known: bending is assumed."
            )
            work.warn(about, text)

    @property
    def has_curve(self) -> bool:
        return self.material.sn_exponent is not None

    @property
    def curve(self) -> dict[str, float]:
        material = self.material
        return {
            "A": Term(material.sn_coefficient or 0, STRESS, "A"),
            "b": material.sn_exponent or 0,
        }

    def rule(self, usual: SpecimenRule | None) -> SpecimenRule:
        """The line ends where the curve meets a measured limit. Only a family that is known to
        have a limit is assumed to have one that was not measured."""
        limit = self.material.fatigue_limit
        cycles, has_knee = (usual.cycles, usual.has_knee) if usual else (1e6, limit is not None)
        if limit and self.has_curve:
            cycles = _KNEES.nearest(self._meeting(limit))
        elif not limit:  # there is no knee where specimens were still breaking
            cycles = max(cycles, self.material.sn_longest or 0)
        return SpecimenRule(0, 0, cycles, has_knee)

    def _meeting(self, limit: float) -> float:
        curve = self.curve
        return 10 ** min(math.log10(limit / curve["A"]) / curve["b"], 20)

    def limit_step(self, work: Working, step: Step, rule: SpecimenRule) -> Term:
        if self.material.fatigue_limit:
            source = cite(work, self.material, "fatigue_limit")
            if self.has_curve and self._meeting(self.material.fatigue_limit) not in _KNEES:
                text = _(
                    "The measured curve and limit do not meet at a plausible life. The line is "
                    "bent to reach the limit at {cycles}, and no longer has the measured slope."
                )
                work.warn("sn.cycles", text, cycles=Term(rule.cycles, CYCLES))
            return work.step(step, self.material.fatigue_limit, source=source, note=_("Measured."))
        curve = self.curve
        if rule.has_knee:
            text = _(
                "No fatigue limit was measured: the curve is assumed to level off at {cycles}."
            )
            work.warn("se_prime", text, cycles=Term(rule.cycles, CYCLES))
        if rule.cycles > 2 * (self.material.sn_longest or math.inf):
            text = _("The tests end at {longest}, so the curve is extended to reach {cycles}.")
            work.warn(
                "se_prime", text, longest=self.material.sn_longest, cycles=Term(rule.cycles, CYCLES)
            )
        return work.step(
            step,
            curve["A"] * rule.cycles ** curve["b"],
            formula="A * N**b",
            terms={"N": Term(rule.cycles, CYCLES, "N_e"), **curve},
            source=cite(work, self.material, "sn_coefficient"),
            note=_("From the measured S-N curve."),
        )

    def fraction_step(self, work: Working, step: Step, sut: Term, loading: str) -> Term:
        curve = self.curve
        fraction, formula = curve["A"] * LOW_CYCLE ** curve["b"] / sut, "A * 1000**b / sut"
        # At 1000 cycles an axial load leaves 0.75 of S_ut, where bending leaves 0.9.
        if loading == "axial" and self.loading != "axial":
            fraction, formula = fraction * 0.75 / 0.9, formula + " * (0.75 / 0.9)"
        elif loading != "axial" and self.loading == "axial":
            fraction, formula = fraction * 0.9 / 0.75, formula + " * (0.9 / 0.75)"
        if self.loading == "torsion":
            fraction, formula = fraction / self.shear_share, f"({formula}) / shear"
        return work.step(
            step,
            fraction,
            formula=formula,
            shear=Term(self.shear_share, symbol="k_shear"),
            terms={"sut": sut, **curve},
            source=cite(work, self.material, "sn_coefficient"),
            note=_("From the measured S-N curve. No strength is taken above the ultimate."),
        )

    def warn_beyond_tests(self, work: Working, key: str, life: float) -> None:
        shortest, longest = self.material.sn_shortest, self.material.sn_longest
        if shortest and longest and life < math.inf and not shortest / 2 <= life <= 2 * longest:
            text = _("The material was tested only from {shortest} to {longest}.")
            work.doubt(key, text, reach=_BEYOND_TESTS, shortest=shortest, longest=longest)

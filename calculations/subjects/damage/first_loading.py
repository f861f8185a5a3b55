"""The highest stress of the load, against the static strengths at the temperature of service."""

from dataclasses import dataclass

from calculations.engine.failures import Failure
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.marin import GREY_IRON_IN_COMPRESSION
from calculations.subjects.damage.curve import Resistance
from calculations.subjects.damage.curve_inputs import Estimate
from calculations.subjects.damage.inputs import DamageInputs
from calculations.subjects.damage.load import Loading
from calculations.subjects.shared.conventions import SHIGLEY
from calculations.subjects.shared.material import STEELS
from calculations.subjects.stress_life.first_loading import least_yield_ratio
from notation.dimensions import SAFETY, STRESS
from notation.messages import Term, _, say

PEAK_STRESS = Step(
    "peak_stress", label=_("Peak stress"), symbol="σ_peak", dimension=STRESS, role=Role.STRESS
)
HOT_RATIO = Step(
    "hot_strength_ratio",
    label=_("Strength when hot over strength at room temperature"),
    symbol="k_T",
    role=Role.RATIO,
    source=SHIGLEY,
    note=_("Interpolated in the table of strength against temperature."),
)


@dataclass(frozen=True)
class FirstLoading:
    """The strengths are those in service, and None where they are not known."""

    peak: Term
    ultimate: Term | None
    sy: Term | None
    leaves_no_life: bool  # its tension passes the ultimate strength that the textbook takes
    limit: float  # of fatigue, within which no metal yields or breaks
    family: str  # empty if it is not known

    def record(self, work: Working, *, is_harmless: bool = False) -> None:
        """`is_harmless` says that in fatigue the load would be safe."""
        if self.ultimate is None:
            work.findings.leave_out(Failure.RUPTURE, _("It needs S_ut."))
        else:
            holds = self.peak < self.ultimate
            text = (
                _("The peak of {peak} is under the static strength, {strength}.")
                if holds
                else _("Breaks at once: the peak of {peak} reaches the strength, {strength}.")
            )
            self._check(work, Failure.RUPTURE, self.ultimate, text, holds=holds)
        if self.sy is None:
            self._without_yield_strength(work, is_harmless=is_harmless)
        else:
            holds = self.peak <= self.sy
            text = (
                _("The peak of {peak} is within the yield strength, {strength}.")
                if holds
                else _("Yields: the peak of {peak} passes the yield strength, {strength}.")
            )
            self._check(work, Failure.YIELD, self.sy, text, holds=holds)

    def _without_yield_strength(self, work: Working, *, is_harmless: bool) -> None:
        """With neither strength there is nothing to go by, and only "safe" needs a doubt."""
        if self.family == "grey-iron":
            reason = _("Grey iron is brittle: it breaks without yielding.")
            work.findings.leave_out(Failure.YIELD, reason)
            return
        work.findings.leave_out(Failure.YIELD, _("It needs S_y."))
        softest = max(self.limit, least_yield_ratio(self.family) * (self.ultimate or 0))
        if work.findings.required_safety * self.peak <= softest:
            return
        if self.ultimate:
            text = _("Without S_y, the peak of {peak} is not checked against yielding.")
        elif is_harmless:
            text = _(
                "Without S_y and S_ut, the peak of {peak} is not checked against yielding or "
                "breaking."
            )
        else:
            return
        work.doubt("sy", text, gist=_("But yielding was not checked."), peak=self.peak)

    def _check(
        self, work: Working, failure: Failure, strength: Term, text: str, *, holds: bool
    ) -> None:
        margin = Term(strength / self.peak, SAFETY) if self.peak else None
        finding = say(text, peak=self.peak, strength=strength)
        if margin and holds:
            finding = say(_("{finding} That is a factor of {n}."), finding=finding, n=margin)
        work.findings.check(failure, margin, finding, about=PEAK_STRESS.key, holds=holds)


def first_loading_steps(
    work: Working, inputs: DamageInputs, resistance: Resistance, loading: Loading
) -> FirstLoading:
    estimate = inputs.curve.estimate
    is_grey_iron = estimate is not None and estimate.material.family == "grey-iron"
    # In bending, what compresses one fibre stretches the opposite one.
    bears_compression = estimate is not None and is_grey_iron and estimate.loading == "axial"
    ratio = GREY_IRON_IN_COMPRESSION if bears_compression else 1
    note = _("Grey iron bears about 3.5 times as much in compression as in tension.")
    work.section(_("First loading"))
    peak = work.step(
        PEAK_STRESS,
        inputs.kf * max(loading.highest, -loading.lowest / ratio),
        formula=f"Kf * max(high, -low / {ratio})" if bears_compression else "Kf * max(high, -low)",
        Kf=Term(inputs.kf, symbol="K_f"),
        high=Term(loading.highest, STRESS, "σ_max"),
        low=Term(loading.lowest, STRESS, "σ_min"),
        note=note if bears_compression else None,
        unconfirmed=bears_compression,
    )
    heat = _hot_ratio(work, estimate)
    ultimate = _least(inputs.sut, resistance.cold_sut, times=heat)
    sy = _least(inputs.sy, resistance.cold_sy, times=heat)
    by_the_book = _least(inputs.sut, resistance.sut)
    return FirstLoading(
        peak,
        _least(ultimate, by_the_book),
        sy,
        leaves_no_life=by_the_book is not None and inputs.kf * loading.highest >= by_the_book,
        limit=resistance.curve.limit,
        family=estimate.material.family if estimate else "",
    )


def _hot_ratio(work: Working, estimate: Estimate | None) -> float:
    """The table is for steels. The estimate of another metal has its own doubts about heat."""
    if estimate is None or estimate.material.family not in STEELS:
        return 1
    ratio = marin.strength_ratio_table(marin.TABLE_TEMPERATURES.nearest(estimate.temperature))
    return work.step(HOT_RATIO, ratio) if ratio < 1 else 1


def _least(*strengths: float | None, times: float = 1) -> Term | None:
    known = [strength for strength in strengths if strength]
    return Term(times * min(known), STRESS) if known else None

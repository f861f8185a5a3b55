"""What the chosen method passes over: swings, means, the opposite fibre, the gate, scatter."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import NormalDist

import numpy as np

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.solvers.damage.curve import SNCurve
from calculations.solvers.damage.linear import miner_lives
from calculations.subjects.damage.curve import Resistance, estimated
from calculations.subjects.damage.curve_inputs import Estimate
from calculations.subjects.damage.findings import rounded
from calculations.subjects.damage.inputs import DamageInputs
from calculations.subjects.damage.load import Correction, Loading, NominalLoad, WorkedBlock
from calculations.subjects.damage.swings import with_swings
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from notation.dimensions import SAFETY, STRESS
from notation.messages import Message, Term, _, say

# Of an opinion's damage over the one that is reported.
_WORTH_A_WARNING, _DECISIVE = 1.25, 2
_MEDIAN, _RELIABLE = 0.5, 0.99
_LARGEST_FACTOR, _HALVINGS = 1e6, 36


@dataclass(frozen=True)
class Opinions:
    """Each is weighed by a sum of Miner's, the one measure in which twice the damage has a sense.

    `leading` is the theory that makes the verdict.
    """

    work: Working
    inputs: DamageInputs
    resistance: Resistance
    loading: Loading
    correction: Correction
    leading: str

    def record(self) -> None:
        load, estimate = self._load, self.inputs.curve.estimate
        self._of_swings()
        if self.correction.method == "none" and (load.means > 0).any():
            self._of_means()
        if estimate and estimate.loading == "bending" and (load.means < 0).any():
            self._try(
                *self._with_means(load.on_opposite_fibre()),
                say(_("In bending, a compressive mean is a tensile one on the opposite fibre.")),
                about="curve.estimate.loading",
                gist=say(_("But the opposite fibre fares worse.")),
            )
        if self.loading.ungated:
            self._try(
                self.loading.ungated,
                self.correction,
                say(_("The gate leaves out cycles that do harm.")),
                about="gate",
                gist=say(_("But the gate hides some of the damage.")),
            )
        if estimate and estimate.reliability == _MEDIAN:
            self._of_scatter(estimate)

    def factor_of_safety(self, blocks: list[WorkedBlock]) -> float | None:
        """By which the load could grow and do no harm. None if its swings do harm already."""
        load, worked = self.loading.repeating, np.array([block.amplitude for block in blocks])
        if blocks and (worked != (own := self.correction.reversed_amplitudes(load))).any():
            # Each amplitude that was given scales its block.
            scales = np.divide(worked, own, out=np.ones_like(own), where=own > 0)
            load = replace(load, amplitudes=scales * load.amplitudes, means=scales * load.means)
            return self._factor(with_swings(load), self.correction)
        return self._factor(self._swinging, self.correction)

    def warn_if_it_may_be_bending(self) -> bool:
        """Only an estimate says how the part is loaded. True if bending would be much worse."""
        load = self._load
        if self.inputs.curve.estimate or not (load.means < 0).any():
            return False
        damage = self._damage(*self._with_means(load.on_opposite_fibre()))
        if not self._is_decisive(damage):
            return False
        text = _("If these stresses are from bending, the opposite fibre has the means in tension.")
        self._warn(load.path, self._compared(say(text), damage))
        return True

    def _of_swings(self) -> None:
        damage = self._damage(self._swinging, self.correction)
        if not self._is_decisive(damage):
            return
        cause = say(
            _("From block to block the stress swings between {low} and {high}, a cycle too."),
            low=Term(self.loading.lowest, STRESS),
            high=Term(self.loading.highest, STRESS),
        )
        gist = say(_("But the swing between blocks does harm."))
        self._weigh(damage, cause, about="blocks", gist=gist)

    def _of_means(self) -> None:
        if self._sut:
            text = _(
                "The load has tensile mean stresses, so choose a correction. Goodman's was tried."
            )
        else:
            text = _(
                "The load has tensile mean stresses, so choose a correction. Without S_ut, "
                "Smith-Watson-Topper's was tried."
            )
        self._try(
            *self._with_means(self._load),
            say(text),
            about="mean_correction",
            gist=say(_("But the mean stresses were ignored, and they matter.")),
        )

    def _of_scatter(self, estimate: Estimate) -> None:
        scratch = self.work.scratch()
        with scratch.under("curve"):
            curve = estimated(scratch, estimate.model_copy(update={"reliability": _RELIABLE})).curve
        load = self._load
        damage = self._damage(load, self.correction, curve)
        if not self._changes_the_outcome(damage):
            return
        gist = say(_("But more than 1 part in 100 would fail."))
        if not self._reported:
            top = float(self.correction.reversed_amplitudes(load).max())
            if not top <= self.resistance.curve.limit:
                return  # too slight to count on a curve without a limit
            scatter = NormalDist(1, 1 - marin.reliability_factor(score=1))
            count = round(100 * scatter.cdf(top / self.resistance.curve.limit))
            gist = say(_("But about {count} in 100 parts would fail in time."), count=count)
        cause = say(
            _("Half of the parts are weaker than this curve, so a reliability of 0.99 was tried.")
        )
        self._weigh(damage, cause, about="curve.estimate.reliability", gist=gist)

    @property
    def _sut(self) -> float:
        return self.inputs.sut or self.resistance.sut or 0

    @property
    def _rule(self) -> str:
        return self.leading if self.leading.startswith("miner") else "miner"

    @cached_property
    def _reported(self) -> float:
        return self._damage(self.loading.repeating, self.correction)

    @cached_property
    def _swinging(self) -> NominalLoad:
        return with_swings(self.loading.repeating)

    @cached_property
    def _load(self) -> NominalLoad:
        """For the other opinions. Swings that do no harm here may do some by one of them."""
        is_harmless = not self._damage(self._swinging, self.correction)
        return self._swinging if is_harmless else self.loading.repeating

    def _factor(self, load: NominalLoad, correction: Correction) -> float | None:
        """The most that the stresses can be multiplied by without harm, if it is 1 or more."""

        def harms(factor: float) -> bool:
            return self._damage(load, replace(correction, kf=factor * correction.kf)) > 0

        low, high = 1.0, _LARGEST_FACTOR
        if harms(low) or not harms(high):
            return None
        for _halving in range(_HALVINGS):
            middle = math.sqrt(low * high)
            low, high = (low, middle) if harms(middle) else (middle, high)
        return low

    def _damage(
        self, load: NominalLoad, correction: Correction, curve: SNCurve | None = None
    ) -> float:
        stresses = correction.reversed_amplitudes(load)
        lives = miner_lives(curve or self.resistance.curve, stresses, self._rule)
        return float((load.cycles / np.maximum(lives, 1)).sum())

    def _with_means(self, load: NominalLoad) -> tuple[NominalLoad, Correction]:
        """By the user's correction, or else by one that fits what is known of the metal."""
        if self.correction.method != "none":
            return load, self.correction
        method = "goodman" if self._sut else "swt"
        # With no credit for compression, means of opposite signs cannot cancel.
        tensile = replace(load, means=np.maximum(load.means, 0))
        return tensile, Correction(method, self.inputs.kf, Term(self._sut))

    def _changes_the_outcome(self, damage: float) -> bool:
        return self._reported < 1 <= damage or self._reported == 0 < damage

    def _is_decisive(self, damage: float) -> bool:
        return damage > _DECISIVE * self._reported or self._changes_the_outcome(damage)

    def _try(
        self,
        load: NominalLoad,
        correction: Correction,
        cause: Message,
        *,
        about: str,
        gist: Message,
    ) -> None:
        """By its damage or, where there is none, by its factor of safety."""
        if damage := self._damage(load, correction):
            self._weigh(damage, cause, about=about, gist=gist)
        elif not self._reported and (factor := self._factor(load, correction)):
            n = Term(factor, SAFETY)
            finding = say(_("{cause} Then n = {n}."), cause=cause, n=n)
            self.work.findings.second_opinion(Failure.FATIGUE, n, finding, about=about)

    def _weigh(self, damage: float, cause: Message, *, about: str, gist: Message) -> None:
        finding, holds = self._compared(cause, damage), not self._is_decisive(damage)
        # Repeats by one theory are no measure of those by another, nor of a factor of safety.
        margin = Term(1 / damage) if self._rule == self.leading and self._reported else None
        self.work.findings.second_opinion(
            Failure.FATIGUE, margin, finding, about=about, holds=holds, gist=gist
        )
        if holds and damage > _WORTH_A_WARNING * self._reported:
            self._warn(about, finding)

    def _warn(self, about: str, finding: Message) -> None:
        self.work.warn(about, "{finding}", finding=finding)

    def _compared(self, cause: Message, damage: float) -> Message:
        if self._reported:
            text = _("{cause} Then, by {theory}, the load can run {repeats} times, not {reported}.")
        else:
            text = _("{cause} Then, by {theory}, the load can run {repeats} times, not for ever.")
        return say(
            text,
            cause=cause,
            theory=say(THEORY_NAMES[self._rule]),
            repeats=rounded(1 / damage),
            reported=rounded(1 / self._reported if self._reported else math.inf),
        )

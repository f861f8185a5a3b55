"""The load ratio of each test, which a row may state for itself."""

from dataclasses import dataclass

import numpy as np

from calculations.engine.fields import Number
from calculations.engine.lab_data import LabData
from calculations.engine.working import Working
from calculations.solvers.arrays import Array
from materials.lab_files.groups import is_same_ratio
from notation.dimensions import STRESS
from notation.messages import Message, Term, _, say

FULLY_REVERSED = -1.0
LOAD_RATIO = Number(
    _("Load ratio"),
    "R",
    at_least=-100,
    below=1,
    help=_("For rows that state none, or to choose among several. Empty: the series' own, or −1."),
)

_ROUNDING = 1e-9
_AS_MEASURED = 0.02  # off R = −1, which is a mean of 1 % of the amplitude
_SAME_STRESS = 0.03  # of the highest stress, which allows for ratios written with two decimals


@dataclass(frozen=True)
class Ratios:
    """One for each test. They are `assumed` if nothing states that of some test."""

    each: Array
    assumed: bool = False

    @classmethod
    def of(
        cls, tests: LabData, typed: float | None = None, usual: float = FULLY_REVERSED
    ) -> "Ratios":
        """A row's own, or else the one that is typed, the series' own or the `usual` one."""
        stated = tests.ratio if typed is None else typed
        own = tests.column("ratio")
        fallback = usual if stated is None else stated
        each = np.array([fallback if ratio is None else ratio for ratio in own], float)
        return cls(each, assumed=stated is None and None in own)

    @property
    def are_fully_reversed(self) -> bool:
        return bool(np.all(np.abs(self.each - FULLY_REVERSED) <= _AS_MEASURED))

    @property
    def common(self) -> float | None:
        """The one that all the tests share, as nearly as a machine holds it."""
        is_shared = is_same_ratio(self.each.min(), self.each.max())
        return float(np.median(self.each)) if is_shared else None

    @property
    def text(self) -> Message:
        if (common := self.common) is not None:
            return say("R = {ratio}", ratio=common)
        low, high = float(self.each.min()), float(self.each.max())
        return say(_("R from {low} to {high}"), low=low, high=high)

    def means(self, amplitudes: Array) -> Array:
        """σm = σa (1 + R)/(1 − R). It is NaN at R = 1, which no cycle has."""
        return np.asarray(
            amplitudes * (1 + self.each) / np.where(self.each == 1, np.nan, 1 - self.each)
        )

    def held_stress(self, amplitudes: Array) -> Message | None:
        """The mean, least or greatest stress that all the tests share, if they do."""
        means = self.means(amplitudes)
        held = {
            _("a mean stress of {stress}"): means,
            _("a minimum stress of {stress}"): means - amplitudes,
            _("a maximum stress of {stress}"): means + amplitudes,
        }
        text, stresses = min(held.items(), key=lambda item: float(np.ptp(item[1])))
        if np.ptp(stresses) <= _SAME_STRESS * np.max(np.abs(means) + amplitudes):
            return say(text, stress=Term(float(f"{np.median(stresses):.3g}"), STRESS))
        return None


def review_ratios(work: Working, tests: LabData, typed: float | None, *, path: str) -> None:
    """Say what load the tests at `path` share, or doubt them if they share none."""
    ratios = Ratios.of(tests, typed)
    warn_of_unused_ratio(work, tests, typed, path="ratio")
    if ratios.common is not None:
        if not ratios.are_fully_reversed:
            work.findings.remark(say(_("The stresses are amplitudes, at {at}."), at=ratios.text))
    elif held := ratios.held_stress(np.array(tests.column("stress"))):
        text = _("The stresses are amplitudes, at {held}, so with {ratios}.")
        work.findings.remark(say(text, held=held, ratios=ratios.text))
    else:
        doubt_mixed_ratios(work, ratios, path=path)


def doubt_mixed_ratios(work: Working, ratios: Ratios, *, path: str) -> None:
    text = _(
        "Tests with {ratios}, and with no stress in common, are analysed as one series. Give "
        "each load ratio a series of its own."
    )
    work.doubt(path, text, gist=_("But the tests mix load ratios."), ratios=ratios.text)


def doubt_a_mean_stress(work: Working, tests: LabData, path: str) -> None:
    if not Ratios.of(tests).are_fully_reversed:
        text = _("These tests were not fully reversed, but are used as if they were.")
        work.doubt(path, text, gist=_("But the tests had a mean stress."))


def warn_of_unused_ratio(work: Working, tests: LabData, typed: float | None, *, path: str) -> None:
    ratios = Ratios.of(tests, typed)
    if typed is not None and not np.any(np.abs(ratios.each - typed) <= _ROUNDING):
        text = _("The rows state their own load ratio, {ratios}, so R = {typed} plays no part.")
        work.warn(path, text, ratios=ratios.text, typed=typed)

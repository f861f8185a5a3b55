"""Tested fatigue curves in the form of MIL-HDBK-5: log N = a − b log(Seq − c), stresses in ksi."""

import math
from dataclasses import dataclass

from calculations.solvers.ranges import KSI


@dataclass(frozen=True)
class EquivalentStressCurve:
    """A curve of MIL-HDBK-5J: log N = a − b log(Seq − c), with Seq = Smax (1 − R)^p.

    The constants are for stresses in ksi on the net section, but `ultimate` and the methods'
    stresses are in MPa. A curve holds only near the stress ratios that were tested, which is not
    checked.

    >>> curve = EquivalentStressCurve(a=10, b=4, c_ksi=20, p=0.5, ultimate=60 * KSI)
    >>> curve.equivalent(amplitude=50, mean=350), round(curve.life(equivalent=30 * KSI))
    (200.0, 1000000)
    >>> round(curve.peak_stress(cycles=1e6, ratio=0) / KSI, 6)
    30.0
    >>> round(curve.ratio_at_ultimate(cycles=1e6), 6)
    0.75
    """

    a: float
    b: float
    c_ksi: float
    p: float
    ultimate: float

    def equivalent(self, amplitude: float, mean: float) -> float:
        """Seq = Smax (1 − R)^p in MPa, or 0 for a cycle that never reaches tension."""
        peak = mean + amplitude
        return peak * math.pow(2 * amplitude / peak, self.p) if peak > 0 else 0.0

    def life(self, equivalent: float) -> float:
        """The cycles to failure, N = 10^a/(Seq − c)^b, for Seq in MPa; infinite up to Seq = c.

        The ultimate strength is not checked here.
        """
        excess = equivalent / KSI - self.c_ksi
        if excess <= 0:
            return math.inf
        return math.pow(10, min(self.a - self.b * math.log10(excess), 300))

    def _equivalent_at(self, cycles: float) -> float:
        return KSI * (self.c_ksi + math.pow(10, (self.a - math.log10(cycles)) / self.b))

    def peak_stress(self, cycles: float, ratio: float) -> float:
        """The Smax = Seq/(1 − R)^p in MPa that lasts this many cycles at the stress ratio R.

        It is never more than `ultimate`, which is also the answer from R = 1 on.
        """
        if ratio >= 1:
            return float(self.ultimate)
        return min(self._equivalent_at(cycles) / math.pow(1 - ratio, self.p), float(self.ultimate))

    def ratio_at_ultimate(self, cycles: float) -> float:
        """The stress ratio from which a curve of constant life is cut off by the ultimate.

        It is R = 1 − (Seq/Sut)^(1/p) for the Seq of that life, but no less than −1.
        """
        return max(1 - math.pow(self._equivalent_at(cycles) / self.ultimate, 1 / self.p), -1.0)

"""Kt of a step or groove at any radius, made to rise as the radius sharpens.

The published fits disagree by up to 18 % where one takes over from another. Within the preferred
fit's range its value stands. On the sharp side no value is under that at a blunter edge, and on the
blunt side none is over that at a sharper edge. This is our own rule, not a published one.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from calculations.solvers import concentration as fits
from calculations.solvers.ranges import OutOfRangeError, Range

_EITHER_SIDE = (1 - 1e-3, 1, 1 + 1e-3)  # of an edge, where two fits may meet


@dataclass(frozen=True)
class SteppedNotch:
    """One step or groove under one load, as `concentration` names them, with sizes in mm.

    Pilkey's fit for this shoulder ends at r = 0.55, and Norton's is lower just beyond:

    >>> notch = SteppedNotch(shape="shoulder", load="bending", large=72, small=50)
    >>> round(notch.fitted_kt(radius=0.54), 2), round(notch.kt(radius=0.54), 2)
    (2.93, 3.58)
    """

    shape: str
    load: str
    large: float
    small: float
    prefer_norton: bool = False

    @cached_property
    def _ranges(self) -> list[Range]:
        return fits.fitted_radii(self.shape, self.load, self.large, self.small, self.prefer_norton)

    def fit(self, radius: float) -> fits.Cubic | fits.PowerLaw | None:
        """The fit that is preferred, of those that reach this radius."""
        sizes = self.large, self.small, radius
        try:
            return fits.best_fit(self.shape, self.load, *sizes, prefer_norton=self.prefer_norton)
        except OutOfRangeError:
            return None

    def published_kts(self, radius: float) -> list[float]:
        """Kt by each fit that reaches this radius: Pilkey's, then Norton's."""
        found = []
        for fit in (fits.pilkey_fit, fits.norton_fit):
            with suppress(OutOfRangeError):
                found.append(fit(self.shape, self.load, self.large, self.small, radius).kt)
        return found

    def fitted_kt(self, radius: float) -> float:
        """Kt by that fit alone, or extrapolated if there is none."""
        if fit := self.fit(radius):
            return fit.kt
        return fits.extrapolated_kt(self.shape, self.load, self.large, self.small, radius)

    def kt(self, radius: float) -> float:
        """Kt, held to its value at an edge where the fit would go the wrong way."""
        return self.fitted_kt(self.deciding_radius(radius))

    def deciding_radius(self, radius: float) -> float:
        """The radius in mm whose fitted Kt serves for this one: itself, or an edge."""
        if not self._ranges or radius in self._ranges[0]:
            return radius
        preferred = self._ranges[0]
        edges = [
            end * side for r in self._ranges for end in (r.low, r.high) for side in _EITHER_SIDE
        ]
        if radius < preferred.low:
            blunter = [edge for edge in edges if radius < edge <= preferred.low]
            return max([radius, *blunter], key=self.fitted_kt)
        sharper = [edge for edge in edges if preferred.high <= edge < radius]
        return min([radius, *sharper], key=self.fitted_kt)

    def sharpest_preferred_radius(self) -> float | None:
        """The radius in mm at which the preferred fit ends; None if no fit has this step."""
        return self._ranges[0].low if self._ranges else None

"""Mean-stress criteria: limit curves on the Haigh diagram, and factors of safety against them.

A curve joins `limit` on the amplitude axis to `strength` on the mean axis. Goodman is the line to
Sut and Soderberg the line to Sy; Gerber is the parabola, and ASME the ellipse to Sy. Smith and
Dolan's curve is for grey iron. A compressive mean earns no credit, so every curve is level to the
left of zero.

Stresses are in MPa: σa is the amplitude and σm the mean. The curves and Langer's line are as given
in Shigley, chapter 6.
"""

import math
from dataclasses import dataclass
from typing import Literal

Shape = Literal["line", "parabola", "ellipse", "smith-dolan"]


@dataclass(frozen=True)
class LimitCurve:
    """The amplitudes and means at which a part just lasts.

    With x = σa/`limit` and y = σm/`strength`, for stresses in MPa, the shapes are:

        line          x + y = 1
        parabola      x + y² = 1
        ellipse       x² + y² = 1
        smith-dolan   x = (1 − y)/(1 + y)

    >>> gerber = LimitCurve(shape="parabola", limit=200, strength=800)
    >>> gerber.amplitude_at(mean=400), gerber.mean_at(amplitude=150)
    (150.0, 400.0)
    """

    shape: Shape
    limit: float
    strength: float

    def amplitude_at(self, mean: float) -> float:
        """The amplitude on the curve in MPa: `limit` in compression, and 0 from `strength` on."""
        return self.limit * _remaining(self.shape, mean / self.strength)

    def mean_at(self, amplitude: float) -> float:
        """The greatest mean on the curve in MPa; it is 0 for an amplitude of `limit` or more."""
        used = amplitude / self.limit
        if self.shape == "parabola":
            return self.strength * math.sqrt(max(1 - used, 0))
        return self.strength * _remaining(self.shape, used)  # the others are symmetric

    def safety(self, amplitude: float, mean: float, load_line: str = "proportional") -> float:
        """How many times the part of the load that varies can grow before it meets the curve.

        Stresses are in MPa. On the "proportional" load line both grow, and the factor is 1/(x + y)
        for the line, 2/(x + √(x² + 4y²)) for the parabola, 1/√(x² + y²) for the ellipse, and
        2/(x + y + √((x + y)² + 4xy)) for Smith and Dolan's curve. On "constant-mean" and
        "constant-min" it is a ratio of amplitudes, and on "constant-amplitude" a ratio of means.
        Any other load line raises ValueError.

        The factor is 0 if the part that is held already reaches the curve, and otherwise infinite
        if there is nothing to grow.

        >>> LimitCurve(shape="line", limit=250, strength=800).safety(amplitude=100, mean=80)
        2.0
        """
        match load_line:
            case "proportional":
                return self._proportional(amplitude / self.limit, max(mean, 0) / self.strength)
            case "constant-mean":
                return _ratio(self.amplitude_at(mean), amplitude)
            case "constant-amplitude":
                return _ratio(self.mean_at(amplitude), max(mean, 0))
            case "constant-min":
                return _ratio(self.amplitude_from_minimum(mean - amplitude), amplitude)
        raise ValueError(f"unknown load line {load_line!r}")

    def _proportional(self, x: float, y: float) -> float:
        match self.shape:
            case "line":
                return _ratio(1, x + y)
            case "parabola":
                return _ratio(2, x + math.hypot(x, 2 * y))
            case "ellipse":
                return _ratio(1, math.hypot(x, y))
        return _ratio(2, x + y + math.sqrt((x + y) ** 2 + 4 * x * y))

    def amplitude_from_minimum(self, minimum: float) -> float:
        """The amplitude in MPa at which a line of slope 1 from (minimum, 0) meets the curve.

        For the line it is Se (S − σmin)/(S + Se), with Se the limit and S the strength. For every
        shape it is Se where the mean there is compressive, and 0 from σmin = S on.

        >>> LimitCurve(shape="line", limit=200, strength=800).amplitude_from_minimum(minimum=300)
        100.0
        """
        se, s = self.limit, self.strength
        if minimum <= -se:
            return float(se)
        if minimum >= s:
            return 0.0
        match self.shape:
            case "line":
                return se * (s - minimum) / (s + se)
            case "parabola":
                return s * (math.sqrt(s**2 + 4 * se * (se + minimum)) - s) / (2 * se) - minimum
            case "ellipse":
                root = math.sqrt(s**2 + se**2 - minimum**2)
                return se * (s * root - minimum * se) / (s**2 + se**2)
        total = s + se + minimum
        return (math.sqrt(total**2 + 4 * se * (s - minimum)) - total) / 2


def _remaining(shape: Shape, used: float) -> float:
    """The share of one axis that is left when a share of the other is used."""
    used = min(max(used, 0), 1)
    match shape:
        case "line":
            return 1 - used
        case "parabola":
            return 1 - used**2
        case "ellipse":
            return math.sqrt(1 - used**2)
    return (1 - used) / (1 + used)


def _ratio(allowed: float, applied: float) -> float:
    if allowed <= 0:
        return 0.0
    return allowed / applied if applied > 0 else math.inf


def langer_safety(
    amplitude: float, mean: float, sy: float, load_line: str = "proportional"
) -> float:
    """Langer's factor of safety against yield on the first cycle, in tension or compression.

    It is Sy/(σa + |σm|) on the proportional load line, with stresses in MPa. The other load lines
    are those of `LimitCurve.safety`. On "constant-min" it is (Sy − σmin)/(2σa), or 0 if the minimum
    itself passes the yield strength.

    >>> langer_safety(amplitude=100, mean=-200, sy=600)
    2.0
    """
    if load_line != "constant-min":
        return LimitCurve("line", sy, sy).safety(amplitude, abs(mean), load_line)
    minimum = mean - amplitude
    return 0.0 if minimum < -sy else _ratio((sy - minimum) / 2, amplitude)


def limit_point(
    amplitude: float, mean: float, safety: float, load_line: str
) -> tuple[float, float]:
    """The (mean, amplitude) in MPa at `safety` times the working point, along the load line.

    The load lines are those of `LimitCurve.safety`.

    >>> limit_point(amplitude=100, mean=80, safety=2, load_line="constant-min")
    (180, 200)
    """
    return {
        "proportional": (safety * mean, safety * amplitude),
        "constant-mean": (mean, safety * amplitude),
        "constant-amplitude": (safety * mean, amplitude),
        "constant-min": (mean + (safety - 1) * amplitude, safety * amplitude),
    }[load_line]


def equivalent_reversed(shape: Shape, amplitude: float, mean: float, strength: float) -> float:
    """The fully reversed stress that does the same harm as a cycle, with all stresses in MPa.

    It is σa/(1 − σm/S) for the line and σa/(1 − (σm/S)²) for the parabola, and follows likewise
    from the other shapes of `LimitCurve`. A compressive mean leaves σa as it is, and a mean of
    S = `strength` or more makes the result infinite.

    >>> equivalent_reversed(shape="line", amplitude=100, mean=400, strength=800)
    200.0
    """
    remaining = _remaining(shape, mean / strength)
    return amplitude / remaining if remaining > 0 else math.inf


def morrow_equivalent(amplitude: float, mean: float, strength_coefficient: float) -> float:
    """Morrow's fully reversed stress, σa/(1 − σm/σ′f), with all stresses in MPa.

    σ′f is the fatigue strength coefficient: Basquin's line at one reversal. A compressive mean
    earns credit, and a mean of σ′f or more makes the result infinite. The rule suits steels.

    >>> morrow_equivalent(amplitude=150, mean=250, strength_coefficient=1000)
    200.0
    """
    remaining = 1 - mean / strength_coefficient
    return amplitude / remaining if remaining > 0 else math.inf


def walker_equivalent(amplitude: float, mean: float, exponent: float) -> float:
    """Walker's fully reversed stress, σmax^(1 − γ) σa^γ, with all stresses in MPa.

    With the exponent γ = 0.5 it is the Smith-Watson-Topper parameter. It is 0 for a cycle that
    never reaches tension.

    >>> round(walker_equivalent(amplitude=100, mean=300, exponent=0.5), 9)
    200.0
    """
    peak = mean + amplitude
    return math.pow(peak, 1 - exponent) * math.pow(amplitude, exponent) if peak > 0 else 0.0

"""A tension test, from the load and displacement that a machine recorded."""

import numpy as np

from calculations.solvers.arrays import Array
from calculations.solvers.sn_fit import Line
from calculations.solvers.tension_faults import readings_to_fall

OFFSET = 0.002


def elastic_line(
    displacement: Array, load: Array, low: float, high: float, peak: float | None = None
) -> Line | None:
    """The least-squares line of load in N on displacement in mm, whose slope is the stiffness.

    It takes the readings between the shares `low` and `high` of the peak load, on the first way up;
    `high` must be under 1. The answer is None unless two of them differ in load and displacement.
    Give the `peak` if these readings stop short of it.
    """
    peak = peak or float(load.max())
    chosen = (np.maximum.accumulate(load) <= high * peak) & (load >= low * peak)
    if len(np.unique(displacement[chosen])) < 2 or len(np.unique(load[chosen])) < 2:
        return None
    return Line.through(displacement[chosen], load[chosen])


def readings_to_fracture(displacement: Array, load: Array, stiffness: float) -> int:
    """How many readings come before the break, for displacements in mm and loads in N.

    Machines log on after it. The load has then fallen for good, or is falling faster than the
    elastic `stiffness`, in N/mm, at which it rose.
    """
    peak = int(np.argmax(load))
    end = readings_to_fall(load)
    while end > peak + 1 and load[end - 2] - load[end - 1] > stiffness * abs(
        displacement[end - 1] - displacement[end - 2]
    ):
        end -= 1
    return end


def without_compliance(displacement: Array, load: Array, read: float, specimen: float) -> Array:
    """The specimen's own extension in mm, ΔL − F (1/K_read − 1/K_specimen), for loads in N.

    Both stiffnesses are in N/mm: the elastic slope as read, and the specimen's A0 E/L0.

    >>> displacement, load = np.array([1.0]), np.array([10_000.0])
    >>> without_compliance(displacement, load, read=10_000, specimen=40_000).round(6).tolist()
    [0.25]
    """
    return displacement - load * (1 / read - 1 / specimen)


def offset_yield(strain: Array, stress: Array, modulus: float) -> float | None:
    """The 0.2 % yield strength in MPa, where the curve meets the line σ = E (ε − 0.002).

    Strain is a ratio, and the stress and modulus are in MPa. The answer is None if the curve does
    not cross that line, or does so only after falling to under half of its peak.

    >>> strain, stress = np.array([0, 0.002, 0.012]), np.array([0, 400.0, 500])
    >>> round(offset_yield(strain=strain, stress=stress, modulus=200_000), 1)
    421.1
    """
    plastic = strain - stress / modulus - OFFSET
    # Slack at the start can lie beyond the line too, so the search runs back from the peak.
    peak = int(np.argmax(stress))
    end = peak if plastic[peak] >= 0 else peak + int(np.argmax(plastic[peak:] >= 0))
    elastic = np.flatnonzero(plastic[:end] < 0)
    if plastic[end] < 0 or not len(elastic) or stress[end] < 0.5 * stress[peak]:
        return None
    pair = slice(elastic[-1], elastic[-1] + 2)
    return float(np.interp(0, plastic[pair], stress[pair]))


def true_curve(strain: Array, stress: Array) -> tuple[Array, Array]:
    """The true strain ln(1 + e) and true stress S (1 + e), from the engineering e and S in MPa.

    They hold up to the peak load, where the neck starts, so later readings are left out.

    >>> strain, stress = true_curve(strain=np.array([0.1, 0.2]), stress=np.array([500.0, 450]))
    >>> strain.round(4).tolist(), stress.round(1).tolist()
    ([0.0953], [550.0])
    """
    end = int(np.argmax(stress)) + 1
    return np.log1p(strain[:end]), stress[:end] * (1 + strain[:end])

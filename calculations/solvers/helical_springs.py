"""Helical springs of round wire. The source throughout is Shigley, chapter 10.

`coil` is the mean coil diameter D and `wire` the wire's diameter d, both in mm. The index C = D/d
must be above 1 and is usually from 4 to 12; nothing here checks it. Na is the number of active
coils, and E and G are the wire's moduli in MPa.
"""

import math
from dataclasses import dataclass

from calculations.solvers.ranges import KSI, Range

USUAL_INDEXES = Range(4, 12)
USUAL_ACTIVE_COILS = Range(3, 15)
LEAST_OVERRUN = 1.15  # force at solid length over the greatest working force
LEAST_SAFETY_AT_SOLID = 1.2
LEAST_SURGE_RATIO = 15
RESONANT_SURGE_RATIO = 2  # under it, the load itself is magnified by a half or more


def bergstraesser_factor(index: float) -> float:
    """Bergsträsser's factor for curvature and direct shear, KB = (4C + 2)/(4C − 3).

    >>> round(bergstraesser_factor(index=8), 3)
    1.172
    """
    return (4 * index + 2) / (4 * index - 3)


def wahl_factor(index: float) -> float:
    """Wahl's factor for curvature and direct shear, KW = (4C − 1)/(4C − 4) + 0.615/C.

    >>> round(wahl_factor(index=8), 3)
    1.184
    """
    return (4 * index - 1) / (4 * index - 4) + 0.615 / index


def direct_shear_factor(index: float) -> float:
    """The factor for direct shear alone, Ks = 1 + 0.5/C, used where the set has been removed.

    >>> direct_shear_factor(index=8)
    1.0625
    """
    return 1 + 0.5 / index


def shear_stress(force: float, coil: float, wire: float, factor: float) -> float:
    """The shear stress τ = K 8 F D/(π d³) in MPa, for an axial force in N and sizes in mm.

    >>> round(shear_stress(force=100, coil=20, wire=2, factor=1), 1)
    636.6
    """
    return factor * 8 * force * coil / (math.pi * wire**3)


def axial_rate(wire: float, coil: float, active_coils: float, shear_modulus: float) -> float:
    """The rate k = d⁴ G/(8 D³ Na) in N/mm, for sizes in mm and G in MPa.

    >>> axial_rate(wire=2, coil=20, active_coils=10, shear_modulus=80_000)
    2.0
    """
    return wire**4 * shear_modulus / (8 * coil**3 * active_coils)


@dataclass(frozen=True)
class Ends:
    """A compression spring's kind of end, by the coils that it adds to the active ones."""

    dead_coils: int
    extra_solid_coils: int  # ends that are not ground add a wire to the stack

    def solid_length(self, wire: float, total_coils: float) -> float:
        """The length in mm when the coils touch: d Nt with ground ends, and otherwise d (Nt + 1).

        >>> ENDS["squared"].solid_length(wire=2, total_coils=12)
        26
        """
        return wire * (total_coils + self.extra_solid_coils)


ENDS = {
    "plain": Ends(0, 1),
    "plain-ground": Ends(1, 0),
    "squared": Ends(2, 1),
    "squared-ground": Ends(2, 0),
}

# The end-condition constant α of a spring as a column.
SEATS = {"flat-plates": 0.5, "fixed-pivoted": 0.707, "pivoted": 1.0, "clamped-free": 2.0}


def stable_length(coil: float, alpha: float, young: float, shear: float) -> float:
    """The free length in mm under which a spring never buckles, (π D/α) √(2 (E − G)/(2G + E)).

    It is about 2.6 D/α for steel. D is in mm, the moduli are in MPa, and α comes from SEATS.

    >>> round(stable_length(coil=20, alpha=0.5, young=200_000, shear=80_000), 1)
    102.6
    """
    return math.pi * coil / alpha * math.sqrt(2 * (young - shear) / (2 * shear + young))


def buckling_deflection(free_length: float, stable: float, young: float, shear: float) -> float:
    """Haringx's critical deflection in mm, L0 E/(2 (E − G)) · (1 − √(1 − (Ls/L0)²)).

    The free length L0 and the `stable_length` Ls are in mm, and the moduli in MPa. It is infinite
    for a spring shorter than Ls. The formula is known at second hand.

    >>> round(buckling_deflection(free_length=100, stable=60, young=200_000, shear=80_000), 2)
    16.67
    """
    if free_length < stable:
        return math.inf
    share = (stable / free_length) ** 2
    # share/(1 + √(1 − share)) is 1 − √(1 − share), without its loss of figures for a long spring.
    return free_length * young / (2 * (young - shear)) * share / (1 + math.sqrt(1 - share))


def active_mass(wire: float, coil: float, active_coils: float, density: float) -> float:
    """The mass of the active coils, ρ π² d² D Na/4, in kg, for sizes in mm and ρ in kg/m³.

    >>> round(active_mass(wire=2, coil=20, active_coils=10, density=7860), 4)
    0.0155
    """
    return density * 1e-9 * math.pi**2 * wire**2 * coil * active_coils / 4


def surge_frequency(rate: float, mass: float, one_end_free: bool = False) -> float:
    """The first natural frequency in Hz: ½ √(k/m) between plates, and half that with an end free.

    The rate k is given in N/mm, and the mass m of the active coils in kg.

    >>> round(surge_frequency(rate=2, mass=0.02), 1)
    158.1
    """
    return (0.25 if one_end_free else 0.5) * math.sqrt(1000 * rate / mass)


def inner_fibre_factor(index: float) -> float:
    """The factor on bending stress inside a bend of index C, (4C² − C − 1)/(4C (C − 1)).

    It serves the coils of a torsion spring, and a hook of mean radius r with C = 2r/d.

    >>> inner_fibre_factor(index=5)
    1.175
    """
    return (4 * index**2 - index - 1) / (4 * index * (index - 1))


def hook_torsion_factor(index: float) -> float:
    """The factor (4C − 1)/(4C − 4) on shear stress in a hook's side bend, with C = 2r/d.

    >>> hook_torsion_factor(index=6)
    1.15
    """
    return (4 * index - 1) / (4 * index - 4)


def hook_bending_stress(force: float, coil: float, wire: float, factor: float) -> float:
    """The tensile stress in a hook, σ = F (K 16 D/(π d³) + 4/(π d²)), in MPa from N and mm.

    The factor K is the `inner_fibre_factor` of the hook.

    >>> round(hook_bending_stress(force=100, coil=20, wire=2, factor=1))
    1305
    """
    return force * (factor * 16 * coil / (math.pi * wire**3) + 4 / (math.pi * wire**2))


def preferred_initial_stress(index: float) -> Range:
    """The uncorrected shear stresses of initial tension that can be wound reliably, in MPa.

    In ksi they are 33.5/exp(0.105 C) ± |4 − (C − 3)/6.5|, with the low end held at zero or more.

    >>> round(preferred_initial_stress(index=6.086).low / KSI, 1)
    14.2
    """
    middle, spread = 33.5 / math.exp(0.105 * index), abs(4 - (index - 3) / 6.5)
    return Range(KSI * max(middle - spread, 0), KSI * (middle + spread))


def moment_per_turn(wire: float, coil: float, active_coils: float, young: float) -> float:
    """A torsion spring's rate, d⁴ E/(10.8 D Na), in N·m a turn, for sizes in mm and E in MPa.

    Shigley's 10.8 stands for the theoretical 10.2, to allow for friction.

    >>> round(moment_per_turn(wire=2, coil=20, active_coils=10, young=216_000), 3)
    1.6
    """
    return wire**4 * young / (10.8 * coil * active_coils) / 1000

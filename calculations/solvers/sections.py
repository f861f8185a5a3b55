"""Properties of cross-sections, and the nominal stresses on them."""

import math


def round_area(diameter: float, bore: float = 0.0) -> float:
    """The area A = π (D² − d²)/4 of a bar or tube in mm², for a diameter and bore in mm.

    >>> round(round_area(diameter=20), 1)
    314.2
    """
    return math.pi * (diameter**2 - bore**2) / 4


def round_second_moment(diameter: float, bore: float = 0.0) -> float:
    """The second moment I = π (D⁴ − d⁴)/64 in mm⁴, for a diameter and bore in mm.

    >>> round(round_second_moment(diameter=20))
    7854
    """
    return math.pi * (diameter**4 - bore**4) / 64


def round_modulus(diameter: float, bore: float = 0.0) -> float:
    """The section modulus in bending, I/c = π (D⁴ − d⁴)/(32 D), in mm³ for sizes in mm.

    In torsion J/c is twice this.

    >>> round(round_modulus(diameter=20), 1)
    785.4
    """
    return 2 * round_second_moment(diameter, bore) / diameter


def rectangle_modulus(width: float, depth: float) -> float:
    """The section modulus I/c = b h²/6 in mm³, for sizes in mm, with h in the plane of bending.

    >>> rectangle_modulus(width=12, depth=10)
    200.0
    """
    return width * depth**2 / 6


def moment_stress(moment: float, section_modulus: float) -> float:
    """The elastic stress M/Z in MPa, for a bending moment or torque in N·m and a modulus in mm³.

    >>> round(moment_stress(moment=695.5, section_modulus=round_modulus(diameter=32)), 1)
    216.2
    """
    return 1000 * moment / section_modulus


def von_mises(normal: float, shear: float) -> float:
    """The von Mises stress √(σ² + 3τ²) of one normal and one shear stress, all in MPa.

    >>> von_mises(normal=100, shear=100)
    200.0
    """
    return math.sqrt(normal**2 + 3 * shear**2)

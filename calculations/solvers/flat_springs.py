"""Rectangular leaf springs, by the theory of small deflections."""

from dataclasses import dataclass

SMALL_DEFLECTION_LIMIT = 0.1  # of the length


@dataclass(frozen=True)
class Support:
    """How a leaf is held: as a cantilever loaded at its tip, or on two supports at mid-span.

    The deflection is F L³/(stiffness · E I), and the greatest moment is F L/arm_divisor. These hold
    up to a deflection of a tenth of the length, which is not checked here.
    """

    stiffness: int
    arm_divisor: int

    def rate(self, modulus: float, second_moment: float, length: float) -> float:
        """The rate k = stiffness · E I/L³ in N/mm, for E in MPa, I in mm⁴ and L in mm.

        >>> SUPPORTS["cantilever"].rate(modulus=207_000, second_moment=128, length=300)
        2.944
        """
        return self.stiffness * modulus * second_moment / length**3

    def stress(self, force: float, length: float, width: float, thickness: float) -> float:
        """The greatest bending stress 6 F L/(arm_divisor · b h²) in MPa, from N and mm.

        >>> SUPPORTS["cantilever"].stress(force=100, length=300, width=30, thickness=5)
        240.0
        """
        return 6 * force * length / (self.arm_divisor * width * thickness**2)


SUPPORTS = {"cantilever": Support(3, 1), "simply-supported": Support(48, 4)}

"""The stresses and the plastic zone at a crack's tip, and Griffith's energy balance."""

import math

ZONE_DIVISORS = {"plane-stress": 2, "plane-strain": 6}


def plastic_zone(k: float, sy: float, constraint: str = "plane-stress") -> float:
    """Irwin's radius of the plastic zone, (K/Sy)²/(k π), in mm, for K in MPa·√m and Sy in MPa.

    The divisor k is 2 in "plane-stress" and 6 in "plane-strain". The zone must be small beside the
    crack and the ligament, which is not checked here. As the zone for retardation the rule is known
    at second hand, and other programs use others.

    >>> round(plastic_zone(k=50, sy=500), 3)
    1.592
    >>> round(plastic_zone(k=50, sy=500, constraint="plane-strain"), 3)
    0.531
    """
    return 1000 * (k / sy) ** 2 / (ZONE_DIVISORS[constraint] * math.pi)


def mode_one_field(k: float, distance: float, degrees: float) -> tuple[float, float, float]:
    """The elastic stresses σx, σy and τxy in MPa near the tip of a crack in mode I.

        σx, σy = K/√(2π r) · cos(θ/2) (1 ∓ sin(θ/2) sin(3θ/2))
        τxy    = K/√(2π r) · sin(θ/2) cos(θ/2) cos(3θ/2)

    K is in MPa·√m and the distance r in mm. The x axis runs ahead of the crack, and θ is in degrees
    from it. The field holds close to the tip, but outside the plastic zone.

    >>> [round(stress, 1) for stress in mode_one_field(k=10, distance=1, degrees=0)]
    [126.2, 126.2, 0.0]
    """
    half, scale = math.radians(degrees) / 2, k / math.sqrt(2 * math.pi * distance / 1000)
    along, skew = scale * math.cos(half), math.sin(half) * math.sin(3 * half)
    return along * (1 - skew), along * (1 + skew), along * math.sin(half) * math.cos(3 * half)


def griffith_toughness(modulus: float, surface_energy: float, poisson: float = 0.0) -> float:
    """Griffith's toughness of a brittle solid, √(2Eγ/(1 − ν²)), in MPa·√m.

    E is in MPa and the surface energy γ in J/m². Leave ν at 0 for plane stress.

    >>> round(griffith_toughness(modulus=70e3, surface_energy=1), 3)
    0.374
    """
    return math.sqrt(2e-6 * modulus * surface_energy / (1 - poisson**2))


def biaxial_concentration(kt: float, second_stress: float) -> float:
    """The von Mises factor Kt √(1 − c + c²), for a second principal stress c times the first.

    >>> round(biaxial_concentration(kt=3, second_stress=0.5), 3)
    2.598
    """
    return kt * math.sqrt(1 - second_stress + second_stress**2)

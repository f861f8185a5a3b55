"""Torques and forces from power, spur gears and belts."""

import math


def torque_from_power(power: float, speed: float) -> float:
    """Torque T = P/(2π n) in N·m, for a power in W and a speed in revolutions per second.

    >>> round(torque_from_power(power=10_000, speed=1500 / 60), 2)
    63.66
    """
    return power / (math.tau * speed)


def tangential_force(torque: float, diameter: float) -> float:
    """Tangential force Ft = 2T/d in N, for a torque in N·m and a pitch diameter in mm.

    On a pulley it is the tight tension less the slack one. It has the sign of the torque.

    >>> tangential_force(torque=100, diameter=200)
    1000.0
    """
    return 2000 * torque / diameter


def separating_force(tangential: float, pressure_angle: float) -> float:
    """A spur gear's radial force Fr = |Ft| tan φ in N, for Ft in N and φ in degrees.

    It acts towards the shaft whichever way the gear drives.

    >>> round(separating_force(tangential=1000, pressure_angle=20))
    364
    """
    return abs(tangential) * math.tan(math.radians(pressure_angle))


def belt_pull(tangential: float, tension_ratio: float) -> float:
    """A belt's pull on its shaft, F1 + F2 = |Ft| (k + 1)/(k − 1), in N.

    Ft = F1 − F2 is in N, and the ratio k = F1/F2 must be above 1. The strands are parallel.

    >>> belt_pull(tangential=400, tension_ratio=5)
    600.0
    """
    return abs(tangential) * (tension_ratio + 1) / (tension_ratio - 1)


def components(outward: float, tangential: float, angle: float) -> tuple[float, float]:
    """The y and z parts of a force that acts at θ = `angle` degrees from +y towards +z.

    They are Fr cos θ − Ft sin θ and Fr sin θ + Ft cos θ, for the outward force Fr and the
    tangential force Ft. All are in N.

    >>> components(outward=300, tangential=400, angle=90)
    (-400.0, 300.0)
    """
    # Rounding makes the cosine of a right angle exactly zero.
    cos, sin = (round(f(math.radians(angle)), 14) for f in (math.cos, math.sin))
    return outward * cos - tangential * sin + 0.0, outward * sin + tangential * cos + 0.0

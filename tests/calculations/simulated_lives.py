"""Fatigue tests whose true curve is known."""

import numpy as np


def simulated(count, seed=1):
    """Lives from a random-limit model with a median limit of 200 MPa, stopped at 1e7 cycles."""
    random = np.random.default_rng(seed)
    stress = np.resize([205.0, 220, 245, 290, 380], count)
    gap = np.maximum(stress - 200 * np.exp(random.normal(0, 0.06, count)), 1e-9)
    cycles = np.exp(22 - 2 * np.log(gap) + random.normal(0, 0.3, count))
    return stress, np.minimum(cycles, 1e7), cycles >= 1e7

"""A shoulder in rotating bending, worked as a student would: Galeano's constants, machined."""

import math


def shoulder(moment, d, kt, q, kf=None, sut=470, size=None, surface=None):
    kf = kf or 1 + q * (kt - 1)
    amplitude = kf * 32_000 * moment / (math.pi * d**3)
    se = 0.5 * sut * (surface or 4.51 * sut**-0.265) * (size or 1.24 * d**-0.107)
    return {
        "kt.bending": kt,
        "q.bending": q,
        "kf.bending": kf,
        "stress_amplitude": amplitude,
        "se": se,
        "safety.goodman": se / amplitude,
    }

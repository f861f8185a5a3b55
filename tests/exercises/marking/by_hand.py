"""Each starter exercise worked as a student would, by Galeano's constants.

Only the charts come from the program. `write(key, value)` is the student's pen: it returns the
value that they go on with.
"""

import math
from statistics import NormalDist

from scipy.optimize import brentq

from calculations.solvers.concentration import best_fit
from calculations.solvers.notch_sensitivity import STEEL_TABLE, STEEL_TORSION_TABLE

SURFACE = {
    "ground": (1.58, -0.085),
    "machined": (4.51, -0.265),
    "cold-drawn": (4.51, -0.265),
    "hot-rolled": (57.7, -0.718),
    "as-forged": (272, -0.995),
}


def endurance_limit(write, given, sut, diameter):
    a, b = SURFACE[given["finish"]]
    size = 1.24 * diameter**-0.107 if diameter <= 51 else 1.51 * diameter**-0.157
    size = 1 if diameter < 7.62 else 0.6 if diameter > 254 else size
    t = 1.8 * given.get("temperature", 20) + 32
    heat = 0.975 + 0.432e-3 * t - 0.115e-5 * t**2 + 0.104e-8 * t**3 - 0.595e-12 * t**4
    z = NormalDist().inv_cdf(given.get("reliability", 0.5))
    factors = (
        write("marin.surface", a * sut**b),
        write("marin.size", size),
        write("marin.temperature", heat if t > 70 else 1),
        write("marin.reliability", 1 - 0.08 * z),
    )
    return write("se", min(sut / 2, 700) * math.prod(factors))


def notch_factor(write, given, load, scale=1.0):
    geometry, sut = given["geometry"], given["material"]["sut"]
    sizes = geometry["large_diameter"], geometry["small_diameter"], geometry["radius"]
    kt = write(f"kt.{load}", best_fit("shoulder", load, *sizes).kt)
    table = STEEL_TORSION_TABLE if load == "torsion" else STEEL_TABLE
    q = write(f"q.{load}", 1 / (1 + table.constant(sut) / math.sqrt(scale * geometry["radius"])))
    return write(f"kf.{load}", 1 + q * (kt - 1))


def rotating_shaft(write, given):
    sut, d = given["material"]["sut"], given["geometry"]["small_diameter"]
    nominal = 32_000 * given["bending"]["amplitude"] / (math.pi * d**3)
    amplitude = write("stress_amplitude", notch_factor(write, given, "bending") * nominal)
    se = endurance_limit(write, given, sut, d)
    if write("safety.goodman", se / amplitude) >= 1:
        write("life.goodman", math.inf)
    else:
        a, b = (0.9 * sut) ** 2 / se, -math.log10(0.9 * sut / se) / 3
        write("life.goodman", (amplitude / a) ** (1 / b))


def shoulder_safety(write, given, d):
    sut, scale = given["material"]["sut"], d / given["geometry"]["small_diameter"]
    bending = notch_factor(write, given, "bending", scale) * given["bending"]["amplitude"]
    torsion = notch_factor(write, given, "torsion", scale) * given["torque"]["mean"]
    amplitude = write("stress_amplitude", 32_000 * bending / (math.pi * d**3))
    mean = write("stress_mean", math.sqrt(3) * 16_000 * torsion / (math.pi * d**3))
    return 1 / (amplitude / endurance_limit(write, given, sut, d) + mean / sut)


def hot_shaft(write, given):
    write("safety.goodman", shoulder_safety(write, given, given["geometry"]["small_diameter"]))


def sized(write, given, safety):
    """Guess, correct the guess by the cube root, and go round again."""
    d = 30
    for _round in range(8):
        d *= (given["size_for"]["safety"] / safety(write, given, d)) ** (1 / 3)
    write("required_diameter", d)


def torsion_bar_safety(write, given, d):
    sut = given["material"]["sut"]
    shear = 16_000 * given["torque"]["max"] / 2 / (math.pi * d**3)
    bending = 32_000 * given["bending"]["mean"] / (math.pi * d**3)
    amplitude = write("stress_amplitude", math.sqrt(3) * shear)
    mean = write("stress_mean", math.sqrt(bending**2 + 3 * shear**2))
    return 1 / (amplitude / endurance_limit(write, given, sut, d) + mean / sut)


def gerber(amplitude, mean, limit, strength):
    a, m = amplitude / limit, mean / strength
    return 2 / (a + math.sqrt(a**2 + 4 * m**2))


def leaf(write, given):
    material, length, b, h = given["material"], given["length"], given["width"], given["thickness"]
    sut, sy = material.get("sut") or 3.45 * material["hardness"], material["sy"]
    rate = write("rate", material["modulus"] * b * h**3 / (4 * length**3))
    low, high = given["deflection"]["min"], given["deflection"]["max"]
    preload = given.get("preload", {}).get("deflection", 0)
    per_mm = given.get("given", {}).get("kt", 1) * 6 * rate * length / (b * h**2)
    a = write("stress_amplitude", per_mm * (high - low) / 2)
    m = write("stress_mean", per_mm * ((high + low) / 2 + preload))
    se = endurance_limit(write, given, sut, 0.808 * math.sqrt(b * h))
    goodman = write("safety.goodman", 1 / (a / se + m / sut))
    write("safety.gerber", gerber(a, m, se, sut))
    write("safety.soderberg", 1 / (a / se + m / sy))
    write("safety.asme_elliptic", 1 / math.hypot(a / se, m / sy))
    write("safety.modified_goodman", min(goodman, write("safety.langer", sy / (a + m))))


def helical_spring(write, given):
    d, force = given["wire_diameter"], given["force"]
    coil = given["outer_diameter"] - d
    index = write("index", coil / d)
    factor = write("curvature_factor", (4 * index + 2) / (4 * index - 3))
    write("rate", d**4 * given["given"]["shear_modulus"] / (8 * coil**3 * given["active_coils"]))
    per_newton = factor * 8 * coil / (math.pi * d**3)
    a = write("stress_amplitude", per_newton * (force["max"] - force["min"]) / 2)
    m = write("stress_mean", per_newton * (force["max"] + force["min"]) / 2)
    ssu = write("ssu", 0.67 * given["given"]["sut"])
    write("safety.gerber", gerber(a, m, 241 / (1 - (379 / ssu) ** 2), ssu))


def miners_rule(write, given):
    a, b = given["curve"]["coefficient"], given["curve"]["exponent"]
    damage = sum(
        block["cycles"] / write(f"blocks.{n}.life", (block["amplitude"] / a) ** (1 / b))
        for n, block in enumerate(given["blocks"])
    )
    write("miner.repeats", 1 / write("miner.damage", damage))


def critical_crack(write, given):
    width, stress, toughness = given["geometry"]["width"], given["stress"], given["toughness"]

    def factor(crack):
        """Gross and Brown's polynomial, which is not the program's."""
        x = crack / width
        return 1.12 - 0.231 * x + 10.55 * x**2 - 21.72 * x**3 + 30.39 * x**4

    def intensity(crack, factor):
        return factor * stress * math.sqrt(math.pi * crack / 1000)

    k = write("k", intensity(given["crack"], write("factor", factor(given["crack"]))))
    write("safety", toughness / k)
    write("critical_crack", brentq(lambda a: intensity(a, factor(a)) - toughness, 1, 0.6 * width))


def paris_growth(write, given):
    factor, stress, initial = 1.12, given["stress"], given["initial_crack"] / 1000
    swing = write("stress_range", stress["max"] - stress["min"])
    write("initial_k_range", factor * swing * math.sqrt(math.pi * initial))
    critical = 1000 / math.pi * (given["toughness"] / (factor * stress["max"])) ** 2
    final = write("critical_crack", critical) / 1000
    speed = given["law"]["c"] * (factor * swing * math.sqrt(math.pi)) ** 3
    write("cycles", 2 * (initial**-0.5 - final**-0.5) / speed)


STARTERS = {
    "rotating-shaft": rotating_shaft,
    "preloaded-leaf": leaf,
    "cam-leaf": leaf,
    "hot-shaft": hot_shaft,
    "least-diameter": lambda write, given: sized(write, given, shoulder_safety),
    "torsion-bar": lambda write, given: sized(write, given, torsion_bar_safety),
    "helical-spring": helical_spring,
    "miners-rule": miners_rule,
    "critical-crack": critical_crack,
    "paris-growth": paris_growth,
}


def worked(name, given, slips=None):
    """Every step to three figures. `slips` are the factors by which some steps come out wrong."""
    sheet = {}

    def write(key, value):
        sheet[key] = float(f"{value * (slips or {}).get(key, 1):.3g}")
        return sheet[key]

    STARTERS[name](write, given)
    return sheet

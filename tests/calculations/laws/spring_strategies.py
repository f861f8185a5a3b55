"""Helical springs over the whole range of each form.

Loads are drawn as stresses, so that a spring of any size may be idle, near a limit or broken.
"""

import math

from hypothesis import strategies as st

from calculations.solvers.helical_springs import ENDS
from calculations.subjects.springs.compression.inputs import SEATING
from calculations.subjects.springs.design.inputs import STEELS
from calculations.subjects.springs.inputs import WIRE_NAMES
from calculations.subjects.stress_life.service import LOAD_LINES
from tests.calculations.strategies import between, one_of

STRESSES = between(100, 1500) | between(1e-3, 1e5)
RATIOS = one_of([0, 1]) | between(0.001, 0.999) | between(0.5, 0.999)
COILS = between(3, 15) | between(1, 1000)
REQUIRED = between(1, 2) | between(1, 100)
CURVATURES = one_of(["bergstraesser", "wahl"])
CRITERIA = one_of(["gerber", "goodman", "sines"])
FREQUENCIES = between(1e-3, 1e5)


def some_of(**options):
    return st.fixed_dictionaries({}, optional=options)


@st.composite
def cycles(draw, peak):
    low = draw(RATIOS) * peak
    if draw(st.booleans()):
        return {"min": low, "max": peak}
    return {"amplitude": (peak - low) / 2, "mean": (peak + low) / 2}


@st.composite
def given_values(draw):
    given = draw(some_of(sut=between(100, 2e4), shear_modulus=between(1e4, 1e6)))
    if "shear_modulus" in given:
        given["modulus"] = given["shear_modulus"] * draw(between(2.001, 3.199))
    if "sut" in given and draw(st.booleans()):
        given["se"] = given["sut"] * draw(between(0.01, 0.66))
    return given


@st.composite
def coils(draw):
    """What all three checks take, with the wire's diameter and the coil's."""
    wire = draw(between(0.5, 10) | between(1e-3, 1e3))
    coil = wire * draw(between(4, 12) | between(2.001, 99.9))
    name, offset = draw(one_of([("outer", wire), ("mean", 0), ("inner", -wire)]))
    inputs = {"wire": draw(one_of(WIRE_NAMES)), "wire_diameter": wire}
    inputs[f"{name}_diameter"] = coil + offset
    options = some_of(
        peened=st.booleans(),
        criterion=one_of(["gerber", "goodman"]),
        load_line=one_of(LOAD_LINES),
        required_safety=REQUIRED,
        given=given_values(),
    )
    return inputs | draw(options), wire, coil


@st.composite
def compression_springs(draw):
    inputs, wire, coil = draw(coils())
    active, ends = draw(COILS), draw(one_of(ENDS))
    total = active + ENDS[ends].dead_coils
    inputs |= {"ends": ends} | draw(
        one_of([{"active_coils": active}, {"total_coils": min(total, 1000)}])
    )
    force = draw(STRESSES) * math.pi * wire**3 / (8 * coil)
    travel = force * 8 * coil**3 * active / (wire**4 * 80_000)
    name, peak = draw(one_of([("force", force), ("deflection", travel)]))
    inputs[name] = draw(cycles(peak))
    if draw(st.integers(0, 5)):
        spare = draw(between(1, 2) | between(0.01, 100))
        inputs["free_length"] = ENDS[ends].solid_length(wire, total) + spare * travel
    options = some_of(
        set_removed=st.booleans(),
        seating=one_of(SEATING.options),
        forcing_frequency=FREQUENCIES,
        criterion=CRITERIA,
        curvature=CURVATURES,
    )
    return inputs | draw(options)


@st.composite
def extension_springs(draw):
    inputs, wire, coil = draw(coils())
    force = draw(STRESSES) * math.pi * wire**3 / (16 * coil)
    radii = between(0.601, 200).map(lambda ratio: ratio * wire)
    inputs |= {
        "body_coils": draw(COILS),
        "hook_side_radius": draw(radii),
        "force": draw(cycles(force)),
    }
    tensions = between(0.001, 0.99).map(lambda share: share * force)
    options = some_of(hook_bend_radius=radii, initial_tension=tensions, curvature=CURVATURES)
    return inputs | draw(options)


@st.composite
def torsion_springs(draw):
    inputs, wire, coil = draw(coils())
    moment = draw(STRESSES) * math.pi * wire**3 / 32_000
    inputs |= {"body_coils": draw(COILS), "moment": draw(cycles(moment))}
    options = some_of(
        legs=st.lists(st.just(0) | between(0.01, 1e4), min_size=2, max_size=2),
        pin_diameter=between(0.3, 0.999).map(lambda share: share * (coil - wire)),
        design_life=between(1, 1e12),
    )
    return inputs | draw(options)


@st.composite
def searches(draw):
    force = draw(between(1, 5000) | between(1e-6, 1e6))
    low = force * draw(st.just(0) | between(0.001, 0.999))
    inputs = {"force": {"min": low, "max": force}}
    inputs["rate"] = draw(between(0.1, 200) | between(1e-4, 1e5))
    options = some_of(
        safety=between(1, 2) | between(0.1, 100),
        required_safety=REQUIRED,
        criterion=CRITERIA,
        wire=one_of(STEELS),
        wire_sizes=one_of(["metric", "inch"]),
        peened=st.booleans(),
        ends=one_of(ENDS),
        seating=one_of(SEATING.options),
    )
    limits = some_of(
        forcing_frequency=between(1e-3, 1e3),
        max_outer_diameter=between(10, 1e3),
        min_inner_diameter=between(0.01, 9),
        max_free_length=between(5, 1e4),
        max_solid_length=between(2, 1e3),
    )
    return inputs | draw(options) | draw(st.just({}) | limits)


SPRINGS = {
    "compression-spring": compression_springs(),
    "extension-spring": extension_springs(),
    "torsion-spring": torsion_springs(),
}

"""Random tests for the lab's analyses, over the whole range that their forms take."""

import math

from hypothesis import strategies as st

from calculations.subjects.cracks.shapes import CRACK_GEOMETRY
from tests.calculations.strategies import between, one_of


def evenly(low, high):
    return st.integers(0, 1000).map(lambda i: low + (high - low) * i / 1000)


def maybe(strategy):
    return st.none() | strategy


def stated(**inputs):
    return {name: value for name, value in inputs.items() if value is not None}


@st.composite
def lives(draw):
    """Up to 2500 MPa, so that they can be doubled. Levels repeat exactly, nearly or not at all."""
    top, exponent = draw(between(2, 2400)), draw(between(1.5, 25))
    scatter, jitter = draw(one_of([0, 0.03, 0.15, 0.5])), draw(one_of([0, 0.003, 0.03]))
    shortest, step = draw(between(10, 1e6)), draw(between(0.02, 0.25))
    stopped_at = draw(maybe(one_of([2e6, 1e7]))) or math.inf
    rows = []
    for level in range(draw(st.integers(2, 6))):
        for _repeat in range(draw(st.integers(1, 4))):
            stress = top * (1 - step) ** level * (1 + jitter * draw(evenly(-1, 1)))
            life = shortest * (top / stress) ** exponent * 10 ** (scatter * draw(evenly(-2, 2)))
            life = min(max(life, 1), 1e11)
            rows.append(
                {"stress": stress, "cycles": min(life, stopped_at), "runout": life > stopped_at}
            )
    return rows


@st.composite
def sn_fits(draw):
    other = st.fixed_dictionaries({"specimens": lives(), "ratio": evenly(-100, 0.99)})
    other |= st.fixed_dictionaries({"specimens": lives(), "ratio": evenly(-1, 0.8)})
    other |= st.fixed_dictionaries({"specimens": lives_at_own_ratios()})
    return stated(
        specimens=draw(lives() | lives_at_own_ratios()),
        survival=draw(evenly(0.5, 0.99999)),
        confidence=draw(evenly(0.5, 0.999)),
        ratio=draw(maybe(evenly(-100, 0.99))),
        **draw(
            st.just({})
            | st.fixed_dictionaries({"plain": lives()}, optional={"kt": between(1, 10)})
            | st.fixed_dictionaries({"others": st.lists(other, min_size=1, max_size=2)})
        ),
    )


@st.composite
def lives_at_own_ratios(draw):
    """At one mean stress, or at any ratios at all, some of which never reach tension."""
    rows = draw(lives())
    if draw(st.booleans()):
        mean = rows[-1]["stress"] * draw(evenly(-0.9, 3))
        ratios = [max((mean - row["stress"]) / (mean + row["stress"] or 1), -1000) for row in rows]
    else:
        ratios = [draw(one_of([-1000, -1, 0.1, 0.5, 1, 10])) for _row in rows]
    return [row | {"ratio": min(ratio, 1000)} for row, ratio in zip(rows, ratios, strict=True)]


@st.composite
def staircases(draw):
    stress = draw(between(10, 1200))
    step, rows = stress * draw(between(0.002, 0.03)), []
    outcomes = [True, False, *draw(st.lists(st.booleans(), max_size=28))]
    for runout in draw(st.permutations(outcomes)):
        rows.append({"stress": stress, "runout": runout})
        stress += step if runout else -step
    return {"tests": rows, "survival": draw(evenly(0.5, 0.999))}


@st.composite
def fracture_specimens(draw):
    width = draw(between(2, 1000))
    thickness = width * draw(between(0.02, 2))
    load = draw(between(0.05, 30)) * thickness * math.sqrt(1000 * width)
    return stated(
        width=width,
        thickness=thickness,
        crack=width * draw(evenly(0.44, 0.56) | evenly(0.2, 0.98)),
        load=load,
        max_load=draw(maybe(between(1, 1.2).map(lambda ratio: ratio * load))),
        sy=draw(between(300, 2500) | between(2, 2500) | st.none()),
    )


FRACTURE_KINDS = one_of(["compact", "disk-compact", "bend"])


@st.composite
def tension_tests(draw):
    """Ramberg and Osgood's curve, read by a machine with slack and a stiffness of its own."""
    diameter, gauge = draw(between(0.5, 100)), draw(between(5, 500))
    modulus, sy = draw(between(1e4, 5e5)), draw(between(10, 2400))
    hardening, last = draw(between(4, 40)), draw(between(0.0005, 0.5))
    softness, slack = draw(one_of([0, 0.5, 10])), draw(one_of([0, 0.01]))
    area, count = math.pi * diameter**2 / 4, draw(st.integers(12, 60))
    greatest = sy * (last / 0.002) ** (1 / hardening)
    keys = draw(one_of(["displacement", "strain"])), draw(one_of(["load", "stress"]))
    curve = []
    for index in range(count + 1):
        stress = greatest * index / (count + 0.123)  # none falls on an end of the elastic range
        strain = (1 + softness) * stress / modulus + 0.002 * (stress / sy) ** hardening
        row = {"displacement": gauge * (slack + strain), "load": stress * area}
        row |= {"strain": slack + strain, "stress": stress}
        curve.append({key: row[key] for key in keys})
    return stated(
        curve=curve,
        diameter=diameter,
        gauge_length=gauge,
        modulus=draw(maybe(st.just(modulus))),
        final_diameter=draw(maybe(between(0.1, 0.999).map(lambda share: share * diameter))),
        final_length=draw(maybe(between(1, 2).map(lambda ratio: ratio * gauge))),
        elastic_from=draw(one_of([0, 0.1031, 0.2031])),
        elastic_to=draw(one_of([0.4031, 0.6031, 0.9531])),
    )


@st.composite
def crack_readings(draw):
    kind, model = draw(one_of(CRACK_GEOMETRY.by_kind.items()))
    geometry = {"kind": kind, **model.example}
    possible = model.model_validate(model.example).solver().cracks
    span = min(possible.high, 100) - possible.low
    first, last = (possible.low + span * draw(evenly(*ends)) for ends in ((0.01, 0.3), (0.5, 0.95)))
    count, exponent = draw(st.integers(9, 20)), draw(between(1, 8))
    interval, cycles, readings = draw(between(10, 1e7)), 0.0, []
    for index in range(count):
        crack = first + (last - first) * index / (count - 1)
        readings.append({"cycles": cycles, "crack": crack})
        cycles += interval * (first / crack) ** (exponent / 2) * draw(between(0.9, 1.1))
    name = "load" if kind in ("compact", "disk-compact", "bend") else "stress"
    high = draw(between(10, 1e6) if name == "load" else between(1, 2000))
    return {
        "readings": readings,
        "geometry": geometry,
        name: {"min": high * draw(evenly(-2, 0.95)), "max": high},
        "method": draw(one_of(["secant", "polynomial"])),
    }


@st.composite
def broken_bars(draw):
    diameter, top = draw(between(1, 200)), draw(between(10, 2400))
    exponent = -draw(between(0.04, 2))
    levels = [
        {
            "stress": top * 0.93**level,
            "specimen_diameter": (measured := diameter * draw(between(0.9, 1.1))),
            "final_fracture_area": math.pi * measured**2 / 4 * draw(evenly(0.01, 0.9)),
        }
        for level in range(draw(st.integers(2, 5)))
    ]
    coefficient = min(top / draw(between(10, 1e7)) ** exponent, 4e6)
    return stated(
        diameter=diameter,
        initial_crack=diameter * draw(between(0.001, 0.2)),
        levels=levels,
        basquin={"coefficient": coefficient, "exponent": exponent},
        sy=draw(maybe(between(1, 5000))),
    )


MACHINE_SETTINGS = st.fixed_dictionaries(
    {"stress": between(1e-3, 1e5), "diameter": between(1e-2, 1e4), "arm": between(1e-2, 1e5)}
)

REQUESTS = {
    "sn-fit": sn_fits(),
    "staircase": staircases(),
    "toughness-test": st.builds(
        lambda test, kind: test | {"specimen": kind}, fracture_specimens(), FRACTURE_KINDS
    ),
    "tensile-test": tension_tests(),
    "growth-rate-fit": crack_readings(),
    "paris-from-sn": broken_bars(),
    "machine-moment": MACHINE_SETTINGS,
}

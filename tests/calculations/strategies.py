"""Random requests, mostly sensible and sometimes far from it."""

from hypothesis import strategies as st

from calculations.engine.errors import validate
from calculations.engine.fields import specs_of
from calculations.subjects.cracks.growth.law_inputs import GROWTH_LAW
from calculations.subjects.cracks.shapes import CRACK_GEOMETRY
from calculations.subjects.notches.inputs import LoadedNotch
from calculations.subjects.springs.inputs import WIRE_NAMES
from calculations.subjects.stress_life import service
from calculations.subjects.stress_life.sections import SECTION
from materials.catalogue import BUILT_IN


def between(low, high):
    """Spread evenly over the decades, with six figures."""
    return st.integers(0, 1000).map(lambda i: float(f"{low * (high / low) ** (i / 1000):.6g}"))


def one_of(options):
    return st.sampled_from(list(options))


def cycle(largest, signed=True):
    size = between(largest / 100, largest)
    mean = st.just(0) | size | size.map(lambda x: -x)
    if signed:
        return st.fixed_dictionaries({"amplitude": size | st.just(0), "mean": mean})
    return st.tuples(st.just(0) | size, size).map(lambda p: {"min": p[0], "max": p[0] + p[1]})


@st.composite
def shape(draw, kinds):
    """A kind's example, with each dimension stretched."""
    kind, model = draw(one_of(kinds.by_kind.items()))
    return {"kind": kind} | {
        name: value * draw(between(0.1, 3) if "radius" in name else between(0.92, 1.08))
        for name, value in model.example.items()
    }


MATERIALS = one_of(
    ["AISI 1020 CD", "AISI 1006 HR", "AISI 4140 Q&T 205 C", "AISI 304", "AA 2024 T3", "AA 2024 O"]
) | one_of(
    [
        "ASTM A48 class 40",
        {"family": "copper", "sut": 300, "sy": 120},
        {"family": "iron", "sut": 550, "sy": 380, "modulus": 170e3},
        {"family": "steel", "hardness": 300},
    ]
)
SERVICE = {
    "finish": one_of(service.FINISHES),
    "convention": one_of(service.CONVENTIONS),
    "temperature": st.integers(-40, 600),
    "reliability": one_of([0.5, 0.9, 0.9999]),
    "criterion": one_of(service.CRITERIA),
    "load_line": one_of(service.LOAD_LINES),
    "design_life": between(10, 1e10),
    "walker_exponent": between(0.3, 1),
}
ONE_NOTCH = {"given": one_of([{"kt": 2.2}, {"kf": 1.6}]), "notch_radius": between(0.1, 5)}
COIL = {
    "wire": one_of(WIRE_NAMES),
    "wire_diameter": between(0.5, 12),
    "inner_diameter": between(12, 60),
}


@st.composite
def shafts(draw):
    segment = st.fixed_dictionaries(
        {"length": st.integers(30, 200), "diameter": st.integers(20, 60)},
        optional={"bore": st.just(8)},
    )
    segments = draw(st.lists(segment, min_size=1, max_size=4))
    at = st.integers(0, sum(segment["length"] for segment in segments))
    force, ratio = st.integers(-5000, 5000), one_of([1, 1, 0, -1])

    def rows(least=0, **fields):
        return draw(
            st.lists(st.fixed_dictionaries({"at": at, **fields}), min_size=least, max_size=2)
        )

    torque, angle = st.integers(-300, 300), st.integers(0, 359)
    return {
        "material": draw(MATERIALS),
        "segments": segments,
        "fillet_radius": draw(between(0.5, 4)),
        "bearings": draw(st.lists(at, min_size=2, max_size=2, unique=True)),
        "rotating": draw(st.booleans()),
        "speed": 20,
        "features": rows(kind=st.just("keyseat")) + rows(kind=st.just("hole"), diameter=st.just(4)),
        "forces": rows(1, x=force, y=force, z=force, ratio=ratio),
        "couples": rows(y=torque, z=torque, ratio=ratio),
        "gears": rows(torque=torque, pitch_diameter=st.just(150), mesh_angle=angle, ratio=ratio),
        "pulleys": rows(
            power=force, diameter=st.just(200), tension_ratio=st.just(3), belt_angle=angle
        ),
        "torques": [{"at": draw(at), "torque": draw(torque)}, {"at": draw(at)}],
    }


THEORIES = {
    **{name: {} for name in ("miner", "miner_elementary", "miner_haibach", "henry")},
    **{name: {} for name in ("manson_halford", "manson_double_linear", "manson_rotation")},
    "marin": {"q": -1.5},
    "marco_starkey": {"exponents": [[600, 3], [820, 1.2]]},
    "ibrahim_miller": {
        "final_crack": 3,
        "initiation_fractions": [[600, 0.6], [820, 0.2]],
        "initiation_cracks": [[600, 0.05], [820, 0.1]],
    },
    "two_stage_crack": {
        "diameter": 6.45,
        "toughness": 79.333,
        "barrier": 0.25,
        "law": {"c": 5.5476e-15, "m": 4.8844},
    },
}


@st.composite
def cracks(draw):
    """A shape, and a crack within its formula's range."""
    kind, model = draw(one_of(CRACK_GEOMETRY.by_kind.items()))
    geometry = {"kind": kind, **model.example}
    if kind == "surface-crack":
        geometry |= {"aspect": draw(between(0.11, 1.9)), "bending_share": draw(one_of([0, 0.5, 1]))}
    sizes = validate(model, geometry, BUILT_IN).solver().cracks
    share = draw(between(0.0021, 0.61))
    return geometry, float(f"{sizes.low + share * (min(sizes.high, 50) - sizes.low):.6g}")


@st.composite
def cracked_parts(draw):
    (geometry, crack), (kind, law) = draw(cracks()), draw(one_of(GROWTH_LAW.by_kind.items()))
    kind, law = ("paris", GROWTH_LAW.by_kind["paris"]) if kind == "material" else (kind, law)
    request = {"geometry": geometry, "initial_crack": crack, "law": {"kind": kind, **law.example}}
    if kind == "paris":
        request["law"] |= {"m": draw(one_of([2, 2.25, 4])), "threshold": draw(between(1, 10))}
    optional = {
        "final_crack": between(1.1 * crack, 9 * crack),
        "detectable_crack": between(0.6 * crack, 3.1 * crack),
        "material": MATERIALS,
    }
    required = {"toughness": between(15, 200), "stress": cycle(400)}
    return request | draw(st.fixed_dictionaries(required, optional=optional))


@st.composite
def fractures(draw):
    geometry, crack = draw(cracks())
    known = {"crack": crack, "stress": draw(between(5, 900)), "toughness": draw(between(15, 200))}
    known.pop(draw(one_of([*known, ""])), None)
    optional = {
        "sy": between(200, 1900),
        "tip_distance": between(0.01, 2),
        "tip_angle": one_of([-120, 30, 75]),
        "griffith": st.just({"modulus": 7e4, "surface_energy": 2, "constraint": "plane-strain"}),
    }
    return {"geometry": geometry, **known} | draw(st.fixed_dictionaries({}, optional=optional))


REQUESTS = {
    "stress-life": st.fixed_dictionaries(
        {
            "material": MATERIALS,
            "stress": cycle(900),
            "loading": one_of(["bending", "axial", "torsion", "combined"]),
            "diameter": between(1, 500),
            "rotating": st.booleans(),
        },
        optional=SERVICE | ONE_NOTCH,
    )
    | st.fixed_dictionaries(
        {"material": MATERIALS, "stress": cycle(500), "section": shape(SECTION)}, optional=SERVICE
    ),
    "notch": st.fixed_dictionaries(
        {
            "material": MATERIALS,
            "geometry": shape(specs_of(LoadedNotch)["geometry"]),
            "bending": cycle(1500),
        },
        optional=SERVICE | {"torque": cycle(1500), "axial": cycle(2e5), "rotating": st.booleans()},
    ),
    "flat-spring": st.fixed_dictionaries(
        {
            "material": MATERIALS,
            "support": one_of(["cantilever", "simply-supported"]),
            "length": between(50, 500),
            "width": between(5, 50),
            "thickness": between(0.5, 8),
            "deflection": cycle(20),
        },
        optional=SERVICE | ONE_NOTCH | {"preload": one_of([{"force": 30}, {"deflection": -2}])},
    ),
    "compression-spring": st.fixed_dictionaries(
        COIL | {"active_coils": between(2, 30), "force": cycle(2000, signed=False)},
        optional={
            "free_length": between(60, 400),
            "ends": one_of(["plain", "plain-ground", "squared"]),
            "peened": st.booleans(),
            "set_removed": st.booleans(),
            "seating": one_of(["pivoted", "clamped-free", "guided"]),
            "forcing_frequency": between(1, 100),
            "criterion": one_of(["goodman", "sines"]),
            "load_line": SERVICE["load_line"],
            "curvature": st.just("wahl"),
        },
    ),
    "shaft": shafts(),
    "extension-spring": st.fixed_dictionaries(
        COIL
        | {
            "body_coils": between(2, 80),
            "hook_side_radius": between(3, 30),
            "force": cycle(2000, signed=False),
        },
        optional={
            "initial_tension": between(1, 100),
            "criterion": st.just("goodman"),
            "hook_bend_radius": between(8, 30),
        },
    ),
    "torsion-spring": st.fixed_dictionaries(
        COIL | {"body_coils": between(2, 80), "moment": cycle(50, signed=False)},
        optional={
            "design_life": between(1e3, 1e8),
            "pin_diameter": between(5, 20),
            "legs": st.just([20, 35]),
            "peened": st.booleans(),
        },
    ),
    "crack-growth": cracked_parts(),
    "fracture": fractures(),
    "small-notch": st.fixed_dictionaries(
        {
            "plain_limit": between(50, 600),
            "notch": st.fixed_dictionaries(
                {"radius": between(0.002, 3), "depth": between(0.002, 3), "kt": between(1, 6)}
            ),
        },
        optional={
            "material": MATERIALS,
            "load_ratio": one_of([-1, 0.1]),
            "lukas": st.fixed_dictionaries({"nonpropagating_length": between(0.01, 0.5)}),
            "murakami": st.fixed_dictionaries({"hardness": between(40, 700)}),
            "micromechanical": st.fixed_dictionaries(
                {"grain_size": between(0.003, 0.2), "threshold": between(1, 9)}
            ),
        },
    ),
    "damage": st.fixed_dictionaries(
        {
            "blocks": st.lists(
                st.fixed_dictionaries(
                    {"amplitude": between(301, 803), "cycles": between(10, 1e5)},
                    optional={"mean": between(1, 200) | st.just(-100)},
                ),
                min_size=1,
                max_size=4,
            ),
            "curve": one_of(
                [
                    {"points": [[614, 207_680], [694, 73_950], [820, 24_775]], "limit": 591.5},
                    {"limit": 450, "knee_cycles": 2e6, "slope": 7},
                    {"coefficient": 3288, "exponent": -0.14},
                    {"estimate": {"material": "AISI 4340 Q&T 425 C", "diameter": 20}},
                ]
            ),
            "mean_correction": one_of(["none", "goodman", "gerber", "soderberg", "swt", "walker"]),
            "sut": st.just(1400),
            "sy": st.just(1200),
            "walker_exponent": st.just(0.7),
            "theories": st.sets(one_of(THEORIES), min_size=1, max_size=2).map(
                lambda names: {name: THEORIES[name] for name in sorted(names)}
            ),
        },
        optional={"kf": between(1, 1.3)},
    ),
}

signals = st.lists(st.integers(-6, 6), min_size=3, max_size=40).filter(lambda s: len(set(s)) > 1)

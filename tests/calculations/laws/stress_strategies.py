"""Requests over the whole of the stress-life forms, with loads in scale with the part."""

import math

from hypothesis import strategies as st

from calculations.subjects.stress_life import service
from materials.families import FAMILIES
from tests.calculations.strategies import between, one_of

HOTTEST = {"aluminium": 499, "copper": 899, "steel": 550, "stainless-steel": 550}


@st.composite
def materials(draw):
    family, sut = draw(one_of(FAMILIES)), draw(between(10, 5000) | between(200, 1500))
    material = {"family": family, "sut": sut, "modulus": draw(between(2e4, 4e5))}
    if draw(one_of([True, True, False])):
        material["sy"] = max(sut * draw(between(0.2, 1)), 1)
    if family in ("titanium", "other") or draw(one_of([True, False, False, False])):
        material["sn_loading"] = draw(one_of([None, "bending", "axial", "torsion"]))
        if draw(st.booleans()):
            material["fatigue_limit"] = sut * draw(between(0.1, 0.3))
        else:
            material["sn_coefficient"] = sut * draw(between(0.9, 2))
            material["sn_exponent"] = -draw(between(0.1, 0.2))
    return {name: value for name, value in material.items() if value is not None}


@st.composite
def services(draw):
    material = draw(materials())
    criteria = service.CRITERIA if "sy" in material else ["goodman", "gerber", "smith_dolan"]
    coatings = [c for c in service.COATINGS if c != "anodised" or material["family"] == "aluminium"]
    options = {
        "finish": one_of(service.FINISHES),
        "convention": one_of(service.CONVENTIONS),
        "temperature": st.integers(-270, HOTTEST.get(material["family"], 1100)),
        "reliability": one_of([0.5, 0.6, 0.9, 0.999999]),
        "design_life": between(1, 1e12),
        "criterion": one_of(criteria),
        "required_safety": between(1, 4),
        "coating": one_of(coatings),
    }
    rare = {
        "load_line": one_of(service.LOAD_LINES),
        "environment": one_of(service.ENVIRONMENTS),
        "residual_stress": st.integers(-100, 100).map(lambda share: share * material["sut"] / 100),
    }
    chosen = draw(
        st.fixed_dictionaries({}, optional=options | (rare if draw(st.booleans()) else {}))
    )
    return {"material": material, **chosen}


@st.composite
def cycles(draw, breaking, signed=True):
    """From a thousandth of the load that would break a plain part to twice it."""
    size = between(breaking / 1000, 2 * breaking) | between(breaking / 30, breaking / 3)
    amplitude = draw(size | size | st.just(0))
    mean = draw(size if amplitude == 0 else st.just(0) | size)
    return {"amplitude": amplitude, "mean": mean * (draw(one_of([1, -1])) if signed else 1)}


@st.composite
def stresses(draw):
    request, loading = draw(services()), draw(one_of(["bending", "axial", "torsion", "combined"]))
    request |= {
        "loading": loading,
        "stress": draw(cycles(request["material"]["sut"], signed=loading != "combined")),
        "diameter": draw(between(0.1, 3000)),
        "rotating": draw(st.booleans()),
    }
    if draw(st.booleans()):
        request["given"] = {"kf": draw(between(1, 6))}
    return request


STEPPED = ["shaft-shoulder", "shaft-groove", "plate-fillets", "plate-notches"]
KINDS = [*STEPPED, "shaft-hole", "keyseat", "ring-groove", "plain", "plate-hole", "plain-plate"]


@st.composite
def geometries(draw, kinds=KINDS):
    """A shape, and its small size."""
    kind, size = draw(one_of(kinds)), draw(between(0.5, 1000))
    large, radius = size * (1 + draw(between(0.002, 9))), size * draw(between(1e-3, 3))
    bore = size * draw(one_of([0, 0, 0, 0.3, 0.7, 0.9, 0.995]))
    hole, plate = size * draw(between(0.01, 0.49)), {"thickness": size * draw(between(0.05, 5))}
    shaft = {"diameter": size, "bore": bore}
    stepped_shaft = {
        "large_diameter": large,
        "small_diameter": size,
        "radius": radius,
        "bore": bore,
    }
    stepped_plate = {"large_width": large, "small_width": size, "radius": radius, **plate}
    shapes = {
        "shaft-shoulder": stepped_shaft,
        "shaft-groove": stepped_shaft,
        "plate-fillets": stepped_plate,
        "plate-notches": stepped_plate,
        "shaft-hole": shaft | {"hole_diameter": hole},
        "keyseat": shaft | {"cut": draw(one_of(["end-mill", "sled-runner"]))},
        "ring-groove": shaft | {"radius": radius},
        "plain": shaft,
        "plate-hole": plate | {"width": size, "hole_diameter": 2 * hole},
        "plain-plate": plate | {"width": size},
    }
    return {"kind": kind, **shapes[kind]}, size


def breaking_loads(geometry, size, sut):
    if "thickness" in geometry:
        area = size * geometry["thickness"]
        return {"axial": sut * area, "bending": sut * area * size / 6e3}
    hollow = geometry["bore"] / size
    moment = sut * math.pi * size**3 * (1 - hollow**4) / 32e3
    force = sut * math.pi * size**2 * (1 - hollow**2) / 4
    return {"axial": force, "bending": moment, "torque": moment}


@st.composite
def notches(draw, kinds=KINDS):
    request, (geometry, size) = draw(services()), draw(geometries(kinds))
    breaking = breaking_loads(geometry, size, request["material"]["sut"])
    names = draw(st.lists(one_of(breaking), min_size=1, unique=True))
    loads = {name: draw(cycles(breaking[name] / 2)) for name in names}
    return request | loads | {"geometry": geometry, "rotating": draw(st.booleans())}


@st.composite
def leaves(draw):
    request, length = draw(services()), draw(between(2, 5000))
    width, thickness = length * draw(between(0.01, 2)), length * draw(between(0.001, 0.5))
    breaking = request["material"]["sut"] * width * thickness**2 / (6 * length)
    return request | {
        "support": draw(one_of(["cantilever", "simply-supported"])),
        "length": length,
        "width": width,
        "thickness": thickness,
        "force": draw(cycles(breaking)),
    }


@st.composite
def shafts(draw):
    request, size = draw(services()), draw(between(3, 500))
    segment = st.fixed_dictionaries(
        {"length": between(size / 2, 30 * size), "diameter": between(size, 2 * size)}
    )
    segments = draw(st.lists(segment, min_size=1, max_size=3))
    length = sum(segment["length"] for segment in segments)
    at = st.integers(0, 200).map(lambda share: length * share / 200)
    moment = request["material"]["sut"] * size**3 / 1e4
    strong = 4e3 * moment / length
    force = st.integers(-100, 100).map(lambda share: strong * (share / 100) ** 3)
    ratio = one_of([1, 1, 0, -1])
    forces = st.fixed_dictionaries({"at": at, "y": force, "z": force, "x": force, "ratio": ratio})
    torque = moment * draw(one_of([0.001, 0.05, 0.3, 1]))
    return request | {
        "segments": segments,
        "bore": size * draw(one_of([0, 0, 0.5, 0.98])),
        "fillet_radius": size * draw(between(0.002, 0.5)),
        "bearings": draw(st.lists(at, min_size=2, max_size=2, unique=True)),
        "density": 7800,
        "rotating": draw(st.booleans()),
        "features": draw(
            st.lists(st.fixed_dictionaries({"kind": st.just("keyseat"), "at": at}), max_size=1)
        ),
        "forces": draw(st.lists(forces, min_size=1, max_size=2)),
        "torques": [{"at": draw(at), "torque": torque, "ratio": draw(ratio)}, {"at": draw(at)}],
    }


REQUESTS = {
    "stress-life": stresses(),
    "notch": notches(),
    "flat-spring": leaves(),
    "shaft": shafts(),
}

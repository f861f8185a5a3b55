"""Requests for `fracture` and `crack-growth`, over every option and many decades of each number."""

from hypothesis import strategies as st

from calculations.engine.errors import validate
from calculations.subjects.cracks.growth.law_inputs import GROWTH_LAW
from calculations.subjects.cracks.shapes import CRACK_GEOMETRY
from materials.catalogue import BUILT_IN
from materials.families import FAMILIES
from tests.calculations.strategies import between, one_of

SHARES = between(1e-4, 0.99) | between(0.05, 0.99)
CONSTRAINTS = one_of(["plane-stress", "plane-strain"])


@st.composite
def _dimensions(draw, kind):
    size = draw(between(0.5, 5000))
    thickness = size * draw(between(0.005, 2))
    match kind:
        case "constant-factor":
            return {"factor": draw(between(0.01, 100) | between(0.5, 3))}
        case "table":
            factors = draw(st.lists(between(0.1, 10), min_size=2, max_size=4))
            return {"points": [[size * i, factor] for i, factor in enumerate(factors)]}
        case "round-bar-surface":
            front = draw(one_of(["flat", "semicircular", "dowling"]))
            return {"diameter": size, "front": front, "point": draw(one_of(["centre", "surface"]))}
        case "round-bar-circumferential":
            return {"diameter": size, "formula": draw(one_of(["tada", "dieter"]))}
        case "thread-root":
            return {"major_diameter": size, "minor_diameter": size * (1 - draw(SHARES))}
        case "surface-crack":
            length = {"half_length": size / 4 * draw(SHARES)}
            length = draw(one_of([length, {"aspect": draw(between(0.001, 2))}]))
            bending = draw(one_of([0, 0, 0.4, 1]))
            return {"width": size, "thickness": thickness, "bending_share": bending, **length}
    hole = {"hole_diameter": size * draw(SHARES)} if "hole" in kind else {}
    return {"width": size, "thickness": thickness, **hole}


@st.composite
def cracked_shapes(draw):
    """A shape, its solver, and two cracks in its range, the smaller first."""
    kind = draw(one_of([*CRACK_GEOMETRY.by_kind, "round-bar-surface", "surface-crack"]))
    geometry = {"kind": kind, **draw(_dimensions(kind))}
    part = validate(CRACK_GEOMETRY.by_kind[kind], geometry, BUILT_IN).solver()
    low, high = part.cracks.low, min(part.cracks.high, 1e4)
    small, large = sorted(low + draw(SHARES) * (high - low) for _crack in range(2))
    return geometry, part, small, large


@st.composite
def strengths(draw):
    """Sut and Sy, each of them known or not, and Sy in either of its places."""
    sut = draw(between(10, 5000) | between(300, 2000))
    sy = max(sut * draw(between(0.1, 1)), 1)
    material = {"family": draw(one_of(FAMILIES)), "sut": sut}
    if draw(st.booleans()):
        material |= {"fatigue_limit": 0.4 * sut, "sn_loading": draw(one_of(["axial", "torsion"]))}
    ways = [{"material": material | {"sy": sy}}, {"material": material, "sy": sy}]
    return draw(one_of([*ways, {"material": material}, {"sy": sy}, {}]))


@st.composite
def fractures(draw):
    """With all three of crack, stress and toughness; and a larger crack that fits too."""
    geometry, part, crack, larger = draw(cracked_shapes())
    stress = draw(between(0.1, 6000) | between(20, 600))
    load = {"load": stress * part.area} if part.area and draw(st.booleans()) else {"stress": stress}
    brittle = {"modulus": between(1e3, 2e6), "surface_energy": between(0.1, 1e4)}
    toughness = st.one_of(
        st.fixed_dictionaries({"toughness": between(0.3, 1000) | between(20, 200)}),
        st.fixed_dictionaries({"toughness": between(20, 200), "tip_distance": between(1e-3, 10)}),
        st.fixed_dictionaries({"hardness": st.integers(24, 56)}),
        st.fixed_dictionaries(
            {"griffith": st.fixed_dictionaries(brittle | {"constraint": CONSTRAINTS})}
        ),
    )
    request = {"geometry": geometry, "crack": crack, **load, **draw(toughness), **draw(strengths())}
    if geometry["kind"] == "round-bar-circumferential" and "sy" in request:
        request |= {"kt": draw(between(1, 8)), "second_stress": draw(one_of([-1, 0, 0.4]))}
    return request | {"required_safety": draw(st.just(1) | between(1, 100))}, larger


@st.composite
def _laws(draw):
    kind = draw(one_of(sorted(GROWTH_LAW.by_kind.keys() - {"material"})))
    law = {"kind": kind, **GROWTH_LAW.by_kind[kind].example}
    if kind == "short-crack":
        return law | {"strain_range": draw(between(1e-4, 0.1)), "c0": draw(between(1e-12, 1e-6))}
    law["threshold"] = draw(st.just(0) | between(0.1, 14) | between(3, 14))
    for name, values in (("c", between(1e-16, 1e-6)), ("m", between(0.5, 15) | between(2, 4))):
        if name in law:
            law[name] = draw(st.just(law[name]) | values)
    closure = {"alpha": between(1, 3), "flow_share": one_of([0, 0.3, 0.9])}
    options = {
        "barsom": [{"steel": one_of(["martensitic", "austenitic-stainless"])}],
        "walker": [{"gamma": one_of([0, 0.5, 1]), "gamma_in_compression": one_of([0, 0.3, 1])}],
        "elber": [{"opening_stress": between(1, 300)}, closure | {"closure": st.just("newman")}],
        "nasgro": [closure | {"cth": one_of([-1, 0, 2, 10]), "p": one_of([0, 0.5, 5])}],
    }
    return law | draw(st.fixed_dictionaries(draw(one_of([{}, *options.get(kind, [])]))))


@st.composite
def _cycles(draw, size):
    high = size * draw(between(0.2, 1))
    if draw(st.integers(0, 9)) == 9:
        return {"min": -size, "max": -high}
    return {"min": high * draw(one_of([0, 0.1, 0.5, 0.9, 0.99, 1, -1, -5])), "max": high}


@st.composite
def growths(draw, spectra=True):
    """And a larger initial crack that fits too."""
    geometry, part, crack, larger = draw(cracked_shapes())
    request = {"geometry": geometry, "initial_crack": crack, "law": draw(_laws())}
    request |= {"toughness": draw(between(15, 1000) | between(20, 200)), **draw(strengths())}
    cycles = _cycles(draw(between(0.1, 6000) | between(5, 400)))
    way = draw(one_of(["stress", "stress", "load", *(["blocks", "history"] if spectra else [])]))
    if way == "load" and part.area:
        request["load"] = {end: stress * part.area for end, stress in draw(cycles).items()}
    elif way == "blocks":
        rows = draw(st.lists(cycles, min_size=2, max_size=3))
        request["blocks"] = [row | {"cycles": draw(between(1, 1e5))} for row in rows]
    elif way == "history":
        rows = draw(st.lists(cycles, min_size=2, max_size=4))
        request["history"] = [stress for row in rows for stress in row.values()]
    else:
        request["stress"] = draw(cycles)
    if way in ("blocks", "history") and request["law"]["kind"] != "short-crack":
        models = [
            {"kind": "none"},
            {"kind": "wheeler", "exponent": draw(between(0.1, 10))},
            {"kind": "willenborg", "shutoff_ratio": draw(st.none() | between(1.1, 10))},
        ]
        if request.get("sy") or request.get("material", {}).get("sy"):
            request["retardation"] = draw(one_of(models))
    optional = {
        "required_safety": between(1, 100) | between(1, 3),
        "final_crack": between(1.01 * larger, 100 * larger),
        "detectable_crack": between(crack / 2, 20 * crack),
    }
    return request | draw(st.fixed_dictionaries({}, optional=optional)), larger

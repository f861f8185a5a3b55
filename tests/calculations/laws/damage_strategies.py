"""Requests for cumulative damage, over the whole of each input's range."""

from hypothesis import strategies as st

from calculations.subjects.stress_life.service import CONVENTIONS, FINISHES
from materials.families import FAMILIES
from tests.calculations.strategies import between, one_of

CORRECTIONS = ["none", "goodman", "gerber", "soderberg", "swt", "walker"]
LINEAR = ["miner", "miner_elementary", "miner_haibach"]
NOTCH_FACTORS = st.just(1) | between(1, 3) | between(1, 50)
_ESTIMATED = ["steel", "stainless-steel", "grey-iron", "iron", "aluminium", "copper"]


@st.composite
def materials(draw):
    family, sut = draw(st.just("steel") | one_of(FAMILIES)), draw(between(10, 5000))
    material = {"family": family, "sut": sut}
    if draw(st.booleans()):
        material["sy"] = sut * draw(between(0.2, 1))
    if family not in _ESTIMATED or draw(st.booleans()):
        material["fatigue_limit"] = sut * draw(between(0.15, 0.6))
        material["sn_loading"] = draw(one_of(["bending", "axial", "torsion"]))
        if draw(st.booleans()):
            material |= {"sn_coefficient": 2 * sut, "sn_exponent": -draw(between(0.1, 0.2))}
    return material


ESTIMATES = st.fixed_dictionaries(
    {"material": materials(), "diameter": between(0.1, 5000)},
    optional={
        "finish": one_of(FINISHES),
        "loading": one_of(["bending", "axial"]),
        "temperature": st.integers(-270, 600),
        "reliability": between(1e-6, 0.5).map(lambda risk: 1 - risk),
        "convention": one_of(CONVENTIONS),
        "rotating": st.booleans(),
    },
)


@st.composite
def curves(draw):
    """A curve, and a stress at which its life is long but not endless."""
    kind = draw(one_of(["estimate", "points", "knee", "basquin", "specimens"]))
    if kind == "estimate":
        estimate = draw(ESTIMATES)
        return {"estimate": estimate}, 0.3 * estimate["material"]["sut"]
    stress, life = draw(between(1, 3000)), draw(between(1e4, 1e10))
    slope = draw(between(3, 15) | between(1.01, 99))
    limit = draw(one_of([{}, {"limit": stress}, {"limit": 0.9 * stress}]))
    points = [[stress * x ** (1 / slope), life / x] for x in (1, 2, 4)]
    if kind == "knee":
        return {"limit": stress, "knee_cycles": life, "slope": slope}, stress
    if kind == "points":
        points[2][1] *= draw(between(0.995, 1))
        return {"points": points, **limit}, stress
    if kind == "specimens":
        return {"specimens": [{"stress": s, "cycles": n} for s, n in points], **limit}, stress
    return {"coefficient": stress * life ** (1 / slope), "exponent": -1 / slope, **limit}, stress


def constants(name, stress):
    """Of a theory, for a curve that is near its limit at `stress`."""

    def by_level(values):
        return st.tuples(values, values).map(lambda v: [[stress, v[0]], [2 * stress, v[1]]])

    ranges = {
        "manson_halford": {"exponent": st.just(0) | between(0.01, 1)},
        "manson_double_linear": {"coefficient": between(0.01, 1000), "exponent": between(0.01, 1)},
        "manson_rotation": {"pivot_cycles": between(1, 1000)},
        "henry": {"per_level": st.just(True)},
        "marin": {"q": st.integers(-20, 20)},
        "marco_starkey": {"exponents": by_level(between(0.1, 100))},
        "ibrahim_miller": {
            "final_crack": between(1.01, 1000),
            "initiation_fractions": by_level(between(1e-6, 0.999)),
            "initiation_cracks": by_level(between(1e-5, 1)),
        },
        "two_stage_crack": {
            "diameter": between(3, 300),
            "toughness": between(80, 1000),
            "barrier": between(0.05, 0.5),
            "law": st.just({"c": 5.5476e-15 * (600 / stress) ** 4.8844, "m": 4.8844}),
        },
    }
    return st.fixed_dictionaries(ranges.get(name, {}))


@st.composite
def problems(draw, theories, loads=("blocks", "history")):
    """A request with one of the `theories`."""
    (curve, stress), kf, name = draw(curves()), draw(NOTCH_FACTORS), draw(one_of(theories))
    sizes = (between(0.5, 2) | between(0.01, 4)).map(lambda share: share * stress / kf)
    signed = st.tuples(sizes, one_of([1, -1])).map(lambda pair: pair[0] * pair[1])
    inputs = {"curve": curve, "kf": kf, "theories": {name: draw(constants(name, stress))}}
    if draw(one_of(loads)) == "blocks":
        block = st.fixed_dictionaries(
            {"amplitude": sizes, "cycles": between(1e-6, 1e9)}, optional={"mean": signed}
        )
        inputs["blocks"] = draw(st.lists(block, min_size=1, max_size=4))
    else:
        inputs["history"] = draw(st.lists(signed, min_size=2, max_size=12))
        inputs["residue"] = draw(one_of(["half", "repeat"]))
    correction = inputs["mean_correction"] = draw(one_of(CORRECTIONS))
    if "estimate" in curve:
        if correction == "soderberg" and "sy" not in curve["estimate"]["material"]:
            inputs["sy"] = 3 * stress
    elif correction in ("goodman", "gerber", "soderberg") or draw(st.booleans()):
        inputs["sut"] = min(max(stress * draw(between(2, 8)), 10), 5000)
        inputs["sy"] = inputs["sut"] * draw(between(0.6, 1))
    if correction == "walker":
        inputs["walker_exponent"] = draw(between(0.01, 1))
    return inputs

import math

import pytest

from notation.text import plain
from tests.helpers import CASES, STEEL, errors, report, results, warnings

SHOULDER = {"kind": "shaft-shoulder", "large_diameter": 50, "small_diameter": 40, "radius": 4}
PLAIN = {"kind": "plain", "diameter": 40}
HOLE = {"kind": "shaft-hole", "diameter": 40, "hole_diameter": 4}
Z, AREA = math.pi * 40**3 / 32, math.pi * 40**2 / 4
BENT = {"material": STEEL, "geometry": SHOULDER, "bending": {"amplitude": 300}}


def solve(**changes):
    return results("notch", **BENT | changes)


def test_the_editions_of_shigley_part_on_one_shaft():
    inputs = next(case["inputs"] for case in CASES if case["id"] == "shigley-6-9")
    found = results("notch", **inputs | {"convention": "shigley-11"})
    assert found["life"]["goodman"] == pytest.approx(49_000, rel=0.02)
    assert found["convention"] == "shigley-11"


@pytest.mark.parametrize(
    ("convention", "divisor"), [("galeano", 0.85), ("shigley-11", 1), ("norton", 0.7)]
)
def test_combined_loads_meet_in_the_von_mises_stress(convention, divisor):
    found = solve(
        geometry=PLAIN,
        convention=convention,
        axial={"amplitude": 20e3, "mean": 30e3},
        torque={"amplitude": 200, "mean": 100},
    )
    normal = 300e3 / Z + 20e3 / AREA / divisor
    assert found["stress_amplitude"] == pytest.approx(math.hypot(normal, 3**0.5 * 100e3 / Z))
    assert found["stress_mean"] == pytest.approx(math.hypot(30e3 / AREA, 3**0.5 * 50e3 / Z))
    assert found["marin"]["load"] == 1


def test_fatigue_and_yield_each_take_their_worse_fibre():
    found = solve(geometry=PLAIN, bending={"amplitude": 100, "mean": 300}, axial={"mean": -100e3})
    assert found["stress_mean"] == pytest.approx(300e3 / Z - 100e3 / AREA)
    assert found["safety"]["langer"] == pytest.approx(560 / (400e3 / Z + 100e3 / AREA))


def test_torsion_alone_is_judged_in_shear():
    found = solve(geometry=PLAIN, bending=None, torque={"min": -800, "max": 0})
    assert found["marin"]["load"] == 0.59
    assert found["safety"]["langer"] == pytest.approx(0.577 * 560 / (800e3 / (2 * Z)))


def test_a_tube_has_less_section():
    found = solve(geometry=PLAIN | {"bore": 20})
    assert found["stress_amplitude"] == pytest.approx(300e3 / Z * 16 / 15)


def test_a_hole_on_the_net_section_matches_the_textbook_chart():
    net = solve(geometry=HOLE | {"nominal": "net"})
    assert net["kt"]["bending"] == pytest.approx(2.27, abs=0.005)
    assert net["section"]["bending"] == pytest.approx(Z - 4 * 40**2 / 6)


def test_a_hole_in_torsion_is_shear_over_shear_and_says_so():
    inputs = BENT | {"geometry": HOLE, "bending": None, "torque": {"amplitude": 300}}
    kts = (4 - 0.6055 + 0.32764 - 0.03833) / 2
    assert results("notch", **inputs)["kt"]["torsion"] == pytest.approx(kts)
    assert "13 %" in warnings("notch", **inputs)["kf.torsion"]


@pytest.mark.parametrize(("hole", "arm"), [(10, 6 * 60), (40, 2 * 12 * 20)])
def test_a_bent_plate_takes_the_larger_of_its_edge_and_its_hole(hole, arm):
    plate = {"kind": "plate-hole", "width": 60, "hole_diameter": hole, "thickness": 10}
    found = solve(geometry=plate, given={"q": {"bending": 1}})
    assert found["stress_amplitude"] == pytest.approx(arm * 300e3 / (10 * (60**3 - hole**3)))


def test_keyseats_and_ring_grooves_use_first_estimates():
    torque = {"mean": 100}
    assert solve(geometry={"kind": "keyseat", "diameter": 40}, torque=torque)["kt"] == {
        "bending": 2.14,
        "torsion": 3.0,
    }
    assert solve(geometry={"kind": "ring-groove", "diameter": 40}, torque=torque)["kf"] == {
        "bending": 5,
        "torsion": 3,
    }


def test_the_result_says_which_fit_was_used():
    assert solve()["kt_fit"] == {"bending": "pilkey"}
    assert solve(convention="norton")["kt_fit"] == {"bending": "norton"}


@pytest.mark.parametrize("geometry", [SHOULDER | {"radius": 0.05}, HOLE | {"hole_diameter": 16}])
def test_beyond_every_fit_the_verdict_is_in_doubt_until_kt_is_given(geometry):
    solved = report("notch", **BENT | {"geometry": geometry})
    assert plain(solved.verdict.headline).endswith("But Kt is uncertain.")
    assert "Give Kt" in solved.answer()["warnings"][0]
    given = report("notch", **BENT | {"geometry": geometry, "given": {"kt": {"bending": 5}}})
    assert "uncertain" not in plain(given.verdict.headline)


def test_a_steady_moment_on_a_rotating_shaft_is_queried():
    assert "reverses" in warnings("notch", **BENT | {"bending": {"mean": 300}})["bending"]


@pytest.mark.parametrize(
    ("material", "q"), [("ASTM A48 class 40", 0.2), ({"family": "copper", "sut": 300}, 1)]
)
def test_sensitivity_of_other_metals(material, q):
    assert solve(material=material)["q"]["bending"] == q


def test_annealed_aluminium_has_its_own_table():
    found = solve(material={"family": "aluminium", "sut": "30 ksi", "annealed": True})
    assert found["neuber_constant"]["bending"] == pytest.approx(0.180 * math.sqrt(25.4))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"geometry": SHOULDER | {"radius": 0}}, "geometry.radius"),
        ({"geometry": SHOULDER | {"small_diameter": 50}}, "geometry.small_diameter"),
        ({"geometry": SHOULDER | {"bore": 40}}, "geometry.bore"),
        ({"geometry": SHOULDER | {"kind": "thread"}}, "geometry.kind"),
        ({"geometry": HOLE | {"hole_diameter": 30}}, "geometry.hole_diameter"),
        (
            {
                "geometry": {"kind": "plain-plate", "width": 9, "thickness": 2},
                "torque": {"mean": 1},
            },
            "torque",
        ),
        ({"bending": {"amplitude": "3 kN"}}, "bending.amplitude"),
        ({"bending": None}, "bending"),
    ],
)
def test_bad_input_is_refused_on_its_own_field(changes, path):
    assert list(errors("notch", **BENT | changes)) == [path]


def test_a_fully_relaxed_mean_stays_zero_among_combined_loads():
    found = solve(
        convention="norton",
        geometry=PLAIN | {"kt": 2},
        bending={"amplitude": 1800, "mean": 500},
        axial={"mean": 1000},
    )
    assert found["kfm"]["bending"] == 0
    assert found["stress_mean"] == pytest.approx(2 * 1000 / AREA)


def test_on_a_preload_line_the_stretched_fibre_yields_first():
    bending = {"amplitude": 300, "mean": 900}
    found = solve(geometry=PLAIN, bending=bending, axial={"mean": -10e3}, load_line="constant-min")
    minimum = 600e3 / Z - 10e3 / AREA
    assert found["safety"]["langer"] == pytest.approx((560 - minimum) / (600e3 / Z))

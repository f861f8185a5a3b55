"""Peak stresses, sharp notches, thin tubes and the second opinions. Values are closed forms."""

import math
from itertools import pairwise, product

import numpy as np
import pytest

from calculations.solvers.concentration_edges import SteppedNotch
from calculations.solvers.concentration_tables import POLYNOMIALS
from notation.text import plain
from tests.helpers import STEEL, report, results

PLAIN = {"material": STEEL, "geometry": {"kind": "plain", "diameter": 20}, "rotating": False}
AREA, MODULUS = math.pi * 100, math.pi * 250 / 1000  # the force and the moment that make 1 MPa


def stressed(bending=(0, 0), axial=(0, 0), shear=(0, 0), **changes):
    """Each is an amplitude and a mean, in MPa."""
    sizes = {"bending": (bending, MODULUS), "axial": (axial, AREA), "torque": (shear, 2 * MODULUS)}
    loads = {
        name: {"amplitude": amplitude * unit, "mean": mean * unit}
        for name, ((amplitude, mean), unit) in sizes.items()
    }
    return report("notch", **PLAIN | loads | changes)


def test_the_peak_takes_the_greatest_stresses_at_the_worse_fibre():
    found = stressed(bending=(100, 50), axial=(20, -70), shear=(30, -70)).results
    assert found["peak_stress"] == pytest.approx(math.sqrt(240**2 + 3 * 100**2))


def test_a_part_that_only_langers_sum_condemns_does_not_yield():
    solved = stressed(bending=(330, 0), shear=(0, 150))
    assert solved.results["safety"]["langer"] < 1 < solved.results["safety"]["yield"]
    assert [check.level for check in solved.checks if check.failure == "yield"] == ["safe"]


def test_sizing_by_yield_goes_by_the_peak():
    loads = {"bending": {"amplitude": 300}, "torque": {"mean": 400}}
    found = results("notch", **PLAIN, **loads, size_for={"safety": 2, "criterion": "yield"})
    moment = 1000 * math.sqrt(300**2 + 0.75 * 400**2)
    assert found["required_diameter"] == pytest.approx((64 * moment / (math.pi * 560)) ** (1 / 3))


@pytest.mark.parametrize(("residual", "normal"), [(100, 180), (-50, 30), (-300, 0)])
def test_residual_stress_joins_the_normal_mean_and_peening_does_no_harm(residual, normal):
    found = stressed(bending=(100, 80), shear=(0, 60), residual_stress=residual).results
    assert found["stress_mean"] == pytest.approx(math.sqrt(normal**2 + 3 * 60**2))


@pytest.mark.parametrize(
    ("convention", "bending", "diameter"),
    [
        ("galeano", (0, 0), 20),
        ("galeano", (0, 50), 20),
        ("galeano", (50, 0), None),
        ("shigley-11", (0, 0), None),
    ],
)
def test_under_galeano_alternating_torsion_takes_the_whole_diameter(convention, bending, diameter):
    found = stressed(bending=bending, shear=(50, 0), convention=convention).results
    # The equivalent diameter is 7.4 mm, which is too small for a size effect.
    assert found["marin"]["size"] == pytest.approx(1.24 * diameter**-0.107 if diameter else 1)


def test_a_trace_of_torque_does_not_rescue_an_axial_load():
    alone = stressed(axial=(230, 0), convention="shigley-11", reliability=0.9)
    traced = stressed(axial=(230, 0), shear=(0, 1e-3), convention="shigley-11", reliability=0.9)
    assert alone.results["safety"]["goodman"] < 1 < traced.results["safety"]["goodman"]
    opinion = traced.results["second_opinions"]["axial_alone"]
    assert opinion == pytest.approx(alone.results["safety"]["goodman"])
    assert traced.verdict.level == "caution"


@pytest.mark.parametrize(("shape", "load"), POLYNOMIALS)
def test_kt_never_falls_as_the_radius_sharpens(shape, load):
    radii = np.geomspace(5, 1e-4, 150)
    for large, prefer_norton in product(
        [1.005, 1.02, 1.09, 1.2, 1.44, 2, 3, 3.1, 7], [False, True]
    ):
        notch = SteppedNotch(shape, load, large, 1, prefer_norton)
        kts = np.array([notch.kt(radius) for radius in radii])
        assert (1.04 * kts >= np.maximum.accumulate(kts)).all(), (large, prefer_norton)


def test_past_the_sharp_edge_of_a_fit_kf_does_not_fall():
    shoulder = {"kind": "shaft-shoulder", "large_diameter": 72, "small_diameter": 50}
    factors = [
        stressed(bending=(9, 0), geometry=shoulder | {"radius": radius}).results["kf"]["bending"]
        for radius in (0.55, 0.54, 0.4, 0.2, 0.05, 0.005)
    ]
    assert all(sharper >= 0.999 * blunter for blunter, sharper in pairwise(factors))


@pytest.mark.parametrize(("depth", "large"), [(None, 32), (3, 36)])
def test_a_sharp_ring_groove_is_as_bad_as_a_u_groove(depth, large):
    ring = {"kind": "ring-groove", "diameter": 30, "radius": 0.07, "depth": depth}
    groove = {"kind": "shaft-groove", "large_diameter": large, "small_diameter": 30, "radius": 0.07}
    solved, as_groove = (stressed(bending=(9, 0), geometry=shape) for shape in (ring, groove))
    assert solved.results["kf"] == pytest.approx(as_groove.results["kf"])
    [step] = [s for section in solved.sections for s in section.steps if s.key == "kf.bending"]
    assert ("assumed" in plain(step.note)) == (depth is None)


@pytest.mark.parametrize(("torque", "level"), [(700, "safe"), (1000, "caution")])
def test_a_thin_tube_may_buckle_in_torsion(torque, level):
    tube = {"kind": "plain", "diameter": 101, "bore": 99}
    material = {"family": "aluminium", "sut": 310, "sy": 275, "modulus": 70000}
    solved = report("notch", material=material, geometry=tube, torque={"mean": torque})
    shear = 16e3 * torque * 101 / (math.pi * (101**4 - 99**4))
    critical = 0.272 * 70000 * 0.02**1.5 / 0.91**0.75
    assert solved.results["second_opinions"]["tube_buckling"] == pytest.approx(critical / shear)
    assert solved.verdict.level == level


def test_langers_sum_alone_does_not_fail_a_design_life():
    chosen = {"criterion": "modified_goodman", "design_life": 1e6, "given": {"se": 690 * 0.9}}
    solved = stressed(bending=(330, 0), shear=(0, 150), **chosen)
    assert solved.verdict.level == "caution"
    assert "It meets the design life" in plain(solved.verdict.headline)


def test_a_compression_that_von_mises_counts_as_tension_is_pointed_out():
    solved = stressed(axial=(150, -350), shear=(0, 0.01))
    assert "stress_mean" in [warning.about for warning in solved.warnings]


@pytest.mark.parametrize(("radius", "is_blunt"), [(0.25, False), (1, True)])
def test_a_ring_groove_too_blunt_for_its_first_estimate_is_pointed_out(radius, is_blunt):
    solved = stressed(
        bending=(9, 0), geometry={"kind": "ring-groove", "diameter": 40, "radius": radius}
    )
    assert ("too cautious" in " ".join(solved.answer()["warnings"])) == is_blunt

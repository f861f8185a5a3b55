"""The published check values of each factor, and limits that follow from exact solutions."""

import math

import pytest
from pytest import approx  # noqa: PT013

from calculations.solvers import toughness
from calculations.solvers.cracks import factors, geometry
from calculations.solvers.interpolation import polynomial


@pytest.mark.parametrize(
    ("factor", "shallow", "half_way"),
    [
        (factors.centre_crack, 1, 1.186),
        (factors.edge_crack, 1.122, 2.827),
        (factors.edge_crack_in_bending, 1.122, 1.475),
        (factors.double_edge_crack, 1.122, 1.184),
    ],
)
def test_plates(factor, shallow, half_way):
    assert [factor(0), factor(0.5)] == approx([shallow, half_way], abs=5e-4)


@pytest.mark.parametrize("x", [0.2, 0.3, 0.4, 0.5, 0.6])
def test_edge_cracks_agree_with_the_textbook_polynomials(x):
    tension, bending = (1.12, -0.231, 10.55, -21.72, 30.39), (1.122, -1.40, 7.33, -13.08, 14.0)
    assert factors.edge_crack(x) == approx(polynomial(tension, x), rel=0.005)
    assert factors.edge_crack_in_bending(x) == approx(polynomial(bending, x), rel=0.022)


@pytest.mark.parametrize(
    ("name", "f", "arm"), [("compact", 9.659, 1), ("disk-compact", 10.173, 1), ("bend", 2.663, 4)]
)
def test_specimens(name, f, arm):
    part = geometry.Specimen(50, 25, name=name)
    k = geometry.stress_intensity(part, 10e3 / part.area, 25)
    assert k == approx(arm * f * 0.01 / (0.025 * math.sqrt(0.05)), rel=2e-4)


def test_the_compact_specimens_share_a_deep_crack_limit():
    deep = [toughness.shape_factor(name, 1 - 1e-8) * 1e-12 for name in ("compact", "disk-compact")]
    assert deep == approx([3.98, 3.99], abs=0.005)


@pytest.mark.parametrize(
    ("depth", "half_length", "expected"),
    [(1e-6, 1e-6, [0.663, 0.729]), (1e-8, 1, [1.13, 0]), (5, 10, [1.028, 0.863])],
)
def test_surface_cracks(depth, half_length, expected):
    assert factors.newman_raju(depth, half_length, 10, 1e9).factors() == approx(expected, abs=6e-4)


def test_the_two_branches_of_a_surface_crack_meet():
    flat, deep = (factors.newman_raju(6, c, 10, 1e9) for c in (6 + 1e-9, 6 - 1e-9))
    assert flat.bending == approx(deep.bending, abs=1e-6)
    assert flat.factors() == approx(deep.factors(), rel=0.003)


def test_a_crack_round_a_bar_tends_to_an_edge_crack_and_to_the_exact_deep_one():
    bar = geometry.CircumferentialCrack(20)
    assert bar.factor(1e-9) == approx(1.122, abs=0.001)
    ligament = 1e-6  # its radius, in m
    exact = 1 / (2 * ligament * math.sqrt(math.pi * ligament))  # for 1 MN
    assert geometry.stress_intensity(bar, 1e6 / bar.area, 10 - 1e-3) == approx(exact, rel=1e-3)


@pytest.mark.parametrize(
    ("x", "excess", "within"),
    [(0.4, 0, 0.013), (0.6, 0, 0.013), (0.86, 0.039, 0.002), (0.9, 0.1, 0.005)],
)
def test_dieter_against_tada(x, excess, within):
    ratio = factors.circumferential_crack_by_dieter(x) / factors.circumferential_crack(x)
    assert round(abs(ratio - 1 - excess), 3) <= within


@pytest.mark.parametrize(("count", "at_radius", "long"), [(1, 1.308, 0.707), (2, 1.444, 1)])
def test_cracks_at_a_hole(count, at_radius, long):
    plate = geometry.CracksAtAHole(1e15, radius=5, count=count)
    assert [plate.factor(a) for a in (1e-9, 5, 1e9)] == approx([3.365, at_radius, long], abs=1e-3)


def test_two_long_cracks_at_a_small_hole_are_a_centre_crack():
    plate = geometry.CracksAtAHole(100, radius=1e-4, count=2)
    assert plate.factor(25) == approx(1.186, rel=0.003)


def test_a_bar_cracked_half_through_has_about_a_semicircles_plastic_modulus():
    # A semicircle of radius r has Zp = 0.354 r³; the flat front leaves a sliver more.
    semicircle = 0.354 * 0.5**3 / (math.pi / 32)
    assert semicircle < geometry.RoundBarSurfaceCrack(10).yield_stress_ratio(5) < 1.04 * semicircle


@pytest.mark.parametrize(
    ("part", "arm"),
    [(geometry.EdgeCrack(1, 1), 0.15), (geometry.Specimen(1, 1, name="compact"), 0.65)],
)
def test_a_ligament_loaded_off_its_centre_yields_on_the_plastic_interaction_curve(part, arm):
    load, ligament = part.yield_stress_ratio(0.3), 0.7
    assert (load / ligament) ** 2 + load * arm / (ligament**2 / 4) == approx(1)

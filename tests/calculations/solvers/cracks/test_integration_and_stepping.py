"""Integrating and stepping, against closed forms, each other and a plain loop written here."""

import math
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.integrate import quad

from calculations.solvers.cracks import geometry, laws
from calculations.solvers.cracks.growth import MOST_POINTS, grow, step_every_cycle
from calculations.solvers.cracks.problem import Loading, Problem
from calculations.solvers.cracks.retardation import Retardation
from tests.calculations.strategies import between, one_of

ZONE = 1000 / (2 * math.pi * 450**2)
WHEELER, WILLENBORG = Retardation(ZONE, exponent=1.5), Retardation(ZONE, shutoff=2.5)
PLATE = geometry.CentreCrack(200)
PARTS = [
    PLATE,
    geometry.EdgeCrack(60),
    geometry.CracksAtAHole(120, radius=8),
    geometry.RoundBarSurfaceCrack(30),
    geometry.SurfaceCrack(200, thickness=20, half_length=7),
    geometry.SurfaceCrack(400, thickness=12, aspect=0.9, bending_share=0.7),
    geometry.FactorTable({0: 1.1, 5: 2, 9: 1.2, 50: 1.5}),
]
A0, A1 = laws.newman_coefficients(2.5, 0.3)
LAWS = [
    laws.ParisLaw(2e-11, 3, 4),
    laws.Walker(1e-11, 3.2, 0.6),
    laws.Forman(1e-9, 2.7, 70),
    laws.Elber(2e-11, 3.6),
    laws.McEvily(2e-10, 70, 3),
    laws.Nasgro(c=3e-11, m=3, p=0.5, q=0.5, toughness=70, threshold=3, cth=0.25, a0=A0, a1=A1),
    laws.RateTable(np.log([5.0, 20, 50]), np.log([1e-9, 1e-7, 1e-5])),
]
ROWS = st.tuples(one_of([-60, 0, 25]), between(70, 190), one_of([1, 2.5, 40, 700]))


@given(
    st.floats(1, 8).filter(lambda m: abs(m - 2) > 0.01), st.floats(1e-3, 5), st.floats(1.01, 1e4)
)
def test_integration_meets_the_closed_form(m, initial, growth):
    e, a0, af = 1 - m / 2, initial / 1000, initial * growth / 1000
    exact = (af**e - a0**e) / (e * 1e-25 * (1.12 * 80 * math.sqrt(math.pi)) ** m)
    problem = Problem(
        geometry.ConstantFactor(1.12), laws.ParisLaw(1e-25, m), Loading.of((0, 80, 1)), initial
    )
    assert grow(replace(problem, final=initial * growth)).cycles == pytest.approx(exact, rel=1e-7)


def test_a_round_bar_meets_adaptive_quadrature():
    def cycles_per_metre(a):
        x = a / 0.04
        return 1e11 / ((0.561 - 0.410 * x + 1.173 * x**2) * 200 * math.sqrt(math.pi * a)) ** 3

    bar = geometry.RoundBarSurfaceCrack(40, "semicircular", "surface")
    growth = grow(Problem(bar, laws.ParisLaw(1e-11, 3), Loading.of((0, 200, 1)), 0.5, final=20))
    assert growth.cycles == pytest.approx(quad(cycles_per_metre, 0.0005, 0.02)[0], rel=1e-7)


@given(
    one_of(PARTS), one_of(LAWS), st.lists(ROWS, min_size=1, max_size=4), between(1.5, 5), st.data()
)
def test_stepping_and_integrating_agree(part, law, rows, initial, data):
    sy = data.draw(one_of([math.inf, 300]))
    problem = Problem(part, law, Loading.of(*rows), initial, toughness=70, sy=sy)
    if len(rows) > 1:
        models = [None, WHEELER] + [WILLENBORG] * isinstance(law, laws.Walker | laws.Nasgro)
        problem = replace(problem, retardation=data.draw(one_of(models)))
    quick = grow(problem)
    assume(quick.cycles < 3e6)
    stepped = step_every_cycle(problem)
    # Failure waits for the highest peak, so a hair's difference can be worth one pass.
    assert abs(quick.cycles - stepped.cycles) <= 1e-3 * quick.cycles + problem.loading.cycles + 10
    assert max(len(quick.path), len(stepped.path)) <= MOST_POINTS


def plain_loop(rows, rate, wheeler=0, shutoff=0, threshold=0):
    """The methods as written, in metres, for the centre crack from 3 mm to 10 mm."""
    a, cycles, (a_ol, z_ol, k_ol) = 0.003, 0, (0, 0, 0)
    while True:
        for low, high, count in rows:
            for _cycle in range(count):
                x = a / 0.1
                unit = (1 - 0.025 * x**2 + 0.06 * x**4) * (
                    math.pi * a / math.cos(math.pi * x / 2)
                ) ** 0.5
                k_max, k_min, factor = unit * high, unit * low, 1
                zone, ratio = (k_max / 450) ** 2 / (2 * math.pi), low / high
                if a + zone >= a_ol + z_ol:
                    a_ol, z_ol, k_ol = a, zone, k_max
                elif shutoff:
                    phi = (1 - threshold / (k_max - k_min)) / (shutoff - 1)
                    less = phi * (k_ol * (1 - (a - a_ol) / z_ol) ** 0.5 - k_max)
                    ratio, factor = (k_min - less) / (k_max - less), k_ol / k_max <= shutoff
                else:
                    factor = (zone / (a_ol + z_ol - a)) ** wheeler
                a, cycles = a + factor * rate(k_max - k_min, ratio), cycles + 1
                if a >= 0.01:
                    return cycles


def walker(k, ratio):
    return 2e-10 * (k / (1 - ratio) ** (0.4 if ratio > 0 else 1)) ** 3


@pytest.mark.parametrize("route", [grow, step_every_cycle])
@pytest.mark.parametrize(
    ("model", "options"),
    [(None, {}), (WHEELER, {"wheeler": 1.5}), (WILLENBORG, {"shutoff": 2.5, "threshold": 2})],
)
def test_retardation_agrees_with_a_plain_loop(route, model, options):
    rows = [(20, 120, 300), (0, 200, 1), (10, 70, 200), (60, 150, 20)]
    law = laws.Walker(2e-10, 3, 0.6, threshold=2)
    growth = route(Problem(PLATE, law, Loading.of(*rows), 3, final=10, retardation=model))
    assert growth.cycles == pytest.approx(plain_loop(rows, walker, **options), rel=3e-4)


@pytest.mark.parametrize("retardation", [None, WHEELER])
def test_a_life_of_a_million_million_cycles_takes_few_steps(retardation):
    loading, ticks = Loading.of((0, 200, 1), (0, 120, 999)), []
    lives = [
        grow(
            Problem(PLATE, laws.ParisLaw(c, 3), loading, 3, 60, retardation=retardation),
            ticks.append,
        )
        for c in (6e-13, 6e-19)
    ]
    assert lives[1].cycles == pytest.approx(1e6 * lives[0].cycles, rel=2e-3)
    assert lives[1].cycles > 1e12
    assert len(ticks) < 3000


@pytest.mark.parametrize("rows", [[(0, 100, 1)], [(0, 100, 1), (0, 60, 50)]])
@pytest.mark.parametrize("law", [laws.ParisLaw(1e-11, 3, 6), laws.McEvily(4e-10, 70, 6)])
def test_a_crack_that_runs_out_of_its_stress_field_stops_at_the_threshold(rows, law):
    part = geometry.FactorTable({0: 2, 4: 1, 10: 0.1, 20: 3})
    growth = grow(Problem(part, law, Loading.of(*rows), 1, 70))
    assert (growth.ends_by, growth.cycles) == ("threshold", math.inf)
    assert geometry.stress_intensity(part, 100, growth.final.crack) == pytest.approx(6, rel=1e-3)


def test_a_small_surface_crack_in_tension_settles_near_its_published_shape():
    # With one law at both points, K is equal there when 1.1·√(a/c) = 1; it is the rates that
    # settle, at da/dc = a/c, which for m = 3 is a/c = 1.1^(−1.2).
    part = geometry.SurfaceCrack(1e9, thickness=1e9, aspect=0.2)
    end = grow(
        Problem(part, laws.ParisLaw(1e-11, 3), Loading.of((0, 90, 1)), 0.01, final=500)
    ).final
    assert end.crack / end.half_length == pytest.approx(1.1**-1.2, rel=1e-3)


def test_stepping_takes_no_more_memory_for_a_longer_life():
    def peak_memory(c):
        problem = Problem(PLATE, laws.ParisLaw(c, 3), Loading.of((0, 200, 1), (0, 120, 9)), 3, 60)
        tracemalloc.start()
        step_every_cycle(problem)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    peak_memory(1e-10)
    assert peak_memory(5e-13) < 2 * peak_memory(5e-11)

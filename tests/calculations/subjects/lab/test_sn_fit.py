import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from calculations.solvers import sn_fit
from calculations.solvers.random_limit import fit_random_limit
from notation.text import plain
from tests.calculations.subjects.test_working import assert_sound
from tests.helpers import CASES, errors, example, report, results, warnings

NOTCHED = next(case["inputs"]["specimens"] for case in CASES if case["id"] == "ti6al4v-0.25")
READINGS = next(case["inputs"] for case in CASES if case["id"] == "paris-from-readings")


def simulated(count, seed=1):
    """Lives from a random-limit model with a median limit of 200 MPa, stopped at 1e7 cycles."""
    random = np.random.default_rng(seed)
    stress = np.resize([205.0, 220, 245, 290, 380], count)
    gap = np.maximum(stress - 200 * np.exp(random.normal(0, 0.06, count)), 1e-9)
    cycles = np.exp(22 - 2 * np.log(gap) + random.normal(0, 0.3, count))
    return stress, np.minimum(cycles, 1e7), cycles >= 1e7


def as_rows(stress, cycles, runout):
    return [
        {"stress": s, "cycles": n, "runout": r}
        for s, n, r in zip(stress.tolist(), cycles.tolist(), runout.tolist(), strict=True)
    ]


def test_the_censored_line_is_the_maximum_of_the_likelihood():
    stress, cycles, runout = simulated(40)
    x, y = np.log10(stress), np.log10(cycles)

    def cost(p):
        lives = stats.norm(p[0] + p[1] * (x - 2.4), math.exp(p[2]))
        return -np.where(runout, lives.logsf(y), lives.logpdf(y)).sum()

    a, b, log_s = optimize.minimize(cost, [6, -5, -1], method="Nelder-Mead", tol=1e-10).x
    fit = sn_fit.censored_line(x, y, runout)
    assert (fit.a, fit.b, fit.s) == pytest.approx((a - 2.4 * b, b, math.exp(log_s)), rel=1e-5)


def test_the_random_limit_fit_recovers_its_model():
    fit = fit_random_limit(*simulated(15_000))  # enough to know the limit within 0.25 %
    assert fit.is_settled
    assert fit.median_limit == pytest.approx(200, rel=0.01)
    assert (fit.exponent, fit.scatter, fit.limit_scatter) == pytest.approx(
        (-2, 0.3, 0.06), rel=0.08
    )


def test_the_random_limit_likelihood_meets_adaptive_quadrature():
    stress, cycles, runout = simulated(30)
    fit = fit_random_limit(stress, cycles, runout)
    limits = stats.lognorm(fit.limit_scatter, scale=fit.median_limit)

    def chance(s, n, stopped):
        def integrand(limit):
            z = (math.log(n) - fit.intercept - fit.exponent * math.log(s - limit)) / fit.scatter
            return limits.pdf(limit) * (
                stats.norm.cdf(z) if stopped else stats.norm.pdf(z) / fit.scatter
            )

        share = integrate.quad(integrand, limits.ppf(1e-12), min(s, limits.isf(1e-12)))[0]
        return 1 - share if stopped else share

    assert fit.log_likelihood == pytest.approx(
        sum(map(math.log, map(chance, stress, cycles, runout))), abs=1e-4
    )


def test_a_limit_is_fitted_only_where_the_data_show_one():
    solved = report("sn-fit", specimens=as_rows(*simulated(60)))
    assert solved.results["random_limit"]["median_limit"] == pytest.approx(200, rel=0.05)
    assert "fatigue_limit" in solved.offers[-1].values
    assert_sound(solved)
    straight = report("sn-fit", specimens=NOTCHED)
    assert straight.results["random_limit"] is None
    assert "no run-out" in plain(straight.verdict.details[1])


def test_lack_of_fit_is_the_analysis_of_variance():
    x, y = [0, 0, 1, 1, 2, 2], [0.1, -0.1, 1.1, 0.9, 0.1, -0.1]
    # The line is level at 1/3, so the misfit is 4/3. Pure error: 0.06 on 3 degrees of freedom.
    assert sn_fit.lack_of_fit(x, y, 0.95) == pytest.approx(((4 / 3) / 0.02, 10.128), rel=1e-4)


def test_the_design_curve_holds_with_its_confidence():
    random, x = np.random.default_rng(2), np.repeat([0.0, 1, 2, 3], 3)
    lines = [sn_fit.Line.through(x, random.normal(size=12)) for _ in range(4000)]
    k = lines[0].tolerance_factor(3, 0.9, 0.95)
    held = np.mean([line.a + 3 * line.b - k * line.s < stats.norm.ppf(0.1) for line in lines])
    in_band = np.mean(
        [
            all(abs(line.a + line.b * at) < line.band(at, 0.95) for at in range(-9, 13))
            for line in lines
        ]
    )
    assert (held, in_band) == pytest.approx((0.95, 0.95), abs=0.012)


@settings(max_examples=20)
@given(st.permutations(NOTCHED), st.floats(0.5, 2))
def test_order_does_not_matter_and_scaling_stress_scales_the_curve(rows, factor):
    scaled = [row | {"stress": f"{factor * row['stress'] / 1000:.15e} GPa"} for row in rows]
    found = results("sn-fit", specimens=scaled)["basquin"]
    assert (found["coefficient"], found["exponent"]) == pytest.approx(
        (factor * 10256.5, -0.3063), rel=1e-3
    )


def test_kf_is_the_ratio_of_the_two_curves():
    solved = report("sn-fit", specimens=NOTCHED, plain=example("sn-fit")["specimens"], kt=2)
    kf = solved.results["kf"]
    assert (kf["coefficient"], kf["exponent"]) == pytest.approx(
        (2420 / 10256.5, 0.3063 - 0.1177), rel=1e-3
    )
    assert kf["q"] == pytest.approx([value - 1 for value in kf["values"]])
    assert solved.offers == []
    assert_sound(solved)


def test_series_at_two_ratios_give_points_on_the_master_diagram():
    pulsating = [row | {"stress": row["stress"] / 2} for row in NOTCHED]
    solved = report("sn-fit", specimens=NOTCHED, others=[{"specimens": pulsating, "ratio": 0}])
    [curve] = next(figure for figure in solved.figures if figure.key == "master").curves
    strength = 10256.5 * 1e4**-0.3063
    assert [*curve.x, *curve.y] == pytest.approx(
        [0, strength / 2, strength, strength / 2], rel=1e-3
    )
    assert_sound(solved)


def test_lives_stopped_at_a_round_number_are_queried_until_marked():
    rows = as_rows(*simulated(30)[:2], np.zeros(30, bool))
    assert "runout_at" in warnings("sn-fit", specimens=rows)
    assert results("sn-fit", specimens=rows, runout_at=1e7)["runouts"] == simulated(30)[2].sum()


def test_two_failures_give_a_line_and_nothing_more():
    solved = report(
        "sn-fit", specimens=[{"stress": 400, "cycles": 1e4}, {"stress": 200, "cycles": 1e7}]
    )
    assert solved.results["basquin"]["exponent"] == pytest.approx(-math.log10(2) / 3)
    assert solved.results["censored"] is None
    assert_sound(solved)


def test_a_staircase_counts_the_rarer_outcome():
    levels = [130, 120, 110, 100, 110, 120, 110, 120, 130, 120, 110]
    failed = [True, True, True, False, False, True, False, False, True, True, True]
    found = results(
        "staircase", tests=[{"stress": s, "failed": f} for s, f in zip(levels, failed, strict=True)]
    )
    # Run-outs at 100, 110, 110 and 120: F = 4, A = 4, B = 6, so v = 0.5.
    assert (found["mean"], found["deviation"]) == pytest.approx((115, 16.2 * 0.529))


@pytest.mark.parametrize("modulus", [None, 200e3])
def test_a_tension_test_gives_back_its_material_whatever_the_machine(modulus):
    # Ramberg-Osgood, with 0.2 % plastic strain at 400 MPa; with slack, and a machine of 30 kN/mm.
    stress = np.linspace(0, 560, 561)
    strain, load = stress / 200e3 + 0.002 * (stress / 400) ** 12, 50 * stress
    displacement = 0.3 + 40 * strain + (load / 30e3 if modulus else 0)
    curve = [
        {"displacement": x, "load": f}
        for x, f in zip(displacement.tolist(), load.tolist(), strict=True)
    ]
    found = results(
        "tensile-test", curve=curve, area=50, gauge_length=40, modulus=modulus, final_diameter=6
    )
    expected = {"sy": 400, "sut": 560, "modulus": 200e3, "elongation": 0.2 * 1.4**12}
    expected |= {"true_ultimate": 560 * (1 + strain[-1]), "reduction_of_area": 100 - 18 * math.pi}
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=2e-3)


def test_a_soft_machine_is_pointed_out():
    assert "modulus" in warnings("tensile-test", **example("tensile-test", modulus=None))


def test_a_brittle_curve_has_no_yield_strength():
    curve = [{"displacement": i / 100, "load": 2500 * i} for i in range(11)]
    assert results("tensile-test", curve=curve, diameter=10, gauge_length=50)["sy"] is None


def test_the_moment_for_a_rotating_beam():
    found = results("machine-moment", stress=400, diameter=10, arm=200)
    assert (found["moment"], found["load"]) == pytest.approx((12.5 * math.pi, 62.5 * math.pi))


@pytest.mark.parametrize(
    ("specimen", "factor"), [("compact", 9.659), ("disk-compact", 10.173), ("bend", 4 * 2.663)]
)
def test_each_toughness_specimen(specimen, factor):
    solved = report(
        "toughness-test", specimen=specimen, crack=25, width=50, thickness=25, load=20e3, sy=1400
    )
    assert solved.results["kq"] == pytest.approx(
        0.02 * factor / (0.025 * math.sqrt(0.05)), rel=3e-4
    )
    assert_sound(solved)


@pytest.mark.parametrize(
    ("changes", "valid", "failing"),
    [
        ({"max_load": 14e3}, False, ["load_ratio"]),
        ({"sy": 350}, False, ["crack"]),
        ({"sy": None}, None, []),
    ],
)
def test_each_validity_check_is_listed(changes, valid, failing):
    solved = report("toughness-test", **example("toughness-test", **changes))
    assert (solved.results["valid"], solved.offers) == (valid, [])
    assert [name for name, holds in solved.results["checks"].items() if holds is False] == failing


def test_paris_constants_can_start_from_the_lives_themselves():
    solved = report("paris-from-sn", **example("paris-from-sn", basquin=None, specimens=NOTCHED))
    assert (solved.results["c"], solved.results["m"]) == pytest.approx((6.24e-12, 3.25), rel=0.012)
    assert "overestimates" in solved.answer()["warnings"][0]


def test_the_seven_point_method_and_a_range_give_the_same_law():
    found = results(
        "growth-rate-fit", **READINGS | {"method": "polynomial", "fit_from": 10, "fit_to": 16}
    )
    assert found["c"] * 13 ** found["m"] == pytest.approx(9e-11 * 13**2.9, rel=0.005)
    assert found["m"] == pytest.approx(2.9, rel=0.005)


def test_a_compact_specimen_takes_a_load():
    readings = [{"cycles": n, "crack": a} for n, a in ((0, 23), (1e4, 24), (25e3, 26), (3e4, 27))]
    geometry = {"kind": "compact", "width": 50, "thickness": 10}
    found = results(
        "growth-rate-fit", readings=readings, geometry=geometry, load={"min": 1e3, "max": 6e3}
    )
    assert found["k_ranges"][1] == pytest.approx(0.005 * 9.659 / (0.01 * math.sqrt(0.05)), rel=1e-4)


@pytest.mark.parametrize(
    ("name", "changes", "path"),
    [
        (
            "sn-fit",
            {"specimens": [{"stress": 100, "cycles": 10}, {"stress": 200, "cycles": 20}]},
            "specimens",
        ),
        (
            "sn-fit",
            {"specimens": [{"stress": 100, "cycles": 10}, {"stress": 200}]},
            "specimens.1.cycles",
        ),
        ("sn-fit", {"specimens": [{"stress": "1 mm", "cycles": 10}]}, "specimens.0.stress"),
        ("sn-fit", {"specimens": {"file": "/etc/hostname"}}, "specimens"),
        (
            "staircase",
            {"tests": [{"stress": s, "failed": s > 105} for s in (100, 110, 124)]},
            "tests",
        ),
        ("staircase", {"tests": [{"stress": s, "failed": True} for s in (110, 100)]}, "tests"),
        ("tensile-test", {"gauge_length": None}, "gauge_length"),
        ("tensile-test", {"final_diameter": 11}, "final_diameter"),
        ("toughness-test", {"crack": 32}, "crack"),
        ("paris-from-sn", {"initial_crack": 3.6}, "levels"),
        ("growth-rate-fit", {"geometry": {"kind": "centre-crack", "width": 30}}, "readings"),
        ("growth-rate-fit", {"fit_from": 90}, "fit_from"),
    ],
)
def test_bad_input_is_refused_on_its_own_field(name, changes, path):
    assert list(errors(name, **example(name, **changes))) == [path]

import numpy as np
import pytest
from hypothesis import given, seed
from hypothesis import strategies as st
from scipy import stats

from calculations.calculators import CALCULATORS
from calculations.diagrams import plotly_figure
from calculations.engine.lab_data import LabData
from calculations.subjects.lab.sn_fit.inputs import SNFitInputs
from notation.text import plain
from tests.calculations.soundness import assert_sound
from tests.helpers import report

LIVES = (2e4, 8e4, 3e5, 2e6)


def strength(cycles):
    return 1200 * cycles**-0.1


def at_ratio(ratio, *, gamma=0.6, scatter=0.05, lives=LIVES):
    """Pairs of tests, the same distance to each side of Walker's line in log N."""
    share = ((1 - ratio) / 2) ** (1 - gamma)
    return [
        {"stress": share * strength(life), "cycles": life * 10 ** (side * scatter)}
        for life in lives
        for side in (-1, 1)
    ]


def at_mean(mean):
    """With γ = 0.6, and the ratio of each test in its row."""
    return [
        {
            "stress": amplitude,
            "cycles": ((mean + amplitude) ** 0.4 * amplitude**0.6 / 1200) ** -10,
            "ratio": (mean - amplitude) / (mean + amplitude),
        }
        for amplitude in (200, 240, 280, 330)
    ]


def fitted(by_ratio, **inputs):
    (ratio, first), *rest = by_ratio.items()
    others = [{"specimens": rows, "ratio": own} for own, rows in rest]
    return report("sn-fit", specimens=first, ratio=ratio, others=others, **inputs)


def three_ratios(**how):
    return {ratio: at_ratio(ratio, **how) for ratio in (-1, 0, 0.5)}


def warned(solved):
    return " ".join(solved.answer()["warnings"])


def curves_of(solved, style, key="master"):
    [figure] = [figure for figure in solved.figures if figure.key == key]
    return [curve for curve in figure.curves if curve.style.startswith(style)]


def test_three_ratios_give_the_exponent_and_lead_with_their_master_diagram():
    solved = fitted(three_ratios())
    walker = solved.results["walker"]
    assert walker["gamma"] == pytest.approx(0.6)
    assert walker["curve"] == pytest.approx({"coefficient": 1200, "exponent": -0.1})
    assert walker["s"] == pytest.approx(0.05 * (24 / 21) ** 0.5)
    assert [figure.key for figure in solved.figures[:2]] == ["master", "walker"]
    assert plain(solved.verdict.headline).startswith("Walker's exponent is γ = 0.6, for R from −1")
    assert (solved.verdict.level, solved.warnings) == ("neutral", [])
    slopes = [other["e739"]["b"] for other in solved.results["others"]]
    assert slopes == pytest.approx([-10, -10])
    assert [plain(row.cells[1]) for row in solved.tables[0].rows] == ["R = −1", "R = 0", "R = 0.5"]
    assert_sound(solved)


def test_the_curves_have_constant_life_and_keep_to_what_was_tested():
    solved = fitted(three_ratios(), sut=900)
    curves = curves_of(solved, "fitted")
    for curve, life in zip(curves, (3e4, 1e5, 3e5, 1e6), strict=True):
        mean, amplitude = np.array(curve.x), np.array(curve.y)
        assert (mean + amplitude) ** 0.4 * amplitude**0.6 == pytest.approx(strength(life))
        ratios = (mean - amplitude) / (mean + amplitude)
        assert (ratios.min(), ratios.max() <= 0.5 + 1e-9) == (pytest.approx(-1), True)
        assert max(mean + amplitude) <= 900
    assert sum(len(dots.x) for dots in curves_of(solved, "dots")) == 24


def test_the_fit_and_its_tests_are_those_of_a_general_regression():
    random = np.random.default_rng(3)
    by_ratio = {
        ratio: [row | {"cycles": row["cycles"] * 10 ** random.normal(0, 0.2)} for row in rows]
        for ratio, rows in three_ratios().items()
    }
    walker = fitted(by_ratio).results["walker"]
    tests = [(r, row["stress"], row["cycles"]) for r, rows in by_ratio.items() for row in rows]
    ratio, amplitude, cycles = np.array(tests).T
    peak, y = np.log10(2 * amplitude / (1 - ratio)), np.log10(cycles)

    def regress(*columns):
        constants, [squares], *_rest = np.linalg.lstsq(np.column_stack(columns), y)
        return constants, squares

    ones = np.ones(24)
    (_d, m1, m2), squares = regress(ones, peak, np.log10((1 - ratio) / 2))
    assert (walker["gamma"], walker["b"]) == pytest.approx((m2 / m1, m1))
    for gamma in walker["gamma_interval"]:  # at each end, holding γ there is just rejected
        held = regress(ones, (1 - gamma) * peak + gamma * np.log10(amplitude))[1]
        assert (held - squares) / (squares / 21) == pytest.approx(stats.f.ppf(0.95, 1, 21))
    separate = regress(*(column * (ratio == r) for r in by_ratio for column in (ones, peak)))[1]
    assert walker["collapse"]["f"] == pytest.approx((squares - separate) / 3 / (separate / 18))


@seed(1)
@given(st.floats(0, 1), st.lists(st.integers(-30, 8), min_size=2, max_size=4, unique=True))
def test_the_exponent_is_recovered_whichever_series_comes_first(gamma, tenths):
    by_ratio = {n / 10: at_ratio(n / 10, gamma=gamma) for n in tenths}
    if (walker := fitted(by_ratio).results["walker"]) is None:
        assert max(tenths) - min(tenths) <= 1  # as one ratio that a machine did not quite hold
    else:
        assert walker["gamma"] == pytest.approx(gamma, abs=1e-6)
        assert walker["collapse"]["holds"]


@pytest.mark.parametrize("gamma", [-0.3, 1.3])
def test_an_exponent_outside_its_range_is_doubted(gamma):
    solved = fitted(three_ratios(gamma=gamma))
    assert "outside 0 to 1" in plain(solved.verdict.headline)
    assert "To design with γ" not in " ".join(map(plain, solved.verdict.details))


def test_ratios_too_close_for_their_scatter_leave_the_exponent_in_doubt():
    solved = fitted({ratio: at_ratio(ratio, scatter=0.2) for ratio in (0, 0.1)})
    assert "poorly known" in plain(solved.verdict.headline)


def test_series_that_do_not_collapse_are_doubted_and_also_drawn_by_themselves():
    solved = fitted(three_ratios() | {0: at_ratio(0, gamma=0.2)})
    assert "does not suit all" in plain(solved.verdict.headline)
    [curve] = [c for c in curves_of(solved, "tested", "master-by-series") if c.label == "10⁵"]
    assert curve.y[1] == pytest.approx(strength(1e5) * 0.5**0.8, rel=2e-3)


def test_tests_at_one_mean_stress_count_at_their_own_ratios():
    solved = report("sn-fit", specimens=at_mean(0), others=[{"specimens": at_mean(150)}])
    assert solved.results["walker"]["gamma"] == pytest.approx(0.6)
    assert {round(x, 6) for dots in curves_of(solved, "dots") for x in dots.x} == {0, 150}
    assert plain(solved.tables[0].rows[1].cells[1]) == "a mean stress of 150 MPa"
    assert solved.offers


@pytest.mark.parametrize("others", [[], [{"specimens": at_mean(150)}]])
def test_one_mean_stress_alone_gives_no_exponent_no_ray_and_no_offer(others):
    solved = report("sn-fit", specimens=at_mean(150), ratio=-1, others=others)
    assert (solved.results["walker"], solved.offers) == (None, [])
    assert not any(figure.kind == "master" for figure in solved.figures)
    assert "R = −1 plays no part" in warned(solved)


def test_a_single_row_at_another_ratio_forbids_the_offer():
    rows = at_ratio(-1)
    rows[0]["ratio"] = 0.1
    unchecked = SNFitInputs.model_construct(specimens=LabData(rows))
    solved = CALCULATORS["sn-fit"].run(unchecked).report()
    assert solved.offers == []
    assert "as one series" in warned(solved)


def test_ratios_that_the_machine_did_not_quite_hold_are_one_ratio():
    rows = [row | {"ratio": 0.1 + 0.004 * (n % 3)} for n, row in enumerate(at_ratio(0.1))]
    solved = report("sn-fit", specimens=rows)
    assert (solved.results["walker"], solved.warnings, solved.offers) == (None, [], [])


def test_compression_alone_has_its_own_curve_but_no_walker_stress():
    compressed = [row | {"ratio": 10} for row in at_ratio(-1)]
    solved = fitted(three_ratios() | {None: compressed})
    assert solved.results["walker"]["failures"] == 24
    assert solved.results["others"][2]["e739"]["b"] == pytest.approx(-10)
    assert "Series 3 (R = 10): tests with R of 1 or more" in warned(solved)
    assert_sound(solved)


def test_a_series_at_one_level_is_named_and_still_sets_the_exponent():
    solved = fitted({-1: at_ratio(-1), 0: at_ratio(0, lives=[1e5])})
    assert solved.results["walker"]["gamma"] == pytest.approx(0.6)
    assert solved.results["others"][0]["basquin"] is None
    assert "Series 1 (R = 0): the failures are at one stress level" in warned(solved)
    assert_sound(solved)


@pytest.mark.parametrize(("stress", "level"), [(120, "neutral"), (330, "caution")])
def test_a_series_of_runouts_is_named_and_doubted_only_against_the_line(stress, level):
    stopped = [{"stress": stress, "cycles": 1e7, "runout": True}] * 2
    solved = fitted(three_ratios() | {0.1: stopped})
    assert solved.results["walker"]["gamma"] == pytest.approx(0.6)
    assert (solved.results["walker"]["runouts"], solved.verdict.level) == (2, level)
    assert "Series 3 (R = 0.1): no specimen failed" in warned(solved)
    assert_sound(solved)


def test_a_series_whose_lives_rise_with_stress_is_named_and_left_out():
    rising = [{"stress": 200, "cycles": 1e4}, {"stress": 300, "cycles": 1e6}]
    solved = fitted(three_ratios() | {0.1: rising})
    assert solved.results["walker"]["gamma"] == pytest.approx(0.6)
    assert "Series 3 (R = 0.1): the lives hardly shorten" in warned(solved)


def test_one_ratio_that_failed_gives_no_exponent_and_says_why():
    solved = fitted({-1: at_ratio(-1), 0: [{"stress": 100, "cycles": 1e7, "runout": True}]})
    assert "Walker's exponent is not fitted" in warned(solved)


def test_a_notched_series_among_plain_ones_puts_the_exponent_in_doubt():
    solved = fitted(three_ratios() | {0: [row | {"kt": 2} for row in at_ratio(0)]})
    assert "unlike tests" in plain(solved.verdict.headline)


def test_a_ratio_that_is_only_assumed_is_pointed_out():
    assert "takes R = −1" in warned(fitted({None: at_ratio(-1), 0: at_ratio(0)}))


def test_tests_under_a_compressive_mean_stay_within_the_diagram():
    solved = fitted({ratio: at_ratio(ratio) for ratio in (-5, -1)})
    plot = plotly_figure(solved.figures[0], "si")
    dots = [x for trace in plot["data"] if trace["mode"] == "markers" for x in trace["x"]]
    assert plot["layout"]["xaxis"]["range"][0] < min(dots)


def test_runouts_that_are_not_marked_in_another_series_are_queried_too():
    stopped = [{"stress": 150, "cycles": 1e7}] * 2
    assert "failing at exactly" in warned(fitted(three_ratios() | {0: at_ratio(0) + stopped}))

import pytest

from calculations.diagrams import plotly_figure
from tests.helpers import CASES, KSI, example, report

POINT_A = next(case["inputs"] for case in CASES if case["id"] == "master-diagram-point")


def drawn(calculator, inputs, key, system="si"):
    figure = next(f for f in report(calculator, **inputs).figures if f.key == key)
    plot = plotly_figure(figure, system)
    return {trace.get("name"): trace for trace in plot["data"]}, plot["layout"]


def test_the_master_diagram_has_equal_scales_and_the_point_where_it_belongs():
    traces, layout = drawn("stress-life", POINT_A, "master", "us")
    point = traces["Working point"]
    assert [*point["x"], *point["y"], *point["customdata"][0]] == pytest.approx([20, 120, 70, 50])
    assert layout["yaxis"]["scaleanchor"] == "x"
    assert "ksi" in layout["xaxis"]["title"]["text"]
    assert "ksi" in point["hovertemplate"]


@pytest.mark.parametrize(("name", "strength"), [("10³", 0.9 * 158), ("≥ 10⁶", 70)])
def test_a_life_curve_runs_from_its_reversed_strength_to_the_ultimate(name, strength):
    curve = drawn("stress-life", POINT_A, "master", "us")[0][name]
    ends = [curve["x"][0], curve["y"][0], curve["x"][-1], curve["y"][-1]]
    assert ends == pytest.approx([-strength, strength, 158, 158], rel=1e-4)


def test_a_cycle_wholly_in_compression_stays_inside_the_frame():
    _, layout = drawn("stress-life", POINT_A | {"stress": {"min": -1500, "max": -900}}, "master")
    assert layout["xaxis"]["range"][0] < -1500
    assert layout["yaxis"]["range"][0] < -900


def test_the_load_line_meets_goodman_on_the_goodman_line():
    traces, _ = drawn("stress-life", POINT_A, "haigh")
    [crossing] = [trace for name, trace in traces.items() if name.startswith("Goodman: n")]
    mean, amplitude = crossing["x"][0] / KSI, crossing["y"][0] / KSI
    assert amplitude / 70 + mean / 158 == pytest.approx(1, rel=1e-4)
    assert amplitude / mean == pytest.approx(50 / 70, rel=1e-4)


def test_the_kt_chart_carries_the_users_point():
    traces, _ = drawn("notch", example("notch"), "kt-bending")
    [point] = [trace for name, trace in traces.items() if name.startswith("Your notch")]
    assert [*point["x"], *point["y"]] == pytest.approx([3 / 35, 1.80554], rel=1e-4)

"""Pairs of files that look alike: the one is load as it stands, and the other is not."""

import io
from datetime import datetime, timedelta

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from nptdms import ChannelObject, TdmsWriter

from materials.readers.signals import QuestionError
from notation.messages import RefusalError
from tests.materials.recordings import mat, npy, rpc3, signal

TIMES = np.arange(1000) / 100
SINE = np.sin(10 * np.pi * TIMES).round(4)
ROUGH = (80 * np.sin(17 * TIMES) + np.random.default_rng(5).normal(0, 20, 1000)).round(2)
OTHER = (200 + 0.3 * ROUGH).round(2)
BY_TURNS = np.c_[ROUGH, OTHER].ravel()


def table(headings, *columns):
    return "\n".join([headings, *(",".join(map(str, row)) for row in zip(*columns, strict=True))])


def timed(values, heading="Stress (MPa)", times=None):
    times = np.arange(len(values)) / 100 if times is None else times
    return table(f"Time (s),{heading}", times, values)


def with_value(values, places, value):
    changed = np.array(values, float)
    changed[places] = value
    return changed


def stamps(start, step, count):
    return [f"{start + timedelta(seconds=i * step):%Y-%m-%d %H:%M:%S}" for i in range(count)]


def asked(*arguments, **answers):
    with pytest.raises(QuestionError) as question:
        signal(*arguments, **answers)
    return question.value.topic


@pytest.mark.parametrize("heading", ["Position", "Node", "ID", "Point", "SG", "Nr", "Mux", ""])
@pytest.mark.parametrize("layout", ["turns", "timed turns", "blocks", "a row lost"])
def test_numbered_gauges_are_not_merged_under_any_heading(heading, layout):
    labels = [7, 12] * 1000
    content = {
        "turns": table(f"{heading},x", labels, BY_TURNS),
        "timed turns": table(f"Time (s),{heading},x", np.arange(2000) / 200, labels, BY_TURNS),
        "blocks": table(f"{heading},x", sorted(labels), np.r_[ROUGH, OTHER]),
        "a row lost": table(f"{heading},x", np.delete(labels, 50), np.delete(BY_TURNS, 50)),
    }[layout]
    assert asked(content, "x") == "group"
    assert signal(content, "x", group="12").values == OTHER.tolist()


def test_numbered_gauges_are_seen_in_a_binary_file():
    content = npy(np.rec.fromarrays([[7, 12] * 1000, BY_TURNS], names="node,x"))
    assert asked(content, "x") == "group"
    assert signal(content, "x", group="12").values == OTHER.tolist()


@pytest.mark.parametrize(
    ("heading", "labels", "values"),
    [
        ("Phase", ["a", "b", "c", "d"] * 250, np.tile([-40, 120, 90, -60], 250) + SINE),
        ("What", ["taxi", "climb"] * 500, np.tile([-40, 120], 500) + SINE),
        ("Step", [1, 2] * 500, np.tile([-40, 120], 500) + SINE),
        ("Point", np.arange(1000) % 20, 100 * SINE + ROUGH / 100),
        ("Position", np.arange(1000) % 360, ROUGH),
        ("N", np.arange(1000) // 20, 100 * SINE),
    ],
    ids=range(6),
)
def test_labels_of_stages_part_no_gauges(heading, labels, values):
    found = signal(table(f"{heading},x", labels, values), "x")
    assert found.values == values.tolist()
    assert "counted in order" in found.warnings


@pytest.mark.parametrize("rate", [2, 3, 4, 10, 100, 250])
@pytest.mark.parametrize("values", [ROUGH, SINE], ids=["rough", "sine"])
def test_a_clock_in_whole_seconds_gives_one_signal_and_its_rate(rate, values):
    values = values[: 1000 // rate * rate]
    found = signal(timed(values, times=np.arange(len(values)) // rate))
    assert (found.values, found.rate) == (values.tolist(), pytest.approx(rate))


def test_cycles_that_fit_a_second_are_not_gauges():
    values = np.tile([10, 200], 500) + ROUGH / 100
    assert signal(timed(values, times=np.arange(1000) // 20)).rate == 20


@pytest.mark.parametrize("second", [OTHER, -ROUGH, 1.01 * ROUGH, np.roll(ROUGH, 9), SINE])
def test_unlabelled_gauges_are_told_from_a_coarse_clock(second):
    assert asked(timed(np.c_[ROUGH, second].ravel(), times=np.repeat(TIMES, 2))) == "group"


@pytest.mark.parametrize(
    ("load", "places", "code"),
    [
        ((45 * ROUGH).round(), slice(100, 130), -9999),
        ((60 * ROUGH).round(), [100, 400], -9999),
        ((60 * ROUGH).round() + 0.37, [100], -9999),
        (4 * ROUGH, slice(100, 130), -999),
        (40 * ROUGH, slice(120, 150), -999),
        ((20_000 + 100 * ROUGH).round(), slice(100, 130), 9999),
        (20_000 * np.sin(TIMES), [150], -9999),
        (with_value(10 * SINE, 505, 400), [100], -9999),
    ],
    ids=range(8),
)
def test_a_code_is_a_gap_whatever_is_said_of_outliers(load, places, code):
    content = timed(with_value(load, places, code), "Force (N)")
    assert asked(content) == asked(content, outliers="keep") == "codes"
    for answers in ({"join": True, "outliers": "keep"}, {"outliers": "drop"}, {"codes": "drop"}):
        assert signal(content, **answers).values == np.delete(load, places).tolist()


@given(st.integers(0, 1000), st.sampled_from([300, 1000, 3000, 10_000]), st.integers(1, 30))
def test_a_load_may_pass_through_a_code(seed, size, smoothing):
    noise = np.random.default_rng(seed).normal(0, size, 5000)
    load = np.convolve(noise, np.ones(smoothing) / smoothing**0.5).round()
    assert signal(npy(load)).values == load.tolist()


@pytest.mark.parametrize("mean", [0, -4000])
def test_a_sensor_may_saturate_at_a_code(mean):
    load = (mean + 11_000 * np.sin(7 * TIMES) + ROUGH).round().clip(-9999, 9999)
    found = signal(npy(load))
    assert found.values == load.tolist()
    assert "counted as load" in found.warnings


@pytest.mark.parametrize(
    "load",
    [
        np.tile(np.r_[0, np.tile([98, 102], 200)], 3),
        np.r_[0, 300 + 5 * SINE, 0],
        np.r_[200 + 2 * SINE, np.zeros(200)],
        with_value(np.tile([90, 100], 500), [500, 700], -100),
        with_value(ROUGH / 10_000, [100, 700], 60),
        np.array([0, 10, 0, 12, 0, 400, 0, 9]),
    ],
    ids=range(6),
)
@pytest.mark.parametrize("heading", ["Stress (MPa)", "x"])
def test_starts_stops_and_overloads_are_counted(load, heading):
    assert signal(timed(load, heading)).values == load.tolist()


def test_only_what_no_load_could_be_is_dropped():
    load = with_value(10 * SINE, 505, 400)
    content = timed(with_value(load, 100, 81_234))
    assert asked(content) == "outliers"
    assert signal(content, outliers="drop").values == np.delete(load, 100).tolist()


@pytest.mark.parametrize("headings", ["Force,Unit", "Force (N),Einheit", "Force,"])
def test_rows_are_converted_to_one_unit(headings):
    found = signal(table(headings, [200, 1.5, 800, 2.25], ["N", "kN", "N", "kN"]), 1)
    assert (found.values, found.unit) == ([200, 1500, 800, 2250], "N")


def test_a_column_of_units_gives_the_unit_or_a_refusal():
    assert signal(table("Time (s),Stress,Unit", TIMES, ROUGH, ["ksi"] * 1000)).unit == "ksi"
    assert signal(table("Time (s),Stress,Broken", TIMES, ROUGH, ["N"] * 1000)).unit == ""
    mixed = [BY_TURNS, ["kN", "mm"] * 1000]
    with pytest.raises(RefusalError):
        signal(table("Value,Unit", *mixed))
    assert signal(table("Gauge,Value,Unit", ["A", "B"] * 1000, *mixed), group="B").unit == "mm"


@pytest.mark.parametrize(
    ("header", "rate"),
    [
        ("Sample rate (Hz),1000,100", 100),
        ("Sample rate: 1000 Hz, 100 Hz", 100),
        ("Sample rate: 2, 1 kHz", 1000),
        ("Sample rate (Hz),1000,100,10", None),
        ("Sample rate: 1,200 Hz", None),
        ("A: sample rate: 1000 Hz\nB: sample rate: 100 Hz", None),
        ("Sample rate: 1000 Hz\nDecimation: 10", None),
        ("Sample rate: 1000 Hz\nDecimation: 1", 1000),
        ("# The data were sampled at 1024", 1024),
        ("# sampled at 1024 Hz, then resampled to 256 Hz", None),
    ],
)
def test_a_header_gives_the_column_s_own_rate_or_none(header, rate):
    assert signal(table(f"{header}\nA (MPa),B (MPa)", ROUGH, OTHER), 2).rate == rate


@pytest.mark.parametrize(("factor", "rate"), [(1, 1000), (10, None)])
def test_a_matlab_file_that_tells_of_decimation_gives_no_rate(factor, rate):
    assert signal(mat(x=ROUGH, fs=1000, decimation=factor)).rate == rate


def test_a_clock_that_runs_out_of_figures_has_no_gaps():
    times = [f"{time:.5g}" for time in 990 + np.arange(6000) / 200]
    found = signal(timed(np.tile(ROUGH, 6), times=times))
    assert (found.rate, found.warnings) == (pytest.approx(200, rel=0.005), "")


def test_a_clock_that_changes_once_gives_no_rate():
    assert signal(timed(ROUGH[:150], times=np.arange(150) // 100)).rate is None


@pytest.mark.parametrize(
    ("steps", "values"),
    [
        (np.tile([1, 60, 1, 1], 50), np.tile([200, 200, 0, 0], 50)),
        (np.tile([1] * 21 + [600], 5), np.tile([0, 150] * 10 + [200, 200], 5)),
        (np.r_[np.full(950, 0.01), np.full(50, 1)], ROUGH),
    ],
    ids=range(3),
)
def test_holds_and_slow_parts_take_their_time(steps, values):
    found = signal(timed(values, times=steps.cumsum()))
    assert len(values) / found.rate == pytest.approx(steps[1:].sum())


def test_a_clock_may_jitter_but_rows_may_not_swap():
    jittered = TIMES + np.random.default_rng(1).normal(0, 0.004, 1000)
    assert signal(timed(ROUGH, times=jittered)).rate == pytest.approx(100, rel=0.002)
    assert asked(timed(ROUGH, times=with_value(TIMES, [50, 51], [0.51, 0.5]))) == "clock"


def test_a_clock_may_start_again_with_each_cycle_but_not_with_the_count():
    headings, rows = "Cycle,Time (s),x", np.arange(1000)
    assert signal(table(headings, rows // 20, TIMES % 0.2, ROUGH), "x").rate == pytest.approx(100)
    assert asked(table(headings, rows % 500 // 20, rows % 500 / 100, ROUGH), "x") == "group"


@pytest.mark.parametrize(("hour", "is_winter"), [(0, True), (12, False)])
def test_the_clocks_go_back_only_at_night(hour, is_winter):
    start = datetime(2024, 10, 27, hour)
    times = stamps(start, 60, 180) + stamps(start + timedelta(hours=2), 60, 820)
    content = table("Date,x", times, ROUGH)
    if is_winter:
        assert signal(content).rate == pytest.approx(1 / 60)
    else:
        assert asked(content) == "clock"


def test_midnight_may_be_a_bare_date():
    times = [stamp.removesuffix(" 00:00:00") for stamp in stamps(datetime(2024, 1, 1), 600, 1000)]
    assert signal(table("Time,x", times, ROUGH)).rate == pytest.approx(1 / 600)


def test_tdms_timestamps_give_the_rate_and_take_no_number():
    times = np.datetime64("2024-01-01T10:00") + np.arange(1000) * np.timedelta64(10_000, "us")
    with TdmsWriter(file := io.BytesIO()) as writer:
        writer.write_segment([ChannelObject("g", "When", times), ChannelObject("g", "x", ROUGH)])
    found = signal(file.getvalue(), 1)
    assert (found.values, found.rate) == (ROUGH.tolist(), pytest.approx(100))


def test_an_instrument_s_amplitude_is_a_signal():
    assert signal(table("Time - Plot 0,Amplitude - Plot 0", TIMES, OTHER)).values == OTHER.tolist()
    assert "taken for the samples" in signal(table("Amplitude (V)", 2.5 + SINE)).warnings
    assert asked(timed(OTHER, "Stress amplitude (MPa)")) == "meaning"
    assert asked(table("Amplitude (MPa),Cycles", [300, 200, 250], [10, 500, 80]), 1) == "meaning"


@pytest.mark.parametrize(
    ("load", "kept"),
    [
        ([200, 220] * 4 + [160, 120, 80, 40], 16),
        ([0, 200] * 6, 13),
        ([300, 100] * 6, 12),
        ([30, 50, 100, 150, 170, 150, 100, 50, 30, 170, 100, 50], 12),
    ],
)
def test_an_unloading_is_not_padding(load, kept):
    padded = np.pad(load, (0, 4))
    found = signal(rpc3(padded[:, None], group=8, PTS_PER_FRAME=8, FRAMES=2))
    assert found.values == padded[:kept].tolist()

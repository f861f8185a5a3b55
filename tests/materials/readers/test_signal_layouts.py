"""One signal, as machines and people write it."""

from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from materials.readers.signals import text
from notation.messages import RefusalError
from notation.text import plain
from tests.materials.recordings import signal

LOAD = [0.5, 12.5, -8.25, 15.0, -3.5, 9.75, -14.5, 4.5, -6.75, 10.25, -1.5, 7.0]
NAMES = [("Time", "Force"), ("Tiempo", "Fuerza"), ("Prüfzeit", "Kraft"), ("Temps", "Force")]


def rows(values=LOAD, form="{t:.2f},{x}", start=0):
    return "".join(form.format(t=i / 50, x=x, i=i) + "\n" for i, x in enumerate(values, start))


def refusal(*arguments, **answers):
    with pytest.raises(RefusalError) as refused:
        signal(*arguments, **answers)
    return plain(refused.value.message)


def labview(x_column):
    return (
        "LabVIEW Measurement\t\nWriter_Version\t2\nReader_Version\t2\nSeparator\tTab\n"
        "Decimal_Separator\t.\nMulti_Headings\tYes\nDate\t2024/04/02\nTime\t09:15:02.25\n"
        "***End_of_Header***\t\n"
    ) + "".join(
        "\t\nChannels\t1\t\nSamples\t6\t\nDate\t2024/04/02\t\nTime\t09:15:02.25\t\n"
        "Y_Unit_Label\tkN\t\nX_Dimension\tTime\t\nX0\t0.0000E+0\t\nDelta_X\t0.020000\t\n"
        "***End_of_Header***\t\t\nX_Value\tForce\tComment\n"
        + rows(LOAD[start : start + 6], x_column + "\t{x}", start)
        for start in (0, 6)
    )


def mts(second="s\tkN", start=6, name="Axial Force"):
    title = "\nData Acquisition\t\t\tTime:\t{}\ts\t4/2/2024 9:15:00 AM\nRunning Time\t{}\n{}\n"
    return (
        "MTS793|MPT|ENU|1|2|.|/|:|1|0|0|A\n"
        + (title.format(0.52, "Axial Force", "s\tkN") + rows(LOAD[:6], "{t:.2f}\t{x}"))
        + (title.format(11.02, name, second) + rows(LOAD[6:], "{t:.2f}\t{x}", start))
    )


MACHINES = {
    "MTS": mts(),
    "LabVIEW": labview("{t:.6f}"),
    "LabVIEW with no clock": labview(""),
    "catman": (
        "HBM_CATMAN_DATAFILE_40\n\n02.04.2024\n09:15\nCHANNELS: 2\nSEPARATOR: 9\nMAXLINES: 12\n\n"
        "Time  1 - default sample rate\tRod force\ns\tkN\ndt =20 ms\tdt =20 ms\n"
        + "Not available\tSG full bridge\n0\t0\nElectrical\tmV/V\n" * 11
        + "\n"
        + rows(form="{t:.1f}\t{x}\t").replace(".", ",")
    ),
    "Instron": (
        'Results Table 1\n,Maximum Force\n,(kN)\n"1","15.0"\n\nTime,Force\n(s),(kN)\n'
        + rows(form='"{t:.4f}","{x}"')
    ),
    "Zwick": (
        '"Probendicke a0";2,5;"mm"\n"Probenbreite b0";10;"mm"\n"Prüfzeit";"Standardkraft"\n'
        '"s";"kN"\n' + rows(form="{t:.2f};{x}").replace(".", ",")
    ),
    "TOA5": (
        '"TOA5","Bridge","CR1000"\n"TIMESTAMP","RECORD","Force"\n"TS","RN","kN"\n"","","Smp"\n'
        + rows(form='"2024-04-02 09:15:0{t:g}",{i},{x}')
    ),
    "a comment": "# rig 2\n# time (s), force (kN)\n# started by hand\n" + rows(form="{t:.2f} {x}"),
    "two lines": "Running,Axial\ntime (s),force (kN)\n" + rows(),
    "settings": "Sample rate (kHz): 0.05\nUnit: kN\nForce\n" + rows(form="{x}"),
    "settings below": "Point,Force\nUnit,kN\nSampling rate,50\n" + rows(form="{i},{x}"),
    "remarks": "Time (s),Force (kN),Remarks\n" + rows().replace("12.5", "12.5,clamped"),
    "row numbers": "Time (s),Force (kN)\n" + rows(form="{i},{t:.2f},{x}"),
    "date and time": "Date Force(kN)\n" + rows(form="02.04.2024 23:59:0{t:.2f} {x}"),
    "an operator": "Time (s),Operator,Force (kN)\n"
    + rows(LOAD[:6], "{t:.2f},Ana,{x}")
    + rows(LOAD[6:], "{t:.2f},Luis,{x}", 6),
    "milliseconds": "Zeit / ms;Kraft / kN\n"
    + "".join(f"{20 * i};{x}\n" for i, x in enumerate(LOAD)),
}


@pytest.mark.parametrize("machine", MACHINES)
def test_an_export_needs_no_choices(machine):
    found = signal(MACHINES[machine])
    assert (found.values, found.unit, found.rate) == (LOAD, "kN", pytest.approx(50))
    assert bool(found.warnings) == (machine == "Instron")


@st.composite
def layouts(draw):
    """A file of one signal, its values, and the cause that a refusal of it would have to name."""
    values = draw(st.permutations(range(-20, 21)))[: draw(st.integers(12, 30))]
    values = [-2000.25, *(100 * value + 0.25 for value in values), 2000.25, 0.25]
    separator, mark = draw(st.sampled_from([",.", ";,", "\t.", "\t,", " .", "|.", ",,"]))
    clock, load = draw(st.sampled_from(NAMES))
    headings = draw(
        st.sampled_from(
            [
                [[f"{clock} (s)", f"{load} (N)"]],
                [[clock, load], ["s", "N"]],
                [[clock, load], ["[s]", "[N]"], ["dt=20ms", "dt=20ms"], ["Bessel", "Bessel"]],
                [[f"# {clock} [s]", f"{load} [N]"]],
                [["Test", "Axial"], [f"{clock} (s)", f"{load} (N)"]],
                [[f"{clock} (s)", f"{load} (N)", "Remarks"]],
            ]
        )
    )
    form = "{:_.2f}" if draw(st.booleans()) else "{:.2f}"
    cells = [form.format(x).replace("_", "\N{NO-BREAK SPACE}") for x in values]
    fault = draw(st.sampled_from(["", "", "code", "gauges"]))
    if fault == "code":
        cells.insert(5, "-9999.00")
    table = [[f"{i / 50:.2f}", cell] for i, cell in enumerate(cells)]
    if fault == "gauges":
        table += [[time, "1.50"] for time, _cell in table]
    lines = draw(st.sampled_from([[], ["Rig 2, bay 7", ""], ["02.04.2024", "Ensayo: 7"]]))[:]
    block = draw(st.sampled_from([5, 100]))
    for start in range(0, len(table), block):
        lines += [separator.join(row) for row in headings]
        lines += [separator.join(row).replace(".", mark) for row in table[start : start + block]]
        lines += [""] * draw(st.booleans())
    lines += draw(st.sampled_from([[], [f"Total{separator}7"], [f"Mittelwert{separator}7"]]))
    content = draw(st.sampled_from(["\n", "\r\n"])).join(lines)
    cause = {"": "", "code": "code for no reading", "gauges": "starts again"}[fault]
    cause = "decimal mark" if separator == mark else cause
    return content.encode(draw(st.sampled_from(["utf-8", "utf-16", "cp1252"]))), values, cause


@given(layouts())
def test_every_layout_gives_the_same_signal_or_names_the_cause(layout):
    content, values, cause = layout
    if cause:
        assert cause in refusal(content)
    else:
        found = signal(content)
        assert (found.values, found.unit, found.rate) == (values, "N", pytest.approx(50))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (mts(second="s\tN"), "“Axial Force (N)”, where it was “Axial Force (kN)”"),
        (mts(second="ms\tkN"), "“Running Time (ms)”"),
        (mts(start=0), "starts again at sample 7"),
        (mts(start=3), "at sample 7 it goes from 0.1 to 0.06"),
        (mts(name="Side Force"), "Axial Force; Side Force"),
        (mts().replace("9.75", "9.7S"), "“9.7S”"),
        ("Time (s),Load (kN)\n0,0,3,25\n0,1,14,50\n0,2,-6,75", "both separator and decimal"),
        ("Time (s),Δσ (MPa)\n" + rows(np.abs(LOAD)), "names ranges"),
        ("Zeit (s),Spannungsamplitude (MPa)\n" + rows(np.abs(LOAD)), "names ranges"),
        ("Time,Stress\n(s),range (MPa)\n" + rows(np.abs(LOAD)), "“Stress range (MPa)”"),
        (",Range of\nTime (s),stress (MPa)\n" + rows(np.abs(LOAD)), "names ranges"),
        ("Cycle,Fmax (kN),Fmin (kN)\n" + rows(form="{i},{x},-20"), "“Fmin (kN)” the other"),
        ("Time (s),Peak load (kN)\n" + rows([9, 9.1, 9.2, 9.1, 9, 8.7]), "only one end"),
        ("Load (kN),Zeit (s)\n" + rows(form="{x},{t}"), "only counts time"),
        (rows(form="{x} {i}"), "only counts time"),
        ("# NoData = -500\nt,x\n" + rows([*LOAD, -500, 1]), "declares to be no reading"),
        ("t,x\n" + rows([*LOAD, 7.5e4, 1]), "Sample 13 is 75000"),
        ("t,x (MPa)\n" + rows(LOAD + [-5000] * 6 + LOAD), "such outliers (6)"),
        ('t,x,Note\n0,"two\nlines",1\n' + rows(form="{t},{x},"), "Line 2"),
        ("a,b\n0,0,3,25\n0,1,14,50\n0,2,-6,75", "both separator and decimal"),
        ("t,x\n" + rows([*np.abs(LOAD), np.abs(LOAD).sum()]), "the sum of all"),
    ],
    ids=range(21),
)
def test_what_is_doubtful_is_refused_with_its_cause(content, words):
    assert words in refusal(content, 2)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (mts(start=600), "gaps (1): at sample 7 it goes from 0.1 to 12"),
        ("Time (s),x\n" + rows() + "\nSum,26\nMax,15\n", "“Sum,26”"),
        ("Time (s),x\n" + rows() + ",26\n", "taken for totals"),
        ("Time (s),x\n" + "".join(reversed(rows().splitlines(True))), "backwards"),
        ("Time (s),x (kN)\n" + rows(form="{t},{x},20.5"), "matched from the left"),
        ("Rate: x\nSampling rate: 80 Hz\nTime (s),x\n" + rows(), "the clock gives 50"),
        ("Scale factor: 0.02\nTime (s),x\n" + rows(), "Scale factor"),
    ],
    ids=range(7),
)
def test_what_is_inferred_is_a_warning(content, words):
    found = signal(content, 2)
    assert (found.values, found.rate) == (LOAD, pytest.approx(50))
    assert words in found.warnings


@pytest.mark.parametrize(
    ("heading", "values"),
    [
        ("Amplitude (V)", LOAD),
        ("stress_max", [64, 22, 41, 19, 51, 34]),
        ("Max principal stress (MPa)", [1, 2, 5, 4, 3, 6]),
        ("ΔL (mm)", [1, 2, 5, 4, 3, 6]),
        ("T", LOAD),
        ("Force (N)", [0, 700, 999, 700, 0, -700, -999, -700, 0]),
        ("Impact (kN)", [0, 0.1, -0.1] * 200 + list(50 * np.sin(np.arange(20) / 6)) + [0]),
    ],
)
def test_a_true_signal_gets_no_question(heading, values):
    found = signal(f"Time (s),{heading}\n" + rows(values), 2)
    assert (found.values, found.warnings) == (values, "")


@pytest.mark.parametrize("code", [-9999, -999, 9999, -32768, -999.9, 99999])
def test_a_code_for_no_reading_is_dropped_or_kept_as_the_user_says(code):
    load = [20 * x for x in LOAD]
    content = rows([*load[:4], code, code, *load[4:]], "{x}")
    assert f"Sample 5 is {code}" in refusal(content)
    assert signal(content, join=True).values == signal(content, outliers="drop").values == load
    assert signal(content, codes="drop").values == load
    assert code in signal(content, codes="keep").values


def test_totals_are_known_by_a_label_in_any_column():
    assert signal("F (kN),Note\n" + rows(form="{x},") + "26,Total\n2,Mean\n", 1).values == LOAD


def test_a_count_of_points_may_start_again_with_each_cycle():
    lines = (f"{i // 6},{i % 6},{x}" for i, x in enumerate(LOAD))
    assert signal("\n".join(["Cycle,Point,Load", *lines]), "Load").values == LOAD


@given(
    st.lists(
        st.sampled_from(
            [
                *("Time (s)", "Gauge", "Load", "kN", "s", "Total", "top", "#", "dt=", "10:00:01"),
                *("0", "1", "2", "3.5", "-9999", "1e308", "nan", '"', "2024-01-01 "),
                *",,,;\t \n\n\n\n",
            ]
        ),
        max_size=60,
    ),
    st.sampled_from([None, 1, 2, 3]),
)
def test_any_lines_give_finite_samples_or_a_refusal(words, column):
    with suppress(RefusalError):
        assert np.isfinite(signal("".join(words), column, join=True).values).all()


def by_turns(form):
    return "".join(
        form.format(t=i / 50, gauge=gauge, n=n, x=x * sign + 100 * sign) + "\n"
        for i, x in enumerate(LOAD)
        for n, gauge, sign in ((1, "top", 1), (2, "bottom", -1))
    )


def stacked(form, title=""):
    return "".join(
        title.format(gauge=gauge)
        + rows([x * sign + 100 * sign for x in LOAD], form.replace("{gauge}", gauge))
        for gauge, sign in (("top", 1), ("bottom", -1))
    )


@pytest.mark.parametrize(
    ("content", "group"),
    [
        ("Time (s),Gauge,x\n" + by_turns("{t},{gauge},{x}"), "bottom"),
        ("Time (s),Side,x\n" + by_turns("{t},{gauge},{x}"), "bottom"),
        ("Zeit (s);Kanal;x\n" + by_turns("{t};{n};{x}"), "2"),
        ("Side,x\n" + by_turns("{gauge},{x}"), "bottom"),
        ("Time (s),x\n" + by_turns("{t},{x}"), "2"),
        ("Galga,Tiempo (s),x\n" + stacked("{gauge},{t},{x}"), "bottom"),
        ("Side,x\n" + stacked("{gauge},{x}"), "bottom"),
        ("Time (s),x\n" + stacked("{t},{x}"), "2"),
        (stacked("{x}", "Gauge: {gauge}\nStress (MPa)\n"), "Gauge: bottom"),
        (stacked("{x}", "# channel {gauge}\n"), "channel bottom"),
        (stacked("{x}", "{gauge} (MPa)\n"), "bottom"),
    ],
    ids=range(11),
)
def test_gauges_that_share_a_column_are_never_merged_unasked(content, group):
    assert f"; {group}." in refusal(content)
    assert signal(content, group=group).values == [-x - 100 for x in LOAD]
    assert len(signal(content, group="*").values) == 2 * len(LOAD)


def test_a_second_gauge_is_seen_however_late_it_comes(monkeypatch):
    monkeypatch.setattr(text, "_STRETCH", 1000)
    content = "Sensor,x\n" + rows(LOAD * 300, "A1,{x}") + rows(form="B2,{x}")
    assert signal(content, group="b2").values == LOAD


@pytest.mark.parametrize(
    "stamps",
    [
        ["23:59:58", "23:59:59", "0:00:00", "0:00:01"],
        ["11:59:58 AM", "11:59:59 AM", "12:00:00 PM", "12:00:01 PM"],
        ["1/2/2024 23:59:58", "1/2/2024 23:59:59", "1/3/2024 0:00:00", "1/3/2024 0:00:01"],
        ["31.01.24 23:59:58", "31.01.24 23:59:59", "01.02.24 00:00:00", "01.02.24 00:00:01"],
        [f"2024-02-29T10:00:0{second}.5Z" for second in range(4)],
    ],
)
def test_timestamps_give_the_rate(stamps):
    found = signal("Time;x\n" + "".join(f"{s};{x}\n" for s, x in zip(stamps, LOAD, strict=False)))
    assert (found.rate, found.warnings) == (1, "")

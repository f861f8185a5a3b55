"""What binary formats and workbooks hold beside their samples."""

import io

import numpy as np
import pytest
from openpyxl import Workbook

from materials.readers import cells
from materials.readers.signals import matlab, workbook
from tests.materials.readers.test_signal_layouts import LOAD, refusal
from tests.materials.recordings import mat, rpc3, signal, tdms

COLUMN = np.array([[300 + round(2 * x)] for x in LOAD], float)
VALUES = COLUMN.ravel().tolist()


@pytest.mark.parametrize("fill", [0, VALUES[-1]])
def test_what_pads_the_last_frame_is_not_load(fill):
    padded = np.pad(COLUMN, ((0, 4), (0, 0)), constant_values=fill)
    content = rpc3(padded, group=8, PTS_PER_FRAME=8, FRAMES=2, DELTA_T="4.0E-03")
    found = signal(content)
    assert (found.values, found.rate) == (VALUES, 250)
    assert "left out: 4" in found.warnings
    assert len(signal(content, padding="keep").values) == 16


def test_one_channel_at_rest_is_not_padding():
    table = np.c_[np.pad(COLUMN, ((0, 4), (0, 0))), np.arange(16) % 3]
    assert len(signal(rpc3(table, group=8, PTS_PER_FRAME=8, FRAMES=2), 1).values) == 16


def test_half_frames_are_read():
    assert signal(rpc3(COLUMN, PTS_PER_FRAME=4, FRAMES=2, HALF_FRAMES=1)).values == VALUES
    padded = np.pad(COLUMN, ((2, 2), (0, 0)))
    assert signal(rpc3(padded, PTS_PER_FRAME=4, FRAMES=3, HALF_FRAMES=1)).values == VALUES
    assert "no room" in signal(rpc3(COLUMN, PTS_PER_FRAME=4, FRAMES=3, HALF_FRAMES=1)).warnings


def test_a_tdms_scale_is_applied_or_refused():
    linear = {"NI_Scale[0]_Scale_Type": "Linear", "NI_Scale[0]_Linear_Slope": 2.0}
    linear |= {"NI_Scale[0]_Linear_Y_Intercept": 0.0, "wf_increment": 0.001}
    found = signal(tdms(COLUMN, linear))
    assert (found.values, found.rate) == ([2 * x for x in VALUES], 1000)
    unknown = {"NI_Scale[0]_Scale_Type": "Logarithmic"}
    assert "(Logarithmic)" in refusal(tdms(COLUMN, unknown))
    assert signal(tdms(COLUMN, unknown | {"NI_Scaling_Status": "scaled"})).values == VALUES


def test_what_the_tdms_library_only_logs_is_told():
    assert "decoding" in signal(tdms(COLUMN).replace(b"kN", b"\xb5m")).warnings


@pytest.mark.parametrize(
    ("variables", "unit"),
    [
        ({"force": LOAD, "fs": 50}, ""),
        ({"rig": {"force": LOAD, "unit": "kN", "dt": 0.02}}, "kN"),
        ({"rig": {"time_s": np.arange(12) / 50, "force": LOAD, "force_unit": "kN"}}, "kN"),
        ({"data": np.c_[np.arange(12), LOAD], "SampleRate": 50}, ""),
    ],
)
def test_matlab_vectors_structures_and_matrices(variables, unit):
    found = signal(mat(**variables))
    assert (found.values, found.unit, found.rate) == (LOAD, unit, pytest.approx(50))


def test_a_matlab_file_that_cannot_be_read_says_why(monkeypatch):
    assert "-v7" in refusal(b"MATLAB 7.3 MAT-file".ljust(600))
    assert "1 a; 2 b" in refusal(mat(a=LOAD, b=LOAD))
    assert "spectrum" in signal(mat(a=LOAD, spectrum=np.fft.fft(LOAD))).warnings
    monkeypatch.setattr(matlab, "MOST_UNPACKED_BYTES", 10_000)
    assert "limit" in refusal(mat(a=np.zeros(10_000)))


def book(**sheets):
    made = Workbook()
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    made.save(file := io.BytesIO())
    return file.getvalue()


def test_no_sheet_of_data_is_passed_over_in_silence():
    run = [["Time (s)", "Force (kN)"], *([i / 50, x] for i, x in enumerate(LOAD))]
    found = signal(book(About=[["Some words"]] * 30 + [["Rig", 2]] * 30, Run=run))
    assert (found.values, found.warnings) == (LOAD, "")
    both = book(First=run, Second=run[:-1])
    assert "2 First/Force; 3 Second/Time" in refusal(both)
    second = signal(both, "Second/Force")
    assert (second.values, second.rate) == (LOAD[:-1], pytest.approx(50))
    assert "numbers too: First" in second.warnings


def test_percentages_and_formulas(monkeypatch):
    rows = {1: ["Strain"], 2: ["0.15 %"], 3: ["-1.125 %"], 4: ["2 %"]}
    monkeypatch.setattr(workbook, "read_sheets", lambda content: [cells.Sheet("Run", rows)])
    found = signal(b"PK\x03\x04")
    assert (found.values, found.unit) == ([0.15, -1.125, 2], "%")
    rows[3] = [cells.NO_STORED_VALUE]
    assert "Row 3 has a formula" in refusal(b"PK\x03\x04", join=True)

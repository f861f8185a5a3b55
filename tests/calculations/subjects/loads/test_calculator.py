import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.calculations.soundness import assert_sound
from tests.calculations.strategies import signals
from tests.helpers import KSI, errors, report, results

E1049 = [-2, 1, -3, 5, -1, 3, -4, 4, -2]


@given(signals, st.sampled_from(["half", "repeat"]), st.integers(0, 5))
def test_every_summary_accounts_for_every_cycle(signal, residue, gate):
    solved = report("rainflow", history=signal, residue=residue, gate=gate)
    found = solved.results
    assume(found["cycles"])
    assert_sound(solved)
    assert min(found["ranges"]) >= gate
    assert sum(row["count"] for row in found["by_range"]) == found["cycles"]
    assert np.sum(found["matrix"]["counts"]) == found["exceedance"]["cycles"][-1] == found["cycles"]


def test_units_scale_and_gate():
    found = results("rainflow", history=[f"{x} ksi" for x in E1049], gate="5 ksi")
    assert (found["max_range"], found["cycles"]) == pytest.approx((9 * KSI, 2))
    scaled = results("rainflow", history={"text": "Load (kN)\n0\n3\n1"}, scale=20)
    assert (scaled["max_range"], scaled["unit"]) == (60, "MPa")
    assert results("rainflow", history=["0 kN", "3 kN"], scale=20)["max_range"] == 60
    assert list(errors("rainflow", history=E1049, gate="5 mm")) == ["gate"]


def test_a_sampling_rate_gives_a_duration_and_a_life_in_hours():
    assert "duration" not in results("rainflow", history=E1049)
    assert results("rainflow", history=E1049, sampling_rate="0.003 kHz")["duration"] == 3
    # One cycle of ±200 MPa in each second, and a life of 10⁶/2⁵ cycles.
    history = {"text": "Time (s),Stress (MPa)\n0,200\n0.25,0\n0.5,-200\n0.75,0"}
    curve = {"limit": 100, "knee_cycles": 1e6, "slope": 5}
    solved = report("damage", history=history, curve=curve)
    assert_sound(solved)
    assert solved.results["miner"]["hours"] == pytest.approx(1e6 / 2**5 / 3600)
    slower = results("damage", history=history, curve=curve, sampling_rate=2)
    assert slower["miner"]["hours"] == pytest.approx(2e6 / 2**5 / 3600)


def test_a_doubt_about_the_reading_is_refused_and_then_warned_of():
    history = {"text": "Range (MPa)\n10\n30\n20\n40"}
    assert "“meaning”: “samples”" in str(errors("rainflow", history=history)["history"])
    curve = {"limit": 100, "knee_cycles": 1e6, "slope": 5}
    solved = report(
        "damage", history=history | {"meaning": "samples"}, curve=curve, sut=900, sy=700
    )
    assert solved.verdict.level != "safe"
    assert any(warning.about == "history" for warning in solved.warnings)

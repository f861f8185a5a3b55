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

import csv
from pathlib import Path

import numpy as np
import pytest

from tests.helpers import example, results

# By the thesis that materials.builtin credits for the AISI 4340 block tests.
PUBLISHED = list(
    csv.DictReader(
        (Path(__file__).parent / "aisi4340-published-predictions.csv").read_text().split()
    )
)


def test_the_sixteen_tests_meet_the_thesis():
    found = results("damage-tests", **example("damage-tests"))
    # Two of its totals have a miscopied block, and a third does not follow from its own blocks.
    henry = {int(row["test"]): float(row["henry_total_cycles"]) for row in PUBLISHED}
    henry |= {2: 162_559, 12: 102_451, 15: 78_740}
    assert found["henry"]["total_cycles"] == pytest.approx(list(henry.values()), rel=1e-3)
    sums = [float(row["miner_sum_at_failure"]) for row in PUBLISHED]
    assert found["miner"]["damage"] == pytest.approx(sums, rel=3e-3)
    assert found["tested_cycles"] == [float(row["tested_total_cycles"]) for row in PUBLISHED]
    endless = [n for n, life in enumerate(found["miner"]["total_cycles"], 1) if life is None]
    assert (endless, found["miner"]["no_failure"]) == ([4, 12, 13], 3)
    ratios = np.array(list(henry.values())) / found["tested_cycles"]
    assert found["henry"]["mean_ratio"] == pytest.approx(ratios.prod() ** (1 / 16), rel=1e-3)
    assert found["henry"]["within_2"] == ((ratios > 0.5) & (ratios < 2)).sum()

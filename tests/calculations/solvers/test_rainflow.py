from collections import Counter

import numpy as np
import pytest
import rainflow
from hypothesis import given

from calculations.solvers import spectrum
from calculations.solvers.rainflow import count_cycles
from tests.calculations.strategies import signals
from tests.helpers import errors


def rows(cycles):
    return np.column_stack(cycles).tolist()


def tally(cycles):
    counted = Counter()
    for span, mean, count in zip(cycles.ranges, cycles.means, cycles.counts, strict=True):
        counted[span, mean] += count
    return counted


@given(signals)
def test_each_cycle_is_that_of_the_rainflow_package(signal):
    assert rows(count_cycles(signal)) == [list(c) for c in rainflow.extract_cycles(signal)]


@pytest.mark.parametrize("size", [4096, 4097, 4098, 8193, 30_000])
def test_nothing_is_lost_between_stretches(size):
    signal = np.random.default_rng(size).normal(size=size).round(1).tolist()
    assert rows(count_cycles(signal)) == [list(c) for c in rainflow.extract_cycles(signal)]


@given(signals)
def test_a_repeating_block_has_the_cycles_that_one_more_repeat_adds(signal):
    once = count_cycles(signal, "repeat")
    assert tally(once) == tally(count_cycles(signal * 4)) - tally(count_cycles(signal * 3))
    assert set(once.counts) == {1}
    assert np.abs(np.diff(np.array(signal)[once.indices])).ravel().tolist() == once.ranges.tolist()


@given(signals)
def test_the_drawing_gives_each_cycle_its_own_share_of_the_slopes(signal):
    cycles = count_cycles(signal)
    drawn = spectrum.flows(np.array(signal, float), cycles)
    lengths = [sum(abs(y2 - y1) for _, y1, _, y2 in pieces) for pieces in drawn]
    assert lengths == (2 * cycles.counts * cycles.ranges).tolist()


def test_narrow_integers_do_not_overflow():
    assert count_cycles(np.array([-30_000, 30_000], np.int16)).ranges.tolist() == [60_000]


@pytest.mark.parametrize("signal", [[], [1], [2, 2]])
@pytest.mark.parametrize("residue", ["half", "repeat"])
def test_too_little_has_no_cycles(signal, residue):
    assert rows(count_cycles(signal, residue)) == []


@pytest.mark.parametrize("signal", [[np.nan, 1, 2], [1, 2, np.inf], [1, np.nan, 0]])
def test_a_gap_is_never_counted_across(signal):
    with pytest.raises(ValueError, match="gap"):
        count_cycles(signal)
    assert "Sample" in errors("rainflow", history=signal)["history"]

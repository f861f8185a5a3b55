import pytest

from tests.helpers import errors, results


def test_a_staircase_counts_the_rarer_outcome():
    levels = [130, 120, 110, 100, 110, 120, 110, 120, 130, 120, 110]
    failed = [True, True, True, False, False, True, False, False, True, True, True]
    found = results(
        "staircase", tests=[{"stress": s, "failed": f} for s, f in zip(levels, failed, strict=True)]
    )
    # Run-outs at 100, 110, 110 and 120: F = 4, A = 4, B = 6, so v = 0.5.
    assert (found["mean"], found["deviation"]) == pytest.approx((115, 16.2 * 0.529))


def test_a_staircase_never_gives_a_negative_limit():
    levels = (100, 150, 200, 250, 300, 250, 200, 150, 100, 50)
    tests = [{"stress": s, "failed": 4 <= i <= 8} for i, s in enumerate(levels)]
    assert list(errors("staircase", tests=tests, survival=0.999)) == ["survival"]

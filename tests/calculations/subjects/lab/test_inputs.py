import pytest

from tests.helpers import errors, example


@pytest.mark.parametrize(
    ("name", "changes", "path"),
    [
        (
            "sn-fit",
            {"specimens": [{"stress": 100, "cycles": 10}, {"stress": 200, "cycles": 20}]},
            "specimens",
        ),
        (
            "sn-fit",
            {"specimens": [{"stress": 100, "cycles": 10}, {"stress": 200}]},
            "specimens.1.cycles",
        ),
        ("sn-fit", {"specimens": [{"stress": "1 mm", "cycles": 10}]}, "specimens.0.stress"),
        ("sn-fit", {"specimens": {"file": "/etc/hostname"}}, "specimens"),
        (
            "staircase",
            {"tests": [{"stress": s, "failed": s > 105} for s in (100, 110, 124)]},
            "tests",
        ),
        ("staircase", {"tests": [{"stress": s, "failed": True} for s in (110, 100)]}, "tests"),
        ("tensile-test", {"gauge_length": None}, "gauge_length"),
        ("tensile-test", {"final_diameter": 11}, "final_diameter"),
        ("toughness-test", {"crack": 32}, "crack"),
        ("paris-from-sn", {"initial_crack": 3.6}, "levels"),
        ("growth-rate-fit", {"geometry": {"kind": "centre-crack", "width": 30}}, "readings"),
        ("growth-rate-fit", {"fit_from": 90}, "fit_from"),
    ],
)
def test_bad_input_is_refused_on_its_own_field(name, changes, path):
    assert list(errors(name, **example(name, **changes))) == [path]

import math

import pytest

from exercises.marking.answers import read_answer
from notation.dimensions import CYCLES, NUMBER, STRESS
from notation.messages import RefusalError


@pytest.mark.parametrize(
    ("text", "dimension", "system", "value"),
    [
        ("175,9", STRESS, "si", 175.9),
        ("25.5 ksi", STRESS, "si", 175.816),
        ("25,5", STRESS, "us", 175.816),
        ("0.1759 GPa", STRESS, "us", 175.9),
        ("1,743", NUMBER, "si", 1.743),
        ("112.000", CYCLES, "si", 112_000),
        ("1.12e5", CYCLES, "si", 112_000),
        ("Infinita", CYCLES, "si", math.inf),
    ],
)
def test_an_answer_is_read_in_any_unit(text, dimension, system, value):
    assert read_answer(text, dimension, system).value == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize("text", ["1,250", "12 mm", "about 3", "1e999", "nan"])
def test_a_doubtful_stress_is_refused(text):
    with pytest.raises(RefusalError):
        read_answer(text, STRESS, "si")

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from notation import dimensions as d
from notation.messages import RefusalError
from notation.units import read_quantity, to_shown

LBF = 4.4482216152605  # N, by definition


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("68 ksi", d.STRESS, 68_000 * LBF / 25.4**2),
        ("68 kpsi", d.STRESS, 68_000 * LBF / 25.4**2),
        ("600 Mpa", d.STRESS, 600),
        ("600 N/mm2", d.STRESS, 600),
        ("22 kg/mm²", d.STRESS, 22 * 9.80665),
        ("30 Mpsi", d.MODULUS, 30e6 * LBF / 25.4**2),
        ("2,54 cm", d.LENGTH, 25.4),
        ("4.375 in", d.LENGTH, 111.125),
        ('1 1/2"', d.LENGTH, 38.1),
        ("3/8 in", d.LENGTH, 9.525),
        ("4 mil", d.LENGTH, 0.1016),
        ("100 µm", d.LENGTH, 0.1),
        ("−1.5e3 N", d.FORCE, -1500),
        ("12 500 N", d.FORCE, 12_500),
        ("1,234,567.5 N", d.FORCE, 1_234_567.5),
        ("1.234.567,5 N", d.FORCE, 1_234_567.5),
        ("0,125 kN", d.FORCE, 125),
        ("10 kg", d.FORCE, 98.0665),
        ("10 lb", d.FORCE, 10 * LBF),
        ("10 lb", d.MASS, 4.5359237),
        ("600 Nm", d.MOMENT, 600),
        ("600 N-m", d.MOMENT, 600),
        ("0.6 kN.m", d.MOMENT, 600),
        ("5 lb-ft", d.MOMENT, 5 * LBF * 0.3048),
        ("5 in lbf", d.MOMENT, 5 * LBF * 0.0254),
        ("170 kgf/mm^1.5", d.INTENSITY, 170 * 9.80665 / math.sqrt(1000)),
        ("60 MPa sqrt(m)", d.INTENSITY, 60),
        ("60 MPa√m", d.INTENSITY, 60),
        ("1 ksi*in^0.5", d.INTENSITY, 1.0988435),
        ("1e-6 mm/cycle", d.GROWTH_RATE, 1e-9),
        ("200 degF", d.TEMPERATURE, 168 / 1.8),
        ("80 ºC", d.TEMPERATURE, 80),
        ("300 K", d.TEMPERATURE, 26.85),
        ("1800 rpm", d.SPEED, 30),
        ("100 rad/s", d.SPEED, 100 / math.tau),
        ("10 hp", d.POWER, 7456.9987),
        ("10 CV", d.POWER, 7354.9875),
        ("0.5 rad", d.ANGLE, math.degrees(0.5)),
        ("490 HB", d.HARDNESS, 490),
        ("99,9 %", d.FRACTION, 0.999),
        ("5x10^5 cycles", d.CYCLES, 5e5),
        ("10^6", d.CYCLES, 1e6),
    ],
)
def test_quantities_are_read_as_people_write_them(text, dimension, expected):
    assert read_quantity(text, dimension) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    "value",
    [
        *("30 mm", "600 mPa", "nan", "inf MPa", "1e999", "", "MPa", "1..2", "1,2,3", "3/0"),
        *("2+2 MPa", "1 MPa**9**9**9", "1 MPa*rad", "1 __import__", "5 MPa 6", "9" * 100),
        *(math.nan, math.inf, 10**400, True, None, [1], {"value": 1}),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_not_a_stress_is_refused(value):
    with pytest.raises(RefusalError):
        read_quantity(value, d.STRESS)


def test_another_hardness_scale_is_not_taken_for_brinell():
    with pytest.raises(RefusalError):
        read_quantity("45 HRC", d.HARDNESS)


@given(st.sampled_from(list(d.BY_KEY.values())), st.sampled_from(["si", "us"]), st.floats(1, 1e6))
def test_what_a_page_shows_can_be_typed_back(dimension, system, value):
    text = f"{to_shown(value, dimension, system):.15e} {dimension.unit(system)}"
    assert read_quantity(text, dimension) == pytest.approx(value)


@given(st.text(max_size=12) | st.text("0123456789.,eE-+*/^ mMPaNink√()²", max_size=16))
def test_any_text_gives_a_finite_number_or_a_refusal(text):
    for attempt in (text, f"5 {text}"):
        try:
            value = read_quantity(attempt, d.STRESS)
        except RefusalError:
            continue
        assert math.isfinite(value)

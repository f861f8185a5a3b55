import json
import math
from contextlib import suppress

import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine.steps import Role
from exercises.marking.answers import Answer, read_answer
from notation.dimensions import CYCLES, FRACTION, INTENSITY, LENGTH, NUMBER, SAFETY, STRESS
from notation.messages import RefusalError
from notation.text import plain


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


KSI = 6.894757  # MPa
INFINITE = math.inf

WRITTEN = {
    STRESS: {
        174: "≈174|~174|~ 174 MPa|Se = 174 MPa|S'e=174|S_e ≈ 174.|aprox. 174|approx 174|"
        "Se = aprox. 174|174 MPa aprox.|Se: 174|=174|174 (MPa)|174 [MPa]|Se = 0.74*235 = 174|"
        "Se = ka kb Se' = 174 MPa|174 MPa (25.2 ksi)|25.2 ksi = 174 MPa|1.74 x 10^8 Pa|174 N/mm2",
        196: "σa≈ 196|σ′a = 196 MPa.|σa,eq = 196",
        -120: "−120|σm = −120 MPa|– 120|≈ -120",
        25.5 * KSI: "25.5 (ksi)|Se = 25,5 [ksi]",
    },
    SAFETY: {
        1.5: "n = 1.5|n=1,5|1.5.|FS: 1.5|1.5 > 1|1.5 (safe)|n (Goodman) = 1.5|3/2|1,5 → seguro|"
        "factor de seguridad = 1,5|1.5, no falla|1.5 (Goodman)|1.5 (>1)|1.5 (n > 1)",
        0.893: "n = 175/196 = 0.893|0.893 (fails)|0,893 < 1, falla por fatiga|n = Se/σa = 0.893|"
        "175/196 ≈ 0.893|0.893 => fails|0.893 - not safe|.893",
        1.805: "n = 1,805|1,805 (ok)",
    },
    CYCLES: {
        3.2e5: "3.2×10^5|3,2·10^5|3.2 x 10 5|3.2X10^5|3.2*10**5|3.2×10⁵ cycles|3.2(10^5)|"
        "3.2(10)^5|3.2(10⁵)|3.2 x 10^(5)|3.2 E+05|N = 320.000 ciclos.|N ≈ 320,000|320 000|320k|"
        "320 mil ciclos|0,32 millones|3.2e5 (finite life)|3.2 (x10^5)|3.2 10^5",
        1e6: "10^6|10⁶ ciclos|N = 1e6|1 millón",
        2e6: "2 millones|2 millones de ciclos|2 million cycles|2M|2'000.000|2 (millones)",
        INFINITE: ">10^6|N > 1e6|≥10⁶ ciclos|>= 1,000,000|> 1.000.000|vida infinita|N = ∞|N → ∞|"
        "Infinite life.|la vida es infinita|más de 10^6 ciclos|more than 1 million|10^6+|>5e8|"
        "infinite (>10^6)|N > 10^6 (vida infinita)|>10^6, infinite life|infinita (no falla)|"
        "infinite (n>1)|infinita, FS > 1",
    },
    NUMBER: {
        1 / 4.8: "1/4.8|1/4,8|D = 1 / 4.8",
        0.208: "20.8 %|20,8%|D = 0.208 = 20.8 %|20.8 por ciento|2.08×10⁻¹|2.08x10-1|1/4.8 = 0.208",
        0.21: "21%",
        5.29: "5.29 days|5,29 días|B = 5.29 repeats|≈5.29 veces",
        1.56: "Kf = 1 + 0.8(1.7 - 1) = 1.56|Kf = 1+q(Kt-1) = 1.56",
        2e6: "2 million repeats",
        INFINITE: "infinite|>10^6",
    },
    LENGTH: {38.1: "1 1/2 in|1½ in|d = 1.5 in.|d ≈ 38,1 mm", 9.525: "3/8 in|⅜ in"},
    INTENSITY: {31: "K = 31 MPa·√m|31 MPa m^1/2|31 MPa m^0.5|31 MPa sqrt(m)|31 (MPa√m)"},
    FRACTION: {0.99: "99|R = 99 %"},
}
REFUSED = {
    STRESS: "21%|170-180|170 ~ 180|174 or 196|174 o 196|174; 196|174, 196|174 ± 5|174 MPa 1|"
    "174 MPa 196 MPa|Se = 174 = 196|Se = 174 MPa, σa = 196|Se = 174 σa = 196|174 (196)|>174|"
    "Se (ksi) = 25.5|Se in ksi = 25.5|Se/ksi = 25.5|120 (compression)|174 days|2k|Se =|Se|"
    "Se = 1,250|±174|Se != 174|Se ≠ 174|174 + 5|-inf|>10^6",
    SAFETY: ">2|n > 1|n ≥ 1.5|<1|1 < n|1 < 1.5|1.5 < 2|1/n = 1.12|150 %|fails|1/0|1/2/3|1:4.8|"
    "1.5 days|>10^6|1.46 ≈ 1.5|2+",
    CYCLES: "<10^3|>10^3|>3.2e6|<10^6|N < ∞|≤10^7|10^3 < N < 10^6|log N = 5.2|2N = 6e5|10e6|"
    "3.2x105|3.2^5|10^5.5|10 6|not infinite|no es infinita|finite|2e5 (infinite)|1/∞|20 mil|"
    "N (millones) = 2|N (x1000) = 320|5 days|50 %|3.2e5 reversals|2e5 > 1e6|3.10^5|"
    "not more than 10^6|no más de 10^6|less than ≈10^6",
    NUMBER: "Kt=1.7, Kf=1.6|Kt = 1.7 Kf = 1.6|5.29 hours|5000 cycles|1,805 days|1/4,800|>5|"
    "D (%) = 20.8|1/2x10^3|1/2 3|Kt = 3/2 Kf = 1.4",
    LENGTH: "d³ = 27000|d^3 = 27000|2a = 10|d (in) = 1.5|d > 30",
    FRACTION: "1/5",
}


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    ("dimension", "value", "text"),
    [
        (dimension, value, text)
        for dimension, by_value in WRITTEN.items()
        for value, texts in by_value.items()
        for text in texts.split("|")
    ],
    ids=lambda each: getattr(each, "key", None),
)
def test_an_answer_is_read_as_people_write_it(dimension, value, text, language):
    with translation.override(language):
        answer = read_answer(text, dimension, "si")
    assert answer.value == pytest.approx(value, rel=1e-6)
    assert answer.text == text


@pytest.mark.parametrize(
    ("dimension", "text"),
    [(dimension, text) for dimension, texts in REFUSED.items() for text in texts.split("|")],
    ids=lambda each: getattr(each, "key", None),
)
def test_what_could_be_misread_is_refused(dimension, text):
    with pytest.raises(RefusalError):
        read_answer(text, dimension, "si")


@pytest.mark.parametrize(
    ("text", "dimension", "reason"),
    [
        (">2", SAFETY, "not a bound"),
        (">10^3", CYCLES, "write “infinite”"),
        ("174 or 196", STRESS, "just one number"),
        ("Se (ksi) = 25.5", STRESS, "unit after the number"),
        ("21 %", STRESS, "not a unit for a stress"),
        ("10e6", CYCLES, "10^6 or 10^7"),
    ],
)
def test_a_refusal_says_what_to_do(text, dimension, reason):
    with pytest.raises(RefusalError) as refused:
        read_answer(text, dimension, "si")
    assert reason in plain(refused.value.message)


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [("174", STRESS, 174), ("2 ksi", STRESS, 2 * KSI), ("0.99", FRACTION, 0.99)],
)
def test_a_bare_number_can_be_read_in_the_inside_unit(text, dimension, value):
    answer = read_answer(text, dimension, "us", bare_unit=dimension.inside)
    assert answer.value == pytest.approx(value)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    number=st.floats(1e-6, 1e9),
    style=st.sampled_from(["{:.3g}", "{:.3e}", "{:.5f}"]),
    mark=st.sampled_from(".,"),
    around=st.sampled_from(["{}", "≈{}", "x = {}.", "aprox. {}", "y ~ {} (ok)"]),
    dimension=st.sampled_from([STRESS, CYCLES, NUMBER, SAFETY]),
)
def test_what_stands_around_a_number_never_changes_it(number, style, mark, around, dimension):
    written = style.format(number)
    typed = around.format(written.replace(".", mark))
    assert read_answer(typed, dimension, "si").value == float(written)


@settings(derandomize=True, max_examples=500, deadline=None)
@given(
    pieces=st.lists(
        st.sampled_from([*"0159.,-+/=><~()^ex%∞²⁵٣ ", "10", "N", "MPa", "days", "fails"]),
        max_size=12,
    ),
    dimension=st.sampled_from([STRESS, CYCLES, NUMBER, SAFETY, FRACTION]),
)
def test_any_text_is_refused_or_can_be_stored(pieces, dimension):
    with suppress(RefusalError):
        answer = read_answer("".join(pieces), dimension, "si")
        assert Answer.load(json.loads(json.dumps(answer.stored(), allow_nan=False))) == answer


@pytest.mark.parametrize(
    ("text", "dimension", "role", "value"),
    [
        ("d >= 38.6", LENGTH, Role.REQUIRED_SIZE, 38.6),
        ("d ≥ 1.5 in", LENGTH, Role.REQUIRED_SIZE, 38.1),
        ("±169", STRESS, Role.AMPLITUDE, 169),
        ("σ = +/- 169 MPa", STRESS, Role.AMPLITUDE, 169),
        ("0.169 per day", NUMBER, Role.DAMAGE, 0.169),
        ("D = 16,9 %/día", NUMBER, Role.DAMAGE, 0.169),
    ],
)
def test_some_ways_of_writing_suit_one_kind_of_step_alone(text, dimension, role, value):
    assert read_answer(text, dimension, "si", role=role).value == pytest.approx(value)
    with pytest.raises(RefusalError):
        read_answer(text, dimension, "si", role=Role.STRENGTH)


@pytest.mark.parametrize(
    ("text", "role"),
    [
        ("40 > 38.6", Role.REQUIRED_SIZE),
        ("d < 38.6", Role.REQUIRED_SIZE),
        ("100 ± 5", Role.AMPLITUDE),
    ],
)
def test_a_role_excuses_no_second_number(text, role):
    with pytest.raises(RefusalError):
        read_answer(text, LENGTH, "si", role=role)

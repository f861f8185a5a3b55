"""Tables as a request gives them: what is inferred is warned of, and what is open is refused."""

import numpy as np
import pytest

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from tests.materials.lab_files.test_curves import STRAINS, STRESSES, lines

# On S = 3000·N^−0.2 at R = −1. With γ = 0.5, σa·√(2/(1 − R)) is that stress at any ratio.
LIVES = (1e5, 3.2e6)


def lives_at(ratio, measure=lambda amplitude, ratio: amplitude):
    amplitudes = (3000 * life**-0.2 * ((1 - ratio) / 2) ** 0.5 for life in LIVES)
    return [(measure(s, ratio), life) for s, life in zip(amplitudes, LIVES, strict=True)]


MIXED = "R,Sa (MPa),N\n" + "\n".join(
    f"{ratio},{stress:.6f},{life}" for ratio in (0.5, -1, 0) for stress, life in lives_at(ratio)
)
MAXIMA = "Smax (MPa),N\n" + "\n".join(f"{s:.6f},{n}" for s, n in lives_at(0, lambda a, r: 2 * a))


def answer(text, calculator="sn-fit", name="specimens", options=None, **inputs):
    return (
        CALCULATORS[calculator].solve({name: {"text": text, **(options or {})}, **inputs}).answer()
    )


def errors(*arguments, **inputs):
    with pytest.raises(InputError) as refused:
        answer(*arguments, **inputs)
    return refused.value.texts()


def coefficient(answered):
    return answered["results"]["basquin"]["coefficient"]


def test_mixed_ratios_are_refused_by_name_unless_one_is_chosen():
    assert "(1) R = −1, in 2 rows; (2) R = 0, in 2 rows; (3) R = 0.5" in errors(MIXED)["specimens"]
    assert coefficient(answer(MIXED, ratio=0.5)) == pytest.approx(1500)
    assert coefficient(answer(MIXED, options={"group": 1})) == pytest.approx(3000)
    assert "never merged" in errors(MIXED, ratio=0.2)["specimens"]


def test_typed_rows_are_not_merged_either():
    rows = [{"stress": s, "cycles": n, "kt": kt} for kt in (1, 2) for s, n in lives_at(-1)]
    with pytest.raises(InputError) as refused:
        CALCULATORS["sn-fit"].solve({"specimens": rows})
    assert "Kt = 2" in refused.value.texts()["specimens"]
    assert CALCULATORS["sn-fit"].solve({"specimens": rows, "kt": 2}).results["failures"] == 2


def test_each_ratio_of_one_table_is_fitted():
    results = answer(MIXED, each_ratio=True)["results"]
    assert results["basquin"]["coefficient"] == pytest.approx(3000)
    assert [other["ratio"] for other in results["others"]] == [0, 0.5]
    assert results["walker"]["gamma"] == pytest.approx(0.5)


def test_a_maximum_takes_the_stated_ratio_and_never_the_default():
    assert "“Smax (MPa)” is a maximum" in errors(MAXIMA)["specimens"]
    answered = answer(MAXIMA, ratio=0)
    assert coefficient(answered) == pytest.approx(3000 / 2**0.5)
    assert "is a maximum" in str(answered["warnings"])


def test_a_request_can_say_what_a_column_is_or_answer_a_question():
    text = "Foo,Bar\n" + "\n".join(f"{2 * s:.6f},{n}" for s, n in lives_at(-1))
    columns = {"columns": {"1": "stress_range", "2": "cycles"}}
    assert coefficient(answer(text, options=columns)) == pytest.approx(3000)
    doubtful = text.replace("Foo,Bar", "Hot-spot stress range,N")
    assert "put “column-1” under “answers”, as one of: yes" in errors(doubtful)["specimens"]
    answers = {"answers": {"column-1": "yes"}}
    assert coefficient(answer(doubtful, options=answers)) == pytest.approx(3000)


@pytest.mark.parametrize(
    "options",
    [
        {"group": 0},
        {"group": 9},
        {"columns": {"x": "stress"}},
        {"answers": 1},
        {"sheet": "B"},
        {"a": 1},
    ],
)
def test_a_bad_option_is_named(options):
    assert list(errors(MIXED, options=options)) == [f"specimens.{next(iter(options))}"]


def test_a_second_curve_is_refused_unless_one_is_named():
    text = "\n".join(["Strain (mm/mm),Stress (MPa)", *lines("strain stress") * 2])
    assert "(2) from row 13" in errors(text, "tensile-test", "curve")["curve"]
    named = answer(text, "tensile-test", "curve", specimen="2")["results"]
    assert (named["sut"], named["modulus"]) == pytest.approx((600, 200_000))


def test_pasted_growth_rates_need_no_specimen():
    rows = (f"{k},{1e-8 * k**3:.6e}" for k in (10, 14, 20, 30))
    text = "\n".join(["ΔK (MPa√m),da/dN (mm/cycle)", *rows])
    results = answer(text, "growth-rate-fit", "readings")["results"]
    assert (results["c"], results["m"]) == pytest.approx((1e-11, 3))


def test_a_strain_that_is_only_the_extension_over_a_length():
    rows = (f"{50 * e},{20 * s},{100 * e:.1f}" for e, s in zip(STRAINS, STRESSES, strict=True))
    text = "\n".join(["Extension (mm),Load (N),Strain (%)", *rows])
    results = answer(text, "tensile-test", "curve", area=20, gauge_length=50)["results"]
    assert results["modulus"] == pytest.approx(200_000)  # which the rounded strains would miss
    other = answer(text, "tensile-test", "curve", area=20, gauge_length=25)
    assert "the displacement over 50 mm" in str(other["warnings"])


def test_a_neck_with_few_readings_is_not_taken_for_the_tail():
    strains = [
        *np.linspace(0, 0.002, 60),
        *np.linspace(0.003, 0.2, 115),
        0.206,
        0.212,
        0.216,
        0.22,
        0.222,
    ]
    stresses = np.interp(
        strains,
        [0, 0.002, 0.14, 0.2, 0.206, 0.212, 0.216, 0.22, 0.222],
        [0, 400, 600, 480, 420, 350, 290, 220, 170],
    )
    rows = (f"{e:.8f},{s:.5f}" for e, s in zip(strains, stresses, strict=True))
    text = "\n".join(["Strain (mm/mm),Stress (MPa)", *rows])
    elongation = answer(text, "tensile-test", "curve")["results"]["elongation"]
    assert elongation == pytest.approx(100 * (0.222 - 170 / 200_000))

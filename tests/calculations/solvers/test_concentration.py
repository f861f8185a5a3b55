"""Expected values are independent evaluations of the published fits, and elastic limits."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.solvers import concentration as fits
from calculations.solvers.concentration_tables import POLYNOMIALS
from calculations.solvers.ranges import OutOfRangeError


@pytest.mark.parametrize(
    ("shape", "load", "at_1_5", "at_1_2"),
    [
        ("shoulder", "axial", 1.860, 1.690),
        ("shoulder", "bending", 1.743, 1.666),
        ("shoulder", "torsion", 1.413, 1.357),
        ("groove", "axial", 2.314, 2.186),
        ("groove", "bending", 1.914, 2.059),
        ("groove", "torsion", 1.520, 1.533),
        ("flat-fillet", "axial", 2.227, 1.880),
        ("flat-fillet", "bending", 1.862, 1.689),
        ("flat-notches", "axial", 2.657, 2.378),
        ("flat-notches", "bending", 2.214, 2.194),
    ],
)
def test_both_pieces_of_each_polynomial(shape, load, at_1_5, at_1_2):
    assert fits.pilkey_fit(shape, load, 15, 10, 1).kt == pytest.approx(at_1_5, abs=6e-4)
    assert fits.pilkey_fit(shape, load, 12, 10, 1).kt == pytest.approx(at_1_2, abs=6e-4)


@pytest.mark.parametrize(("load", "theory"), [("axial", 3.065), ("bending", 3.065), ("torsion", 2)])
def test_a_small_semicircular_groove_meets_elastic_theory(load, theory):
    assert fits.pilkey_fit("groove", load, 1e5 + 2, 1e5, 1).kt == pytest.approx(theory, rel=0.022)


def test_the_misprinted_flat_fillet_term_is_corrected_so_the_pieces_meet():
    below, above = (fits.pilkey_fit("flat-fillet", "bending", 20, 10, r).kt for r in (2.51, 2.49))
    assert below == pytest.approx(above, rel=0.008)


def test_a_sharp_shoulder_in_torsion_falls_back_on_norton():
    fit = fits.best_fit("shoulder", "torsion", 60, 30, 0.6)
    assert fit.kt == pytest.approx(0.86331 * 0.02**-0.23865)


def test_norton_interpolates_its_constants():
    fit = fits.norton_fit("shoulder", "bending", 135, 100, 10)
    assert (fit.a, fit.b) == pytest.approx(((0.93836 + 0.97098) / 2, -(0.25759 + 0.21796) / 2))


def test_nortons_infinite_row_is_approached():
    assert fits.norton_fit("groove", "axial", 1e9, 10, 1).a == pytest.approx(0.99372)


def test_no_fit_answers_beyond_its_range():
    with pytest.raises(OutOfRangeError):
        fits.best_fit("shoulder", "bending", 60, 40, 0.05)


@given(st.sampled_from(list(POLYNOMIALS)), st.floats(1.001, 10), st.floats(1e-4, 5e-3))
def test_an_extrapolated_factor_rises_as_the_notch_sharpens(key, size_ratio, radius):
    blunter, sharper = (fits.extrapolated_kt(*key, size_ratio, 1, r) for r in (radius, radius / 2))
    assert sharper >= blunter >= 1


def test_a_small_hole_meets_kirsch():
    assert [fits.shaft_hole_fit(load, 0).kt for load in ("axial", "bending", "torsion")] == [
        3,
        3,
        4,
    ]
    assert fits.plate_hole_tension_fit(0).kt == 3

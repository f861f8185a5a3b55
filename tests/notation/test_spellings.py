"""Sizes are those of NIST Special Publication 811, appendix B, to its seven figures."""

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from notation import dimensions as d
from notation.messages import RefusalError
from notation.text import plain
from notation.units import conversion, read_quantity
from notation.units.listed import kind_of
from notation.units.notes import MOST_NOTES, unit_notes

# Spellings between commas, and what one of that unit is in the inside unit.
SIZES = {
    d.LENGTH: {
        "mm, MM, Mm, mm., milímetros, milimetros": 1,
        "cm, CM, centimeters": 10,
        "m, M, mts, metros, meter, metre": 1000,
        "µm, μm, um, micron, microns, micras": 1e-3,
        "nm": 1e-6,
        'in, IN, in., ", ″, inch, inches, pulg, Pulg., plg, pulgadas': 25.4,
        "mil, mils, thou": 0.0254,
        "µin, uin": 2.54e-5,
        "ft, feet, foot, pies": 304.8,
        "yd": 914.4,
    },
    d.FORCE: {
        "N, n, newton, Newtons": 1,
        "daN": 10,
        "kN, KN, kn": 1e3,
        "MN": 1e6,
        "kg, Kg, KG, kgf, Kgf, kp, kilos, kgs": 9.80665,
        "gf": 9.80665e-3,
        "t, tf, toneladas, metric ton": 9806.65,
        "lb, LB, lbs, lbf, libras, pounds": 4.448222,
        "oz, ozf": 0.2780139,
        "kip, kips, klbf": 4448.222,
        "short ton": 8896.443,
    },
    d.MASS: {
        "kg, Kg, kgr, kilos": 1,
        "g, gr, grs, Gr, gramos": 1e-3,
        "mg": 1e-6,
        "t, tonne, tonelada, Mg, mt": 1000,
        "lb, lbs, lbm, libras": 0.4535924,
        "oz": 0.02834952,
        "slug": 14.5939,
        "short ton, short_ton": 907.1847,
        "long ton": 1016.047,
    },
    d.STRESS: {
        "MPa, mpa, Mpa, MPA, N/mm2, N/mm², n/mm^2, N/mm**2, N mm-2, N·mm⁻², MN/m2": 1,
        "GPa, Gpa, kN/mm2": 1e3,
        "kPa, KPa, kN/m2": 1e-3,
        "Pa, N/m²": 1e-6,
        "bar": 0.1,
        "psi, PSI, lb/in2, lbf/in², lb/pulg2, lb/sq in, libras por pulgada cuadrada": 6.894757e-3,
        "ksi, kpsi, KSI, kip/in2": 6.894757,
        "Mpsi, mpsi, Msi": 6894.757,
        "kg/cm2, Kg/cm², kgf/cm^2, kp/cm2": 0.0980665,
        "kg/mm2, kgf / mm²": 9.80665,
        "lb/ft2": 4.788026e-5,
    },
    d.MOMENT: {
        "Nm, NM, N m, N·m, N-m, N.m, N*m, m·N, kN mm, newton metros": 1,
        "Nmm, N·mm, mNm, mN·m": 1e-3,
        "kNm, KNm, kN·m": 1e3,
        "kgm, kgfm, kg·m, kgf.m, mkg": 9.80665,
        "kg cm, kgcm": 0.0980665,
        "lb-in, lbf·in, in lb, lb·pulg, inlb": 0.1129848,
        "lb-ft, ft·lbf, ft_lb, lb pie, ftlb": 1.355818,
        "oz-in": 7.061552e-3,
    },
    d.STIFFNESS: {"N/mm, kN/m": 1, "N/m": 1e-3, "lb/in, lbf/pulg": 0.1751268, "kg/cm": 0.980665},
    d.DENSITY: {
        "kg/m3, Kg/m^3": 1,
        "g/cm3, gr/cm3, gr/cc, g/mL, kg/dm3, kg/L, t/m³, Mg/m3": 1000,
        "lb/in3, lb/pulg³": 27679.9,
        "lb/ft3": 16.01846,
        "slug/ft3": 515.3788,
    },
    d.INTENSITY: {
        "MPa√m, MPa sqrt(m), MPa m^0.5, MPa·m^(1/2), MN/m^1.5, MN/m^3/2, MN m^-3/2": 1,
        "MPa√mm, N/mm^1.5": 1000**-0.5,
        "ksi√in, kpsi·√pulg": 6.894757 * 0.0254**0.5,
    },
    d.GROWTH_RATE: {"m/ciclo, m": 1, "mm/cycle, mm/ciclo": 1e-3, "nm/cycle": 1e-9},
    d.AREA: {"mm2, mm^2": 1, "cm²": 100, "in2, pulg², sq in": 645.16},
    d.SECTION_MODULUS: {"cm3": 1e3, "in³": 16387.06},
    d.SECOND_MOMENT: {"cm4": 1e4, "in⁴": 416231.4},
    d.ROOT_LENGTH: {"√in, in^0.5, sqrt(pulg)": 25.4**0.5},
    d.SURFACE_ENERGY: {"J/m2, N/m": 1, "mJ/m²": 1e-3},
    d.POWER: {"W, vatios": 1, "kW, KW, kw": 1e3, "hp, HP": 745.6999, "CV, cv, C.V., PS": 735.4988},
    d.ANGLE: {"°, º, degrees, grados": 1, "rad, radianes": 57.29578, "mrad": 0.05729578},
    d.SLOPE: {"grados": 1.745329e-2, "arcmin": 2.908882e-4, "arcsec": 4.848137e-6},
    d.SPEED: {
        "hz, rev/s, ciclos/seg, cps": 1,
        "rpm, RPM, r.p.m., rev/min, min^-1, 1/min": 1 / 60,
        "rad/s": 0.1591549,
    },
    d.CYCLES: {"ciclos": 1, "kc, miles, ×10³ cycles": 1e3, "millones, Mcycles, 1e6": 1e6},
    d.FRACTION: {"%, por ciento": 0.01},
    d.HARDNESS: {"hb, HBW, BHN": 1},
}


def refusal(text, dimension):
    with pytest.raises(RefusalError) as refused:
        read_quantity(text, dimension)
    return plain(refused.value.message)


@pytest.mark.parametrize("dimension", SIZES, ids=lambda dimension: dimension.key)
def test_a_listed_spelling_has_its_size_and_no_warning(dimension):
    expected = {u: size for units, size in SIZES[dimension].items() for u in units.split(", ")}
    with unit_notes() as notes:
        found = {unit: conversion(unit, dimension)[0] for unit in expected}
    assert found == pytest.approx(expected, rel=1e-6, abs=0)
    assert not notes


@pytest.mark.parametrize(
    "text",
    ["100 C", "100 ºc", "100 grados centígrados", "212 deg F", "212 Fahrenheit", "373.15 kelvin"],
)
def test_water_boils_at_one_temperature_on_every_scale(text):
    assert read_quantity(text, d.TEMPERATURE) == pytest.approx(100)


@pytest.mark.parametrize("dimension", d.BY_KEY.values(), ids=d.BY_KEY)
def test_what_pages_show_is_listed(dimension):
    kind = kind_of(dimension)
    shown = [dimension.si, dimension.us] if dimension.si else []
    if kind and kind.examples:
        shown += kind.examples.split(", ")
    if kind and kind.words:
        shown += kind.words.spellings
    assert [unit for unit in shown if not kind.find(unit)] == []


@pytest.mark.parametrize(
    ("text", "dimension", "readings"),
    [
        ("1 ton", d.MASS, ("metric", "short", "long")),
        ("1 Tons", d.FORCE, ("metric", "short", "long")),
        ("1 ton/in2", d.STRESS, ("metric", "short", "long")),
        ("1 ton/gal", d.DENSITY, ("metric", "short", "long")),
        ("30 grad", d.ANGLE, ("degrees", "gradians")),
        ("80 grados", d.TEMPERATURE, ("Celsius", "Fahrenheit")),
        ("600 mPa", d.STRESS, ("millipascals", "megapascals")),
        ("60 mPa√m", d.INTENSITY, ("millipascals", "megapascals")),
        ("5 nm", d.MOMENT, ("nanometres", "newton metres")),
        ("5 caballos", d.POWER, ("hp", "CV")),
        ("5 mil", d.CYCLES, ("thousand", "million")),
    ],
)
def test_an_ambiguous_spelling_is_refused_with_its_readings(text, dimension, readings):
    assert all(reading in refusal(text, dimension) for reading in readings)


@pytest.mark.parametrize(
    ("unit", "dimension", "name", "size"),
    [
        ("atm", d.STRESS, "standard atmosphere", 0.101325),
        ("grain", d.MASS, "grain", 6.479891e-5),
        ("gr/gal", d.DENSITY, "gram/gallon", 1 / 3.785412),
        ("gon", d.ANGLE, "grade", 0.9),
        ("µ", d.LENGTH, "micron", 1e-3),
        ("mN", d.FORCE, "millinewton", 1e-3),
        ("mW", d.POWER, "milliwatt", 1e-3),
        ("J", d.MOMENT, "joule", 1),
        ("s^-1", d.SPEED, "1/second", 1),
    ],
)
def test_an_unlisted_unit_is_read_with_a_note_each_time(unit, dimension, name, size):
    for _again in range(2):
        with unit_notes() as notes:
            assert read_quantity(f"1 {unit}", dimension) == pytest.approx(size, rel=1e-6)
        assert f"read as “{name}”" in plain(notes[unit])


@pytest.mark.parametrize(
    ("unit", "dimension", "nearest"),
    [
        ("Mpaa", d.STRESS, "MPa"),
        ("kgf/ccm2", d.STRESS, "kgf/cm²"),
        ("pulgdas", d.LENGTH, "pulgadas"),
        ("mn", d.FORCE, "MN"),
        ("rmp", d.SPEED, "rpm"),
        ("farenheit", d.TEMPERATURE, "Fahrenheit"),
    ],
)
def test_an_unknown_unit_is_refused_with_the_nearest(unit, dimension, nearest):
    assert f"nearest one is “{nearest}”" in refusal(f"1 {unit}", dimension)


@pytest.mark.parametrize(
    ("text", "dimension"), [("45 HRC", d.HARDNESS), ("5 Nm", d.LENGTH), ("5 kgf", d.MASS)]
)
def test_a_unit_of_another_quantity_is_not_taken_for_a_misspelling(text, dimension):
    assert "Use one such as" in refusal(text, dimension)


def test_decibels_are_not_read_as_a_multiple_of_the_watt():
    assert refusal("30 dBW", d.POWER)


def test_notes_are_limited():
    with unit_notes() as notes:
        for prefix in "afpnumcdhkMGT":
            for unit in ("furlong", "fathom"):
                conversion(prefix + unit, d.LENGTH)
    assert len(notes) == MOST_NOTES


@seed(1)
@given(st.sampled_from(list(SIZES)), st.data())
def test_other_capitals_never_change_a_size_in_silence(dimension, data):
    units, size = data.draw(st.sampled_from(list(SIZES[dimension].items())))
    unit = data.draw(st.sampled_from(units.split(", ")))
    slip = "".join(data.draw(st.sampled_from([letter, letter.swapcase()])) for letter in unit)
    try:
        with unit_notes() as notes:
            scale = conversion(slip, dimension)[0]
    except RefusalError:
        return
    is_milli_or_mega = slip.startswith(("mg", "Mg", "MN"))
    assert notes or is_milli_or_mega or scale == pytest.approx(size, rel=1e-6, abs=0)


@seed(2)
@given(
    st.sampled_from(list(d.BY_KEY.values())),
    st.lists(
        st.sampled_from([*"/*^-.√ 129", "kg", "ton", "mm", "N", "s", "degC", "dB", "ly", "Ym"]),
        max_size=9,
    ).map("".join),
)
def test_any_unit_has_a_positive_size_or_is_refused(dimension, unit):
    try:
        scale = conversion(unit, dimension)[0]
    except RefusalError:
        return
    assert 0 < scale < 1e100


@pytest.mark.parametrize(
    ("spellings", "same_as", "dimension"),
    [
        (["MPa·m½", "MPa m1/2", "MPa(m)^1/2", "MPa m^0,5", "MN/m3/2"], "MPa√m", d.INTENSITY),
        (["lb/in.^2", "p.s.i."], "psi", d.STRESS),
        (["kg-f/cm2"], "kgf/cm²", d.STRESS),
        (["in.-lb"], "lbf·in", d.MOMENT),
        (["in./cycle"], "in/cycle", d.GROWTH_RATE),
        (["libras fuerza", "pound-force"], "lbf", d.FORCE),
        (["H.P."], "hp", d.POWER),
        (["million cycles", "millones de ciclos"], "megacycles", d.CYCLES),
    ],
)
def test_the_spellings_of_older_books_are_read(spellings, same_as, dimension):
    expected = read_quantity(f"3 {same_as}", dimension)
    for spelling in spellings:
        assert read_quantity(f"3 {spelling}", dimension) == pytest.approx(expected), spelling

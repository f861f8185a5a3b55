"""The spellings that engineers type for each unit, in English and Spanish.

Sizes are in newtons, millimetres and kilograms, unless a list says otherwise. They follow from the
definitions of the inch, the pound and standard gravity.
"""

import math

from notation.messages import _
from notation.units.words import Size, Words

_INCH, _FOOT, _POUND, _GRAVITY = 25.4, 304.8, 0.45359237, 9.80665
_POUND_FORCE = _POUND * _GRAVITY
_PSI = _POUND_FORCE / _INCH**2

_WHICH_TON = {
    "ton, tons, tn, tonf": _(
        "“{unit}” can mean the metric tonne, the short ton of 2000 lb or the long ton of 2240 lb. "
        "Write t, short ton or long ton."
    )
}
_KILOGRAMS = "kg, kgs, kgr, kilo, kilos, kilogram, kilograms, kilogramo, kilogramos"
_TONNES = "t, tonne, tonnes, metric ton, metric tons, tonelada, toneladas"
_POUNDS = "lb, lbs, pound, pounds, libra, libras"
_OUNCES = "oz, ounce, ounces, onza, onzas"

LENGTHS = Words(
    {
        "mm, millimetre, millimetres, millimeter, millimeters, milímetro, milímetros": 1,
        "cm, cms, centimetre, centimetres, centimeter, centimeters, centímetro, centímetros": 10,
        "dm": 100,
        "m, mt, mts, metre, metres, meter, meters, metro, metros": 1000,
        "km": 1e6,
        "µm, um, micron, microns, micrometre, micrometres, micrometer, micrometers, "
        "micra, micras, micrones, micrómetro, micrómetros": 1e-3,
        "nm": 1e-6,
        'in, ", inch, inches, ins, pulg, plg, pulgada, pulgadas': _INCH,
        "mil, mils, thou": _INCH / 1000,
        "µin, uin, microinch, microinches": _INCH / 1e6,
        "ft, foot, feet, pie, pies": _FOOT,
        "yd, yard, yards, yarda, yardas": 3 * _FOOT,
    }
)
MASSES = Words(
    {
        _KILOGRAMS: 1,
        "g, gr, grs, gram, grams, gramo, gramos": 1e-3,
        "mg, mgr": 1e-6,
        f"{_TONNES}, Mg, mt": 1000,
        f"{_POUNDS}, lbm": _POUND,
        _OUNCES: _POUND / 16,
        "slug, slugs": _POUND_FORCE / (_FOOT / 1000),
        "short ton, short tons": 2000 * _POUND,
        "long ton, long tons": 2240 * _POUND,
    },
    ambiguous=_WHICH_TON,
)
# A mass stands for its weight. The gram does not, as a signal in "g" is an acceleration.
FORCES = Words(
    {
        "N, Nw, newton, newtons": 1,
        "daN": 10,
        "kN, kilonewton, kilonewtons": 1e3,
        "MN, meganewton, meganewtons": 1e6,
        f"kgf, kp, kilopondio, kilopondios, {_KILOGRAMS}": _GRAVITY,
        "gf, grf": _GRAVITY / 1000,
        f"tf, {_TONNES}": 1000 * _GRAVITY,
        f"lbf, pound-force, libra fuerza, libras fuerza, {_POUNDS}": _POUND_FORCE,
        f"ozf, {_OUNCES}": _POUND_FORCE / 16,
        "kip, kips, klb, klbf": 1000 * _POUND_FORCE,
        "short ton, short tons": 2000 * _POUND_FORCE,
        "long ton, long tons": 2240 * _POUND_FORCE,
    },
    ambiguous=_WHICH_TON,
)
STRESSES = Words(
    {
        "MPa, megapascal, megapascals, megapascales": 1,
        "GPa, gigapascal, gigapascals, gigapascales": 1e3,
        "kPa, kilopascal, kilopascals, kilopascales": 1e-3,
        "Pa, pascal, pascals, pascales": 1e-6,
        "bar, bars, bares": 0.1,
        "psi, p.s.i.": _PSI,
        "ksi, kpsi": 1e3 * _PSI,
        "Mpsi, Msi": 1e6 * _PSI,
    },
    ambiguous={
        "mPa": _("“{unit}” can mean millipascals, or be a slip for megapascals. Write MPa or Pa."),
        "tsi": _(
            "“{unit}” can mean short tons or long tons per square inch. "
            "Write short ton/in² or long ton/in²."
        ),
    },
)
MOMENTS = Words(
    {
        "Nm": 1e3,
        "Nmm, mNm, mN·m": 1,
        "Ncm": 10,
        "daNm": 1e4,
        "kNm": 1e6,
        "kNmm": 1e3,
        "MNm": 1e9,
        "kgfm, kgm, kpm, mkg, mkp": 1000 * _GRAVITY,
        "kgfcm, kgcm": 10 * _GRAVITY,
        "lbfin, lbin, inlbf, inlb, inlbs": _POUND_FORCE * _INCH,
        "lbfft, lbft, ftlbf, ftlb, ft_lb, ftlbs": _POUND_FORCE * _FOOT,
    },
    ambiguous={
        "nm": _("“{unit}” can mean nanometres, or be a slip for newton metres. Write N·m."),
    },
)
VOLUMES = Words({"cc, mL": 1e3, "L, litre, litres, liter, liters, litro, litros": 1e6})
ENERGIES = Words({"J, joule, joules, julio, julios": 1e3, "mJ": 1, "kJ": 1e6})
PER_CYCLE = Words(
    {"cycle, cycles, cyc, ciclo, ciclos, rev, Zyklus, Lastwechsel, LW": 1, "kcycle": 1e3}
)

# In watts.
POWERS = Words(
    {
        "W, watt, watts, vatio, vatios": 1,
        "kW, kilowatt, kilowatts, kilovatio, kilovatios, kilowatio, kilowatios": 1e3,
        "MW": 1e6,
        "hp, H.P., bhp, horsepower": 550 * _POUND_FORCE * _FOOT / 1000,
        "CV, C.V., PS, caballo de vapor, caballos de vapor": 75 * _GRAVITY,
    },
    ambiguous={
        "caballo, caballos, caballos de fuerza": _(
            "“{unit}” can mean the horsepower of 745.7 W or the metric one of 735.5 W. "
            "Write hp or CV."
        )
    },
)
# In degrees.
ANGLES = Words(
    {
        "deg, °, degree, degrees, grado, grados": 1,
        "rad, rads, radian, radians, radianes": math.degrees(1),
        "mrad": math.degrees(1e-3),
        "µrad, urad": math.degrees(1e-6),
        "arcmin": 1 / 60,
        "arcsec": 1 / 3600,
    },
    ambiguous={
        "grad, grads, grade, grades": _(
            "“{unit}” can mean degrees, 360 to a turn, or gradians, 400 to a turn. "
            "Write deg or gon."
        )
    },
)
# In hertz. A turn is a cycle. "s⁻¹" is left out, as books also write it for rad/s.
RATES = Words(
    {
        "Hz, hertz, hercio, hercios, cps, rps": 1,
        "kHz": 1e3,
        "rpm, r.p.m., r.p.m, r/min, cpm, 1/min, min⁻¹, min-1": 1 / 60,
    }
)
TURNS = Words(
    {
        "rev, revs, revolutions, revoluciones, vueltas, cycle, cycles, ciclo, ciclos": 1,
        "rad, radians, radianes": 1 / math.tau,
    }
)
TIMES = Words({"s, sec, second, seg, segundo": 1, "min, minute, minuto": 60})
DURATIONS = Words(
    {
        "s, sec, second, seconds, seg, segundo, segundos": 1,
        "min, minute, minutes, minuto, minutos": 60,
        "h, hr, hour, hours, hora, horas": 3600,
    }
)


def _degrees(symbol: str, *names: str) -> str:
    before = ("°", "", "° ", "deg", "deg ", "degrees ", "grados ")
    return ", ".join(start + name for name in (symbol, *names) for start in before)


# In degrees Celsius.
TEMPERATURES = Words(
    {
        f"{_degrees('C', 'Celsius')}, ℃, centigrade, centígrados, grados centígrados": Size(1),
        f"{_degrees('F', 'Fahrenheit')}, ℉": Size(5 / 9, offset=-32 * 5 / 9),
        "K, kelvin, kelvins, °K, ° K, degK, deg K, grados Kelvin": Size(1, offset=-273.15),
    },
    ambiguous={
        "°, deg, degree, degrees, grado, grados": _(
            "“{unit}” can mean degrees Celsius or degrees Fahrenheit. Write °C or °F."
        )
    },
)
COUNTS = Words(
    {
        "cycles, cycle, ciclos, ciclo, Zyklen, Lastwechsel, LW": 1,
        "kilocycles, kcycles, kc, thousand, thousands, kilociclos, kciclos, miles": 1e3,
        "megacycles, Mcycles, million, millions, megaciclos, Mciclos, millón, millones, "
        "million cycles, millones de ciclos": 1e6,
    },
    ambiguous={
        "mil": _("“{unit}” can mean a thousand or a million. Write kilocycles or megacycles."),
        "rev, revs": _(
            "“{unit}” can mean revolutions, one to a cycle, or reversals, two to a cycle. "
            "Give the number of cycles."
        ),
    },
)
PERCENTAGES = Words({"%, pct, percent, per cent, por ciento": 1})
STRAINS = Words(
    {
        "strain, ε": 1,
        "%, pct, percent, per cent, por ciento": 1e-2,
        "‰, millistrain": 1e-3,
        "µε, uε, µe, ue, µstrain, ustrain, microstrain, microstrains, microdeformaciones": 1e-6,
    }
)
BRINELL = Words({"HB, HBW, BHN, Brinell": 1})
ROCKWELL_C = Words({"HRC, RC, Rockwell C": 1})
VICKERS = Words({"HV, VHN, Vickers": 1})

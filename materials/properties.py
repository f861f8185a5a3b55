"""The numeric properties of a material, under the names that a calculation knows them by."""

from collections.abc import Mapping

from materials.readers.columns import Column
from notation import dimensions as d
from notation.dimensions import _

GROUPS = {
    _("Static"): (
        Column(
            "sut",
            _("Ultimate strength S_ut"),
            d.STRESS,
            "sut uts ultimate",
            "tensile strength",
            low=10,
            high=5000,
        ),
        Column(
            "sy",
            _("Yield strength S_y"),
            d.STRESS,
            "sy yield fluencia",
            "strength limite",
            low=1,
            high=5000,
        ),
        Column(
            "modulus",
            _("Elastic modulus"),
            d.MODULUS,
            "modulus modulo e",
            "elastic young",
            low=1000,
            high=1e6,
        ),
        Column(
            "hardness",
            _("Brinell hardness"),
            d.HARDNESS,
            "hardness dureza hb",
            "brinell",
            low=5,
            high=750,
        ),
        Column(
            "elongation",
            _("Elongation"),
            d.PERCENT,
            "elongation alargamiento",
            "pct",
            low=0,
            high=100,
        ),
        Column(
            "reduction_of_area", _("Reduction of area"), d.PERCENT, "estriccion", low=0, high=100
        ),
    ),
    _("Fatigue, fully reversed, of plain specimens"): (
        Column("fatigue_limit", _("Fatigue limit S′_e"), d.STRESS, low=1, high=3000),
        Column("sn_coefficient", _("Coefficient A of S = A·Nᵇ"), d.STRESS, low=1, high=1e7),
        Column("sn_exponent", _("Exponent b"), d.NUMBER, low=-1, high=-0.001),
        Column("sn_shortest", _("Shortest life tested"), d.CYCLES, low=0.25),
        Column("sn_longest", _("Longest life tested"), d.CYCLES, low=0.25),
    ),
    _("Fracture and crack growth"): (
        Column(
            "toughness",
            _("Fracture toughness K_c"),
            d.INTENSITY,
            "toughness kic",
            low=0.1,
            high=1000,
        ),
        Column("threshold", _("Threshold ΔK_th"), d.INTENSITY, low=0.01, high=100),
        Column("paris_c", _("Paris C, in m/cycle with MPa·√m"), d.NUMBER, low=1e-60, high=1),
        Column("paris_m", _("Paris exponent m"), d.NUMBER, low=0.5, high=15),
    ),
}
PROPERTIES = {column.key: column for group in GROUPS.values() for column in group}
PAIRS = (("sn_coefficient", "sn_exponent"), ("paris_c", "paris_m"))


def conflicts(values: Mapping[str, float | None]) -> dict[str, str]:
    """What is wrong between the properties, by the key of the one to change."""
    found = {}
    for key in ("sy", "fatigue_limit"):
        if (values.get(key) or 0) > (values.get("sut") or float("inf")):
            found[key] = _("This cannot exceed the ultimate strength.")
    for pair in PAIRS:
        missing = [key for key in pair if values.get(key) is None]
        if len(missing) == 1:
            found[missing[0]] = _("Give both constants of the curve, or neither.")
    return found

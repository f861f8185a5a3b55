"""The numeric properties of a material, under the names that a calculation knows them by."""

from collections.abc import Mapping

from materials.readers.columns import Column
from notation import dimensions
from notation.dimensions import _

FATIGUE_GROUP = _("Fatigue, fully reversed, of plain specimens")
GROUPS = {
    _("Static"): (
        Column(
            "sut",
            _("Ultimate strength S_ut"),
            dimensions.STRESS,
            words="sut uts ultimate",
            qualifiers="tensile strength",
            low=10,
            high=5000,
        ),
        Column(
            "sy",
            _("Yield strength S_y"),
            dimensions.STRESS,
            words="sy yield fluencia",
            qualifiers="strength limite",
            low=1,
            high=5000,
        ),
        Column(
            "modulus",
            _("Elastic modulus"),
            dimensions.MODULUS,
            words="modulus modulo e",
            qualifiers="elastic young",
            low=1000,
            high=1e6,
        ),
        Column(
            "hardness",
            _("Brinell hardness"),
            dimensions.HARDNESS,
            words="hardness dureza hb",
            qualifiers="brinell",
            low=5,
            high=750,
        ),
        Column(
            "elongation",
            _("Elongation"),
            dimensions.PERCENT,
            words="elongation alargamiento",
            qualifiers="pct",
            low=0,
            high=100,
        ),
        Column(
            "reduction_of_area",
            _("Reduction of area"),
            dimensions.PERCENT,
            words="estriccion",
            low=0,
            high=100,
        ),
    ),
    FATIGUE_GROUP: (
        Column("fatigue_limit", _("Fatigue limit S′_e"), dimensions.STRESS, low=1, high=3000),
        Column(
            "sn_coefficient", _("Coefficient A of S = A·Nᵇ"), dimensions.STRESS, low=1, high=1e7
        ),
        Column("sn_exponent", _("Exponent b"), dimensions.NUMBER, low=-1, high=-0.001),
        Column("sn_shortest", _("Shortest life tested"), dimensions.CYCLES, low=0.25),
        Column("sn_longest", _("Longest life tested"), dimensions.CYCLES, low=0.25),
    ),
    _("Fracture and crack growth"): (
        Column(
            "toughness",
            _("Fracture toughness K_c"),
            dimensions.INTENSITY,
            words="toughness kic",
            low=0.1,
            high=1000,
        ),
        Column("threshold", _("Threshold ΔK_th"), dimensions.INTENSITY, low=0.01, high=100),
        Column(
            "paris_c", _("Paris C, in m/cycle with MPa·√m"), dimensions.NUMBER, low=1e-60, high=1
        ),
        Column("paris_m", _("Paris exponent m"), dimensions.NUMBER, low=0.5, high=15),
    ),
}
PROPERTIES = {column.key: column for group in GROUPS.values() for column in group}
# The curve and the limit, each by one of its keys. A material's `sn_loading` describes both.
FATIGUE_STRENGTHS = ("sn_coefficient", "fatigue_limit")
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

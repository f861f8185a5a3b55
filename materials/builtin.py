"""The materials that come with the program: handbook values, and those of published tests."""

import csv
from importlib.resources import files
from typing import Any

from django.db import transaction

from materials.families import FAMILY_ALIASES
from materials.models import Material, PropertySource, Visibility, lookup_key

GARCIA = (
    "V. J. García Mavarez and A. Martínez Arocha (2004), Estudio de tenacidad de fractura en la "
    "aleación Ti-6Al-4V, Universidad Central de Venezuela"
)
SUAREZ = (
    "H. H. Suárez Soler (2009), Aplicación de la tenacidad de fractura en el diseño de elementos "
    "mecánicos"
)
UCV_4340 = (
    "Undergraduate thesis on cumulative damage in AISI 4340, Universidad Central de Venezuela, "
    "with constants by E. Ochoa and lives by A. Ramos"
)
LUKAS = "Tests by Lukáš et al., as quoted in a Spanish-language study of small notches"

_COLUMNS = {
    "sut": "sut_mpa",
    "sy": "sy_mpa",
    "hardness": "hardness_hb",
    "elongation": "elongation_pct",
}
_TEMPERED = {"condition": "Q&T, various tempers", "family": "steel"}

# The description of each tested material, its source, and its values.
_TESTED: list[tuple[dict[str, Any], str, dict[str, float]]] = [
    (
        {
            "designation": "Ti-6Al-4V",
            "condition": "annealed",
            "family": "titanium",
            "composition": "Al 6.24, V 4.22, Fe 0.22, O 0.16 %",
            "notes": "Strengths and modulus are the bar's certificate, which also gives 363 HV. "
            "The toughness, from fatigue fracture surfaces of small bars, overestimates KIc.",
        },
        GARCIA,
        {"sut": 1133, "sy": 932, "modulus": 117e3, "reduction_of_area": 44, "toughness": 81},
    ),
    (
        {
            "designation": "AISI 4340",
            "condition": "Q&T, block tests",
            "family": "steel",
            "composition": "Nominal: C 0.38-0.43, Mn 0.60-0.80, Si 0.15-0.35, Ni 1.65-2.00, "
            "Cr 0.70-0.90, Mo 0.20-0.30 %",
            "sn_loading": "bending",
        },
        UCV_4340,
        {
            "sut": 1198,
            "sy": 1023,
            "fatigue_limit": 591.5,
            "sn_coefficient": 3288,
            "sn_exponent": -0.14,
            "sn_shortest": 17_300,
            "sn_longest": 207_680,
            "toughness": 79.333,
            "paris_c": 5.5476e-15,
            "paris_m": 4.8844,
        },
    ),
    *(
        ({"designation": f"AISI {grade}", "notes": SUAREZ, **_TEMPERED}, SUAREZ, {})
        for grade in ("1040", "4140", "4340", "9840")
    ),
    (
        {"designation": "2.25Cr-1Mo", "family": "steel"},
        LUKAS,
        {"sut": 530, "sy": 380, "fatigue_limit": 220},
    ),
    (
        {"designation": "Copper", "condition": "electrolytic", "family": "copper"},
        LUKAS,
        {"sut": 220, "sy": 40, "fatigue_limit": 73},
    ),
]


def read_data(file_name: str) -> list[dict[str, str]]:
    text = (files("materials") / "data" / file_name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def _entry(
    description: dict[str, Any], citation: str, basis: str, values: dict[str, float]
) -> tuple[Material, list[PropertySource]]:
    numbers = {key: float(value) for key, value in values.items()}
    material = Material(**description, **numbers, visibility=Visibility.PUBLIC)
    material.key = material.built_in = lookup_key(material.name)
    return material, [
        PropertySource(property=key, basis=basis, citation=citation) for key in values
    ]


def built_in_materials() -> list[tuple[Material, list[PropertySource]]]:
    """Unsaved materials, each with the sources of its values."""
    found = []
    for row in read_data("materials.csv"):
        family = row["family"].replace(" ", "-")
        description = {"designation": row["designation"], "condition": row["condition"]}
        description["family"] = FAMILY_ALIASES.get(family, family)
        values = {name: float(row[column]) for name, column in _COLUMNS.items() if row[column]}
        found.append(_entry(description, row["source"], row["basis"], values))
    return found + [_entry(about, source, "tests", values) for about, source, values in _TESTED]


@transaction.atomic
def load_built_in_materials() -> int:
    """Add those that are missing and return how many. Stored ones are never changed."""
    stored = set(Material.objects.values_list("built_in", flat=True))
    missing = [entry for entry in built_in_materials() if entry[0].built_in not in stored]
    for material, sources in missing:
        material.save()
        material.sources.add(*sources, bulk=False)
    return len(missing)

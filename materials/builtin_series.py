"""The published test results that come with the program."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

from django.db import transaction

from materials.builtin import GARCIA, LUKAS, SUAREZ, UCV_4340, read_data
from materials.models import Material, Series, Specimen, Visibility, lookup_key
from materials.record_tables import specimens_from
from notation.dimensions import FORCE, INTENSITY, STRESS
from notation.units import to_inside

Rows = list[dict[str, Any]]
Entry = tuple[str, str, dict[str, Any], Rows]  # key, material, details, rows
_ROTATING = {"machine": "Rotating bending", "loading": "bending", "load_ratio": -1}


def _grouped(file_name: str, column: str) -> Iterator[tuple[str, list[dict[str, str]]]]:
    return (
        (value, list(rows)) for value, rows in groupby(read_data(file_name), itemgetter(column))
    )


def _titanium() -> Iterator[Entry]:
    def about(size: str) -> tuple[str, dict[str, Any]]:
        if not float(size):
            return "plain", {}
        return f"{size} mm notch", {"notch": f"Hemispherical, {size} mm across"}

    for size, rows in _grouped("ti6al4v-lives.csv", "notch_diameter_mm"):
        name, notch = about(size)
        source = GARCIA if notch else f"L. Fernández (2003), in {GARCIA}"
        lives = [
            {"stress": float(row["stress_amplitude_mpa"]), "cycles": float(row["cycles"])}
            | {"runout": False, "diameter": 6.35, **notch}
            for row in rows
        ]
        details = {"name": f"Ti-6Al-4V lives, {name}", "kind": "life", "notes": source, **_ROTATING}
        yield f"ti-lives-{size}", "Ti-6Al-4V annealed", details, lives
    for size, rows in _grouped("ti6al4v-fracture-surfaces.csv", "notch_diameter_mm"):
        name, notch = about(size)
        surfaces = [
            {
                "stress": float(row["stress_amplitude_mpa"]),
                "specimen_diameter": float(row["diameter_mm"]),
            }
            | {"final_fracture_area": float(row["final_fracture_area_mm2"]), **notch}
            for row in rows
        ]
        details = {"name": f"Ti-6Al-4V fracture surfaces, {name}", "kind": "fracture-surface"}
        yield (
            f"ti-surfaces-{size}",
            "Ti-6Al-4V annealed",
            details | {"notes": GARCIA, **_ROTATING},
            surfaces,
        )


def _hardened(row: dict[str, str]) -> dict[str, Any]:
    values = {"hardness": float(row["hardness_hrc"])}
    if "yield_kgf_mm2" in row:
        values["sy"] = to_inside(float(row["yield_kgf_mm2"]), "kgf/mm^2", STRESS)
    if "toughness_kgf_per_mm1.5" in row:
        values["toughness"] = to_inside(
            float(row["toughness_kgf_per_mm1.5"]), "kgf/mm^1.5", INTENSITY
        )
    return values


def toughness_by_hardness() -> dict[str, Rows]:
    grades = _grouped("toughness-by-hardness.csv", "steel")
    return {grade: [_hardened(row) for row in rows] for grade, rows in grades}


def _toughness() -> Iterator[Entry]:
    def steel(grade: str) -> str:
        return f"AISI {grade} Q&T, various tempers"

    for grade, rows in _grouped("disk-compact-tests.csv", "steel"):
        tests = [
            _hardened(row)
            | {name: float(row[f"{name}_mm"]) for name in ("crack", "width", "thickness")}
            | {"load": to_inside(float(row["load_kgf"]), "kgf", FORCE), "geometry": "Disk-compact"}
            | {
                "notes": f"Tempered at {row['tempering_c']} °C"
                if int(row["tempering_c"])
                else "Not tempered"
            }
            for row in rows
        ]
        details = {"name": f"AISI {grade} disk-compact tests", "kind": "toughness", "notes": SUAREZ}
        yield f"disk-compact-{grade}", steel(grade), details, tests
    for grade, points in toughness_by_hardness().items():
        details = {
            "name": f"AISI {grade} toughness by hardness",
            "kind": "toughness",
            "notes": SUAREZ,
        }
        yield f"by-hardness-{grade}", steel(grade), details, points
    bars = [
        _hardened(row)
        | {
            "identifier": row["specimen"],
            "diameter": 12.7,
            "notch": "Circumferential, 1 mm deep, Kt 3",
        }
        | {"load": to_inside(float(row["tested_load_kgf"]), "kgf", FORCE)}
        | {"notes": f"Broke at the {row['failed_at']}"}
        for row in read_data("aisi4140-notched-bars.csv")
    ]
    notes = f"{SUAREZ}. The diameter is inferred from the paper's loads."
    yield (
        "notched-4140",
        steel("4140"),
        {"name": "AISI 4140 notched bars", "kind": "fracture-load", "notes": notes},
        bars,
    )


def _blocks_and_small_notches() -> Iterator[Entry]:
    blocks = [
        {"identifier": row["test"], "diameter": float(row["diameter_mm"])}
        | {"stress": float(row["stress_amplitude_mpa"]), "cycles": float(row["cycles"])}
        for row in read_data("aisi4340-block-tests.csv")
    ]
    details = {"name": "AISI 4340 block tests", "kind": "blocks", "notes": UCV_4340, **_ROTATING}
    yield "blocks-4340", "AISI 4340 Q&T, block tests", details, blocks
    for name, rows in _grouped("small-notch-limits.csv", "material"):
        limits = [
            {"radius": float(row["notch_radius_um"]) / 1000, "kt": float(row["kt"])}
            | {
                "limit": float(row["tested_limit_mpa"]),
                "notch": "Semicircular groove",
                "geometry": "5 mm bar",
            }
            for row in rows
        ]
        material = "Copper electrolytic" if "copper" in name else name
        details = {
            "name": f"Small notches in {name}",
            "kind": "notch-limit",
            "notes": LUKAS,
            "load_ratio": -1,
        }
        yield f"small-notches-{lookup_key(name)}", material, details, limits


@transaction.atomic
def load_built_in_series() -> int:
    """Add those that are missing and return how many. Stored ones are never changed."""
    stored, added = set(Series.objects.values_list("built_in", flat=True)), 0
    for key, material, details, rows in (*_titanium(), *_toughness(), *_blocks_and_small_notches()):
        if key not in stored:
            series = Series.objects.create(
                **details,
                built_in=key,
                visibility=Visibility.PUBLIC,
                material=Material.objects.get(built_in=lookup_key(material)),
            )
            Specimen.objects.bulk_create(specimens_from(series, dict(enumerate(rows, 1))))
            added += 1
    return added

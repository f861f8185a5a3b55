"""A lab: members, materials, a series of each kind, loads, and their histories of changes."""

from typing import Any

from calculations.calculators import CALCULATORS
from materials.models import LoadHistory, Material, Series
from tools.releases.browsing import Person, id_in, wait_until
from tools.releases.filling import files

_LIVES = """Probeta;Esfuerzo (MPa);Ciclos;Resultado;Observaciones
Nº 1;620,5;14200;falla;Grieta en el radio — ñ
Nº 2;620,5;18900;falla;
Nº 3;540;61000;falla;
Nº 4;540;83500;falla;
Nº 5;470;310000;falla;
Nº 6;470;452000;falla;
Nº 7;400;10000000;no falla;Δσ constante
"""
_BLOCKS = "Amplitude (MPa),Mean (MPa),Cycles\n694,0,20000\n820,25.5,3000\n"


def fill(person: Person, colleague: Person) -> dict[str, str]:
    """Returns what names its records in a request: "material", "signal", "programme", and kinds."""
    lab = person.fill_in("/labs/", {"name": "Laboratorio de fatiga — Ñ"})
    person.fill_in(lab, {"username": "instructor", "role": "edit"})
    person.fill_in(lab, {"username": "student1", "role": "view"})
    shared = {"visibility": "lab", "lab": id_in(lab)}
    material = _add_materials(person, colleague, shared)
    _import_unknown_headings(person)
    _import_lives(person, shared | {"material": id_in(material)})
    _add_other_series(person, material=int(id_in(material)))
    loads = _add_loads(person, shared)
    _leave_work_unfinished(person)
    series = {each.kind: each.reference for each in Series.objects.filter(built_in=None)}
    kinds = {kind for kind, _title in Series._meta.get_field("kind").choices or ()}
    assert series.keys() == kinds, f"Add a series of {kinds - series.keys()}"
    return series | loads | {"material": Material.objects.get(pk=id_in(material)).reference}


def _add_materials(person: Person, colleague: Person, shared: dict[str, str]) -> str:
    described = {
        "designation": "Acero colada nº 12",
        "condition": "templado a 850 °C",
        "composition": "C 0,42 %, Cr 1,05 %",
        "heat_treatment": "Revenido ≥ 2 h",
        "notes": 'Grano de 25 µm; 疲労 🔩 "a\\b" <it\'s>',
        "sut": "1020.5",
        "sut_source": "Certificado nº 7",
        "sy": "850",
        "modulus": "205",
    }
    page = person.fill_in("/materials/add/", described | shared)
    colleague.fill_in(f"{page}edit/", {"sy": "125 ksi", "sy_source": "Ensayo de tracción"})
    bronze = {"designation": "Bronce al silício", "family": "copper", "sut": "70 ksi", "sy": 215}
    public = person.send_json("materials", bronze)
    person.fill_in(f"{public['page']}edit/", {"visibility": "public"})
    person.post(f"/delete/material/{public['id']}/")
    person.post(f"/restore/material/{public['id']}/")
    dropped = person.send_json("materials", {"designation": "Colada errónea", "family": "steel"})
    person.post(f"/delete/material/{dropped['id']}/")
    return page


def _import_lives(person: Person, details: dict[str, str]) -> None:
    preview = person.post("/import/", {"kind": "life", "pasted": _LIVES})
    described = {
        "name": "Vidas en flexión rotativa",
        "machine": "Máquina nº 2",
        "environment": "Aire, 23 °C",
        "operator": "The technician",
        "load_ratio": "-1",
        "frequency": "47.5",
        "import": "",
    }
    page = person.fill_in(preview, described | details)
    first = Series.objects.get(pk=id_in(page)).specimens.all()[0].get_absolute_url()
    person.fill_in(f"{first}edit/", {"cycles": "14250", "finish": "Pulido, Ra 0,2 µm"})
    photograph = {"file": files.picture(shade=40), "caption": "Superficie de fractura ×20"}
    person.post(f"{first}photographs/", photograph)
    person.fill_in(f"{page}add/", {"identifier": "Nº 8", "stress": "500", "cycles": "12"})
    mistyped = Series.objects.get(pk=id_in(page)).specimens.latest("pk")
    person.post(f"/delete/specimen/{mistyped.pk}/")


def _import_unknown_headings(person: Person) -> None:
    """It leaves a remembered choice of columns, and a column that is only kept."""
    pasted = "Zakres (MPa);Ciclos;Máquina\n1240;14200;Nº 2\n1080;61000;Nº 3\n"
    preview = person.post("/import/", {"kind": "life", "pasted": pasted})
    person.fill_in(preview, {"name": "Otro laboratorio", "column-0": "stress_range", "import": ""})


def _add_other_series(person: Person, material: int) -> None:
    def example(calculator: str, table: str) -> Any:
        return CALCULATORS[calculator].example[table]

    toughness = {"crack": 15.2, "width": 31.1, "thickness": 22, "load": 11_964, "sy": 1961}
    rows_by_kind = {
        "staircase": example("staircase", "tests"),
        "blocks": example("damage-tests", "tests")[:12],
        "tension": [
            row | {"identifier": "T1", "diameter": 10, "gauge_length": 50}
            for row in example("tensile-test", "curve")
        ],
        "toughness": [toughness, toughness | {"load": 12_410}],
        "crack": [row | {"identifier": "G1"} for row in example("growth-rate-fit", "readings")],
        "growth-rate": [
            {"identifier": "G2", "ratio": 0.1, "k_range": k_range, "rate": 9e-12 * k_range**3}
            for k_range in (8, 11, 15, 21, 30)
        ],
        "fracture-surface": example("paris-from-sn", "levels"),
        "notch-limit": example("small-notch", "tests"),
        "fracture-load": [{"load": "92.5 kN", "diameter": 12.7, "hardness": 48}],
    }
    for kind, rows in rows_by_kind.items():
        name = f"Campaña de {kind}"
        person.send_json("series", {"name": name, "kind": kind, "material": material, "rows": rows})


def _add_loads(person: Person, shared: dict[str, str]) -> dict[str, str]:
    person.fill_in("/loads/add/", {"name": "Programa bajo–alto", "table": _BLOCKS} | shared)
    upload = person.post("/loads/upload/", {"file": files.recording("señal.csv", samples=600)})
    chosen = {"name": "Señal del banco nº 2", "channel": "1", "scale": "31.5", "join": "on"}
    person.fill_in(upload, chosen | shared)
    wait_until(LoadHistory.objects.filter(kind="signal").exists)
    return {
        "programme": LoadHistory.objects.get(kind="blocks").reference,
        "signal": LoadHistory.objects.get(kind="signal").reference,
    }


def _leave_work_unfinished(person: Person) -> None:
    """Only an upload that waits to be read keeps its file."""
    person.post("/import/", {"kind": "life", "pasted": _LIVES})
    person.post("/loads/upload/", {"file": files.recording("pendiente.csv", samples=20)})

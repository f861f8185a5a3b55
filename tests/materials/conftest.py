from types import SimpleNamespace

import pytest

from materials.models import Lab, Material, Series
from tests.materials.posting import PNG


@pytest.fixture
def people(django_user_model, worker):
    names = ("owner", "viewer", "editor", "manager", "outsider")
    return {name: django_user_model.objects.create_user(name) for name in names}


@pytest.fixture
def lab(people):
    """A lab with a material, a series, specimens and a photograph, all named "Secret"."""
    lab = Lab.objects.create(name="Bench")
    for name, role in (
        ("owner", "edit"),
        ("viewer", "view"),
        ("editor", "edit"),
        ("manager", "manage"),
    ):
        lab.memberships.create(user=people[name], role=role)
    shared = {"owner": people["owner"], "lab": lab, "visibility": "lab"}
    material = Material.objects.create(
        designation="Secret alloy", family="steel", sut=900, sy=700, **shared
    )
    series = Series.objects.create(name="Secret lives", kind="life", material=material, **shared)
    for stress, cycles in ((700, 1e4), (600, 4e4), (500, 3e5)):
        values = {"stress": stress, "cycles": cycles, "runout": False}
        specimen = series.specimens.create(identifier=f"Secret {stress}", values=values)
    photograph = specimen.photographs.create(content=PNG, content_type="image/png")
    return SimpleNamespace(
        lab=lab, material=material, series=series, specimen=specimen, photograph=photograph
    )

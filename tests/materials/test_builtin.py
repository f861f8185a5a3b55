import pytest
from django.utils import timezone

from materials.builtin import load_built_in_materials
from materials.builtin_series import load_built_in_series
from materials.catalogue import BUILT_IN, Stored
from materials.models import Material, Series, Specimen
from notation.messages import RefusalError
from notation.text import plain

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("library")]


def test_each_value_keeps_its_source():
    values = Stored().material("AISI 1020 CD")
    assert (values["sut"], values["sy"], values["hardness"]) == (470, 390, 131)
    assert values["sources"]["sy"] == "Shigley Table A-20 (minimum)"


def test_the_database_and_the_file_agree():
    assert Material.objects.count() == 67
    for material in Material.objects.all():
        assert Stored().material(material.name) == BUILT_IN.material(material.name)


def test_loading_again_keeps_an_edit():
    Material.objects.filter(designation="AISI 1020").update(sut=999)
    assert load_built_in_materials() == 0
    assert Stored().material("AISI 1020 CD")["sut"] == 999


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("6061-T6", "AA 6061 T6"),
        ("aa2024-t3", "AA 2024 T3"),
        ("ASTM A48 class 40", "ASTM A48 class 40 as cast"),
    ],
)
def test_names_are_found_loosely(typed, name):
    assert Stored().material(typed)["name"] == name


def test_an_incomplete_name_gets_suggestions_not_a_guess():
    with pytest.raises(RefusalError) as refused:
        Stored().material("AISI 1020")
    assert "AISI 1020 CD / AISI 1020 HR" in plain(refused.value.message)


@pytest.mark.parametrize(
    ("words", "count"),
    [("4340", 6), ("cd 1020", 1), ("aluminium", 7), ("aluminum", 7), ("%", 67), ("zz", 0)],
)
def test_search_takes_words_in_any_order(words, count):
    assert Material.objects.matching(words).count() == count


def test_the_published_series_load_once_and_keep_edits_and_deletions(published):
    assert (Series.objects.count(), Specimen.objects.count()) == (
        17,
        77 + 12 + 10 + 30 + 6 + 16 + 14,
    )
    assert not Series.objects.filter(notes="").exists()
    Series.objects.update(name="renamed", deleted=timezone.now())
    assert load_built_in_series() == 0
    assert set(Series.objects.values_list("name", flat=True)) == {"renamed"}


def test_a_users_material_cannot_take_over_a_built_in_name(student):
    mine = Material.objects.create(
        designation="AISI 1020 CD", family="steel", sut=999, owner=student
    )
    assert Stored(student).material("AISI 1020 CD")["sut"] == 470
    assert Stored(student).material(mine.reference)["sut"] == 999

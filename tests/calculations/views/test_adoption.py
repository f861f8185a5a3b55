import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from materials.catalogue import Stored
from materials.models import Material, Series
from tests.helpers import example

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker", "student")]


def test_adopting_for_a_built_in_material_makes_a_copy_whose_steps_link_to_the_tests(
    client, student, published
):
    series = Series.objects.get(built_in="ti-lives-0.0")
    job = jobs.submit(CALCULATORS["sn-fit"], {"specimens": series.reference}, student)
    assertContains(
        client.get(job.get_absolute_url()), f'<option value="{series.material_id}" selected>'
    )
    client.post(reverse("adopt", args=[job.pk]), {"offer": "0", "material": series.material_id})
    mine = Material.objects.get(owner=student)
    assert (mine.sn_coefficient, mine.sn_exponent) == pytest.approx((2420, -0.1177), rel=1e-3)
    assert Material.objects.get(pk=series.material_id).sn_exponent is None

    design = jobs.submit(CALCULATORS["notch"], example("notch", material=mine.reference), student)
    assertContains(client.get(design.get_absolute_url()), f'<a href="{series.get_absolute_url()}">')


def test_a_result_that_does_not_suit_the_material_changes_nothing(client, student):
    job = jobs.submit(CALCULATORS["staircase"], example("staircase"), student)
    weak = Material.objects.get(designation="AA 3003")
    page = client.post(
        reverse("adopt", args=[job.pk]), {"offer": "0", "material": weak.pk}, follow=True
    )
    assertContains(page, "cannot exceed the ultimate")
    assert not Material.objects.filter(owner=student).exists()


def adopted(client, user, calculator, inputs, material, **posted):
    job = jobs.submit(CALCULATORS[calculator], inputs, user)
    data = {"offer": "0", "material": material.pk} | posted
    page = client.post(reverse("adopt", args=[job.pk]), data, follow=True)
    material.refresh_from_db()
    return page


@pytest.fixture
def steel(student):
    return Material.objects.create(designation="Ours", family="steel", sut=1200, owner=student)


def lives(user, loading):
    series = Series.objects.create(name="Lives", kind="life", loading=loading, owner=user)
    for row in example("sn-fit")["specimens"]:
        series.specimens.create(values=row)
    return series


@pytest.mark.parametrize("loading", ["", "bending", "axial", "torsion"])
def test_an_adopted_curve_takes_its_series_loading_to_the_calculators(
    client, student, steel, loading
):
    earlier = {"sn_coefficient": 900, "sn_exponent": -0.1, "sn_loading": "torsion"}
    Material.objects.filter(pk=steel.pk).update(**earlier)
    adopted(client, student, "sn-fit", {"specimens": lives(student, loading).reference}, steel)
    inputs = CALCULATORS["notch"].validate(
        example("notch", material=steel.reference), Stored(student)
    )
    assert inputs.material.sn_loading == (loading or None)


def test_the_loading_is_asked_for_only_where_no_series_states_it(client, student, steel):
    def page(calculator, inputs):
        return client.get(jobs.submit(CALCULATORS[calculator], inputs, student).get_absolute_url())

    question, stored = '<select name="loading"', {"specimens": lives(student, "axial").reference}
    assertContains(page("staircase", example("staircase")), question)
    assertNotContains(page("tensile-test", example("tensile-test")), question)
    assertNotContains(page("sn-fit", stored), question)
    assertContains(page("sn-fit", stored), "Loading in the fatigue tests: Axial.")

    adopted(client, student, "staircase", example("staircase"), steel, loading="torsion")
    assert steel.sn_loading == "torsion"
    adopted(client, student, "tensile-test", example("tensile-test"), steel)
    assert steel.sn_loading == "torsion"


@pytest.mark.parametrize(
    ("of_limit", "of_curve", "of_both"),
    [
        ("axial", "axial", "axial"),
        ("", "bending", ""),
        ("bending", "", ""),
        ("bending", "axial", None),
        ("", "torsion", None),
        ("axial", "", None),
    ],
)
def test_a_curve_and_a_limit_share_one_loading(client, student, steel, of_limit, of_curve, of_both):
    adopted(client, student, "staircase", example("staircase"), steel, loading=of_limit)
    page = adopted(client, student, "sn-fit", example("sn-fit"), steel, loading=of_curve)
    if of_both is None:
        assertContains(page, "must share one loading")
        assert (steel.sn_exponent, steel.sn_loading) == (None, of_limit)
    else:
        assert (bool(steel.sn_exponent), steel.sn_loading) == (True, of_both)


def test_a_loading_stated_after_a_curve_was_adopted_counts_for_it(client, student, steel):
    series = lives(student, "")
    adopted(client, student, "sn-fit", {"specimens": series.reference}, steel)
    Series.objects.filter(pk=series.pk).update(loading="axial")
    adopted(client, student, "staircase", example("staircase"), steel, loading="axial")
    assert (bool(steel.fatigue_limit), steel.sn_loading) == (True, "axial")

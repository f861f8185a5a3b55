import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains

from calculations import jobs
from calculations.calculators import CALCULATORS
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

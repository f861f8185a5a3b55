import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from calculations.models import Calculation
from materials.models import Material
from tests.calculations.views.actions import submit

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]
NOTCH = "/calculate/notch/"
HOSTILE = '</script><img src=x onerror="alert(1)">'


def test_hostile_names_stay_text(client, student):
    Material.objects.create(designation=HOSTILE, family="steel", sut=500, owner=student)
    job = submit(owner=student, material=HOSTILE)
    client.post(reverse("result-rename", args=[job.pk]), {"name": HOSTILE})
    for address in (
        job.get_absolute_url(),
        "/results/",
        f"{NOTCH}?from={job.pk}",
        "/materials/search/",
    ):
        page = client.get(address)
        assertContains(page, "&lt;img src=x")
        assertNotContains(page, "<img src=x")


def test_an_owner_lists_names_and_deletes(client, student, django_assert_max_num_queries):
    job, *_ = [submit(owner=student) for _ in range(3)]
    submit()
    client.post(reverse("result-rename", args=[job.pk]), {"name": "Gearbox input"})
    with django_assert_max_num_queries(5):
        assertContains(client.get("/results/"), "Finite life", count=3)
    assertContains(client.get("/results/?q=gearbox"), "Finite life", count=1)
    client.post(reverse("result-delete", args=[job.pk]))
    assert client.get(job.get_absolute_url()).status_code == 404


@pytest.mark.parametrize("action", ["result-rename", "result-delete", "result-cancel"])
def test_only_the_owner_changes_a_calculation(client, student, django_user_model, action):
    job = submit(owner=django_user_model.objects.create_user("other"))
    assert client.post(reverse(action, args=[job.pk]), {"name": "mine"}).status_code in (403, 404)
    assert Calculation.objects.get().name == ""

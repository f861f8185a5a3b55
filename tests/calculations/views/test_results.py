"""A result's page: the links in its rows, and the report to print."""

import pytest
from pytest_django.asserts import assertContains

from calculations.models import Calculation
from tests.calculations.views.actions import posted, submit, url

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]


@pytest.mark.parametrize(
    ("name", "opens"), [("shaft", "notch"), ("spring-design", "compression-spring")]
)
def test_a_row_opens_in_its_own_calculator_with_the_same_result(client, name, opens):
    job = submit(name)
    link = f"/calculate/{opens}/?from={job.pk}&row=0.1"
    assertContains(client.get(job.get_absolute_url()), link.replace("&", "&amp;"))
    client.post(link, posted(client.get(link)))
    found, listed = (
        Calculation.objects.get(calculator=opens).report["results"],
        job.report["results"],
    )
    expected = (
        listed["springs"][1]["safety"]
        if "springs" in listed
        else listed["sections"][1]["safety"]["gerber"]
    )
    assert found["safety"]["gerber"] == pytest.approx(expected)
    assert client.get(link.replace("0.1", "9.9")).status_code == 404


def test_the_report_of_a_sized_part_draws_that_size(client):
    job = submit(size_for={"safety": 2})
    assertContains(
        client.get(url("result-print", job)),
        f"d = {job.report['results']['required_diameter']:.2f} mm</text>",
    )

"""What the tests of result pages do again and again."""

from django.urls import reverse

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.forms.nodes import controls
from tests.helpers import example


def submit(name="notch", owner=None, **changes):
    job = jobs.submit(CALCULATORS[name], example(name, **changes), owner)
    job.refresh_from_db()
    return job


def url(route, job, *more):
    return reverse(route, args=[job.pk, *more])


def posted(page, **changes):
    form = page.context["form"]
    texts = {box.name: box.text for box in controls(form.nodes, active_only=False) if box.text}
    return texts | {"units": form.system} | changes

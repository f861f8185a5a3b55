from datetime import timedelta

from django.utils import timezone

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from tests.helpers import example

NOTCH = {"calculator": "notch", "inputs": example("notch")}


def test_only_visitors_old_results_expire(sent, student):
    for owner in (None, student):
        jobs.submit(CALCULATORS["notch"], NOTCH["inputs"], owner)
    Calculation.objects.update(created=timezone.now() - timedelta(days=31))
    recent = jobs.submit(CALCULATORS["notch"], NOTCH["inputs"])
    jobs.upkeep.drop_expired()
    assert set(Calculation.objects.all()) == {recent, student.calculations.get()}

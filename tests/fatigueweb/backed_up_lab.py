"""A lab whose data are awkward to carry. These run in a site's own process."""

from django.contrib.auth.models import Permission

from calculations import jobs
from calculations.api import new_records
from calculations.calculators import CALCULATORS
from calculations.models import Calculation
from exercises.exchange import exercise_files
from exercises.models import Course, Sheet
from fatigueweb.accounts.models import User
from materials.models import Lab, LoadHistory, Photograph, Specimen
from materials.samples import read_samples

SAMPLES = [0.1, 1e-300, -3.3]
EVERY_BYTE = bytes(range(256))


def fill():
    jobs.sending.send = jobs.run
    user = User.objects.create_user("inés", password="a long passphrase")
    user.user_permissions.add(Permission.objects.first())
    Lab.objects.create(name="Lab").memberships.create(user=user)
    load = new_records.add_history(user, {"name": "Señal", "samples": SAMPLES * 1000})
    Specimen.objects.first().photographs.create(content=EVERY_BYTE, content_type="image/png")
    jobs.submit(CALCULATORS["rainflow"], {"history": load.reference}, user)
    course = Course.objects.create(name="Diseño")
    course.instructors.add(user)
    starter = exercise_files.starters()["cam-leaf"]
    exercise = exercise_files.add_exercise(course, starter, b"\x89PNG\r\n\x1a\n")
    exercise.sheets.create(enrolment=course.enrolments.create(name="Ana"), override=7.5)


def use():
    assert User.objects.get().check_password("a long passphrase")
    assert list(read_samples(LoadHistory.objects.get(name="Señal").pk, 0, 3)) == SAMPLES
    assert bytes(Photograph.objects.get().content) == EVERY_BYTE
    assert Calculation.objects.get().load_report().results["max_range"] == 3.4
    assert Sheet.objects.get().values is None
    assert Sheet.objects.filter(values__isnull=True).exists()
    Course.objects.create(name="The sequences go on")

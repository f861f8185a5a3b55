"""Opening a release's work as its owners."""

import json
import lzma

from django.contrib.auth import get_user_model
from django.core.files.uploadedfile import SimpleUploadedFile

from exercises.models import Exercise
from tools.releases.browsing import Person, id_in
from tools.releases.content import differences, lacking
from tools.releases.visits import VISITOR


def faults_in_opening(release):
    access = json.loads(release.access.read_bytes())
    people = _signed_in(access)
    instructor = people[access["course"]["instructor"]]
    yield from _revisit(release, people)
    yield from _import_exercise(release, instructor, course=access["course"]["address"])
    yield from _open_request(release, instructor)


def _signed_in(access):
    people = {VISITOR: Person()}
    for user in get_user_model().objects.all():
        person = people[user.username] = Person()
        person.token = access["tokens"].get(user.username, "")
        if password := access["passwords"].get(user.username):
            person.sign_in(user.username, password)
        else:
            person.client.force_login(user)
    return people


def _revisit(release, people):
    for visit in json.loads(lzma.decompress(release.visits.read_bytes())):
        who, address, language = visit["who"], visit["address"], visit["language"]
        response = people[who].get(address, language)
        where = f"{address} ({who or 'a visitor'}, {language})"
        if response.status_code != 200:
            yield f"{where} answers {response.status_code}"
        elif response["Content-Language"] != language:
            yield f"{where} is in another language"
        elif lost := lacking(visit["kept"], response):
            yield f"{where} lacks {lost[:10]}"


def _upload(file):
    return SimpleUploadedFile(file.name, file.read_bytes())


def _import_exercise(release, instructor, course):
    earlier = list(Exercise.objects.values_list("pk", flat=True))
    instructor.post(f"{course}add/", {"files": _upload(release.exercise_file)})
    page = Exercise.objects.exclude(pk__in=earlier).get().get_absolute_url()
    instructor.read(f"{page}preview/?numbers=1")
    saved = json.loads(release.exercise_file.read_bytes())
    del saved["version"]  # a later release may write a later format
    for lost in differences(saved, instructor.get(f"{page}file/").json()):
        yield f"The exercise file, imported, lacks {lost}"


def _open_request(release, person):
    job = id_in(person.post("/open/", {"file": _upload(release.request_file)}))
    if not (outcome := person.outcome_of(job)).get("results"):
        yield f"The request file gives {outcome}"
    saved = json.loads(release.request_file.read_bytes())
    for lost in differences(saved, person.get(f"/results/{job}/request.json").json()):
        yield f"The request file, opened, lacks {lost}"

"""Every address at which what is stored can be seen, and what the release shows there."""

from collections.abc import Iterator
from itertools import count, takewhile
from typing import Any

from calculations.models import Calculation
from exercises.models import Course, Exercise, Sheet
from materials.models import LoadHistory, Material, Membership, Photograph, Series
from tools.releases.browsing import Person
from tools.releases.content import kept_of

VISITOR = ""
Visit = tuple[str, str, str]  # who, address, language


def _in_english(who: str, *addresses: str) -> list[Visit]:
    return [(who, address, "en") for address in addresses]


def _in_both(who: str, address: str) -> list[Visit]:
    return [(who, address, "en"), (who, address, "es")]


def _numbered(person: Person, pattern: str) -> Iterator[str]:
    addresses = map(pattern.format, count())
    return takewhile(lambda address: person.get(address).status_code == 200, addresses)


def _results(people: dict[str, Person]) -> Iterator[Visit]:
    for job in Calculation.objects.order_by("created"):
        who, page = job.owner.username if job.owner else VISITOR, job.get_absolute_url()
        yield from _in_both(who, page)
        yield from _in_english(who, f"{page}request.json", f"/api/v1/calculations/{job.pk}")
        if job.status != "done":
            continue
        yield from _in_english(who, f"{page}report/")
        yield from _in_english(who, *_numbered(people[who], page + "table-{}.csv"))
        yield from _in_english(who, *_numbered(people[who], page + "figure-{}.json"))
        if job.calculator == "rainflow":
            yield from _in_english(who, f"{page}cycles.csv")


def _own(model: Any) -> Iterator[tuple[str, Any]]:
    records = model.objects.filter(built_in=None, deleted=None)
    return ((record.owner.username, record) for record in records)


def _lab() -> Iterator[Visit]:
    for member in Membership.objects.all():
        yield from _in_english(member.user.username, f"/labs/{member.lab_id}/")
        yield from _in_english(member.user.username, "/materials/?scope=labs")
    for who, material in _own(Material):
        yield from _in_both(who, material.get_absolute_url())
        yield from _in_english(who, f"/api/v1/materials/{material.pk}")
    for who, series in _own(Series):
        page, route = series.get_absolute_url(), f"/api/v1/series/{series.pk}"
        yield from _in_english(who, page, f"{page}export.csv", route, f"{route}/specimens")
        yield from _in_english(who, series.specimens.filter(deleted=None)[0].get_absolute_url())
    for photograph in Photograph.objects.filter(deleted=None):
        owner = photograph.specimen.series.owner
        yield from _in_english(str(owner), photograph.get_absolute_url())
    for who, history in _own(LoadHistory):
        page, route = history.get_absolute_url(), f"/api/v1/histories/{history.pk}"
        yield from _in_english(who, page, f"{page}export.csv", route)
        if history.kind == "signal":
            yield from _in_english(who, f"{route}/samples", f"/diagrams/load/{history.pk}/detail/")


def _teacher(course: Course) -> str:
    return course.instructors.get(is_instructor=True).username


def _courses() -> Iterator[Visit]:
    for course in Course.objects.all():
        who, page = _teacher(course), course.get_absolute_url()
        yield from _in_both(who, f"{page}marks/")
        yield from _in_english(who, page, f"{page}people/", f"{page}marks.csv", f"{page}marks.xlsx")
        for student in course.enrolments.filter(is_removed=False).exclude(user=None):
            yield from _in_english(str(student.user), page)
    for exercise in Exercise.objects.all():
        who, page = _teacher(exercise.course), exercise.get_absolute_url()
        yield from _in_english(who, page, f"{page}file/")
        for picture in exercise.pictures.all():
            yield from _in_english(who, f"{page}pictures/{picture.pk}/")
    for sheet in Sheet.objects.all():
        who = _teacher(sheet.exercise.course)
        page = sheet.exercise.get_absolute_url()
        yield from _in_english(who, f"{page}students/{sheet.enrolment_id}/")
        yield from _in_both(str(sheet.enrolment.user), f"{page}?all")
        if sheet.solution_seen:
            yield from _in_english(str(sheet.enrolment.user), f"{page}solution/")


def visit_everything(people: dict[str, Person], owner: str) -> list[dict[str, Any]]:
    """`owner` has the records and results whose lists are opened too."""
    lists = ["/accounts/", "/results/", "/deleted/", "/materials/export.csv?scope=mine"]
    visits = []
    for who, address, language in (
        *_in_english(owner, *lists),
        *_results(people),
        *_lab(),
        *_courses(),
    ):
        response = people[who].get(address, language)
        assert response.status_code == 200, f"{address} answered {response.status_code}"
        kept = kept_of(response, people[who].typed)
        visits.append({"who": who, "address": address, "language": language, "kept": kept})
    return visits

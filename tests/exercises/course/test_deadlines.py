from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.urls import reverse
from django.utils import timezone
from hypothesis import given
from hypothesis import strategies as st
from pytest_django.asserts import assertContains, assertNotContains

from exercises.course import deadlines
from exercises.course.forms import RulesForm
from exercises.course.student_status import StudentStatus
from exercises.models import Course, Exercise, Sheet, Submission
from tests.exercises.actions import (
    exported,
    hours,
    mark_of,
    right_answers,
    send,
    set_rules,
    student_page,
)

ZONES = ["Europe/Madrid", "America/Santiago", "Australia/Lord_Howe", "America/Bogota"]
moments = st.datetimes(datetime(2026, 1, 1), datetime(2028, 1, 1), timezones=st.just(UTC))


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


@pytest.mark.parametrize(
    ("zone", "due", "closes"),
    [
        ("Europe/Madrid", "2026-10-24 21:59", "2026-10-25 22:59"),  # 23:59, and a day of 25 hours
        ("Europe/Madrid", "2027-03-27 22:59", "2027-03-28 21:59"),  # of 23
        ("Europe/Madrid", "2026-10-24 00:30", "2026-10-25 01:30"),  # 2:30 comes twice
        ("Europe/Madrid", "2027-03-27 01:30", "2027-03-28 01:30"),  # 2:30 never comes
        ("America/Bogota", "2026-10-24 21:59", "2026-10-25 21:59"),
    ],
)
def test_a_late_day_ends_at_the_same_time_on_the_courses_clock(zone, due, closes):
    exercise = Exercise(course=Course(time_zone=zone), due_at=utc(due), late_days=1)
    status = StudentStatus(exercise, Sheet(), [], utc(closes))
    assert (status.closes_at, status.has_closed) == (utc(closes), False)
    times = [utc(due), utc(closes), utc(closes) + timedelta(seconds=1)]
    assert [status.penalty(Submission(received=time)) for time in times] == [0, 10, 20]


@given(moments, moments, st.sampled_from(ZONES))
def test_the_days_begun_are_the_fewest_for_which_an_answer_is_taken(due, received, name):
    zone = ZoneInfo(name)
    days = deadlines.days_begun(due, received, zone)
    assert received <= deadlines.days_after(due, days, zone)
    assert days == 0 or received > deadlines.days_after(due, days - 1, zone)


@given(st.none() | moments, moments, moments, st.integers(0, 5))
def test_an_extension_never_harms(due, extension, now, late_days):
    exercise = Exercise(course=Course(time_zone=ZONES[0]), due_at=due, late_days=late_days)
    plain, extended = (StudentStatus(exercise, Sheet(due_at=t), [], now) for t in (None, extension))
    assert extended.has_closed <= plain.has_closed
    assert extended.penalty(Submission(received=now)) <= plain.penalty(Submission(received=now))


@pytest.mark.django_db
def test_an_overtaken_extension_gives_way_on_every_page(ana, exercise, course, teacher):
    Sheet.objects.update(due_at=utc("2020-05-05 17:00"))
    set_rules(opens_at=hours(-1), due_at=utc("2999-06-06 17:00"), closes_calculators=True)
    for address in ("/courses/", course.get_absolute_url(), exercise.get_absolute_url()):
        assertContains(ana.get(address), "Due Thu 6 Jun 2999, 12:00")
    assertContains(ana.get("/calculate/notch/"), "6 Jun 2999, 12:00", status_code=403)
    assert ana.get(reverse("exercise-solution", args=[exercise.pk])).status_code == 404
    assertNotContains(teacher.get(exercise.get_absolute_url()), "has an extension")
    send(ana, exercise, right_answers(ana, exercise))
    assert mark_of(ana) == 9


@pytest.mark.django_db
def test_an_extension_that_would_shorten_is_refused_but_an_old_one_may_stay(ana, teacher):
    form = {"due_at": "2030-01-01T10:00", "extra_attempts": 1}
    assertContains(teacher.post(student_page(ana), form), "no due time to extend")
    set_rules(due_at=utc("2031-01-01 17:00"))
    assertContains(teacher.post(student_page(ana), form), "due time, Wed 1 Jan 2031, 12:00.")
    Sheet.objects.update(due_at=utc("2030-01-01 15:00"))
    assertContains(teacher.post(student_page(ana), form, follow=True), "Saved.")


@pytest.mark.django_db
def test_a_moved_date_or_zone_changes_the_penalty_on_every_page(ana, exercise, course, teacher):
    send(ana, exercise, right_answers(ana, exercise))
    Submission.objects.update(received=utc("2026-10-25 22:30"))
    for due, zone, mark in [
        ("2026-10-24 21:59", "America/Bogota", "7.2"),
        ("2026-10-24 21:59", "Europe/Madrid", "8.1"),
        ("2026-10-25 22:30", "Europe/Madrid", "9"),
    ]:
        set_rules(due_at=utc(due), late_days=3)
        Course.objects.update(time_zone=zone)
        assertContains(ana.get(exercise.get_absolute_url()), f"Your mark: {mark} of 9")
        assertContains(ana.get(course.get_absolute_url()), f"<b>{mark}</b> / 9")
        assertContains(teacher.get(exercise.get_absolute_url()), f"<td>{mark}</td>")
        assertContains(teacher.get(reverse("course-marks", args=[course.pk])), f">{mark}</a>")
        assert exported(teacher, course)[1] == mark


def rules_due(typed):
    rules = {"due_at": typed, "attempts": 1, "late_days": 0, "late_penalty": 0, "release": "never"}
    with timezone.override("America/Santiago"):
        form = RulesForm(rules)
        form.is_valid()
    return form


@pytest.mark.django_db
def test_a_time_that_comes_twice_is_the_second_and_one_that_never_comes_is_refused():
    assert rules_due("2026-04-04T23:59").cleaned_data["due_at"] == utc("2026-04-05 03:59")
    assert rules_due("2026-04-04T23:59+00:00").cleaned_data["due_at"] == utc("2026-04-04 23:59")
    assert "clocks skip" in rules_due("2026-09-06T00:30").errors["due_at"][0]
    assert rules_due("9999-12-31T23:59").errors["due_at"] == ["Check the year."]


@pytest.mark.django_db
def test_a_copy_without_its_dates_is_told_what_they_were_for(exercise, course, teacher):
    set_rules(due_at=hours(1), holds_marks=True, release="at", release_at=hours(2))
    teacher.post(reverse("course-copy", args=[course.pk]), {"name": "Next"})
    address = reverse("exercise-check", args=[Exercise.objects.get(course__name="Next").pk])
    page = teacher.post(address, {"start": ""}, follow=True)
    assertContains(page, "no due time, so they never appear")
    assertContains(page, "No time is set for the worked solution")

from importlib import import_module

import pytest
from django.apps import apps
from pytest_django.asserts import assertContains, assertNotContains

from exercises.models import Exercise, Sheet, Submission
from tests.exercises.actions import (
    hours,
    publish,
    republish,
    right_answers,
    send,
    set_by_hand,
    set_rules,
)

pytestmark = pytest.mark.django_db

CORRECTED = "Your instructor changed this exercise"


def told(client):
    """The same on the course's page and the exercise's."""
    exercise = Exercise.objects.get()
    pages = [client.get(each.get_absolute_url()) for each in (exercise.course, exercise)]
    texts = pages[1].context["notices"]
    assert pages[0].context["rows"][0][1] == texts
    assert all(text in page.text for text in texts for page in pages)
    return [text.partition(" on ")[0] for text in texts]


def test_a_students_own_attempts_are_no_news(ana, exercise):
    send(ana, exercise, {"answer:se": "3"})
    send(ana, exercise, right_answers(ana, exercise), 2)
    assert told(ana) == []


def test_a_correction_is_told_until_it_is_dismissed(ana, pupil, exercise, teacher):
    send(ana, exercise, right_answers(ana, exercise))
    republish(teacher, list.pop)
    news = [CORRECTED, "Your answers were marked again. Your mark went from 9 of 9 to 7 of 7."]
    assert told(ana) == told(ana) == news
    assert told(pupil("ben")) == []
    ana.post(exercise.get_absolute_url(), {"dismiss": ""})
    assert (told(ana), Submission.objects.count()) == ([], 1)


def test_a_change_that_students_cannot_see_is_not_told(ana, exercise, teacher):
    exercise.draft["variations"][2]["stop"] = 600
    exercise.draft["inputs"]["bending"]["amplitude"] = 470.0
    exercise.save()
    publish(exercise, teacher.user)
    assert told(ana) == []


def test_a_mark_set_by_hand_and_taken_back(ana, exercise, teacher):
    send(ana, exercise, right_answers(ana, exercise))
    set_by_hand(teacher, ana, "4")
    assert told(ana) == [
        "Your instructor set your mark by hand. Your mark went from 9 of 9 to 4 of 9."
    ]
    set_by_hand(teacher, ana, "")
    assert told(ana)[1].endswith("set by hand. Your mark went from 4 of 9 to 9 of 9.")


def test_a_moved_date_and_its_penalty(ana, exercise):
    set_rules(due_at=hours(-1), late_days=2)
    send(ana, exercise, right_answers(ana, exercise))
    set_rules(due_at=hours(5))
    assert told(ana) == [
        "Your deadline has changed.",
        "Your late penalty has changed. Your mark went from 8.1 of 9 to 9 of 9.",
    ]


def test_marks_that_are_kept_back_are_not_told(ana, exercise, teacher):
    set_rules(due_at=hours(1), holds_marks=True)
    Sheet.objects.update(last_shown={})
    send(ana, exercise, right_answers(ana, exercise))
    republish(teacher, list.pop)
    set_by_hand(teacher, ana, "4")
    assert told(ana) == [CORRECTED]
    set_rules(holds_marks=False)
    assert told(ana) == [CORRECTED, "Your instructor set your mark by hand."]
    set_rules(holds_marks=True)
    assert told(ana) == [CORRECTED]


def test_answers_to_an_exercise_that_has_changed_use_no_attempt(ana, exercise, teacher):
    form = {"answer:se": "123", "version": ana.get(exercise.get_absolute_url()).context["version"]}
    republish(teacher, list.pop)
    page = send(ana, exercise, form)
    assertContains(page, "changed while this page was open")
    assertContains(page, 'value="123"')
    assert not Submission.objects.exists()
    assertNotContains(send(ana, exercise, form | {"version": page.context["version"]}), "was open")
    assert Submission.objects.count() == 1


def test_the_first_change_after_the_upgrade_is_told(ana, exercise, teacher):
    set_rules(due_at=hours(-1), late_days=2)
    send(ana, exercise, right_answers(ana, exercise))
    migration = import_module("exercises.migrations.0003_notices")
    Sheet.objects.update(last_shown={}, notices=[])
    migration.remember_what_students_saw(apps, None)
    assert told(ana) == []
    migration.remember_what_students_saw(apps, None)
    republish(teacher, list.pop)
    assert told(ana) == [
        CORRECTED,
        "Your answers were marked again. Your mark went from 8.1 of 9 to 6.3 of 7.",
    ]


@pytest.mark.parametrize(
    ("rules", "notice"),
    [
        ({"attempts": 1}, "The number of attempts that you are allowed has changed."),
        ({"late_penalty": 50}, "The penalty for late answers has changed."),
    ],
)
def test_a_changed_rule_is_told(rules, notice, exercise, pupil):
    set_rules(due_at=hours(5), late_days=2)
    ben = pupil("ben")
    ben.get(exercise.get_absolute_url())
    set_rules(**rules)
    assert told(ben) == [notice]


def test_the_rule_for_slips_can_be_read_after_the_last_attempt(ana, exercise):
    set_rules(attempts=1)
    assertContains(send(ana, exercise, {"answer:se": "3"}), "What an earlier slip costs")

"""No mark is above what it is out of, whatever a correction does."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest_django.asserts import assertContains

from calculations import jobs
from exercises.course.counted_marks import counted, points_text, with_worth
from exercises.models import Sheet, Submission
from exercises.problem.definition import Definition, Question
from tests.exercises.actions import (
    exported,
    mark_of,
    republish,
    right_answers,
    send,
    set_by_hand,
    sheet_of,
    student_page,
)
from tests.exercises.upgrades import Upgrade, forget_solutions

worths = st.dictionaries(st.sampled_from("abcd"), st.floats(0.001, 1000))


def asking(points):
    questions = [Question(key=key, points=worth) for key, worth in points.items()]
    return Definition(calculator="notch", inputs={}, questions=questions)


@given(worths, worths, st.sampled_from([0, 0.5, 1]))
def test_each_step_still_asked_keeps_its_share(before, after, share):
    marks = {k: {"outcome": "carried", "points": share * p, "slips": 2} for k, p in before.items()}
    found = counted(with_worth(marks, asking(before)), asking(after))
    expected = {key: share * worth for key, worth in after.items() if key in before}
    assert {key: mark["points"] for key, mark in found.items()} == pytest.approx(expected)


def test_marks_of_an_earlier_release_were_all_or_nothing():
    outcomes = {"a": ("right", 3), "b": ("carried", 1), "c": ("wrong", 0)}
    marks = {key: {"outcome": outcome, "points": p} for key, (outcome, p) in outcomes.items()}
    found = counted(marks, asking({"a": 2, "b": 2, "c": 2}))
    assert [mark["points"] for mark in found.values()] == [2, 2, 0]


@pytest.mark.django_db
def test_a_steps_points_and_its_worth_are_rounded_alike(ana, exercise, teacher):
    republish(teacher, lambda questions: questions[0].update(points=0.375))
    assertContains(send(ana, exercise, right_answers(ana, exercise)), "0.38 / 0.38")
    assert points_text(None) == "–"


@pytest.mark.django_db
def test_a_mark_set_by_hand_counts_up_to_the_total_and_is_kept(ana, exercise, course, teacher):
    set_by_hand(teacher, ana, "9")
    republish(teacher, list.pop)
    assertContains(ana.get(exercise.get_absolute_url()), "Your mark: 7 of 7")
    assert exported(teacher, course) == ["A rotating shaft: safety, or life (7)", "7"]
    page = teacher.get(student_page(ana))
    assertContains(page, "It now counts as full marks")
    set_by_hand(teacher, ana, page.context["form"]["mark"].value(), extra_attempts=1)
    assert (Sheet.objects.get().override, Sheet.objects.get().extra_attempts) == (9, 1)


@pytest.mark.django_db
@pytest.mark.parametrize("reason", ["unsolvable", "waiting"])
def test_an_attempt_that_keeps_old_marks_counts_by_todays_questions(
    reason, ana, exercise, course, teacher, monkeypatch, request
):
    send(ana, exercise, right_answers(ana, exercise))
    if reason == "unsolvable":
        request.addfinalizer(forget_solutions)
        Upgrade(monkeypatch).refusing(exercise.definition.inputs_with(sheet_of(ana).values).__eq__)
    else:
        Submission.objects.update(status="queued")
        monkeypatch.setattr(jobs, "run_again", lambda attempts: None)

    def lower(questions):
        questions.pop(0)
        questions[-1]["points"] = 1

    republish(teacher, lower)
    assert (Submission.objects.get().points, mark_of(ana)) == (9, 7)
    for page in (ana.get(exercise.get_absolute_url()), teacher.get(student_page(ana))):
        assertContains(page, "Attempt 1: 7 / 7")
        assert "2 / 1" not in page.text
    assert exported(teacher, course)[1] == "7"

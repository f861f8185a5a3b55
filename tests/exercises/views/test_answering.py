import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from exercises.models import Sheet, Submission
from exercises.problem.solving import solve
from tests.exercises.actions import hours, mark_of, right_answers, send, set_rules, sheet_of

pytestmark = pytest.mark.django_db


def test_students_get_different_numbers_that_do_not_change(pupil, exercise, ana):
    first = sheet_of(ana).values
    for name in ("ben", "cai", "dee"):
        pupil(name).get(exercise.get_absolute_url())
    ana.get(exercise.get_absolute_url())
    assert sheet_of(ana).values == first
    assert len({str(sheet.values) for sheet in Sheet.objects.all()}) == 4


def test_the_best_attempt_counts_and_attempts_run_out(ana, exercise):
    right = right_answers(ana, exercise)
    assertContains(send(ana, exercise, {"answer:se": right["answer:se"]}), "Your mark: 1 of 9")
    send(ana, exercise, {"answer:se": "3"}, 2)
    send(ana, exercise, {"answer:se": "4"}, 3)
    assertContains(send(ana, exercise, right, 4), "no attempt left")
    assert (Submission.objects.count(), mark_of(ana)) == (3, 1)


def test_a_double_click_or_a_second_tab_uses_one_attempt(ana, exercise):
    send(ana, exercise, {"answer:se": "170"})
    send(ana, exercise, {"answer:se": "170"})
    other_tab = send(ana, exercise, {"answer:se": "123"})
    assertContains(other_tab, "another tab")
    assertContains(other_tab, 'value="123"')
    assert Submission.objects.count() == 1


def test_an_unreadable_answer_uses_no_attempt_and_loses_nothing(ana, exercise):
    page = send(ana, exercise, {"answer:se": "17 mm", "answer:kt.bending": "1,8"})
    assertContains(page, "no attempt was used")
    assertContains(page, "Read as 1.8")
    assert not Submission.objects.exists()


def test_a_draft_is_kept_as_it_is_typed(ana, exercise):
    read = ana.post(
        reverse("exercise-read", args=[exercise.pk]), {"answer:se": "25 ksi", "attempt": 1}
    )
    assertContains(read, "Read as 172.369 MPa")
    assertContains(ana.get(exercise.get_absolute_url()), 'value="25 ksi"')


def test_no_answer_is_sent_before_its_release(ana, exercise):
    set_rules(due_at=hours(1))
    se = f"{solve(exercise.definition, sheet_of(ana).values).values['se']:.1f}"
    assertNotContains(send(ana, exercise, {"answer:se": "100"}), se)
    for route in ("exercise-solution", "exercise-practice", "exercise-preview", "exercise-export"):
        assert ana.get(reverse(route, args=[exercise.pk])).status_code == 404
    set_rules(due_at=hours(-1))
    assertContains(ana.get(reverse("exercise-solution", args=[exercise.pk])), se)


def test_marks_that_are_kept_back_do_not_give_themselves_away(ana, exercise, course):
    set_rules(due_at=hours(1), holds_marks=True, release="finished")
    page = send(ana, exercise, right_answers(ana, exercise))
    for giveaway in ("Your mark", "Right", "worked solution"):
        assertNotContains(page, giveaway)
    assertContains(page, "Send for marking")
    assertContains(ana.get(course.get_absolute_url()), "Sent")


def test_an_exercise_is_unseen_until_it_opens(pupil, exercise):
    set_rules(opens_at=hours(1))
    assert pupil("ben").get(exercise.get_absolute_url()).status_code == 404


def test_the_server_judges_the_deadline_and_an_extension_forgives(ana, exercise, teacher):
    right = right_answers(ana, exercise)
    set_rules(due_at=hours(-30))
    assertContains(send(ana, exercise, right), "no longer taken")
    assert sheet_of(ana).draft
    set_rules(late_days=2, late_penalty=10)
    send(ana, exercise, right)
    assert mark_of(ana) == pytest.approx(9 * 0.8)
    address = reverse("exercise-student", args=[exercise.pk, sheet_of(ana).enrolment_id])
    teacher.post(address, {"due_at": "2999-01-01T10:00", "extra_attempts": 0})
    assert mark_of(ana) == 9
    assert sheet_of(ana).due_at.hour == 15  # Bogotá is five hours behind


def test_an_answer_is_kept_while_the_workers_are_down(ana, exercise, monkeypatch):
    monkeypatch.setattr(jobs.sending, "send", lambda job_id, queue: None)
    set_rules(due_at=hours(1))
    assertContains(send(ana, exercise, right_answers(ana, exercise)), "Received and stored")
    jobs.run(Submission.objects.get().pk)
    assert mark_of(ana) == 9


def test_practice_gives_fresh_numbers_and_stores_nothing(ana, exercise):
    set_rules(is_practice=True)
    address = reverse("exercise-practice", args=[exercise.pk])
    pages = [ana.get(address, {"numbers": seed}) for seed in range(6)]
    assert len({page.context["problem"]["statement"] for page in pages}) > 2
    assertContains(
        ana.post(f"{address}?numbers=1", {"answer:se": "175", "solution": ""}), "step by step"
    )
    assert not Submission.objects.exists()


def test_a_student_is_told_how_an_unusual_unit_is_read(ana, exercise):
    address = reverse("exercise-read", args=[exercise.pk])
    assertContains(ana.post(address, {"answer:se": "1700 atm"}), "read as “standard atmosphere”")
    assertContains(ana.post(address, {"answer:se": "11 ton/in2"}), "the long ton of 2240 lb")

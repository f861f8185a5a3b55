from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from exercises.course.student_status import StudentStatus
from exercises.models import Exercise, Sheet, Submission
from exercises.problem.solving import solve

pytestmark = pytest.mark.django_db


@pytest.fixture
def ana(pupil, exercise):
    client = pupil("ana")
    client.get(exercise.get_absolute_url())
    return client


def sheet_of(client):
    return Sheet.objects.get(enrolment__user=client.user)


def right_answers(client, exercise):
    solved = solve(exercise.definition, sheet_of(client).values).values
    return {f"answer:{q.key}": f"{solved[q.key]:.5e}" for q in exercise.definition.questions}


def send(client, exercise, answers, attempt=1):
    return client.post(exercise.get_absolute_url(), answers | {"attempt": attempt}, follow=True)


def mark_of(client):
    return StudentStatus.of(Exercise.objects.get(), sheet_of(client)).mark


def set_rules(**rules):
    Exercise.objects.update(**rules)


def hours(count):
    return timezone.now() + timedelta(hours=count)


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


def test_a_timed_test_closes_the_calculators_to_its_own_students(ana, person, teacher, exercise):
    set_rules(opens_at=hours(-1), due_at=hours(1), closes_calculators=True)
    assertContains(ana.get("/calculate/notch/"), "closed during a test", status_code=403)
    assert ana.post("/api/v1/calculations", {}, "application/json").status_code == 403
    assert person("other").get("/calculate/notch/").status_code == 200
    assertContains(teacher.get(reverse("exercise-edit", args=[exercise.pk])), "means little")
    set_rules(due_at=hours(-0.1))
    assert ana.get("/calculate/notch/").status_code == 200


def test_a_correction_shows_whose_marks_change_before_it_changes_them(ana, exercise, teacher):
    se = float(right_answers(ana, exercise)["answer:se"])
    send(ana, exercise, {"answer:se": f"{1.035 * se:.2f}"})
    numbers = sheet_of(ana).values
    for question in exercise.draft["questions"]:
        question["tolerance"] = 0.05
    exercise.save()
    address = reverse("exercise-check", args=[exercise.pk])
    preview = teacher.post(address, {"start": ""}, follow=True)
    assert [(who.name, after) for who, _, after in preview.context["changes"]] == [("Ana", 1)]
    assert mark_of(ana) == 0
    teacher.post(address, {"publish": preview.context["check"].pk})
    assert (mark_of(ana), sheet_of(ana).values) == (1, numbers)


def test_an_override_needs_a_comment_which_the_student_sees(ana, exercise, teacher):
    address = reverse("exercise-student", args=[exercise.pk, sheet_of(ana).enrolment_id])
    change = {"mark": "7,5", "extra_attempts": 0}
    assertContains(teacher.post(address, change), "Say why")
    assert ana.post(address, change | {"comment": "Mine"}).status_code == 404
    teacher.post(address, change | {"comment": "<b>Handed in on paper"})
    page = ana.get(exercise.get_absolute_url())
    assertContains(page, "Your mark: 7.5 of 9")
    assertContains(page, "&lt;b&gt;Handed in")


def test_the_instructor_sees_the_success_rate_and_the_commonest_mistake(
    ana, pupil, exercise, teacher
):
    ben = pupil("ben")
    ben.get(exercise.get_absolute_url())
    send(ben, exercise, right_answers(ben, exercise))
    send(ana, exercise, {"answer:kf.bending": right_answers(ana, exercise)["answer:kt.bending"]})
    steps = {
        row["line"].key: row for row in teacher.get(exercise.get_absolute_url()).context["steps"]
    }
    assert steps["kf.bending"]["first"] == 50
    [(text, count)] = steps["kf.bending"]["mistakes"]
    assert (count, "K<sub>t</sub> was used" in text) == (1, True)

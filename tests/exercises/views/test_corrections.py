"""What an upgrade that changes a calculator does to published exercises."""

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from exercises.authoring import publishing
from exercises.course import answer_sheet
from exercises.exchange import exercise_files
from exercises.models import Exercise, Recheck, Sheet, Submission
from exercises.problem import fingerprints
from tests.exercises.actions import (
    hours,
    mark_of,
    publish,
    right_answers,
    send,
    set_rules,
    sheet_of,
)
from tests.exercises.first_starters import STORED, first_starter
from tests.exercises.upgrades import (
    RELIABILITY_99,
    Upgrade,
    as_the_first_release_stored_it,
    forget_solutions,
)

pytestmark = pytest.mark.django_db

NOTICE, TO_STUDENTS = "solves differently", "has been corrected"
both_databases = pytest.mark.parametrize("is_old", [False, True], ids=["with a key", "without"])


@pytest.fixture
def upgrade(monkeypatch):
    yield Upgrade(monkeypatch)
    forget_solutions()


def endurance_limit(client):
    """Of the starter's machined shaft of AISI 1020 CD, by Marin's factors."""
    diameter = sheet_of(client).values["geometry.small_diameter"]
    return 0.5 * 470 * 4.51 * 470**-0.265 * 1.24 * diameter**-0.107


def answer_se(client, exercise, factor=1, attempt=1, **more):
    client.get(exercise.get_absolute_url())
    answer = {"answer:se": f"{factor * endurance_limit(client):.2f}"}
    return send(client, exercise, answer | more, attempt)


def correction(teacher, exercise):
    return teacher.get(exercise.get_absolute_url()).context["correction"]


def mark_again(teacher, exercise, recheck=None):
    recheck = recheck or correction(teacher, exercise)["recheck"]
    address = reverse("exercise-mark-again", args=[exercise.pk])
    return teacher.post(address, {"recheck": recheck.pk}, follow=True)


def stored_work(teacher, course):
    export = teacher.get(reverse("course-export", args=[course.pk, "csv"])).getvalue()
    return export, list(Submission.objects.order_by("pk").values())


def number(text):
    return float(text.split()[0])


@both_databases
def test_marks_stay_until_the_instructor_marks_again(
    is_old, ana, pupil, exercise, teacher, course, upgrade
):
    ben = pupil("ben")
    answer_se(ana, exercise)
    answer_se(ben, exercise, RELIABILITY_99)
    if is_old:
        as_the_first_release_stored_it()
    before = stored_work(teacher, course)
    upgrade.lowering_the_endurance_limit()

    for page in (course.get_absolute_url(), reverse("course-marks", args=[course.pk])):
        assertContains(teacher.get(page), NOTICE)
        assertContains(teacher.get(page), "Students affected: 2.")
    assertContains(ana.get(exercise.get_absolute_url()), TO_STUDENTS)
    told = correction(teacher, exercise)
    steps = {step["line"].key: step for step in told["steps"]}
    assert number(steps["se"]["after"]) / number(steps["se"]["before"]) == pytest.approx(
        RELIABILITY_99, 0.001
    )
    assert "kt.bending" not in steps
    assert [(who.name, after) for who, _, after in told["marks"].students] == [
        ("Ana", 0),
        ("Ben", 1),
    ]
    assert (mark_of(ana), mark_of(ben), stored_work(teacher, course)) == (1, 0, before)

    assertNotContains(mark_again(teacher, exercise), NOTICE)
    assert (mark_of(ana), mark_of(ben)) == (0, 1)
    assertNotContains(teacher.get(course.get_absolute_url()), NOTICE)
    assertNotContains(ana.get(exercise.get_absolute_url()), TO_STUDENTS)
    upgrade.lowering_the_endurance_limit()  # the next upgrade keeps the correction
    assertNotContains(teacher.get(course.get_absolute_url()), NOTICE)


@both_databases
def test_an_upgrade_that_changes_no_answer_says_nothing_and_solves_once(
    is_old, ana, exercise, teacher, course, upgrade
):
    answer_se(ana, exercise)
    if is_old:
        as_the_first_release_stored_it()
    upgrade.renaming("safety.gerber", "safety.parabola")  # which is not asked
    assertNotContains(teacher.get(course.get_absolute_url()), "upgrade")
    finished = Recheck.objects.get().finished
    assertNotContains(teacher.get(exercise.get_absolute_url()), 'id="correction"')
    assert Recheck.objects.get().finished == finished
    assert not Exercise.objects.get().is_from_another_program


def test_a_change_in_marking_alone_is_not_called_a_new_solution(ana, exercise, teacher, upgrade):
    answer_se(ana, exercise)
    attempt = Submission.objects.get()
    attempt.marks["se"] |= {"outcome": "wrong", "points": 0}
    attempt.save()
    Sheet.objects.update(last_shown={})
    upgrade.changing_nothing()
    assertContains(teacher.get(exercise.get_absolute_url()), "is marked differently")
    assertContains(ana.get(exercise.get_absolute_url()), "answers are marked has changed")
    assert mark_of(ana) == 0
    mark_again(teacher, exercise)
    assertContains(ana.get(exercise.get_absolute_url()), "went from 0 of 9 to 1 of 9")


def test_pages_wait_for_one_job_and_solve_no_variants(
    exercise, teacher, course, upgrade, monkeypatch
):
    waiting = []
    monkeypatch.setattr(jobs.sending, "send", lambda job_id, queue: waiting.append(job_id))
    upgrade.lowering_the_endurance_limit()
    for page in (course, exercise, course):
        assertContains(teacher.get(page.get_absolute_url()), "Checking whether")
    [job] = waiting
    jobs.run(job)
    assertContains(teacher.get(exercise.get_absolute_url()), "Accept the new solution")


def test_meanwhile_either_solution_earns_the_mark_and_then_one_for_all(
    pupil, exercise, teacher, upgrade
):
    upgrade.lowering_the_endurance_limit()
    seen = correction(teacher, exercise)["recheck"]
    factors = {pupil("ana"): 1, pupil("ben"): RELIABILITY_99, pupil("eva"): 0.9}
    for client, factor in factors.items():
        answer_se(client, exercise, factor)
    assert list(map(mark_of, factors)) == [1, 1, 0]
    assertContains(teacher.get(exercise.get_absolute_url()), "since this comparison: 3")
    mark_again(teacher, exercise, seen)
    assert list(map(mark_of, factors)) == [0, 1, 0]


@pytest.fixture
def own_exercise(exercise, teacher):
    """Not one of the starter set, so nothing is known of how the first release solved it."""
    exercise.draft["inputs"]["material"]["sy"] = 380.0
    exercise.save()
    return publish(exercise, teacher.user)


def test_without_a_key_the_marks_tell_what_changed(own_exercise, ana, pupil, teacher, upgrade):
    answer_se(ana, own_exercise)
    pupil("ben").get(own_exercise.get_absolute_url())
    as_the_first_release_stored_it()
    upgrade.lowering_the_endurance_limit()
    page = teacher.get(own_exercise.get_absolute_url())
    assertContains(page, "Students affected: up to 2.")
    assertContains(page, "which was marked right")
    [step] = page.context["correction"]["steps"]
    assert number(step["before"]) == pytest.approx(endurance_limit(ana), abs=0.01)

    answer_se(ana, own_exercise, attempt=2, **{"answer:kt.bending": "9"})
    assert Submission.objects.get(number=2).marks["se"]["outcome"] == "right"


def test_without_a_key_or_marks_the_page_does_not_claim_to_know(own_exercise, teacher, upgrade):
    as_the_first_release_stored_it()
    upgrade.lowering_the_endurance_limit()
    assertContains(teacher.get(own_exercise.get_absolute_url()), "cannot be ruled out")


def test_the_first_releases_torsion_bar_is_known_with_no_attempt(
    course, teacher, pupil, worker, upgrade
):
    starter = first_starter("torsion-bar")
    exercise = publish(exercise_files.add_exercise(course, starter), teacher.user)
    pupil("ana").get(exercise.get_absolute_url())
    as_the_first_release_stored_it()
    upgrade.lowering_the_endurance_limit()
    assertContains(teacher.get(course.get_absolute_url()), "Students affected: 1.")
    steps = {step["line"].key: step for step in correction(teacher, exercise)["steps"]}
    factors = [number(steps["marin.reliability"][when]) for when in ("before", "after")]
    assert factors == pytest.approx([0.702, RELIABILITY_99], abs=0.001)


@pytest.mark.parametrize("name", STORED)
def test_of_the_first_releases_starters_only_the_torsion_bar_solves_differently(
    name, course, teacher, pupil, worker
):
    starter = first_starter(name)
    exercise = publish(exercise_files.add_exercise(course, starter), teacher.user)
    pupil("ana").get(exercise.get_absolute_url())
    as_the_first_release_stored_it()
    teacher.get(course.get_absolute_url())
    is_flagged = "Students affected: 1." in teacher.get(course.get_absolute_url()).text
    assert is_flagged == (name == "torsion-bar")


def test_marking_again_leaves_the_draft_and_marks_set_by_hand(ana, exercise, teacher, upgrade):
    answer_se(ana, exercise)
    Sheet.objects.update(override=5)
    exercise.draft["wording"]["en"]["title"] = "Not ready"
    exercise.save()
    upgrade.lowering_the_endurance_limit()
    mark_again(teacher, exercise)
    assert (mark_of(ana), Submission.objects.get().points) == (5, 0)
    assert Exercise.objects.get().has_changes


def test_what_an_earlier_program_found_is_never_applied(ana, exercise, teacher, upgrade):
    answer_se(ana, exercise)
    upgrade.lowering_the_endurance_limit()
    seen = correction(teacher, exercise)["recheck"]
    publishing.start_check(exercise, teacher.user)
    upgrade.changing_nothing()  # the correction is taken back
    assertContains(mark_again(teacher, exercise, seen), "out of date")
    address = reverse("exercise-check", args=[exercise.pk])
    page = teacher.post(address, {"publish": exercise.checks.get().pk}, follow=True)
    assertContains(page, "Check it again")
    assert mark_of(ana) == 1


def test_a_comparison_that_fails_is_told_and_can_be_tried_again(
    exercise, teacher, course, upgrade, monkeypatch
):
    upgrade.lowering_the_endurance_limit()
    with monkeypatch.context() as broken:
        broken.setitem(jobs.kinds.KINDS, Recheck, lambda job, progress: 1 / 0)
        assertContains(teacher.get(course.get_absolute_url()), "could not be compared")
    address = reverse("exercise-mark-again", args=[exercise.pk])
    assertContains(teacher.post(address, {"retry": ""}, follow=True), NOTICE)


def test_refused_numbers_keep_their_marks_and_are_not_handed_out(
    ana, pupil, exercise, teacher, upgrade
):
    answer_se(ana, exercise)
    refused = [exercise.definition.inputs_with(values) for values in exercise.variants[:2]]
    upgrade.refusing(refused.__contains__)
    ben = pupil("ben")
    answer_se(ben, exercise)
    assert (sheet_of(ben).values, mark_of(ben)) == (exercise.variants[2], 1)
    page = answer_se(ana, exercise, attempt=2, **{"answer:kt.bending": "2"})
    assertContains(page, "stored, but could not be marked")
    assertNotContains(page, "[[")
    assert [student.name for student in correction(teacher, exercise)["unsolved"]] == ["Ana"]

    assertNotContains(mark_again(teacher, exercise), NOTICE)
    assert Exercise.objects.get().variants == exercise.variants[2:]
    publish(Exercise.objects.get(), teacher.user)
    assert [(s.status, s.points) for s in sheet_of(ana).submissions.all()] == [
        ("done", 1),
        ("failed", None),
    ]
    upgrade.changing_nothing()
    assertNotContains(teacher.get(exercise.get_absolute_url()), NOTICE)


@both_databases
@pytest.mark.parametrize("loss", ["a step", "every variant"])
def test_every_page_opens_when_the_problem_can_no_longer_be_solved(
    loss, is_old, ana, exercise, teacher, course, upgrade
):
    send(ana, exercise, right_answers(ana, exercise) | {"answer:kt.bending": "9"})
    publishing.start_check(exercise, teacher.user)
    if is_old:
        as_the_first_release_stored_it()
    before, own = stored_work(teacher, course), exercise.get_absolute_url()
    if loss == "a step":
        upgrade.renaming("se", "endurance_limit")
    else:
        upgrade.refusing(lambda inputs: True)

    assertContains(teacher.get(own), "cannot be marked again as it is")
    assertContains(mark_again(teacher, exercise), "nothing was changed")
    student = f"students/{sheet_of(ana).enrolment_id}/"
    answers = [teacher.get(own + end, follow=True) for end in (student, "edit/", "check/", "file/")]
    answers += [teacher.get(f"{own}preview/", follow=True), teacher.post(f"{own}read/")]
    answers += [teacher.post(own + end, follow=True) for end in ("problem/", "duplicate/")]
    answers += [teacher.post(f"{own}check/", {"start": ""}, follow=True)]
    answers += [ana.get(own), ana.post(f"{own}read/", {"answer:se": "150 MPa"})]
    set_rules(due_at=hours(-1))
    answers += [ana.get(f"{own}solution/"), ana.get(f"{own}practice/", follow=True)]
    answers += [ana.post(f"{own}practice/?numbers=1", {"answer:se": "150", "solution": ""})]
    assert {answer.status_code for answer in answers} == {200}
    set_rules(due_at=None)
    assert stored_work(teacher, course) == before

    # An answer is stored only if its unit is known, and is never marked against nothing.
    page = send(ana, exercise, {"answer:se": "150"}, attempt=2)
    assertContains(page, "no attempt was used" if is_old else "could not be marked")
    assert Submission.objects.exclude(marks=None).count() == 1


@pytest.mark.parametrize("name", exercise_files.starters())
def test_a_statement_keeps_its_numbers_when_they_are_refused(name, upgrade):
    definition = exercise_files.starters()[name]
    upgrade.refusing(lambda inputs: True)
    assert "[[" in definition.words.statement
    assert "[[" not in answer_sheet.problem(definition, {}, "si")["statement"]


def test_any_change_in_the_source_makes_another_program(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprints, "files", lambda package: tmp_path)
    found = []
    for source in ("size = 0.37", "size = 1", "size = 1"):
        (tmp_path / "marin.py").write_text(source)
        (tmp_path / "marin.pyc").write_text(str(len(found)))
        found.append(fingerprints.of_program.__wrapped__())
    assert found[0] != found[1] == found[2]

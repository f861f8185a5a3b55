from unittest.mock import patch
from zoneinfo import ZoneInfo

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from calculations.engine.paths import get_path
from exercises.course import answer_sheet
from exercises.exchange.exercise_files import add_exercise
from exercises.models import Check, Course, Exercise
from exercises.problem.definition import Carrying
from tests.exercises.actions import hours, publish, right_answers, send, set_rules
from tests.exercises.own_exercises import SHOULDER, changed, problem_of, shoulder

pytestmark = pytest.mark.django_db


@pytest.fixture
def exercise(course, teacher, worker):
    return publish(add_exercise(course, shoulder()), teacher.user)


def drafted():
    return Exercise.objects.get().drafted


def edit(teacher, exercise, **changes):
    """Post the editor as a browser would."""
    address = reverse("exercise-edit", args=[exercise.pk])
    context = teacher.get(address).context
    editor, typed = context["editor"], {"seen": context["seen"]}
    for row in (*editor.wordings, *editor.inputs, *editor.questions, editor.shown, editor.carrying):
        typed |= {f"{row.prefix}:{name}": text for name, text in row.boxes.items() if text}
    typed |= {
        box.name: box.value()
        for box in context["rules"]
        if box.value() not in (None, False) or box.name == "late_days"
    }
    return teacher.post(address, typed | changes, follow=True)


@pytest.mark.parametrize("name", CALCULATORS)
def test_any_result_becomes_an_exercise_that_a_student_can_open(
    name, published, worker, teacher, course, pupil
):
    calculator = CALCULATORS[name]
    job = jobs.submit(calculator, calculator.example, teacher.user)
    teacher.post(reverse("exercise-new", args=[job.pk]), {"course": course.pk})
    exercise = Exercise.objects.get()
    assertContains(edit(teacher, exercise, preview=""), "A preview of the draft")
    assert Exercise.objects.get().draft == exercise.draft
    publish(exercise, teacher.user)
    assertContains(pupil("ana").get(exercise.get_absolute_url()), "Send for marking")


def test_impossible_variants_are_set_aside(teacher, exercise):
    sizes = {"geometry.small_diameter:how": "list", "geometry.small_diameter:list": "36; 60"}
    assertContains(edit(teacher, exercise, check="", **sizes), "Variants set aside")
    exercise.refresh_from_db()
    assert {v["geometry.small_diameter"] for v in publish(exercise, teacher.user).variants} == {36}


def test_a_fault_in_the_editor_stands_by_its_box_and_loses_nothing(teacher, exercise):
    page = edit(
        teacher, exercise, **{"bending.amplitude:stop": "10", "en:statement": "My new words"}
    )
    assertContains(page, "The range must rise")
    assertContains(page, "My new words")


def test_two_instructors_do_not_overwrite_each_other(teacher, exercise):
    assertContains(edit(teacher, exercise, seen="older"), "Someone saved this")


def test_the_check_warns_of_a_criterion_that_passes_for_another(teacher, exercise):
    loads = {
        "bending.mean:value": "0",
        "ask.safety.goodman:tolerance": "50",
        "material.sy:value": "200",
    }
    assertContains(edit(teacher, exercise, check="", **loads), "another criterion gives")


ORDER = ["safety.goodman", "se", "kt.bending", "kf.bending", "stress_amplitude"]


def test_names_order_and_rule_are_saved_and_survive_the_next_save(teacher, exercise):
    typed = {"ask.se:es": " Límite\t<real> ", "carry:after_one": "80 %", "carry:after_two": "12,5"}
    edit(teacher, exercise, order=[*ORDER, "se", "no-such-step"], **typed)
    saved = drafted()
    assert [question.key for question in saved.questions] == ORDER
    assert saved.questions[1].labels == {"es": "Límite <real>"}
    assert saved.carrying == Carrying(after_one=0.8, after_two=0.125)
    edit(teacher, exercise)
    assert drafted() == saved


def test_a_step_that_is_newly_asked_stands_after_the_one_worked_before_it(teacher, exercise):
    edit(teacher, exercise, order=ORDER, **{"ask.q.bending:asked": "on"})
    assert [question.key for question in drafted().questions][2:4] == ["kt.bending", "q.bending"]


@pytest.mark.parametrize(
    ("typed", "error"),
    [
        ({"carry:after_one": "20"}, "More slips cannot earn"),
        ({"carry:after_one": "120"}, "from 0 to 100."),
        ({"carry:after_more": ""}, "from 0 to 100."),
        ({"ask.se:es": "x" * 151}, "A name holds up to 150"),
        ({"ask.se:points": "1-2"}, "from 0 to 1000 points"),
        (
            {"bending.amplitude:how": "list", "bending.amplitude:list": "300; " * 1001},
            "A list holds up to 1000",
        ),
    ],
)
def test_a_refused_form_keeps_its_names_and_order(teacher, exercise, typed, error):
    page = edit(teacher, exercise, order=ORDER, **{"ask.se:en": "My <limit>"}, **typed)
    assertContains(page, error)
    assertContains(page, 'value="My &lt;limit&gt;"')
    assert [row.key for row in page.context["editor"].ordered if row.boxes["asked"]] == ORDER
    assert drafted() == exercise.drafted


def test_too_many_varying_inputs_are_refused(teacher, course):
    segments = [{"length": 10, "diameter": 35}] * 38
    problem = problem_of("shaft", CALCULATORS["shaft"].example | {"segments": segments})
    exercise = add_exercise(course, changed(problem, wording={"en": {"title": "Long"}}))
    typed = {
        f"segments.{row}.{name}:{box}": text
        for row in range(38)
        for name in ("length", "diameter")
        for box, text in (("how", "list"), ("list", "30; 31"))
    }
    assertContains(edit(teacher, exercise, **typed), "Vary no more than 60 inputs.")


def test_the_check_says_what_copying_would_earn(teacher, exercise):
    page = edit(teacher, exercise, check="")
    assertContains(page, "right answers would earn about")
    assertContains(page, "These asked steps never vary: ")


def test_a_problem_is_replaced_from_a_result(teacher, exercise):
    edit(teacher, exercise, order=ORDER)
    job = jobs.submit(CALCULATORS["notch"], CALCULATORS["notch"].example, teacher.user)
    teacher.post(reverse("exercise-new", args=[job.pk]), {"replace": "", "exercise": exercise.pk})
    assert drafted().inputs["geometry"]["large_diameter"] == 50
    assert [question.key for question in drafted().questions] == ORDER


def local(time):
    return time.astimezone(ZoneInfo("America/Bogota")).strftime("%Y-%m-%dT%H:%M")


@pytest.mark.parametrize("button", ["save", "check"])
def test_marks_that_a_new_date_moves_are_named_and_never_denied(button, teacher, exercise, ana):
    send(ana, exercise, right_answers(ana, exercise))
    rules = {"due_at": local(hours(-30)), "late_days": 5, "late_penalty": 10}
    page = edit(teacher, exercise, **rules, **{button: "", "en:title": "Another"})
    assertContains(page, "have changed these marks: Ana (5 → 4).")
    assertNotContains(page, "No mark changes")
    assertNotContains(edit(teacher, exercise, **rules), "have changed these marks")


def test_news_of_the_rules_outlasts_the_wait_for_a_check(teacher, exercise, ana):
    edit(teacher, exercise, check="")
    finished = Check.objects.values("status", "findings").get()
    Check.objects.update(status="running")
    with patch("exercises.authoring.publishing.start_check"):
        waiting = edit(teacher, exercise, due_at=local(hours(-1)), check="")
    assertNotContains(waiting, "can no longer answer")
    Check.objects.update(**finished)
    page = teacher.get(reverse("exercise-check", args=[exercise.pk]))
    assertContains(page, "can no longer answer: Ana.")
    assertContains(page, "can now see the worked solution: Ana.")


def test_reopening_for_those_who_saw_the_solution_is_pointed_out(teacher, exercise, ana):
    set_rules(due_at=hours(-1))
    ana.get(reverse("exercise-solution", args=[exercise.pk]))
    page = edit(teacher, exercise, due_at=local(hours(30)))
    assertContains(page, "have seen the solution, and can now answer: Ana.")
    assertNotContains(page, "answered after seeing the solution")
    send(ana, exercise, right_answers(ana, exercise))
    assertContains(teacher.get(exercise.get_absolute_url()), "answered after seeing the solution")


@pytest.mark.parametrize(
    ("path", "value", "warns"),
    [("bending.amplitude", "500", False), ("geometry.radius", "4", True)],
)
def test_only_an_input_that_students_share_can_spoil_their_answers(
    path, value, warns, teacher, exercise, ana
):
    send(ana, exercise, right_answers(ana, exercise))
    page = edit(teacher, exercise, check="", **{f"{path}:value": value})
    assert get_path(drafted().inputs, path) == float(value)
    assert ("may now be marked wrong" in page.text) == warns


@pytest.mark.parametrize(
    ("units", "typed", "stated"),
    [
        (
            "si",
            {"temperature": "200 °F", "amplitude": "4000 lbf·in"},
            ["93 °C", "452 N·m", "36 mm"],
        ),
        ("si", {"temperature": 20, "amplitude": 451.25}, ["20 °C", "451.25 N·m", "470 MPa"]),
        (
            "us",
            {"temperature": 20, "amplitude": 450},
            ["68 °F", "3980 lbf·in", "1.42 in", "68.2 ksi"],
        ),
    ],
)
def test_a_result_in_other_units_can_start_in_round_numbers(
    units, typed, stated, worker, teacher, course
):
    Course.objects.update(units=units)
    inputs = SHOULDER | {
        "temperature": typed["temperature"],
        "bending": {"amplitude": typed["amplitude"]},
    }
    job = jobs.submit(CALCULATORS["notch"], inputs, teacher.user)
    address = reverse("exercise-new", args=[job.pk])
    assertContains(teacher.get(address), 'name="round" checked')
    teacher.post(address, {"course": course.pk, "round": "on"})
    statement = " ".join(answer_sheet.problem(drafted(), {}, units)["statement"].split())
    assert [text for text in stated if text not in statement] == []

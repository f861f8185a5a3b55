import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from exercises.models import Exercise
from tests.exercises.actions import publish

pytestmark = pytest.mark.django_db


def edit(teacher, exercise, **changes):
    """Post the editor as a browser would."""
    address = reverse("exercise-edit", args=[exercise.pk])
    context = teacher.get(address).context
    editor, typed = context["editor"], {"seen": context["seen"]}
    for row in (*editor.wordings, *editor.inputs, *editor.questions, editor.shown):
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

import io
import json
from datetime import UTC, datetime

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from pytest_django.asserts import assertContains

from calculations import jobs
from calculations.calculators import CALCULATORS
from exercises.exchange import exercise_files, roster
from exercises.models import Course, Exercise
from exercises.problem import statements
from notation.messages import RefusalError
from notation.text import plain
from tests.exercises.conftest import publish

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


def test_only_an_instructor_creates_a_course(person, teacher):
    form = {
        "name": "Design",
        "convention": "norton",
        "units": "us",
        "time_zone": "UTC",
        "joining": "anyone",
    }
    assert person("other").post("/courses/add/", form).status_code == 403
    teacher.post("/courses/add/", form)
    assert Course.objects.get().instructors.get() == teacher.user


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


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "[x](javascript:alert(1))",
        "![x](http://example.org/x.png)",
        r"$\href{javascript:alert(1)}{x}$",
        r"$\text{<img src=x onerror=alert(1)>}$",
        "[[name]]",
    ],
)
def test_a_statement_holds_no_markup_of_its_own(text):
    shown = statements.render(text, {"name": "<img src=x>"})
    assert not any(bad in shown for bad in ("<script", "<img", 'href="javascript'))


def test_a_file_brings_an_exercise_to_another_course(teacher, exercise, course):
    saved = teacher.get(reverse("exercise-export", args=[exercise.pk])).content
    teacher.post(
        reverse("course-exercises", args=[course.pk]),
        {"files": SimpleUploadedFile("a.json", saved)},
    )
    assert Exercise.objects.latest("pk").drafted == exercise.drafted


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"version": 2}, "later version"),
        ({"calculator": "x"}, "no such calculator"),
        ({"inputs": {}}, "not among the inputs"),
        ({"picture": "AAAA"}, "PNG"),
        ({"variations": [{"path": "material.sut", "values": ["big"]}]}, "cannot vary"),
    ],
)
def test_a_bad_file_says_what_is_wrong(exercise, change, said):
    with pytest.raises(RefusalError) as refused:
        exercise_files.read_file(json.dumps(exercise_files.as_file(exercise) | change).encode())
    assert said in plain(refused.value.message)


def test_a_roster_is_read_as_saved_and_lets_in_only_its_students(course, person):
    saved = "Código;Nombres;Apellidos;Correo\r\n00123;Inés;Núñez;ines@example.org\r\n".encode(
        "cp1252"
    )
    assert [roster.import_roster(course, saved) for _ in range(2)] == [(1, 0), (0, 1)]
    Course.objects.update(joining="roster")
    joining = {"code": course.code, "name": "Anyone"}
    assertContains(person("x").post("/courses/", joining | {"number": "9"}), "nobody waiting")
    person("ines").post("/courses/", joining | {"number": "1-23"})
    assert list(course.enrolments.values_list("name", "user__username")) == [("Inés Núñez", "ines")]


def test_a_bad_roster_names_its_row_and_adds_nobody(course):
    with pytest.raises(RefusalError) as refused:
        roster.import_roster(course, b"Name,Student number\nAna,1\nBen,\n")
    assert "Row 3" in plain(refused.value.message)
    assert not course.enrolments.exists()


def test_a_copy_keeps_the_hour_across_a_change_of_clocks(teacher, course, exercise, pupil):
    pupil("ana")
    Course.objects.update(time_zone="Europe/Madrid")
    Exercise.objects.update(due_at=datetime(2027, 2, 1, 22, tzinfo=UTC))
    teacher.post(reverse("course-copy", args=[course.pk]), {"name": "Next", "weeks": 26})
    copy = Exercise.objects.get(course__name="Next")
    assert (copy.due_at, copy.published) == (datetime(2027, 8, 2, 21, tzinfo=UTC), None)
    assert not copy.course.enrolments.exists()


def test_exported_marks_keep_a_name_as_text(teacher, course, exercise, pupil):
    pupil("=1+1")
    workbook = teacher.get(reverse("course-export", args=[course.pk, "xlsx"])).content
    name = openpyxl.load_workbook(io.BytesIO(workbook)).active["A2"]
    assert (name.value, name.data_type) == ("=1+1", "s")
    assert b"\n=1+1" not in teacher.get(reverse("course-export", args=[course.pk, "csv"])).content


def test_under_shigley_heat_is_asked_for_where_it_acts(course):
    course.convention = "shigley-10"
    added = exercise_files.add_exercise(course, exercise_files.starters()["hot-shaft"]).drafted
    assert {"strength_ratio", "marin.temperature"} & {q.key for q in added.questions} == {
        "strength_ratio"
    }


def test_the_check_warns_of_a_criterion_that_passes_for_another(teacher, exercise):
    loads = {
        "bending.mean:value": "0",
        "ask.safety.goodman:tolerance": "50",
        "material.sy:value": "200",
    }
    assertContains(edit(teacher, exercise, check="", **loads), "another criterion gives")

import pytest
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from exercises.course import answer_key
from exercises.course.feedback import carrying_rule
from exercises.models import Submission
from exercises.problem.definition import Carrying
from tests.exercises.actions import (
    hours,
    republish,
    right_answers,
    send,
    set_rules,
    sheet_of,
    student_page,
)
from tests.exercises.upgrades import RELIABILITY_99, Upgrade, forget_solutions

pytestmark = pytest.mark.django_db


def marked_as(client, exercise, **mark):
    send(client, exercise, {"answer:se": "100"})
    attempt = Submission.objects.get()
    attempt.marks["se"] |= {"mistake": None} | mark
    attempt.save()
    return client.get(exercise.get_absolute_url())


def endurance_limit(diameter):
    return 0.5 * 470 * 4.51 * 470**-0.265 * 1.24 * diameter**-0.107


@pytest.mark.parametrize(
    ("outcome", "points", "more", "sentence", "earned"),
    [
        ("carried", 1, {}, "Right, from your own earlier values", 100),
        ("carried", 1, {"slips": 1}, "step: 1. So it earns all its points.", 100),
        ("carried", 0.5, {"slips": 2}, "step: 2. So it earns 50\xa0% of its points.", 100),
        ("carried", 0, {"slips": 3}, "step: 3. So it earns no points.", 0),
        ("wrong", 0, {"is_impossible": True}, "cannot have such a value", 0),
        ("wrong", 0, {"rests_on_impossible": True}, "value of yours that is impossible", 0),
        ("right", 1, {"is_indirect": True}, "right by another published chart", 100),
    ],
)
def test_each_kind_of_mark_is_explained(
    outcome, points, more, sentence, earned, ana, exercise, teacher
):
    page = marked_as(ana, exercise, outcome=outcome, points=points, **more)
    assertContains(page, sentence)
    assert ("Right, from" in page.text) == (outcome == "carried" and points == 1)
    steps = teacher.get(exercise.get_absolute_url()).context["steps"]
    assert [step["ever"] for step in steps if step["line"].key == "se"] == [earned]
    set_rules(due_at=hours(1), holds_marks=True)
    assertNotContains(ana.get(exercise.get_absolute_url()), sentence)


@pytest.mark.parametrize("is_indirect", [True, False])
def test_an_indirectly_right_answer_contradicts_no_solution(is_indirect, ana, exercise):
    marked_as(ana, exercise, outcome="right", is_indirect=is_indirect)
    found = answer_key.contradicted(exercise.definition, Submission.objects.all(), {"se": 175.0})
    assert list(found) == ([] if is_indirect else [("se", 100)])


def test_students_see_the_rule_for_carrying_forward(ana, exercise):
    rule = "all its points after one slip, 50\xa0% of its points after two, and no points after"
    assertContains(ana.get(exercise.get_absolute_url()), rule)
    never = Carrying(after_one=0, after_two=0)
    assert carrying_rule(never).endswith("earns no points after one slip or more.")


def test_steps_go_by_the_instructors_names_and_order(ana, exercise, teacher):
    def change(questions):
        questions[4]["labels"] = {"en": "<b>Limit S_e {x}"}
        questions.insert(1, questions.pop(4))

    republish(teacher, change)
    address = exercise.get_absolute_url()
    pages = [send(ana, exercise, {"answer:se": "1"}), teacher.get(student_page(ana))]
    pages += [teacher.get(address), teacher.post(f"{address}check/", {"start": ""}, follow=True)]
    for page in pages:
        assertContains(page, "&lt;b&gt;Limit S_e {x}")
    first, moved, third = pages[0].context["lines"][:3]
    assert (moved.key, first.heading) == ("se", third.heading)
    assertContains(pages[1], f'<h3 class="heading">{first.heading}</h3>', count=2)


def test_only_an_instructor_sees_what_was_expected(ana, exercise, teacher):
    right = right_answers(ana, exercise)
    page = send(
        ana, exercise, {"answer:se": "100", "answer:kt.bending": right["answer:kt.bending"]}
    )
    assertNotContains(page, "Expected")
    se = endurance_limit(sheet_of(ana).values["geometry.small_diameter"])
    page = teacher.get(student_page(ana))
    assertContains(page, f"Expected: {se:.4g} MPa")
    assertContains(page, "Expected", count=1)
    preview, practice = (
        reverse(f"exercise-{n}", args=[exercise.pk]) for n in ("preview", "practice")
    )
    assertContains(teacher.post(f"{preview}?numbers=1", {"answer:se": "100"}), "Expected: 17")
    set_rules(is_practice=True)
    assertNotContains(ana.post(f"{practice}?numbers=1", {"answer:se": "100"}), "Expected")


def test_after_an_upgrade_both_expected_values_show(ana, exercise, teacher, monkeypatch, request):
    send(ana, exercise, {"answer:se": "100"})
    request.addfinalizer(forget_solutions)
    Upgrade(monkeypatch).lowering_the_endurance_limit()
    [line] = [
        row["line"]
        for row in teacher.get(student_page(ana)).context["attempts"][0]["rows"]
        if row["text"]
    ]
    se = endurance_limit(sheet_of(ana).values["geometry.small_diameter"])
    shown = [float(text.removesuffix(" MPa")) for text in (line.expected_before, line.expected)]
    assert shown == pytest.approx([se, RELIABILITY_99 * se], rel=0.001)

"""A declared step, worked on a sheet."""

import pytest

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from notation.dimensions import AREA, FORCE, STRESS
from notation.messages import Term, say
from notation.text import plain

AXIAL_STRESS = Step(
    "stress",
    label="Axial stress",
    symbol="σ",
    dimension=STRESS,
    role=Role.STRESS,
    source="Shigley, chapter 3",
    note="Far from the ends.",
)
TERMS = {"F": Term(6000, FORCE, "F"), "A": Term(50, AREA, "A")}


def sheet(**options):
    work = Working(**options)
    work.section("Stresses")
    return work


def steps_of(work):
    return [step for section in work.sections for step in section.steps]


def test_a_step_is_written_down_as_it_was_declared():
    work = sheet()
    stress = work.step(AXIAL_STRESS, 120, formula="F / A", **TERMS)
    [step] = steps_of(work)
    assert (stress, stress.dimension, stress.symbol) == (120, STRESS, "σ")
    assert (step.key, plain(step.label), step.value) == ("stress", "Axial stress", 120)
    assert (step.formula, step.terms, step.given) == ("F / A", TERMS, False)
    assert (step.source, plain(step.note)) == ("Shigley, chapter 3", "Far from the ends.")
    assert (work.results(), work.roles) == ({"stress": 120}, {"stress": Role.STRESS})


def test_the_working_may_give_its_own_source_and_note():
    work = sheet()
    work.step(AXIAL_STRESS, 120, source="Norton, chapter 4", note="At the grip.")
    [step] = steps_of(work)
    assert (step.source, plain(step.note)) == ("Norton, chapter 4", "At the grip.")


def test_a_given_value_replaces_the_method_and_keeps_the_role():
    work = sheet(given={"stress": "0.2 GPa"})
    assert work.step(AXIAL_STRESS, 120, formula="F / A", **TERMS) == pytest.approx(200)
    [step] = steps_of(work)
    assert (step.given, step.formula, step.source) == (True, "", "")
    assert plain(step.note) == "The method would give 120 MPa."
    assert (work.used_given, work.roles) == ({"stress"}, {"stress": Role.STRESS})


def test_roles_are_kept_without_the_details_and_only_for_steps():
    work = sheet(detailed=False)
    work.step(AXIAL_STRESS, 120)
    work.result("critical", "shank")
    assert (steps_of(work), work.roles) == ([], {"stress": Role.STRESS})


def test_under_a_name_a_step_and_its_role_take_the_longer_key():
    work = sheet(given={"hook.stress.mean": 90})
    with work.under("hook"):
        work.step(AXIAL_STRESS.of("mean"), 60)
    work.step(AXIAL_STRESS, 120)
    assert work.results() == {"hook": {"stress": {"mean": 90}}, "stress": 120}
    assert [step.key for step in steps_of(work)] == ["hook.stress.mean", "stress"]
    assert work.roles == {"hook.stress.mean": Role.STRESS, "stress": Role.STRESS}


def test_an_included_part_brings_its_steps_and_their_roles():
    whole, part = sheet(), sheet(given={"stress": 90})
    part.step(AXIAL_STRESS, 120)
    whole.include(part, "critical", say("Shoulder"))
    assert whole.results() == {"critical": {"stress": 90}}
    assert [step.key for step in steps_of(whole)] == ["critical.stress"]
    assert (whole.used_given, whole.roles) == (
        {"critical.stress"},
        {"critical.stress": Role.STRESS},
    )

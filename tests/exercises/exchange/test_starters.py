import re

import pytest
from django.utils import translation
from django.utils.html import strip_tags

from exercises.authoring.faults import faults_of
from exercises.course import answer_sheet
from exercises.exchange import exercise_files
from exercises.problem import variants
from exercises.problem.editable_inputs import under_convention
from exercises.problem.round_numbers import in_round_us_numbers
from exercises.problem.solving import solve
from exercises.problem.statements import placeholders
from notation.messages import to_json
from tests.exercises.marking.test_marker import marked


@pytest.mark.parametrize("convention", ["galeano", "shigley-10", "shigley-11", "norton"])
@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("name", exercise_files.starters())
def test_a_starter_can_be_published_and_solved_in_any_course(name, system, convention, monkeypatch):
    monkeypatch.setattr(variants, "POOL", 8)
    starter = exercise_files.starters()[name]
    starter = in_round_us_numbers(starter) if system == "us" else starter
    inputs = under_convention(starter.solver, starter.inputs, convention)
    definition = starter.model_copy(update={"inputs": inputs})
    assert list(map(to_json, faults_of(definition))) == []
    pool = variants.fill_pool(definition, "seed", lambda share: None)
    assert not pool.refusals
    values = pool.variants[0]
    solved = solve(definition, values).values
    rounded = {q.key: float(f"{solved[q.key]:.3g}") for q in definition.questions}
    assert set(marked(rounded, definition, values).values()) == {"right"}
    for language in ("en", "es"):
        with translation.override(language):
            assert definition.words is definition.wording[language]
            statement = strip_tags(answer_sheet.problem(definition, values, system)["statement"])
            assert "[[" not in statement
            assert not re.search(r"[.,]\d*[1-9]\d{3}", statement), "more than three figures"


@pytest.mark.parametrize("name", exercise_files.starters())
def test_a_statement_quotes_all_that_varies_and_the_properties_that_it_needs(name):
    starter = exercise_files.starters()[name]
    needed = {variation.path for variation in starter.variations}
    needed |= {f"material.{key}" for key in ("sut", "sy", "hardness", "modulus")} & {
        f"material.{key}" for key in starter.inputs.get("material", {})
    }
    if starter.calculator == "flat-spring":
        needed.add("material.modulus")
    for wording in starter.wording.values():
        assert needed <= placeholders(wording.statement)

"""The draft that a solved problem becomes, and putting another problem into a draft."""

from contextlib import suppress
from typing import Any

from django.utils.translation import gettext, override

from calculations.engine.errors import InputError
from calculations.engine.paths import get_path
from exercises.authoring.first_statement import first_statement
from exercises.authoring.openings import opening_of
from exercises.authoring.usual_questions import usual_questions
from exercises.problem.definition import (
    LANGUAGES,
    MOST_LABEL,
    MOST_STATEMENT,
    Definition,
    Wording,
)
from exercises.problem.solving import askable, solve


def first_draft(problem: Definition, title: str = "") -> Definition:
    """With the usual questions, and a statement in each language. Raises InputError."""
    wording = {}
    statements, is_whole = _statements(problem)
    for language, statement in statements.items():
        with override(language):
            own_title = title or gettext(problem.solver.title)
        wording[language] = Wording(title=own_title[:MOST_LABEL], statement=statement)
    questions = usual_questions(problem)
    return problem.model_copy(
        update={"wording": wording, "questions": questions, "shows_inputs": not is_whole}
    )


def with_problem(definition: Definition, problem: Definition) -> Definition:
    """Whatever still applies is kept. A statement that nobody has edited is written anew.

    Raises InputError.
    """
    steps = askable(solve(problem, {}))
    variations = [v for v in definition.variations if get_path(problem.inputs, v.path) is not None]
    changes: dict[str, Any] = {
        "inputs": problem.inputs,
        "variations": [v for v in variations if v.follows in (None, *(w.path for w in variations))],
        "questions": [question for question in definition.questions if question.key in steps],
        "wording": dict(definition.wording),
    }
    new, is_whole = _statements(problem)
    with suppress(InputError):  # an upgrade may refuse the old problem
        old, _was_whole = _statements(definition)
        for language, wording in definition.wording.items():
            if wording.statement == old[language]:
                changes["wording"][language] = Wording(title=wording.title, statement=new[language])
                changes["shows_inputs"] = definition.shows_inputs or not is_whole
    return definition.model_copy(update=changes)


def is_edited_in_one_language(definition: Definition) -> bool:
    """While another still has the first statement. Raises InputError."""
    first, _is_whole = _statements(definition)
    written = {code: w.statement for code, w in definition.wording.items() if w.statement}
    return len({statement == first[code] for code, statement in written.items()}) > 1


def _statements(problem: Definition) -> tuple[dict[str, str], bool]:
    """By language, and whether they give every input: too many rows are left to the page's list."""
    whole, openings = {}, {}
    for language in LANGUAGES:
        with override(language):
            whole[language], openings[language] = first_statement(problem), opening_of(problem)
    fits = all(len(statement) <= MOST_STATEMENT for statement in whole.values())
    return (whole if fits else openings), fits

"""What an instructor should know of a draft, though it may be published."""

from collections.abc import Iterator

from calculations.engine.working import Progress
from exercises.authoring.copying_advice import advice_on_copying
from exercises.authoring.first_draft import is_edited_in_one_language
from exercises.authoring.quoting import advice_on_statements
from exercises.authoring.usual_questions import readings_behind
from exercises.marking.closeness import miss
from exercises.models import Exercise, Release
from exercises.problem import variants
from exercises.problem.definition import Definition, Values
from exercises.problem.solving import solve
from notation.dimensions import System
from notation.messages import Message, _, say


def advice_on_problem(
    definition: Definition,
    pool: variants.Pool,
    *,
    system: System = "si",
    progress: Progress = lambda share: None,
) -> Iterator[Message]:
    if not definition.variations:
        yield say(_("No input varies, so every student gets the same numbers."))
    yield from advice_on_copying(definition, pool, system, progress)
    yield from advice_on_statements(definition)
    if is_edited_in_one_language(definition):
        yield say(
            _(
                "You edited the statement in one language only. Students who read the other will "
                "see the one written from the inputs, unless you edit it or clear it with its "
                "title."
            )
        )
    asked = {question.key for question in definition.questions}
    work = solve(definition, {})
    for step in readings_behind(work, asked):
        if step.key not in asked:
            text = _(
                "{symbol} is usually read from a chart, but is not asked. Ask for it, so that "
                "each student's reading carries forward, or widen the later tolerances."
            )
            yield say(text, symbol=say(step.value.symbol))
    mistakes = [
        mistake
        for of_subject in definition.solver.mistakes
        for mistake in of_subject(definition.inputs, work)
    ]
    for question in definition.questions:
        right = work.values[question.key]
        others = [m.steps[question.key] for m in mistakes if m.only_at == question.key]
        if any(1e-9 < miss(right, value) <= question.tolerance for value in others):
            text = _("In the example, another criterion gives {symbol} within the tolerance too.")
            yield say(text, symbol=say(right.symbol))
    for key, count in pool.warnings.most_common(5):
        text = _("Variants with a warning: {count}. For example: {warning}")
        yield say(text, count=count, warning=pool.messages[key])


def advice_on_rules(
    exercise: Exercise, definition: Definition, is_answered: bool
) -> Iterator[Message]:
    if exercise.release == Release.CLOSING and not (exercise.due_at or exercise.is_practice):
        yield say(_("With no due time it never closes, so its worked solution never appears."))
    # Students keep their own values of what varies, whatever becomes of the example's.
    kept: Values = next(iter(exercise.variants), {})
    if is_answered and definition.inputs_with(kept) != exercise.definition.inputs_with(kept):
        yield say(
            _(
                "You changed an input that students have already worked with. Answers that were "
                "right may now be marked wrong."
            )
        )
    yield from _on_missing_times(exercise)


def _on_missing_times(exercise: Exercise) -> Iterator[Message]:
    """A copy keeps its rules, and may have lost the times that they need."""
    if exercise.holds_marks and not exercise.due_at:
        yield say(_("Marks are kept back and there is no due time, so they never appear."))
    if exercise.closes_calculators and not exercise.due_at:
        yield say(_("A timed test with no due time does not close the calculators."))
    if exercise.release == Release.AT and not exercise.release_at:
        yield say(_("No time is set for the worked solution, so it never appears."))

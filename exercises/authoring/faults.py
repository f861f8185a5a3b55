"""What forbids publishing a draft."""

from collections.abc import Iterator

from calculations.engine.errors import InputError
from calculations.engine.working import Progress
from exercises.authoring.quoting import faults_of_statements
from exercises.models import Exercise
from exercises.problem import variants
from exercises.problem.definition import Definition, Variation
from exercises.problem.editable_inputs import EditableInput, editables_of
from exercises.problem.solving import askable, solve
from notation.messages import Message, _, say


def faults_of(definition: Definition) -> Iterator[Message]:
    try:
        editables = editables_of(definition.solver, definition.inputs)
        steps = askable(solve(definition, {}))
    except InputError as refused:
        yield from refused.errors.values()
        return
    if not definition.words.title:
        yield say(_("The exercise needs a title."))
    if not definition.points:
        yield say(_("Ask for at least one step, and give it points."))
    for question in definition.questions:
        if question.key not in steps:
            yield say(_("The step “{name}” has no value."), name=question.key)
    free = {variation.path for variation in definition.variations if not variation.follows}
    for variation in definition.variations:
        if not _can_vary(variation, editables, free):
            yield say(_("The input “{name}” cannot vary in that way."), name=variation.path)
    yield from faults_of_statements(definition)


def _can_vary(variation: Variation, editables: dict[str, EditableInput], free: set[str]) -> bool:
    """Only a number can follow, and only a number other than 0 that varies by itself can lead."""
    own = editables.get(variation.path)
    if own is None or not variation.follows:
        return own is not None
    leader = editables.get(variation.follows)
    if leader is None or leader.path not in free:
        return False
    return isinstance(own.value, float) and isinstance(leader.value, float) and leader.value != 0


def faults_of_sheets(
    exercise: Exercise, definition: Definition, progress: Progress
) -> Iterator[Message]:
    """The first student whose numbers the draft could not solve.

    Numbers that an upgrade has left unsolvable already must not forbid every later edit.
    """
    for sheet in exercise.sheets.filter(values__isnull=False).select_related("enrolment"):
        progress(0)
        try:
            variants.try_variant(definition, sheet.values or {}, progress)
        except InputError as refused:
            if not variants.is_solvable(exercise.definition, sheet.values or {}):
                continue
            text = _("The numbers that {name} already has would not work: {reason}")
            yield say(text, name=sheet.enrolment.name, reason=next(iter(refused.errors.values())))
            return

"""Whether a draft's statements quote what exists, and all that a student needs."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count

from calculations.engine.errors import InputError
from calculations.engine.fields import Number
from exercises.authoring.first_statement import UNSAID
from exercises.problem.definition import Definition, Values
from exercises.problem.editable_inputs import EditableInput, editables_of, texts_of
from exercises.problem.quotes import is_constant
from exercises.problem.solving import within_time
from exercises.problem.statements import placeholders
from exercises.problem.variants import right_answers
from notation.messages import Message, _, say

_MOST_MATERIALS = 30
_MOST_TRIED = 12  # unquoted inputs; any more are taken to matter


def faults_of_statements(definition: Definition) -> Iterator[Message]:
    """Each once, whichever languages have it."""
    free = {variation.path for variation in definition.variations if not variation.follows}
    quoted = _quoted(definition)
    anywhere = set().union(*quoted)
    unknown = _unknown(definition, {}, anywhere)
    for path in sorted(unknown):
        yield say(_("The statement quotes “{name}”, which is not an input."), name=path)
    for name, values in _with_each_material(definition):
        for path in sorted(_unknown(definition, values, anywhere - unknown)):
            text = _("The statement quotes “{name}”, which {material} does not have.")
            yield say(text, name=path, material=name)
    for path in sorted(free) if not definition.shows_inputs else ():
        if not all(_is_shown(path, paths) for paths in quoted):
            text = _(
                "“{name}” varies, but students would not see it. Quote it, or list the inputs."
            )
            yield say(text, name=path)


def advice_on_statements(definition: Definition) -> Iterator[Message]:
    """A number that is the same for all may be written out by hand, so this is no fault."""
    if definition.shows_inputs:
        return
    unseen: list[str] = []
    trials = count()
    for values in ({}, *(values for _name, values in _with_each_material(definition))):
        with suppress(InputError):
            for number in _unquoted_numbers(definition, values):
                if number.path in unseen:
                    continue
                if next(trials) >= _MOST_TRIED or _matters(definition, values, number):
                    unseen.append(number.path)
    if unseen:
        text = _(
            "The inputs are not listed, and a statement does not quote these: {names}. Make sure "
            "that students have those that they need."
        )
        yield say(text, names=", ".join(f"[[{path}]]" for path in unseen))


def _unquoted_numbers(definition: Definition, values: Values) -> list[EditableInput]:
    """Those that some language leaves out, but for any that a reader would assume."""
    quoted = _quoted(definition)
    return [
        editable
        for path, editable in editables_of(
            definition.solver, definition.inputs_with(values)
        ).items()
        if isinstance(editable.spec, Number)
        and editable.value not in (0, UNSAID.get(path))
        and not all(_is_shown(path, paths) for paths in quoted)
    ]


def _matters(definition: Definition, values: Values, editable: EditableInput) -> bool:
    """Whether an asked step could depend on it. A first guess at a size that is sought does not."""
    answers, tried = right_answers(definition, values, within_time()), []
    for factor in (0.5, 2):
        with suppress(InputError):
            changed = values | {editable.path: factor * editable.value}
            tried.append(right_answers(definition, changed, within_time()))
    return not tried or any(
        not math.isclose(others[key], answers[key], rel_tol=1e-4)
        for others in tried
        for key in answers
    )


def _quoted(definition: Definition) -> list[set[str]]:
    return [placeholders(wording.statement) for wording in definition.wording.values()]


def _is_shown(path: str, quoted: set[str]) -> bool:
    """By itself or, for a cell such as "blocks.0.cycles", with its table."""
    table = re.fullmatch(r"(.+)\.\d+\.\w+", path)
    return path in quoted or bool(table and table[1] in quoted)


def _unknown(definition: Definition, values: Values, paths: set[str]) -> set[str]:
    texts = texts_of(definition.solver, definition.inputs_with(values), "si")
    # A variant that has no constants cannot be solved, and nobody will get it.
    return {path for path in paths if path not in texts and not (values and is_constant(path))}


def _with_each_material(definition: Definition) -> list[tuple[str, Values]]:
    """Materials differ in which properties they have. One of each sort will do, by its name."""
    sorts = {
        (variation.path, *sorted(option)): (str(option.get("name", "")), {variation.path: option})
        for variation in definition.variations
        for option in reversed(variation.values)
        if isinstance(option, dict)
    }
    return list(sorts.values())[:_MOST_MATERIALS]

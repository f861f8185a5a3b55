"""The sheet that a calculator writes on, step by step, and that becomes its report."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from calculations.engine import verdicts
from calculations.engine.failures import Failure
from calculations.engine.figures import Figure
from calculations.engine.findings import Findings
from calculations.engine.lab_data import LabData
from calculations.engine.paths import set_path
from calculations.engine.report import Caution, Offer, Report, Section, Table, Verdict, WorkedStep
from calculations.engine.stand_ins import GivenValue, Reversal, Scaled, is_unchecked
from calculations.engine.steps import Role, Step
from notation.dimensions import NUMBER, Dimension
from notation.messages import Message, RefusalError, Term, _, as_message, say
from notation.numbers import read_number
from notation.units import read_quantity

Progress = Callable[[float], None]
Readings = Callable[[], list[float]]
UNCONFIRMED = _("This rule has not been checked against the source itself.")


class ReachedError(Exception):
    """The working has come to its `last_key`."""


class Working:
    """`given` replaces steps' values by key. Without `detailed`, only numbers are kept.

    A working `is_lenient` when it follows a student's values. It then goes on by its formulas
    where it would otherwise refuse a value, or hold a result to what a real part can do.

    Long calculations call `progress` with the share done; it raises to stop them.
    """

    def __init__(
        self,
        given: Mapping[str, GivenValue] | None = None,
        detailed: bool = True,
        progress: Progress = lambda share: None,
        required_safety: float = 1.0,
    ) -> None:
        self.given = given or {}
        self.is_lenient = any(map(is_unchecked, self.given.values()))
        self.used_given: set[str] = set()
        self.detailed = detailed
        self.progress = progress
        self.values: dict[str, Any] = {}
        self.roles: dict[str, Role] = {}  # of the steps, and of results that say theirs
        self.other_readings: dict[str, Readings] = {}
        self.reversals: dict[str, Reversal] = {}
        self.labels: dict[str, str] = {}
        self.discreet_titles: dict[str, Message] = {}  # by step, where its own gives away an answer
        self.findings = Findings(required_safety)
        self.highlights: list[tuple[Message | float | str | None, Term]] = []
        self.figures: list[Figure] = []
        self.tables: list[Table] = []
        self.sections: list[Section] = []
        self.offers: list[Offer] = []
        self.series_by_source: dict[str, int] = {}
        self.last_key = ""  # at which to stop, for a caller that wants only that step
        self._prefix = ""

    @property
    def verdict(self) -> Verdict:
        return verdicts.verdict(self.findings)

    @property
    def warnings(self) -> list[Caution]:
        return verdicts.warnings(self.findings)

    def scratch(self, given: Mapping[str, GivenValue] | None = None) -> "Working":
        """A sheet for numbers alone, such as those of a trial or of a second opinion."""
        return Working(
            self.given if given is None else given,
            detailed=False,
            required_safety=self.findings.required_safety,
        )

    def section(self, title: str, /, **values: Message | float | str | None) -> None:
        if self.detailed:
            self.sections.append(Section(say(title, **values)))

    @contextmanager
    def under(self, name: str) -> Iterator[None]:
        """Keys written inside get `name.` in front, for a part that is checked in many places."""
        outer = self._prefix
        self._prefix = f"{outer}{name}."
        try:
            yield
        finally:
            self._prefix = outer

    def full_key(self, key: str) -> str:
        return self._prefix + key

    def is_given(self, key: str) -> bool:
        given = self.given.get(self._prefix + key)
        return given is not None and not isinstance(given, Scaled)

    def keys_of(self, role: Role) -> list[str]:
        return [key for key, own in self.roles.items() if own is role]

    def could_be_read(self, step: Step, readings: Readings) -> None:
        """What the published fits of this step's chart give. Only marking asks for them."""
        self.other_readings[self._prefix + step.key] = readings

    def could_follow(self, step: Step, later: Sequence[Step], rule: Callable[..., float]) -> None:
        """How this step follows from later ones, for those who find them first. For marking."""
        keys = tuple(self._prefix + source.key for source in later)
        self.reversals[self._prefix + step.key] = Reversal(keys, rule)

    def step(
        self,
        step: Step,
        value: float | None,
        /,
        *,
        formula: str = "",
        terms: Mapping[str, float] | None = None,
        source: str = "",
        note: str | Message | None = None,
        unconfirmed: object = False,
        **named_terms: float,
    ) -> Term:
        """Record a step, and return its value or the one given for it.

        `value` is None where it cannot be computed and the caller knows that it is given.
        `formula` is in Python's syntax. Its terms are keywords, or `terms` if their names vary.
        `unconfirmed` tells the reader that the rule is known to us only at second hand.
        """
        key, computed = self._prefix + step.key, value
        if key in self.given:
            self.used_given.add(key)
            value = self._given_value(key, computed, step.dimension)
        if value is None or math.isnan(value) or value == -math.inf:
            raise ArithmeticError(f"step {key} has no value")
        term = self.values[key] = Term(value, step.dimension, step.symbol)
        self.roles[key] = step.role
        if key == self.last_key:
            raise ReachedError
        if not self.detailed:
            return term
        label = as_message(step.label)
        if key in self.given:
            note = _what_the_method_gives(computed, step.dimension)
            worked = WorkedStep(key, label, term, note=note, given=True)
        else:
            source, note = source or step.source, note or step.note
            note = as_message(note) if note else None
            if unconfirmed:
                note = say("{note} {doubt}", note=note, doubt=say(UNCONFIRMED))
            worked = WorkedStep(
                key,
                label,
                term,
                formula=formula,
                terms=_used_in(formula, {**(terms or {}), **named_terms}),
                source=source,
                note=note,
                series=self.series_by_source.get(source),
            )
        self.sections[-1].steps.append(worked)
        return term

    def _given_value(self, key: str, computed: float | None, dimension: Dimension) -> float | None:
        given = self.given[key]
        if isinstance(given, Scaled):
            return None if computed is None else given.factor * computed
        if isinstance(given, Term):
            return given  # a declared input, checked already
        try:
            if isinstance(given, str) and dimension.inside and not read_number(given).rest:
                raise RefusalError("", _("Add a unit, such as {unit}."), unit=dimension.si)
            value = read_quantity(given, dimension)
            if computed and value * computed <= 0:
                raise RefusalError("", _("It must have the sign of {value}."), value=computed)
        except RefusalError as refusal:
            raise RefusalError(
                "given.steps", _("{name}: {problem}"), name=key, problem=refusal.message
            ) from None
        return value

    def result(self, key: str, value: Any, label: str = "", role: Role | None = None) -> None:
        """A result that is not a step of the working.

        With a label, a sweep offers to plot it and an exercise may ask for it; it then has a role.
        """
        if role:
            self.roles[self._prefix + key] = role
        if label:
            self.labels[self._prefix + key] = label
        self.values[self._prefix + key] = value

    def highlight(self, label: str | Message, term: Term) -> None:
        self.highlights.append((as_message(label), term))

    def offer(self, label: str, tests: LabData, /, **properties: float) -> None:
        """Let the user adopt these as a material's, under the keys of materials.properties."""
        values = {key: float(value) for key, value in properties.items()}
        self.offers.append(Offer(say(label), values, tests.series, tests.name))

    def warn(self, about: str, text: str, /, **values: Message | float | str | None) -> None:
        """A doubt that cannot reverse the outcome. It lapses if the step `about` is given."""
        if not self.is_given(about):
            self.findings.add_warning(Caution(self._prefix + about, say(text, **values)))

    def doubt(
        self,
        about: str,
        text: str,
        /,
        *,
        gist: str = "",
        reach: float | None = None,
        is_decisive: bool = True,
        **values: Message | float | str | None,
    ) -> None:
        """A warning that could reverse the outcome, and so forbids "safe".

        `gist` is a short sentence that starts with "But", for the end of the headline. `reach` is
        the most by which a factor of safety could be too high: a wider margin stays safe. A caller
        that can tell for itself says whether it `is_decisive`; if not, it is a plain warning.
        """
        if not is_decisive:
            self.warn(about, text, **values)
        elif not self.is_given(about):
            ending = say(gist, **values) if gist else None
            caution = Caution(self._prefix + about, say(text, **values), True, ending, reach)
            self.findings.add_warning(caution)

    def cannot_check(
        self, failure: Failure, about: str, reason: Message, *, is_decisive: bool
    ) -> None:
        """A check that is called for, and could not be made."""
        self.findings.leave_out(failure, reason)
        gist = say(_("But not everything could be checked."))
        self.findings.add_warning(Caution(self._prefix + about, reason, is_decisive, gist))

    def include(
        self, other: "Working", name: str, title: Message, *, discreet_title: Message | None = None
    ) -> None:
        """Take in the working of a part, with `name.` before its keys. Its checks stay behind.

        An exercise shows the `discreet_title`, if which part it is belongs to the answer.
        """
        self.values |= {f"{name}.{key}": value for key, value in other.values.items()}
        self.roles |= {f"{name}.{key}": role for key, role in other.roles.items()}
        self.other_readings |= {f"{name}.{key}": fits for key, fits in other.other_readings.items()}
        self.reversals |= {f"{name}.{key}": own.under(name) for key, own in other.reversals.items()}
        self.used_given |= {f"{name}.{key}" for key in other.used_given}
        for caution in other.findings.warnings:
            about = f"{name}.{caution.about}" if caution.about in other.values else caution.about
            self.findings.add_warning(replace(caution, about=about))
        for section in other.sections:
            steps = [replace(step, key=f"{name}.{step.key}") for step in section.steps]
            self.sections.append(
                Section(say("{part}. {title}", part=title, title=section.title), steps)
            )
            if discreet_title:
                heading = say("{part}. {title}", part=discreet_title, title=section.title)
                self.discreet_titles |= {step.key: heading for step in steps}
        for table in other.tables:
            rows = [
                replace(row, about=[f"{name}.{key}" for key in row.about]) for row in table.rows
            ]
            heading = say("{part}. {title}", part=title, title=table.title)
            self.tables.append(replace(table, title=heading, rows=rows))
        for figure in other.figures:
            caption = say("{part}. {title}", part=title, title=figure.caption)
            self.figures.append(replace(figure, caption=caption))

    def results(self) -> dict[str, Any]:
        nested: dict[str, Any] = {}
        for key, value in self.values.items():
            set_path(nested, key, _json_value(value))
        return nested

    def report(self) -> Report:
        return Report(
            results=self.results(),
            verdict=self.verdict,
            highlights=self.highlights,
            warnings=self.warnings,
            figures=self.figures,
            tables=self.tables,
            sections=[section for section in self.sections if section.steps],
            offers=self.offers,
            checks=self.findings.checks,
            unchecked=self.findings.unchecked,
        )


def _what_the_method_gives(computed: float | None, dimension: Dimension) -> Message | None:
    if computed is None or not math.isfinite(computed):
        return None
    return say(_("The method would give {value}."), value=Term(computed, dimension))


def _used_in(formula: str, terms: Mapping[str, float]) -> dict[str, Term]:
    """A plain number takes its name as its symbol."""
    return {
        name: number if isinstance(number, Term) else Term(number, NUMBER, name)
        for name, number in terms.items()
        if re.search(rf"\b{name}\b", formula)
    }


def _json_value(value: Any) -> Any:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: _json_value(item) for key, item in value.items()}
    return [_json_value(item) for item in value] if isinstance(value, list) else value

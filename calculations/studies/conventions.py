"""One problem under each textbook's rules, showing where they part."""

from typing import Any, Self

from pydantic import model_validator

from calculations.calculators import CALCULATORS
from calculations.engine.calculator import Runnable
from calculations.engine.errors import InputError
from calculations.engine.failures import Failure
from calculations.engine.fields import listing
from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.engine.report import Link, Report, Row, Table
from calculations.engine.working import Working
from calculations.studies import comparison
from calculations.studies.problem import Problem
from calculations.subjects.stress_life.service import CONVENTIONS, Service
from notation.dimensions import CYCLES, STRESS
from notation.messages import RefusalError, Term, _, say

# The steps at which a textbook makes a choice of its own; the rest follow from these.
_CHOICES = ("strength_ratio", "kt.", "neuber_constant", "kfm", "se_prime", "marin.")

_AGREED = {
    "safe": _("The textbooks agree that this part is safe."),
    "caution": _("The textbooks agree that this part calls for caution."),
    "unsafe": _("The textbooks agree that this part is unsafe."),
}

SN_LINES = Plot(
    "sn",
    title=_("S-N lines"),
    caption=_("The estimated strength of the part by each textbook."),
    x=Axis.of(_("Life"), CYCLES, log=True),
    y=Axis.of(_("Reversed stress"), STRESS, log=True),
)


class ConventionsInputs(Problem):
    @model_validator(mode="after")
    def _has_conventions(self) -> Self:
        if not isinstance(self.checked, Service):
            raise RefusalError("calculator", _("This calculator has only one set of rules."))
        return self


def work_out(problem: ConventionsInputs, work: Working) -> None:
    reports: dict[str, Report] = {}
    rows = []
    for convention, title in CONVENTIONS.items():
        try:
            report = CALCULATORS[problem.calculator].solve(
                problem.inputs | {"convention": convention}
            )
        except InputError as refused:
            outcome = say(_("Refused: {reason}"), reason=next(iter(refused.errors.values())))
            work.result(convention, None)
            work.warn(convention, "{name}. {outcome}", name=say(title), outcome=outcome)
            rows.append(Row([say(title), outcome]))
            continue
        reports[convention] = report
        work.result(convention, report.results)
        shared = [name for name in problem.inputs if name != "convention"]
        link = Link(problem.calculator, {"convention": convention}, shared)
        rows.append(Row([say(title), report.verdict.headline], link=link))
    if not reports:
        raise RefusalError("inputs", "{reason}", reason=rows[0].cells[1])
    _pass_on_warnings(work, reports)

    names: list[Any] = [say(CONVENTIONS[convention]) for convention in reports]
    parting = [
        step
        for step, values in comparison.aligned_steps(list(reports.values()))
        if comparison.differ(values) and _is_a_choice(step.key)
    ]
    work.result("parts_at", [step.key for step in parting])
    _conclude(work, reports)
    if steps := list({str(s.label): say("{label}", label=s.label) for s in parting}.values()):
        work.findings.remark(say(_("Their rules part at: {steps}."), steps=listing(steps)))
    for convention, report in reports.items():
        work.highlight(CONVENTIONS[convention], _headline_number(report))
    work.tables.append(Table(say(_("The verdicts")), [say(_("Textbook")), say(_("Verdict"))], rows))
    work.tables.append(comparison.steps_table(names, list(reports.values())))
    work.figures.append(_lines(reports))


def _conclude(work: Working, reports: dict[str, Report]) -> None:
    """Textbooks that disagree are a caution, since none of them outranks another."""
    levels = {report.verdict.level for report in reports.values()}
    if len(levels) == 1:
        level = levels.pop()
        finding = _AGREED[level]
    else:
        level, finding = "caution", _("The textbooks disagree on whether this part is safe.")
    work.findings.check(
        Failure.AGREEMENT, None, say(finding), holds=level == "safe", if_short=level
    )
    if len(reports) < len(CONVENTIONS):
        work.findings.remark(_("That leaves out those that refuse the problem."))


def _headline_number(report: Report) -> Term:
    """The size that was asked for, or else the leading factor of safety."""
    steps = {s.key.removeprefix("critical."): s.value for x in report.sections for s in x.steps}
    criterion = report.results["criterion"]
    sizes = [key for key in steps if key.startswith("required_")]
    keys = [*sizes, f"safety_at_design_life.{criterion}", f"safety.{criterion}"]
    return next(steps[key] for key in keys if key in steps)


def _is_a_choice(key: str) -> bool:
    key = key.removeprefix("critical.")
    return key == "f" or key.startswith(_CHOICES)


def _pass_on_warnings(work: Working, reports: dict[str, Report]) -> None:
    said = {name: [w.message for w in report.warnings] for name, report in reports.items()}
    for message in (message for messages in said.values() for message in messages):
        by = [say(CONVENTIONS[name]) for name, messages in said.items() if message in messages]
        text = "{warning}" if len(by) == len(reports) else "{names}: {warning}"
        work.warn("inputs", text, names=listing(by), warning=message)


def _lines(reports: dict[str, Report]) -> Chart:
    curves = []
    for index, (convention, report) in enumerate(reports.items()):
        line = next(f for f in report.figures if isinstance(f, Chart) and f.key == "sn").curves[0]
        curves.append(Curve(say(CONVENTIONS[convention]), f"series {index}", line.x, line.y))
    return SN_LINES.chart(curves)


STUDY = Runnable("compare-conventions", _("The textbooks compared"), ConventionsInputs, work_out)

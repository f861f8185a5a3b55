"""One numeric input varied over a range, with any results plotted against it."""

import copy
import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import Annotated, Any, Self

from pydantic import model_validator

from calculations.calculators import CALCULATORS
from calculations.engine.calculator import Runnable
from calculations.engine.errors import InputError
from calculations.engine.fields import Flag, Number, Rows, Words, spec_at
from calculations.engine.figures import Axis, Chart, Curve
from calculations.engine.given import AnyQuantity
from calculations.engine.paths import set_path
from calculations.engine.report import Row, Table, Verdict
from calculations.engine.working import Working
from calculations.studies.problem import Problem
from calculations.subjects.shared.figures import spread
from notation.dimensions import CYCLES, SAFETY
from notation.messages import Message, RefusalError, Term, _, say
from notation.units import read_quantity

POINTS = Number(_("Points"), at_least=2, at_most=1000)
LOGARITHMIC = Flag(_("Space the points logarithmically"))
KEEP_YIELD_RATIO = Flag(_("When S_ut varies, keep S_y in proportion"))
MOST_CURVES = 12
_MOST_WARNINGS = 12


class SweepInputs(Problem):
    vary: Annotated[str, Words(_("Input to vary"))]
    start: Annotated[float | str, AnyQuantity(_("From"))]
    stop: Annotated[float | str, AnyQuantity(_("To"))]
    points: Annotated[float, POINTS] = 50
    logarithmic: Annotated[bool, LOGARITHMIC] = False
    keep_yield_ratio: Annotated[bool, KEEP_YIELD_RATIO] = True
    results: Annotated[
        list[str], Rows(_("Results"), Words(_("Result")), "", least=1, most=MOST_CURVES)
    ]

    @cached_property
    def varied(self) -> Number:
        spec = spec_at(self.checked, self.vary)
        if not isinstance(spec, Number):
            raise RefusalError(
                "vary", _("Name a numeric input by its path, such as “material.sut”.")
            )
        return spec

    def end(self, name: str) -> float:
        try:
            value = read_quantity(getattr(self, name), self.varied.dimension)
            if self.logarithmic and value <= 0:
                raise RefusalError("", _("A logarithmic range must be above zero."))
            return Number("").check(value, None)
        except RefusalError as refusal:
            raise refusal.at(name) from None

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        self.varied  # noqa: B018 - reading it checks it
        if self.end("start") == self.end("stop"):
            raise RefusalError("stop", _("The two ends of the range must differ."))
        if not self.points.is_integer():
            raise RefusalError("points", _("Enter a whole number."))
        return self


@dataclass
class Point:
    at: Term
    results: dict[str, Term] = field(default_factory=dict)
    refusal: tuple[str, Message] | None = None
    warnings: list[Message] = field(default_factory=list)

    @property
    def reasons(self) -> dict[str, Message]:
        """Why it was refused or is in doubt, by the key of each message."""
        return {m.key: m for m in ([self.refusal[1]] if self.refusal else self.warnings)}


def work_out(sweep: SweepInputs, work: Working) -> None:
    points, labels = _run(sweep, work)
    keys = list(dict.fromkeys(key for point in points for key in point.results))[:MOST_CURVES]
    refused = [point for point in points if point.refusal]
    if not keys and refused and refused[0].refusal:
        raise RefusalError(
            "start", _("Every point was refused. {reason}"), reason=refused[0].refusal[1]
        )
    for row, wanted in enumerate(sweep.results):
        if not any(_is_part_of(key, wanted) for point in points for key in point.results):
            raise RefusalError(
                f"results.{row}", _("There is no numeric result “{name}”."), name=wanted
            )
    work.result("vary", sweep.vary)
    work.result("values", [point.at for point in points])
    work.result("series", {key: [point.results.get(key) for point in points] for key in keys})
    work.result("refused", [point.refusal and point.refusal[0] for point in points])

    name = _input_name(sweep)
    names = {key: labels.get(key, say("{key}", key=key)) for key in keys}
    _warn(work, points)
    swept = say(
        _("{name} from {start} to {stop}, in {count} points."),
        name=name, start=points[0].at, stop=points[-1].at, count=len(points),
    )  # fmt: skip
    found = [point.results[keys[0]] for point in points if keys[0] in point.results]
    text = _("{result} runs from {first} to {last}.")
    headline = say(text, result=names[keys[0]], first=found[0], last=found[-1])
    details: list[Any] = (
        [say(_("Refused points, shown as gaps: {count}."), count=len(refused))] if refused else []
    )
    if keys[0].startswith("critical."):
        details.append(say(_("Each point is for whichever section is critical there.")))
    if _yield_follows(sweep):
        details.append(say(_("S_y keeps its proportion to S_ut.")))
    work.verdict = Verdict("neutral", headline, [swept, *details])
    work.figures += _charts(points, name, names, sweep.logarithmic)
    rows = [Row([point.at, *map(point.results.get, keys), _remark(point)]) for point in points]
    work.tables.append(Table(say(_("The points")), [name, *names.values(), say(_("Remark"))], rows))


def _input_name(sweep: SweepInputs) -> Message:
    """With its row, or the load that it is part of."""
    name = say("{label} {symbol}", label=say(sweep.varied.label), symbol=say(sweep.varied.symbol))
    parent_path, _dot, last = sweep.vary.rpartition(".")
    parent, row = spec_at(sweep.checked, parent_path), parent_path.rpartition(".")[2]
    if last.isdecimal():
        return say("{label} {n}", label=say(sweep.varied.label), n=int(last) + 1)
    if parent and row.isdecimal():
        return say("{part} {n}: {name}", part=say(parent.label), n=int(row) + 1, name=name)
    is_cycle = parent and last in ("amplitude", "mean", "min", "max")
    return say("{part}: {name}", part=say(parent.label), name=name) if parent and is_cycle else name


def _is_part_of(key: str, wanted: str) -> bool:
    """ "safety" asks for every "safety.…"."""
    return key == wanted or key.startswith(wanted + ".")


def _yield_follows(sweep: SweepInputs) -> bool:
    material = getattr(sweep.checked, "material", None)
    if not (sweep.keep_yield_ratio and material and material.sy):
        return False
    return sweep.vary == "material.sut" or (sweep.vary == "material.hardness" and not material.sut)


def _run(sweep: SweepInputs, work: Working) -> tuple[list[Point], dict[str, Message]]:
    calculator, request = CALCULATORS[sweep.calculator], copy.deepcopy(sweep.inputs)
    material = getattr(sweep.checked, "material", None)
    if material:
        request["material"].pop("sources", None)
    head = sweep.vary.partition(".")[0]
    if head not in request and isinstance(default := getattr(sweep.checked, head), list):
        request[head] = list(map(float, default))
    yield_follows, wanted = _yield_follows(sweep), set(sweep.results)
    families = tuple(f"{name}." for name in wanted)
    values = spread(sweep.end("start"), sweep.end("stop"), int(sweep.points), sweep.logarithmic)
    points = []
    labels: dict[str, Message] = {}
    for done, value in enumerate(values):
        work.progress(done / len(values))
        point = Point(Term(float(f"{value:.12g}"), sweep.varied.dimension))
        points.append(point)
        set_path(request, sweep.vary, float(point.at))
        if material and yield_follows:
            entered = material.ultimate if sweep.vary == "material.sut" else material.hardness
            request["material"]["sy"] = material.sy / entered * point.at
        try:
            # One run in detail gives the results their labels.
            run = calculator.run(calculator.validate(request, sweep.catalogue), detailed=not labels)
        except InputError as refused:
            point.refusal = next(iter(refused.errors.items()))
            continue
        labels = labels or result_labels(run)
        point.results = {
            key: result
            for key, result in run.values.items()
            if (key in wanted or key.startswith(families)) and isinstance(result, Term)
        }
        point.warnings = [w.message for w in run.warnings if isinstance(w.message, Message)]
    return points, labels


def result_labels(run: Working) -> dict[str, Message]:
    steps = {
        step.key: say("{label} {symbol}", label=step.label, symbol=say(step.value.symbol))
        for section in run.sections
        for step in section.steps
    }
    return steps | {key: say(label) for key, label in run.labels.items()}


def _remark(point: Point) -> Message | None:
    if point.refusal:
        return say(_("Refused: {reason}"), reason=point.refusal[1])
    return point.warnings[0] if point.warnings else None


def _warn(work: Working, points: list[Point]) -> None:
    """Each reason once for each stretch of the range, in the words of its first point."""
    refusals_first = sorted(points, key=lambda point: not point.refusal)
    for key in dict.fromkeys(key for point in refusals_first for key in point.reasons):
        marked = [(key in point.reasons, point) for point in points]
        for applies, group in groupby(marked, itemgetter(0)):
            if not applies or len(work.warnings) >= _MOST_WARNINGS:
                continue
            stretch = [point for _applies, point in group]
            first = stretch[0]
            text = (
                _("Refused from {start} to {stop}: {reason}")
                if first.refusal
                else _("From {start} to {stop}, as at the first: {reason}")
                if len(stretch) > 1
                else _("At {start}: {reason}")
            )
            work.warn(
                "series", text, start=first.at, stop=stretch[-1].at, reason=first.reasons[key]
            )


def _charts(
    points: list[Point], name: Message, names: dict[str, Message], log_x: bool
) -> list[Chart]:
    """One chart for each dimension among the results."""
    terms = {key: term for point in points for key, term in point.results.items()}
    xs = [float(point.at) for point in points]
    charts = []
    for dimension in dict.fromkeys(terms[key].dimension for key in names):
        keys = [key for key in names if terms[key].dimension is dimension]
        log_y = dimension is CYCLES

        def drawn(point: Point, key: str, log_y: bool = log_y) -> float | None:
            value = point.results.get(key, math.inf)
            return (
                float(f"{value:.6g}") if math.isfinite(value) and (value > 0 or not log_y) else None
            )

        curves = [
            Curve(
                names[key],
                f"series {i % 6}" if len(keys) > 1 else "main",
                xs,
                [drawn(p, key) for p in points],
            )
            for i, key in enumerate(keys)
        ]
        if dimension is SAFETY:
            curves.append(Curve(say("n = 1"), "guide", [xs[0], xs[-1]], [1, 1]))
        if doubts := [point for point in points if point.warnings]:
            at, ys = [float(p.at) for p in doubts], [drawn(p, keys[0]) for p in doubts]
            curves.append(Curve(say(_("With a warning")), "doubt", at, ys))
        title = names[keys[0]] if len(keys) == 1 else say(terms[keys[0]].symbol.partition("_")[0])
        if dimension in (SAFETY, CYCLES) and len(keys) > 1:
            title = say(_("Factor of safety") if dimension is SAFETY else _("Life"))
        caption = say(_("A gap is a point that was refused, or whose result is infinite."))
        x = Axis(name, points[0].at.dimension.key, log_x, (min(xs), max(xs)))
        charts.append(
            Chart(
                f"sweep-{dimension.key}",
                title,
                caption,
                x,
                Axis(title, dimension.key, log_y),
                curves,
            )
        )
    return charts


STUDY = Runnable("sweep", _("Sweep"), SweepInputs, work_out)

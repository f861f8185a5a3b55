"""Sizing: run a check at trial sizes until it gives the target factor of safety."""

import math
from collections.abc import Callable
from typing import TypeVar

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.engine.steps import Step
from calculations.engine.working import Working
from calculations.solvers.sizing import least_scale
from calculations.subjects.shared.figures import sampled, spread
from calculations.subjects.stress_life.assessment import leading_criterion
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.safety import NAMES
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.size_for import BY_YIELD, SizeFor
from notation.dimensions import LENGTH, SAFETY
from notation.messages import Message, RefusalError, Term, _, say

AnyService = TypeVar("AnyService", bound=Service)


def led_by(service: AnyService, size_for: SizeFor) -> AnyService:
    """The inputs with the sizing criterion as their leading one."""
    if size_for.criterion in (None, *BY_YIELD):
        return service
    return service.model_copy(update={"criterion": size_for.criterion})


def held_size(work: Working, step: Step) -> Term | None:
    """A given size needs no search, unless the page is to show what the search would give."""
    if work.is_given(step.key) and not work.detailed:
        return work.step(step, None)
    return None


def trial_safety(work: Working, size_for: SizeFor, check: Callable[[Working], Assessment]) -> float:
    return sized_factor(check(work.scratch()), size_for)


def sized_factor(assessment: Assessment, size_for: SizeFor) -> float:
    if size_for.criterion not in BY_YIELD:
        return assessment.factor
    if size_for.criterion not in assessment.safety.factors:
        raise RefusalError(
            "size_for.criterion", _("This criterion needs the material's yield strength.")
        )
    return assessment.safety.factors[size_for.criterion]


def required_scale(safety: Callable[[float], float], size_for: SizeFor) -> float:
    scale = least_scale(safety, size_for.safety)
    if scale is None:
        raise RefusalError(
            "size_for.safety",
            _(
                "No size from a thousandth to a thousand times this one gives that factor. "
                "Check the loads, the load line and any given values."
            ),
        )
    return scale


def lead_with_size(
    work: Working,
    service: Service,
    size_for: SizeFor,
    *,
    sentence: str,
    size: Term,
    safety_at: Callable[[float], float],
) -> None:
    """Put the size at the head of the verdict, and chart the factor of safety around it."""
    if (yielding := work.values.get("safety.yield", math.inf)) < 1:
        text = _("At this size the part yields, with n_y = {n}. Size by yield too.")
        work.warn("size_for", text, n=yielding)
    name = say(NAMES[size_for.criterion or leading_criterion(service)])
    work.findings.conclude(say(sentence, size=size, n=size_for.safety, criterion=name))
    if work.detailed:
        work.figures.append(_sizing_chart(name, size, size_for.safety, safety_at))


def _sizing_chart(
    criterion: Message, size: Term, target: float, safety_at: Callable[[float], float]
) -> Chart:
    plot = Plot(
        "sizing",
        title=_("Safety against size"),
        x=Axis.of(size.symbol, LENGTH),
        y=Axis.of(_("Factor of safety"), SAFETY),
        caption=_("The size factor and the notch sensitivity are worked out anew at each size."),
    )
    sizes = spread(0.6 * size, 1.5 * size, 31)
    curves = [
        sampled(criterion, "main", sizes, lambda s: min(safety_at(s), 1e6)),
        Curve(say(_("Target")), "guide", [sizes[0], sizes[-1]], [target, target]),
        Curve(say("{size}", size=size), "labelled point", [size], [target]),
    ]
    return plot.chart(curves, x_span=(sizes[0], sizes[-1]), y_span=(0, 3 * target))

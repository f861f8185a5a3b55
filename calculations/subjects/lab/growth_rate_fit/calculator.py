"""The Paris law from readings of crack length against cycles (ASTM E647), or from their rates."""

import math

from calculations.engine.calculator import Calculator
from calculations.engine.layout import Either, Group
from calculations.engine.report import Row, Table
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks.laws import ParisLaw, opening_range
from calculations.solvers.sn_fit import Line
from calculations.subjects.cracks.growth.laws import fitted_law_steps, law_sentence
from calculations.subjects.lab.findings import doubt_the_slope
from calculations.subjects.lab.growth_rate_fit.figures import rates_chart, readings_chart
from calculations.subjects.lab.growth_rate_fit.findings import doubt_the_ends, review_table
from calculations.subjects.lab.growth_rate_fit.inputs import GrowthRateInputs
from calculations.subjects.lab.growth_rate_fit.rates import (
    Point,
    checked_readings,
    growth_rates,
    tabulated_rates,
)
from calculations.subjects.lab.sketch import draw_growth_rates
from calculations.subjects.shared.cycle import Cycle
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import GROWTH_RATE, INTENSITY, LENGTH
from notation.messages import RefusalError, Term, _, say

_CONFIDENCE = 0.95

R_SQUARED = Step(
    "r_squared", label=_("Coefficient of determination"), symbol="R²", role=Role.STATISTIC
)


def applied_range(cycle: Cycle) -> Step:
    return Step(
        "range",
        label=_("Range that opens the crack"),
        symbol=f"Δ{cycle.letter}",
        dimension=cycle.dimension,
        role=Role.RANGE,
    )


def work_out(inputs: GrowthRateInputs, work: Working) -> None:
    work.section(_("Growth law"))
    points, ratio = (tabulated_rates if inputs.has_rates else _rates_from_readings)(work, inputs)
    fitted = _points_to_fit(inputs, points)
    law = _paris_fit_steps(work, fitted)
    work.result("k_ranges", [point.k_range for point in points])
    work.result("rates", [point.rate for point in points])
    work.result("ratio", ratio)
    doubt_the_ends(work, fitted, law)

    low = Term(min(point.k_range for point in fitted), INTENSITY)
    high = Term(max(point.k_range for point in fitted), INTENSITY)
    text = _("From {n} rates, with ΔK from {low} to {high}, at R = {ratio}.")
    if ratio is None:
        text = _(
            "From {n} rates, with ΔK from {low} to {high}, at a load ratio that is not stated."
        )
    detail = say(text, n=len(fitted), low=low, high=high, ratio=ratio)
    work.findings.conclude(law_sentence(law), detail)
    if inputs.has_rates:
        review_table(work, inputs, ratio)
    work.offer(_("the Paris constants"), inputs.readings, paris_c=law.c, paris_m=law.m)
    work.figures.insert(0, rates_chart(points, law, (low, high)))
    work.tables.append(_rates_table(points))


def _rates_from_readings(work: Working, inputs: GrowthRateInputs) -> tuple[list[Point], float]:
    readings = checked_readings(work, inputs)
    cycle = inputs.load or inputs.stress
    assert cycle is not None
    applied = work.step(
        applied_range(cycle),
        opening_range(cycle.low, cycle.high),
        formula="high - low" if cycle.low >= 0 else "high",
        high=cycle.high,
        low=cycle.low,
    )
    points, ratio = growth_rates(work, inputs, readings, applied), cycle.low / cycle.high
    if inputs.ratio is not None and not math.isclose(inputs.ratio, ratio, abs_tol=0.005):
        text = _("The load gives R = {ratio}, so R = {typed} plays no part.")
        work.warn("ratio", text, ratio=ratio, typed=inputs.ratio)
    work.result("cracks", [point.crack for point in points])
    work.figures.append(readings_chart(readings))
    return points, ratio


def _points_to_fit(inputs: GrowthRateInputs, points: list[Point]) -> list[Point]:
    low, high = inputs.fit_from or 0, inputs.fit_to or math.inf
    fitted = [point for point in points if low <= point.k_range <= high]
    if len({point.k_range for point in fitted}) < 3:
        bound = "fit_from" if inputs.fit_from else "fit_to"
        text = _(
            "A fit needs three growth rates or more. The parabola takes nine readings for that."
        )
        if inputs.has_rates:
            text = _("A fit needs growth rates at three values of ΔK or more.")
        is_too_few = len({point.k_range for point in points}) < 3
        raise RefusalError("readings" if is_too_few else bound, text)
    return fitted


def _paris_fit_steps(work: Working, points: list[Point]) -> ParisLaw:
    line = Line.through(
        [math.log10(point.k_range) for point in points],
        [math.log10(point.rate) for point in points],
    )
    if not 0 < line.b < 30:
        text = _("These rates do not follow a Paris law: their exponent is {m}.")
        raise RefusalError("readings", text, m=line.b)
    law = ParisLaw(10**line.a, line.b)
    fitted_law_steps(
        work,
        law,
        "ASTM E647",
        _("By least squares of log da/dN on log ΔK."),
        best_coefficient=lambda m: math.pow(10, line.y_mean - m * line.x_mean),
    )
    work.step(R_SQUARED, line.r_squared)
    _of_intercept, (least_slope, _greatest) = line.intervals(_CONFIDENCE)
    if least_slope <= 0:
        doubt_the_slope(work, "m")
    return law


def _rates_table(points: list[Point]) -> Table:
    columns: dict[str, list[Term]] = {
        _("Crack size a"): [Term(p.crack, LENGTH) for p in points if p.crack is not None],
        "ΔK": [Term(p.k_range, INTENSITY) for p in points],
        "da/dN": [Term(p.rate, GROWTH_RATE) for p in points],
    }
    columns = {title: cells for title, cells in columns.items() if cells}
    rows = [Row(list(cells)) for cells in zip(*columns.values(), strict=True)]
    return Table(say(_("Growth rates")), [say(title) for title in columns], rows)


# The cycles at which a crack of 9 mm had grown by each further millimetre.
_CYCLES = (
    0,
    23900,
    43100,
    61800,
    76200,
    90900,
    102300,
    113900,
    123200,
    132900,
    140600,
    148700,
    155200,
)

CALCULATOR = Calculator(
    name="growth-rate-fit",
    title=_("Growth rates from readings"),
    question=_("Fit the Paris law to crack readings"),
    summary=_("da/dN against ΔK by ASTM E647, and the line through them."),
    inputs=GrowthRateInputs,
    work_out=work_out,
    layout=[
        Group(
            _("Tests"),
            "readings",
            "specimen",
            "ratio",
            help=_(
                "Crack lengths against cycles, or a table of da/dN against ΔK. The example's "
                "numbers are made up."
            ),
        ),
        Group(
            _("Specimen"),
            "geometry",
            Either(_("Loaded by"), {_("A stress"): ["stress"], _("A force"): ["load"]}),
            help=_("A table of da/dN against ΔK needs no shape or load, and ignores these."),
        ),
        Group(_("Fit"), "method", "fit_from", "fit_to"),
    ],
    shape=NoShape,
    sketch=draw_growth_rates,
    is_analysis=True,
    example={
        "readings": [{"cycles": cycles, "crack": 9 + i} for i, cycles in enumerate(_CYCLES)],
        "geometry": {"kind": "centre-crack", "width": 150},
        "stress": {"min": 12, "max": 60},
    },
)

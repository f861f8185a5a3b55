"""The Paris law from readings of crack length against cycles (ASTM E647)."""

import math
from itertools import pairwise

from calculations.engine.calculator import Calculator
from calculations.engine.figures import Axis, Chart, Curve
from calculations.engine.lab_table import one_specimen
from calculations.engine.layout import Either, Group
from calculations.engine.report import Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers import paris_fit
from calculations.solvers.cracks.geometry import stress_intensity
from calculations.solvers.cracks.laws import ParisLaw, opening_range
from calculations.solvers.sn_fit import Line
from calculations.subjects.cracks.findings import warn_of_range
from calculations.subjects.cracks.growth.laws import fitted_law_steps, law_sentence
from calculations.subjects.cracks.shapes import loaded_area
from calculations.subjects.lab.growth_rate_fit.inputs import GrowthRateInputs
from calculations.subjects.lab.sketch import draw_growth_rates
from calculations.subjects.shared.figures import sampled
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import CYCLES, GROWTH_RATE, INTENSITY, LENGTH
from notation.messages import RefusalError, Term, _, say


def _readings(work: Working, inputs: GrowthRateInputs) -> tuple[list[float], list[float]]:
    rows, others = one_specimen(inputs.readings, inputs.specimen, "specimen")
    if others and not inputs.specimen:
        work.warn("specimen", _("Only the first specimen is analysed. Name another to see it."))
    cycles, cracks = ([row[key] for row in rows] for key in ("cycles", "crack"))
    for number, (before, after) in enumerate(pairwise(cycles), 2):
        if after <= before:
            raise RefusalError(
                "readings",
                _("Reading {n}: the cycles must rise from one reading to the next."),
                n=number,
            )
    possible = inputs.geometry.solver().cracks
    for number, crack in enumerate(cracks, 1):
        if crack not in possible:
            text = _(
                "Reading {n}: the formula for this specimen holds for cracks from {low} to {high}."
            )
            raise RefusalError(
                "readings",
                text,
                n=number,
                low=Term(possible.low, LENGTH),
                high=Term(possible.high, LENGTH),
            )
    return cycles, cracks


def work_out(inputs: GrowthRateInputs, work: Working) -> None:
    cycles, cracks = _readings(work, inputs)
    cycle = inputs.load or inputs.stress
    assert cycle is not None
    work.section(_("Growth law"))
    applied = work.line(
        "range", _("Range that opens the crack"), f"Δ{cycle.letter}",
        opening_range(cycle.low, cycle.high), cycle.dimension,
        "high - low" if cycle.low >= 0 else "high", high=cycle.high, low=cycle.low,
    )  # fmt: skip
    rated = (paris_fit.secant_rates if inputs.method == "secant" else paris_fit.polynomial_rates)(
        cycles, cracks
    )
    part = inputs.geometry.solver()
    stress = applied / loaded_area(inputs.geometry, "load") if inputs.load else applied
    warn_of_range(work, inputs.geometry, max(cracks), "readings")
    points = [
        (a, stress_intensity(part, stress, a), rate)
        for a, rate in rated
        if rate > 0 and a > 0 and a in part.cracks
    ]
    if len(points) < len(rated):
        work.warn(
            "readings",
            _("Intervals in which the crack did not grow are left out: {n}."),
            n=len(rated) - len(points),
        )
    fitted = [
        (k, rate)
        for _a, k, rate in points
        if (inputs.fit_from or 0) <= k <= (inputs.fit_to or math.inf)
    ]
    if len({k for k, _rate in fitted}) < 3:
        path = "readings" if len(points) < 3 else "fit_from" if inputs.fit_from else "fit_to"
        raise RefusalError(
            path,
            _("A fit needs three growth rates or more. The parabola takes nine readings for that."),
        )
    line = Line.through(
        [math.log10(k) for k, _r in fitted], [math.log10(rate) for _k, rate in fitted]
    )
    if not 0 < line.b < 30:
        raise RefusalError(
            "readings", _("These rates do not follow a Paris law: their exponent is {m}."), m=line.b
        )
    law = ParisLaw(10**line.a, line.b)
    fitted_law_steps(work, law, "ASTM E647", _("By least squares of log da/dN on log ΔK."))
    work.line("r_squared", _("Coefficient of determination"), "R²", line.r_squared)
    for index, key in enumerate(("cracks", "k_ranges", "rates")):
        work.result(key, [point[index] for point in points])

    low, high = (Term(end(k for k, _r in fitted), INTENSITY) for end in (min, max))
    detail = say(
        _("From {n} rates, with ΔK from {low} to {high}, at R = {ratio}."),
        n=len(fitted),
        low=low,
        high=high,
        ratio=cycle.low / cycle.high,
    )
    work.verdict = Verdict("neutral", law_sentence(law), [detail])
    work.offer(_("the Paris constants"), inputs.readings, paris_c=law.c, paris_m=law.m)
    rates = Curve(
        say(_("Measured")),
        "dots 0 open",
        [k for _a, k, _r in points],
        [rate for _a, _k, rate in points],
    )
    work.figures += [
        Chart(
            "rate", say(_("Growth rate")), say(_("The line spans the range that was fitted.")),
            Axis(say(_("Stress-intensity range ΔK")), INTENSITY.key, log=True),
            Axis(say(_("Growth rate da/dN")), GROWTH_RATE.key, log=True),
            [rates, sampled(say(_("Paris law")), "range", [low, high], law.rate)],
        ),
        Chart(
            "readings", say(_("Crack length")), say(_("The readings.")),
            Axis(say(_("Life")), CYCLES.key), Axis(say(_("Crack size a")), LENGTH.key),
            [Curve(say(_("Measured")), "dots 0", cycles, list(cracks))],
        ),
    ]  # fmt: skip
    rows = [
        Row([Term(a, LENGTH), Term(k, INTENSITY), Term(rate, GROWTH_RATE)]) for a, k, rate in points
    ]
    work.tables.append(
        Table(say(_("Growth rates")), [say(_("Crack size a")), say("ΔK"), say("da/dN")], rows)
    )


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
        Group(_("Tests"), "readings", "specimen", help=_("The example's numbers are made up.")),
        Group(
            _("Specimen"),
            "geometry",
            Either(_("Loaded by"), {_("A stress"): ["stress"], _("A force"): ["load"]}),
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

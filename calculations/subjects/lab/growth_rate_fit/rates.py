"""The growth rate at each ΔK: from readings of a crack's length, or as a table gives it."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calculations.engine.lab_table import by_specimen, one_specimen
from calculations.engine.working import Working
from calculations.solvers import paris_fit
from calculations.solvers.cracks.geometry import stress_intensity
from calculations.subjects.cracks.findings import warn_of_range
from calculations.subjects.cracks.shapes import loaded_area
from calculations.subjects.lab.growth_rate_fit.inputs import GrowthRateInputs
from calculations.subjects.lab.ratios import Ratios, warn_of_unused_ratio
from notation.dimensions import LENGTH
from notation.messages import RefusalError, Term, _


@dataclass(frozen=True)
class Readings:
    cycles: list[float]
    cracks: list[float]


@dataclass(frozen=True)
class Point:
    """The growth rate da/dN at one ΔK, and the size of the crack there if it is known."""

    crack: float | None
    k_range: float
    rate: float


def checked_readings(work: Working, inputs: GrowthRateInputs) -> Readings:
    rows, others = one_specimen(inputs.readings, inputs.specimen, "specimen")
    if others and not inputs.specimen:
        work.warn("specimen", _("Only the first specimen is analysed. Name another to see it."))
    readings = Readings([row["cycles"] for row in rows], [row["crack"] for row in rows])
    for number, (before, after) in enumerate(pairwise(readings.cycles), 2):
        if after <= before:
            text = _("Reading {n}: the cycles must rise from one reading to the next.")
            raise RefusalError("readings", text, n=number)
    assert inputs.geometry is not None
    possible = inputs.geometry.solver().cracks
    for number, crack in enumerate(readings.cracks, 1):
        if crack not in possible:
            text = _(
                "Reading {n}: the formula for this specimen holds for cracks from {low} to {high}."
            )
            low, high = Term(possible.low, LENGTH), Term(possible.high, LENGTH)
            raise RefusalError("readings", text, n=number, low=low, high=high)
    return readings


def growth_rates(
    work: Working, inputs: GrowthRateInputs, readings: Readings, applied: float
) -> list[Point]:
    """`applied` is the range of load or stress that opens the crack."""
    method = paris_fit.secant_rates if inputs.method == "secant" else paris_fit.polynomial_rates
    rates = method(readings.cycles, readings.cracks)
    assert inputs.geometry is not None
    part = inputs.geometry.solver()
    stress = applied / loaded_area(inputs.geometry, "load") if inputs.load else applied
    warn_of_range(work, inputs.geometry, max(readings.cracks), "readings")
    points = [
        Point(crack, stress_intensity(part, stress, crack), rate)
        for crack, rate in rates
        if rate > 0 and crack > 0 and crack in part.cracks
    ]
    if len(points) < len(rates):
        text = _("Intervals in which the crack did not grow are left out: {n}.")
        work.warn("readings", text, n=len(rates) - len(points))
    return points


def tabulated_rates(work: Working, inputs: GrowthRateInputs) -> tuple[list[Point], float | None]:
    """Those of the specimen that is named, or of all; and their load ratio, if it is stated."""
    tests = inputs.readings
    if inputs.specimen:
        tests = replace(tests, rows=one_specimen(tests, inputs.specimen, "specimen")[0])
    ratios = Ratios.of(tests, inputs.ratio, usual=math.nan)
    stated = Ratios(ratios.each[~np.isnan(ratios.each)])
    if len(stated.each) and stated.common is None:
        text = _(
            "These rates are at several load ratios, with {ratios}, and each ratio has its own "
            "law. Name a specimen, or give one ratio at a time."
        )
        raise RefusalError("readings", text, ratios=stated.text)
    if len(stated.each) and ratios.assumed:
        text = _("Some rows state no load ratio, and are taken to be at {ratios} like the rest.")
        work.warn("readings", text, ratios=stated.text)
    warn_of_unused_ratio(work, tests, inputs.ratio, path="ratio")
    if (count := len(by_specimen(tests))) > 1:
        text = _("The rates of {n} specimens are fitted together. Name one to see it alone.")
        work.warn("specimen", text, n=count)
    points = [Point(None, row["k_range"], row["rate"]) for row in tests.rows]
    return points, stated.common if len(stated.each) else None

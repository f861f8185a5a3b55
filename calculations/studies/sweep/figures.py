"""The charts of a sweep: one for each dimension among its results."""

import math

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.studies.sweep.inputs import SweepInputs
from calculations.studies.sweep.points import Point
from notation.dimensions import CYCLES, SAFETY, Dimension
from notation.messages import Message, Term, _, say

_GAPS = _("A gap is a point that was refused, or whose result is infinite.")
_SHARED_TITLES = {SAFETY: _("Factor of safety"), CYCLES: _("Life")}
_LINE_STYLES = 6


def charts(sweep: SweepInputs, points: list[Point], names: dict[str, Message]) -> list[Chart]:
    terms = {key: term for point in points for key, term in point.results.items()}
    by_dimension: dict[Dimension, dict[str, Message]] = {}
    for key, name in names.items():
        by_dimension.setdefault(terms[key].dimension, {})[key] = name
    xs = [float(point.at) for point in points]
    drawn = []
    for dimension, alike in by_dimension.items():
        title = _title(alike, terms)
        plot = Plot(
            f"sweep-{dimension.key}",
            title=title,
            caption=_GAPS,
            x=Axis.of(sweep.varied_name, sweep.varied.dimension, log=sweep.logarithmic),
            y=Axis.of(title, dimension, log=dimension is CYCLES),
        )
        curves = _curves(points, alike, dimension)
        drawn.append(plot.chart(curves, x_span=(min(xs), max(xs))))
    return drawn


def _title(names: dict[str, Message], terms: dict[str, Term]) -> Message:
    """The result's own name; or, for several, what they have in common."""
    key, *others = names
    if not others:
        return names[key]
    letter = terms[key].symbol.partition("_")[0]
    return say(_SHARED_TITLES.get(terms[key].dimension, letter))


def _curves(points: list[Point], names: dict[str, Message], dimension: Dimension) -> list[Curve]:
    def curve(label: Message, style: str, through: list[Point], key: str) -> Curve:
        ys = [_height(point, key, is_log=dimension is CYCLES) for point in through]
        return Curve(label, style, [float(point.at) for point in through], ys)

    curves = [
        curve(name, f"series {i % _LINE_STYLES}" if len(names) > 1 else "main", points, key)
        for i, (key, name) in enumerate(names.items())
    ]
    if dimension is SAFETY:
        ends = [float(points[0].at), float(points[-1].at)]
        curves.append(Curve(say("n = 1"), "guide", ends, [1, 1]))
    if doubts := [point for point in points if point.warnings]:
        curves.append(curve(say(_("With a warning")), "doubt", doubts, next(iter(names))))
    return curves


def _height(point: Point, key: str, *, is_log: bool) -> float | None:
    """None leaves a gap."""
    value = point.results.get(key, math.inf)
    return float(f"{value:.6g}") if math.isfinite(value) and (value > 0 or not is_log) else None

"""A spring's force against its deflection, and the fatigue diagrams of its wire."""

from dataclasses import replace

from calculations.engine.figures import Axis, Chart, Curve, Figure, Plot
from calculations.engine.working import Working
from calculations.subjects.stress_life.figures import haigh_diagram, master_diagram
from calculations.subjects.stress_life.safety import Safety
from notation.dimensions import FORCE, LENGTH
from notation.messages import Message, _, say

FORCE_AND_DEFLECTION = Plot(
    "force",
    title=_("Force and deflection"),
    x=Axis.of(_("Deflection"), LENGTH),
    y=Axis.of(_("Force"), FORCE),
    caption=_("The slope of the line is the spring rate."),
)


def force_chart(
    rate: float,
    forces: tuple[float, float],
    *,
    limit: tuple[Message, float] | None = None,
    initial: float = 0.0,
) -> Chart:
    """The working range on a spring's line; `limit` is a named force where the line ends."""
    ends = [initial, *forces, limit[1] if limit else initial + 1.2 * (forces[1] - initial)]

    def curve(label: Message, style: str, points: list[float]) -> Curve:
        return Curve(label, style, [(force - initial) / rate for force in points], list(points))

    curves = [
        curve(say(_("Spring line")), "guide", [min(ends), max(ends)]),
        curve(say(_("Working range")), "range", list(forces)),
    ]
    if limit:
        curves.append(curve(limit[0], "marker", [limit[1]]))
    return FORCE_AND_DEFLECTION.chart(curves)


def add_fatigue_diagrams(
    work: Working, safety: Safety, criterion: str, place: Message | None
) -> None:
    drawn = criterion if criterion in safety.curves else "gerber"  # Sines has no curve
    ultimate = safety.curves[drawn].strength
    figures: list[Figure] = [master_diagram(safety, drawn, ultimate, line=None)]
    if not work.figures:  # the first place is the weakest
        figures.append(haigh_diagram(safety, drawn))
    for figure in figures:
        title = say("{place}: {title}", place=place, title=figure.title) if place else figure.title
        work.figures.append(replace(figure, key=work.full_key(figure.key), title=title))

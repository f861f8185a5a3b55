"""The numbers for the diagrams under a shaft."""

from dataclasses import replace

from calculations.engine.figures import Axis, Curve, Panel, ShaftDiagram
from calculations.solvers.beam import Array
from calculations.subjects.shafts.bending import BentShaft, resultant
from calculations.subjects.shafts.parts import FLUCTUATING, SteppedShaft
from calculations.subjects.shafts.section_checks import SectionCheck, Survey
from notation.dimensions import FORCE, LENGTH, MOMENT, SLOPE, Dimension
from notation.messages import Message, _, say

_POSITION_AXIS = Axis.of(_("Position x"), LENGTH)
_RADIUS_AXIS = Axis.of(_("Radius"), LENGTH)
_PLANES = {"y": (_("x-y plane"), "series 1"), "z": (_("x-z plane"), "series 2")}


def shaft_diagram(bent: BentShaft, survey: Survey) -> ShaftDiagram:
    shaft, state = bent.shaft, bent.states[0]
    xs = [float(f"{x:.6g}") for x in bent.grid.x]

    def curve(label: str, style: str, values: Array) -> Curve:
        return Curve(say(label), style, xs, [float(f"{value:.5g}") for value in values])

    def planes(title: str, dimension: Dimension, values: dict[str, Array], total: bool) -> Panel:
        loaded = [axis for axis in "yz" if values[axis].any()]
        curves = [curve(*_PLANES[axis], values[axis]) for axis in loaded]
        if total and len(loaded) == 2:
            curves.append(curve(_("Resultant"), "main", resultant(values)))
        return Panel(y=Axis.of(title, dimension), curves=curves)

    def single(title: str, dimension: Dimension, values: Array) -> Panel:
        curves = [curve(title, "filled", values)] if values.any() else []
        return Panel(y=Axis.of(title, dimension), curves=curves)

    panels = [
        _drawing(shaft, survey.sections, survey.critical),
        planes(_("Shear"), FORCE, state.shear, total=False),
        planes(_("Moment"), MOMENT, state.moment, total=True),
        single(_("Torque"), MOMENT, state.torque),
        single(_("Axial force"), FORCE, state.axial),
        planes(_("Slope"), SLOPE, state.slope, total=True),
        planes(_("Deflection"), LENGTH, state.deflection, total=True),
    ]
    caption = _("The shaft is to scale. Sagging moments are positive.")
    if len(bent.states) > 1:
        caption = _("The shaft is to scale. Fluctuating loads are drawn at the values entered.")
    margin = 0.02 * shaft.length
    return ShaftDiagram(
        title=say(_("Along the shaft")),
        caption=say(caption),
        x=replace(_POSITION_AXIS, span=(-margin, shaft.length + margin)),
        panels=[panel for panel in panels if panel.curves],
    )


def _drawing(shaft: SteppedShaft, sections: list[SectionCheck], critical: SectionCheck) -> Panel:
    def box(label: Message, style: str, left: float, right: float, radius: float) -> Curve:
        xs = [left, right, right, left, left]
        return Curve(label, style, xs, [radius, radius, -radius, -radius, radius])

    def top(at: float) -> float:
        return shaft.segments_at(at)[0].diameter / 2

    edges, name, curves = shaft.edges, say(_("Shaft")), []
    for i, segment in enumerate(shaft.segments):
        curves.append(box(name, "metal", edges[i], edges[i + 1], segment.diameter / 2))
        if bore := shaft.bore_of(segment):
            curves.append(box(name, "bore", edges[i], edges[i + 1], bore / 2))
    curves += [
        Curve(say(_("Bearing {n}"), n=n), "bearing", [at], [-top(at)])
        for n, at in enumerate(shaft.supports, 1)
    ]
    loaded = [row.at for _path, row in shaft.rows(*FLUCTUATING)]
    curves.append(Curve(say(_("Load")), "load", loaded, [0.0] * len(loaded)))
    others = [s for s in sections if s is not critical]
    curves += [Curve(s.name, "checked", [s.at], [s.diameter / 2]) for s in others]
    label = say(_("Critical: n = {n}"), n=critical.safety)
    curves.append(Curve(label, "critical", [critical.at], [critical.diameter / 2]))
    widest = max(segment.diameter for segment in shaft.segments)
    return Panel(y=replace(_RADIUS_AXIS, span=(-0.75 * widest, 0.9 * widest)), curves=curves)

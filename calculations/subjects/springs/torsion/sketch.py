"""A torsion spring with its legs, to scale."""

from calculations.engine.drawing import Drawing
from calculations.subjects.springs.sketch import (
    AXIS,
    MOST_COILS_DRAWN,
    draw_close_wound_body,
    outer_diameter,
)
from calculations.subjects.springs.torsion.inputs import LeggedCoil
from notation.dimensions import LENGTH
from notation.messages import Term


def draw_torsion_spring(spring: LeggedCoil, drawing: Drawing) -> None:
    """From the end, with the legs, and from the side."""
    outer = outer_diameter(spring)
    body = spring.wire_diameter * min(spring.body_coils, MOST_COILS_DRAWN)
    scale = min(84 / outer, 110 / max(*spring.legs, outer), 110 / (body + spring.wire_diameter))
    radius, wire = scale * spring.coil_diameter / 2, max(scale * spring.wire_diameter / 2, 0.6)
    x = 84  # the centre of the end view
    drawing.circle((x, AXIS), radius + wire)
    drawing.circle((x, AXIS), max(radius - wire, 0), "void")
    for number, (side, length) in enumerate(zip((-1, 1), spring.legs, strict=True), 1):
        y, tip = AXIS + side * radius, x + scale * length
        drawing.box(x, y - wire, tip, y + wire)
        drawing.across(x, tip, y + side * 20, Term(length, LENGTH, f"l_{number}"), y + side * wire)
        drawing.arrow([(tip - 3, y - side * wire), (tip - 3, y - side * (wire + 0.7 * radius))])
    drawing.upright(AXIS - radius - wire, AXIS + radius + wire, x - radius - wire - 12, outer, x)
    draw_close_wound_body(drawing, spring, scale, 296)

"""An extension spring with its hooks, to scale."""

from calculations.engine.drawing import Drawing, arc
from calculations.subjects.springs.extension.inputs import HookedCoil
from calculations.subjects.springs.sketch import (
    AXIS,
    MOST_COILS_DRAWN,
    draw_close_wound_body,
    outer_diameter,
)
from notation.dimensions import LENGTH
from notation.messages import Term


def draw_extension_spring(spring: HookedCoil, drawing: Drawing) -> None:
    body = spring.wire_diameter * min(spring.body_coils, MOST_COILS_DRAWN)
    scale = min(270 / (body + 2 * outer_diameter(spring)), 96 / outer_diameter(spring))
    left, right = draw_close_wound_body(drawing, spring, scale, 205)
    radius, wire = scale * spring.coil_diameter / 2, scale * spring.wire_diameter / 2
    for side, end, start in ((-1, left, 0), (1, right, 180)):
        centre = (end + side * radius, AXIS)
        inner, outer = (arc(centre, radius + gap, start, start + 295) for gap in (-wire, wire))
        drawing.shape(outer + inner[::-1])
        drawing.arrow(
            [(centre[0] + side * radius / 2, AXIS), (centre[0] + side * (radius + 34), AXIS)]
        )
        drawing.text((centre[0] + side * (radius + 24), AXIS - 9), "F", "load")
    hook = spring.hook_bend_radius or Term(spring.coil_diameter / 2, LENGTH, "r_1")
    drawing.leader((right + radius, AXIS - radius), (right + radius + 8, AXIS - radius - 26), hook)
    drawing.leader(
        (right + wire, AXIS + radius / 2), (right + 30, AXIS + radius + 30), spring.hook_side_radius
    )
    drawing.text((left - radius, AXIS + radius + wire + 20), drawing.label(outer_diameter(spring)))

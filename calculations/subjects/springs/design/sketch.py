"""The space that a spring must fit."""

from calculations.engine.drawing import Drawing
from calculations.subjects.springs.design.inputs import Space
from calculations.subjects.springs.sketch import AXIS, draw_coils


def draw_space(space: Space, drawing: Drawing) -> None:
    """Not to scale, as the spring is not yet known."""
    hole, rod, length = space.max_outer_diameter, space.min_inner_diameter, space.max_free_length
    for top, bottom in ((30, 42), (142, 154)):
        drawing.box(110, top, 310, bottom, "ground" if hole else "hidden")
    drawing.box(110, AXIS - 20, 326, AXIS + 20, "void" if rod else "hidden")
    draw_coils(drawing, [122 + 12.5 * i for i in range(15)], 36, 5)
    if hole:
        drawing.upright(42, 142, 88, hole, 110)
    if rod:
        drawing.upright(AXIS - 20, AXIS + 20, 342, rod, 326)
    if length:
        drawing.across(117, 302, 168, length, 156)

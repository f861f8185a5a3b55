"""A small notch, with the grains that it is measured against."""

import math

from calculations.engine.drawing import Drawing, arc
from calculations.subjects.cracks.sketch import CENTRE, LEFT, RIGHT, draw_slit, draw_tension
from calculations.subjects.small_notches.inputs import NotchedPart


def draw_small_notch(part: NotchedPart, drawing: Drawing) -> None:
    """A groove among grains."""
    radius, depth = part.notch.radius, part.notch.depth
    half = min(max(55 * math.sqrt(radius / depth), 8), 75)
    groove = arc((CENTRE, 40), 55, 180, 0, half / 55)
    drawing.shape([(LEFT, 40), *groove, (RIGHT, 40), (RIGHT, 170), (LEFT, 170)])
    for left in range(LEFT + 10, RIGHT - 30, 32):
        for top, shift in ((112, 0), (139, 16)):
            corners = ((0, 0), (16, -9), (32, 0), (32, 18), (16, 27), (0, 18))
            if left + shift + 32 < RIGHT:
                drawing.line([(left + shift + x, top + y) for x, y in corners], "faint", True)
    draw_slit(drawing, 95, 118)
    drawing.arrow([(CENTRE, 40), (CENTRE, 95)], "dim", both_ways=True)
    drawing.text((CENTRE - 6, 32), drawing.label(depth), anchor="end")
    drawing.leader((CENTRE + 0.5 * half, 87), (CENTRE + 0.5 * half + 4, 22), radius)
    draw_tension(drawing, 40, 170)

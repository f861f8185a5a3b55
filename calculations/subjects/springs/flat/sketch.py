"""A leaf on its supports, with its load."""

from calculations.engine.drawing import Drawing
from calculations.subjects.springs.flat.inputs import Leaf


def draw_leaf(leaf: Leaf, drawing: Drawing) -> None:
    left, right, top = 30, 270, 78
    bottom = top + min(max(240 * leaf.thickness / leaf.length, 4), 30)
    spots = [i / 20 for i in range(21)]
    if leaf.support == "cantilever":
        drawing.box(left - 14, top - 36, left, bottom + 36, "ground")
        sags, loaded = [s**2 * (3 - s) / 2 for s in spots], right
    else:
        for x in (left, right):
            drawing.shape([(x, bottom), (x + 10, bottom + 17), (x - 10, bottom + 17)], "ground")
        halves = [min(s, 1 - s) for s in spots]
        sags, loaded = [s * (3 - 4 * s**2) for s in halves], (left + right) // 2
    bent = [(left + 240 * s, bottom + 24 * sag) for s, sag in zip(spots, sags, strict=True)]
    drawing.line(bent, "hidden")
    drawing.box(left, top, right, bottom)
    drawing.arrow([(loaded, top - 44), (loaded, top - 2)])
    drawing.text((loaded - 8, top - 30), "F, y", "load", "end")
    drawing.across(left, right, 158, leaf.length, bottom + 40)
    scale = 28 / max(leaf.width, leaf.thickness)
    half_width, half_depth = scale * leaf.width, max(scale * leaf.thickness, 1)
    drawing.box(332 - half_width, 84 - half_depth, 332 + half_width, 84 + half_depth)
    drawing.across(332 - half_width, 332 + half_width, 68 - half_depth, leaf.width, 84 - half_depth)
    drawing.upright(
        84 - half_depth, 84 + half_depth, 344 + half_width, leaf.thickness, 332 + half_width
    )

"""A load history, for the home page."""

from calculations.engine.drawing import Drawing
from calculations.subjects.shared.sketch import AXIS, NoShape


def draw_signal(shape: NoShape, drawing: Drawing) -> None:
    drawing.line([(50, AXIS), (350, AXIS)], "centre")
    points = [(60 + 35 * i, AXIS - 15 * y) for i, y in enumerate((-2, 1, -3, 5, -1, 3, -4, 4, -2))]
    drawing.line(list(points))
    drawing.line([points[4], points[5], (255, points[4][1])], "load", closed=True)

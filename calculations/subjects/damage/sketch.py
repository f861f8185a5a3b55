"""A programme of blocks, and predicted against tested lives."""

from calculations.engine.drawing import Drawing
from calculations.subjects.shared.sketch import AXIS, NoShape


def draw_blocks(shape: NoShape, drawing: Drawing) -> None:
    left = 50
    for amplitude, cycles in ((35, 5), (70, 3), (20, 7)):
        drawing.box(left, AXIS - amplitude, left + 20 * cycles, AXIS + amplitude)
        heights = [0, *([1, -1] * cycles), 0]
        across = [0, *range(5, 20 * cycles, 10), 20 * cycles]
        drawing.line(
            [(left + x, AXIS - amplitude * y) for x, y in zip(across, heights, strict=True)], "load"
        )
        left += 20 * cycles


def draw_scatter(shape: NoShape, drawing: Drawing) -> None:
    drawing.line([(110, 20), (110, 170), (300, 170)])
    drawing.line([(110, 170), (290, 25)], "load")
    for rise in (-30, 30):
        drawing.line([(150, 138 + rise), (250, 57 + rise)], "faint")
    for point in ((150, 128), (172, 132), (196, 88), (214, 104), (238, 56), (258, 66)):
        drawing.circle(point, 4)

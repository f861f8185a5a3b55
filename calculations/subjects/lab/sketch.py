"""Test specimens and machines. These show what a test is, and are not to scale."""

from calculations.engine.drawing import Drawing, arc, mirrored
from calculations.subjects.shared.sketch import AXIS, NoShape


def _axes(drawing: Drawing, across: str, up: str) -> None:
    drawing.line([(90, 20), (90, 160), (330, 160)])
    drawing.text((330, 178), across, anchor="end")
    drawing.text((82, 30), up, anchor="end")


def _hourglass(drawing: Drawing, left: float, right: float) -> None:
    middle = (left + right) / 2
    waist = arc((middle, AXIS - 190), 180, 110, 70)
    drawing.shape(mirrored([(left, waist[0][1]), *waist, (right, waist[0][1])], AXIS))
    drawing.line([(left - 8, AXIS), (right + 8, AXIS)], "centre")


def draw_lives(shape: NoShape, drawing: Drawing) -> None:
    _axes(drawing, "log N", "S")
    drawing.line([(105, 35), (265, 122), (325, 122)], "load")
    for x, y in ((116, 48), (142, 48), (160, 74), (188, 74), (210, 100), (240, 100), (252, 120)):
        drawing.circle((x, y), 4)
    drawing.circle((300, 136), 4, "void")
    drawing.arrow([(304, 136), (324, 136)], "edge")


def draw_staircase(shape: NoShape, drawing: Drawing) -> None:
    _axes(drawing, "n", "S")
    levels = (0, 1, 2, 1, 2, 3, 2, 1, 2)
    points = [(112 + 26 * i, 138 - 32 * level) for i, level in enumerate(levels)]
    drawing.line(list(points), "faint")
    for point, level, following in zip(points, levels, (*levels[1:], 0), strict=True):
        drawing.circle(point, 5, "void" if following > level else "load solid")


def draw_tension(shape: NoShape, drawing: Drawing) -> None:
    _hourglass(drawing, 85, 315)
    for end, side in ((80, -1), (320, 1)):
        drawing.arrow([(end, AXIS), (end + 40 * side, AXIS)])
        drawing.text((end + 26 * side, AXIS - 10), "F", "load")


def draw_rotating_beam(shape: NoShape, drawing: Drawing) -> None:
    drawing.box(45, AXIS - 38, 95, AXIS + 38, "ground")
    _hourglass(drawing, 95, 320)
    drawing.arrow([(305, AXIS + 24), (305, AXIS + 72)])
    drawing.text((320, AXIS + 60), "F", "load")
    drawing.arrow(arc((340, AXIS), 26, 130, -130, 0.35))
    drawing.arrow([(207, AXIS - 42), (305, AXIS - 42)], "dim", both_ways=True)
    drawing.text((256, AXIS - 48), "L")


def draw_compact(shape: NoShape, drawing: Drawing) -> None:
    drawing.shape(
        mirrored(
            [(196, AXIS), (184, AXIS - 5), (130, AXIS - 5), (130, 35), (270, 35), (270, AXIS)], AXIS
        )
    )
    drawing.line([(196, AXIS), (214, AXIS)], "load")
    for side in (-1, 1):
        drawing.circle((158, AXIS + 32 * side), 11, "void")
        drawing.arrow([(158, AXIS + 32 * side), (158, AXIS + 84 * side)])
    drawing.text((146, 22), "P", "load")
    for end, y, name in ((214, AXIS + 22, "a"), (270, 168, "W")):
        drawing.arrow([(158, y), (end, y)], "dim", both_ways=True)
        drawing.text(((158 + end) / 2 + 6, y + 14), name)


def draw_fracture_surface(shape: NoShape, drawing: Drawing) -> None:
    drawing.circle((200, AXIS), 70, "ground")
    drawing.shape(arc((200, AXIS), 70, -160, -20) + arc((200, AXIS - 70), 80.3, 35, 145))
    for radius, start in ((24, 10), (44, 18), (62, 26)):
        drawing.line(arc((200, AXIS - 70), radius, start, 180 - start), "faint")
    drawing.circle((200, AXIS - 68), 4, "load solid")
    drawing.text((200, AXIS + 44), "A_f")


def draw_growth_rates(shape: NoShape, drawing: Drawing) -> None:
    _axes(drawing, "log ΔK", "da/dN")
    drawing.line([(115, 142), (310, 36)], "load")
    for i, off in enumerate((9, -4, 5, -6, 3, -3, 4, -8)):
        drawing.circle((125 + 25 * i, 136.5 - 13.6 * i + off), 4)

"""Cracked parts. Cracks are to scale with the width, as far as they can be seen."""

import math

from calculations.engine.drawing import Drawing, Point, arc, mirrored
from calculations.solvers.cracks.geometry import FRONT_ASPECTS
from calculations.subjects.cracks import shapes
from notation.dimensions import LENGTH
from notation.messages import Term

TOP, MIDDLE, BOTTOM, LEFT, CENTRE, RIGHT = 25, 95, 165, 110, 200, 290
_SPAN = BOTTOM - TOP


def draw_crack(drawing: Drawing, shape: shapes.Cracked, crack: float | None) -> None:
    """Without a crack, one is drawn of no stated size."""
    part = shape.solver()
    share = 0.35 if crack is None or part.largest_crack == math.inf else crack / part.largest_crack
    share = max(share, 0.04)
    match shape:
        case shapes.RoundBarSurface():
            _round_bar(drawing, shape, crack, share)
        case shapes.RoundBarCircumferential():
            _grooved_bar(drawing, shape, crack, share)
        case shapes.ThreadRoot():
            _threaded_bar(drawing, shape, crack, share)
        case shapes.SurfaceCrack():
            _surface(drawing, shape, crack, share)
        case shapes.Specimen():
            _specimen(drawing, shape, crack, share)
        case _:
            _plate(drawing, shape, crack, share)


def _label(drawing: Drawing, crack: float | None) -> str:
    return "a" if crack is None else drawing.label(crack)


def _name(drawing: Drawing, crack: float | None, tip: tuple[float, float], x: float) -> None:
    drawing.arrow([(x, tip[1] + 16), tip], "dim")
    drawing.text((x + 3, tip[1] + 20), _label(drawing, crack), anchor="start")


def draw_slit(drawing: Drawing, mouth: float, tip: float, x: float = CENTRE) -> None:
    drawing.shape([(x - 2.5, mouth), (x, tip), (x + 2.5, mouth)], "load solid")


def draw_tension(
    drawing: Drawing, top: float = TOP, bottom: float = BOTTOM, name: str = "σ"
) -> None:
    heights = [MIDDLE] if name == "P" else [top + (bottom - top) * (i + 0.5) / 4 for i in range(4)]
    for side, edge in ((-1, LEFT - 4), (1, RIGHT + 4)):
        for y in heights:
            drawing.arrow([(edge, y), (edge + side * 30, y)])
        drawing.text((edge + side * 42, MIDDLE + 4), name, "load")


def _plate(drawing: Drawing, shape: shapes.Cracked, crack: float | None, share: float) -> None:
    drawing.box(LEFT, TOP, RIGHT, BOTTOM)
    mouth, tip = float(TOP), TOP + share * _SPAN
    if isinstance(shape, shapes.OneAtAHole):
        radius = _SPAN * shape.hole_diameter / shape.width / 2
        mouth, tip = MIDDLE - radius, MIDDLE - radius - share * (_SPAN / 2 - radius)
        drawing.circle((CENTRE, MIDDLE), radius, "void")
        drawing.leader((CENTRE + radius, MIDDLE + 1), (CENTRE + 22, 152), shape.hole_diameter)
    elif isinstance(shape, shapes.CentreCrack):
        mouth, tip = MIDDLE, MIDDLE - share * _SPAN / 2
        drawing.line([(LEFT - 6, MIDDLE), (RIGHT + 6, MIDDLE)], "centre")
    elif isinstance(shape, shapes.DoubleEdgeCrack):
        tip = TOP + share * _SPAN / 2
    draw_slit(drawing, mouth, tip)
    if isinstance(shape, shapes.CentreCrack | shapes.DoubleEdgeCrack | shapes.TwoAtAHole):
        draw_slit(drawing, 2 * MIDDLE - mouth, 2 * MIDDLE - tip)
    for y in (mouth, tip):
        drawing.line([(CENTRE + 4, y), (CENTRE + 18, y)], "dim")
    drawing.line([(CENTRE + 14, mouth), (CENTRE + 14, tip)], "dim")
    drawing.text(
        (CENTRE + 19, max((mouth + tip) / 2 + 4, TOP + 14)), _label(drawing, crack), anchor="start"
    )
    if isinstance(shape, shapes.Plate):
        drawing.upright(TOP, BOTTOM, LEFT + 22, shape.width, LEFT + 22)
    elif isinstance(shape, shapes.ConstantFactor):
        drawing.text((CENTRE, 182), drawing.label(shape.factor))
    if not isinstance(shape, shapes.EdgeCrackInBending):
        draw_tension(drawing)
        return
    drawing.arrow(arc((RIGHT - 14, MIDDLE), 48, -50, 50))
    drawing.arrow(arc((LEFT + 14, MIDDLE), 48, 230, 130))
    for x in (LEFT - 48, RIGHT + 48):
        drawing.text((x, MIDDLE + 4), "M", "load")


def _surface(
    drawing: Drawing, shape: shapes.SurfaceCrack, crack: float | None, share: float
) -> None:
    """The cracked section, whose width is not to scale."""
    top, bottom, size = 55, 140, crack or share * shape.thickness
    half_length, depth = shape.solver().half_length_at(size), share * 85
    half = min(max(depth * half_length / size, 4), 115)
    drawing.box(70, top, 330, bottom)
    drawing.shape(arc((CENTRE, top), depth, 0, 180, half / depth), "load solid")
    drawing.upright(top, bottom, 52, shape.thickness, 70)
    drawing.across(70, 330, 158, shape.width, bottom)
    if crack or shape.half_length:
        drawing.across(CENTRE, CENTRE + half, 40, Term(half_length, LENGTH, "c"), top)
    _name(drawing, crack, (CENTRE + 1, top + depth), CENTRE + 34)


def _specimen(drawing: Drawing, shape: shapes.Specimen, crack: float | None, share: float) -> None:
    if shape.kind == "bend":
        drawing.box(50, 60, 350, 130)
        draw_slit(drawing, 130, 130 - 70 * share)
        drawing.arrow([(CENTRE, 20), (CENTRE, 57)])
        drawing.text((CENTRE + 14, 36), "P", "load")
        for x in (60, 340):
            drawing.circle((x, 138), 8, "ground")
        drawing.arrow([(60, 164), (340, 164)], "dim", both_ways=True)
        drawing.text((CENTRE, 179), "4W")
        drawing.upright(60, 130, 32, shape.width, 50)
        drawing.line([(CENTRE + 12, 130), (CENTRE + 12, 130 - 70 * share)], "dim")
        drawing.text((CENTRE + 18, 122), _label(drawing, crack), anchor="start")
        return
    if shape.kind == "compact":
        drawing.box(132, 32, 264, 158)
    else:
        drawing.shape(arc((193, MIDDLE), 71, -149, 0) + arc((193, MIDDLE), 71, 0, 149))
    tip = 158 + 106 * share
    drawing.shape([(132, MIDDLE - 3), (tip, MIDDLE), (132, MIDDLE + 3)], "load solid")
    for side in (-1, 1):
        drawing.circle((158, MIDDLE + 30 * side), 11, "void")
        drawing.arrow([(158, MIDDLE + 30 * side), (158, MIDDLE + 86 * side)])
    drawing.text((146, 22), "P", "load")
    drawing.across(158, 264, 172, shape.width, 120)
    drawing.arrow([(158, MIDDLE - 10), (tip, MIDDLE - 10)], "dim", both_ways=True)
    drawing.text((176, MIDDLE - 17), _label(drawing, crack), anchor="start")


def _grooved_bar(
    drawing: Drawing, bar: shapes.RoundBarCircumferential, crack: float | None, share: float
) -> None:
    drawing.box(LEFT, 40, RIGHT, 150)
    for side in (-1, 1):
        draw_slit(drawing, MIDDLE + 55 * side, MIDDLE + 55 * side * (1 - share))
    drawing.line([(CENTRE, 40), (CENTRE, 150)], "hidden")
    drawing.line([(LEFT, MIDDLE), (RIGHT, MIDDLE)], "centre")
    drawing.upright(40, 150, LEFT + 22, bar.diameter, LEFT + 22)
    _name(drawing, crack, (CENTRE + 2, 40 + 55 * share), CENTRE + 20)
    draw_tension(drawing, name="P")


def _threaded_bar(
    drawing: Drawing, bar: shapes.ThreadRoot, crack: float | None, share: float
) -> None:
    """The pitch is not known, and the thread is drawn deep enough to be seen."""
    major, flanks = 60, 18
    minor = major * min(max(bar.minor_diameter / bar.major_diameter, 0.6), 0.85)
    xs = [LEFT + (RIGHT - LEFT) * i / flanks for i in range(flanks + 1)]
    outline: list[Point] = [(x, MIDDLE - (minor if i % 2 else major)) for i, x in enumerate(xs)]
    drawing.shape(mirrored(outline, MIDDLE))
    for side in (-1, 1):
        draw_slit(drawing, MIDDLE + minor * side, MIDDLE + minor * side * (1 - share))
    drawing.line([(LEFT, MIDDLE), (RIGHT, MIDDLE)], "centre")
    drawing.upright(MIDDLE - major, MIDDLE + major, xs[2], bar.major_diameter, xs[2])
    drawing.upright(MIDDLE - minor, MIDDLE + minor, xs[5], bar.minor_diameter, xs[5])
    _name(drawing, crack, (CENTRE + 2, MIDDLE - minor * (1 - share)), CENTRE + 14)
    draw_tension(drawing, name="P")


def _round_bar(
    drawing: Drawing, bar: shapes.RoundBarSurface, crack: float | None, share: float
) -> None:
    x, y, radius = 200, 100, 72
    top, depth = y - radius, 2 * radius * share
    drawing.circle((x, y), radius)
    left_edge, right_edge = [], []
    for i in range(41):
        below = depth * math.sin(i * math.pi / 80)
        half = min(
            math.sqrt(max(below * (2 * radius - below), 0)),
            math.sqrt(max(depth**2 - below**2, 0)) / FRONT_ASPECTS[bar.solver().front],
        )
        left_edge.append((x - half, top + below))
        right_edge.append((x + half, top + below))
    drawing.shape(left_edge + right_edge[::-1], "load solid")
    drawing.line([(x - radius - 8, y), (x + radius + 8, y)], "centre")
    drawing.upright(top, y + radius, x - radius - 24, bar.diameter, x)
    _name(drawing, crack, (x + 2, top + depth), x + 12)
    drawing.arrow(arc((x + radius + 6, y + 10), 40, 45, -45))
    drawing.text((x + radius + 60, y + 14), "M", "load")

"""Notched shafts and plates, to scale across their depth."""

import math

from calculations.engine.drawing import Drawing, Point, arc, mirrored
from calculations.subjects.notches import shapes
from calculations.subjects.notches.inputs import LoadedNotch
from calculations.subjects.notches.shapes import stepped_sizes

LEFT, MIDDLE, RIGHT, AXIS, HALF = 70, 200, 330, 102, 56


def draw_notch(part: LoadedNotch, drawing: Drawing) -> None:
    geometry = part.geometry
    if isinstance(geometry, shapes.Stepped):
        scale = _stepped(drawing, geometry)
    else:
        size = geometry.diameter if isinstance(geometry, shapes.Shaft) else geometry.width
        scale = _straight(drawing, geometry, size)
    if isinstance(geometry, shapes.Shaft):
        drawing.line([(LEFT - 8, AXIS), (RIGHT + 8, AXIS)], "centre")
        for side in (-1, 1) if geometry.bore else ():
            y = AXIS + side * scale * geometry.bore / 2
            drawing.line([(LEFT, y), (RIGHT, y)], "hidden")
        extra = geometry.bore
    else:
        extra = geometry.thickness
    if extra:
        drawing.text((MIDDLE, 182), drawing.label(extra))
    _loads(drawing, part)


def _stepped(drawing: Drawing, geometry: shapes.Stepped) -> float:
    large, small = stepped_sizes(geometry)
    scale = 2 * HALF / large
    top, root = AXIS - HALF, AXIS - scale * small / 2
    radius = min(scale * geometry.radius, 90)
    # A radius larger than the step meets the outer surface before it has turned a right angle.
    sweep = math.degrees(math.acos(max(1 - (root - top) / radius, 0)))
    is_groove = isinstance(geometry, shapes.Groove | shapes.PlateNotches)
    centre = (MIDDLE if is_groove else MIDDLE + min(radius, 20), root - radius)
    curve = arc(centre, radius, 90 + sweep, 90 - sweep if is_groove else 90)
    far: list[Point] = [(curve[-1][0], top), (RIGHT, top)] if is_groove else [(RIGHT, root)]
    drawing.shape(mirrored([(LEFT, top), (curve[0][0], top), *curve, *far], AXIS))
    if isinstance(geometry, shapes.Shoulder):
        drawing.line([(curve[0][0], top), (curve[0][0], 2 * AXIS - top)], "faint")
    drawing.upright(top, 2 * AXIS - top, LEFT + 45, large, LEFT + 45)
    at = MIDDLE if is_groove else RIGHT - 40
    drawing.upright(root, 2 * AXIS - root, at, small, at)
    drawing.leader(curve[10], (curve[10][0] + 32, top - 24), geometry.radius)
    return scale


def _straight(drawing: Drawing, geometry: shapes.Notch, size: float) -> float:
    scale, top, bottom = 2 * HALF / size, AXIS - HALF, AXIS + HALF
    if isinstance(geometry, shapes.RingGroove):
        root = top + 8
        profile = [(LEFT, top), (193, top), (193, root), (207, root), (207, top), (RIGHT, top)]
        drawing.shape(mirrored(list(profile), AXIS))
        drawing.upright(root, bottom - 8, MIDDLE, size, MIDDLE)
        if geometry.radius:
            drawing.leader((194, root), (228, top - 24), geometry.radius)
        return (2 * HALF - 16) / size
    drawing.box(LEFT, top, RIGHT, bottom)
    drawing.upright(top, bottom, LEFT + 40, size, LEFT + 40)
    if isinstance(geometry, shapes.ShaftHole | shapes.PlateHole):
        radius = scale * geometry.hole_diameter / 2
        drawing.circle((MIDDLE, AXIS), radius, "void")
        drawing.across(MIDDLE - radius, MIDDLE + radius, top - 14, geometry.hole_diameter, AXIS)
    elif isinstance(geometry, shapes.Keyseat) and geometry.cut == "end-mill":
        drawing.shape(arc((165, AXIS), 14, 90, 270) + arc((265, AXIS), 14, -90, 90), "void")
    elif isinstance(geometry, shapes.Keyseat):
        drawing.shape([(275, top), *arc((190, top - 66), 80, 90, 124)], "void")
        drawing.shape([(190, top), (275, top), (275, top + 14), (190, top + 14)], "void")
    elif isinstance(geometry, shapes.PlainShaft | shapes.PlainPlate):
        drawing.circle((MIDDLE, top), 4, "load solid")
        drawing.leader((MIDDLE + 3, top - 3), (MIDDLE + 32, top - 24), geometry.kt)
    return scale


def _loads(drawing: Drawing, part: LoadedNotch) -> None:
    for side, end in ((-1, LEFT), (1, RIGHT)):
        facing = 0 if side > 0 else 180
        if part.bending:
            drawing.arrow(arc((end - side * 8, AXIS), 42, facing + side * 48, facing - side * 48))
            drawing.text((end + side * 30, AXIS - 38), "M", "load")
        if part.torque:
            drawing.arrow(arc((end + side * 12, AXIS), 22, facing + 130, facing - 130, 0.35))
            drawing.text((end + side * 11, AXIS + 38), "T", "load")
        if part.axial:
            drawing.arrow([(end + side * 38, AXIS), (end + side * 66, AXIS)])
            drawing.text((end + side * 54, AXIS - 9), "F", "load")

"""The coils of helical springs."""

from calculations.engine.drawing import Drawing, arc
from calculations.subjects.springs.close_wound import CloseWound, HookedCoil, LeggedCoil
from notation.dimensions import LENGTH
from notation.messages import Term

AXIS = 92
MOST_COILS_DRAWN = 60


def draw_coils(drawing: Drawing, stations: list[float], radius: float, wire: float) -> None:
    """A helix seen from the side. `stations` are its positions at each half turn."""
    sides = [AXIS + (radius if i % 2 else -radius) for i in range(len(stations))]
    for behind in (True, False):
        for i in range(int(behind), len(stations) - 1, 2):
            (x0, x1), (y0, y1) = stations[i : i + 2], sides[i : i + 2]
            strand = [(x0 - wire, y0), (x0 + wire, y0), (x1 + wire, y1), (x1 - wire, y1)]
            drawing.shape(strand, "ground" if behind else "part")
    for x, y in zip(stations, sides, strict=True):
        drawing.circle((x, y), wire)


def _close_wound(
    drawing: Drawing, spring: CloseWound, scale: float, middle: float
) -> tuple[float, float]:
    """Draws the body about `middle`, and returns its two ends."""
    wire = max(scale * spring.wire_diameter / 2, 0.6)
    half_turns = round(2 * min(spring.body_coils, MOST_COILS_DRAWN))
    left = middle - wire * half_turns / 2
    stations = [left + wire * i for i in range(half_turns + 1)]
    radius = scale * spring.coil_diameter / 2
    draw_coils(drawing, stations, radius, wire)
    top = AXIS - radius - wire
    drawing.leader((stations[0], top), (stations[0] + 16, top - 22), spring.wire_diameter)
    drawing.text((middle, AXIS + radius + wire + 20), drawing.label(spring.body_coils))
    return left, stations[-1]


def _outer(spring: CloseWound) -> Term:
    return Term(spring.coil_diameter + spring.wire_diameter, LENGTH, "D_o")


def draw_extension_spring(spring: HookedCoil, drawing: Drawing) -> None:
    body = spring.wire_diameter * min(spring.body_coils, MOST_COILS_DRAWN)
    scale = min(270 / (body + 2 * _outer(spring)), 96 / _outer(spring))
    left, right = _close_wound(drawing, spring, scale, 205)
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
    drawing.text((left - radius, AXIS + radius + wire + 20), drawing.label(_outer(spring)))


def draw_torsion_spring(spring: LeggedCoil, drawing: Drawing) -> None:
    """From the end, with the legs, and from the side."""
    outer, body = _outer(spring), spring.wire_diameter * min(spring.body_coils, MOST_COILS_DRAWN)
    scale = min(84 / outer, 110 / max(*spring.legs, outer), 110 / (body + spring.wire_diameter))
    radius, wire, x = (
        scale * spring.coil_diameter / 2,
        max(scale * spring.wire_diameter / 2, 0.6),
        84,
    )
    drawing.circle((x, AXIS), radius + wire)
    drawing.circle((x, AXIS), max(radius - wire, 0), "void")
    for number, (side, length) in enumerate(zip((-1, 1), spring.legs, strict=True), 1):
        y, tip = AXIS + side * radius, x + scale * length
        drawing.box(x, y - wire, tip, y + wire)
        drawing.across(x, tip, y + side * 20, Term(length, LENGTH, f"l_{number}"), y + side * wire)
        drawing.arrow([(tip - 3, y - side * wire), (tip - 3, y - side * (wire + 0.7 * radius))])
    drawing.upright(AXIS - radius - wire, AXIS + radius + wire, x - radius - wire - 12, outer, x)
    _close_wound(drawing, spring, scale, 296)


def draw_spring_space(
    drawing: Drawing, hole: float | None, rod: float | None, length: float | None
) -> None:
    """The room that a spring must fit; not to scale, as the spring is not yet known."""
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

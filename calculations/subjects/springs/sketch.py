"""The coils of helical springs."""

from calculations.engine.drawing import Drawing
from calculations.subjects.springs.inputs import CloseWound, Coil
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


def draw_close_wound_body(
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


def outer_diameter(spring: Coil) -> Term:
    return Term(spring.coil_diameter + spring.wire_diameter, LENGTH, "D_o")

"""A whole shaft, to scale, with its bearings, features and loads."""

from calculations.engine.drawing import Drawing, arc
from calculations.subjects.shafts import parts
from notation.dimensions import LENGTH
from notation.messages import Term
from notation.text import number_text

WIDTH, HEIGHT, AXIS = 540, 176, 78


def draw_shaft(shaft: parts.SteppedShaft, drawing: Drawing) -> None:
    drawing.width, drawing.height = WIDTH, HEIGHT
    widest = max(segment.diameter for segment in shaft.segments)
    scale = min((WIDTH - 70) / shaft.length, 64 / widest)
    origin = (WIDTH - scale * shaft.length) / 2

    def x(at: float) -> float:
        return origin + scale * at

    def radius(at: float) -> float:
        return scale * shaft.segments_at(at)[0].diameter / 2

    def number(length: float) -> str:
        return number_text(Term(length, LENGTH), drawing.system)

    for path, wheel in shaft.rows("gears", "pulleys"):
        half = 48 if isinstance(wheel, parts.Gear) else 42  # wheels are not to scale
        drawing.box(x(wheel.at) - 5, AXIS - half, x(wheel.at) + 5, AXIS + half, "ground")
        drawing.text((x(wheel.at), AXIS - half - 5), _tag(path), "load")
    edges = shaft.edges
    for left, right, segment in zip(edges, edges[1:], shaft.segments, strict=False):
        half_depth = scale * segment.diameter / 2
        drawing.box(x(left), AXIS - half_depth, x(right), AXIS + half_depth)
        for side in (-1, 1) if shaft.bore_of(segment) else ():
            y = AXIS + side * scale * shaft.bore_of(segment) / 2
            drawing.line([(x(left), y), (x(right), y)], "hidden")
        if scale * segment.length > 30:
            drawing.text((x((left + right) / 2), 147), f"⌀{number(segment.diameter)}")
    drawing.line([(x(0) - 8, AXIS), (x(shaft.length) + 8, AXIS)], "centre")
    drawing.line([(x(0), 154), (x(shaft.length), 154)], "dim")
    labelled = -99.0
    for edge in edges:
        drawing.line([(x(edge), 149), (x(edge), 159)], "dim")
        if edge == shaft.length or min(x(edge) - labelled, x(shaft.length) - x(edge)) > 28:
            unit = f" {LENGTH.unit(drawing.system)}" if edge == shaft.length else ""
            drawing.text((x(edge), 171), number(edge) + unit)
            labelled = x(edge)
    for at in shaft.supports:
        base = AXIS + radius(at)
        drawing.shape([(x(at), base), (x(at) + 8, base + 14), (x(at) - 8, base + 14)], "ground")
    for feature in shaft.features:
        _feature(drawing, feature, x(feature.at), radius(feature.at), scale)
    for path, load in shaft.rows("forces", "couples", "torques", "masses"):
        _load(drawing, load, _tag(path), x(load.at), radius(load.at))


def _tag(path: str) -> str:
    """ "gears.0" is G_1."""
    name, index = path.split(".")
    return f"{'m' if name == 'masses' else name[0].upper()}_{int(index) + 1}"


def _feature(
    drawing: Drawing, feature: parts.AnyFeature, x: float, radius: float, scale: float
) -> None:
    if isinstance(feature, parts.Keyseat):
        half, reach = radius / 4, max(scale * feature.length / 2 - radius / 4, 3)
        ends = arc((x - reach, AXIS), half, 90, 270) + arc((x + reach, AXIS), half, -90, 90)
        drawing.shape(ends, "void")
    elif isinstance(feature, parts.Hole):
        drawing.circle((x, AXIS), max(min(scale * feature.diameter / 2, radius), 1.5), "void")
    elif isinstance(feature, parts.Groove | parts.RingGroove):
        depth = max(min(scale * feature.depth, radius), 2.5)
        for side in (-1, 1):
            drawing.box(x - 2, AXIS + side * radius, x + 2, AXIS + side * (radius - depth), "void")
    else:
        drawing.circle((x, AXIS - radius), 2.5, "dim solid")


def _load(drawing: Drawing, load: parts.Placed, tag: str, x: float, radius: float) -> None:
    top = AXIS - radius
    if isinstance(load, parts.Force):
        if load.y:
            drawing.arrow([(x, 22), (x, top)] if load.y < 0 else [(x, top), (x, 22)])
        if load.z:  # +z comes out of the page, drawn towards the lower left
            ends = [(x, AXIS), (x - 22, AXIS + 30)]
            drawing.arrow(list(ends if load.z > 0 else reversed(ends)))
        if load.x:
            drawing.arrow([(x, AXIS), (x + (30 if load.x > 0 else -30), AXIS)])
        drawing.text((x, 15 if load.y else top - 8), tag, "load")
    elif isinstance(load, parts.Couple):
        drawing.arrow(arc((x, AXIS), radius + 8, *((60, -200) if load.z >= 0 else (-200, 60))))
        drawing.text((x, top - 15), tag, "load")
    elif isinstance(load, parts.Drive):
        turn = (-130, 130) if (load.torque or load.power or 0) < 0 else (130, -130)
        drawing.arrow(arc((x, AXIS), radius + 9, *turn, 0.35))
        drawing.text((x + 12, top - 12), tag, "load")
    else:
        drawing.circle((x, AXIS), 5, "ground")
        drawing.text((x, top - 6), tag)

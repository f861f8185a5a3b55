"""A compression spring, to scale."""

from calculations.engine.drawing import Drawing
from calculations.solvers.helical_springs import ENDS
from calculations.subjects.springs.compression.inputs import CompressionCoil
from calculations.subjects.springs.sketch import AXIS, MOST_COILS_DRAWN, draw_coils, outer_diameter
from notation.dimensions import NUMBER
from notation.messages import Term


def draw_compression_spring(spring: CompressionCoil, drawing: Drawing) -> None:
    length = spring.free_length or 1.8 * spring.solid_length
    outer = outer_diameter(spring)
    scale = min(250 / length, 104 / outer)
    left, right = 215 - scale * length / 2, 215 + scale * length / 2
    wire, radius = max(scale * spring.wire_diameter / 2, 0.6), scale * spring.coil_diameter / 2
    half_turns = round(2 * min(spring.total, MOST_COILS_DRAWN))
    closed = ENDS[spring.ends].dead_coils  # half turns at each end
    pitch = (right - left - 2 * wire - 2 * closed * wire) / (half_turns - 2 * closed)
    stations = [left + wire]
    for i in range(half_turns):
        stations.append(stations[-1] + (pitch if closed <= i < half_turns - closed else wire))
    draw_coils(drawing, stations, radius, wire)
    top, bottom = AXIS - radius - wire, AXIS + radius + wire
    drawing.line([(left - 6, AXIS), (right + 6, AXIS)], "centre")
    drawing.arrow([(right + 44, AXIS), (right + 8, AXIS)])
    drawing.text((right + 30, AXIS - 9), "F", "load")
    drawing.upright(top, bottom, left - 22, outer, left)
    drawing.leader((stations[2], top), (stations[2] + 22, top - 20), spring.wire_diameter)
    drawing.text((390, 22), drawing.label(Term(spring.active, NUMBER, "N_a")), anchor="end")
    if spring.free_length:
        drawing.across(left, right, bottom + 18, spring.free_length, bottom)

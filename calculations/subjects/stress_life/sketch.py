"""A cross-section beside its stress cycle."""

import math

from calculations.engine.drawing import Drawing, mirrored
from calculations.subjects.shared.cycle import Cycle
from calculations.subjects.stress_life import sections
from calculations.subjects.stress_life.inputs import StressedSection
from notation.messages import Term

X, Y, HALF = 88, 88, 46


def draw_stressed_section(part: StressedSection, drawing: Drawing) -> None:
    section, diameter = part.section, part.diameter
    if section is None or isinstance(section, sections.Round):
        drawing.circle((X, Y), HALF)
        drawing.line([(X - HALF - 8, Y), (X + HALF + 8, Y)], "centre")
        if diameter:
            drawing.across(X - HALF, X + HALF, Y + HALF + 16, diameter, Y)
    else:
        _flat_sided(drawing, section)
    _cycle(drawing, part.stress, "τ" if part.loading == "torsion" else "σ")


def _flat_sided(
    drawing: Drawing, section: sections.Rectangle | sections.IBeam | sections.Channel
) -> None:
    scale = HALF / max(section.width, section.height)
    left, right = X - scale * section.width, X + scale * section.width
    top, bottom = Y - scale * section.height, Y + scale * section.height
    level, upright = Y, False
    if isinstance(section, sections.Rectangle):
        drawing.box(left, top, right, bottom)
    else:
        t = 2 * scale * section.flange_thickness
        upright = section.axis == "1-1"
        if isinstance(section, sections.IBeam):
            web = min(t, right - X) / 2
            half = [(X - web, top + t), (left, top + t), (left, top)]
            half += [(right, top), (right, top + t), (X + web, top + t)]
            drawing.shape(mirrored(half, Y))
        else:
            floor = max(bottom - t, top)
            inside = [(left + t, top), (left + t, floor), (right - t, floor), (right - t, top)]
            drawing.shape([(left, bottom), (left, top), *inside, (right, top), (right, bottom)])
            level = round(bottom - 2 * scale * (section.centroid or section.height / 3))
        drawing.text((X, top - 20), drawing.label(section.flange_thickness))
    ends = [(X, top - 10), (X, bottom + 8)] if upright else [(left - 8, level), (right + 10, level)]
    drawing.line(ends, "centre")
    drawing.across(left, right, bottom + 16, section.width, bottom)
    drawing.upright(top, bottom, left - 16, section.height, left)


def _cycle(drawing: Drawing, stress: Cycle, letter: str) -> None:
    left, right = 168, 284
    low, high = min(stress.low, 0), max(stress.high, 0)

    def height(value: float) -> float:
        return 150 - 116 * (value - low) / ((high - low) or 1)

    drawing.line([(left, 22), (left, 162)], "faint")
    drawing.line([(left, height(0)), (right, height(0))], "faint")
    drawing.text((left - 4, height(0) + 4), "0", anchor="end")
    wave = [
        (left + i, height(stress.midrange + stress.alternating * math.sin(i * math.tau / 56)))
        for i in range(113)
    ]
    drawing.line(wave, "load")
    middle = height(stress.midrange)
    for value, name, y in (
        (stress.high, "max", min(height(stress.high), middle - 15)),
        (stress.midrange, "m", middle),
        (stress.low, "min", max(height(stress.low), middle + 15)),
    ):
        drawing.line([(left, height(value)), (right, height(value))], "hidden")
        label = drawing.label(Term(value, value.dimension, f"{letter}_{name}"))
        drawing.text((right + 4, y + 4), label, anchor="start")

"""A small drawing board. Classes name the pens, which the stylesheet colours."""

import math
import re
from collections.abc import Iterable

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from notation.dimensions import System
from notation.messages import Term
from notation.text import quantity_text

Point = tuple[float, float]


class Drawing:
    """y runs downwards, as in SVG."""

    def __init__(self, system: System, width: float = 400, height: float = 190) -> None:
        self.system, self.width, self.height = system, width, height
        self._elements: list[str] = []

    def svg(self, description: str) -> SafeString:
        return format_html(
            '<svg class="sketch" viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>',
            f"{self.width:g}",
            f"{self.height:g}",
            description,
            # Lettering goes last, so that no line is drawn through it.
            mark_safe("".join(sorted(self._elements, key=lambda e: e.startswith("<text")))),
        )

    def line(self, points: Iterable[Point], pen: str = "edge", closed: bool = False) -> None:
        route = " L".join(f"{x:.1f} {y:.1f}" for x, y in points)
        self._elements.append(f'<path class="{pen}" d="M{route}{"Z" if closed else ""}"/>')

    def shape(self, points: Iterable[Point], pen: str = "part") -> None:
        self.line(points, pen, closed=True)

    def box(self, left: float, top: float, right: float, bottom: float, pen: str = "part") -> None:
        self.shape([(left, top), (right, top), (right, bottom), (left, bottom)], pen)

    def circle(self, centre: Point, radius: float, pen: str = "part") -> None:
        x, y = centre
        self._elements.append(f'<circle class="{pen}" cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}"/>')

    def text(
        self, at: Point, words: str, pen: str = "dim", anchor: str = "middle", upright: bool = True
    ) -> None:
        x, y = at
        turn = "" if upright else f' transform="rotate(-90 {x:.1f} {y:.1f})"'
        lowered = r'<tspan dy="3" font-size="75%">\1</tspan><tspan dy="-3">\2</tspan>'
        marked_up = re.sub(r"_(\w+)(.*)", lowered, escape(words))
        self._elements.append(
            f'<text class="{pen}" x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{turn}>'
            f"{marked_up}</text>"
        )

    def label(self, value: float) -> str:
        """Such as "d = 35 mm"."""
        text = quantity_text(value, self.system)
        return f"{value.symbol} = {text}" if isinstance(value, Term) and value.symbol else text

    def arrow(self, points: list[Point], pen: str = "load", both_ways: bool = False) -> None:
        self.line(points, pen)
        self._head(points[-2], points[-1], pen)
        if both_ways:
            self._head(points[1], points[0], pen)

    def _head(self, behind: Point, tip: Point, pen: str) -> None:
        heading = math.atan2(tip[1] - behind[1], tip[0] - behind[0])
        size, spread = (8, 0.42) if pen == "load" else (6, 0.3)
        barbs = [
            (tip[0] - size * math.cos(heading + turn), tip[1] - size * math.sin(heading + turn))
            for turn in (spread, -spread)
        ]
        self.shape([tip, *barbs], f"{pen} solid")

    def across(self, left: float, right: float, y: float, value: float, edge: float) -> None:
        """A horizontal dimension at height y, of a feature at height `edge`."""
        for x in (left, right):
            self.line([(x, edge), (x, y + math.copysign(4, y - edge))], "dim")
        self.arrow([(left, y), (right, y)], "dim", both_ways=True)
        self.text(((left + right) / 2, y + (14 if y > edge else -5)), self.label(value))

    def upright(self, top: float, bottom: float, x: float, value: float, edge: float) -> None:
        """A vertical dimension at x, of a feature at `edge`."""
        if x != edge:
            for y in (top, bottom):
                self.line([(edge, y), (x + math.copysign(4, x - edge), y)], "dim")
        self.arrow([(x, top), (x, bottom)], "dim", both_ways=True)
        at = (x + (14 if x > edge else -6), (top + bottom) / 2)
        self.text(at, self.label(value), upright=False)

    def leader(self, target: Point, at: Point, value: float) -> None:
        self.arrow([at, target], "dim")
        to_the_right = at[0] >= target[0]
        place = (at[0] + (3 if to_the_right else -3), at[1] + 3)
        self.text(place, self.label(value), anchor="start" if to_the_right else "end")


def arc(centre: Point, radius: float, start: float, end: float, squash: float = 1) -> list[Point]:
    """Points from one angle to another, in degrees clockwise from the right."""
    angles = (math.radians(start + (end - start) * i / 20) for i in range(21))
    return [
        (centre[0] + squash * radius * math.cos(a), centre[1] + radius * math.sin(a))
        for a in angles
    ]


def mirrored(upper: list[Point], axis: float) -> list[Point]:
    """A closed outline from its upper half."""
    return upper + [(x, 2 * axis - y) for x, y in reversed(upper)]

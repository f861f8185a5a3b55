"""Growth as a differential equation, for as long as one pass of the load adds little.

The variable of integration is s = ln a + ln c, which rises while either point of the front grows.
SciPy's solvers are not used: arrest makes the slope infinite, and their overhead is the whole cost.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from calculations.solvers.cracks.problem import Point, Problem

# The growth of (a, c) in one cycle, in mm, averaged over a pass.
Rates = Callable[[float, float], tuple[float, float]]

# Cash and Karp's pair of orders 5 and 4.
_STAGES = (
    (1 / 5, (1 / 5,)),
    (3 / 10, (3 / 40, 9 / 40)),
    (3 / 5, (3 / 10, -9 / 10, 6 / 5)),
    (1, (-11 / 54, 5 / 2, -70 / 27, 35 / 27)),
    (7 / 8, (1631 / 55296, 175 / 512, 575 / 13824, 44275 / 110592, 253 / 4096)),
)
_FIFTH = (37 / 378, 0, 250 / 621, 125 / 594, 0, 512 / 1771)
_FOURTH = (2825 / 27648, 0, 18575 / 48384, 13525 / 55296, 277 / 14336, 1 / 4)
_ERROR = tuple(fifth - fourth for fifth, fourth in zip(_FIFTH, _FOURTH, strict=True))
_LONGEST, _SHORTEST = 0.25, 1e-9  # steps of s
_SLOWEST = 1e-60  # relative growth in a cycle; less is arrest
_LARGEST_CRACK = 1e30


class Node(NamedTuple):
    """A point of the integrated path, with its slopes by s = ln a + ln c."""

    point: Point
    depth_share: float  # d(ln a)/ds
    slowness: float  # dN/ds


class _ArrestError(Exception):
    pass


def integrate(
    problem: Problem,
    rates: Rates,
    start: Point,
    tolerance: float,
    fastest: float = math.inf,
    tick: Callable[[Point], None] = lambda point: None,
) -> tuple[list[Node], str]:
    """Integrate growth from `start` by Cash and Karp's Runge-Kutta pair, with adaptive steps.

    `rates` gives the growth of a and c in mm a cycle, and `tolerance` is the relative error allowed
    in a step. It returns the path and why that ends: a reason of `Problem.ending`, "threshold" if
    the crack stops, or "" if a cycle came to add more than the share `fastest`. `tick` is called
    before each step.
    """

    def slopes(crack: float, half_length: float) -> tuple[float, float]:
        deeper, longer = rates(min(crack, ceiling), half_length)
        speed = deeper / crack + longer / half_length
        if speed < _SLOWEST:
            raise _ArrestError
        return deeper / crack / speed, 1 / speed

    is_surface = problem.geometry.factors(start.crack, start.half_length)[1] != 0
    ceiling = math.inf if is_surface else problem.geometry.cracks.high
    try:
        nodes = [Node(start, *slopes(start.crack, start.half_length))]
    except _ArrestError:
        return [Node(start, 1, math.inf)], "threshold"
    step, tries = _LONGEST, 0
    while (node := nodes[-1]).slowness * fastest > 1:
        tick(node.point)
        # A front that hovers at the threshold would otherwise be followed in ever shorter steps.
        shortest = min(_SHORTEST * 10 ** (max((tries := tries + 1) - 400, 0) / 50), 1e-3)
        step, is_last = _within_limits(problem, node, max(step, shortest), is_surface)
        try:
            point, error = _advance(slopes, node, step)
            if error > tolerance and step > shortest:
                step *= max(0.9 * (tolerance / error) ** 0.25, 0.2)
                continue
            nodes.append(Node(point, *slopes(point.crack, point.half_length)))
        except _ArrestError:
            if step <= shortest:
                return nodes, "threshold"
            step /= 4
            continue
        if ends_by := is_last or problem.ending(point.crack, point.half_length):
            return nodes, ends_by
        if point.crack > _LARGEST_CRACK:
            return nodes, "geometry"
        step = min(step * min(0.9 * (tolerance / (error or 1e-30)) ** 0.2, 5), _LONGEST)
    return nodes, ""


def _moved(point: Point, step: float, deeper: float) -> tuple[float, float]:
    return point.crack * math.exp(deeper), point.half_length * math.exp(step - deeper)


def _within_limits(
    problem: Problem, node: Node, step: float, is_surface: bool
) -> tuple[float, str]:
    """The step, cut short at a corner or at the end of growth; and which end, if it gets there."""
    if problem.corners and node.depth_share:
        to_corner = math.log(problem.next_corner(node.point.crack) / node.point.crack)
        step = min(step, to_corner / node.depth_share)

    def ending(length: float) -> str:
        return problem.ending(*_moved(node.point, length, length * node.depth_share))

    if not (ends_by := ending(step)):
        return step, ""
    short = 0.0
    while step - short > 1e-11:
        middle = (short + step) / 2
        if found := ending(middle):
            step, ends_by = middle, found
        else:
            short = middle
    # The shape of a surface crack changes on the way, so it nears its end in several steps.
    return (0.9 * step, "") if is_surface and step > 1e-4 else (step, ends_by)


def _advance(
    slopes: Callable[[float, float], tuple[float, float]], node: Node, step: float
) -> tuple[Point, float]:
    shares, slownesses = [node.depth_share], [node.slowness]
    for part, weights in _STAGES:
        share, slowness = slopes(*_moved(node.point, part * step, step * _dot(weights, shares)))
        shares.append(share)
        slownesses.append(slowness)
    cycles = node.point.cycles + step * _dot(_FIFTH, slownesses)
    error = step * max(abs(_dot(_ERROR, slownesses)) / cycles, abs(_dot(_ERROR, shares)))
    return Point(cycles, *_moved(node.point, step, step * _dot(_FIFTH, shares))), error


def _dot(weights: tuple[float, ...], values: list[float]) -> float:
    return sum(map(float.__mul__, values, weights))


def between(before: Node, after: Node, part: float) -> Point:
    """The point a `part` of the way, from 0 to 1 in s, between two nodes, by Hermite's cubic."""
    deeper = math.log(after.point.crack / before.point.crack)
    step = deeper + math.log(after.point.half_length / before.point.half_length)

    def cubic(rise: float, first: float, last: float) -> float:
        # Slopes of more than three times the chord's would let it turn back.
        first, last = (min(step * slope, 3 * rise) for slope in (first, last))
        bend = (1 - part) * (first - rise) - part * (last - rise)
        return part * (rise + (1 - part) * bend)

    cycles = cubic(after.point.cycles - before.point.cycles, before.slowness, after.slowness)
    sizes = _moved(before.point, part * step, cubic(deeper, before.depth_share, after.depth_share))
    return Point(before.point.cycles + cycles, *sizes)


def point_after(nodes: list[Node], cycles: float) -> Point:
    """The point of the path at this many cycles, by bisection between its nodes.

    There must be two nodes or more, and the cycles must lie within them.
    """
    index = next(i for i, node in enumerate(nodes) if node.point.cycles >= cycles and i)
    low, high = 0.0, 1.0
    for _halving in range(45):
        point = between(nodes[index - 1], nodes[index], middle := (low + high) / 2)
        low, high = (middle, high) if point.cycles < cycles else (low, middle)
    return point._replace(cycles=cycles)

"""The places on a shaft to check, each as a request to the notch calculator."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import numpy as np

from calculations.solvers.arrays import Array
from calculations.solvers.beam import Grid
from calculations.subjects.shafts import parts
from calculations.subjects.shafts.bending import BentShaft, Response
from notation.messages import _

KIND_NAMES = {
    "shoulder": _("Shoulder"),
    "groove": _("Groove"),
    "ring-groove": _("Retaining-ring groove"),
    "keyseat": _("Keyseat"),
    "hole": _("Transverse hole"),
    "other": _("Other notch"),
    "plain": _("Plain section"),
}


@dataclass(frozen=True, kw_only=True)
class Site:
    """A notch, and the points of the grid whose loads it may feel. `path` is its input, if any."""

    kind: str
    points: list[int]
    geometry: dict[str, Any]
    finish: str | None
    path: str = ""
    kt: dict[str, float] = field(default_factory=dict)


def stations(shaft: parts.SteppedShaft) -> set[float]:
    placed = [row.at for _path, row in shaft.rows(*parts.PLACED)]
    ends = [end for feature in shaft.features for end in _extent(feature)]
    return {*shaft.edges, *shaft.supports, *map(shaft.place, placed + ends)}


def _extent(feature: parts.AnyFeature) -> tuple[float, float]:
    half = feature.length / 2 if isinstance(feature, parts.Keyseat) else 0
    return feature.at - half, feature.at + half


def segment_numbers(shaft: parts.SteppedShaft, grid: Grid) -> list[int]:
    """The segment of each point of the grid."""
    return list(np.searchsorted(shaft.edges, grid.stretch_start, side="right") - 1)


def _station_points(shaft: parts.SteppedShaft, grid: Grid) -> list[int]:
    """Between stations a moment is linear, so the worst stress of a stretch is at one end."""
    return np.flatnonzero(np.isin(grid.x, list(stations(shaft)))).tolist()


def points_to_check(site: Site, bent: BentShaft) -> list[int]:
    """The shaft's own weight curves the moment, which may then peak between two stations."""
    if not bent.shaft.include_weights:
        return site.points
    between = range(min(site.points), max(site.points) + 1)
    return [*site.points, max(between, key=lambda point: peak_moment(point, bent.states))]


def notch_sites(shaft: parts.SteppedShaft, grid: Grid) -> Iterator[Site]:
    points = _station_points(shaft, grid)

    def within(start: float, end: float) -> list[int]:
        return [i for i in points if shaft.place(start) <= grid.x[i] <= shaft.place(end)]

    fillets = {
        shaft.place(f.at): (path, f) for path, f in shaft.rows("features") if f.kind == "fillet"
    }
    for at in shaft.shoulders:
        small, large = shaft.segments_at(at)
        path, fillet = fillets.get(at, ("", None))
        geometry = {
            "kind": "shaft-shoulder",
            "large_diameter": large.diameter,
            "small_diameter": small.diameter,
            "radius": fillet.radius if fillet else shaft.fillet_radius,
            "bore": shaft.bore_of(small),
        }
        yield Site(
            kind="shoulder",
            points=within(at, at),
            geometry=geometry,
            finish=small.finish,
            path=path,
            kt=_own_kt(fillet),
        )
    for path, feature in shaft.rows("features"):
        if feature.kind != "fillet":
            segment = shaft.segments_at(feature.at)[0]
            geometry = _geometry(feature, segment.diameter) | {"bore": shaft.bore_of(segment)}
            yield Site(
                kind=feature.kind,
                points=within(*_extent(feature)),
                geometry=geometry,
                finish=segment.finish,
                path=path,
                kt=_own_kt(feature),
            )


def plain_sites(shaft: parts.SteppedShaft, grid: Grid) -> Iterator[Site]:
    numbers, points = segment_numbers(shaft, grid), _station_points(shaft, grid)
    for number, segment in enumerate(shaft.segments):
        geometry = {"kind": "plain", "diameter": segment.diameter, "bore": shaft.bore_of(segment)}
        inside = [i for i in points if numbers[i] == number]
        yield Site(kind="plain", points=inside, geometry=geometry, finish=segment.finish)


def _own_kt(feature: parts.Feature | None) -> dict[str, float]:
    if feature is None:
        return {}
    factors = {"bending": feature.kt, "axial": feature.kt, "torsion": feature.kts}
    return {load: kt for load, kt in factors.items() if kt is not None}


def _geometry(feature: parts.AnyFeature, diameter: float) -> dict[str, Any]:
    match feature:
        case parts.Groove():
            root = diameter - 2 * feature.depth
            sizes = {"large_diameter": diameter, "small_diameter": root, "radius": feature.radius}
            return {"kind": "shaft-groove", **sizes}
        case parts.RingGroove():
            root = diameter - 2 * feature.depth
            return {
                "kind": "ring-groove",
                "diameter": root,
                "radius": feature.radius,
                "depth": feature.depth,
            }
        case parts.Keyseat():
            return {"kind": "keyseat", "diameter": diameter, "cut": feature.cut}
        case parts.Hole():
            return {"kind": "shaft-hole", "diameter": diameter, "hole_diameter": feature.diameter}
    return {"kind": "plain", "diameter": diameter, "radius": feature.radius}


def loads_at(point: int, states: list[Response], rotating: bool) -> dict[str, dict[str, float]]:
    """The cycles at a point, over the states of load."""
    high, low = states[0], states[-1]

    def cycle(a: float, b: float) -> dict[str, float]:
        return {"amplitude": abs(a - b) / 2, "mean": (a + b) / 2}

    cycles = {
        "bending": transverse_cycle([state.moment for state in states], point, rotating),
        "torque": cycle(high.torque[point], low.torque[point]),
        "axial": cycle(high.axial[point], low.axial[point]),
    }
    return {
        name: {key: float(f"{value:.10g}") for key, value in values.items()}
        for name, values in cycles.items()
        if any(values.values())
    }


def transverse_cycle(
    by_state: list[dict[str, Array]], point: int, rotating: bool
) -> dict[str, float]:
    """The cycle of a moment or a shear force, from its value in each plane.

    Turning reverses the greatest value. On a still shaft, the amplitude and the mean are each a
    resultant, and are taken to act on the same fibre.
    """
    values = [complex(planes["y"][point], planes["z"][point]) for planes in by_state]
    greatest = max(map(abs, values))
    if rotating:
        return {"amplitude": greatest, "mean": 0.0}
    a, b = max(product(values, values), key=lambda pair: abs(pair[0] - pair[1]))
    amplitude = abs(a - b) / 2
    return {"amplitude": amplitude, "mean": max(abs(a + b) / 2, greatest - amplitude)}


def peak_moment(point: int, states: list[Response]) -> float:
    return max(math.hypot(state.moment["y"][point], state.moment["z"][point]) for state in states)

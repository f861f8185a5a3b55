"""The numbers for the Kt and q charts, with the user's point on them."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.engine.working import Working
from calculations.solvers import concentration as fits
from calculations.solvers.notch_sensitivity import neuber_sensitivity
from calculations.solvers.ranges import OutOfRangeError
from calculations.subjects.notches import shapes
from calculations.subjects.notches.concentration import (
    FIT_SHAPES,
    hole_scale,
    notch_radius,
    stepped_notch,
)
from calculations.subjects.notches.inputs import LOAD_NAMES
from calculations.subjects.notches.shapes import stepped_sizes
from calculations.subjects.shared.figures import sampled, spread
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.notch_factor import neuber_data
from notation.dimensions import LENGTH, STRESS
from notation.messages import Message, Term, _, say

_KT_AXIS = Axis.of(_("Stress concentration K_t"))
_KT_TITLES = {
    "bending": _("K_t in bending"),
    "axial": _("K_t in tension"),
    "torsion": _("K_t in torsion"),
}
# Each load has its own key and title for these three; see `_kt_chart`.
STEPPED_KT = Plot(
    "kt",
    title="",
    x=Axis.of(_("Radius ratio r/d")),
    y=_KT_AXIS,
    caption=_("Pilkey's fit to Peterson's chart, drawn where it holds. It is made in two pieces."),
)
SHAFT_HOLE_KT = Plot(
    "kt",
    title="",
    x=Axis.of(_("Hole diameter over shaft diameter")),
    y=_KT_AXIS,
    caption=_("On the same nominal section as the working."),
)
PLATE_HOLE_KT = replace(SHAFT_HOLE_KT, x=Axis.of(_("Hole diameter over plate width")))

SENSITIVITY = Plot(
    "q",
    title=_("Sensitivity q"),
    x=Axis.of(_("Notch radius r"), LENGTH),
    y=Axis.of(_("Notch sensitivity q")),
)

_NORTON_IF_BLUNT_TOO = partial(fits.norton_fit, if_blunt_too=True)
_SIZE_RATIOS = (1.05, 1.1, 1.2, 1.5, 2, 3)  # D/d of the thin curves


def notch_charts(
    work: Working, metal: Metal, geometry: shapes.Notch, loads: list[str]
) -> list[Chart]:
    charts: list[Chart | None] = []
    for load in loads:
        kt = work.values[work.full_key(f"kt.{load}")]
        if isinstance(geometry, shapes.Stepped):
            charts.append(_stepped_chart(metal, geometry, load, kt))
        elif isinstance(geometry, shapes.ShaftHole | shapes.PlateHole):
            charts.append(_hole_chart(geometry, load, kt))
    charts.append(_sensitivity_chart(work, metal, notch_radius(geometry), loads))
    return [chart for chart in charts if chart]


def _where_it_holds(
    label: Message, style: str, xs: list[float], fit: Callable[[float], float]
) -> Curve:
    values = {}
    for x in xs:
        with suppress(OutOfRangeError):
            values[x] = fit(x)
    return sampled(label, style, list(values), values.__getitem__)


def _kt_chart(
    plot: Plot, load: str, curves: list[Curve], point: tuple[float, float], right: float
) -> Chart:
    """`point` is the user's notch, and `right` the end of the x axis."""
    ratio, kt = point
    yours = Curve(say(_("Your notch: K_t = {kt}"), kt=kt), "labelled point", [ratio], [kt])
    drawn = [curve for curve in curves if curve.x]
    highest = 1.1 * max((y or 0 for curve in drawn for y in curve.y), default=kt)
    top = max(min(3.2, highest), 1.25 * kt)
    plot = replace(plot, key=f"{plot.key}-{load}", title=_KT_TITLES[load])
    return plot.chart([*drawn, yours], x_span=(0, right), y_span=(1, top))


@dataclass(frozen=True)
class _Family:
    """The curves of one fit, for r/d from `left` to `right`."""

    fit: Callable[[str, str, float, float, float], fits.Cubic | fits.PowerLaw]
    shape: str
    load: str
    left: float
    right: float


@lru_cache(maxsize=256)  # nearly every notch is drawn over the same family of curves
def _kt_curve(family: _Family, size_ratio: float, style: str) -> Curve:
    return _where_it_holds(
        say("D/d = {ratio}", ratio=size_ratio),
        style,
        spread(family.left, family.right, 56, log=True),
        lambda radius: family.fit(family.shape, family.load, size_ratio, 1, radius).kt,
    )


def _stepped_chart(metal: Metal, geometry: shapes.Stepped, load: str, kt: float) -> Chart:
    (large, small), radius = stepped_sizes(geometry), geometry.radius
    notch = stepped_notch(metal.rules, geometry, load)
    by_norton = isinstance(notch.fit(notch.deciding_radius(radius)), fits.PowerLaw)
    norton_fit = _NORTON_IF_BLUNT_TOO if notch.prefer_norton else fits.norton_fit
    family = _Family(
        fit=norton_fit if by_norton else fits.pilkey_fit,
        shape=FIT_SHAPES[geometry.kind],
        load=load,
        left=min(0.005, radius / small),
        right=max(0.3, 1.15 * radius / small),
    )
    curves = [_kt_curve(family, ratio, f"family {i}") for i, ratio in enumerate(_SIZE_RATIOS)]
    curves.append(_kt_curve(family, large / small, "main"))
    plot = STEPPED_KT
    if by_norton:
        plot = replace(plot, caption=_("Norton's power laws, drawn where they hold."))
    return _kt_chart(plot, load, curves, (radius / small, kt), family.right)


def _hole_chart(geometry: shapes.ShaftHole | shapes.PlateHole, load: str, kt: float) -> Chart:
    span = geometry.width if isinstance(geometry, shapes.PlateHole) else geometry.diameter
    at = geometry.hole_diameter / span

    def fit(ratio: float) -> float:
        if isinstance(geometry, shapes.ShaftHole):
            scale = hole_scale(geometry.model_copy(update={"hole_diameter": ratio * span}), load)
            return scale * fits.shaft_hole_fit(load, ratio, geometry.bore / span).kt
        if load == "axial":
            return fits.plate_hole_tension_fit(ratio).kt
        return fits.plate_hole_bending_kt(ratio)

    if isinstance(geometry, shapes.PlateHole):
        plot, right = PLATE_HOLE_KT, max(0.8, at)
    else:
        plot, right = SHAFT_HOLE_KT, max(0.3, 1.1 * at)
    curve = _where_it_holds(say(_("Pilkey's fit")), "main", spread(0, right, 81), fit)
    return _kt_chart(plot, load, [curve], (at, kt), right)


def _sensitivity_chart(
    work: Working, metal: Metal, radius: float | None, loads: list[str]
) -> Chart | None:
    data = neuber_data(metal, loads[0])
    if data is None or radius is None:
        return None
    right = max(5.0, 1.25 * radius)
    radii = spread(right / 500, right, 60, log=True)
    strengths = (400, 700, 1000, 1400) if metal.is_steel else (100, 200, 300, 450, 600)
    curves = [
        sampled(
            say("S_ut = {sut}", sut=Term(sut, STRESS)),
            f"family {i + 1}",
            radii,
            partial(neuber_sensitivity, neuber_constant=data.constant(sut)),
        )
        for i, sut in enumerate(strengths)
        if sut in data.strengths
    ]
    in_shear = loads == ["torsion"]
    for load in [load for load in loads if load != "axial" or "bending" not in loads]:
        constant = work.values[work.full_key(f"neuber_constant.{load}")]
        q = work.values[work.full_key(f"q.{load}")]
        label = say(_("Your material: {load}"), load=say(LOAD_NAMES[load]))
        style = "second" if load == "torsion" and not in_shear else "main"
        curves.append(
            sampled(label, style, radii, partial(neuber_sensitivity, neuber_constant=constant))
        )
        label = say(_("{load}: q = {q}"), load=say(LOAD_NAMES[load]), q=q)
        curves.append(Curve(label, "point" if style == "main" else "marker", [radius], [q]))
    caption = _("Neuber's notch sensitivity. The thin curves are for bending and axial load.")
    if in_shear:
        caption = _("Neuber's notch sensitivity. The thin curves are for torsion.")
    return SENSITIVITY.chart(curves, caption=caption, x_span=(0, right), y_span=(0, 1.03))

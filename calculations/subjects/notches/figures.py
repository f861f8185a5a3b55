"""The numbers for the Kt and q charts, with the user's point on them."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

from calculations.engine.figures import Axis, Chart, Curve
from calculations.engine.working import Working
from calculations.solvers import concentration as fits
from calculations.solvers.notch_sensitivity import neuber_sensitivity
from calculations.solvers.ranges import OutOfRangeError
from calculations.subjects.notches import shapes
from calculations.subjects.notches.concentration import SHAPES, hole_scale, notch_radius, step_sizes
from calculations.subjects.shared.figures import sampled, spread
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.notch_factor import neuber_data
from notation.dimensions import LENGTH, STRESS
from notation.messages import Message, Term, _, say

_KT_TITLES = {
    "bending": _("K_t in bending"),
    "axial": _("K_t in tension"),
    "torsion": _("K_t in torsion"),
}
_LOADS = {"bending": _("Bending"), "axial": _("Axial load"), "torsion": _("Torsion")}
_YOURS = _("Your notch: K_t = {kt}")


def notch_charts(
    work: Working, metal: Metal, geometry: shapes.Notch, loads: list[str]
) -> list[Chart]:
    charts: list[Chart | None] = []
    for load in loads:
        kt = work.values[work.full_key(f"kt.{load}")]
        if isinstance(geometry, shapes.SteppedShaft | shapes.SteppedPlate):
            charts.append(_step_chart(metal, SHAPES[geometry.kind], geometry, load, kt))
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


def _kt_chart(load: str, caption: str, x: Axis, curves: list[Curve], at: float, kt: float) -> Chart:
    point = Curve(say(_YOURS, kt=kt), "labelled point", [at], [kt])
    drawn = [curve for curve in curves if curve.x]
    highest = 1.1 * max((y or 0 for curve in drawn for y in curve.y), default=kt)
    y = Axis(say(_("Stress concentration K_t")), span=(1, max(min(3.2, highest), 1.25 * kt)))
    return Chart(f"kt-{load}", say(_KT_TITLES[load]), say(caption), x, y, [*drawn, point])


@lru_cache(maxsize=256)  # nearly every notch is drawn over the same family of curves
def _kt_curve(
    fit: Callable[..., Any],
    shape: str,
    load: str,
    left: float,
    right: float,
    ratio: float,
    style: str,
) -> Curve:
    label, radii = say("D/d = {ratio}", ratio=ratio), spread(left, right, 56, log=True)
    return _where_it_holds(label, style, radii, lambda r: fit(shape, load, ratio, 1, r).kt)


def _step_chart(
    metal: Metal,
    shape: str,
    geometry: shapes.SteppedShaft | shapes.SteppedPlate,
    load: str,
    kt: float,
) -> Chart:
    (large, small), radius = step_sizes(geometry), geometry.radius
    try:
        used = fits.best_fit(shape, load, large, small, radius, metal.rules.prefers_power_laws)
        by_norton = isinstance(used, fits.PowerLaw)
    except OutOfRangeError:
        by_norton = False
    fit = fits.norton_fit if by_norton else fits.pilkey_fit
    right = max(0.3, 1.15 * radius / small)
    curve = partial(_kt_curve, fit, shape, load, min(0.005, radius / small), right)
    family = [curve(ratio, f"family {i}") for i, ratio in enumerate((1.05, 1.1, 1.2, 1.5, 2, 3))]
    caption = (
        _("Norton's power laws, drawn where they hold.")
        if by_norton
        else _("Pilkey's fit to Peterson's chart, drawn where it holds. It is made in two pieces.")
    )
    x = Axis(say(_("Radius ratio r/d")), span=(0, right))
    return _kt_chart(load, caption, x, [*family, curve(large / small, "main")], radius / small, kt)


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
        x = Axis(say(_("Hole diameter over plate width")), span=(0, max(0.8, at)))
    else:
        x = Axis(say(_("Hole diameter over shaft diameter")), span=(0, max(0.3, 1.1 * at)))
    assert x.span
    curve = _where_it_holds(say(_("Pilkey's fit")), "main", spread(*x.span, 81), fit)
    return _kt_chart(load, _("On the same nominal section as the working."), x, [curve], at, kt)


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
        label = say(_("Your material: {load}"), load=say(_LOADS[load]))
        style = "second" if load == "torsion" and not in_shear else "main"
        curves.append(
            sampled(label, style, radii, partial(neuber_sensitivity, neuber_constant=constant))
        )
        label = say(_("{load}: q = {q}"), load=say(_LOADS[load]), q=q)
        curves.append(Curve(label, "point" if style == "main" else "marker", [radius], [q]))
    return Chart(
        "q",
        say(_("Sensitivity q")),
        say(
            _("Neuber's notch sensitivity. The thin curves are for torsion.")
            if in_shear
            else _("Neuber's notch sensitivity. The thin curves are for bending and axial load.")
        ),
        Axis(say(_("Notch radius r")), LENGTH.key, span=(0, right)),
        Axis(say(_("Notch sensitivity q")), span=(0, 1.03)),
        curves,
    )

"""Kt for each notched shape, from the fit that reaches it."""

from typing import Any

from calculations.engine.steps import Step
from calculations.engine.working import Working
from calculations.solvers import concentration as fits
from calculations.solvers.concentration_edges import SteppedNotch
from calculations.solvers.concentration_tables import FIRST_ESTIMATES, KEYSEAT_RADIUS_RATIO
from calculations.subjects.notches import shapes
from calculations.subjects.notches.nominal_stress import net_over_gross
from calculations.subjects.notches.shapes import stepped_sizes
from calculations.subjects.shared.conventions import NORTON, PILKEY, SHIGLEY_SHAFTS, Convention
from calculations.subjects.stress_life.notch_factor import STRESS_CONCENTRATION, under_load
from notation.dimensions import LENGTH, NUMBER
from notation.messages import Message, Term, _, say

# The names under which the solver knows the stepped shapes.
FIT_SHAPES = {
    "shaft-shoulder": "shoulder",
    "shaft-groove": "groove",
    "plate-fillets": "flat-fillet",
    "plate-notches": "flat-notches",
}
_GUESSED_KT_REACH = 4
_CUBIC = "C1 + C2 * x + C3 * x**2 + C4 * x**3"


def notch_radius(geometry: shapes.Notch) -> float | None:
    if isinstance(geometry, shapes.ShaftHole | shapes.PlateHole):
        return Term(geometry.hole_diameter / 2, LENGTH, "r")
    if isinstance(geometry, shapes.Keyseat):
        return Term(KEYSEAT_RADIUS_RATIO * geometry.diameter, LENGTH, "r")
    return geometry.radius


def stepped_notch(rules: Convention, geometry: shapes.Stepped, load: str) -> SteppedNotch:
    large, small = stepped_sizes(geometry)
    return SteppedNotch(FIT_SHAPES[geometry.kind], load, large, small, rules.prefers_power_laws)


def concentration_step(work: Working, rules: Convention, geometry: shapes.Notch, load: str) -> Term:
    """Also records the result kt_fit.`load`: where the value comes from."""
    match geometry:
        case shapes.Shoulder() | shapes.Groove() | shapes.PlateFillets() | shapes.PlateNotches():
            origin, kt = _stepped(work, rules, geometry, load)
        case shapes.ShaftHole():
            origin, kt = _shaft_hole(work, geometry, load)
        case shapes.PlateHole():
            origin, kt = "pilkey", _plate_hole(work, geometry, load)
        case shapes.Keyseat() | shapes.RingGroove():
            origin, kt = _first_estimate(work, geometry, load)
        case shapes.PlainShaft() if load == "torsion":
            origin, kt = "given", work.step(_kt_under(load), geometry.kts)
        case _:
            origin, kt = "given", work.step(_kt_under(load), geometry.kt)
    work.result(f"kt_fit.{load}", "given" if work.is_given(f"kt.{load}") else origin)
    return kt


def _kt_under(load: str) -> Step:
    return under_load(STRESS_CONCENTRATION, load).of(load)


def _doubt_kt(work: Working, load: str, text: str, /, **values: Any) -> None:
    if not work.is_given(f"kf.{load}"):
        gist = _("But K_t is uncertain.")
        work.doubt(f"kt.{load}", text, gist=gist, reach=_GUESSED_KT_REACH, **values)


def _cubic_terms(fit: fits.Cubic) -> dict[str, float]:
    terms = {f"C{i}": Term(c, NUMBER, f"C_{i}") for i, c in enumerate(fit.coefficients, 1)}
    return {"x": fit.x, **terms}


def _cubic_step(work: Working, load: str, fit: fits.Cubic, note: str | Message) -> Term:
    return work.step(
        _kt_under(load),
        fit.kt,
        formula=_CUBIC if fit.kt > 1 else f"max({_CUBIC}, 1)",
        terms=_cubic_terms(fit),
        source=PILKEY,
        note=note,
    )


def _stepped(
    work: Working, rules: Convention, geometry: shapes.Stepped, load: str
) -> tuple[str, Term]:
    (large, small), radius = stepped_sizes(geometry), geometry.radius
    ratios = {"size": large / small, "radius": radius / small}
    notch = stepped_notch(rules, geometry, load)
    work.could_be_read(_kt_under(load), lambda: notch.published_kts(radius))
    fit, deciding = notch.fit(radius), notch.deciding_radius(radius)
    if fit is None:
        text = _(
            "No published fit reaches D/d = {size} with r/d = {radius}, so this K_t is "
            "extrapolated. Give K_t from a chart or a finite-element model."
        )
        _doubt_kt(work, load, text, **ratios)
        return "extrapolated", work.step(_kt_under(load), notch.kt(radius), note=_("Extrapolated."))
    if deciding != radius:
        text = _(
            "The fit that reaches r/d = {radius} gives {fitted}. But K_t cannot fall as a notch "
            "sharpens, so it is held to its value at r/d = {edge}, where the other fit ends."
        )
        note = say(text, fitted=fit.kt, edge=deciding / small, **ratios)
        is_pilkey = isinstance(notch.fit(deciding), fits.Cubic)
        origin, source = ("pilkey", PILKEY) if is_pilkey else ("norton", NORTON)
        return origin, work.step(_kt_under(load), notch.kt(radius), source=source, note=note)
    if isinstance(fit, fits.Cubic):
        text = _(
            "Peterson's chart at D/d = {size} and r/d = {radius}, by Pilkey's polynomial in "
            "x = (D − d)/D. The C's follow from (D − d)/2r = {sharpness}."
        )
        note = say(text, sharpness=(large - small) / (2 * radius), **ratios)
        return "pilkey", _cubic_step(work, load, fit, note)
    return "norton", work.step(
        _kt_under(load),
        fit.kt,
        formula="A * (r / d)**b" if fit.kt > 1 else "max(A * (r / d)**b, 1)",
        A=fit.a,
        r=radius,
        d=small,
        b=fit.b,
        source=NORTON,
        note=say(_("Norton's power law, with A and b interpolated at D/d = {size}."), **ratios),
    )


def hole_scale(geometry: shapes.ShaftHole, load: str) -> float:
    """What takes Pilkey's factor to shear over shear, and to the chosen nominal section."""
    on_net = net_over_gross(geometry, load) if geometry.nominal == "net" else 1.0
    return on_net / 2 if load == "torsion" else on_net


def _shaft_hole(work: Working, geometry: shapes.ShaftHole, load: str) -> tuple[str, Term]:
    hole, bore = geometry.hole_diameter / geometry.diameter, geometry.bore / geometry.diameter
    fit = fits.shaft_hole_fit(load, fits.HOLE_RATIOS.nearest(hole), fits.BORE_RATIOS.nearest(bore))
    scale = hole_scale(geometry, load)
    if work.is_given(f"kt.{load}") and geometry.nominal == "gross":
        text = _("Your K_t is applied to the gross section. Most textbooks chart the net one.")
        work.doubt("geometry.nominal", text, reach=1 / net_over_gross(geometry, load))
    if hole not in fits.HOLE_RATIOS or bore not in fits.BORE_RATIOS:
        _doubt_kt(
            work,
            load,
            _(
                "The fit holds for a hole up to 0.3 and a bore up to 0.8 of the diameter, so this "
                "K_t is extrapolated. Give K_t from a chart or a finite-element model."
            ),
        )
        # Hold the net-section factor of the largest fitted hole, so that Kt keeps rising.
        at_edge = geometry.model_copy(update={"hole_diameter": fit.x * geometry.diameter})
        growth = net_over_gross(at_edge, load) / net_over_gross(geometry, load)
        kt = fit.kt * growth * scale
        return "extrapolated", work.step(_kt_under(load), kt, note=_("Extrapolated."))
    if scale == 1:
        note = _("On the gross section; x is the hole's diameter over the shaft's.")
        return "pilkey", _cubic_step(work, load, fit, note)
    if load == "torsion":
        note = _(
            "Shear over shear: s halves Pilkey's factor, and refers it to the nominal section."
        )
    else:
        note = _("s refers Pilkey's factor to the net section.")
    return "pilkey", work.step(
        _kt_under(load),
        scale * fit.kt,
        formula=f"s * ({_CUBIC})",
        terms={"s": scale, **_cubic_terms(fit)},
        source=PILKEY,
        note=note,
    )


def _plate_hole(work: Working, geometry: shapes.PlateHole, load: str) -> Term:
    ratio = geometry.hole_diameter / geometry.width
    if load == "axial":
        note = _("On the net section; x is the hole's diameter over the width.")
        return _cubic_step(work, load, fits.plate_hole_tension_fit(ratio), note)
    return work.step(
        _kt_under(load),
        fits.plate_hole_bending_kt(ratio),
        formula="max(2 * hole / W, 1)",
        hole=geometry.hole_diameter,
        W=geometry.width,
        source=PILKEY,
        note=_("The larger of the stresses at the hole and at the plate's edge, over the latter."),
    )


def _first_estimate(
    work: Working, geometry: shapes.Keyseat | shapes.RingGroove, load: str
) -> tuple[str, Term]:
    if isinstance(geometry, shapes.Keyseat):
        estimates, note = FIRST_ESTIMATES[geometry.cut], _("A first estimate, with r = 0.02 d.")
    else:
        estimates, note = FIRST_ESTIMATES["ring-groove"], _("A first estimate.")
    if load in estimates:
        return "estimate", work.step(
            _kt_under(load), estimates[load], source=SHIGLEY_SHAFTS, note=note
        )
    kt = FIRST_ESTIMATES["end-mill"]["torsion"] if load == "torsion" else estimates["bending"]
    _doubt_kt(
        work,
        load,
        _("No K_t is published for this keyseat under this load; {kt} is borrowed. Give your own."),
        kt=kt,
    )
    return "extrapolated", work.step(_kt_under(load), kt, note=_("Borrowed from the nearest case."))

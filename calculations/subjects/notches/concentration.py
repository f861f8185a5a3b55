"""Kt for each notched shape, from the fit that reaches it."""

from calculations.engine.working import Working
from calculations.solvers import concentration as fits
from calculations.solvers.concentration_tables import FIRST_ESTIMATES, KEYSEAT_RADIUS_RATIO
from calculations.solvers.ranges import OutOfRangeError
from calculations.subjects.notches import shapes
from calculations.subjects.notches.nominal_stress import net_over_gross
from calculations.subjects.shared.conventions import NORTON, PILKEY, SHIGLEY_SHAFTS, Convention
from calculations.subjects.stress_life.notch_factor import STRESS_CONCENTRATION, under_load
from notation.dimensions import LENGTH, NUMBER
from notation.messages import Term, _, say

SHAPES = {
    "shaft-shoulder": "shoulder",
    "shaft-groove": "groove",
    "plate-fillets": "flat-fillet",
    "plate-notches": "flat-notches",
}
_CUBIC = "C1 + C2 * x + C3 * x**2 + C4 * x**3"


def notch_radius(geometry: shapes.Notch) -> float | None:
    if isinstance(geometry, shapes.ShaftHole | shapes.PlateHole):
        return Term(geometry.hole_diameter / 2, LENGTH, "r")
    if isinstance(geometry, shapes.Keyseat):
        return Term(KEYSEAT_RADIUS_RATIO * geometry.diameter, LENGTH, "r")
    return geometry.radius


def step_sizes(geometry: shapes.SteppedShaft | shapes.SteppedPlate) -> tuple[float, float]:
    if isinstance(geometry, shapes.SteppedShaft):
        return geometry.large_diameter, geometry.small_diameter
    return geometry.large_width, geometry.small_width


def concentration_step(work: Working, rules: Convention, geometry: shapes.Notch, load: str) -> Term:
    """Also records the result kt_fit.`load`: where the value comes from."""
    match geometry:
        case shapes.Shoulder() | shapes.Groove() | shapes.PlateFillets() | shapes.PlateNotches():
            fit, kt = _stepped(work, rules, SHAPES[geometry.kind], geometry, load)
        case shapes.ShaftHole():
            fit, kt = _shaft_hole(work, geometry, load)
        case shapes.PlateHole():
            fit, kt = "pilkey", _plate_hole(work, geometry, load)
        case shapes.Keyseat() | shapes.RingGroove():
            fit, kt = _first_estimate(work, geometry, load)
        case _:
            in_torsion = load == "torsion" and isinstance(geometry, shapes.PlainShaft)
            fit, kt = (
                "given",
                work.line(*_head(load), getattr(geometry, "kts" if in_torsion else "kt")),
            )
    work.result(f"kt_fit.{load}", "given" if work.is_given(f"kt.{load}") else fit)
    return kt


def _head(load: str) -> tuple[str, str, str]:
    step = under_load(STRESS_CONCENTRATION, load).of(load)
    return step.key, str(step.label), step.symbol


def _cubic_terms(fit: fits.Cubic) -> dict[str, float]:
    terms = {f"C{i}": Term(c, NUMBER, f"C_{i}") for i, c in enumerate(fit.coefficients, 1)}
    return {"x": fit.x, **terms}


def _cubic_step(work: Working, load: str, fit: fits.Cubic, note: str, **values: float) -> Term:
    return work.line(
        *_head(load), fit.kt, NUMBER, _CUBIC if fit.kt > 1 else f"max({_CUBIC}, 1)",
        source=PILKEY, note=say(note, **values), **_cubic_terms(fit),
    )  # fmt: skip


def _stepped(
    work: Working,
    rules: Convention,
    shape: str,
    geometry: shapes.SteppedShaft | shapes.SteppedPlate,
    load: str,
) -> tuple[str, Term]:
    (large, small), radius = step_sizes(geometry), geometry.radius
    ratios = {"size": large / small, "radius": radius / small}
    try:
        fit = fits.best_fit(shape, load, large, small, radius, rules.prefers_power_laws)
    except OutOfRangeError:
        if not work.is_given(f"kf.{load}"):
            text = _(
                "No published fit reaches D/d = {size} with r/d = {radius}, so this K_t is "
                "extrapolated. Give K_t from a chart or a finite-element model."
            )
            work.warn(f"kt.{load}", text, **ratios)
        kt = fits.extrapolated_kt(shape, load, large, small, radius)
        return "extrapolated", work.line(*_head(load), kt, note=_("Extrapolated."))
    if isinstance(fit, fits.Cubic):
        note = _(
            "Peterson's chart at D/d = {size} and r/d = {radius}, by Pilkey's polynomial in "
            "x = (D − d)/D. The C's follow from (D − d)/2r = {sharpness}."
        )
        sharpness = (large - small) / (2 * radius)
        return "pilkey", _cubic_step(work, load, fit, note, sharpness=sharpness, **ratios)
    return "norton", work.line(
        *_head(load), fit.kt, NUMBER, "A * (r / d)**b" if fit.kt > 1 else "max(A * (r / d)**b, 1)",
        A=fit.a, r=radius, d=small, b=fit.b, source=NORTON,
        note=say(_("Norton's power law, with A and b interpolated at D/d = {size}."), **ratios),
    )  # fmt: skip


def hole_scale(geometry: shapes.ShaftHole, load: str) -> float:
    """What takes Pilkey's factor to shear over shear, and to the chosen nominal section."""
    on_net = net_over_gross(geometry, load) if geometry.nominal == "net" else 1.0
    return on_net / 2 if load == "torsion" else on_net


def _shaft_hole(work: Working, geometry: shapes.ShaftHole, load: str) -> tuple[str, Term]:
    hole, bore = geometry.hole_diameter / geometry.diameter, geometry.bore / geometry.diameter
    fit = fits.shaft_hole_fit(load, fits.HOLE_RATIOS.nearest(hole), fits.BORE_RATIOS.nearest(bore))
    if work.is_given(f"kt.{load}") and geometry.nominal == "gross":
        work.warn(
            "geometry.nominal",
            _("Your K_t is applied to the gross section. Most textbooks chart the net one."),
        )
    if hole not in fits.HOLE_RATIOS or bore not in fits.BORE_RATIOS:
        work.warn(
            f"kt.{load}",
            _(
                "The fit holds for a hole up to 0.3 and a bore up to 0.8 of the diameter, so this "
                "K_t is extrapolated. Give K_t from a chart or a finite-element model."
            ),
        )
        # Hold the net-section factor of the largest fitted hole, so that Kt keeps rising.
        at_edge = geometry.model_copy(update={"hole_diameter": fit.x * geometry.diameter})
        growth = net_over_gross(at_edge, load) / net_over_gross(geometry, load)
        kt = fit.kt * growth * hole_scale(geometry, load)
        return "extrapolated", work.line(*_head(load), kt, note=_("Extrapolated."))
    if hole_scale(geometry, load) == 1:
        note = _("On the gross section; x is the hole's diameter over the shaft's.")
        return "pilkey", _cubic_step(work, load, fit, note)
    if load == "torsion":
        note = _(
            "Shear over shear: s halves Pilkey's factor, and refers it to the nominal section."
        )
    else:
        note = _("s refers Pilkey's factor to the net section.")
    scale = hole_scale(geometry, load)
    return "pilkey", work.line(
        *_head(load), scale * fit.kt, NUMBER, f"s * ({_CUBIC})",
        s=scale, source=PILKEY, note=note, **_cubic_terms(fit),
    )  # fmt: skip


def _plate_hole(work: Working, geometry: shapes.PlateHole, load: str) -> Term:
    ratio = geometry.hole_diameter / geometry.width
    if load == "axial":
        note = _("On the net section; x is the hole's diameter over the width.")
        return _cubic_step(work, load, fits.plate_hole_tension_fit(ratio), note)
    return work.line(
        *_head(load), fits.plate_hole_bending_kt(ratio), NUMBER, "max(2 * hole / W, 1)",
        hole=geometry.hole_diameter, W=geometry.width, source=PILKEY,
        note=_("The larger of the stresses at the hole and at the plate's edge, over the latter."),
    )  # fmt: skip


def _first_estimate(
    work: Working, geometry: shapes.Keyseat | shapes.RingGroove, load: str
) -> tuple[str, Term]:
    is_keyseat = isinstance(geometry, shapes.Keyseat)
    estimates = FIRST_ESTIMATES[getattr(geometry, "cut", "ring-groove")]
    if load in estimates:
        note = _("A first estimate, with r = 0.02 d.") if is_keyseat else _("A first estimate.")
        return "estimate", work.line(
            *_head(load), estimates[load], source=SHIGLEY_SHAFTS, note=note
        )
    kt = FIRST_ESTIMATES["end-mill"]["torsion"] if load == "torsion" else estimates["bending"]
    work.warn(
        f"kt.{load}",
        _("No K_t is published for this keyseat under this load; {kt} is borrowed. Give your own."),
        kt=kt,
    )
    return "extrapolated", work.line(*_head(load), kt, note=_("Borrowed from the nearest case."))

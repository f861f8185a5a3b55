"""Design against fracture: of stress, crack and toughness, any two give the third."""

import math

from calculations.engine.calculator import Calculator
from calculations.engine.drawing import Drawing
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.report import Verdict
from calculations.engine.verdicts import overrule, qualify
from calculations.engine.working import Working
from calculations.solvers.cracks import tip
from calculations.solvers.cracks.critical import critical_crack
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks import toughness as sources
from calculations.subjects.cracks.figures import factor_chart
from calculations.subjects.cracks.findings import check_plastic_zone, warn_of_range, warn_of_shallow
from calculations.subjects.cracks.fracture.figures import residual_strength, tip_charts
from calculations.subjects.cracks.fracture.inputs import FracturedPart, FractureInputs, Griffith
from calculations.subjects.cracks.geometry_factor import factor_steps
from calculations.subjects.cracks.sketch import draw_crack
from calculations.subjects.cracks.stress_intensity import area_step, critical_crack_step
from calculations.subjects.cracks.yielding import (
    PLASTIC_ZONE,
    plane_strain_steps,
    plastic_zone_step,
    yield_strength_step,
)
from notation.dimensions import AREA, FORCE, INTENSITY, LENGTH, NUMBER, ROCKWELL, SAFETY, STRESS
from notation.messages import RefusalError, Term, _, say

_GRIFFITH = "Griffith (1921)"


def work_out(inputs: FractureInputs, work: Working) -> None:
    shape, part = inputs.geometry, inputs.geometry.solver()
    _sut, sy = yield_strength_step(work, inputs.material, inputs.sy)
    toughness = _toughness(work, inputs) if inputs.has_toughness else None
    work.section(_("The crack"))
    area = area_step(work, shape) if part.area else None
    stress = Term(inputs.stress, STRESS, "σ") if inputs.stress else None
    if inputs.load and area:
        stress = work.line(
            "stress", _("Nominal stress"), "σ", inputs.load / area, STRESS, "P / A",
            P=inputs.load, A=area,
        )  # fmt: skip
    critical = Term(math.inf, LENGTH)
    if inputs.crack:
        crack = Term(inputs.crack, LENGTH, "a")
        factor = _highest_factor(work, shape, crack)
    else:
        assert stress
        assert toughness
        crack = critical = _only_critical_crack(work, shape, stress, toughness)
    k = _intensity(work, shape, stress, crack) if stress and inputs.crack else toughness
    assert k

    if toughness and inputs.crack:
        work.section(_("Against the toughness"))
        breaking = _breaking_steps(work, toughness, factor, crack, area)
        if stress:
            size = critical_crack(part, stress, toughness, crack)
            critical = critical_crack_step(work, shape, size, stress, toughness)
        work.verdict = _verdict(work, k, toughness, breaking, critical, stress is not None)
        stress = stress or Term(breaking, STRESS, "σ_c")
    elif toughness:
        work.highlight(_("Critical crack"), crack)
        work.verdict = Verdict("neutral", say(_("A crack of {size} breaks the part."), size=crack))
    else:
        work.result("required_toughness", k, _("Least toughness"))
        work.verdict = Verdict("neutral", say(_("The toughness must exceed K = {k}."), k=k))
    assert stress
    if inputs.crack and (inputs.stress or inputs.load):
        warn_of_range(work, shape, critical, "critical_crack")
    warn_of_range(work, shape, crack, "crack" if inputs.crack else "critical_crack")

    if sy:
        _plasticity(work, inputs, k, crack, stress, sy)
        if inputs.kt:
            _traditional_limit(work, inputs, crack, sy, area)
    elif not inputs.griffith:
        doubt = _(
            "Without a yield strength, yielding of the section and of the tip is not checked."
        )
        work.verdict = qualify(work.verdict, say(doubt))
    warn_of_shallow(work, shape, crack, "crack" if inputs.crack else "critical_crack")
    if inputs.hardness and not inputs.tests:
        work.verdict = qualify(work.verdict, say(_("The toughness is only an estimate.")))
    if inputs.griffith:
        _griffith_stress(work, inputs.griffith, crack)
    if inputs.tip_distance:
        _tip_steps(work, inputs, k, crack, sy)
    if work.detailed:
        work.figures[:0] = [
            residual_strength(shape, toughness or k, sy, crack, stress, critical),
            factor_chart(shape, crack, critical),
            *tip_charts(k, crack, sy, inputs.tip_distance or crack / 20),
        ]


def _toughness(work: Working, inputs: FractureInputs) -> Term:
    work.result("toughness_is_estimate", bool(inputs.hardness and not inputs.tests))
    if inputs.tests:
        return sources.measured_toughness_step(work, inputs.tests, inputs.specimen, inputs.hardness)
    if inputs.hardness:
        return sources.estimated_toughness_step(work, Term(inputs.hardness, ROCKWELL))
    if inputs.toughness or (inputs.material and inputs.material.toughness):
        return sources.recorded_toughness_step(work, inputs.toughness, inputs.material)
    assert inputs.griffith
    formula, terms = _released(inputs.griffith)
    value = tip.griffith_toughness(terms["E"], terms["g"], terms["nu"])
    return work.step(
        sources.FRACTURE_TOUGHNESS, value, formula=f"sqrt({formula})", terms=terms, source=_GRIFFITH
    )


def _released(solid: Griffith) -> tuple[str, dict[str, float]]:
    is_thick = solid.constraint == "plane-strain"
    terms = {"E": solid.modulus, "g": solid.surface_energy, "nu": solid.poisson if is_thick else 0}
    return "2 * E * g" + " / (1 - nu**2)" * is_thick, terms


def _only_critical_crack(
    work: Working, shape: shapes.Cracked, stress: Term, toughness: Term
) -> Term:
    part = shape.solver()
    size = critical_crack(part, stress, toughness)
    if size in (0, math.inf):
        text = (
            _("Every crack that this formula covers, from {low} to {high}, breaks the part.")
            if size == 0
            else _("No crack that this formula covers, from {low} to {high}, breaks the part.")
        )
        low, high = Term(part.cracks.low, LENGTH), Term(part.cracks.high, LENGTH)
        raise RefusalError("geometry", text, low=low, high=high)
    if not work.is_given("critical_crack"):
        factor_steps(work, shape, Term(size, LENGTH, "a_c"))
    crack = critical_crack_step(work, shape, size, stress, toughness)
    shape.require_room_for(crack, "given.steps")
    return crack


def _highest_factor(work: Working, shape: shapes.Cracked, crack: Term) -> Term:
    return max(factor_steps(work, shape, crack))


def _intensity(work: Working, shape: shapes.Cracked, stress: Term, crack: Term) -> Term:
    points = [("k", _("Stress intensity"), "K", "factor")]
    if isinstance(shape, shapes.SurfaceCrack):
        points.append(("k_surface", _("Stress intensity at the surface"), "K_s", "factor_surface"))
    k = max(
        work.line(
            key, label, symbol, work.values[factor] * stress * math.sqrt(math.pi * crack / 1000),
            INTENSITY, "F * s * sqrt(pi * a)", F=work.values[factor], s=stress, a=crack,
        )
        for key, label, symbol, factor in points
    )  # fmt: skip
    work.highlight(_("Stress intensity"), k)
    return k


def _breaking_steps(
    work: Working, toughness: Term, factor: Term, crack: Term, area: Term | None
) -> Term:
    stress = work.line(
        "critical_stress", _("Stress that breaks it"), "σ_c",
        toughness / (factor * math.sqrt(math.pi * crack / 1000)), STRESS,
        "Kc / (F * sqrt(pi * a))", Kc=toughness, F=factor, a=crack,
    )  # fmt: skip
    work.highlight(_("Stress that breaks it"), stress)
    if area:
        load = work.line(
            "critical_load", _("Load that breaks it"), "P_c", stress * area, FORCE, "s * A",
            s=stress, A=area,
        )  # fmt: skip
        work.highlight(_("Load that breaks it"), load)
    return stress


def _verdict(
    work: Working, k: Term, toughness: Term, breaking: Term, critical: Term, is_loaded: bool
) -> Verdict:
    if not is_loaded:
        load = work.values.get("critical_load")
        text = (
            _("The part breaks at {load}, or {stress}.")
            if load
            else _("The part breaks at {stress}.")
        )
        return Verdict("neutral", say(text, load=load, stress=breaking))
    safety = work.line(
        "safety", _("Safety against fracture"), "n", toughness / k, SAFETY, "Kc / K", Kc=toughness,
        K=k,
    )  # fmt: skip
    if safety <= 1:
        verdict = Verdict("unsafe", say(_("The crack is critical: n = {n}."), n=safety))
    else:
        verdict = Verdict("safe", say(_("The part does not fracture: n = {n}."), n=safety))
    if 0 < critical < math.inf:
        work.highlight(_("Critical crack"), critical)
        verdict.details.append(
            say(_("At this stress the critical crack is {size}."), size=critical)
        )
    return verdict


def _plasticity(
    work: Working, inputs: FractureInputs, k: Term, crack: Term, stress: Term, sy: Term
) -> None:
    assert work.verdict
    shape = inputs.geometry
    work.section(_("Yielding"))
    ratio = Term(shape.solver().yield_stress_ratio(crack), NUMBER, "L")
    yielding = work.line(
        "yield_stress",
        _("Stress at which the section yields"),
        "σ_o",
        ratio * sy,
        STRESS,
        "L * sy",
        L=ratio,
        sy=sy,
        note=_("L is the fully plastic strength of the ligament, over S_y."),
    )
    is_small = check_plastic_zone(work, shape, crack, plastic_zone_step(work, PLASTIC_ZONE, k, sy))
    work.verdict.details.append(plane_strain_steps(work, shape, k, crack, sy))
    first = say(_("The section yields first, at {stress}."), stress=yielding)
    if "safety" in work.values:
        safety = work.line(
            "yield_safety",
            _("Safety against yielding"),
            "n_y",
            yielding / stress,
            SAFETY,
            "so / s",
            so=yielding,
            s=stress,
        )
        if safety < min(1, work.values["safety"]):
            fault = say(_("The remaining section yields: n = {n}."), n=safety)
            work.verdict = overrule(work.verdict, fault)
        elif safety < work.values["safety"]:
            work.verdict.details.insert(0, first)
    elif yielding < stress:
        work.warn("yield_stress", _("The section yields first, at {stress}."), stress=yielding)
        work.verdict = Verdict("caution", work.verdict.headline, [first, *work.verdict.details])
    if not is_small and work.verdict.level == "safe":
        work.verdict = Verdict("caution", work.verdict.headline, work.verdict.details)


def _traditional_limit(
    work: Working, inputs: FractureInputs, crack: Term, sy: Term, area: Term | None
) -> None:
    shape = inputs.geometry
    if not isinstance(shape, shapes.RoundBarCircumferential):
        raise RefusalError("kt", _("This is for a bar with a notch all round it."))
    assert inputs.kt
    assert work.verdict
    work.section(_("The traditional limit, by K_t"))
    kt = Term(inputs.kt, NUMBER, "K_t")
    if inputs.second_stress:
        kt = work.line(
            "biaxial_kt", _("With the second principal stress"), "K′_t",
            tip.biaxial_concentration(kt, inputs.second_stress), NUMBER, "kt * sqrt(1 - c + c**2)",
            kt=kt, c=inputs.second_stress,
        )  # fmt: skip
    net = work.line(
        "net_area",
        _("Area at the notch"),
        "A_n",
        math.pi * (shape.diameter / 2 - crack) ** 2,
        AREA,
        "pi * (D / 2 - a)**2",
        D=shape.diameter,
        a=crack,
    )
    load = work.line(
        "traditional_load", _("Load at which the root yields"), "P_t", sy * net / kt, FORCE,
        "sy * A / kt", sy=sy, A=net, kt=kt,
        note=_("Hardened AISI 4140 bars broke at two to four times this load."),
    )  # fmt: skip
    work.highlight(_("Limit by K_t"), load)


def _griffith_stress(work: Working, solid: Griffith, crack: Term) -> None:
    formula, terms = _released(solid)
    work.section(_("A brittle solid"))
    toughness = tip.griffith_toughness(terms["E"], terms["g"], terms["nu"])
    stress = work.line(
        "griffith_stress", _("Griffith's stress"), "σ_G",
        toughness / math.sqrt(math.pi * crack / 1000), STRESS, f"sqrt({formula} / (pi * a))",
        a=crack, source=_GRIFFITH, **terms,
        note=_("For a centre crack in a wide plate. A metal's plastic work makes it far stronger."),
    )  # fmt: skip
    work.highlight(_("Griffith's stress"), stress)


def _tip_steps(
    work: Working, inputs: FractureInputs, k: Term, crack: Term, sy: Term | None
) -> None:
    r, angle = inputs.tip_distance or 0, inputs.tip_angle
    work.section(_("Stresses near the tip"))
    along = "K / sqrt(2 * pi * r) * cos(t / 2)"
    components = (
        ("tip.sx", _("Along the crack"), "σ_x", f"{along} * (1 - sin(t / 2) * sin(3 * t / 2))"),
        ("tip.sy", _("Across the crack"), "σ_y", f"{along} * (1 + sin(t / 2) * sin(3 * t / 2))"),
        ("tip.txy", _("Shear"), "τ_xy", f"{along} * sin(t / 2) * cos(3 * t / 2)"),
    )
    for (key, label, symbol, formula), value in zip(
        components, tip.mode_one_field(k, r, angle), strict=True
    ):
        work.line(key, label, symbol, round(value, 10), STRESS, formula, K=k, r=r, t=angle)
    if r > crack / 10 or (sy and r < tip.plastic_zone(k, sy)):
        text = _(
            "This field holds outside the plastic zone and within a tenth of the crack's size."
        )
        work.warn("tip_distance", text)


def sketch(part: FracturedPart, drawing: Drawing) -> None:
    draw_crack(drawing, part.geometry, part.crack)


CALCULATOR = Calculator(
    name="fracture",
    title=_("Fracture"),
    question=_("Check whether a crack is critical"),
    summary=_("From any two of stress, crack size and toughness, the third."),
    inputs=FractureInputs,
    work_out=work_out,
    layout=[
        Group(
            _("Crack and load"),
            Sketch(),
            "geometry",
            "crack",
            Either(_("Loaded by"), {_("A stress"): ["stress"], _("A force"): ["load"]}),
            help=_("Leave the crack, the load or the toughness empty to find it."),
        ),
        Group(_("Material"), "material", "toughness", "sy"),
        Group(_("Toughness from tests or hardness"), "hardness", "tests", "specimen", folded=True),
        Group(_("A notched bar's limit by K_t"), "kt", "second_stress", folded=True),
        Group(_("Stresses near the tip"), "tip_distance", "tip_angle", folded=True),
        Group(_("A brittle solid"), "griffith", folded=True),
        Group(GIVEN_TITLE, "given.steps", folded=True, help=GIVEN_HELP),
    ],
    shape=FracturedPart,
    sketch=sketch,
    example={
        "geometry": {"kind": "edge-crack", "width": 80, "thickness": 20},
        "crack": 20,
        "stress": 110,
        "toughness": 70,
        "sy": 900,
    },
    us_example={
        "geometry": {"kind": "edge-crack", "width": "3 in", "thickness": "0.75 in"},
        "crack": "0.75 in",
        "stress": "16 ksi",
        "toughness": "64 ksi·√in",
        "sy": "130 ksi",
    },
)

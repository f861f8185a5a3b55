"""Strengths and ductility from a tension test, with the machine's compliance removed."""

from calculations.engine.calculator import Calculator
from calculations.engine.lab_table import one_specimen
from calculations.engine.layout import Group
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import tension
from calculations.solvers.sections import round_area
from calculations.subjects.lab.sketch import draw_tension
from calculations.subjects.lab.tensile_test.checks import checked_trace, without_derived_strain
from calculations.subjects.lab.tensile_test.figures import stress_strain_chart, yield_chart
from calculations.subjects.lab.tensile_test.inputs import TensileInputs
from calculations.subjects.lab.tensile_test.readings import Trace
from calculations.subjects.lab.tensile_test.sizes import Sizes, area_step, require_sizes
from calculations.subjects.lab.tensile_test.stress_strain import (
    ELASTIC_RANGE_IN_DOUBT,
    StressStrain,
    stress_strain_steps,
)
from calculations.subjects.shared.sketch import NoShape
from calculations.subjects.shared.strengths import (
    ELASTIC_MODULUS,
    ULTIMATE_STRENGTH,
    YIELD_STRENGTH,
)
from notation.dimensions import FORCE, PERCENT, STRESS
from notation.messages import RefusalError, Term, _, say

TRUE_ULTIMATE_STRENGTH = Step(
    "true_ultimate",
    label=_("True stress at the greatest load"),
    symbol="σ_u",
    dimension=STRESS,
    role=Role.STRENGTH,
)
ELONGATION = Step(
    "elongation", label=_("Elongation"), symbol="EL", dimension=PERCENT, role=Role.DEFORMATION
)
REDUCTION_OF_AREA = Step(
    "reduction_of_area",
    label=_("Reduction of area"),
    symbol="RA",
    dimension=PERCENT,
    role=Role.DEFORMATION,
)


def work_out(inputs: TensileInputs, work: Working) -> None:
    recorded, others = one_specimen(inputs.curve, inputs.specimen, "specimen")
    if others and not inputs.specimen:
        work.warn("specimen", _("Only the first specimen is analysed. Name another to see it."))
    sizes = Sizes.of(inputs, recorded[0])
    require_sizes(inputs, sizes, recorded)

    work.section(_("Specimen"))
    area = area_step(work, sizes)
    readings = without_derived_strain(work, recorded, sizes.gauge_length)
    trace = checked_trace(work, readings, area)
    curve = stress_strain_steps(work, inputs, trace, area=area, gauge=sizes.gauge_length)

    work.section(_("Strength"))
    sut = _ultimate_step(work, trace, area)
    sy = _yield_step(work, inputs, curve, sut, is_whole=trace.is_whole)
    _true_ultimate_step(work, trace, curve, sut)

    work.section(_("Ductility"))
    elongation = _elongation_step(work, sizes, trace, curve)
    reduction = _reduction_of_area_step(work, sizes, area)

    properties = {"sut": sut, "sy": sy, "elongation": elongation, "reduction_of_area": reduction}
    found = {key: value for key, value in properties.items() if value is not None}
    text = _("S_ut = {sut}.") if sy is None else _("S_ut = {sut} and S_y = {sy}.")
    work.findings.conclude(say(text, **found))
    work.highlight(ELASTIC_MODULUS.label, curve.modulus)
    for step, term in ((ELONGATION, elongation), (REDUCTION_OF_AREA, reduction)):
        if term is not None:
            work.highlight(step.label, term)
    unreached = _unreached(work, sizes, trace)
    if reached := {key: value for key, value in found.items() if key not in unreached}:
        work.offer(_("the strengths and ductility"), inputs.curve, **reached)
    if work.detailed:
        work.figures.append(stress_strain_chart(curve))
        if sy:
            work.figures.append(yield_chart(curve, sy))


def _ultimate_step(work: Working, trace: Trace, area: Term | None) -> Term:
    greatest = float(trace.load.max())
    if area:
        force = Term(greatest, FORCE, "F_max")
        sut = work.step(ULTIMATE_STRENGTH, force / area, formula="F / A", F=force, A=area)
    else:
        sut = work.step(ULTIMATE_STRENGTH, greatest, note=_("The greatest stress that was read."))
    if not 10 <= sut <= 5000:
        text = _("No metal has such a strength. Check the units of the load and the size.")
        work.doubt("sut", text, gist=_("But no metal has such a strength."))
    return sut


def _yield_step(
    work: Working, inputs: TensileInputs, curve: StressStrain, sut: Term, *, is_whole: bool
) -> Term | None:
    offset_stress = tension.offset_yield(curve.strain, curve.stress, curve.modulus)
    if offset_stress is None:
        work.result("sy", None)
        if is_whole:
            text = _("The curve never reaches 0.2 % plastic strain, so there is no yield strength.")
        else:
            text = _("The strain was not recorded as far as yield, so there is no yield strength.")
        work.warn("sut", text)
        return None
    note = _("Where the curve meets a line of slope E through 0.2 % strain.")
    sy = work.step(YIELD_STRENGTH, offset_stress, note=note)
    if offset_stress < inputs.elastic_to * sut:
        text = _("The range taken as elastic reaches past the yield point. Lower it.")
        work.doubt("elastic_to", text, gist=ELASTIC_RANGE_IN_DOUBT)
    return sy


def _true_ultimate_step(work: Working, trace: Trace, curve: StressStrain, sut: Term) -> None:
    peak = int(trace.load.argmax())
    if peak >= len(curve.strain):
        work.result(TRUE_ULTIMATE_STRENGTH.key, None)
        return
    uniform = Term(curve.strain[peak], symbol="e_u")
    work.step(TRUE_ULTIMATE_STRENGTH, sut * (1 + uniform), formula="S * (1 + e)", S=sut, e=uniform)


def _elongation_step(work: Working, sizes: Sizes, trace: Trace, curve: StressStrain) -> Term | None:
    gauge, final = sizes.gauge_length, sizes.final_length
    if gauge and final:
        if final < gauge:
            raise RefusalError("final_length", _("This cannot be less than the gauge length."))
        return work.step(
            ELONGATION, 100 * (final / gauge - 1), formula="100 * (Lf / L - 1)", Lf=final, L=gauge
        )
    if not trace.is_whole:
        work.result(ELONGATION.key, None)
        text = _(
            "The strain was not recorded as far as the break, so there is no elongation. "
            "Give the final gauge length."
        )
        work.warn("final_length", text)
        return None
    plastic = float((curve.strain - curve.stress / curve.modulus).max())
    note = _("The plastic strain at the end of the curve.")
    return work.step(ELONGATION, 100 * max(plastic, 0), note=note)


def _reduction_of_area_step(work: Working, sizes: Sizes, area: Term | None) -> Term | None:
    if area is None:
        return None
    if sizes.final_sides:
        width, thickness = sizes.final_sides
        path, neck, terms = "final_width", width * thickness, {"b": width, "t": thickness}
        formula = "100 * (1 - b * t / A)"
    elif diameter := sizes.final_diameter:
        if sizes.sides and not sizes.diameter:
            text = _("A flat specimen's neck is not round. Give its width and thickness.")
            raise RefusalError("final_diameter", text)
        path, neck, terms = "final_diameter", round_area(diameter), {"d": diameter}
        formula = "100 * (1 - pi * d**2 / (4 * A))"
    else:
        return None
    if neck > area and not work.is_lenient:
        raise RefusalError(path, _("The neck cannot be thicker than the specimen was."))
    return work.step(
        REDUCTION_OF_AREA, 100 * (1 - neck / area), formula=formula, terms=terms, A=area
    )


def _unreached(work: Working, sizes: Sizes, trace: Trace) -> tuple[str, ...]:
    """The results that are only lower bounds, as the test may have stopped before the break."""
    if trace.has_fallen or sizes.was_measured_broken:
        return ()
    gist = _("But the specimen may not have broken.")
    if not trace.has_necked:
        text = _(
            "The readings show no break, and end at about the greatest load. If the test was "
            "stopped, the ultimate strength and the elongation are greater than these. If the "
            "specimen broke there, give its final gauge length."
        )
        work.doubt("sut", text, gist=gist)
        return ("sut", "elongation")
    if trace.is_unloaded:
        text = _(
            "The specimen was unloaded before it broke, so its elongation is greater than this."
        )
        work.doubt("elongation", text, gist=gist)
        return ("elongation",)
    return ()


# Displacement in mm, and load in kN.
_EXAMPLE = (
    (0, 0),
    (0.1, 4),
    (0.2, 8),
    (0.3, 12),
    (0.4, 16),
    (0.6, 24),
    (0.8, 31.5),
    (1, 35),
    (1.4, 38),
    (2.2, 41.5),
    (3.5, 44.6),
    (5, 46.4),
    (6.5, 47),
    (8, 46.2),
    (9.5, 43),
    (10.6, 38),
)


CALCULATOR = Calculator(
    name="tensile-test",
    title=_("Tension test"),
    question=_("Get strengths from a tension test"),
    summary=_("Yield, ultimate and ductility, with the machine's compliance removed."),
    inputs=TensileInputs,
    work_out=work_out,
    usually_asked=("sut", "sy"),
    layout=[
        Group(_("Tests"), "curve", "specimen", help=_("The example's numbers are made up.")),
        Group(
            _("Specimen"),
            "diameter",
            "area",
            "width",
            "thickness",
            "gauge_length",
            "final_length",
            "final_diameter",
            "final_width",
            "final_thickness",
            "modulus",
            help=_("A size left empty is taken from the series. Stress and strain need none."),
        ),
        Group(_("Elastic range, of the greatest load"), "elastic_from", "elastic_to", folded=True),
    ],
    shape=NoShape,
    sketch=draw_tension,
    is_analysis=True,
    example={
        "curve": [{"displacement": mm, "load": 1000 * kn} for mm, kn in _EXAMPLE],
        "diameter": 10,
        "gauge_length": 50,
        "final_diameter": 7.2,
        "modulus": 207_000,
    },
)

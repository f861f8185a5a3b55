"""Strengths and ductility from a tension test, with the machine's compliance removed."""

from calculations.engine.calculator import Calculator
from calculations.engine.lab_table import one_specimen
from calculations.engine.layout import Group
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import tension
from calculations.solvers.sections import round_area
from calculations.subjects.lab.sketch import draw_tension
from calculations.subjects.lab.tensile_test.figures import stress_strain_chart, yield_chart
from calculations.subjects.lab.tensile_test.inputs import Sizes, TensileInputs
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
from notation.dimensions import AREA, PERCENT, STRESS
from notation.messages import RefusalError, Term, _, say

ORIGINAL_AREA = Step("area", label=_("Area"), symbol="A_0", dimension=AREA, role=Role.SIZE)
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
    readings, others = one_specimen(inputs.curve, inputs.specimen, "specimen")
    if others and not inputs.specimen:
        work.warn("specimen", _("Only the first specimen is analysed. Name another to see it."))
    sizes = Sizes.of(inputs, readings[0])

    work.section(_("Specimen"))
    area = _area_step(work, sizes)
    curve = stress_strain_steps(work, inputs, readings, area=area, gauge=sizes.gauge_length)

    work.section(_("Strength"))
    sut, sy = _strength_steps(work, inputs, curve, area)

    work.section(_("Ductility"))
    elongation = _elongation_step(work, sizes, curve)
    reduction = _reduction_of_area_step(work, sizes.final_diameter, area)

    properties = {"sut": sut, "sy": sy, "elongation": elongation, "reduction_of_area": reduction}
    found = {key: value for key, value in properties.items() if value is not None}
    text = _("S_ut = {sut}.") if sy is None else _("S_ut = {sut} and S_y = {sy}.")
    work.findings.conclude(say(text, **found))
    work.highlight(ELASTIC_MODULUS.label, curve.modulus)
    work.highlight(ELONGATION.label, elongation)
    if reduction is not None:
        work.highlight(REDUCTION_OF_AREA.label, reduction)
    work.offer(_("the strengths and ductility"), inputs.curve, **found)
    if work.detailed:
        work.figures.append(stress_strain_chart(curve))
        if sy:
            work.figures.append(yield_chart(curve, sy))


def _area_step(work: Working, sizes: Sizes) -> Term:
    if diameter := sizes.diameter:
        return work.step(ORIGINAL_AREA, round_area(diameter), formula="pi * d**2 / 4", d=diameter)
    return work.step(ORIGINAL_AREA, sizes.area)


def _strength_steps(
    work: Working, inputs: TensileInputs, curve: StressStrain, area: Term
) -> tuple[Term, Term | None]:
    """The ultimate strength, and the yield strength if the curve shows one."""
    sut = work.step(
        ULTIMATE_STRENGTH, curve.stress.max(), formula="F / A", F=curve.greatest_load, A=area
    )
    offset_stress = tension.offset_yield(curve.strain, curve.stress, curve.modulus)
    if offset_stress is None:
        sy = None
        work.result("sy", None)
        text = _("The curve never reaches 0.2 % plastic strain, so there is no yield strength.")
        work.warn("sut", text)
    else:
        note = _("Where the curve meets a line of slope E through 0.2 % strain.")
        sy = work.step(YIELD_STRENGTH, offset_stress, note=note)
        if offset_stress < inputs.elastic_to * sut:
            text = _("The range taken as elastic reaches past the yield point. Lower it.")
            work.doubt("elastic_to", text, gist=ELASTIC_RANGE_IN_DOUBT)
    uniform = Term(curve.strain[curve.stress.argmax()], symbol="e_u")
    work.step(TRUE_ULTIMATE_STRENGTH, sut * (1 + uniform), formula="S * (1 + e)", S=sut, e=uniform)
    if not 10 <= sut <= 5000:
        text = _("No metal has such a strength. Check the units of the load and the size.")
        work.doubt("sut", text, gist=_("But no metal has such a strength."))
    return sut, sy


def _elongation_step(work: Working, sizes: Sizes, curve: StressStrain) -> Term:
    gauge, final = sizes.gauge_length, sizes.final_length
    if final is None:
        plastic = float((curve.strain - curve.stress / curve.modulus).max())
        note = _("The plastic strain at the end of the curve.")
        return work.step(ELONGATION, 100 * max(plastic, 0), note=note)
    if final < gauge:
        raise RefusalError("final_length", _("This cannot be less than the gauge length."))
    return work.step(
        ELONGATION, 100 * (final / gauge - 1), formula="100 * (Lf / L - 1)", Lf=final, L=gauge
    )


def _reduction_of_area_step(work: Working, neck: Term | None, area: Term) -> Term | None:
    if neck is None:
        return None
    if round_area(neck) > area and not work.is_lenient:
        raise RefusalError("final_diameter", _("The neck cannot be thicker than the specimen was."))
    return work.step(
        REDUCTION_OF_AREA,
        100 * (1 - round_area(neck) / area),
        formula="100 * (1 - pi * d**2 / (4 * A))",
        d=neck,
        A=area,
    )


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
            "gauge_length",
            "final_length",
            "final_diameter",
            "modulus",
            help=_("A size left empty is taken from the series."),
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

"""A leaf spring, driven by a force or a deflection on top of a preload."""

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.flat_springs import SMALL_DEFLECTION_LIMIT, SUPPORTS
from calculations.solvers.sizing import first_safe_size
from calculations.subjects.shared.figures import spread
from calculations.subjects.shared.strengths import modulus_step
from calculations.subjects.springs.figures import force_chart
from calculations.subjects.springs.flat.inputs import FlatSpringInputs, Leaf
from calculations.subjects.springs.flat.sketch import draw_leaf
from calculations.subjects.stress_life import service, sizing
from calculations.subjects.stress_life.assessment import assess
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.given import ENDURANCE_PATHS
from calculations.subjects.stress_life.marin_factors import rectangle_size
from calculations.subjects.stress_life.metal import metal_steps
from calculations.subjects.stress_life.notch_factor import given_notch_steps
from calculations.subjects.stress_life.size_for import sizing_group
from calculations.subjects.stress_life.stresses import Nominal, cycle_steps, single_load_steps
from notation.dimensions import FORCE, LENGTH, SECOND_MOMENT, STIFFNESS, STRESS
from notation.messages import RefusalError, Term, _

SLENDER = 5  # least length over thickness for beam theory


def work_out(inputs: FlatSpringInputs, work: Working) -> None:
    if inputs.size_for is None:
        check_leaf(inputs, work)
        return
    inputs = sizing.led_by(inputs, size_for := inputs.size_for)

    def leaf(thickness: float) -> FlatSpringInputs:
        return inputs.model_copy(update={"thickness": Term(thickness, LENGTH, "h")})

    def safety(thickness: float) -> float:
        return sizing.trial_safety(work, size_for, lambda trial: check_leaf(leaf(thickness), trial))

    if held := sizing.held_size(
        work,
        Step("required_thickness", label="", symbol="h", dimension=LENGTH, role=Role.REQUIRED_SIZE),
    ):
        check_leaf(leaf(held), work)
        return
    # A force is borne better by a thick leaf, and a deflection by a thin one.
    sizes = spread(inputs.length / 10_000, inputs.length / 2, 40, log=True)
    if inputs.force:
        label, sentence = (
            _("Least thickness"),
            _("Least thickness: {size}, for n = {n} by {criterion}."),
        )
    else:
        sizes.reverse()
        label, sentence = (
            _("Greatest thickness"),
            _("Greatest thickness: {size}, for n = {n} by {criterion}."),
        )
    found = first_safe_size(safety, size_for.safety, sizes)
    if found is None:
        best = max(sizes, key=safety)
        raise RefusalError(
            "size_for.safety",
            _("No thickness gives exactly that factor. The best is n = {n}, at {thickness}."),
            n=safety(best),
            thickness=Term(best, LENGTH),
        )
    work.section(_("Size"))
    note = _("By iteration. The working below is for this thickness.")
    thickness = work.line("required_thickness", label, "h", found, LENGTH, note=note)
    check_leaf(leaf(thickness), work)
    sizing.lead_with_size(
        work, inputs, size_for, sentence=sentence, size=thickness, safety_at=safety
    )


def check_leaf(inputs: FlatSpringInputs, work: Working) -> Assessment:
    support = SUPPORTS[inputs.support]
    b, h, length = inputs.width, inputs.thickness, inputs.length
    metal = metal_steps(work, inputs)
    modulus = modulus_step(work, inputs.material)

    work.section(_("Stiffness"))
    inertia = work.line(
        "second_moment", _("Second moment of area"), "I", b * h**3 / 12, SECOND_MOMENT,
        "b * h**3 / 12", b=b, h=h,
    )  # fmt: skip
    rate = work.line(
        "rate", _("Spring rate"), "k", support.rate(modulus, inertia, length), STIFFNESS,
        f"{support.stiffness} * E * I / L**3", E=modulus, I=inertia, L=length,
    )  # fmt: skip
    work.highlight(_("Spring rate"), rate)
    if length < SLENDER * h:
        work.warn("thickness", _("The spring is too stubby for beam theory to be accurate."))

    amplitude, mean = _force_steps(work, inputs, rate)
    kf = given_notch_steps(work, metal, "bending", inputs.notch_radius)
    work.section(_("Stresses"))

    def stress(key: str, label: str, symbol: str, force: Term) -> Term:
        # Whichever way it bends, one face is in tension.
        load = "abs(F)" if force < 0 else "F"
        formula = f"6 * {load} * L / (b * h**2)"
        if support.arm_divisor == 4:
            formula = f"3 * {load} * L / (2 * b * h**2)"
        value = support.stress(abs(force), length, b, h)
        return work.line(key, label, symbol, value, STRESS, formula, F=force, L=length, b=b, h=h)

    nominal = Nominal(
        stress("nominal.amplitude", _("Nominal stress amplitude"), "σ_a0", amplitude),
        stress("nominal.mean", _("Nominal mean stress"), "σ_m0", mean),
        kf,
    )
    cycle = single_load_steps(work, metal, "bending", nominal)
    strengths = endurance_steps(work, inputs, metal, "bending", rectangle_size(b, h))
    assessment = assess(work, inputs, strengths, cycle)
    if work.detailed:
        work.figures.append(force_chart(rate, (mean - amplitude, mean + amplitude)))
    return assessment


def _force_steps(work: Working, inputs: FlatSpringInputs, rate: Term) -> tuple[Term, Term]:
    """The amplitude and mean of the force, preload included."""
    work.section(_("Load"))
    driver = inputs.deflection or inputs.force
    assert driver is not None
    a, m = cycle_steps(work, driver, "applied", driver.letter)
    by_deflection = driver is inputs.deflection
    scale, times = (rate, "k * ") if by_deflection else (1.0, "")
    amplitude = work.line(
        "force_amplitude", _("Force amplitude"), "F_a", scale * a, FORCE,
        "k * a" if by_deflection else "", k=rate, a=a,
    )  # fmt: skip
    y0, f0 = (inputs.preload.deflection, inputs.preload.force) if inputs.preload else (None, None)
    formula = f"{times}m" + (" + k * y0" if y0 else " + F0" if f0 else "")
    mean = work.line(
        "force_mean", _("Mean force, with any preload"), "F_m" if by_deflection else "F_m,total",
        scale * m + rate * (y0 or 0) + (f0 or 0), FORCE, formula, k=rate, m=m, y0=y0 or 0,
        F0=f0 or 0,
    )  # fmt: skip
    greatest = work.line(
        "max_deflection", _("Greatest deflection"), "y_peak", (abs(mean) + amplitude) / rate,
        LENGTH, "(abs(m) + a) / k", m=mean, a=amplitude, k=rate,
    )  # fmt: skip
    if greatest > SMALL_DEFLECTION_LIMIT * inputs.length:
        text = _("The deflection is {ratio} of the length. Above 0.1, beam theory is inaccurate.")
        work.warn("max_deflection", text, ratio=greatest / inputs.length)
    return amplitude, mean


CALCULATOR = Calculator(
    name="flat-spring",
    title=_("Flat spring"),
    question=_("Check or size a leaf spring"),
    summary=_("A cantilever or a beam on two supports, driven by a force or a cam."),
    inputs=FlatSpringInputs,
    work_out=work_out,
    layout=[
        service.MATERIAL_GROUP,
        Group(_("Geometry"), Sketch(), "support", "length", "width", "thickness"),
        Group(
            _("Load"),
            Either(_("Driven by"), {_("Deflection"): ["deflection"], _("Force"): ["force"]}),
            "preload",
        ),
        service.SERVICE_GROUP,
        Group(_("Notch"), "given.kt", "notch_radius", "given.q", "given.kf", folded=True),
        sizing_group(
            _("Find the thickness"),
            _("The least thickness under a force, or the greatest under a deflection."),
        ),
        service.METHOD_GROUP,
        Group(GIVEN_TITLE, *ENDURANCE_PATHS, "given.steps", folded=True, help=GIVEN_HELP),
    ],
    shape=Leaf,
    sketch=draw_leaf,
    example={
        "material": "AISI 1095 Q&T 425 C",
        "finish": "ground",
        "length": 150,
        "width": 20,
        "thickness": 3,
        "deflection": {"min": 0, "max": 10},
        "preload": {"deflection": 3},
    },
    us_example={
        "length": "6 in",
        "width": "0.75 in",
        "thickness": "0.125 in",
        "deflection": {"min": 0, "max": "0.4 in"},
        "preload": {"deflection": "0.1 in"},
    },
)

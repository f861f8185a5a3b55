"""The check of a leaf of known thickness: its rate, its forces and its stresses."""

from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.flat_springs import SMALL_DEFLECTION_LIMIT, SUPPORTS
from calculations.subjects.shared.strengths import modulus_step
from calculations.subjects.springs.figures import force_chart
from calculations.subjects.springs.flat.inputs import FlatSpringInputs, Leaf
from calculations.subjects.springs.rate import (
    FORCE_AMPLITUDE,
    GREATEST_DEFLECTION,
    MEAN_FORCE,
    SPRING_RATE,
)
from calculations.subjects.stress_life.assessment import assess
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.marin_factors import rectangle_size
from calculations.subjects.stress_life.metal import metal_steps
from calculations.subjects.stress_life.notch_factor import given_notch_steps
from calculations.subjects.stress_life.stresses import Nominal, cycle_steps, single_load_steps
from notation.dimensions import SECOND_MOMENT, STRESS
from notation.messages import Term, _

SLENDER = 5  # least length over thickness for beam theory

SECOND_MOMENT_OF_AREA = Step(
    "second_moment",
    label=_("Second moment of area"),
    symbol="I",
    dimension=SECOND_MOMENT,
    role=Role.SIZE,
)
MEAN_WITH_PRELOAD = replace(MEAN_FORCE, label=_("Mean force, with any preload"))
# The symbols F_m and y_max may be taken already, by the applied load without its preload.
TOTAL_MEAN_FORCE = replace(MEAN_WITH_PRELOAD, symbol="F_m,total")
PEAK_DEFLECTION = replace(GREATEST_DEFLECTION, symbol="y_peak")
NOMINAL_AMPLITUDE = Step(
    "nominal.amplitude",
    label=_("Nominal stress amplitude"),
    symbol="σ_a0",
    dimension=STRESS,
    role=Role.AMPLITUDE,
)
NOMINAL_MEAN = Step(
    "nominal.mean", label=_("Nominal mean stress"), symbol="σ_m0", dimension=STRESS, role=Role.MEAN
)


def check_leaf(inputs: FlatSpringInputs, work: Working) -> Assessment:
    metal = metal_steps(work, inputs)
    modulus = modulus_step(work, inputs.material)
    rate = _stiffness_steps(work, inputs, modulus)
    work.highlight(SPRING_RATE.label, rate)

    work.section(_("Load"))
    amplitude, mean = _force_steps(work, inputs, rate)
    _deflection_step(work, inputs, rate, amplitude, mean)
    kf = given_notch_steps(work, metal, "bending", inputs.notch_radius)

    work.section(_("Stresses"))
    nominal = Nominal(
        _stress_step(work, NOMINAL_AMPLITUDE, inputs, amplitude),
        _stress_step(work, NOMINAL_MEAN, inputs, mean),
        kf,
    )
    cycle = single_load_steps(work, metal, "bending", nominal)
    size = rectangle_size(inputs.width, inputs.thickness)
    strengths = endurance_steps(work, inputs, metal, "bending", size)
    assessment = assess(work, inputs, metal, strengths, cycle)
    if work.detailed:
        work.figures.append(force_chart(rate, (mean - amplitude, mean + amplitude)))
    return assessment


def _stiffness_steps(work: Working, leaf: Leaf, modulus: Term) -> Term:
    work.section(_("Stiffness"))
    support, b, h = SUPPORTS[leaf.support], leaf.width, leaf.thickness
    inertia = work.step(SECOND_MOMENT_OF_AREA, b * h**3 / 12, formula="b * h**3 / 12", b=b, h=h)
    rate = work.step(
        SPRING_RATE,
        support.rate(modulus, inertia, leaf.length),
        formula=f"{support.stiffness} * E * I / L**3",
        E=modulus,
        I=inertia,
        L=leaf.length,
    )
    if leaf.length < SLENDER * h:
        text = _("The spring is too stubby for beam theory to be accurate.")
        work.doubt("thickness", text, reach=1.5)
    return rate


def _force_steps(work: Working, inputs: FlatSpringInputs, rate: Term) -> tuple[Term, Term]:
    """The amplitude and mean of the force, preload included."""
    driver = inputs.deflection or inputs.force
    assert driver is not None
    a, m = cycle_steps(work, driver, "applied", driver.letter)
    if driver is inputs.deflection:
        amplitude = work.step(FORCE_AMPLITUDE, rate * a, formula="k * a", k=rate, a=a)
        step, applied, formula = MEAN_WITH_PRELOAD, rate * m, "k * m"
    else:
        amplitude = work.step(FORCE_AMPLITUDE, a)
        step, applied, formula = TOTAL_MEAN_FORCE, m, "m"
    preload = inputs.preload
    y0, f0 = (preload.deflection or 0, preload.force or 0) if preload else (0, 0)
    formula += " + k * y0" if y0 else " + F0" if f0 else ""
    mean = work.step(step, applied + rate * y0 + f0, formula=formula, k=rate, m=m, y0=y0, F0=f0)
    return amplitude, mean


def _deflection_step(work: Working, leaf: Leaf, rate: Term, amplitude: Term, mean: Term) -> None:
    peak = work.step(
        PEAK_DEFLECTION,
        (abs(mean) + amplitude) / rate,
        formula="(abs(m) + a) / k",
        m=mean,
        a=amplitude,
        k=rate,
    )
    if peak > SMALL_DEFLECTION_LIMIT * leaf.length:
        text = _("The deflection is {ratio} of the length. Above 0.1, beam theory is inaccurate.")
        work.doubt("max_deflection", text, reach=1 + peak / leaf.length, ratio=peak / leaf.length)


def _stress_step(work: Working, step: Step, leaf: Leaf, force: Term) -> Term:
    # Whichever way it bends, one face is in tension.
    load = "abs(F)" if force < 0 else "F"
    if leaf.support == "cantilever":
        formula = f"6 * {load} * L / (b * h**2)"
    else:
        formula = f"3 * {load} * L / (2 * b * h**2)"
    length, b, h = leaf.length, leaf.width, leaf.thickness
    stress = SUPPORTS[leaf.support].stress(abs(force), length, b, h)
    return work.step(step, stress, formula=formula, F=force, L=length, b=b, h=h)

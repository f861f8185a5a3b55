"""The stresses in wound wire, and the factors for its curvature."""

from dataclasses import replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.shared.following import or_infinite
from calculations.subjects.springs.wire import WoundWire
from calculations.subjects.stress_life.stresses import (
    MEAN_STRESS,
    STRESS_AMPLITUDE,
    StressCycle,
    lettered,
)
from notation.messages import Term, _

CURVATURE_FACTOR = Step(
    "curvature_factor",
    label=_("Curvature factor"),
    symbol="K",
    role=Role.CURVATURE_FACTOR,
    source=SHIGLEY_SPRINGS,
)
WAHL_FACTOR = replace(CURVATURE_FACTOR, label=_("Wahl's factor"), symbol="K_W")
BERGSTRAESSER_FACTOR = replace(CURVATURE_FACTOR, label=_("Bergsträsser's factor"), symbol="K_B")
INNER_FIBRE_FACTOR = replace(
    CURVATURE_FACTOR, label=_("Factor for the inside of the bend"), symbol="K_i"
)


def curvature_step(work: Working, index: Term, rule: str) -> Term:
    """For a coil whose wire works in torsion."""
    if rule == "wahl":
        return work.step(
            WAHL_FACTOR,
            or_infinite(work, lambda: helical_springs.wahl_factor(index)),
            formula="(4 * C - 1) / (4 * C - 4) + 0.615 / C",
            C=index,
        )
    return work.step(
        BERGSTRAESSER_FACTOR,
        or_infinite(work, lambda: helical_springs.bergstraesser_factor(index)),
        formula="(4 * C + 2) / (4 * C - 3)",
        C=index,
    )


def inner_fibre_step(work: Working, step: Step, index: Term) -> Term:
    """For a coil or hook whose wire works in bending."""
    return work.step(
        step,
        or_infinite(work, lambda: helical_springs.inner_fibre_factor(index)),
        formula="(4 * C**2 - C - 1) / (4 * C * (C - 1))",
        C=index,
    )


def shear_step(work: Working, step: Step, wire: WoundWire, force: Term, factor: Term) -> Term:
    return work.step(
        step,
        helical_springs.shear_stress(force, wire.mean_diameter, wire.diameter, factor),
        formula="K * (8 * F * D / (pi * d**3))",
        K=factor,
        F=force,
        D=wire.mean_diameter,
        d=wire.diameter,
        source=SHIGLEY_SPRINGS,
    )


def shear_cycle_steps(
    work: Working, wire: WoundWire, force_amplitude: Term, mean_force: Term, factor: Term
) -> StressCycle:
    amplitude = shear_step(work, lettered(STRESS_AMPLITUDE, "τ"), wire, force_amplitude, factor)
    mean = shear_step(work, lettered(MEAN_STRESS, "τ"), wire, mean_force, factor)
    return StressCycle(amplitude, mean, "τ")

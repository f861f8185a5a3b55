"""How far a torsion spring winds up, and whether its coils then close on the pin."""

import math
from dataclasses import dataclass, replace

from calculations.engine.failures import Failure
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.rate import (
    ACTIVE_COILS,
)
from calculations.subjects.springs.torsion.inputs import TorsionSpringInputs
from calculations.subjects.springs.wire import WoundWire
from notation.dimensions import ANGLE, LENGTH, MOMENT
from notation.messages import Term, _, say

COILS_WITH_LEGS = replace(
    ACTIVE_COILS, label=_("Active coils, with the legs"), source=SHIGLEY_SPRINGS
)
MOMENT_PER_TURN = Step(
    "rate",
    label=_("Moment per turn"),
    symbol="k′",
    dimension=MOMENT,
    role=Role.STIFFNESS,
    source=SHIGLEY_SPRINGS,
)
GREATEST_WIND_UP = Step(
    "max_angle", label=_("Greatest wind-up"), symbol="θ", dimension=ANGLE, role=Role.DEFORMATION
)
BODY_TURNS = Step(
    "body_turns", label=_("Turns taken by the body"), symbol="θ_c", role=Role.DEFORMATION
)
LOADED_DIAMETER = Step(
    "loaded_diameter",
    label=_("Mean diameter under load"),
    symbol="D′",
    dimension=LENGTH,
    role=Role.SIZE,
    source=SHIGLEY_SPRINGS,
)
PIN_CLEARANCE = Step(
    "pin_clearance",
    label=_("Clearance on the pin"),
    symbol="Δ",
    dimension=LENGTH,
    role=Role.DEFORMATION,  # not a size, as it is negative where the coils grip the pin
)


@dataclass(frozen=True)
class Stiffness:
    active_coils: Term
    rate: Term


@dataclass(frozen=True)
class WindUp:
    """`clearance` is on the pin, if there is one."""

    angle: Term
    clearance: Term | None


def stiffness_steps(work: Working, inputs: TorsionSpringInputs, wire: WoundWire) -> Stiffness:
    first, second = (Term(leg, LENGTH, f"l_{i}") for i, leg in enumerate(inputs.legs, 1))
    active = work.step(
        COILS_WITH_LEGS,
        inputs.body_coils + (first + second) / (3 * math.pi * wire.mean_diameter),
        formula="Nb + (l1 + l2) / (3 * pi * D)",
        Nb=inputs.body_coils,
        l1=first,
        l2=second,
        D=wire.mean_diameter,
    )
    rate = work.step(
        MOMENT_PER_TURN,
        helical_springs.moment_per_turn(wire.diameter, wire.mean_diameter, active, wire.modulus),
        formula="d**4 * E / (10.8 * D * Na)",
        d=wire.diameter,
        E=wire.modulus,
        D=wire.mean_diameter,
        Na=active,
    )
    return Stiffness(active, rate)


def wind_up_steps(
    work: Working, inputs: TorsionSpringInputs, wire: WoundWire, stiffness: Stiffness, moment: Term
) -> WindUp:
    work.section(_("Wind-up"))
    body, active, rate = inputs.body_coils, stiffness.active_coils, stiffness.rate
    angle = work.step(
        GREATEST_WIND_UP, 360 * moment / rate, formula="360 * M / k", M=moment, k=rate
    )
    turns = work.step(
        BODY_TURNS,
        moment / rate * body / active,
        formula="M / k * (Nb / Na)",
        M=moment,
        k=rate,
        Nb=body,
        Na=active,
    )
    loaded_diameter = work.step(
        LOADED_DIAMETER,
        body * wire.mean_diameter / (body + turns),
        formula="Nb * D / (Nb + t)",
        Nb=body,
        D=wire.mean_diameter,
        t=turns,
    )
    return WindUp(angle, _clearance_step(work, inputs, loaded_diameter))


def _clearance_step(
    work: Working, inputs: TorsionSpringInputs, loaded_diameter: Term
) -> Term | None:
    if inputs.pin_diameter is None:
        return None
    return work.step(
        PIN_CLEARANCE,
        loaded_diameter - inputs.wire_diameter - inputs.pin_diameter,
        formula="D - d - Dp",
        D=loaded_diameter,
        d=inputs.wire_diameter,
        Dp=inputs.pin_diameter,
    )


def check_pin(work: Working, pin_diameter: float | None, clearance: Term | None) -> None:
    if pin_diameter is None or clearance is None:
        text = _("Without a pin diameter, the clearance under load is not checked.")
        work.findings.leave_out(Failure.DEFLECTION, text)
        return
    inner = Term(max(pin_diameter + clearance, 0), LENGTH)
    if clearance > 0:
        text = _("The spring clears its pin: under load its inside is {inner} across.")
    else:
        text = _("The spring grips its pin: under load its inside is {inner} across.")
        work.warn("pin_diameter", text, inner=inner)
    work.findings.check(
        Failure.DEFLECTION,
        Term(inner / pin_diameter),
        say(text, inner=inner),
        about=PIN_CLEARANCE.key,
        holds=clearance > 0,
    )

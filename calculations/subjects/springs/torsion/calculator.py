"""A helical torsion spring, whose wire works in bending."""

import math

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch
from calculations.engine.verdicts import overrule
from calculations.engine.working import Working
from calculations.solvers import helical_springs, spring_wire
from calculations.solvers.sections import moment_stress, round_modulus
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.findings import spring_verdict
from calculations.subjects.springs.inputs import (
    COIL_DIAMETER,
    GIVEN_WIRE_PATHS,
)
from calculations.subjects.springs.safety import show_wire_safety, wire_safety_steps
from calculations.subjects.springs.strength import (
    ALLOWABLE_IN_BENDING,
    LIMIT_IN_BENDING,
    WireEndurance,
    allowable_step,
    endurance_through,
    given_endurance,
)
from calculations.subjects.springs.stresses import inner_fibre_step
from calculations.subjects.springs.torsion.inputs import (
    LeggedCoil,
    TorsionSpringInputs,
)
from calculations.subjects.springs.torsion.sketch import draw_torsion_spring
from calculations.subjects.springs.wire import WoundWire, wire_steps
from calculations.subjects.stress_life.stresses import (
    StressCycle,
    cycle_steps,
)
from notation.dimensions import ANGLE, CYCLES, LENGTH, MOMENT, NUMBER, STRESS
from notation.messages import Message, Term, _, say

_LIVES = spring_wire.REPEATED_BENDING_LIVES


def work_out(inputs: TorsionSpringInputs, work: Working) -> None:
    wire = wire_steps(work, inputs.wire, inputs)
    first, second = (Term(leg, LENGTH, f"l_{i}") for i, leg in enumerate(inputs.legs, 1))
    active = work.line(
        "active_coils", _("Active coils, with the legs"), "N_a",
        inputs.body_coils + (first + second) / (3 * math.pi * wire.mean_diameter), NUMBER,
        "Nb + (l1 + l2) / (3 * pi * D)", Nb=inputs.body_coils, l1=first, l2=second,
        D=wire.mean_diameter,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    rate = work.line(
        "rate", _("Moment per turn"), "k′",
        helical_springs.moment_per_turn(wire.diameter, wire.mean_diameter, active, wire.modulus),
        MOMENT, "d**4 * E / (10.8 * D * Na)", d=wire.diameter, E=wire.modulus,
        D=wire.mean_diameter, Na=active,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    factor = inner_fibre_step(work, "K_i", wire.index)

    def stress(key: str, label: str, symbol: str, moment: Term) -> Term:
        return work.line(
            key, label, symbol, factor * moment_stress(moment, round_modulus(wire.diameter)),
            STRESS, "K * (32 * M / (pi * d**3))", K=factor, M=moment, d=wire.diameter,
            source=SHIGLEY_SPRINGS,
        )  # fmt: skip

    work.section(_("Load and stresses"))
    amplitude, mean = cycle_steps(work, inputs.moment, "moment", "M")
    cycle = StressCycle(
        stress("stress_amplitude", _("Stress amplitude"), "σ_a", amplitude),
        stress("stress_mean", _("Mean stress"), "σ_m", mean),
    )
    fault = _wind_up_steps(
        work, inputs, wire, active, rate, Term(mean + amplitude, MOMENT, "M_max")
    )

    work.section(_("Strength of the wire"))
    allowable = allowable_step(
        work, ALLOWABLE_IN_BENDING, wire.data.allowables.torsion_spring, wire.sut
    )
    life = inputs.design_life if work.is_given("se") else min(inputs.design_life, _LIVES.high)
    endurance = _endurance_steps(work, inputs, wire)
    work.section(_("Factors of safety"))
    safety = wire_safety_steps(work, cycle, endurance, allowable, inputs.load_line)
    work.result("criterion", inputs.criterion)

    work.verdict = spring_verdict(safety, inputs.criterion, say("{life}", life=Term(life, CYCLES)))
    if fault:
        work.verdict = overrule(work.verdict, fault)
    work.highlight(_("Moment per turn"), rate)
    work.highlight(_("Greatest wind-up"), work.values["max_angle"])
    work.highlight(_("Stress amplitude"), cycle.amplitude)
    work.highlight(_("Mean stress"), cycle.mean)
    show_wire_safety(work, safety, inputs.criterion)


def _wind_up_steps(
    work: Working,
    inputs: TorsionSpringInputs,
    wire: WoundWire,
    active: Term,
    rate: Term,
    peak: Term,
) -> Message | None:
    """Returns the fault, if the spring grips its pin."""
    work.section(_("Wind-up"))
    body = inputs.body_coils
    work.line(
        "max_angle",
        _("Greatest wind-up"),
        "θ",
        360 * peak / rate,
        ANGLE,
        "360 * M / k",
        M=peak,
        k=rate,
    )
    turns = work.line(
        "body_turns", _("Turns taken by the body"), "θ_c", peak / rate * body / active, NUMBER,
        "M / k * (Nb / Na)", M=peak, k=rate, Nb=body, Na=active,
    )  # fmt: skip
    loaded = work.line(
        "loaded_diameter", _("Mean diameter under load"), "D′",
        body * wire.mean_diameter / (body + turns),
        LENGTH, "Nb * D / (Nb + t)", Nb=body, D=wire.mean_diameter, t=turns, source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    if inputs.pin_diameter is None:
        return None
    clearance = work.line(
        "pin_clearance", _("Clearance on the pin"), "Δ",
        loaded - wire.diameter - inputs.pin_diameter,
        LENGTH, "D - d - Dp", D=loaded, d=wire.diameter, Dp=inputs.pin_diameter,
    )  # fmt: skip
    if clearance > 0:
        return None
    text = _("The spring grips its pin: under load its inside is {inner} across.")
    inner = Term(max(loaded - wire.diameter, 0), LENGTH)
    work.warn("pin_diameter", text, inner=inner)
    return say(text, inner=inner)


def _endurance_steps(
    work: Working, inputs: TorsionSpringInputs, wire: WoundWire
) -> WireEndurance | None:
    if work.is_given("se"):
        return given_endurance(work, LIMIT_IN_BENDING, wire.sut)
    if not wire.data.is_steel:
        work.warn(
            "wire", _("There are no fatigue data for this wire. Give its strength to check it.")
        )
        return None
    tabulated = inputs.wire if inputs.wire in spring_wire.REPEATED_BENDING else "music"
    if tabulated != inputs.wire:
        text = _(
            "This wire has no fatigue data of its own; music wire's share of S_ut is borrowed."
        )
        work.warn("repeated_strength", text)
    if inputs.design_life > _LIVES.high:
        work.warn("design_life", _("The data end at 10⁶ cycles, so a longer life is not shown."))
    life = _LIVES.nearest(inputs.design_life)
    share = spring_wire.repeated_bending_share(tabulated, inputs.peened, life)
    repeated = work.line(
        "repeated_strength", _("Strength under a stress repeated from zero"), "S_r",
        share * wire.sut, STRESS, "s * sut", s=Term(share), sut=wire.sut, source=SHIGLEY_SPRINGS,
        note=say(_("For {life}."), life=Term(life, CYCLES)),
    )  # fmt: skip
    half = Term(repeated / 2, STRESS, "S_r/2")
    return endurance_through(work, LIMIT_IN_BENDING, (half, half), wire.sut, inputs.criterion)


CALCULATOR = Calculator(
    name="torsion-spring",
    title=_("Torsion spring"),
    question=_("Check a torsion spring"),
    summary=_("Rate, wind-up, clearance on the pin, and fatigue in bending."),
    inputs=TorsionSpringInputs,
    work_out=work_out,
    layout=[
        Group(_("Material"), "wire", "peened"),
        Group(
            _("Geometry"),
            *(Sketch(), "wire_diameter", "body_coils", COIL_DIAMETER, "legs", "pin_diameter"),
        ),
        Group(_("Load"), "moment", "design_life"),
        Group(_("Criterion and load line"), "criterion", "load_line", folded=True),
        Group(GIVEN_TITLE, *GIVEN_WIRE_PATHS, folded=True, help=GIVEN_HELP),
    ],
    shape=LeggedCoil,
    sketch=draw_torsion_spring,
    example={
        "wire": "music",
        "wire_diameter": 2,
        "outer_diameter": 18,
        "body_coils": 5.25,
        "legs": [30, 30],
        "pin_diameter": 12,
        "moment": {"min": 0.15, "max": 0.65},
    },
    us_example={
        "wire_diameter": "0.08 in",
        "outer_diameter": "0.75 in",
        "legs": ["1.25 in", "1.25 in"],
        "pin_diameter": "0.5 in",
        "moment": {"min": "1.5 lbf·in", "max": "6 lbf·in"},
    },
)

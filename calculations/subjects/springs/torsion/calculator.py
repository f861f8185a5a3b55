"""A helical torsion spring, whose wire works in bending."""

from dataclasses import replace

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch
from calculations.engine.report import Level
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.sections import moment_stress, round_modulus
from calculations.solvers.spring_wire import (
    REPEATED_BENDING,
    REPEATED_BENDING_LIVES,
    repeated_bending_share,
)
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.findings import (
    check_breaking,
    check_fatigue,
    check_yield,
    leave_out_surge,
    leave_out_surroundings,
)
from calculations.subjects.springs.inputs import COIL_DIAMETER, GIVEN_WIRE_PATHS
from calculations.subjects.springs.misgivings import Misgiving
from calculations.subjects.springs.mistakes import coil_mistakes
from calculations.subjects.springs.safety import WireSafety, show_wire_safety, wire_safety_steps
from calculations.subjects.springs.strength import (
    ALLOWABLE_IN_BENDING,
    LIMIT_IN_BENDING,
    WireEndurance,
    allowable_step,
    endurance_through,
    given_endurance,
    leave_out_fatigue,
)
from calculations.subjects.springs.stresses import (
    INNER_FIBRE_FACTOR,
    inner_fibre_step,
)
from calculations.subjects.springs.torsion.inputs import LeggedCoil, TorsionSpringInputs
from calculations.subjects.springs.torsion.sketch import draw_torsion_spring
from calculations.subjects.springs.torsion.wind_up import (
    GREATEST_WIND_UP,
    MOMENT_PER_TURN,
    check_pin,
    stiffness_steps,
    wind_up_steps,
)
from calculations.subjects.springs.wire import WoundWire, wire_steps
from calculations.subjects.stress_life.stresses import (
    MEAN_STRESS,
    STRESS_AMPLITUDE,
    StressCycle,
    cycle_steps,
    highlight_stresses,
)
from notation.dimensions import CYCLES, MOMENT, STRESS
from notation.messages import Term, _, say

REPEATED_STRENGTH = Step(
    "repeated_strength",
    label=_("Strength under a stress repeated from zero"),
    symbol="S_r",
    dimension=STRESS,
    role=Role.STRENGTH,
    source=SHIGLEY_SPRINGS,
)
BORROWED = Misgiving(
    about=REPEATED_STRENGTH.key,
    text=_("This wire has no fatigue data of its own; music wire's share of S_ut is borrowed."),
    gist=_("But the fatigue data are another wire's."),
)


def work_out(inputs: TorsionSpringInputs, work: Working) -> None:
    wire = wire_steps(work, inputs.wire, inputs)
    stiffness = stiffness_steps(work, inputs, wire)
    factor = inner_fibre_step(work, INNER_FIBRE_FACTOR, wire.index)

    work.section(_("Load and stresses"))
    amplitude, mean = cycle_steps(work, inputs.moment, "moment", "M")
    cycle = StressCycle(
        _bending_step(work, STRESS_AMPLITUDE, wire, amplitude, factor),
        _bending_step(work, MEAN_STRESS, wire, mean, factor),
    )
    peak = Term(mean + amplitude, MOMENT, "M_max")
    wind_up = wind_up_steps(work, inputs, wire, stiffness, peak)

    work.section(_("Strength of the wire"))
    share = wire.data.allowables.torsion_spring
    allowable = allowable_step(work, ALLOWABLE_IN_BENDING, share, wire.sut)
    endurance = _endurance_steps(work, inputs, wire)

    work.section(_("Factors of safety"))
    safety = wire_safety_steps(
        work,
        cycle,
        endurance=endurance,
        allowable=allowable,
        ultimate=wire.sut,
        load_line=inputs.load_line,
    )
    work.result("criterion", inputs.criterion)

    _check_life(work, inputs, safety)
    check_yield(work, wire, [safety])
    check_breaking(work, safety)
    check_pin(work, inputs.pin_diameter, wind_up.clearance)
    leave_out_surge(work)
    leave_out_surroundings(work)

    work.highlight(MOMENT_PER_TURN.label, stiffness.rate)
    work.highlight(GREATEST_WIND_UP.label, wind_up.angle)
    highlight_stresses(work, cycle)
    show_wire_safety(work, safety, inputs.criterion)


def _bending_step(work: Working, step: Step, wire: WoundWire, moment: Term, factor: Term) -> Term:
    return work.step(
        step,
        factor * moment_stress(moment, round_modulus(wire.diameter)),
        formula="K * (32 * M / (pi * d**3))",
        K=factor,
        M=moment,
        d=wire.diameter,
        source=SHIGLEY_SPRINGS,
    )


def _endurance_steps(
    work: Working, inputs: TorsionSpringInputs, wire: WoundWire
) -> WireEndurance | None:
    """None for a wire with no fatigue data, unless its strength is given."""
    if work.is_given("se"):
        return given_endurance(work, LIMIT_IN_BENDING, wire.sut)
    if not wire.data.is_steel:
        text = _("There are no fatigue data for this wire. Give its strength to check it.")
        leave_out_fatigue(work, text, is_steady=not inputs.moment.alternating)
        return None
    tabulated = inputs.wire if inputs.wire in REPEATED_BENDING else "music"
    life = REPEATED_BENDING_LIVES.nearest(inputs.design_life)
    share = repeated_bending_share(tabulated, inputs.peened, life)
    repeated = work.step(
        REPEATED_STRENGTH,
        share * wire.sut,
        formula="s * sut",
        s=Term(share),
        sut=wire.sut,
        note=say(_("For {life}."), life=Term(life, CYCLES)),
    )
    half = Term(repeated / 2, STRESS, "S_r/2")
    endurance = endurance_through(work, LIMIT_IN_BENDING, (half, half), wire.sut, inputs.criterion)
    return endurance if tabulated == inputs.wire else replace(endurance, misgivings=(BORROWED,))


def _check_life(work: Working, inputs: TorsionSpringInputs, safety: WireSafety) -> None:
    """A given strength is taken to hold for the design life; the wire's data hold for their own."""
    if safety.endurance is None:
        return
    wanted, criterion = Term(inputs.design_life, CYCLES), inputs.criterion
    is_given = work.is_given("se") or work.is_given(REPEATED_STRENGTH.key)
    life = wanted if is_given else Term(REPEATED_BENDING_LIVES.nearest(wanted), CYCLES)
    if_short: Level = "caution" if life > wanted else "unsafe"
    check_fatigue(work, [safety], criterion, life=life, if_short=if_short)
    if life < wanted and safety.criteria.cycle.amplitude:
        work.doubt(
            "design_life",
            _("The data end at 10⁶ cycles, so a longer life is not shown."),
            gist=_("But the data stop short of the design life."),
        )
    elif life > wanted and safety.criteria.factors[criterion] < 1:
        text = _("The data start at 10⁵ cycles, so it may still reach the design life of {life}.")
        work.findings.remark(say(text, life=wanted))


CALCULATOR = Calculator(
    name="torsion-spring",
    title=_("Torsion spring"),
    question=_("Check a torsion spring"),
    summary=_("Rate, wind-up, clearance on the pin, and fatigue in bending."),
    inputs=TorsionSpringInputs,
    work_out=work_out,
    mistakes=(coil_mistakes,),
    layout=[
        Group(_("Material"), "wire", "peened"),
        Group(
            _("Geometry"),
            Sketch(),
            "wire_diameter",
            "body_coils",
            COIL_DIAMETER,
            "legs",
            "pin_diameter",
        ),
        Group(_("Load"), "moment", "design_life", "required_safety"),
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

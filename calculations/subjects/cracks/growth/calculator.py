"""The life of a cracked part, under any load."""

import math

from calculations.engine.calculator import Calculator
from calculations.engine.drawing import Drawing
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.working import Working
from calculations.solvers.cracks.problem import Problem
from calculations.subjects.cracks.figures import factor_chart
from calculations.subjects.cracks.growth import findings, round_bar
from calculations.subjects.cracks.growth.arrest import arrest_steps, ask_required_load
from calculations.subjects.cracks.growth.ending import (
    Limits,
    final_zone_step,
    limit_steps,
    record_ending,
    to_answered_crack,
)
from calculations.subjects.cracks.growth.figures import length_chart, rate_chart
from calculations.subjects.cracks.growth.first_load import judge_first_load
from calculations.subjects.cracks.growth.inputs import CrackedPart, CrackGrowthInputs
from calculations.subjects.cracks.growth.laws import law_steps
from calculations.subjects.cracks.growth.life import LIFE, inspection_steps, life_steps
from calculations.subjects.cracks.growth.loading import loading_steps
from calculations.subjects.cracks.growth.outcome import Outcome
from calculations.subjects.cracks.growth.runs import Runs
from calculations.subjects.cracks.growth.start import (
    INITIAL_K_RANGE,
    initial_steps,
    retardation_steps,
)
from calculations.subjects.cracks.growth.swing import swing_step
from calculations.subjects.cracks.mistakes import crack_mistakes
from calculations.subjects.cracks.sketch import draw_crack
from calculations.subjects.cracks.stress_intensity import CRITICAL_CRACK
from calculations.subjects.cracks.toughness import recorded_toughness_step
from calculations.subjects.cracks.yielding import yield_strength_step
from notation.dimensions import STRESS
from notation.messages import Term, _


def work_out(inputs: CrackGrowthInputs, work: Working) -> None:
    shape = inputs.geometry
    retardation_sy = getattr(inputs.retardation, "sy", None)
    sut, sy = yield_strength_step(work, inputs.material, inputs.sy, otherwise=retardation_sy)
    toughness = recorded_toughness_step(work, inputs.toughness, inputs.material)
    loading = loading_steps(work, inputs)
    problem = Problem(
        geometry=shape.solver(),
        law=law_steps(work, inputs.law, inputs.material, toughness, loading),
        loading=loading,
        initial=inputs.initial_crack,
        toughness=toughness,
        sy=sy or math.inf,
        final=inputs.final_crack or math.inf,
    )
    start = initial_steps(work, shape, problem)
    limits = Limits(
        peak=Term(loading.peak, STRESS, "σ_max"),
        trough=loading.trough,
        toughness=toughness,
        sy=sy,
        sut=sut,
        factor_scale=start.factor_scale,
        load_scale=start.load_scale,
    )
    problem = retardation_steps(work, inputs, start.problem, sy)
    problem, given_sizes = limit_steps(work, shape, problem, limits)

    problem = to_answered_crack(work, problem)
    # After a slip there may be far too many cycles to step through.
    runs = Runs(work, problem, inputs.every_cycle and not work.is_lenient)
    ending = record_ending(work, shape, runs, given_sizes)
    life = life_steps(work, shape, runs)
    final_zone_step(work, runs, limits)
    _highlight(work, life)

    shown = Outcome(
        problem=problem,
        growth=runs.main,
        cause=ending.cause,
        crack=ending.crack,
        life=life,
        key=LIFE.key,
    )
    outcome = round_bar.worst_point_step(work, inputs, runs, shown)
    findings.judge_growth(work, shape, outcome)
    swung = swing_step(work, runs, outcome)
    inspection_steps(work, inputs, runs, outcome)
    findings.compare_lives(work, runs, life)
    judge_first_load(work, inputs, swung, limits)
    findings.keep_life_in_headline(work)
    if outcome.is_arrested:
        arrest_steps(
            work, inputs, swung, loading if swung is outcome else loading.with_swing(), sut
        )
    if work.is_lenient:
        return  # no step is left
    if outcome.is_arrested:
        ask_required_load(work, runs, swung)
    round_bar.ask_dowling(work, inputs, runs, swung)
    findings.doubt_ligament(work, runs, outcome, limits)
    findings.doubt_law(work, inputs, loading, runs)
    findings.doubt_theory(work, inputs, outcome, limits)
    findings.doubt_factor(work, inputs, swung)
    if work.detailed:
        if ending.crack > inputs.initial_crack:
            work.figures.append(length_chart(runs))
            if chart := rate_chart(problem, runs.main):
                work.figures.append(chart)
        work.figures.append(factor_chart(shape, inputs.initial_crack, ending.crack))


def _highlight(work: Working, life: Term) -> None:
    work.highlight(_("Initial range"), work.values[INITIAL_K_RANGE.key])
    critical = work.values[CRITICAL_CRACK.key]
    if 0 < critical < math.inf:
        work.highlight(CRITICAL_CRACK.label, critical)
    work.highlight(_("Life"), life)


def sketch(part: CrackedPart, drawing: Drawing) -> None:
    draw_crack(drawing, part.geometry, part.initial_crack)


CALCULATOR = Calculator(
    name="crack-growth",
    title=_("Crack growth"),
    question=_("Find how long a cracked part lasts"),
    summary=_("Growth to the critical size under any load, and when to inspect."),
    inputs=CrackGrowthInputs,
    work_out=work_out,
    mistakes=(crack_mistakes,),
    layout=[
        Group(
            _("Material"),
            "material",
            "toughness",
            "sy",
            "required_safety",
            "law",
            help=_("A material is optional. With S_y, growth also ends when the section yields."),
        ),
        Group(_("Crack"), Sketch(), "geometry", "initial_crack", "final_crack"),
        Group(
            _("Load"),
            Either(
                _("Loaded by"),
                {
                    _("A stress"): ["stress"],
                    _("A force"): ["load"],
                    _("Blocks"): ["blocks"],
                    _("A signal"): ["history", "scale", "gate"],
                },
            ),
        ),
        Group(_("Overloads and stepping"), "retardation", "every_cycle", folded=True),
        Group(_("Inspection"), "detectable_crack", "life_factor", folded=True),
        Group(GIVEN_TITLE, "given.steps", folded=True, help=GIVEN_HELP),
    ],
    shape=CrackedPart,
    sketch=sketch,
    example={
        "geometry": {"kind": "constant-factor", "factor": 1.12},
        "law": {"kind": "paris", "c": 6.89e-12, "m": 3, "threshold": 6},
        "initial_crack": 1,
        "toughness": 60,
        "stress": {"min": 0, "max": 180},
    },
    us_example={
        "law": {
            "kind": "paris",
            "c": 3.6e-10,
            "m": 3,
            "rate_unit": "in/cycle",
            "k_unit": "ksi·√in",
            "threshold": "5.5 ksi·√in",
        },
        "initial_crack": "0.04 in",
        "toughness": "55 ksi·√in",
        "stress": {"min": 0, "max": "26 ksi"},
    },
)

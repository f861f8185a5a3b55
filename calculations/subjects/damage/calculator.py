"""Cumulative damage under blocks or a history, by every theory."""

from functools import partial
from typing import Any

from calculations.engine.calculator import Calculator
from calculations.engine.failures import Failure
from calculations.engine.layout import Either, Group, When
from calculations.engine.working import Working
from calculations.subjects.damage import findings
from calculations.subjects.damage.curve import curve_steps
from calculations.subjects.damage.figures import damage_figures
from calculations.subjects.damage.first_loading import first_loading_steps
from calculations.subjects.damage.inputs import CURVE_GROUP, THEORY_GROUP, DamageInputs
from calculations.subjects.damage.load import (
    Correction,
    WorkedBlock,
    as_worked,
    block_steps,
    loading_steps,
    programme_of,
)
from calculations.subjects.damage.mistakes import damage_mistakes
from calculations.subjects.damage.outcomes import no_life, outcome_steps
from calculations.subjects.damage.second_opinions import Opinions
from calculations.subjects.damage.sketch import draw_blocks
from calculations.subjects.damage.strengths import check_strengths
from calculations.subjects.damage.tables import block_tables, comparison_table
from calculations.subjects.damage.theories import predict
from calculations.subjects.damage.trial import NotRun, Prediction, Trial
from calculations.subjects.shared.sketch import NoShape
from notation.messages import Term, _


def work_out(inputs: DamageInputs, work: Working) -> None:
    resistance = curve_steps(work, inputs.curve)
    if not work.is_lenient:
        check_strengths(work, inputs, resistance)
    correction = Correction.of(inputs, resistance)
    loading = loading_steps(work, inputs)
    first_loading = first_loading_steps(work, inputs, resistance, loading)
    if first_loading.leaves_no_life and not work.is_lenient:
        first_loading.record(work)
        work.findings.leave_out(Failure.FATIGUE, _("The stress reaches the static strength."))
        for name in inputs.theories.chosen():
            no_life(work, name, is_timed=bool(loading.duration))
        return

    programme = programme_of(work, loading.repeating, correction, resistance)
    blocks = block_steps(work, loading.repeating, correction, resistance.curve)
    curve, programme = as_worked(resistance.curve, programme, blocks)
    trial = Trial(curve, programme, tick=partial(work.progress, 0.4))
    if loading.single_pass:
        # Its warnings would repeat those of the programme.
        unheard = work.scratch()
        trial.single_pass = programme_of(unheard, loading.single_pass, correction, resistance)
    predictions = _prediction_steps(work, inputs, trial, blocks, loading.duration)
    if not predictions:
        findings.conclude_without_a_theory(work)
        first_loading.record(work)
        return

    leading = next(iter(predictions))
    findings.remark_on_hours(work, leading)
    opinions = Opinions(work, inputs, resistance, loading, correction, leading)
    is_harmless = predictions[leading].is_harmless
    findings.check_fatigue(
        work,
        predictions,
        trial,
        factor=opinions.factor_of_safety(blocks) if is_harmless else None,
        may_be_safe=not opinions.warn_if_it_may_be_bending(),
    )
    if work.is_lenient:
        return  # no step is left
    first_loading.record(work, is_harmless=is_harmless)
    opinions.record()
    if work.detailed:
        work.tables.append(comparison_table(predictions, programme, loading.duration))
        if inputs.blocks and len(programme.cycles) > 1:
            work.tables += block_tables(predictions, len(programme.cycles))
        work.figures += damage_figures(resistance.curve, programme, predictions)


def _prediction_steps(
    work: Working,
    inputs: DamageInputs,
    trial: Trial,
    blocks: list[WorkedBlock],
    duration: Term | None,
) -> dict[str, Prediction]:
    """Of the chosen theories that can be run."""
    chosen = inputs.theories.chosen()
    predictions: dict[str, Prediction] = {}
    not_run: dict[str, NotRun] = {}
    for index, (name, constants) in enumerate(chosen.items()):
        trial.tick = partial(work.progress, 0.4 + 0.5 * index / len(chosen))
        trial.tick()
        found = predict(work, trial, name, constants)
        if isinstance(found, NotRun):
            not_run[name] = found
        else:
            predictions[name] = found
            outcome_steps(work, name, found, trial.programme, blocks, duration=duration)
    findings.record_theories_not_run(work, not_run, inputs.theories)
    return predictions


# Quenched and tempered AISI 4340 in rotating bending; materials.builtin credits it.
AISI_4340: dict[str, dict[str, Any]] = {
    "curve": {"points": [[614, 207_680], [694, 73_950], [820, 24_775]], "limit": 591.5},
    "theories": {
        "miner": {},
        "miner_haibach": {},
        "manson_halford": {},
        "manson_double_linear": {},
        "manson_rotation": {},
        "henry": {},
        "two_stage_crack": {
            "diameter": 6.45,
            "toughness": 79.333,
            "barrier": 0.25,
            "law": {"c": 5.5476e-15, "m": 4.8844},
        },
    },
}
_BLOCKS = ((820, 2500), (614, 20_000), (574, 40_000), (694, 2500))

CALCULATOR = Calculator(
    name="damage",
    title=_("Cumulative damage"),
    question=_("Find the life under a varying load"),
    summary=_(
        "Blocks or a measured signal, by Miner's rule and the theories in which order matters."
    ),
    inputs=DamageInputs,
    work_out=work_out,
    mistakes=(damage_mistakes,),
    usually_asked=("blocks.*.life", "miner.damage", "*.repeats"),
    layout=[
        Group(
            _("Load"),
            Either(
                _("Nominal stress"),
                {
                    _("Blocks"): ["blocks"],
                    _("A signal"): ["history", "scale", "sampling_rate", "residue", "gate"],
                },
            ),
        ),
        CURVE_GROUP,
        Group(
            _("Mean stress"),
            "mean_correction",
            When("mean_correction", ("walker",), "walker_exponent"),
        ),
        Group(_("Strength"), "sut", "sy", "required_safety"),
        THEORY_GROUP,
    ],
    shape=NoShape,
    sketch=draw_blocks,
    example={
        "curve": AISI_4340["curve"],
        # The thesis's one constant for Henry's theory misses the curve, and would raise a doubt.
        "theories": AISI_4340["theories"] | {"henry": {"per_level": True}},
        "blocks": [{"amplitude": s, "cycles": n} for s, n in _BLOCKS],
    },
)

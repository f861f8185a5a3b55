"""The theories of damage against block tests that ran to failure."""

from collections import defaultdict
from functools import partial
from typing import Annotated, Any

import numpy as np

from calculations.engine.calculator import Calculator
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable, by_specimen
from calculations.engine.layout import Group
from calculations.engine.steps import Role
from calculations.engine.working import Working
from calculations.solvers.damage.programme import Outcome, Programme
from calculations.subjects.damage.block_tests.figures import scatter_chart
from calculations.subjects.damage.block_tests.scores import Score, best_first
from calculations.subjects.damage.block_tests.tables import damage_table, errors_table, lives_table
from calculations.subjects.damage.calculator import AISI_4340
from calculations.subjects.damage.curve import Resistance, check_range, curve_steps
from calculations.subjects.damage.findings import (
    conclude_without_a_theory,
    record_theories_not_run,
)
from calculations.subjects.damage.inputs import CURVE_GROUP, THEORY_GROUP, DamageModel
from calculations.subjects.damage.sketch import draw_scatter
from calculations.subjects.damage.theories import predict
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from calculations.subjects.damage.trial import NotRun, Prediction, Trial
from calculations.subjects.lab.ratios import doubt_a_mean_stress
from calculations.subjects.shared.following import as_lenient_as
from calculations.subjects.shared.sketch import NoShape
from materials.builtin import read_data
from notation.messages import RefusalError, _, say

_MOST_TESTS = 200


class DamageTestsInputs(DamageModel):
    tests: Annotated[LabData, LabTable(_("Blocks"), ("blocks",))]


def work_out(inputs: DamageTestsInputs, work: Working) -> None:
    resistance, tests = curve_steps(work, inputs.curve), by_specimen(inputs.tests)
    if len(tests) > _MOST_TESTS:
        raise RefusalError("tests", _("Give up to 200 specimens."))
    doubt_a_mean_stress(work, inputs.tests, "tests")

    tested = []
    outcomes: dict[str, list[Outcome]] = defaultdict(list)
    not_run: dict[str, NotRun] = {}
    for index, blocks in enumerate(tests.values()):
        tick = partial(work.progress, index / len(tests))
        trial = Trial(resistance.curve, _programme(blocks, inputs.kf), tick)
        tested.append(trial.programme.total)
        theories = _theories_for(inputs, diameter=blocks[0].get("diameter", 0))
        for name, found in _predictions(work, resistance, trial, theories).items():
            if isinstance(found, NotRun):
                not_run[name] = found
            else:
                outcomes[name].append(found.outcome)
    outcomes = {name: found for name, found in outcomes.items() if name not in not_run}
    specimens = list(tests)
    work.result("specimens", specimens)
    work.result("tested_cycles", tested)
    record_theories_not_run(work, not_run, inputs.theories)
    if not outcomes:
        conclude_without_a_theory(work)
        return

    ranked = best_first({name: _score(work, name, outcomes[name], tested) for name in outcomes})
    _conclude(work, ranked, count=len(tested))
    work.figures += [scatter_chart(name, outcomes[name], tested) for name in ranked]
    work.tables += [
        errors_table(ranked),
        lives_table(specimens, tested, outcomes),
        damage_table(specimens, outcomes),
    ]


def _programme(blocks: list[dict[str, Any]], kf: float) -> Programme:
    stresses = np.array([block["stress"] for block in blocks], float)
    return Programme(kf * stresses, np.array([block["cycles"] for block in blocks], float))


def _theories_for(inputs: DamageTestsInputs, *, diameter: float) -> dict[str, Any]:
    """The chosen theories' constants, with the specimen's own diameter where it can be used."""
    theories, crack = inputs.theories.chosen(), inputs.theories.two_stage_crack
    if crack is not None and diameter > (crack.barrier or 0):
        theories["two_stage_crack"] = crack.model_copy(update={"diameter": diameter})
    return theories


def _predictions(
    work: Working, resistance: Resistance, trial: Trial, theories: dict[str, Any]
) -> dict[str, Prediction | NotRun]:
    """One specimen's steps are not shown, but its warnings are, unless another has had them."""
    scratch = Working(as_lenient_as(work, {}), detailed=False)
    check_range(scratch, resistance, trial.programme, "tests")
    found = {name: predict(scratch, trial, name, constants) for name, constants in theories.items()}
    said = {(warning.about, warning.is_decisive) for warning in work.warnings}
    for warning in scratch.warnings:
        is_new = (warning.about, warning.is_decisive) not in said
        if is_new and warning.about != "two_stage_crack.repeats":
            work.findings.add_warning(warning)
    return found


def _score(work: Working, name: str, outcomes: list[Outcome], tested: list[float]) -> Score:
    score = Score.of(outcomes, tested)
    with work.under(name):
        for key, value in vars(score).items():
            if key == "scatter_factor":
                work.result(key, value, label=THEORY_NAMES[name], role=Role.STATISTIC)
            else:
                work.result(key, value)
        work.result("total_cycles", [float(outcome.total_cycles) for outcome in outcomes])
        work.result("damage", [outcome.damage for outcome in outcomes])
    return score


def _conclude(work: Working, ranked: dict[str, Score], *, count: int) -> None:
    name, best = next(iter(ranked.items()))
    text = _("{theory} comes closest, with {count} of {all} lives within a factor of 2.")
    headline = say(text, theory=say(THEORY_NAMES[name]), count=best.within_2, all=count)
    detail = say(_("Each test's last block is run on until the theory fails the specimen."))
    work.findings.conclude(headline, detail)


CALCULATOR = Calculator(
    name="damage-tests",
    title=_("Damage theories against tests"),
    question=_("See which damage theory fits block tests"),
    summary=_("Predicted against tested life for each theory, with scatter bands and errors."),
    inputs=DamageTestsInputs,
    work_out=work_out,
    layout=[
        Group(
            _("Tests"),
            "tests",
            help=_("A row for each block, in order. Each specimen broke as its last block ended."),
        ),
        CURVE_GROUP,
        THEORY_GROUP,
    ],
    shape=NoShape,
    sketch=draw_scatter,
    is_analysis=True,
    example=AISI_4340
    | {
        "tests": [
            {"identifier": row["test"], "diameter": float(row["diameter_mm"])}
            | {"stress": float(row["stress_amplitude_mpa"]), "cycles": float(row["cycles"])}
            for row in read_data("aisi4340-block-tests.csv")
        ]
    },
    example_series="blocks-4340",
)

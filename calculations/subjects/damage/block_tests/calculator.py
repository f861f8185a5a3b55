"""The theories of damage against block tests that ran to failure."""

import math
from collections import defaultdict
from functools import partial
from typing import Annotated, Any

import numpy as np

from calculations.engine.calculator import Calculator
from calculations.engine.figures import Axis, Chart, Curve
from calculations.engine.lab_table import LabData, LabTable, by_specimen
from calculations.engine.layout import Group
from calculations.engine.report import Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers.damage.programme import Outcome, Programme
from calculations.subjects.damage.calculator import AISI_4340
from calculations.subjects.damage.curve import check_range, curve_steps
from calculations.subjects.damage.inputs import CURVE_GROUP, THEORY_GROUP, DamageModel
from calculations.subjects.damage.sketch import draw_scatter
from calculations.subjects.damage.theories import Lack, Trial, warn_of_lacks
from calculations.subjects.damage.theory_inputs import THEORY_NAMES, TwoStageCrack
from calculations.subjects.shared.sketch import NoShape
from materials.builtin import read_data
from notation.dimensions import CYCLES
from notation.messages import RefusalError, Term, _, say

_MOST_TESTS = 200
_BANDS = (2, 3)


class DamageTestsInputs(DamageModel):
    tests: Annotated[LabData, LabTable(_("Blocks"), ("blocks",))]


def work_out(inputs: DamageTestsInputs, work: Working) -> None:
    basis, tests = curve_steps(work, inputs.curve), by_specimen(inputs.tests)
    if len(tests) > _MOST_TESTS:
        raise RefusalError("tests", _("Give up to 200 specimens."))
    if inputs.tests.ratio not in (None, -1):
        work.warn("tests", _("These tests were not fully reversed, but are used as if they were."))
    outcomes: dict[str, list[Outcome]] = defaultdict(list)
    lacks, tested = {}, []
    for number, rows in enumerate(tests.values()):
        stresses, cycles = (
            np.array([row[key] for row in rows], float) for key in ("stress", "cycles")
        )
        programme, scratch = Programme(inputs.kf * stresses, cycles), Working(detailed=False)
        check_range(scratch, basis, programme.stresses, cycles, "tests")
        tested.append(programme.total)
        trial = Trial(scratch, basis.curve, programme, partial(work.progress, number / len(tests)))
        for name, constants in inputs.theories.chosen().items():
            if isinstance(constants, TwoStageCrack) and rows[0].get("diameter", 0) > (
                constants.barrier or 0
            ):
                constants = constants.model_copy(update={"diameter": rows[0]["diameter"]})
            if isinstance(found := trial.predict(name, constants), Lack):
                lacks[name] = found
            else:
                outcomes[name].append(found.outcome)
        seen = {warning.about for warning in work.warnings} | {"two_stage_crack.repeats"}
        work.warnings += [warning for warning in scratch.warnings if warning.about not in seen]
    outcomes = {name: found for name, found in outcomes.items() if name not in lacks}
    work.result("specimens", list(tests))
    work.result("tested_cycles", tested)
    warn_of_lacks(work, lacks)
    errors = {name: _errors(work, name, found, tested) for name, found in outcomes.items()}
    if not errors:
        work.verdict = Verdict("caution", say(_("None of the chosen theories could be run.")))
        return
    ranked = sorted(
        errors, key=lambda name: (-errors[name]["within_2"], errors[name]["scatter_factor"])
    )
    work.verdict = Verdict(
        "neutral",
        say(
            _("{theory} comes closest, with {count} of {all} lives within a factor of 2."),
            theory=say(THEORY_NAMES[ranked[0]]), count=errors[ranked[0]]["within_2"],
            all=len(tested),
        ),
        [say(_("Each test's last block is run on until the theory fails the specimen."))],
    )  # fmt: skip
    work.figures += [_chart(name, outcomes[name], tested) for name in ranked]
    work.tables += [
        _error_table({name: errors[name] for name in ranked}),
        *_test_tables(list(tests), tested, outcomes),
    ]


def _errors(
    work: Working, name: str, outcomes: list[Outcome], tested: list[float]
) -> dict[str, Any]:
    predicted = np.array([outcome.total_cycles for outcome in outcomes])
    logs = np.log(predicted / tested)
    finite = logs[np.isfinite(logs)]
    errors = {
        "mean_ratio": Term(math.exp(finite.mean()) if len(finite) else math.inf),
        "scatter_factor": Term(math.exp(np.sqrt(np.mean(finite**2))) if len(finite) else math.inf),
        **{f"within_{band}": int((np.abs(logs) <= math.log(band)).sum()) for band in _BANDS},
        "too_long": int((logs > 0).sum()),
        "no_failure": len(logs) - len(finite),
        "mean_damage": Term(float(np.mean([outcome.damage for outcome in outcomes]))),
    }
    for key, value in errors.items():
        work.result(f"{name}.{key}", value, THEORY_NAMES[name] if key == "scatter_factor" else "")
    work.result(f"{name}.total_cycles", predicted.tolist())
    work.result(f"{name}.damage", [outcome.damage for outcome in outcomes])
    return errors


def _error_table(errors: dict[str, dict[str, Any]]) -> Table:
    titles = (
        _("Theory"), _("Mean ratio"), _("Scatter factor"), _("Within ×2"), _("Within ×3"),
        _("Too long"), _("No failure"), _("Mean damage"),
    )  # fmt: skip
    rows = [
        Row([say(THEORY_NAMES[name]), *map(Term, found.values())], leading=not number)
        for number, (name, found) in enumerate(errors.items())
    ]
    note = _(
        "The ratio is predicted over tested life, so above 1 is unsafe. Its mean is "
        "geometric, and the "
        "scatter factor is its root mean square on a logarithmic scale; both leave "
        "out the tests for "
        "which a theory predicts no failure. Damage is at the tested failure."
    )
    return Table(say(_("Errors")), [*map(say, titles)], rows, say(note))


def _test_tables(
    names: list[str], tested: list[float], outcomes: dict[str, list[Outcome]]
) -> list[Table]:
    theories = [say(THEORY_NAMES[name]) for name in outcomes]
    lives = [
        Row(
            [
                name,
                Term(tested[i], CYCLES),
                *(Term(found[i].total_cycles, CYCLES) for found in outcomes.values()),
            ]
        )
        for i, name in enumerate(names)
    ]
    damages = [
        Row([name, *(Term(found[i].damage) for found in outcomes.values())])
        for i, name in enumerate(names)
    ]
    note = say(_("A perfect theory would give 1. Only the sums go on past it."))
    return [
        Table(say(_("Lives")), [say(_("Specimen")), say(_("Tested")), *theories], lives),
        Table(
            say(_("Damage at the tested failure")), [say(_("Specimen")), *theories], damages, note
        ),
    ]


def _chart(name: str, outcomes: list[Outcome], tested: list[float]) -> Chart:
    pairs = [
        (life, o.total_cycles)
        for life, o in zip(tested, outcomes, strict=True)
        if o.total_cycles < math.inf
    ]
    endless = [life for life, o in zip(tested, outcomes, strict=True) if o.total_cycles == math.inf]
    low, high = min(tested) / 1.5, max(tested) * 1.5
    lives = [life for _tested, life in pairs]
    bottom, top = (
        min([low / 2, *(n / 1.3 for n in lives)]),
        max([2 * high, *(1.3 * n for n in lives)]),
    )
    curves = [
        Curve(
            say(_("Within ×{band}"), band=band), "band", [low, high, high, low],
            [low * band, high * band, high / band, low / band],
        )
        for band in reversed(_BANDS)
    ]  # fmt: skip
    curves += [
        Curve(say(_("As tested")), "main", [low, high], [low, high]),
        Curve(say(_("Specimens")), "dots 0", [life for life, _n in pairs], [*lives]),
        Curve(say(_("No failure predicted")), "arrow", endless, [top / 1.02] * len(endless)),
    ]
    return Chart(
        name,
        say(THEORY_NAMES[name]),
        say(_("Above the line, a theory promises more life than the specimen had.")),
        Axis(say(_("Tested life")), CYCLES.key, True, (low, high)),
        Axis(say(_("Predicted life")), CYCLES.key, True, (bottom, top)),
        [curve for curve in curves if curve.x],
    )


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

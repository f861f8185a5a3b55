"""Cumulative damage under blocks or a history, by every theory."""

import math
from functools import partial

import numpy as np

from calculations.engine.calculator import Calculator
from calculations.engine.layout import Either, Group, When
from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.solvers.damage.curve import Array, reversed_amplitude
from calculations.solvers.damage.programme import MOST_BLOCKS, Programme
from calculations.subjects.damage import findings, tables
from calculations.subjects.damage.curve import Basis, check_range, curve_steps
from calculations.subjects.damage.figures import damage_figures
from calculations.subjects.damage.inputs import (
    CORRECTION_CONSTANTS,
    CURVE_GROUP,
    THEORY_GROUP,
    DamageInputs,
)
from calculations.subjects.damage.outcomes import outcome_steps
from calculations.subjects.damage.sketch import draw_blocks
from calculations.subjects.damage.theories import Lack, Prediction, Trial, warn_of_lacks
from calculations.subjects.loads.counting import count_steps, to_stress
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import CYCLES, NUMBER, STRESS
from notation.messages import RefusalError, Term, _, say

_FORMULAS = {
    "goodman": "Kf * a / (1 - Kf * m / c)",
    "gerber": "Kf * a / (1 - (Kf * m / c)**2)",
    "soderberg": "Kf * a / (1 - Kf * m / c)",
    "swt": "Kf * sqrt((a + m) * a)",
    "walker": "Kf * a * ((a + m) / a)**(1 - c)",
}


def work_out(inputs: DamageInputs, work: Working) -> None:
    basis = curve_steps(work, inputs.curve)
    amplitudes, means, counts = _load(work, inputs, basis)
    path = "blocks" if inputs.blocks else "history"
    stresses = _reversed(work, inputs, basis, amplitudes, means, counts, path)
    check_range(work, basis, stresses, counts, path)
    programme, shares = Programme(stresses, counts, is_counted=not inputs.blocks), []
    if inputs.blocks and len(counts) <= findings.MOST_WRITTEN:
        work.section(_("The blocks"))
        for index, block in enumerate(zip(amplitudes, means, counts, stresses, strict=True)):
            with work.under(f"blocks.{index}"):
                shares.append(_block_steps(work, inputs, basis, index + 1, *block))

    chosen = inputs.theories.chosen()
    trial = Trial(work, basis.curve, programme, partial(work.progress, 0.4))
    predictions: dict[str, Prediction] = {}
    lacks: dict[str, Lack] = {}
    for number, (name, constants) in enumerate(chosen.items()):
        trial.tick = partial(work.progress, 0.4 + 0.5 * number / len(chosen))
        trial.tick()
        if isinstance(found := trial.predict(name, constants), Lack):
            lacks[name] = found
        else:
            predictions[name] = found
            outcome_steps(work, name, found, programme, shares)
    warn_of_lacks(work, lacks)
    if not predictions:
        work.verdict = Verdict("caution", say(_("None of the chosen theories could be run.")))
        return
    work.verdict = findings.verdict(predictions, programme)
    if len(counts) > MOST_BLOCKS and any(found.theory for found in predictions.values()):
        text = _(
            "For theories in which order matters, the cycles were gathered into {count} blocks."
        )
        work.verdict.details.append(say(text, count=len(trial.gathered.cycles)))
    if work.detailed:
        work.tables.append(tables.comparison(predictions, programme))
        if inputs.blocks and len(counts) > 1:
            work.tables += tables.by_block(predictions, len(counts))
        work.figures += damage_figures(basis.curve, programme, predictions)


def _load(work: Working, inputs: DamageInputs, basis: Basis) -> tuple[Array, Array, Array]:
    """Nominal amplitudes, means and cycles."""
    if inputs.blocks:
        amplitudes, means, counts = (
            np.array([row.get(key, 0) for row in inputs.blocks.rows], float)
            for key in ("amplitude", "mean", "cycles")
        )
        _check_peaks(
            work, inputs, basis, np.concatenate((means - amplitudes, means + amplitudes)), "blocks"
        )
        return amplitudes, means, counts
    assert inputs.history
    conversion = STRESS, to_stress(work, inputs.history, inputs.scale)
    counted = count_steps(work, inputs.history, conversion, inputs.residue, inputs.gate)
    _check_peaks(work, inputs, basis, counted.samples, "history")
    return counted.cycles.ranges / 2, counted.cycles.means, counted.cycles.counts


def _check_peaks(
    work: Working, inputs: DamageInputs, basis: Basis, stresses: Array, path: str
) -> None:
    sut, sy, highest = inputs.sut or basis.sut, inputs.sy or basis.sy, Term(stresses.max(), STRESS)
    if sut and highest >= sut:
        text = _("The stress reaches {peak}, so the part breaks at once.")
        raise RefusalError(path, text, peak=highest)
    local = Term(inputs.kf * max(highest, -stresses.min()), STRESS)
    if sy and local > sy:
        work.warn(
            path, _("The stress reaches {peak} at the notch, so the metal yields."), peak=local
        )


def _constant(inputs: DamageInputs, basis: Basis) -> Term:
    name = CORRECTION_CONSTANTS.get(inputs.mean_correction)
    value: Term | None = (getattr(inputs, name) or getattr(basis, name, None)) if name else Term(0)
    if value is None:
        raise RefusalError(name or "", _("This correction needs it."))
    return value


def _reversed(
    work: Working,
    inputs: DamageInputs,
    basis: Basis,
    amplitudes: Array,
    means: Array,
    counts: Array,
    path: str,
) -> Array:
    """The fully reversed amplitudes at the notch."""
    kf = inputs.kf
    stresses = reversed_amplitude(
        inputs.mean_correction, kf * amplitudes, kf * means, _constant(inputs, basis)
    )
    if not np.isfinite(stresses).all():
        raise RefusalError(
            path, _("A mean stress at the notch reaches the strength that the correction rests on.")
        )
    if inputs.mean_correction == "none" and amplitudes.any():
        weights = counts * (amplitudes / amplitudes.max()) ** basis.curve.slope
        if (inputs.blocks and means.max() > 0) or weights @ means > 0.05 * (weights @ amplitudes):
            text = _(
                "The load has tensile mean stresses, which shorten life. Choose a "
                "correction for them."
            )
            work.warn("mean_correction", text)
    return stresses


def _block_steps(
    work: Working,
    inputs: DamageInputs,
    basis: Basis,
    number: int,
    amplitude: float,
    mean: float,
    cycles: float,
    stress: float,
) -> Term:
    method, formula = inputs.mean_correction, "Kf * a" if inputs.kf > 1 else ""
    if method in ("swt", "walker") and mean:
        formula = _FORMULAS[method] if stress else ""
    elif method != "none" and mean > 0:
        formula = _FORMULAS[method]
    reversed_stress = work.line(
        "amplitude", say(_("Block {n}: reversed amplitude"), n=number), f"S_{number}", stress,
        STRESS, formula if inputs.kf > 1 else formula.replace("Kf * ", ""), Kf=inputs.kf,
        a=Term(amplitude, STRESS, "σ_a"), m=Term(mean, STRESS, "σ_m"), c=_constant(inputs, basis),
    )  # fmt: skip
    known, its_life, slope = basis.curve.segment(stress)
    value = basis.curve.life(stress)
    life = work.line(
        "life", _("Life at this block’s stress"), f"N_{number}", value, CYCLES,
        "N * (S0 / S)**k" if value < math.inf and stress != known else "",
        N=Term(its_life, CYCLES, "N_0"), S0=Term(known, STRESS, "S_0"), S=reversed_stress, k=slope,
    )  # fmt: skip
    return work.line(
        "share", _("Share of that life"), f"r_{number}", cycles / life, NUMBER,
        "n / N" if life < math.inf else "", n=Term(cycles, CYCLES, f"n_{number}"), N=life,
    )  # fmt: skip


# Quenched and tempered AISI 4340 in rotating bending; materials.builtin credits it.
AISI_4340 = {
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
_BLOCKS = ((820, 6200), (614, 52_000), (574, 83_600), (694, 2500))

CALCULATOR = Calculator(
    name="damage",
    title=_("Cumulative damage"),
    question=_("Find the life under a varying load"),
    summary=_(
        "Blocks or a measured signal, by Miner's rule and the theories in which order matters."
    ),
    inputs=DamageInputs,
    work_out=work_out,
    layout=[
        Group(
            _("Load"),
            Either(
                _("Nominal stress"),
                {_("Blocks"): ["blocks"], _("A signal"): ["history", "scale", "residue", "gate"]},
            ),
        ),
        CURVE_GROUP,
        Group(
            _("Mean stress"),
            "mean_correction",
            When("mean_correction", ("walker",), "walker_exponent"),
            "sut",
            "sy",
        ),
        THEORY_GROUP,
    ],
    shape=NoShape,
    sketch=draw_blocks,
    example=AISI_4340 | {"blocks": [{"amplitude": s, "cycles": n} for s, n in _BLOCKS]},
)

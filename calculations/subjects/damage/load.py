"""From blocks or a signal of nominal stress to a programme of reversed amplitudes at the notch."""

import math
from dataclasses import dataclass

import numpy as np

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.arrays import Array
from calculations.solvers.damage.curve import SNCurve, reversed_amplitude
from calculations.solvers.damage.programme import Programme
from calculations.subjects.damage.curve import Resistance, check_range
from calculations.subjects.damage.inputs import CORRECTION_CONSTANTS, DamageInputs
from calculations.subjects.loads.counting import count_steps, to_stress
from notation.dimensions import CYCLES, STRESS
from notation.messages import RefusalError, Term, _, say

_MOST_WRITTEN = 20  # blocks whose steps are written out
_FORMULAS = {
    "goodman": "Kf * a / (1 - Kf * m / c)",
    "gerber": "Kf * a / (1 - (Kf * m / c)**2)",
    "soderberg": "Kf * a / (1 - Kf * m / c)",
    "swt": "Kf * sqrt((a + m) * a)",
    "walker": "Kf * a * ((a + m) / a)**(1 - c)",
}


def block_amplitude(number: int) -> Step:
    label = say(_("Block {n}: reversed amplitude"), n=number)
    return Step(
        "amplitude", label=label, symbol=f"S_{number}", dimension=STRESS, role=Role.AMPLITUDE
    )


def block_life(number: int) -> Step:
    label = _("Life at this block’s stress")
    return Step("life", label=label, symbol=f"N_{number}", dimension=CYCLES, role=Role.LIFE)


def share_of_life(number: int) -> Step:
    return Step("share", label=_("Share of that life"), symbol=f"r_{number}", role=Role.DAMAGE)


@dataclass(frozen=True)
class NominalLoad:
    """An entry for each block or counted cycle. `path` is the input that gave them."""

    amplitudes: Array
    means: Array
    cycles: Array
    path: str


@dataclass(frozen=True)
class Correction:
    """What turns a nominal amplitude and mean into a fully reversed amplitude at the notch."""

    method: str
    kf: float
    constant: Term  # the strength or exponent that the method rests on

    @classmethod
    def of(cls, inputs: DamageInputs, resistance: Resistance) -> "Correction":
        name = CORRECTION_CONSTANTS.get(inputs.mean_correction)
        if name is None:
            return cls(inputs.mean_correction, inputs.kf, Term(0))
        constant = getattr(inputs, name) or getattr(resistance, name, None)
        if constant is None:
            raise RefusalError(name, _("This correction needs it."))
        return cls(inputs.mean_correction, inputs.kf, constant)

    def reversed_amplitudes(self, load: NominalLoad) -> Array:
        amplitudes, means = self.kf * load.amplitudes, self.kf * load.means
        stresses = reversed_amplitude(self.method, amplitudes, means, self.constant)
        if not np.isfinite(stresses).all():
            text = _(
                "A mean stress at the notch reaches the strength that the correction rests on."
            )
            raise RefusalError(load.path, text)
        return stresses

    def formula(self, mean: float, reversed_stress: float) -> str:
        if self.method in ("swt", "walker") and mean:
            formula = _FORMULAS[self.method] if reversed_stress else ""
        elif self.method != "none" and mean > 0:
            formula = _FORMULAS[self.method]
        else:
            formula = "Kf * a" if self.kf > 1 else ""
        return formula if self.kf > 1 else formula.replace("Kf * ", "")


def programme_steps(
    work: Working, inputs: DamageInputs, resistance: Resistance
) -> tuple[Programme, list[Term]]:
    """The programme, and the share of life n/N of each block if they are few enough to write."""
    load = _nominal_load(work, inputs, resistance)
    correction = Correction.of(inputs, resistance)
    stresses = correction.reversed_amplitudes(load)
    if correction.method == "none":
        _warn_of_tensile_means(work, load, resistance.curve)
    programme = Programme(stresses, load.cycles, is_counted=not inputs.blocks)
    check_range(work, resistance, programme, load.path)
    if programme.is_counted or len(stresses) > _MOST_WRITTEN:
        return programme, []

    work.section(_("The blocks"))
    shares = []
    for index, stress in enumerate(stresses):
        number, mean = index + 1, load.means[index]
        with work.under(f"blocks.{index}"):
            amplitude = work.step(
                block_amplitude(number),
                stress,
                formula=correction.formula(mean, stress),
                Kf=correction.kf,
                a=Term(load.amplitudes[index], STRESS, "σ_a"),
                m=Term(mean, STRESS, "σ_m"),
                c=correction.constant,
            )
            life = _life_step(work, block_life(number), resistance.curve, stress, amplitude)
            cycles = load.cycles[index]
            share = work.step(
                share_of_life(number),
                cycles / life,
                formula="n / N" if life < math.inf else "",
                n=Term(cycles, CYCLES, f"n_{number}"),
                N=life,
            )
        shares.append(share)
    return programme, shares


def _nominal_load(work: Working, inputs: DamageInputs, resistance: Resistance) -> NominalLoad:
    if inputs.blocks:
        amplitudes, means, cycles = (
            np.array([row.get(key, 0) for row in inputs.blocks.rows], float)
            for key in ("amplitude", "mean", "cycles")
        )
        load = NominalLoad(amplitudes, means, cycles, "blocks")
        reached = np.concatenate((means - amplitudes, means + amplitudes))
    else:
        assert inputs.history
        conversion = STRESS, to_stress(work, inputs.history, inputs.scale)
        counted = count_steps(work, inputs.history, conversion, inputs.residue, inputs.gate)
        found = counted.cycles
        load = NominalLoad(found.ranges / 2, found.means, found.counts, "history")
        reached = counted.samples
    _check_peaks(work, inputs, resistance, reached, load.path)
    return load


def _check_peaks(
    work: Working, inputs: DamageInputs, resistance: Resistance, stresses: Array, path: str
) -> None:
    sut, sy = inputs.sut or resistance.sut, inputs.sy or resistance.sy
    highest = Term(stresses.max(), STRESS)
    if sut and highest >= sut:
        text = _("The stress reaches {peak}, so the part breaks at once.")
        raise RefusalError(path, text, peak=highest)
    at_notch = Term(inputs.kf * max(highest, -stresses.min()), STRESS)
    if sy and at_notch > sy:
        text = _("The stress reaches {peak} at the notch, so the metal yields.")
        work.warn(path, text, peak=at_notch)


def _warn_of_tensile_means(work: Working, load: NominalLoad, curve: SNCurve) -> None:
    """A signal's cycles are weighted by the harm that they do; any one block counts."""
    amplitudes, means = load.amplitudes, load.means
    if not amplitudes.any():
        return
    weights = load.cycles * (amplitudes / amplitudes.max()) ** curve.slope
    in_a_block = load.path == "blocks" and means.max() > 0
    if in_a_block or weights @ means > 0.05 * (weights @ amplitudes):
        text = _(
            "The load has tensile mean stresses, which shorten life. Choose a correction for them."
        )
        work.warn("mean_correction", text)


def _life_step(work: Working, step: Step, curve: SNCurve, stress: float, shown: Term) -> Term:
    """`shown` is the step that wrote `stress` out."""
    known_stress, known_life, slope = curve.segment(stress)
    life = curve.life(stress)
    return work.step(
        step,
        life,
        formula="N * (S0 / S)**k" if life < math.inf and stress != known_stress else "",
        N=Term(known_life, CYCLES, "N_0"),
        S0=Term(known_stress, STRESS, "S_0"),
        S=shown,
        k=slope,
    )

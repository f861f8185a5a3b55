"""From blocks or a signal of nominal stress to a programme of reversed amplitudes at the notch."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.arrays import Array
from calculations.solvers.damage.curve import SNCurve, reversed_amplitude
from calculations.solvers.damage.programme import Programme
from calculations.solvers.rainflow import Cycles, count_repeat
from calculations.subjects.damage.curve import Resistance, check_range
from calculations.subjects.damage.inputs import CORRECTION_CONSTANTS, DamageInputs
from calculations.subjects.damage.worked_curve import WorkedCurve
from calculations.subjects.loads.counting import count_steps, duration_step, to_stress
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

    @classmethod
    def counted(cls, cycles: Cycles) -> Self:
        return cls(cycles.ranges / 2, cycles.means, cycles.counts, "history")

    def on_opposite_fibre(self) -> Self:
        return replace(self, means=-self.means)


@dataclass(frozen=True)
class Loading:
    """The load as it repeats, and the lowest and highest nominal stresses that it reaches."""

    repeating: NominalLoad
    lowest: float
    highest: float
    single_pass: NominalLoad | None = None  # of a history whose residue is left open
    ungated: NominalLoad | None = None  # of a history that has a gate
    duration: Term | None = None  # of a history whose sampling rate is known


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
        """Infinite where a mean reaches the strength that the method rests on."""
        amplitudes, means = self.kf * load.amplitudes, self.kf * load.means
        return reversed_amplitude(self.method, amplitudes, means, self.constant)

    def formula(self, mean: float, reversed_stress: float) -> str:
        if self.method in ("swt", "walker") and mean:
            formula = _FORMULAS[self.method] if reversed_stress else ""
        elif self.method != "none" and mean > 0:
            formula = _FORMULAS[self.method]
        else:
            formula = "Kf * a" if self.kf > 1 else ""
        return formula if self.kf > 1 else formula.replace("Kf * ", "")


def loading_steps(work: Working, inputs: DamageInputs) -> Loading:
    if inputs.blocks:
        amplitudes, means, cycles = (
            np.array([row.get(key, 0) for row in inputs.blocks.rows], float)
            for key in ("amplitude", "mean", "cycles")
        )
        return Loading(
            NominalLoad(amplitudes, means, cycles, "blocks"),
            lowest=float((means - amplitudes).min()),
            highest=float((means + amplitudes).max()),
        )
    assert inputs.history
    conversion = STRESS, to_stress(work, inputs.history, inputs.scale)
    counted = count_steps(work, inputs.history, conversion, inputs.residue, inputs.gate)
    closed = count_repeat(counted.samples)
    passing = closed.where(closed.ranges >= counted.gate) if counted.gate else closed
    return Loading(
        NominalLoad.counted(passing),
        lowest=float(counted.samples.min()),
        highest=float(counted.samples.max()),
        single_pass=NominalLoad.counted(counted.cycles) if inputs.residue == "half" else None,
        ungated=NominalLoad.counted(closed) if counted.gate else None,
        duration=duration_step(work, inputs.history, inputs.sampling_rate),
    )


def programme_of(
    work: Working, load: NominalLoad, correction: Correction, resistance: Resistance
) -> Programme:
    stresses = correction.reversed_amplitudes(load)
    if not (np.isfinite(stresses).all() or work.is_lenient):
        text = _("A mean stress at the notch reaches the strength that the correction rests on.")
        raise RefusalError(load.path, text)
    programme = Programme(stresses, load.cycles, is_counted=load.path == "history")
    check_range(work, resistance, programme, load.path)
    return programme


@dataclass(frozen=True)
class WorkedBlock:
    """`share` is n/N. `spent_life` is the N that it stands for, which differs if it was given."""

    amplitude: Term
    life: Term
    share: Term
    spent_life: float


def block_steps(
    work: Working, load: NominalLoad, correction: Correction, curve: SNCurve
) -> list[WorkedBlock]:
    """Each block's steps, if they are few enough to write out."""
    if load.path == "history" or len(load.cycles) > _MOST_WRITTEN:
        return []
    work.section(_("The blocks"))
    blocks = []
    for index, stress in enumerate(correction.reversed_amplitudes(load)):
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
            life = _life_step(work, block_life(number), curve, amplitude)
            cycles = load.cycles[index]
            share = work.step(
                share_of_life(number),
                cycles / life if life else math.inf,
                formula="n / N" if 0 < life < math.inf else "",
                n=Term(cycles, CYCLES, f"n_{number}"),
                N=life,
            )
        spent_life: float = life
        if life and share != cycles / life:
            spent_life = cycles / share if share else math.inf
        blocks.append(WorkedBlock(amplitude, life, share, spent_life))
    return blocks


def as_worked(
    curve: SNCurve, programme: Programme, blocks: list[WorkedBlock]
) -> tuple[SNCurve, Programme]:
    """With the amplitudes and lives of the blocks' steps, so that every theory follows them."""
    if not blocks:
        return curve, programme
    stresses = np.array([block.amplitude for block in blocks])
    given: dict[float, float] = {}
    for index, (block, own) in enumerate(zip(blocks, curve.lives(stresses), strict=True)):
        if math.isclose(block.spent_life, own, rel_tol=1e-12):
            continue
        # A theory knows a block by its amplitude alone, so equal ones are set a hair apart.
        while (stresses == stresses[index]).sum() > 1 and stresses[index] < math.inf:
            stresses[index] = np.nextafter(stresses[index], math.inf)
        given[float(stresses[index])] = block.spent_life
    if given:
        curve = replace(WorkedCurve.of(curve), given_lives=given)
    return curve, replace(programme, stresses=stresses)


def _life_step(work: Working, step: Step, curve: SNCurve, stress: Term) -> Term:
    known_stress, known_life, slope = curve.segment(stress)
    life = curve.life(stress)
    return work.step(
        step,
        life,
        formula="N * (S0 / S)**k" if life < math.inf and stress != known_stress else "",
        N=Term(known_life, CYCLES, "N_0"),
        S0=Term(known_stress, STRESS, "S_0"),
        S=stress,
        k=slope,
    )

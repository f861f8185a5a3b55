"""The load on a crack: one cycle, blocks, or a signal counted with its order kept."""

from dataclasses import replace

import numpy as np

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks.problem import Loading
from calculations.subjects.cracks.growth.inputs import CrackGrowthInputs
from calculations.subjects.cracks.stress_intensity import area_step, stress_step
from calculations.subjects.loads.counting import COUNTED_CYCLES, count_steps, to_stress
from calculations.subjects.loads.history import Signal
from notation.dimensions import FORCE, STRESS
from notation.messages import RefusalError, _

MINIMUM_STRESS = Step(
    "min_stress", label=_("Minimum"), symbol="σ_min", dimension=STRESS, role=Role.STRESS
)
MAXIMUM_STRESS = Step(
    "max_stress", label=_("Maximum"), symbol="σ_max", dimension=STRESS, role=Role.STRESS
)
CYCLES_IN_SIGNAL = replace(COUNTED_CYCLES, key="pass_cycles")
CYCLES_IN_BLOCKS = replace(CYCLES_IN_SIGNAL, label=_("Cycles in one pass"))


def loading_steps(work: Working, inputs: CrackGrowthInputs) -> Loading:
    if inputs.history:
        return _signal_steps(work, inputs, inputs.history)
    work.section(_("Load"))
    if inputs.blocks:
        rows = [(row["min"], row["max"], row["cycles"]) for row in inputs.blocks.rows]
        if not any(low or high for low, high, _cycles in rows):
            raise RefusalError("blocks", _("This is zero, so there is nothing to check."))
        loading = Loading.of(*rows)
        work.step(CYCLES_IN_BLOCKS, loading.cycles)
        return loading
    if inputs.load:
        area = area_step(work, inputs.geometry)
        low = stress_step(work, MINIMUM_STRESS, inputs.load.low, area)
        high = stress_step(work, MAXIMUM_STRESS, inputs.load.high, area)
        return Loading.of((min(low, high), high, 1))
    assert inputs.stress
    return Loading.of((inputs.stress.low, inputs.stress.high, 1))


def _signal_steps(work: Working, inputs: CrackGrowthInputs, signal: Signal) -> Loading:
    """A cycle takes its place in the order when its peak comes."""
    dimension, factor = signal.conversion(inputs.scale)
    area = inputs.geometry.solver().area
    scale = factor / area if dimension is FORCE and area else to_stress(work, signal, inputs.scale)
    counted = count_steps(
        work, signal, (STRESS, scale), "repeat", inputs.gate, total=CYCLES_IN_SIGNAL
    )
    indices = counted.cycles.indices
    if not len(indices):
        raise RefusalError("history", _("The signal has no cycles, so there is nothing to check."))
    first, second = counted.samples[indices].T
    order = np.argsort(np.where(first > second, indices[:, 0], indices[:, 1]), kind="stable")
    lows, highs = np.minimum(first, second), np.maximum(first, second)
    return Loading(lows[order], highs[order], counted.cycles.counts[order])

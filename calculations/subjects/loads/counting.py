"""From a signal to its counted cycles."""

from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.rainflow import Array, Cycles, count_cycles
from calculations.subjects.loads.history import Signal
from notation.dimensions import COUNT, DURATION, FREQUENCY, NUMBER, STRESS, Dimension
from notation.messages import Message, RefusalError, Term, _, say
from notation.units import read_quantity

E1049 = "ASTM E1049"

SAMPLES = Step("samples", label=_("Samples"), symbol="L", dimension=COUNT, role=Role.COUNT)
CLOSED_CYCLES = Step(
    "full_cycles",
    label=_("Closed cycles"),
    symbol="n_1",
    dimension=COUNT,
    role=Role.COUNT,
    source=E1049,
)
HALF_CYCLES = Step(
    "half_cycles",
    label=_("Half cycles"),
    symbol="n_2",
    dimension=COUNT,
    role=Role.COUNT,
    source=E1049,
)
COUNTED_CYCLES = Step("cycles", label=_("Cycles"), symbol="n", dimension=COUNT, role=Role.COUNT)
DURATION_OF_SIGNAL = Step(
    "duration", label=_("Duration"), symbol="T", dimension=DURATION, role=Role.COUNT
)

# These take the dimension of their signal.
SIGNAL_SCALE = Step("scale", label=_("Scale"), symbol="c", role=Role.CONSTANT)
LEAST_RANGE = Step("gate", label=_("Least range that counts"), symbol="Δ_min", role=Role.RANGE)


@dataclass(frozen=True)
class Counted:
    """In the inside unit of `dimension`; or, if that is NUMBER, in the signal's own `unit`."""

    samples: Array
    cycles: Cycles
    dimension: Dimension
    unit: str
    gate: float = 0.0

    def term(self, value: float, symbol: str = "") -> Term:
        return Term(value, self.dimension, symbol)

    def title(self, text: str) -> Message:
        """With the unit, where that is not one that a reader can change."""
        if self.dimension is NUMBER and self.unit:
            return say("{title} ({unit})", title=say(text), unit=self.unit)
        return say(text)


def to_stress(work: Working, signal: Signal, scale: float | None) -> float:
    """The MPa in one unit of the signal."""
    dimension, factor = signal.conversion(scale)
    if dimension is not STRESS and signal.unit:
        text = _("The signal is in {unit}. Give the stress that one {unit} causes.")
        raise RefusalError("scale", text, unit=signal.unit)
    if dimension is NUMBER and not signal.is_bare:
        text = _("The signal states no unit, so it was read in MPa.")
        work.doubt("history", text, gist=_("But the signal's unit was assumed."))
    return factor


def count_steps(
    work: Working,
    signal: Signal,
    conversion: tuple[Dimension, float],
    residue: str,
    gate: float | str | None,
    *,
    total: Step = COUNTED_CYCLES,
) -> Counted:
    """`conversion` is what the samples measure, and the factor to its inside unit."""
    dimension, factor = conversion
    least = _least_range(gate, dimension)
    samples = signal.read()
    work.progress(0.15)
    work.section(_("Rainflow counting"))
    work.step(SAMPLES, len(samples))
    if factor != 1:
        scale = replace(SIGNAL_SCALE, dimension=dimension)
        if signal.unit:
            scale = replace(scale, label=say(_("One {unit} of the signal is"), unit=signal.unit))
        samples = samples * work.step(scale, factor)
    if signal.joined:
        text = _("The signal is joined across gaps. What happened in them is not counted.")
        work.doubt("history", text, gist=_("But the signal has gaps."))
    _record_reading(work, signal)
    if least:
        least = float(work.step(replace(LEAST_RANGE, dimension=dimension), least))
    cycles = count_cycles(samples, "repeat" if residue == "repeat" else "half", least)
    work.progress(0.3)
    closed = int((cycles.counts == 1).sum())
    full = work.step(CLOSED_CYCLES, closed)
    half = work.step(HALF_CYCLES, len(cycles.counts) - closed)
    work.step(total, full + half / 2, formula="full + half / 2", full=full, half=half)
    return Counted(samples, cycles, dimension, signal.unit, least)


def _record_reading(work: Working, signal: Signal) -> None:
    for note in signal.notes:
        if note.weight != "remark":
            work.doubt(
                "history",
                "{note}",
                gist=_("But the signal may not be what it seems."),
                is_decisive=note.weight == "doubt",
                note=note.message,
            )


def duration_step(work: Working, signal: Signal, given_rate: float | None) -> Term | None:
    """Each sample stands for one step of the clock, as the signal repeats. None with no rate."""
    if not (rate := given_rate or signal.rate):
        return None
    samples, rate = work.values[work.full_key(SAMPLES.key)], Term(rate, FREQUENCY, "f_s")
    work.result("sampling_rate", rate)
    return work.step(DURATION_OF_SIGNAL, samples / rate, formula="L / f", L=samples, f=rate)


def _least_range(gate: float | str | None, dimension: Dimension) -> float:
    try:
        least = read_quantity(gate or 0, dimension)
    except RefusalError as refusal:
        raise refusal.at("gate") from None
    if least < 0:
        raise RefusalError("gate", _("A range cannot be negative."))
    return least

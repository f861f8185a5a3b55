"""From a signal to its counted cycles."""

from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers.rainflow import Array, Cycles, count_cycles
from calculations.subjects.loads.history import Signal
from notation.dimensions import COUNT, NUMBER, STRESS, Dimension
from notation.messages import Message, RefusalError, Term, _, say
from notation.units import read_quantity

E1049 = "ASTM E1049"


@dataclass(frozen=True)
class Counted:
    """In the inside unit of `dimension`; or, if that is NUMBER, in the signal's own `unit`."""

    samples: Array
    cycles: Cycles
    dimension: Dimension
    unit: str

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
        work.warn("history", _("The signal states no unit, so it was read in MPa."))
    return factor


def count_steps(
    work: Working,
    signal: Signal,
    conversion: tuple[Dimension, float],
    residue: str,
    gate: float | str | None,
    key: str = "cycles",
) -> Counted:
    dimension, factor = conversion
    try:
        least = read_quantity(gate or 0, dimension)
        if least < 0:
            raise RefusalError("", _("A range cannot be negative."))
    except RefusalError as refusal:
        raise refusal.at("gate") from None
    samples = signal.read() if factor == 1 else signal.read() * factor
    work.progress(0.15)
    cycles = count_cycles(samples, "repeat" if residue == "repeat" else "half", least)
    work.progress(0.3)
    work.section(_("Rainflow counting"))
    work.line("samples", _("Samples"), "L", len(samples), COUNT)
    if factor != 1:
        label = (
            say(_("One {unit} of the signal is"), unit=signal.unit) if signal.unit else _("Scale")
        )
        work.line("scale", label, "c", factor, dimension)
    if signal.joined:
        text = _("The signal is joined across gaps. What happened in them is not counted.")
        work.warn("history", text)
    if least:
        work.line("gate", _("Least range that counts"), "Δ_min", least, dimension)
    whole = int((cycles.counts == 1).sum())
    full = work.line("full_cycles", _("Closed cycles"), "n_1", whole, COUNT, source=E1049)
    half = work.line(
        "half_cycles", _("Half cycles"), "n_2", len(cycles.counts) - whole, COUNT, source=E1049
    )
    work.line(
        key, _("Cycles"), "n", full + half / 2, COUNT, "full + half / 2", full=full, half=half
    )
    return Counted(samples, cycles, dimension, signal.unit)

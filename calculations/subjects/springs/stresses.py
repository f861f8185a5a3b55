"""The stresses in wound wire, and the factors for its curvature."""

from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.wire import WoundWire
from notation.dimensions import NUMBER, STRESS
from notation.messages import Term, _


def inner_fibre_step(work: Working, symbol: str, index: Term) -> Term:
    return work.line(
        "curvature_factor", _("Factor for the inside of the bend"), symbol,
        helical_springs.inner_fibre_factor(index), NUMBER, "(4 * C**2 - C - 1) / (4 * C * (C - 1))",
        C=index, source=SHIGLEY_SPRINGS,
    )  # fmt: skip


def curvature_step(work: Working, index: Term, rule: str) -> Term:
    if rule == "wahl":
        return work.line(
            "curvature_factor", _("Wahl's factor"), "K_W", helical_springs.wahl_factor(index),
            NUMBER, "(4 * C - 1) / (4 * C - 4) + 0.615 / C", C=index, source=SHIGLEY_SPRINGS,
        )  # fmt: skip
    return work.line(
        "curvature_factor", _("Bergsträsser's factor"), "K_B",
        helical_springs.bergstraesser_factor(index), NUMBER, "(4 * C + 2) / (4 * C - 3)",
        C=index, source=SHIGLEY_SPRINGS,
    )  # fmt: skip


def shear_step(
    work: Working, key: str, label: str, symbol: str, wire: WoundWire, force: float, factor: Term
) -> Term:
    return work.line(
        key, label, symbol, helical_springs.shear_stress(force, wire.mean_diameter, wire.diameter,
        factor),
        STRESS, "K * (8 * F * D / (pi * d**3))", K=factor, F=force, D=wire.mean_diameter,
        d=wire.diameter,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip

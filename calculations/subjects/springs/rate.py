"""A spring's force, its deflection, and the rate that links them."""

from calculations.engine.working import Working
from calculations.solvers import helical_springs
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.wire import WoundWire
from notation.dimensions import STIFFNESS
from notation.messages import Term, _


def rate_step(work: Working, wire: WoundWire, active: Term) -> Term:
    return work.line(
        "rate", _("Spring rate"), "k",
        helical_springs.axial_rate(wire.diameter, wire.coil, active, wire.shear), STIFFNESS,
        "d**4 * G / (8 * D**3 * Na)", d=wire.diameter, G=wire.shear, D=wire.coil, Na=active,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip

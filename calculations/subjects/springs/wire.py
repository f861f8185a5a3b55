"""The wire of a helical spring, and the coil that it is wound to."""

from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers import helical_springs, spring_wire
from calculations.solvers.ranges import Range
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.inputs import WIRE_NAMES, Coil
from notation.dimensions import LENGTH, MODULUS, NUMBER, STRESS
from notation.messages import RefusalError, Term, _, say


@dataclass(frozen=True)
class WoundWire:
    data: spring_wire.Wire
    diameter: float
    coil: Term
    index: Term
    sut: Term
    young: Term
    shear: Term


def wire_steps(work: Working, name: str, coil: Coil) -> WoundWire:
    work.section(_("Wire: {name}"), name=say(WIRE_NAMES[name]))
    data, diameter = spring_wire.WIRES[name], coil.wire_diameter
    if diameter not in data.diameters:
        work.warn(
            "sut",
            _("This wire is tabulated from {low} to {high}, so its strength is extrapolated."),
            low=Term(data.diameters.low, LENGTH),
            high=Term(data.diameters.high, LENGTH),
        )
    a, m = data.strength_constants(data.diameters.nearest(diameter))
    # Below the table the strength is held at its last value; above, it keeps falling.
    size = Term(max(diameter, data.diameters.low), LENGTH, "d")
    sut = work.line(
        "sut", _("Ultimate strength"), "S_ut", a / size**m, STRESS, "A * (one / d)**m",
        A=Term(a, STRESS, "A"), one=Term(1, LENGTH), d=size, m=m, source=SHIGLEY_SPRINGS,
    )  # fmt: skip
    e, g = data.elastic_moduli(diameter)
    young = work.line("modulus", _("Elastic modulus"), "E", e, MODULUS, source=SHIGLEY_SPRINGS)
    shear = work.line("shear_modulus", _("Shear modulus"), "G", g, MODULUS, source=SHIGLEY_SPRINGS)
    if not 2 * shear <= young <= 3.2 * shear:
        raise RefusalError(
            "given.shear_modulus" if work.is_given("shear_modulus") else "given.modulus",
            _("A metal's E is 2 to 3 times its G; here E = {young} and G = {shear}."),
            young=young,
            shear=shear,
        )
    work.section(_("Coil"))
    formula = "outer - d" if coil.outer_diameter else "inner + d" if coil.inner_diameter else ""
    mean = work.line(
        "mean_diameter", _("Mean diameter"), "D", coil.coil_diameter, LENGTH, formula,
        outer=coil.outer_diameter or 0, inner=coil.inner_diameter or 0, d=diameter,
    )  # fmt: skip
    index = work.line(
        "index", _("Spring index"), "C", mean / diameter, NUMBER, "D / d", D=mean, d=diameter
    )
    warn_if_unusual(work, "index", _("spring index"), index, helical_springs.USUAL_INDEXES)
    return WoundWire(data, diameter, mean, index, sut, young, shear)


def warn_if_unusual(work: Working, key: str, name: str, value: float, usual: Range) -> None:
    if value not in usual:
        text = _("The {name} is {value}; designs usually keep it from {low} to {high}.")
        work.warn(key, text, name=say(name), value=value, low=usual.low, high=usual.high)

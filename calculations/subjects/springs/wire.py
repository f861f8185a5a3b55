"""The wire of a helical spring, and the coil that it is wound to."""

from dataclasses import dataclass, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import helical_springs, spring_wire
from calculations.solvers.ranges import Range
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.shared.strengths import ELASTIC_MODULUS, ULTIMATE_STRENGTH
from calculations.subjects.springs.inputs import WIRE_NAMES, Coil
from calculations.subjects.springs.misgivings import Misgiving
from notation.dimensions import LENGTH, MODULUS, STRESS
from notation.messages import RefusalError, Term, _, say

SHEAR_MODULUS = Step(
    "shear_modulus", label=_("Shear modulus"), symbol="G", dimension=MODULUS, role=Role.STIFFNESS
)
MEAN_DIAMETER = Step(
    "mean_diameter", label=_("Mean diameter"), symbol="D", dimension=LENGTH, role=Role.SIZE
)
SPRING_INDEX = Step("index", label=_("Spring index"), symbol="C", role=Role.RATIO)


@dataclass(frozen=True, kw_only=True)
class WoundWire:
    """`diameter` is the wire's own, and `mean_diameter` the coil's."""

    data: spring_wire.Wire
    diameter: float
    mean_diameter: Term
    index: Term
    sut: Term
    modulus: Term
    shear_modulus: Term
    misgivings: list[Misgiving]  # about its static strength


def wire_steps(work: Working, name: str, coil: Coil) -> WoundWire:
    data, d = spring_wire.WIRES[name], coil.wire_diameter
    work.section(_("Wire: {name}"), name=say(WIRE_NAMES[name]))
    sut = _ultimate_strength_step(work, data, d)
    _doubt_impossible_strength(work, data, sut)
    modulus, shear_modulus = _modulus_steps(work, data, d)

    work.section(_("Coil"))
    mean_diameter = work.step(
        MEAN_DIAMETER,
        coil.coil_diameter,
        formula="outer - d" if coil.outer_diameter else "inner + d" if coil.inner_diameter else "",
        outer=coil.outer_diameter or 0,
        inner=coil.inner_diameter or 0,
        d=d,
    )
    index = work.step(SPRING_INDEX, mean_diameter / d, formula="D / d", D=mean_diameter, d=d)
    if work.is_lenient and work.is_given(SPRING_INDEX.key):
        # A student may write every later formula with C, or have slipped in D on the way to it.
        mean_diameter = Term(index * d, LENGTH, MEAN_DIAMETER.symbol)
    warn_if_unusual(work, "index", _("spring index"), index, helical_springs.USUAL_INDEXES)
    return WoundWire(
        data=data,
        diameter=d,
        mean_diameter=mean_diameter,
        index=index,
        sut=sut,
        modulus=modulus,
        shear_modulus=shear_modulus,
        misgivings=_misgivings_of_size(data, d),
    )


def _ultimate_strength_step(work: Working, data: spring_wire.Wire, diameter: float) -> Term:
    a, m = data.strength_constants(data.diameters.nearest(diameter))
    # Below the table the strength is held at its last value; above, it keeps falling.
    size = Term(max(diameter, data.diameters.low), LENGTH, "d")
    return work.step(
        ULTIMATE_STRENGTH,
        a / size**m,
        formula="A * (one / d)**m",
        A=Term(a, STRESS, "A"),
        one=Term(1, LENGTH),
        d=size,
        m=m,
        source=SHIGLEY_SPRINGS,
    )


def _misgivings_of_size(data: spring_wire.Wire, diameter: float) -> list[Misgiving]:
    if diameter in data.diameters:
        return []
    low, high = Term(data.diameters.low, LENGTH), Term(data.diameters.high, LENGTH)
    extrapolated = Misgiving(
        about="sut",
        text=_("This wire is tabulated from {low} to {high}, so its strength is extrapolated."),
        gist=_("But the wire's strength is extrapolated."),
        values={"low": low, "high": high},
    )
    # Finer wire is stronger than the value that it is held at.
    return [replace(extrapolated, overstates=0) if diameter < low else extrapolated]


def _doubt_impossible_strength(work: Working, data: spring_wire.Wire, sut: Term) -> None:
    if sut > data.strongest:
        work.doubt(
            "given.sut",
            _(
                "No such wire has an S_ut of {sut}; the strongest have about {most}. Was a number "
                "in MPa typed in a box for ksi?"
            ),
            gist=_("But no such wire is that strong."),
            sut=sut,
            most=Term(data.strongest, STRESS),
        )


def _modulus_steps(work: Working, data: spring_wire.Wire, diameter: float) -> tuple[Term, Term]:
    """E and G."""
    e, g = data.elastic_moduli(diameter)
    young = work.step(ELASTIC_MODULUS, e, source=SHIGLEY_SPRINGS)
    shear = work.step(SHEAR_MODULUS, g, source=SHIGLEY_SPRINGS)
    # An isotropic metal stops at 3, but drawn wire is not quite isotropic.
    if not (2 * shear <= young <= 3.2 * shear or work.is_lenient):
        raise RefusalError(
            "given.shear_modulus" if work.is_given("shear_modulus") else "given.modulus",
            _("A wire's E must be 2 to 3.2 times its G; here E = {young} and G = {shear}."),
            young=young,
            shear=shear,
        )
    return young, shear


def warn_if_unusual(work: Working, key: str, name: str, value: float, usual: Range) -> None:
    if value not in usual:
        text = _("The {name} is {value}; designs usually keep it from {low} to {high}.")
        work.warn(key, text, name=say(name), value=value, low=usual.low, high=usual.high)

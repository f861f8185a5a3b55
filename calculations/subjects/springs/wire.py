"""The wire of a helical spring: its strength, stiffness and endurance."""

from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers import helical_springs, spring_wire
from calculations.solvers.criteria import LimitCurve, Shape, equivalent_reversed
from calculations.solvers.ranges import Range
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.inputs import WIRE_NAMES, Coil
from notation.dimensions import LENGTH, MODULUS, NUMBER, STIFFNESS, STRESS
from notation.messages import RefusalError, Term, _, say

_SHAPES: dict[str, Shape] = {"goodman": "line", "gerber": "parabola"}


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


def rate_step(work: Working, wire: WoundWire, active: Term) -> Term:
    return work.line(
        "rate", _("Spring rate"), "k",
        helical_springs.axial_rate(wire.diameter, wire.coil, active, wire.shear), STIFFNESS,
        "d**4 * G / (8 * D**3 * Na)", d=wire.diameter, G=wire.shear, D=wire.coil, Na=active,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip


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
        key, label, symbol, helical_springs.shear_stress(force, wire.coil, wire.diameter, factor),
        STRESS, "K * (8 * F * D / (pi * d**3))", K=factor, F=force, D=wire.coil, d=wire.diameter,
        source=SHIGLEY_SPRINGS,
    )  # fmt: skip


def allowable_step(work: Working, key: str, symbol: str, share: float, sut: Term) -> Term:
    return work.line(
        key, _("Allowable static stress"), symbol, share * sut, STRESS, f"{share} * sut",
        sut=sut, source=SHIGLEY_SPRINGS,
    )  # fmt: skip


@dataclass(frozen=True)
class WireEndurance:
    """Limit curves by criterion, and the amplitude that Sines allows at any mean."""

    curves: dict[str, LimitCurve]
    sines_amplitude: Term


def zimmerli_steps(
    work: Working, wire: WoundWire, ssu: Term, peened: bool, criterion: str
) -> WireEndurance | None:
    """None for a wire that Zimmerli's data do not cover, unless its limit is given."""
    if work.is_given("se"):
        return given_endurance(work, "S_se", ssu)
    if not wire.data.is_steel:
        text = _("Zimmerli's data are for steel. Give an endurance limit to check this wire.")
        work.warn("wire", text)
        return None
    if wire.diameter > spring_wire.ZIMMERLI_LARGEST_WIRE:
        text = _("Zimmerli's data cover wire up to {limit}; thicker wire may be weaker in fatigue.")
        work.warn("wire_diameter", text, limit=Term(spring_wire.ZIMMERLI_LARGEST_WIRE, LENGTH))
    a, m = spring_wire.zimmerli_point(peened)
    note = _("For peened wire.") if peened else _("For unpeened wire.")
    amplitude = work.line(
        "zimmerli.amplitude", _("Zimmerli's amplitude"), "S_sa", a, STRESS,
        source=SHIGLEY_SPRINGS, note=note,
    )  # fmt: skip
    mean = work.line(
        "zimmerli.mean", _("Zimmerli's mean"), "S_sm", m, STRESS, source=SHIGLEY_SPRINGS
    )
    if mean >= ssu:
        text = _("This wire is too weak for Zimmerli's data. Give an endurance limit to check it.")
        work.warn("wire", text)
        return None
    if amplitude + mean > ssu:
        work.warn(
            "wire",
            _(
                "Zimmerli's test stress is above this wire's ultimate shear strength, so the "
                "fatigue factors are too hopeful. Rely on the yield check, or give a limit."
            ),
        )
    return endurance_through(work, (amplitude, mean), ssu, "S_se", criterion)


def given_endurance(work: Working, symbol: str, ultimate: Term) -> WireEndurance:
    limit = work.line("se", _("Fully reversed limit"), symbol, None, STRESS)
    if limit >= ultimate:
        raise RefusalError("given.se", _("This must be less than {limit}."), limit=ultimate)
    return WireEndurance(
        {name: LimitCurve(shape, limit, ultimate) for name, shape in _SHAPES.items()}, limit
    )


def endurance_through(
    work: Working, tested: tuple[Term, Term], ultimate: Term, symbol: str, criterion: str
) -> WireEndurance:
    """Each criterion's curve through a tested (amplitude, mean)."""
    curves = {}
    for name, label, formula in (
        ("goodman", _("Reversed limit on the Goodman line"), "a / (1 - m / S)"),
        ("gerber", _("Reversed limit on the Gerber parabola"), "a / (1 - (m / S)**2)"),
    ):
        limit = work.line(
            f"reversed_limit.{name}", label, symbol,
            equivalent_reversed(_SHAPES[name], *tested, ultimate),
            STRESS, formula, a=tested[0], m=tested[1], S=ultimate, source=SHIGLEY_SPRINGS,
        )  # fmt: skip
        curves[name] = LimitCurve(_SHAPES[name], limit, ultimate)
    work.result("se", curves[criterion].limit if criterion in curves else tested[0])
    return WireEndurance(curves, tested[0])

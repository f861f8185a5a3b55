"""What the wire of a helical spring can bear, statically and in fatigue."""

from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers import spring_wire
from calculations.solvers.criteria import LimitCurve, Shape, equivalent_reversed
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.wire import (
    WoundWire,
)
from notation.dimensions import LENGTH, STRESS
from notation.messages import RefusalError, Term, _

_SHAPES: dict[str, Shape] = {"goodman": "line", "gerber": "parabola"}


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

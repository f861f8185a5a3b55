"""What the wire of a helical spring can bear, statically and in fatigue."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from calculations.engine.failures import Failure
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import spring_wire
from calculations.solvers.criteria import LimitCurve, Shape, equivalent_reversed
from calculations.solvers.ranges import at_most
from calculations.subjects.shared.conventions import SHIGLEY_SPRINGS
from calculations.subjects.springs.misgivings import Misgiving
from calculations.subjects.springs.wire import WoundWire
from notation.dimensions import LENGTH, STRESS
from notation.messages import RefusalError, Term, _

ALLOWABLE_IN_BENDING = Step(
    "sy",
    label=_("Allowable static stress"),
    symbol="S_y",
    dimension=STRESS,
    role=Role.STRENGTH,
    source=SHIGLEY_SPRINGS,
)
ALLOWABLE_IN_SHEAR = replace(ALLOWABLE_IN_BENDING, key="ssy", symbol="S_sy")
# The two halves of one strength: a cycle that wire was found to bear for ever.
ZIMMERLI_AMPLITUDE = Step(
    "zimmerli.amplitude",
    label=_("Zimmerli's amplitude"),
    symbol="S_sa",
    dimension=STRESS,
    role=Role.STRENGTH,
    source=SHIGLEY_SPRINGS,
)
ZIMMERLI_MEAN = Step(
    "zimmerli.mean",
    label=_("Zimmerli's mean"),
    symbol="S_sm",
    dimension=STRESS,
    role=Role.STRENGTH,
    source=SHIGLEY_SPRINGS,
)
LIMIT_IN_BENDING = Step(
    "se", label=_("Fully reversed limit"), symbol="S_e", dimension=STRESS, role=Role.STRENGTH
)
LIMIT_IN_SHEAR = replace(LIMIT_IN_BENDING, symbol="S_se")

TOO_HOPEFUL = _("But the fatigue factor is too hopeful for this wire.")

_SHAPES: dict[str, Shape] = {"goodman": "line", "gerber": "parabola"}
_LIMIT_LABELS = {
    "goodman": _("Reversed limit on the Goodman line"),
    "gerber": _("Reversed limit on the Gerber parabola"),
}
_LIMIT_FORMULAS = {"goodman": "a / (1 - m / S)", "gerber": "a / (1 - (m / S)**2)"}


def _limit_key(criterion: str) -> str:
    return f"reversed_limit.{criterion}"


def limit_by(criterion: str, limit: Step) -> Step:
    """The fully reversed `limit` that one criterion draws from a test with a mean stress."""
    key, label = _limit_key(criterion), _LIMIT_LABELS[criterion]
    return replace(limit, key=key, label=label, source=SHIGLEY_SPRINGS)


@dataclass(frozen=True)
class WireEndurance:
    """Limit curves by criterion, and the amplitude that Sines allows at any mean."""

    curves: dict[str, LimitCurve]
    sines_amplitude: Term
    is_median: bool = False  # rather than given, or recommended for design
    misgivings: tuple[Misgiving, ...] = ()


def allowable_step(work: Working, step: Step, share: float, sut: Term) -> Term:
    return work.step(step, share * sut, formula=f"{share} * sut", sut=sut)


def zimmerli_steps(
    work: Working, wire: WoundWire, ssu: Term, *, peened: bool, criterion: str, is_steady: bool
) -> WireEndurance | None:
    """None for a wire that Zimmerli's data do not cover, unless its limit is given."""
    if work.is_given("se"):
        return given_endurance(work, LIMIT_IN_SHEAR, ssu)
    if not wire.data.is_steel:
        text = _("Zimmerli's data are for steel. Give an endurance limit to check this wire.")
        leave_out_fatigue(work, text, is_steady=is_steady)
        return None
    a, m = spring_wire.zimmerli_point(peened)
    note = _("For peened wire.") if peened else _("For unpeened wire.")
    amplitude = work.step(ZIMMERLI_AMPLITUDE, a, note=note)
    mean = work.step(ZIMMERLI_MEAN, m)
    if mean >= ssu and not work.is_lenient:
        text = _("This wire is too weak for Zimmerli's data. Give an endurance limit to check it.")
        leave_out_fatigue(work, text, is_steady=is_steady)
        return None
    return replace(
        endurance_through(work, LIMIT_IN_SHEAR, (amplitude, mean), ssu, criterion),
        is_median=not any(map(work.is_given, [ZIMMERLI_AMPLITUDE.key, _limit_key(criterion)])),
        misgivings=tuple(_misgivings_of_zimmerli(wire, amplitude + mean, ssu)),
    )


def _misgivings_of_zimmerli(wire: WoundWire, tested_peak: float, ssu: Term) -> Iterator[Misgiving]:
    if not at_most(wire.diameter, spring_wire.ZIMMERLI_LARGEST_WIRE):
        text = _("Zimmerli's data cover wire up to {limit}; thicker wire may be weaker in fatigue.")
        yield Misgiving(
            about="wire_diameter",
            text=text,
            gist=_("But the wire is thicker than those tested."),
            values={"limit": Term(spring_wire.ZIMMERLI_LARGEST_WIRE, LENGTH)},
        )
    if tested_peak > ssu:
        text = _(
            "Zimmerli's test stress is above this wire's ultimate shear strength, so the "
            "fatigue factors are too hopeful. Rely on the yield check, or give a limit."
        )
        yield Misgiving(about="wire", text=text, gist=TOO_HOPEFUL)


def leave_out_fatigue(work: Working, reason: str, *, is_steady: bool) -> None:
    """For want of data, which a steady load does not need."""
    work.findings.leave_out(Failure.FATIGUE, reason)
    if is_steady:
        work.warn("wire", reason)
    else:
        work.doubt("wire", reason, gist=_("But fatigue is not checked."))


def given_endurance(work: Working, step: Step, ultimate: Term) -> WireEndurance:
    limit = work.step(step, None)
    if limit >= ultimate and not work.is_lenient:
        raise RefusalError("given.se", _("This must be less than {limit}."), limit=ultimate)
    curves = {name: LimitCurve(shape, limit, ultimate) for name, shape in _SHAPES.items()}
    return WireEndurance(curves, sines_amplitude=limit)


def endurance_through(
    work: Working, step: Step, test_point: tuple[Term, Term], ultimate: Term, criterion: str
) -> WireEndurance:
    """Each criterion's curve through a tested (amplitude, mean). `step` is the limit sought."""
    amplitude, mean = test_point
    curves = {}
    for name, shape in _SHAPES.items():
        value = equivalent_reversed(shape, amplitude, mean, ultimate)
        if work.is_lenient and mean > ultimate:  # the formula goes on, to a negative limit
            value = amplitude / (1 - (mean / ultimate) ** (2 if shape == "parabola" else 1))
        limit = work.step(
            limit_by(name, step),
            value,
            formula=_LIMIT_FORMULAS[name],
            a=amplitude,
            m=mean,
            S=ultimate,
        )
        curves[name] = LimitCurve(shape, limit, ultimate)
    work.result(step.key, curves[criterion].limit if criterion in curves else amplitude)
    return WireEndurance(curves, sines_amplitude=amplitude)

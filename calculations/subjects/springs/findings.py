"""The checks on the stresses in a helical spring, at one place or several."""

from calculations.engine.failures import Failure
from calculations.engine.report import Level
from calculations.engine.working import Working
from calculations.subjects.springs.misgivings import weigh
from calculations.subjects.springs.safety import WireSafety
from calculations.subjects.springs.scatter import allow_for_scatter
from calculations.subjects.springs.wire import WoundWire
from calculations.subjects.stress_life.first_loading import yield_sentence
from calculations.subjects.stress_life.safety import NAMES
from notation.dimensions import SAFETY
from notation.messages import Message, Term, _, say


def check_fatigue(
    work: Working,
    places: list[WireSafety],
    criterion: str,
    *,
    life: Term | None = None,
    if_short: Level = "unsafe",
) -> None:
    """`life` is the number of cycles that the wire's data hold for, if not for ever."""
    endurance = places[0].endurance
    if endurance is None:
        return  # and the steps that sought one have said why
    for safety in sorted(places, key=lambda safety: safety.criteria.factors[criterion]):
        factor = safety.criteria.factors[criterion]
        work.findings.check(
            Failure.FATIGUE,
            factor,
            _fatigue_sentence(factor, criterion, life),
            about=f"{safety.prefix}safety.{criterion}",
            place=safety.place,
            if_short=if_short,
        )
    least = min(factor_on_whole_load(safety, criterion) for safety in places)
    for misgiving in endurance.misgivings:
        weigh(work, misgiving, least)
    if endurance.is_median and not work.is_lenient:
        allow_for_scatter(work, places, criterion)


def _fatigue_sentence(factor: Term, criterion: str, life: Term | None) -> Message:
    by = say(_("n = {n} by {criterion}"), n=factor, criterion=say(NAMES[criterion]))
    if life is None:
        text = _("Infinite life. {by}.") if factor >= 1 else _("Fatigue failure is likely. {by}.")
    elif factor >= 1:
        text = _("It lasts at least {life}. {by}.")
    else:
        text = _("It falls short of {life}. {by}.")
    return say(text, by=by, life=life)


def factor_on_whole_load(safety: WireSafety, criterion: str) -> float:
    """Against fatigue or breaking. Other load lines flatter a spring whose load barely swings."""
    cycle, breaking = safety.criteria.cycle, safety.ultimate / safety.peak
    if curve := safety.criteria.curves.get(criterion):
        return min(curve.safety(cycle.amplitude, cycle.mean), breaking)
    return min(safety.criteria.factors.get(criterion, breaking), breaking)


def check_yield(work: Working, wire: WoundWire, places: list[WireSafety]) -> None:
    for safety in sorted(places, key=lambda safety: safety.against_yield):
        work.findings.check(
            Failure.YIELD,
            safety.against_yield,
            yield_sentence(safety.against_yield),
            about=f"{safety.prefix}safety.yield",
            place=safety.place,
        )
    for misgiving in wire.misgivings:
        weigh(work, misgiving, min(safety.against_yield for safety in places))


def check_breaking(work: Working, safety: WireSafety, strength: float | None = None) -> None:
    """`strength` replaces the ultimate, where part of the peak stress does not count."""
    factor = Term((strength or safety.ultimate) / safety.peak, SAFETY)
    if factor >= 1:
        text = _("The wire bears the first load: n = {n} against breaking.")
    else:
        text = _("The wire breaks on the first load: n = {n}.")
    about = f"{safety.prefix}peak_stress"
    work.findings.check(
        Failure.RUPTURE, factor, say(text, n=factor), about=about, place=safety.place
    )


def leave_out_surroundings(work: Working) -> None:
    text = _("The wire's data are for room temperature. A hot spring relaxes.")
    work.findings.leave_out(Failure.CREEP, text)
    work.findings.leave_out(Failure.CORROSION, _("The wire is taken to be dry and unplated."))


def leave_out_surge(work: Working) -> None:
    work.findings.leave_out(Failure.RESONANCE, _("The load is taken to be too slow for surge."))

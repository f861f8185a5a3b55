"""The effect of temperature: each textbook's rule for a steel, and where the rules end."""

from calculations.engine.failures import Failure
from calculations.engine.steps import Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.subjects.shared.conventions import SHIGLEY, Convention
from calculations.subjects.shared.material import STEELS
from notation.dimensions import CELSIUS, FAHRENHEIT, TEMPERATURE
from notation.messages import RefusalError, Term, _, say

_WARM = 50  # °C: other metals may have lost strength by here
# In °C and round numbers, not checked against a source. Alloys of a family differ.
_ALUMINIUM_WEAKENS_ABOVE = 150
_OTHERS_WEAKEN_ABOVE = 250
_STARTS_TO_MELT = {
    "steel": 1150,
    "stainless-steel": 1150,
    "grey-iron": 1150,
    "iron": 1150,
    "aluminium": 500,
    "copper": 900,
    "titanium": 1600,
}


def refuse_if_molten(family: str, celsius: float) -> None:
    melting = _STARTS_TO_MELT.get(family)
    if melting and celsius >= melting:
        text = _("Alloys of this family start to melt at about {limit}.")
        raise RefusalError("temperature", text, limit=Term(melting, TEMPERATURE))


def temperature_ratio(work: Working, step: Step, rules: Convention, celsius: float) -> Term:
    """The hot strength over the cold, worked as `step`; refused beyond the rule's range."""
    hottest = (
        marin.NORTON_TEMPERATURES if rules.temperature == "norton" else marin.TABLE_TEMPERATURES
    ).high
    if celsius > hottest:
        if work.is_given(step.key):
            return work.step(step, None)
        raise RefusalError(
            "temperature",
            _("This textbook's rule ends at {limit}. Above it, give a temperature factor."),
            limit=Term(hottest, TEMPERATURE),
        )
    in_celsius = Term(celsius, CELSIUS, "T")
    if rules.temperature == "norton":
        return work.step(
            step,
            marin.norton_temperature_factor(celsius),
            formula="min(1 - 0.0058 * (T - 450), 1)",
            T=in_celsius,
            source=rules.source,
            note=_("T in °C."),
        )
    if rules.temperature == "quartic" and celsius in marin.QUARTIC_TEMPERATURES:
        return work.step(
            step,
            marin.strength_ratio_quartic(celsius),
            formula="0.975 + 0.432e-3 * T - 0.115e-5 * T**2 + 0.104e-8 * T**3 - 0.595e-12 * T**4",
            T=Term(celsius, FAHRENHEIT, "T"),
            source=rules.source,
            note=_("T in °F."),
        )
    if rules.temperature == "quadratic" and celsius in marin.QUADRATIC_TEMPERATURES:
        return work.step(
            step,
            marin.strength_ratio_quadratic(celsius),
            formula="0.99 + 5.9e-4 * T - 2.1e-6 * T**2",
            T=in_celsius,
            source=rules.source,
            note=_("T in °C."),
        )
    note = _("Interpolated in the table of strength against temperature.")
    return work.step(step, marin.strength_ratio_table(celsius), source=SHIGLEY, note=note)


def doubt_extremes(work: Working, celsius: float, family: str, heat_is_in_sut: bool) -> None:
    is_steel = family in STEELS
    if celsius > (marin.STEEL_WEAKENS_ABOVE if is_steel else _WARM) and not heat_is_in_sut:
        text = _("S_ut and S_y are room-temperature values; both are lower in service.")
        work.warn("temperature", text)
    weakens_above = _ALUMINIUM_WEAKENS_ABOVE if family == "aluminium" else _OTHERS_WEAKEN_ABOVE
    if celsius > weakens_above and not is_steel:
        text = _(
            "Above {limit} this metal may lose much of its strength, and the table of hot strength "
            "is for steels. It needs data for its temperature."
        )
        reason = say(text, limit=Term(weakens_above, TEMPERATURE))
        work.cannot_check(Failure.RUPTURE, "temperature", reason, is_decisive=True)
    if celsius > marin.CREEP_TEMPERATURE:
        text = _("Above {limit} creep matters, and this method leaves it out.")
        reason = say(text, limit=Term(marin.CREEP_TEMPERATURE, TEMPERATURE))
        work.cannot_check(Failure.CREEP, "temperature", reason, is_decisive=True)
    elif celsius < 0:
        reason = say(_("In the cold, check also for brittle fracture."))
        work.cannot_check(Failure.FRACTURE, "temperature", reason, is_decisive=False)

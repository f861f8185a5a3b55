"""The effect of temperature on a steel, by each textbook's rule."""

from calculations.engine.steps import Step
from calculations.engine.working import Working
from calculations.solvers import marin
from calculations.subjects.shared.conventions import SHIGLEY, Convention
from notation.dimensions import CELSIUS, FAHRENHEIT, TEMPERATURE
from notation.messages import RefusalError, Term, _

_WARM = 50  # °C: other metals may have lost strength by here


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


def warn_of_extremes(work: Working, celsius: float, is_steel: bool, heat_is_in_sut: bool) -> None:
    weakens_above = marin.STEEL_WEAKENS_ABOVE if is_steel else _WARM
    if celsius > weakens_above and not heat_is_in_sut:
        text = _("S_ut and S_y are room-temperature values; both are lower in service.")
        work.warn("temperature", text)
    if celsius > marin.CREEP_TEMPERATURE:
        work.warn(
            "temperature",
            _("Above {limit} creep matters, and this method leaves it out."),
            limit=Term(marin.CREEP_TEMPERATURE, TEMPERATURE),
        )
    elif celsius < 0:
        work.warn("temperature", _("In the cold, check also for brittle fracture."))

"""What a coating and water do to the fatigue strength. The figures are rough ones."""

from dataclasses import replace

from calculations.engine.failures import Failure
from calculations.engine.steps import Step
from calculations.engine.working import Working
from calculations.subjects.shared.conventions import GALEANO, NORTON, SHIGLEY
from calculations.subjects.stress_life.service import COATINGS
from notation.dimensions import STRESS
from notation.messages import Term, _, say

_HARMFUL_COATINGS = {"chromium": 0.5, "nickel": 0.5, "sprayed": 0.86, "anodised": 0.61}
_STEEL_IN_WATER = 100  # MPa, however strong the steel


def doubt_coating(work: Working, coating: str) -> None:
    if coating in _HARMFUL_COATINGS and work.is_given("se"):
        text = _("The S_e that you gave must allow for the coating already: no factor is applied.")
        work.doubt("coating", text, reach=1 / _HARMFUL_COATINGS[coating])
    elif coating in _HARMFUL_COATINGS and work.is_given("marin.other"):
        text = _("Your factor for other effects replaces the coating's, which is about {factor}.")
        work.warn("coating", text, factor=_HARMFUL_COATINGS[coating])


def coating_step(work: Working, step: Step, coating: str) -> Term:
    if coating == "none":
        return work.step(step, 1.0)
    name = say(COATINGS[coating])
    if coating not in _HARMFUL_COATINGS:
        if coating == "cadmium":
            text = _("Shigley counts cadmium plating as harmful, though the factor here is 1.")
            work.warn(step.key, text)
        note = say(_("{coating}: as a rough rule, a soft plating does no harm."), coating=name)
        return work.step(step, 1.0, source=GALEANO, note=note)
    if coating in ("chromium", "nickel"):
        text = _(
            "A hard plating can halve the fatigue strength, the worst that is reported. Peening "
            "before plating wins much of it back."
        )
        work.warn(step.key, text)
    note = say(_("{coating}: a rough figure."), coating=name)
    return work.step(step, _HARMFUL_COATINGS[coating], source=SHIGLEY, note=note, unconfirmed=True)


def doubt_water(work: Working, environment: str) -> None:
    text = _(
        "In water no metal has an endurance limit, so the S-N line goes on falling. The strength "
        "depends on the water and on the time spent in it, and this is only a rough estimate."
    )
    work.doubt("environment", text, gist=_("But in water no life can be promised."))
    work.findings.leave_out(Failure.CORROSION, _("Pitting and loss of metal are left out."))
    if environment == "salt-water":
        text = _(
            "Salt water is worse than fresh, whose figures are used. Only tests can tell by how "
            "much."
        )
        work.doubt("environment", text)


def in_air(step: Step) -> Step:
    return replace(
        step, key=f"{step.key}_in_air", label=_("Limit of a specimen in air"), symbol="S′_e,air"
    )


def steel_in_water_step(work: Working, step: Step, dry: Term, tested_share: float) -> Term:
    """`tested_share` is the part of the strength in bending that `dry` stands for."""
    cap = Term(_STEEL_IN_WATER * tested_share, STRESS)
    return work.step(
        replace(step, label=_("Strength of a specimen in water")),
        min(dry, cap),
        formula="min(dry, cap)",
        dry=dry,
        cap=cap,
        source=NORTON,
        note=_("A rough figure: in water, a strong steel does no better than a weak one."),
        unconfirmed=True,
    )

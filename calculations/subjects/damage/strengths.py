"""Strengths that were typed in, against each other, the curve and what any metal has."""

from calculations.engine.working import Working
from calculations.solvers.ranges import KSI
from calculations.subjects.damage.curve import LONG_LIFE, Resistance
from calculations.subjects.damage.inputs import DamageInputs
from calculations.subjects.shared.strengths import STRONGEST
from notation.dimensions import STRESS
from notation.messages import RefusalError, Term, _, say


def check_strengths(work: Working, inputs: DamageInputs, resistance: Resistance) -> None:
    """An estimate's own strengths have been checked with its material."""
    _doubt_the_impossible(work, inputs)
    curve, known = resistance.curve, inputs.sut or resistance.cold_sut
    if not known:
        return
    sut = Term(known, STRESS)
    if inputs.sy and inputs.sy > sut:
        text = _("The yield strength cannot exceed the ultimate strength, {sut}.")
        raise RefusalError("sy", text, sut=sut)
    if not inputs.sut:
        return
    if curve.limit >= sut:
        text = _("The fatigue limit, {limit}, must be under S_ut = {sut}. Check the units.")
        path = "sut" if inputs.curve.estimate else "curve.limit"
        raise RefusalError(path, text, limit=Term(curve.limit, STRESS), sut=sut)
    if curve.life(sut) >= LONG_LIFE:
        text = _("The curve lasts a million cycles or more at S_ut = {sut}. Check the units.")
        work.doubt("curve", text, gist=_("But the curve seems too high."), sut=sut)


def _doubt_the_impossible(work: Working, inputs: DamageInputs) -> None:
    family = inputs.curve.estimate.material.family if inputs.curve.estimate else ""
    strongest = STRONGEST.get(family, max(STRONGEST.values()))
    for path, strength in (("sut", inputs.sut), ("sy", inputs.sy)):
        if not strength or strength <= strongest:
            continue
        if family in STRONGEST:
            text = _("A strength of {strength} is beyond any alloy of this family.")
            gist = _("But no alloy of this family is that strong.")
        else:
            text = _("A strength of {strength} is beyond any structural metal.")
            gist = _("But no structural metal is that strong.")
        if strength / KSI <= strongest:
            advice = _("Was a value in MPa typed in a box for ksi?")
        else:
            advice = _("Check the number and unit.")
        work.doubt(
            path,
            _("{finding} The strongest reach about {strongest}. {advice}"),
            gist=gist,
            finding=say(text, strength=Term(strength, STRESS)),
            strongest=Term(strongest, STRESS),
            advice=say(advice),
        )
        return  # one slip of units explains both

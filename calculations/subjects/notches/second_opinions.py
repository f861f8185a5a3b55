"""The whole check of a notched section: the textbook's, and then the second opinions on it."""

from functools import partial

from calculations.engine.working import Working
from calculations.subjects.notches import shapes, sharpness
from calculations.subjects.notches.inputs import LOAD_INPUTS, LOAD_NAMES, LoadedNotch
from calculations.subjects.notches.section_check import notch_steps
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.other_views import (
    TURNING,
    TURNING_GIST,
    check_another_way,
    given_of_the_part,
)
from calculations.subjects.stress_life.service import Service
from notation.messages import _, say

_STEP_IN_FITS = 1.04  # Pilkey's come in pieces that meet only this nearly


def check_notch(work: Working, service: Service, part: LoadedNotch) -> Assessment:
    assessment = notch_steps(work, service, part)
    if work.is_lenient:
        return assessment
    _if_turning(work, service, part)
    _each_load_alone(work, service, part)
    if assessment.metal.rules.twists_whole_rim:
        _if_only_torsion_alternates(work, service, part)
    _if_blunter(work, service, part, assessment.metal)
    return assessment


def _if_turning(work: Working, service: Service, part: LoadedNotch) -> None:
    turns = part.rotating and isinstance(part.geometry, shapes.Shaft)
    if turns and part.bending and part.bending.midrange:
        turned = part.model_copy(update={"bending": part.bending.fully_reversed()})
        check = partial(check_notch, service=service, part=turned)
        check_another_way(work, "turning", check, why=TURNING, gist=TURNING_GIST, about="bending")


def _each_load_alone(work: Working, service: Service, part: LoadedNotch) -> None:
    """The rules for one load are not those for several, so a trace of a second could flatter."""
    if len(part.loads) == 1:
        return
    for load, cycle in part.loads.items():
        # A steady load does no more harm alone, and bending does only if a thrust relieves it.
        is_relieved = load != "bending" or (part.axial and part.axial.midrange < 0)
        if cycle.alternating and is_relieved:
            others = {name: None for other, name in LOAD_INPUTS.items() if other != load}
            check = partial(notch_steps, service=service, part=part.model_copy(update=others))
            why = say(
                _("{load} alone, by the rules for a single load."), load=say(LOAD_NAMES[load])
            )
            gist = _("But under one of the loads alone, n = {n}.")
            check_another_way(
                work, f"{load}_alone", check, why=why, gist=gist, about=LOAD_INPUTS[load]
            )


def _if_only_torsion_alternates(work: Working, service: Service, part: LoadedNotch) -> None:
    """On a still shaft a trace of another amplitude would earn a better size factor."""
    alternating = part.alternating_loads
    steadied = {
        LOAD_INPUTS[load]: cycle.steady() for load, cycle in part.loads.items() if load != "torsion"
    }
    if part.rotating or "torsion" not in alternating or len(alternating) == 1:
        return
    if any(steadied.values()):
        check = partial(notch_steps, service=service, part=part.model_copy(update=steadied))
        why = say(_("With only the torsion alternating, which stresses the whole rim."))
        gist = _("But with the size factor for torsion, n = {n}.")
        check_another_way(work, "whole_rim", check, why=why, gist=gist, about="torque")


def _if_blunter(work: Working, service: Service, part: LoadedNotch, metal: Metal) -> None:
    worse = {}
    for load in part.loads:
        blunter = sharpness.worse_if_blunter(work, metal, part.geometry, load)
        if blunter and blunter.kf > _STEP_IN_FITS * work.values[work.full_key(f"kf.{load}")]:
            worse[f"kf.{load}"] = blunter
    if not worse:
        return
    worst = max(worse.values(), key=lambda notch: notch.kf)
    text = _(
        "By the same fit a blunter notch, of r = {radius}, has the higher K_f of {kf}. A sharper "
        "one cannot be milder."
    )
    check_another_way(
        work,
        "sharpness",
        partial(notch_steps, service=service, part=part),
        why=say(text, radius=worst.radius, kf=worst.kf),
        gist=_("But with the K_f of a blunter notch, n = {n}."),
        about="geometry.radius",
        given=given_of_the_part(work) | {key: notch.kf for key, notch in worse.items()},
    )

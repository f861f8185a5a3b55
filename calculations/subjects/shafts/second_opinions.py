"""What the textbook's check of a shaft leaves out: transverse shear, and the weights."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.sections import moment_stress, round_area, round_modulus, von_mises
from calculations.solvers.tubes import transverse_shear_factor
from calculations.subjects.notches.inputs import LoadedNotch
from calculations.subjects.notches.section_check import notch_steps
from calculations.subjects.shafts.bending import BentShaft
from calculations.subjects.shafts.findings import worst_checks
from calculations.subjects.shafts.inputs import ShaftInputs
from calculations.subjects.shafts.load_states import bend
from calculations.subjects.shafts.section_checks import survey_shaft
from calculations.subjects.shafts.sites import loads_at, notch_sites, plain_sites, transverse_cycle
from calculations.subjects.stress_life.other_views import check_another_way
from notation.dimensions import LENGTH, STRESS
from notation.messages import Term, _, say


@dataclass(frozen=True, kw_only=True)
class _NeutralAxis:
    """Where bending makes no stress. The amplitude and mean are von Mises stresses."""

    section: dict[str, Any]
    finish: str | None
    at: Term
    shear: Term
    amplitude: float
    mean: float

    def as_part(self) -> LoadedNotch:
        """A plain section under the moment that would make these stresses."""
        geometry = self.section
        per_moment = moment_stress(1, round_modulus(geometry["diameter"], geometry["bore"]))
        moment = {"amplitude": self.amplitude / per_moment, "mean": self.mean / per_moment}
        # Put in afterwards, as that moment may pass the limits on what a user can type.
        part = LoadedNotch.model_validate({"geometry": geometry, "bending": {"amplitude": 1}})
        assert part.bending is not None
        return part.model_copy(update={"bending": part.bending.model_copy(update=moment)})


def transverse_shear(work: Working, bent: BentShaft) -> None:
    """A load close to a bearing bends the shaft little, but can shear it."""
    places = list(_neutral_axes(bent))
    if not places:
        return
    most_alternating = max(places, key=lambda place: (place.amplitude, place.mean))
    greatest = max(places, key=lambda place: (place.amplitude + place.mean, place.amplitude))
    worst = [greatest] if greatest is most_alternating else [most_alternating, greatest]

    def check(other: Working) -> None:
        for place in worst:
            finish = place.finish or bent.shaft.finish
            service = bent.shaft.model_copy(update={"tested_curve": None, "finish": finish})
            trial = other.scratch()
            notch_steps(trial, service, place.as_part())
            other.findings.checks += trial.findings.checks

    text = _("With the transverse force, the shear on the neutral axis reaches {shear} at {at}.")
    why = say(text, shear=greatest.shear, at=greatest.at)
    check_another_way(
        work,
        "transverse_shear",
        check,
        why=why,
        gist=_("But in transverse shear, n = {n}."),
        about="forces",
        failure=Failure.SHEAR,
    )


def _neutral_axes(bent: BentShaft) -> Iterator[_NeutralAxis]:
    shaft, states = bent.shaft, bent.states
    for site in (*plain_sites(shaft, bent.grid), *notch_sites(shaft, bent.grid)):
        geometry = site.geometry
        diameter, bore = geometry.get("small_diameter") or geometry["diameter"], geometry["bore"]
        # A hole takes its width out of the wall on both sides.
        area = round_area(diameter, bore) - geometry.get("hole_diameter", 0) * (diameter - bore)
        per_force = transverse_shear_factor(diameter, bore) / area
        per_torque = moment_stress(1, 2 * round_modulus(diameter, bore))
        for point in site.points:
            force = transverse_cycle([state.shear for state in states], point, shaft.rotating)
            if not any(force.values()):
                continue
            loads = loads_at(point, states, shaft.rotating)
            torque, axial = loads.get("torque", {}), loads.get("axial", {})
            shear = {
                part: per_force * size + per_torque * abs(torque.get(part, 0))
                for part, size in force.items()
            }
            yield _NeutralAxis(
                section={"kind": "plain", "diameter": diameter, "bore": bore},
                finish=site.finish,
                at=Term(bent.grid.x[point], LENGTH),
                shear=Term(sum(shear.values()), STRESS),
                amplitude=von_mises(axial.get("amplitude", 0) / area, shear["amplitude"]),
                mean=von_mises(axial.get("mean", 0) / area, shear["mean"]),
            )


def with_weights(work: Working, shaft: ShaftInputs) -> None:
    if shaft.include_weights:
        return
    heavy = shaft.model_copy(update={"include_weights": True})

    def check(other: Working) -> None:
        bent = bend(other, heavy)
        other.findings.checks += worst_checks(survey_shaft(other, bent).checks)

    why = say(_("With the weights of the masses and of the shaft itself, which are not included."))
    gist = _("But with the weights, n = {n}.")
    check_another_way(work, "weights", check, why=why, gist=gist, about="include_weights")

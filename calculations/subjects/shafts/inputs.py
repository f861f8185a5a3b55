"""What the shaft calculator is given, and what must hold before it can be analysed."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Flag, Number, Part, positive
from calculations.engine.given import GIVEN_TITLE
from calculations.solvers.drives import torque_from_power
from calculations.subjects.notches.inputs import ROTATING
from calculations.subjects.shafts import parts
from calculations.subjects.stress_life import service
from calculations.subjects.stress_life.given import GivenEndurance
from calculations.subjects.stress_life.size_for import SIZE_FOR, SizeFor
from notation.dimensions import DENSITY, LENGTH, MOMENT, SPEED
from notation.messages import RefusalError, Term, _

_BALANCE = 2e-3  # of the largest torque, for values that were rounded


class ShaftInputs(parts.SteppedShaft, service.Service):
    rotating: Annotated[bool, ROTATING] = True
    speed: Annotated[float | None, positive(_("Speed"), "n", SPEED)] = None
    include_weights: Annotated[
        bool, Flag(_("Include the weights of the masses and of the shaft, downwards"))
    ] = False
    thrust_bearing: Annotated[
        str,
        Choice(_("Axial load is taken by"), {"first": _("Bearing 1"), "second": _("Bearing 2")}),
    ] = "first"
    density: Annotated[
        float | None,
        Number(_("Density"), "ρ", DENSITY, at_least=100, at_most=25e3, help=_("Empty: typical.")),
    ] = None
    size_for: Annotated[SizeFor | None, SIZE_FOR] = None
    given: Annotated[GivenEndurance | None, Part(GIVEN_TITLE, GivenEndurance)] = None

    @model_validator(mode="after")
    def _can_be_analysed(self) -> Self:
        _check_features(self)
        _check_drives(self, self.speed)
        return self


def _check_features(shaft: parts.SteppedShaft) -> None:
    bare = shaft.shoulders
    for row, (left, right) in enumerate(pairwise(shaft.segments), 1):
        if max(shaft.bore_of(left), shaft.bore_of(right)) >= min(left.diameter, right.diameter):
            text = _("With these bores, this segment does not join the one before it.")
            raise RefusalError(f"segments.{row}", text)
    for path, feature in shaft.rows("features"):
        if isinstance(feature, parts.Fillet):
            if shaft.place(feature.at) not in bare:
                text = _("There is no step here, or another row gives its fillet already.")
                raise RefusalError(f"{path}.at", text)
            bare.remove(shaft.place(feature.at))
        else:
            _check_fit(shaft, path, feature)
    if bare and shaft.fillet_radius is None:
        text = _("Give a fillet radius for the step at {at}.")
        raise RefusalError("fillet_radius", text, at=Term(bare[0], LENGTH))


def _check_fit(shaft: parts.SteppedShaft, path: str, feature: parts.AnyFeature) -> None:
    segment = shaft.segments_at(feature.at)[0]
    wall = Term((segment.diameter - shaft.bore_of(segment)) / 2, LENGTH)
    if isinstance(feature, parts.Groove | parts.RingGroove) and feature.depth >= wall:
        text = _("The groove must be shallower than the {wall} of metal under it.")
        raise RefusalError(f"{path}.depth", text, wall=wall)
    if isinstance(feature, parts.Hole) and feature.diameter > segment.diameter / 2:
        text = _("There are no data for a hole over half the shaft's diameter.")
        raise RefusalError(f"{path}.diameter", text)
    if isinstance(feature, parts.Keyseat):
        ends = (feature.at - feature.length / 2, feature.at + feature.length / 2)
        start, end = map(shaft.place, ends)
        changes = [
            edge
            for edge, (left, right) in zip(shaft.edges[1:], pairwise(shaft.segments), strict=False)
            if (left.diameter, left.bore, left.finish) != (right.diameter, right.bore, right.finish)
        ]
        if start < 0 or end > shaft.length or any(start < edge < end for edge in changes):
            raise RefusalError(f"{path}.length", _("The keyseat runs past the end of its segment."))


def _check_drives(shaft: parts.SteppedShaft, speed: float | None) -> None:
    drives = dict(shaft.rows(*parts.DRIVES))
    if speed is None and any(drive.power is not None for drive in drives.values()):
        raise RefusalError("speed", _("A power needs the speed to give a torque."))
    balancing = [path for path, drive in drives.items() if drive.balances]
    if len(balancing) > 1 or (balancing and len(drives) == 1):
        text = _("Give a torque or a power. Only one row may be left to balance the others.")
        raise RefusalError(f"{balancing[-1]}.torque", text)
    if drives and not balancing:
        _check_balance(drives, speed)


def _check_balance(drives: dict[str, parts.Drive], speed: float | None) -> None:
    torques = {
        path: drive.torque or torque_from_power(drive.power or 0, speed or 1)
        for path, drive in drives.items()
    }
    allowed, last = _BALANCE * max(map(abs, torques.values())), list(drives)[-1]
    if abs(total := sum(torques.values())) > allowed:
        raise RefusalError(
            f"{last}.{'torque' if drives[last].power is None else 'power'}",
            _(
                "The torques do not balance: they add up to {total}. Torque that leaves the shaft "
                "is negative. Leave one row empty to have it balance the others."
            ),
            total=Term(total, MOMENT),
        )
    if abs(total := sum(drives[path].ratio * t for path, t in torques.items())) > allowed:
        text = _("At their minimum the torques do not balance: they add up to {total}.")
        raise RefusalError(f"{last}.ratio", text, total=Term(total, MOMENT))

"""The doubts about a notched section."""

import math

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers import tubes
from calculations.subjects.notches import shapes
from calculations.subjects.notches.inputs import LoadedNotch
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.shared.strengths import TYPICAL_MODULI
from calculations.subjects.stress_life.findings import NO_LENGTH
from calculations.subjects.stress_life.stresses import Nominal
from notation.dimensions import SAFETY, STRESS
from notation.messages import Term, _, say

_THICK_WALL = 0.5  # bore over diameter
_THIN_WALL = 0.2  # wall over mean radius
# The classical stress that wrinkles a tube is 0.6 E t/r, and real tubes bear as little as a fifth.
_WRINKLING = 0.12


def doubt_notch(work: Working, part: LoadedNotch, nominal: dict[str, Nominal]) -> None:
    geometry = part.geometry
    if (
        isinstance(geometry, shapes.PlateHole)
        and part.bending
        and geometry.hole_diameter <= geometry.width / 2
    ):
        text = _(
            "In bending, a hole under half the width is less stressed than the plate's "
            "edge, so K_t is 1."
        )
        work.warn("kt.bending", text)
    if not isinstance(geometry, shapes.Shaft):
        return
    if part.rotating and part.bending and not part.bending.alternating:
        work.warn(
            "bending",
            _(
                "On a rotating shaft, a moment that is fixed in space reverses every turn. "
                "If that is your case, enter it as the amplitude, not the mean."
            ),
        )
    if isinstance(geometry, shapes.ShaftHole):
        peaks = {load: stress.amplitude + abs(stress.mean) for load, stress in nominal.items()}
        shear = peaks.pop("torsion", 0)
        if math.sqrt(3) * shear > sum(peaks.values()):
            work.doubt(
                "kf.torsion",
                _(
                    "Torsion dominates here. Treating the hole by shear over shear, as textbooks "
                    "do, gives a von Mises stress 13 % under the true peak."
                ),
                reach=2 / math.sqrt(3),
            )
    elif geometry.kind != "plain" and geometry.bore > _THICK_WALL * geometry.diameter:
        text = _("K_t is for a solid shaft, and may be wrong with a bore over half the diameter.")
        work.doubt("geometry.bore", text, reach=1.5)


def doubt_stability(
    work: Working, material: MaterialValues, part: LoadedNotch, nominal: dict[str, Nominal]
) -> None:
    if part.axial and part.axial.low < 0:
        work.findings.leave_out(Failure.BUCKLING, NO_LENGTH)
    tube = part.geometry
    if not isinstance(tube, shapes.Shaft):
        return
    thinness = tubes.wall_over_radius(tube.diameter, tube.bore)
    if thinness > _THIN_WALL:
        return
    modulus = material.modulus or TYPICAL_MODULI.get(material.family)
    if modulus is None:
        reason = say(_("Without the elastic modulus, buckling of the thin wall is not checked."))
        work.cannot_check(Failure.BUCKLING, "material.modulus", reason, is_decisive=True)
        return
    if (torsion := nominal.get("torsion")) and (shear := torsion.amplitude + torsion.mean):
        critical = Term(tubes.torsional_buckling_stress(tube.diameter, tube.bore, modulus), STRESS)
        text = _(
            "A long tube this thin buckles in torsion at about {critical}, and this one bears "
            "{shear}. A short one is stronger."
        )
        finding = say(text, critical=critical, shear=Term(shear, STRESS))
        margin, gist = Term(critical / shear, SAFETY), say(_("But the wall may buckle."))
        work.result("second_opinions.tube_buckling", margin)
        work.findings.second_opinion(
            Failure.BUCKLING, margin, finding, about="geometry.bore", gist=gist
        )
    compression = sum(
        stress.amplitude + (-stress.mean if load == "axial" else stress.mean)
        for load, stress in nominal.items()
        if load != "torsion"
    )
    if work.findings.required_safety * compression > _WRINKLING * modulus * thinness:
        reason = say(_("So thin a wall may wrinkle where it is compressed. That is not checked."))
        work.cannot_check(Failure.BUCKLING, "geometry.bore", reason, is_decisive=True)

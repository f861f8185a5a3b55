"""The doubts about a notched section, and their effect on its verdict."""

import math
from dataclasses import replace

from calculations.engine.working import Working
from calculations.subjects.notches import shapes
from calculations.subjects.notches.inputs import LoadedNotch
from calculations.subjects.stress_life.stresses import Nominal
from notation.messages import _, say

_THICK_WALL = 0.5  # bore over diameter


def mark_if_provisional(work: Working, part: LoadedNotch) -> None:
    """A verdict that rests on an extrapolated Kt says so, and is not safe."""
    if work.verdict and any(_is_a_guess(work, load) for load in part.loads):
        level = "caution" if work.verdict.level == "safe" else work.verdict.level
        headline = say(
            _("Provisional, as K_t is uncertain. {verdict}"), verdict=work.verdict.headline
        )
        work.verdict = replace(work.verdict, level=level, headline=headline)


def _is_a_guess(work: Working, load: str) -> bool:
    extrapolated = work.values[work.full_key(f"kt_fit.{load}")] == "extrapolated"
    return extrapolated and not work.is_given(f"kf.{load}")


def warn_of_doubts(work: Working, part: LoadedNotch, nominal: dict[str, Nominal]) -> None:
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
            work.warn(
                "kf.torsion",
                _(
                    "Torsion dominates here. Treating the hole by shear over shear, as textbooks "
                    "do, gives a von Mises stress 13 % under the true peak."
                ),
            )
    elif geometry.kind != "plain" and geometry.bore > _THICK_WALL * geometry.diameter:
        text = _("K_t is for a solid shaft, and may be wrong with a bore over half the diameter.")
        work.warn("geometry.bore", text)

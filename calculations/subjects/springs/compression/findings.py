"""The checks on a compression spring, which its stresses alone do not settle."""

import math

from calculations.engine.failures import Failure
from calculations.engine.working import Working
from calculations.solvers.helical_springs import (
    LEAST_OVERRUN,
    LEAST_SAFETY_AT_SOLID,
    LEAST_SURGE_RATIO,
    RESONANT_SURGE_RATIO,
)
from calculations.subjects.springs.compression.limits import LoadedSpring, Solid, Surge
from calculations.subjects.springs.findings import check_breaking
from calculations.subjects.springs.safety import WireSafety
from notation.dimensions import SAFETY
from notation.messages import Term, _, say

_NO_FREE_LENGTH = _("Without the free length, closing solid and buckling are not checked.")
_NO_FREE_LENGTH_IF_GUIDED = _("Without the free length, closing solid is not checked.")


def check_first_loading(work: Working, safety: WireSafety, solid: Solid, relief: float) -> None:
    """`relief` is the peak stress over the part of it that remains once the set is removed."""
    strength = relief * safety.ultimate
    if solid.pressed and solid.pressed.stress < strength < safety.peak:
        work.findings.leave_out(Failure.RUPTURE, _("It closes solid before the wire can break."))
        return
    check_breaking(work, safety, strength)
    if relief != 1:
        factor = Term(safety.ultimate / safety.peak, SAFETY)
        text = _("With the whole curvature factor, n = {n} against breaking.")
        work.findings.second_opinion(
            Failure.RUPTURE, factor, say(text, n=factor), about="peak_stress", holds=factor >= 1
        )


def check_solid(work: Working, spring: LoadedSpring, solid: Solid, *, is_guided: bool) -> None:
    if solid.pressed is None:
        reason = say(_NO_FREE_LENGTH_IF_GUIDED if is_guided else _NO_FREE_LENGTH)
        work.cannot_check(Failure.CLOSING, "free_length", reason, is_decisive=True)
        return
    force, greatest = solid.pressed.force, spring.greatest_force
    if force < greatest:
        text = _("The spring closes solid at {solid}, before it reaches {force}.")
        work.warn("free_length", text, solid=force, force=greatest)
    else:
        text = _("It would close solid at {solid}, and works to {force}.")
        if force < LEAST_OVERRUN * greatest * (1 - 1e-9):
            early = _("Coils touch early: keep the force at solid 15 % above the working force.")
            work.warn("solid_force", early)
    work.findings.check(
        Failure.CLOSING,
        Term(force / greatest),
        say(text, solid=force, force=greatest),
        about="solid_force",
        holds=force >= greatest,
    )
    _check_set(work, solid.pressed.safety)


def _check_set(work: Working, factor: Term) -> None:
    """Service need never press it solid, so yielding there is no more than a caution."""
    if factor < LEAST_SAFETY_AT_SOLID:
        text = _("Pressed solid, the spring has n = {n}; under 1.2 it may take a set.")
        work.warn("solid_safety", text, n=factor)
    if factor >= 1:
        text = _("It does not yield: n_s = {n}.")
    else:
        text = _("It takes a permanent set: n_s = {n}.")
    work.findings.check(
        Failure.YIELD,
        factor,
        say(text, n=factor),
        about="solid_safety",
        place=say(_("If pressed solid")),
        if_short="caution",
    )


def check_buckling(
    work: Working, spring: LoadedSpring, critical: Term | None, *, is_guided: bool
) -> None:
    """`critical` is the deflection at which it buckles, where that was worked out."""
    if critical is None:
        guided = _("Its guide is taken to keep it straight.")
        work.findings.leave_out(Failure.BUCKLING, guided if is_guided else _NO_FREE_LENGTH)
        return
    working = spring.greatest_deflection
    if working >= critical:
        text = _(
            "The spring buckles at a deflection of {critical}, and works to {working}: guide it."
        )
        work.warn("buckling_deflection", text, critical=critical, working=working)
    elif critical == math.inf:
        text = _("The spring is too short to buckle.")
    else:
        text = _("It would buckle at a deflection of {critical}, and works to {working}.")
    work.findings.check(
        Failure.BUCKLING,
        Term(critical / working),
        say(text, critical=critical, working=working),
        about="buckling_deflection",
        holds=working < critical,
    )


def check_surge(work: Working, surge: Surge) -> None:
    """The margin is to the ratio that keeps clear of the load's harmonics."""
    if surge.ratio is None:
        work.findings.leave_out(Failure.RESONANCE, _("No forcing frequency was given."))
        return
    if surge.ratio < LEAST_SURGE_RATIO:
        text = _("The surge frequency is only {ratio} times the forcing; keep it 15 or more.")
        work.warn("surge_ratio", text, ratio=surge.ratio)
    is_resonant = surge.ratio < RESONANT_SURGE_RATIO
    if is_resonant:
        text = _("The spring surges: its natural frequency is only {surge}.")
    elif surge.ratio < LEAST_SURGE_RATIO:
        text = _("A harmonic of the load may make it surge.")
    else:
        text = _("The surge frequency is {ratio} times the forcing, and 15 is enough.")
    work.findings.check(
        Failure.RESONANCE,
        Term(surge.ratio / LEAST_SURGE_RATIO),
        say(text, surge=surge.frequency, ratio=surge.ratio),
        about="surge_ratio",
        holds=surge.ratio >= LEAST_SURGE_RATIO,
        if_short="unsafe" if is_resonant else "caution",
    )

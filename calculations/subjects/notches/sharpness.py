"""A sharper notch is never a milder one, though q falls faster than some values of Kt rise."""

from dataclasses import dataclass

from calculations.engine.working import Working
from calculations.solvers.concentration_edges import SteppedNotch
from calculations.solvers.notch_sensitivity import fatigue_notch_factor
from calculations.subjects.notches import shapes
from calculations.subjects.notches.concentration import stepped_notch
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.notch_factor import LeastFactor, sensitivity_at
from notation.dimensions import LENGTH
from notation.messages import Term, _, say

_USUAL_GROOVE_DEPTH = 1 / 30  # of the diameter
_MUCH_MILDER = 0.8
_RADIUS_STEP = 1.15


@dataclass(frozen=True)
class BlunterNotch:
    radius: Term
    kf: float


def least_factor(
    work: Working, metal: Metal, geometry: shapes.Notch, load: str
) -> LeastFactor | None:
    """The floor on Kf, where the textbook's Kt does not follow the radius."""
    if _is_users_own(work, load):
        return None
    if isinstance(geometry, shapes.RingGroove) and geometry.radius:
        return _as_u_groove(metal, geometry, geometry.radius, load)
    if not isinstance(geometry, shapes.Stepped):
        return None
    notch = stepped_notch(metal.rules, geometry, load)
    edge = notch.sharpest_preferred_radius()
    if edge is None or geometry.radius >= edge:
        return None
    worst = _worst_between(metal, notch, geometry.radius, edge)
    text = _("A sharper notch cannot be milder, so K_f is at least that of r = {radius}.")
    return LeastFactor(worst.kf, say(text, radius=worst.radius))


def warn_if_blunt_for_its_estimate(
    work: Working, geometry: shapes.Notch, load: str, least: LeastFactor | None, kf: float
) -> None:
    """The first estimate of Kt stays while q rises, so a blunter ring groove seems the worse."""
    if least and isinstance(geometry, shapes.RingGroove) and least.kf < _MUCH_MILDER * kf:
        text = _(
            "The first estimate of K_t is for a sharper groove, so it is too cautious here. A U "
            "groove of this radius and depth has K_f = {kf}."
        )
        work.warn(f"kf.{load}", text, kf=least.kf)


def worse_if_blunter(
    work: Working, metal: Metal, geometry: shapes.Notch, load: str
) -> BlunterNotch | None:
    """Within a fit's own range its Kf stands, even where it makes a blunter notch the worse one."""
    if _is_users_own(work, load) or not isinstance(geometry, shapes.Stepped):
        return None
    notch, radius = stepped_notch(metal.rules, geometry, load), geometry.radius
    edge = notch.sharpest_preferred_radius()
    is_outside = edge is None or radius < edge
    if not is_outside and _kf(metal, notch, 1.01 * radius) < _kf(metal, notch, radius):
        return None
    return _worst_between(metal, notch, radius, max(radius, 0.3 * notch.small))


def _is_users_own(work: Working, load: str) -> bool:
    """Given, or scaled by a student's error."""
    names = ("kt", "q", "kf", "neuber_constant")
    return any(work.full_key(f"{name}.{load}") in work.given for name in names)


def _as_u_groove(metal: Metal, groove: shapes.RingGroove, radius: float, load: str) -> LeastFactor:
    depth = Term(groove.depth or _USUAL_GROOVE_DEPTH * groove.diameter, LENGTH)
    notch = SteppedNotch("groove", load, groove.diameter + 2 * depth, groove.diameter)
    text = _(
        "The first estimate is for a usual radius. K_f is at least that of a U groove of this "
        "radius and {depth} deep, whose K_t is {kt}."
    )
    note = say(text, depth=depth, kt=notch.kt(radius))
    if groove.depth is None:
        note = say(_("{note} That depth is assumed: d/30."), note=note)
    edge = notch.sharpest_preferred_radius() or radius
    return LeastFactor(_worst_between(metal, notch, radius, max(radius, edge)).kf, note)


def _kf(metal: Metal, notch: SteppedNotch, radius: float) -> float:
    return fatigue_notch_factor(notch.kt(radius), sensitivity_at(metal, notch.load, radius))


def _worst_between(
    metal: Metal, notch: SteppedNotch, sharpest: float, bluntest: float
) -> BlunterNotch:
    """The radii tried are counted from the blunt end, so a sharper notch tries all of them too."""
    radii, radius = [sharpest], bluntest
    while radius > sharpest:
        radii.append(radius)
        radius /= _RADIUS_STEP
    kf, radius = max((_kf(metal, notch, radius), radius) for radius in radii)
    return BlunterNotch(Term(radius, LENGTH), kf)

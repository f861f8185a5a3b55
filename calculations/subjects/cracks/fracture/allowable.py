"""What was sought, with the required factor of safety in it, for the crack and its section."""

import math

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.cracks.critical import critical_crack, first_yield_crack
from calculations.subjects.cracks.checks import check_margin
from calculations.subjects.cracks.findings import warn_of_thread
from calculations.subjects.cracks.fracture.critical_state import CrackState
from calculations.subjects.cracks.fracture.section_yield import SectionLimit
from notation.dimensions import INTENSITY, LENGTH, SAFETY, STRESS
from notation.messages import Term, _, say

ALLOWABLE_STRESS = Step(
    "allowable_stress",
    label=_("Allowable stress"),
    symbol="σ_d",
    dimension=STRESS,
    role=Role.STRENGTH,
)
ALLOWABLE_CRACK = Step(
    "allowable_crack",
    label=_("Allowable crack"),
    symbol="a_d",
    dimension=LENGTH,
    role=Role.SIZE,
    note=_("The crack at which K reaches K_c/n_d."),
)
DESIGN_TOUGHNESS = Step(
    "design_toughness",
    label=_("Toughness to specify"),
    symbol="K_d",
    dimension=INTENSITY,
    role=Role.STRENGTH,
)


_KEEP_TO = _("For a factor of {n} against fracture, keep to {limit} or less.")
_KEEP_BOTH_TO = _("For a factor of {n} on both the crack and the section, keep to {limit} or less.")


def allowable_steps(
    work: Working, state: CrackState, limits: list[SectionLimit], strength: Term | None
) -> None:
    """`limits` are the section's at this crack, and `strength` is S_y or, failing that, S_ut."""
    n = Term(work.findings.required_safety, SAFETY, "n_d")
    if state.safety is not None or n == 1:
        return
    work.section(_("With the required factor of safety"))
    weakest = min(limits, key=lambda limit: limit.stress, default=None)
    if state.sought == "stress":
        _stress_step(work, state, weakest, n)
    elif state.sought == "toughness":
        _toughness_step(work, state, weakest, n)
    else:
        _crack_step(work, state, weakest, strength, n)


def _stress_step(work: Working, state: CrackState, weakest: SectionLimit | None, n: Term) -> None:
    stress = state.stress
    if weakest is None:
        limit = work.step(ALLOWABLE_STRESS, stress / n, formula="s / n", s=stress, n=n)
    else:
        least = min(stress, weakest.stress)
        limit = work.step(
            ALLOWABLE_STRESS, least / n, formula="min(s, so) / n", s=stress, so=weakest.stress, n=n
        )
    work.findings.remark(say(_KEEP_BOTH_TO if weakest else _KEEP_TO, n=n, limit=limit))


def _toughness_step(
    work: Working, state: CrackState, weakest: SectionLimit | None, n: Term
) -> None:
    limit = work.step(DESIGN_TOUGHNESS, n * state.k, formula="n * K", K=state.k, n=n)
    text = _("For a factor of {n} against fracture, the toughness must reach {limit}.")
    work.findings.remark(say(text, n=n, limit=limit))
    if weakest and 1 <= (margin := weakest.stress / state.stress) < n:  # under 1 it is judged
        check_margin(work, weakest.way, margin, about=weakest.key)
        text = _("No toughness gives the section a factor of {n}: it needs a lower stress.")
        work.warn(DESIGN_TOUGHNESS.key, text, n=n)


def _crack_step(
    work: Working, state: CrackState, weakest: SectionLimit | None, strength: Term | None, n: Term
) -> None:
    part = state.shape.solver()
    by_fracture = critical_crack(part, state.factor_scale * state.stress, state.toughness / n)
    by_section = first_yield_crack(part, n * state.stress, strength) if strength else math.inf
    size, note = min(by_fracture, by_section, state.crack), None
    if size == by_section:
        note = _("The crack at which the section's own factor falls to n_d, before K matters.")
    limit = work.step(ALLOWABLE_CRACK, size, note=note)
    if weakest and by_section == 0:
        text = _(
            "No crack is allowable: however small it is, the section's factor at this stress is "
            "under the required {n}."
        )
        work.warn(ALLOWABLE_CRACK.key, text, n=n)
        work.findings.check(
            weakest.way.failure,
            None,
            say(text, n=n),
            about=ALLOWABLE_CRACK.key,
            holds=False,
            if_short="caution",
        )
        return
    text = _KEEP_BOTH_TO if strength else _KEEP_TO
    if not 0 < limit < math.inf:
        text = _("No crack that this formula covers leaves a factor of {n} against fracture.")
    work.findings.remark(say(text, n=n, limit=limit))
    warn_of_thread(work, state.shape, by_fracture, ALLOWABLE_CRACK.key)

"""Life from a handbook's curve fitted to tests, in place of the estimate."""

import math

from calculations.engine.failures import Failure
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.equivalent_stress import EquivalentStressCurve
from calculations.solvers.marin import standard_score
from calculations.solvers.sn_line import SNLine
from calculations.subjects.shared.material import MaterialValues
from calculations.subjects.stress_life import handbook_figures
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.stresses import StressCycle
from materials.handbook_curves import SOURCE, HandbookCurve, handbook_curves
from notation.dimensions import CYCLES, STRESS, STRESS_IN_KSI
from notation.messages import Message, RefusalError, Term, _, say

EQUIVALENT_STRESS = Step(
    "tested_stress", label=_("Equivalent stress"), symbol="S_eq", dimension=STRESS, role=Role.STRESS
)
MEDIAN_LIFE = Step(
    "life.tested",
    label=_("Median life"),
    symbol="N",
    dimension=CYCLES,
    role=Role.LIFE,
    note=_("S_eq and c in ksi."),
)
LIFE_AT_RELIABILITY = Step(
    "tested_life_at_reliability",
    label=_("Life at the required reliability"),
    symbol="N_R",
    dimension=CYCLES,
    role=Role.LIFE,
    note=_("s is the standard error of log N in the tests."),
)

_TESTED_LIVES = (1e3, 1e8)


def solver_for(curve: HandbookCurve, sut: float) -> EquivalentStressCurve:
    return EquivalentStressCurve(curve.a, curve.b, curve.c_ksi, curve.p, curve.sut or sut)


def caveats(curve: HandbookCurve, material: MaterialValues) -> list[Message]:
    text = _(
        "This is the median of {count} laboratory specimens, with no allowance for finish or "
        "size. It holds only near the stress ratios tested, which are not recorded here: see "
        "figure {figure} of MIL-HDBK-5J."
    )
    notes = [say(text, count=curve.specimens, figure=curve.figure)]
    if curve.family == "steel":
        notes.append(
            say(_("The constants for AISI 4340 rest on one transcription of the handbook."))
        )
    if material.name and not curve.is_for(material.name):
        text = _("The tests are of {alloy}, not of {name}.")
        notes.append(say(text, alloy=curve.alloy, name=material.name))
    if curve.sut and abs(curve.sut / material.ultimate - 1) > 0.03:
        text = _("The tested bars had S_ut = {tested}; this material has {sut}.")
        notes.append(say(text, tested=Term(curve.sut, STRESS), sut=material.ultimate))
    return notes


def handbook_life_steps(
    work: Working, service: Service, cycle: StressCycle, notched: bool, line: SNLine
) -> None:
    """Adds the life by the tests as a check, and leads the diagrams with it."""
    curve = handbook_curves()[service.tested_curve or ""]
    _require_a_fit(curve, service, cycle, notched)
    solver = solver_for(curve, service.material.ultimate)
    work.section(_("Life by the tests: {name}"), name=curve.name)
    source = f"{SOURCE}, figure {curve.figure}"
    peak = cycle.maximum
    equivalent = work.step(
        EQUIVALENT_STRESS,
        solver.equivalent(cycle.amplitude, cycle.mean_by_maximum),
        formula="peak * (2 * a / peak)**p" if peak > 0 else "",
        peak=peak,
        a=cycle.amplitude,
        p=curve.p,
        source=source,
    )
    breaks = peak >= min(solver.ultimate, service.material.ultimate) and not work.is_lenient
    cycles = 0.0 if breaks else solver.life(equivalent)
    life = work.step(
        MEDIAN_LIFE,
        cycles,
        formula="10**(A - B * log(S - c))" if 0 < cycles < math.inf else "",
        A=curve.a,
        B=curve.b,
        S=Term(equivalent, STRESS_IN_KSI, "S_eq"),
        c=curve.c_ksi,
        source=source,
    )
    if service.reliability > 0.5 and curve.scatter and 0 < life < math.inf:
        z = standard_score(service.reliability)
        life = work.step(
            LIFE_AT_RELIABILITY,
            life * 10 ** (-z * curve.scatter),
            formula="N * 10**(-z * s)",
            N=life,
            z=z,
            s=curve.scatter,
            source=source,
        )
    elif service.reliability > 0.5:
        work.warn("reliability", _("The life by the tests is a median, at 50 % reliability."))
    for note in caveats(curve, service.material):
        work.warn("life.tested", note.key, **note.values)
    if not _TESTED_LIVES[0] <= cycles <= _TESTED_LIVES[1] or cycle.mean < 0:
        text = _("This life or stress ratio lies outside what such tests usually cover.")
        work.warn("life.tested", text)
    if abs(service.temperature - curve.temperature) > 30:
        work.warn("temperature", _("The tests were run at another temperature."))
    if _is_alike(curve, service.material):
        _check_life(work, life, service.design_life, line)
    else:
        text = _("{tests} They are not of this material.")
        work.findings.remark(say(text, tests=_life_sentence(life)))
    if work.detailed:
        point = (float(cycle.mean), float(cycle.amplitude))
        work.figures[:0] = handbook_figures.all_figures(
            curve, solver, point, cycles, prefix="tested-"
        )


def _is_alike(curve: HandbookCurve, material: MaterialValues) -> bool:
    same_alloy = not material.name or curve.is_for(material.name)
    return same_alloy and abs((curve.sut or material.ultimate) / material.ultimate - 1) < 0.15


def _require_a_fit(
    curve: HandbookCurve, service: Service, cycle: StressCycle, notched: bool
) -> None:
    if curve.family != service.material.family:
        text = _("These tests are of {alloy}, which is another family of metal.")
        raise RefusalError("tested_curve", text, alloy=curve.alloy)
    if cycle.letter == "τ":
        raise RefusalError("tested_curve", _("These tests are of normal stress, not of shear."))
    if notched and curve.kt > 1:
        text = _(
            "These specimens were notched, so K_f would count twice. Choose a curve with Kt 1."
        )
        raise RefusalError("tested_curve", text)


def _life_sentence(life: Term) -> Message:
    if life == math.inf:
        return say(_("By the tests, specimens do not fail at this stress."))
    if life < 1:
        return say(_("By the tests, specimens fail on the first load."))
    return say(_("By the tests, specimens last about {life}."), life=life)


def _check_life(work: Working, life: Term, design_life: float | None, line: SNLine) -> None:
    """Specimens flatter a part, so this stands beside the estimate and cannot improve on it."""
    if work.verdict.level != "unsafe":
        work.findings.conclude(_life_sentence(life))
    wanted = design_life or (math.inf if line.has_knee else line.limit_cycles)
    work.findings.check(
        Failure.FATIGUE,
        Term(life / wanted) if wanted < math.inf else None,
        _life_sentence(life),
        about=MEDIAN_LIFE.key,
        holds=life >= wanted,
        if_short="unsafe" if design_life or life < _TESTED_LIVES[0] else "caution",
    )
    if life >= wanted:
        work.findings.remark(_life_sentence(life))

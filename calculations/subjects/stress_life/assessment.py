"""The end of every stress-life check: first loading, criteria, life, findings and diagrams."""

from calculations.engine.working import Working
from calculations.subjects.stress_life import figures
from calculations.subjects.stress_life.endurance import Strengths
from calculations.subjects.stress_life.findings import Assessment, check_fatigue, doubt_method
from calculations.subjects.stress_life.first_loading import check_first_loading, first_loading_steps
from calculations.subjects.stress_life.handbook_life import handbook_life_steps
from calculations.subjects.stress_life.life import (
    design_strength_step,
    life_steps,
)
from calculations.subjects.stress_life.metal import Metal
from calculations.subjects.stress_life.overload import overload_opinions
from calculations.subjects.stress_life.safety import (
    NEED_YIELD_STRENGTH,
    Safety,
    limit_curves,
    safety_steps,
)
from calculations.subjects.stress_life.scatter import reliability_opinion
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.stresses import StressCycle, highlight_stresses
from calculations.subjects.stress_life.tables import criteria_table
from notation.messages import RefusalError, Term, _


def leading_criterion(service: Service) -> str:
    return service.criterion or (
        "smith_dolan" if service.material.family == "grey-iron" else "goodman"
    )


def assess(
    work: Working, service: Service, metal: Metal, strengths: Strengths, cycle: StressCycle
) -> Assessment:
    criterion, grey_iron = leading_criterion(service), service.material.family == "grey-iron"
    if strengths.sy is None and criterion in NEED_YIELD_STRENGTH:
        raise RefusalError("criterion", _("This criterion needs the material's yield strength."))
    work.result("criterion", criterion)
    first = first_loading_steps(work, metal, cycle, strengths.ultimate, service.temperature)

    def against(limit: Term, key: str) -> Safety:
        smith_dolan = grey_iron or criterion == "smith_dolan"
        curves = limit_curves(limit, strengths.ultimate, strengths.sy, smith_dolan)
        return safety_steps(
            work, cycle, curves, strengths.sy, service.load_line, key=key, rupture=first.rupture
        )

    work.section(_("Factors of safety"))
    safety = against(strengths.se, "safety")
    if first.yielding is not None:
        safety.factors["yield"] = first.yielding
    leading = "goodman" if criterion == "modified_goodman" else criterion
    with_life = [leading, "smith_dolan", "goodman", "gerber"]
    curves = {name: safety.curves[name] for name in with_life if name in safety.curves}
    lives = life_steps(
        work,
        cycle,
        strengths.line,
        curves,
        metal=metal,
        walker_exponent=service.walker_exponent,
        broken=first.rupture <= 1,
    )
    at_design_life = None
    if service.design_life:
        work.section(_("At the design life of {life}"), life=service.design_life)
        strength = design_strength_step(work, strengths.line, service.design_life)
        at_design_life = against(strength, "safety_at_design_life")
    assessment = Assessment(metal, criterion, safety, at_design_life, lives, first)

    check_fatigue(work, service, strengths.line, assessment)
    check_first_loading(work, metal, first, service.temperature)
    if not work.is_lenient:
        reliability_opinion(work, strengths.line, assessment, service.design_life)
        overload_opinions(work, assessment)
    doubt_method(work, service, strengths, assessment)
    if work.detailed:
        highlight_stresses(work, cycle)
        has_knee = strengths.line.has_knee
        work.highlight(_("Endurance limit") if has_knee else _("Fatigue strength"), strengths.se)
        work.tables.append(criteria_table(work, criterion, safety, at_design_life, lives))
        work.figures += [
            figures.master_diagram(safety, criterion, strengths.ultimate, strengths.line),
            figures.haigh_diagram(safety, criterion),
            figures.sn_diagram(strengths.line, assessment.life, service.design_life),
            figures.failure_surface(
                safety.curve_for(criterion),
                strengths.line,
                (cycle.mean, cycle.amplitude, assessment.life.cycles),
            ),
        ]
    if service.tested_curve:
        notched = any(key.partition(".")[0] == "kf" and kf > 1 for key, kf in work.values.items())
        handbook_life_steps(work, service, cycle, notched, strengths.line)
    return assessment

"""The life of a cracked part, under any load."""

import math
from dataclasses import replace

from calculations.engine.calculator import Calculator
from calculations.engine.drawing import Drawing
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.report import Verdict
from calculations.engine.verdicts import qualify
from calculations.engine.working import Working
from calculations.solvers.cracks.geometry import unit_intensities
from calculations.solvers.cracks.problem import Problem
from calculations.subjects.cracks import shapes
from calculations.subjects.cracks.figures import factor_chart
from calculations.subjects.cracks.findings import check_plastic_zone, warn_of_range, warn_of_shallow
from calculations.subjects.cracks.growth import laws
from calculations.subjects.cracks.growth import life as crack_life
from calculations.subjects.cracks.growth.figures import length_chart, rate_chart
from calculations.subjects.cracks.growth.inputs import CrackedPart, CrackGrowthInputs
from calculations.subjects.cracks.growth.loading import loading_steps
from calculations.subjects.cracks.sketch import draw_crack
from calculations.subjects.cracks.toughness import recorded_toughness_step
from calculations.subjects.cracks.yielding import (
    PLASTIC_ZONE,
    plastic_zone_step,
    yield_strength_step,
)
from notation.dimensions import CYCLES, INTENSITY, LENGTH, STRESS
from notation.messages import Term, _, say

_HIGHEST_THRESHOLD = 20  # MPa·√m
_SHORT_CRACK = 0.1  # mm
_ENDINGS = {
    "fracture": _("Fracture after about {life}, when the crack reaches {size}."),
    "yield": _("The remaining section yields after about {life}, when the crack reaches {size}."),
    "size": _("The crack reaches {size} after about {life}."),
    "geometry": _("After about {life} the crack reaches {size}, where its formula ends."),
}
_AT_ONCE = {
    "fracture": _("Fracture on the first load: the crack is critical already."),
    "yield": _("The section yields on the first load."),
    "geometry": _("The crack is at the end of its formula's range already."),
}


def work_out(inputs: CrackGrowthInputs, work: Working) -> None:
    shape, initial = inputs.geometry, inputs.initial_crack
    sut, sy = yield_strength_step(
        work, inputs.material, inputs.sy, getattr(inputs.retardation, "sy", None)
    )
    toughness = recorded_toughness_step(work, inputs.toughness, inputs.material)
    loading = loading_steps(work, inputs)
    law = laws.law_steps(work, inputs.law, inputs.material, toughness, loading)
    peak = Term(loading.peak, STRESS, "σ_max")
    problem = Problem(
        shape.solver(), law, loading, initial, toughness, sy or math.inf,
        inputs.final_crack or math.inf,
    )  # fmt: skip
    problem = crack_life.initial_steps(work, shape, problem)
    problem = crack_life.retardation_steps(work, inputs, problem, sy)
    problem, given = crack_life.ending_steps(work, shape, problem, peak, toughness, sy)

    runs = crack_life.Runs(work, problem, inputs.every_cycle)
    ends_by, end = runs.main.ends_by, runs.main.final
    if ends_by == "size":
        ends_by = next((why for why, size in given.items() if size == problem.final), ends_by)
    final = Term(max(end.crack, initial), LENGTH, "a_f")
    work.result("ends_by", ends_by)
    work.result("final_crack", final, _("Final crack"))
    if isinstance(shape, shapes.SurfaceCrack):
        work.result("final_half_length", Term(end.half_length, LENGTH, "c_f"), _("Half-length c"))
        critical = Term(final if ends_by == "fracture" else math.inf, LENGTH, "a_c")
        work.result("critical_crack", critical, _("Critical crack"))
    life = crack_life.life_steps(work, shape, runs)
    unit_ks = [max(unit_intensities(problem.geometry, *point[1:])) for point in runs.main.path]
    if sy and peak > 0:
        k = min(unit_ks[-1] * peak, toughness)
        step = replace(PLASTIC_ZONE, label=_("Plastic zone at the final crack"))
        check_plastic_zone(work, shape, final, plastic_zone_step(work, step, k, sy))

    work.verdict = _verdict(work, inputs, runs, ends_by, life, final)
    work.highlight(_("Initial range"), work.values["initial_k_range"])
    if 0 < work.values["critical_crack"] < math.inf:
        work.highlight(_("Critical crack"), work.values["critical_crack"])
    work.highlight(_("Life"), life)
    if advice := crack_life.inspection_steps(work, inputs, runs, life):
        work.verdict.details.insert(0, advice)

    _warn_of_theory(work, inputs, max(peak, -loading.trough), sy or sut)
    warn_of_range(work, shape, final, "cycles")
    warn_of_shallow(work, shape, initial, "initial_crack")
    if not sy and ends_by == "fracture":
        text = _("Without a yield strength, yielding of the section and of the tip is not checked.")
        work.verdict.details.append(say(text))
    if getattr(law, "threshold", 0) > _HIGHEST_THRESHOLD:
        text = _("A threshold of {threshold} is above that of any usual metal. Check its unit.")
        work.warn("law.threshold", text, threshold=Term(law.threshold, INTENSITY))
        work.verdict = qualify(work.verdict, say(_("The threshold is in doubt.")))
    if inputs.law.kind == "elber" and problem.retardation:
        text = _(
            "Elber's law allows for closure already. With retardation it is counted twice, and R "
            "leaves the range of his fit."
        )
        work.warn("retardation.kind", text)
    laws.warn_of_law_range(work, law, problem.loading, min(unit_ks), max(unit_ks))
    laws.warn_of_ratio(work, inputs.law, *loading.root_mean_square())
    if work.detailed:
        charts = [length_chart(runs), rate_chart(problem, runs.main)] if final > initial else []
        work.figures += [*filter(None, charts), factor_chart(shape, initial, final)]


def _verdict(
    work: Working,
    inputs: CrackGrowthInputs,
    runs: crack_life.Runs,
    ends_by: str,
    life: Term,
    final: Term,
) -> Verdict:
    if runs.main.cycles == 0:
        work.warn("initial_crack", _AT_ONCE[ends_by])
        return Verdict("caution" if ends_by == "geometry" else "unsafe", say(_AT_ONCE[ends_by]))
    if ends_by != "threshold":
        verdict = Verdict("caution", say(_ENDINGS[ends_by], life=life, size=final))
    elif final > 1.001 * inputs.initial_crack:
        verdict = Verdict("safe", say(_("The crack grows to {size}, and stops."), size=final))
    else:
        text, k = _("The crack does not grow under this load."), work.values["initial_k_range"]
        threshold = Term(runs.problem.law.threshold, INTENSITY)
        if 0 < k <= threshold and inputs.law.kind != "nasgro":
            text = _("The crack does not grow: ΔK = {k} is not above the threshold, {threshold}.")
        verdict = Verdict("safe", say(text, k=k, threshold=threshold))
    if ends_by == "geometry":
        work.warn("cycles", _("The part has not failed there; what life remains is not known."))
    for other, text in (
        (runs.unretarded, _("Life without retardation: {life}.")),
        (runs.rms, _("Life by Barsom's root-mean-square estimate: {life}.")),
    ):
        if other and other.cycles == math.inf > life:
            useless = _("Barsom's estimate fails here: its one range is under the threshold.")
            work.warn("rms_cycles", useless)
        elif other:
            verdict.details.append(say(text, life=Term(other.cycles, CYCLES)))
    return verdict


def _warn_of_theory(
    work: Working, inputs: CrackGrowthInputs, stress: float, strength: Term | None
) -> None:
    if inputs.law.kind == "short-crack":
        return
    if inputs.initial_crack < _SHORT_CRACK:
        text = _("Cracks under about {size} can grow faster than the law for long cracks says.")
        work.warn("initial_crack", text, size=Term(_SHORT_CRACK, LENGTH))
    if strength and stress > strength:
        path = next(
            name for name in ("stress", "load", "blocks", "history") if getattr(inputs, name)
        )
        text = _("The nominal stress passes {strength}, so linear elastic theory does not hold.")
        work.warn(path, text, strength=strength)


def sketch(part: CrackedPart, drawing: Drawing) -> None:
    draw_crack(drawing, part.geometry, part.initial_crack)


CALCULATOR = Calculator(
    name="crack-growth",
    title=_("Crack growth"),
    question=_("Find how long a cracked part lasts"),
    summary=_("Growth to the critical size under any load, and when to inspect."),
    inputs=CrackGrowthInputs,
    work_out=work_out,
    layout=[
        Group(
            _("Material"),
            "material",
            "toughness",
            "sy",
            "law",
            help=_("A material is optional. With S_y, growth also ends when the section yields."),
        ),
        Group(_("Crack"), Sketch(), "geometry", "initial_crack", "final_crack"),
        Group(
            _("Load"),
            Either(
                _("Loaded by"),
                {
                    _("A stress"): ["stress"],
                    _("A force"): ["load"],
                    _("Blocks"): ["blocks"],
                    _("A signal"): ["history", "scale", "gate"],
                },
            ),
        ),
        Group(_("Overloads and stepping"), "retardation", "every_cycle", folded=True),
        Group(_("Inspection"), "detectable_crack", "life_factor", folded=True),
        Group(GIVEN_TITLE, "given.steps", folded=True, help=GIVEN_HELP),
    ],
    shape=CrackedPart,
    sketch=sketch,
    example={
        "geometry": {"kind": "constant-factor", "factor": 1.12},
        "law": {"kind": "paris", "c": 6.89e-12, "m": 3, "threshold": 6},
        "initial_crack": 1,
        "toughness": 60,
        "stress": {"min": 0, "max": 180},
    },
    us_example={
        "law": {
            "kind": "paris",
            "c": 3.6e-10,
            "m": 3,
            "rate_unit": "in/cycle",
            "k_unit": "ksi·√in",
            "threshold": "5.5 ksi·√in",
        },
        "initial_crack": "0.04 in",
        "toughness": "55 ksi·√in",
        "stress": {"min": 0, "max": "26 ksi"},
    },
)

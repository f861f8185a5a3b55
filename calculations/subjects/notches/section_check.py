"""The whole check of one notched section."""

from calculations.engine.working import Working
from calculations.subjects.notches import figures, findings, shapes
from calculations.subjects.notches.concentration import concentration_step, notch_radius
from calculations.subjects.notches.inputs import LOAD_NAMES, LoadedNotch
from calculations.subjects.notches.nominal_stress import nominal_steps
from calculations.subjects.stress_life.assessment import assess
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.marin_factors import rectangle_size, round_size
from calculations.subjects.stress_life.metal import metal_steps
from calculations.subjects.stress_life.notch_factor import notch_factor_steps
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.stresses import (
    Nominal,
    combined_load_steps,
    single_load_steps,
)
from notation.messages import _

_KF_HIGHLIGHTS = {
    "bending": _("Notch, in bending"),
    "axial": _("Notch, axially"),
    "torsion": _("Notch, in torsion"),
}


def check_notch(work: Working, service: Service, part: LoadedNotch) -> Assessment:
    geometry, radius = part.geometry, notch_radius(part.geometry)
    metal = metal_steps(work, service)
    nominal = {}
    for load, cycle in part.loads.items():
        work.section(LOAD_NAMES[load])
        amplitude, mean = nominal_steps(work, geometry, load, cycle)
        kt = concentration_step(work, metal.rules, geometry, load)
        kf = notch_factor_steps(work, metal, load, kt, radius=radius, suffix=load)
        nominal[load] = Nominal(amplitude, mean, kf)
        work.highlight(_KF_HIGHLIGHTS[load], kf)
    findings.warn_of_doubts(work, part, nominal)

    work.section(_("Stresses at the notch"))
    if len(nominal) == 1:
        [(loading, stress)] = nominal.items()
        stresses = single_load_steps(work, metal, loading, stress)
    else:
        loading, stresses = "combined", combined_load_steps(work, metal, nominal)
    if isinstance(geometry, shapes.Shaft):
        size = round_size(geometry.diameter, part.rotating)
    else:
        size = rectangle_size(geometry.thickness, geometry.width)
    strengths = endurance_steps(work, service, metal, loading, size)
    assessment = assess(work, service, strengths, stresses)

    findings.mark_if_provisional(work, part)
    if work.detailed:
        work.figures += figures.notch_charts(work, metal, geometry, list(nominal))
    return assessment

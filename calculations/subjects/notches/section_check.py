"""The textbook's check of one notched section."""

from calculations.engine.working import Working
from calculations.subjects.notches import figures, findings, shapes, sharpness
from calculations.subjects.notches.concentration import concentration_step, notch_radius
from calculations.subjects.notches.inputs import LOAD_NAMES, LoadedNotch
from calculations.subjects.notches.nominal_stress import nominal_steps
from calculations.subjects.stress_life.assessment import assess
from calculations.subjects.stress_life.endurance import endurance_steps
from calculations.subjects.stress_life.findings import Assessment
from calculations.subjects.stress_life.marin_factors import loaded_round_size, rectangle_size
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


def notch_steps(work: Working, service: Service, part: LoadedNotch) -> Assessment:
    geometry, radius = part.geometry, notch_radius(part.geometry)
    metal = metal_steps(work, service)
    nominal = {}
    for load, cycle in part.loads.items():
        work.section(LOAD_NAMES[load])
        amplitude, mean = nominal_steps(work, geometry, load, cycle)
        kt = concentration_step(work, metal.rules, geometry, load)
        least = sharpness.least_factor(work, metal, geometry, load)
        kf = notch_factor_steps(work, metal, load, kt, radius=radius, suffix=load, least=least)
        sharpness.warn_if_blunt_for_its_estimate(work, geometry, load, least, kf)
        nominal[load] = Nominal(amplitude, mean, kf)
        work.highlight(_KF_HIGHLIGHTS[load], kf)
    findings.doubt_notch(work, part, nominal)

    work.section(_("Stresses at the notch"))
    if len(nominal) == 1:
        [(loading, stress)] = nominal.items()
        stresses = single_load_steps(work, metal, loading, stress)
    else:
        loading, stresses = "combined", combined_load_steps(work, metal, nominal)
    if isinstance(geometry, shapes.Shaft):
        # A steady load has no part in the size effect, which is of the stress that alternates.
        alternating = "torsion" if part.alternating_loads == ["torsion"] else loading
        size = loaded_round_size(geometry.diameter, part.rotating, alternating, metal.rules)
    else:
        size = rectangle_size(geometry.thickness, geometry.width)
    strengths = endurance_steps(work, service, metal, loading, size)
    assessment = assess(work, service, metal, strengths, stresses)

    findings.doubt_stability(work, service.material, part, nominal)
    if work.detailed:
        work.figures += figures.notch_charts(work, metal, geometry, list(nominal))
    return assessment

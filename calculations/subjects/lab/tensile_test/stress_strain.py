"""From a machine's loads and displacements to the specimen's own stresses and strains."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import tension
from calculations.solvers.arrays import Array
from calculations.solvers.sn_fit import Line
from calculations.subjects.lab.tensile_test.inputs import TensileInputs
from calculations.subjects.shared.strengths import ELASTIC_MODULUS
from notation.dimensions import FORCE, STIFFNESS
from notation.messages import RefusalError, Term, _

_SOFTEST_METAL, _STIFFEST_METAL = 40e3, 450e3  # MPa
ELASTIC_RANGE_IN_DOUBT = _("But the range taken as elastic is in doubt.")
_TOO_STIFF = _("But the curve is too stiff for this specimen.")

READ_STIFFNESS = Step(
    "read_stiffness",
    label=_("Elastic slope, as read"),
    symbol="K_read",
    dimension=STIFFNESS,
    role=Role.STIFFNESS,
)
SPECIMEN_STIFFNESS = Step(
    "specimen_stiffness",
    label=_("Stiffness of the specimen"),
    symbol="K_spec",
    dimension=STIFFNESS,
    role=Role.STIFFNESS,
    note=_("F·(1/K_read − 1/K_spec) is the machine's stretch, and is taken off each reading."),
)


@dataclass(frozen=True)
class StressStrain:
    """The engineering curve, from the foot of the elastic line up to fracture."""

    strain: Array
    stress: Array
    modulus: Term
    greatest_load: Term


def stress_strain_steps(
    work: Working, inputs: TensileInputs, readings: list[dict[str, Any]], *, area: Term, gauge: Term
) -> StressStrain:
    displacement = np.array([row["displacement"] for row in readings])
    load = np.array([row["load"] for row in readings])
    line = _elastic_line(inputs, displacement, load)

    work.section(_("Stiffness"))
    read = work.step(READ_STIFFNESS, line.b)
    if line.r_squared < 0.995:
        text = _("The range taken as elastic is not straight. Move its ends.")
        work.doubt("read_stiffness", text, gist=ELASTIC_RANGE_IN_DOUBT)
    extension = displacement + line.a / line.b
    if inputs.modulus is None:
        modulus = work.step(
            ELASTIC_MODULUS, read * gauge / area, formula="K * L / A", K=read, L=gauge, A=area
        )
        _warn_of_unusual_modulus(work, modulus)
    else:
        modulus = work.step(ELASTIC_MODULUS, inputs.modulus)
        own = work.step(
            SPECIMEN_STIFFNESS,
            area * modulus / gauge,
            formula="A * E / L",
            A=area,
            E=modulus,
            L=gauge,
        )
        if read > 1.05 * own:
            text = _(
                "The curve is stiffer than the specimen alone could be. Check E and the sizes."
            )
            work.doubt("modulus", text, gist=_TOO_STIFF)
        extension = tension.without_compliance(extension, load, read, own)
    if extension.min() < -0.5 * gauge and not work.is_lenient:
        text = _("These displacements do not suit the gauge length. Check their unit.")
        raise RefusalError("curve", text)

    unbroken = tension.readings_to_fracture(displacement, load, read)
    return StressStrain(
        strain=extension[:unbroken] / gauge,
        stress=load[:unbroken] / area,
        modulus=modulus,
        greatest_load=Term(load.max(), FORCE, "F_max"),
    )


def _elastic_line(inputs: TensileInputs, displacement: Array, load: Array) -> Line:
    line = None
    if load.max() > 0:
        line = tension.elastic_line(displacement, load, inputs.elastic_from, inputs.elastic_to)
    if line is None or line.b <= 0:
        text = _(
            "The curve has no rising stretch of two readings or more in the range taken as elastic."
        )
        raise RefusalError("curve", text)
    return line


def _warn_of_unusual_modulus(work: Working, modulus: float) -> None:
    """A soft machine leaves the strengths as they are. Too stiff a curve has a slip in it."""
    if modulus < _SOFTEST_METAL:
        text = _("This is low for a metal: the machine stretches too. Give the known modulus.")
        work.warn("modulus", text)
    elif modulus > _STIFFEST_METAL:
        text = _("This is high for a metal. Check the units and the sizes.")
        work.doubt("modulus", text, gist=_TOO_STIFF)

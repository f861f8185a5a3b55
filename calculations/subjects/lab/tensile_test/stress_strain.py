"""From a machine's loads and displacements to the specimen's own stresses and strains."""

from dataclasses import dataclass

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import tension
from calculations.solvers.arrays import Array
from calculations.solvers.sn_fit import Line
from calculations.subjects.lab.tensile_test.checks import NO_ELASTIC_RANGE
from calculations.subjects.lab.tensile_test.inputs import TensileInputs
from calculations.subjects.lab.tensile_test.readings import Trace
from calculations.subjects.shared.strengths import ELASTIC_MODULUS
from notation.dimensions import MODULUS, STIFFNESS
from notation.messages import RefusalError, Term, _

_SOFTEST_METAL, _STIFFEST_METAL = 40e3, 450e3  # MPa
ELASTIC_RANGE_IN_DOUBT = _("But the range taken as elastic is in doubt.")
_STRAIN_UNIT = _("These strains do not suit a metal. Check whether they are percentages.")
_TOO_SOFT = _("But the strains are too large for a metal.")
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
READ_MODULUS = Step(
    "read_modulus",
    label=_("Elastic slope, as read"),
    symbol="E_read",
    dimension=MODULUS,
    role=Role.STIFFNESS,
    note=_("S·(1/E_read − 1/E) is the machine's share, and is taken off each strain."),
)


@dataclass(frozen=True)
class StressStrain:
    """The engineering curve, from the foot of the elastic line, as far as strain was recorded."""

    strain: Array
    stress: Array
    modulus: Term


@dataclass(frozen=True)
class _Slopes:
    """Of stress on strain: as read, and the specimen's own. A given step may part it from E."""

    read: float
    own: float
    modulus: Term


def stress_strain_steps(
    work: Working, inputs: TensileInputs, trace: Trace, *, area: Term | None, gauge: Term | None
) -> StressStrain:
    load = trace.load[: len(trace.travel)]
    line = tension.elastic_line(
        trace.travel, load, inputs.elastic_from, inputs.elastic_to, peak=float(trace.load.max())
    )
    if line is None or line.b <= 0:
        raise RefusalError("curve", NO_ELASTIC_RANGE)
    length = 1.0 if trace.is_strain else gauge
    if length is None:
        raise RefusalError("gauge_length", _("This is required."))

    work.section(_("Stiffness"))
    strain, stress = (trace.travel + line.a / line.b) / length, load / (area or 1)
    if area and gauge and not trace.is_strain:
        _check_straightness(work, line, about=READ_STIFFNESS)
        slopes = _stiffness_steps(work, inputs, line.b, area=area, gauge=gauge)
    else:
        _check_straightness(work, line, about=READ_MODULUS if inputs.modulus else ELASTIC_MODULUS)
        slopes = _modulus_steps(work, inputs, line.b * length / (area or 1))
    if inputs.modulus is None:
        _check_measured_modulus(work, slopes.modulus, is_from_strain=trace.is_strain)
    else:
        _check_known_modulus(work, slopes, is_from_strain=trace.is_strain)
        strain = tension.without_compliance(strain, stress, slopes.read, slopes.own)
    if strain.min() < -0.5 and not work.is_lenient:
        text = _("These displacements do not suit the gauge length. Check their unit.")
        raise RefusalError("curve", _STRAIN_UNIT if trace.is_strain else text)
    return StressStrain(strain=strain, stress=stress, modulus=slopes.modulus)


def _stiffness_steps(
    work: Working, inputs: TensileInputs, slope: float, *, area: Term, gauge: Term
) -> _Slopes:
    """For loads and displacements."""
    read = work.step(READ_STIFFNESS, slope)
    if inputs.modulus is None:
        modulus = work.step(
            ELASTIC_MODULUS, read * gauge / area, formula="K * L / A", K=read, L=gauge, A=area
        )
        return _Slopes(read=modulus, own=modulus, modulus=modulus)
    modulus = work.step(ELASTIC_MODULUS, inputs.modulus)
    own = work.step(
        SPECIMEN_STIFFNESS, area * modulus / gauge, formula="A * E / L", A=area, E=modulus, L=gauge
    )
    return _Slopes(read=read * gauge / area, own=own * gauge / area, modulus=modulus)


def _modulus_steps(work: Working, inputs: TensileInputs, slope: float) -> _Slopes:
    """For readings of stress or of strain."""
    if inputs.modulus is None:
        modulus = work.step(ELASTIC_MODULUS, slope, note=_("The slope of the elastic range."))
        return _Slopes(read=modulus, own=modulus, modulus=modulus)
    read = work.step(READ_MODULUS, slope)
    modulus = work.step(ELASTIC_MODULUS, inputs.modulus)
    return _Slopes(read=read, own=modulus, modulus=modulus)


def _check_straightness(work: Working, line: Line, about: Step) -> None:
    if line.r_squared < 0.995:
        text = _("The range taken as elastic is not straight. Move its ends.")
        work.doubt(about.key, text, gist=ELASTIC_RANGE_IN_DOUBT)


def _check_known_modulus(work: Working, slopes: _Slopes, *, is_from_strain: bool) -> None:
    if slopes.read > 1.05 * slopes.own:
        text = _("The curve is stiffer than the specimen alone could be. Check E and the sizes.")
        work.doubt("modulus", text, gist=_TOO_STIFF)
    elif is_from_strain and slopes.read < slopes.own / 50:
        work.doubt("modulus", _STRAIN_UNIT, gist=_TOO_SOFT)


def _check_measured_modulus(work: Working, modulus: float, *, is_from_strain: bool) -> None:
    """A soft machine leaves the strengths as they are. Too stiff a curve has a slip in it."""
    if is_from_strain and modulus < _SOFTEST_METAL / 8:  # as with percentages taken for ratios
        work.doubt("modulus", _STRAIN_UNIT, gist=_TOO_SOFT)
    elif modulus < _SOFTEST_METAL:
        text = _("This is low for a metal: the machine stretches too. Give the known modulus.")
        work.warn("modulus", text)
    elif modulus > _STIFFEST_METAL:
        text = _("This is high for a metal. Check the units and the sizes.")
        work.doubt("modulus", text, gist=_TOO_STIFF)

"""The loads on a shaft, with the forces that its gears and pulleys put on it."""

from dataclasses import dataclass, field, replace

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import beam, drives
from calculations.subjects.shafts import parts
from calculations.subjects.shafts.inputs import ShaftInputs
from calculations.subjects.shared.conventions import SHIGLEY_GEARS
from notation.dimensions import ANGLE, FORCE, LENGTH, MOMENT, NUMBER
from notation.messages import Term, _, say

TORQUE = Step("torque", label=_("Torque"), symbol="T", dimension=MOMENT, role=Role.LOAD)
TANGENTIAL_FORCE = Step(
    "tangential_force", label=_("Tangential force"), symbol="F_t", dimension=FORCE, role=Role.LOAD
)
SEPARATING_FORCE = Step(
    "radial_force",
    label=_("Separating force"),
    symbol="F_r",
    dimension=FORCE,
    role=Role.LOAD,
    source=SHIGLEY_GEARS,
)
TENSION_DIFFERENCE = replace(TANGENTIAL_FORCE, label=_("Tight less slack tension"))
BELT_PULL = Step(
    "pull",
    label=_("Pull of the belt"),
    symbol="F_b",
    dimension=FORCE,
    role=Role.LOAD,
    note=_("k is the tight tension over the slack; the strands are taken as parallel."),
)

_DRIVE_NAMES = {"torques": _("Torque {n}"), "gears": _("Gear {n}"), "pulleys": _("Pulley {n}")}


@dataclass
class Loads:
    """Point loads by direction. `couples` are by the plane that they bend, as `beam` signs them.

    Each of `spread` is a start, an end and the force along y between them.
    """

    forces: dict[str, beam.PointLoads] = field(default_factory=lambda: {a: [] for a in "xyz"})
    couples: dict[str, beam.PointLoads] = field(default_factory=lambda: {a: [] for a in "yz"})
    torques: beam.PointLoads = field(default_factory=list)
    spread: list[tuple[float, float, float]] = field(default_factory=list)

    def resultants(self, axis: str) -> beam.PointLoads:
        centred = [((start + end) / 2, total) for start, end, total in self.spread]
        return self.forces[axis] + (centred if axis == "y" else [])

    def add_force(self, at: float, y: float, z: float) -> None:
        self.forces["y"].append((at, y))
        self.forces["z"].append((at, z))


def force_along(axis: str) -> Step:
    label = say(_("Force on the shaft along {axis}"), axis=axis)
    return Step(axis, label=label, symbol=f"F_{axis}", dimension=FORCE, role=Role.LOAD)


def load_steps(work: Working, shaft: ShaftInputs, *, at_minimum: bool) -> Loads:
    """The loads as entered or, `at_minimum`, each times its ratio."""
    loads = Loads()
    for force in shaft.forces:
        for axis in "xyz":
            size = getattr(force, axis) * (force.ratio if at_minimum else 1)
            loads.forces[axis].append((shaft.place(force.at), size))
    for couple in shaft.couples:
        share = couple.ratio if at_minimum else 1
        loads.couples["y"].append((shaft.place(couple.at), share * couple.z))
        loads.couples["z"].append((shaft.place(couple.at), -share * couple.y))

    rows = dict(shaft.rows(*parts.DRIVES))
    torques: list[Term] = []
    for path in rows:  # results are lists, which must be started in order
        work.result(f"{path}.at", Term(rows[path].at, LENGTH))
    for path, drive in sorted(rows.items(), key=lambda item: item[1].balances):
        kind, index = path.split(".")
        name = say(_DRIVE_NAMES[kind], n=int(index) + 1)
        work.section(_("{name}, at the minimum load") if at_minimum else "{name}", name=name)
        with work.under(path):
            if drive.balances:
                note = _("It balances the other torques.")
                torque = work.step(TORQUE, -sum(torques) + 0.0, note=note)
            else:
                torque = _torque_step(work, drive, shaft.speed, at_minimum=at_minimum)
            torques.append(torque)
            at = shaft.place(drive.at)
            loads.torques.append((at, torque))
            if isinstance(drive, parts.Gear):
                loads.add_force(at, *_gear_steps(work, drive, torque))
            elif isinstance(drive, parts.Pulley):
                loads.add_force(at, *_pulley_steps(work, drive, torque))
    return loads


def _torque_step(
    work: Working, drive: parts.Drive, speed: float | None, *, at_minimum: bool
) -> Term:
    share = drive.ratio if at_minimum else 1.0
    if drive.power is None:
        torque = Term(drive.torque or 0, MOMENT, "T_max")
        formula = "R * T" if at_minimum else ""
        return work.step(TORQUE, share * torque, formula=formula, R=drive.ratio, T=torque)
    return work.step(
        TORQUE,
        share * drives.torque_from_power(drive.power, speed or 0),
        formula="R * P / (2 * pi * n)" if at_minimum else "P / (2 * pi * n)",
        R=drive.ratio,
        P=drive.power,
        n=speed or 0,
    )


def _tangential_step(work: Working, step: Step, torque: Term, diameter: float) -> Term:
    d = Term(diameter, LENGTH, "d")
    return work.step(step, drives.tangential_force(torque, d), formula="2 * T / d", T=torque, d=d)


def _gear_steps(work: Working, gear: parts.Gear, torque: Term) -> tuple[Term, Term]:
    """The force of a spur gear on the shaft, along y and z."""
    tangential = _tangential_step(work, TANGENTIAL_FORCE, torque, gear.pitch_diameter)
    radial = work.step(
        SEPARATING_FORCE,
        drives.separating_force(tangential, gear.pressure_angle),
        formula="abs(Ft) * tan(phi)",
        Ft=tangential,
        phi=Term(gear.pressure_angle, ANGLE, "φ"),
    )
    y, z = drives.components(-radial, tangential, gear.mesh_angle)
    terms = {"F": radial, "Ft": tangential, "t": gear.mesh_angle}
    return (
        work.step(force_along("y"), y, formula="-F * cos(t) - Ft * sin(t)", terms=terms),
        work.step(force_along("z"), z, formula="-F * sin(t) + Ft * cos(t)", terms=terms),
    )


def _pulley_steps(work: Working, pulley: parts.Pulley, torque: Term) -> tuple[Term, Term]:
    """The force of a belt on the shaft, along y and z."""
    difference = _tangential_step(work, TENSION_DIFFERENCE, torque, pulley.diameter)
    pull = work.step(
        BELT_PULL,
        drives.belt_pull(difference, pulley.tension_ratio),
        formula="abs(Ft) * ((k + 1) / (k - 1))",
        Ft=difference,
        k=Term(pulley.tension_ratio, NUMBER, "k"),
    )
    y, z = drives.components(pull, 0, pulley.belt_angle)
    return (
        work.step(force_along("y"), y, formula="F * cos(t)", F=pull, t=pulley.belt_angle),
        work.step(force_along("z"), z, formula="F * sin(t)", F=pull, t=pulley.belt_angle),
    )

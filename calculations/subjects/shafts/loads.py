"""The loads on a shaft, its reactions, and what they cause along it."""

from dataclasses import dataclass, field

from calculations.engine.working import Working
from calculations.solvers import beam, drives
from calculations.subjects.shafts import parts
from calculations.subjects.shafts.parts import DRIVES
from calculations.subjects.shared.conventions import SHIGLEY_GEARS
from notation.dimensions import ANGLE, FORCE, LENGTH, MOMENT, NUMBER
from notation.messages import Term, _, say

_DRIVE_NAMES = {"torques": _("Torque {n}"), "gears": _("Gear {n}"), "pulleys": _("Pulley {n}")}


@dataclass
class Loads:
    """Point loads by direction. `couples` are by the plane that they bend, as `beam` signs them."""

    forces: dict[str, beam.PointLoads] = field(default_factory=lambda: {a: [] for a in "xyz"})
    couples: dict[str, beam.PointLoads] = field(default_factory=lambda: {a: [] for a in "yz"})
    torques: beam.PointLoads = field(default_factory=list)


def load_steps(
    work: Working, shaft: parts.SteppedShaft, speed: float | None, at_minimum: bool
) -> Loads:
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

    rows = dict(shaft.rows(*DRIVES))
    torques: dict[str, Term] = {}
    for path in rows:  # results are lists, which must be started in order
        work.result(f"{path}.at", Term(rows[path].at, LENGTH))
    for path, drive in sorted(rows.items(), key=lambda item: item[1].balances):
        kind, index = path.split(".")
        name = say(_DRIVE_NAMES[kind], n=int(index) + 1)
        work.section(_("{name}, at the minimum load") if at_minimum else "{name}", name=name)
        with work.under(path):
            torque = torques[path] = _torque_step(
                work, drive, speed, at_minimum, list(torques.values())
            )
            loads.torques.append((shaft.place(drive.at), torque))
            if isinstance(drive, parts.Gear | parts.Pulley):
                for axis, size in zip("yz", _drive_force_steps(work, drive, torque), strict=True):
                    loads.forces[axis].append((shaft.place(drive.at), size))
    return loads


def _torque_step(
    work: Working, drive: parts.Drive, speed: float | None, at_minimum: bool, others: list[Term]
) -> Term:
    head = "torque", _("Torque"), "T"
    if drive.balances:
        return work.line(
            *head, -sum(others) + 0.0, MOMENT, note=_("It balances the other torques.")
        )
    share, times = (drive.ratio, "R * ") if at_minimum else (1.0, "")
    if drive.power is None:
        torque = Term(drive.torque or 0, MOMENT, "T_max")
        return work.line(*head, share * torque, MOMENT, times and "R * T", R=drive.ratio, T=torque)
    return work.line(
        *head, share * drives.torque_from_power(drive.power, speed or 0), MOMENT,
        f"{times}P / (2 * pi * n)", R=drive.ratio, P=drive.power, n=speed or 0,
    )  # fmt: skip


def _drive_force_steps(work: Working, drive: parts.Gear | parts.Pulley, torque: Term) -> list[Term]:
    is_gear = isinstance(drive, parts.Gear)
    diameter = Term(getattr(drive, "pitch_diameter" if is_gear else "diameter"), LENGTH, "d")
    tangential = work.line(
        "tangential_force", _("Tangential force") if is_gear else _("Tight less slack tension"),
        "F_t", drives.tangential_force(torque, diameter), FORCE, "2 * T / d", T=torque, d=diameter,
    )  # fmt: skip
    if isinstance(drive, parts.Gear):
        radial = work.line(
            "radial_force", _("Separating force"), "F_r",
            drives.separating_force(tangential, drive.pressure_angle), FORCE, "abs(Ft) * tan(phi)",
            Ft=tangential, phi=Term(drive.pressure_angle, ANGLE, "φ"), source=SHIGLEY_GEARS,
        )  # fmt: skip
        angle, values = drive.mesh_angle, drives.components(-radial, tangential, drive.mesh_angle)
        formulas = "-F * cos(t) - Ft * sin(t)", "-F * sin(t) + Ft * cos(t)"
    else:
        radial = work.line(
            "pull", _("Pull of the belt"), "F_b", drives.belt_pull(tangential, drive.tension_ratio),
            FORCE, "abs(Ft) * ((k + 1) / (k - 1))", Ft=tangential,
            k=Term(drive.tension_ratio, NUMBER, "k"),
            note=_("k is the tight tension over the slack; the strands are taken as parallel."),
        )  # fmt: skip
        angle, values = drive.belt_angle, drives.components(radial, 0, drive.belt_angle)
        formulas = "F * cos(t)", "F * sin(t)"
    return [
        work.line(
            axis, say(_("Force on the shaft along {axis}"), axis=axis), f"F_{axis}", value, FORCE,
            formula, F=radial, Ft=tangential, t=angle,
        )
        for axis, value, formula in zip("yz", values, formulas, strict=True)
    ]  # fmt: skip

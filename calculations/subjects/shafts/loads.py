"""The loads on a shaft, its reactions, and what they cause along it."""

import math
from dataclasses import dataclass, field

import numpy as np

from calculations.engine.working import Working
from calculations.solvers import beam, drives
from calculations.subjects.shafts import parts
from calculations.subjects.shafts.requirements import DRIVES
from calculations.subjects.shared.conventions import SHIGLEY_GEARS
from notation.dimensions import ANGLE, FORCE, LENGTH, MOMENT, NUMBER
from notation.messages import Message, Term, _, say

_DRIVE_NAMES = {"torques": _("Torque {n}"), "gears": _("Gear {n}"), "pulleys": _("Pulley {n}")}
_MOST_TERMS_SHOWN = 6


@dataclass
class Loads:
    """Point loads by direction. `couples` are by the plane that they bend, as `beam` signs them."""

    forces: dict[str, beam.PointLoads] = field(default_factory=lambda: {a: [] for a in "xyz"})
    couples: dict[str, beam.PointLoads] = field(default_factory=lambda: {a: [] for a in "yz"})
    torques: beam.PointLoads = field(default_factory=list)


@dataclass(frozen=True)
class Response:
    """Along the grid, by the direction of deflection where there are two."""

    shear: dict[str, beam.Array]
    moment: dict[str, beam.Array]
    slope: dict[str, beam.Array]
    deflection: dict[str, beam.Array]
    torque: beam.Array
    axial: beam.Array


def resultant(planes: dict[str, beam.Array]) -> beam.Array:
    return np.hypot(planes["y"], planes["z"])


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


def reaction_steps(
    work: Working, shaft: parts.SteppedShaft, loads: Loads, thrust_bearing: int
) -> None:
    """Adds the reactions to `loads`."""
    supports = shaft.supports
    for index, at in enumerate(supports):
        work.result(f"reactions.{index}.at", Term(at, LENGTH))
    for axis in "yz":
        forces = [(at, size) for at, size in loads.forces[axis] if size]
        couples = [(at, size) for at, size in loads.couples[axis] if size]
        held = _plane_reactions(work, axis, supports, forces, couples)
        loads.forces[axis] += zip(supports, held, strict=True)
    thrust = -sum(size for _at, size in loads.forces["x"]) + 0.0
    for index, at in enumerate(supports):
        key = f"reactions.{index}"
        y, z = (work.values[work.full_key(f"{key}.{axis}")] for axis in "yz")
        work.line(
            f"{key}.radial", say(_("Radial load on bearing {n}"), n=index + 1), f"R_{index + 1}",
            math.hypot(y, z), FORCE, "sqrt(y**2 + z**2)", y=y, z=z,
        )  # fmt: skip
        if index == thrust_bearing and thrust:
            label = say(_("Thrust of bearing {n}"), n=index + 1)
            loads.forces["x"].append(
                (at, work.line(f"{key}.x", label, f"R_{index + 1}x", thrust, FORCE))
            )
        else:
            work.result(f"{key}.x", Term(0, FORCE))


def _plane_reactions(
    work: Working,
    axis: str,
    supports: beam.Supports,
    forces: beam.PointLoads,
    couples: beam.PointLoads,
) -> tuple[Term, Term]:
    terms: dict[str, float] = {"s": Term(supports[1] - supports[0], LENGTH, "ℓ")}
    for i, (at, size) in enumerate(forces, 1):
        terms[f"F{i}"] = Term(size, FORCE, f"F_{i}")
        terms[f"a{i}"] = Term(at - supports[0], LENGTH, f"a_{i}")
    terms |= {f"C{i}": Term(size, MOMENT, f"C_{i}") for i, (_at, size) in enumerate(couples, 1)}
    numbers = range(1, len(forces) + 1)
    moments = [f"F{i} * a{i}" for i in numbers] + [f"C{i + 1}" for i in range(len(couples))]
    shown = 0 < len(moments) <= _MOST_TERMS_SHOWN

    note = _("Moments about bearing 1, from which each arm a and the span ℓ are measured.")

    def label(n: int) -> Message:
        return say(_("Reaction of bearing {n} along {axis}"), n=n, axis=axis)

    second = work.line(
        f"reactions.1.{axis}", label(2), f"R_2{axis}", beam.reactions(supports, forces, couples)[1],
        FORCE, f"-(({' + '.join(moments)}) / s)" if shown else "", source="",
        note=note if moments else None,
        **terms,
    )  # fmt: skip
    first = work.line(
        f"reactions.0.{axis}", label(1), f"R_1{axis}", -sum(f for _at, f in forces) - second + 0.0,
        FORCE, f"-({' + '.join([*(f'F{i}' for i in numbers), 'R'])})" if shown else "",
        source="", note=None, R=second, **terms,
    )  # fmt: skip
    return first, second


def respond(
    grid: beam.Grid, loads: Loads, rigidity: beam.Array, supports: beam.Supports
) -> Response:
    shear, moment, slope, deflection = {}, {}, {}, {}
    for axis in "yz":
        shear[axis], moment[axis] = beam.shear_and_moment(
            grid, loads.forces[axis], loads.couples[axis]
        )
        slope[axis], deflection[axis] = beam.elastic_curve(grid, moment[axis], rigidity, supports)
    torque, axial = grid.sum_to_the_left(loads.torques), -grid.sum_to_the_left(loads.forces["x"])
    # Sums that should cancel leave rounding noise, which must not pass for a load.
    for values in (*shear.values(), *moment.values(), torque, axial):
        values[np.abs(values) <= 1e-9 * np.abs(values).max()] = 0
    return Response(shear, moment, slope, deflection, torque, axial)

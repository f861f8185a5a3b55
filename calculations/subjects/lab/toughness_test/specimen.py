"""The provisional toughness K_Q of one specimen, and the checks that make it a valid K_Ic."""

from typing import Any

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import toughness
from calculations.subjects.cracks.geometry_factor import SPECIMEN_FORMULAS
from calculations.subjects.lab.toughness_test.validity import (
    NAMES,
    Validity,
    depth_criterion,
    load_criterion,
    size_criterion,
)
from calculations.subjects.shared.following import or_infinite
from notation.dimensions import FORCE, INTENSITY, LENGTH, STRESS
from notation.messages import RefusalError, Term, _

_E399 = "ASTM E399"
_LEAST_TOUGHNESS = 3  # MPa·√m

RELATIVE_DEPTH = Step("depth_ratio", label=_("Relative depth"), symbol="x", role=Role.RATIO)
SHAPE_FACTOR = Step(
    "factor", label=_("Shape factor"), symbol="f", role=Role.GEOMETRY_FACTOR, source=_E399
)
PROVISIONAL_TOUGHNESS = Step(
    "kq",
    label=_("Provisional toughness"),
    symbol="K_Q",
    dimension=INTENSITY,
    role=Role.STRENGTH,
    source=_E399,
)
PLANE_STRAIN_SIZE = Step(
    "least_size",
    label=_("Size for plane strain"),
    symbol="L_min",
    dimension=LENGTH,
    role=Role.SIZE,
    source=_E399,
)


def specimen_steps(work: Working, kind: str, test: dict[str, Any]) -> tuple[Term, Validity]:
    """K_Q and its validity. `test` is a row of a table of toughness tests."""
    crack = Term(test["crack"], LENGTH, "a")
    width = Term(test["width"], LENGTH, "W")
    thickness = Term(test["thickness"], LENGTH, "B")
    load = Term(test["load"], FORCE, "P_Q")
    if crack >= width or (kind != "bend" and crack / width not in toughness.COMPACT_DEPTHS):
        text = _(
            "The crack must be less than the width, and in a compact specimen at least 0.2 of it."
        )
        raise RefusalError("crack", text)
    if test.get("max_load", load) < load:
        raise RefusalError("max_load", _("The greatest load cannot be less than P_Q."))

    x = work.step(RELATIVE_DEPTH, crack / width, formula="a / W", a=crack, W=width)
    factor = work.step(
        SHAPE_FACTOR,
        or_infinite(work, lambda: toughness.unchecked_shape_factor(kind, x)),
        formula=SPECIMEN_FORMULAS[kind],
        x=x,
    )
    kq = work.step(
        PROVISIONAL_TOUGHNESS,
        toughness.specimen_intensity(kind, factor, load, width, thickness),
        formula="4 * P * f / (B * sqrt(W))" if kind == "bend" else "P * f / (B * sqrt(W))",
        P=load,
        f=factor,
        B=thickness,
        W=width,
    )
    if kq < _LEAST_TOUGHNESS:
        text = _("No metal is so brittle. Check the unit of the load.")
        work.doubt("kq", text, gist=_("But no metal is so brittle."))

    criteria = [depth_criterion(x)]
    if sy := test.get("sy"):
        least = work.step(
            PLANE_STRAIN_SIZE,
            toughness.plane_strain_size(kq, sy),
            formula="2.5 * (K / sy)**2",
            K=kq,
            sy=Term(sy, STRESS, "S_y"),
        )
        sizes = {"thickness": thickness, "crack": crack, "ligament": Term(width - crack, LENGTH)}
        criteria += [size_criterion(key, size, least) for key, size in sizes.items()]
    if max_load := test.get("max_load"):
        criteria.append(load_criterion(load, max_load))

    validity = Validity(criteria)
    for key in NAMES:
        work.result(f"checks.{key}", validity.outcome(key))
    work.result("valid", validity.holds)
    return kq, validity

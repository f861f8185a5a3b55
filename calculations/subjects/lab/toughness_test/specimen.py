"""The provisional toughness K_Q of one specimen, and the checks that make it a valid K_Ic."""

from dataclasses import dataclass
from typing import Any

from calculations.engine.fields import listing
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import toughness
from calculations.subjects.cracks.geometry_factor import SPECIMEN_FORMULAS
from notation.dimensions import FORCE, INTENSITY, LENGTH, STRESS
from notation.messages import Message, RefusalError, Term, _, say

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


@dataclass(frozen=True)
class Check:
    key: str
    name: str
    value: Term | None
    needs: Message
    holds: bool | None  # None if it cannot be made


@dataclass(frozen=True)
class Validity:
    """What ASTM E399 asks of a specimen's sizes and of its loads."""

    sizes: list[Check]
    load_ratio: Check

    @property
    def checks(self) -> list[Check]:
        return [*self.sizes, self.load_ratio]

    @property
    def holds(self) -> bool | None:
        """None if the sizes cannot be checked. The ratio of loads counts only where it is known."""
        if any(check.holds is False for check in self.checks):
            return False
        return all(check.holds for check in self.sizes) or None

    @property
    def failures(self) -> Message:
        return listing([say(check.name) for check in self.checks if check.holds is False])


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
        SHAPE_FACTOR, toughness.shape_factor(kind, x), formula=SPECIMEN_FORMULAS[kind], x=x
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
        work.warn("kq", _("No metal is so brittle. Check the unit of the load."))
    least = None
    if sy := test.get("sy"):
        least = work.step(
            PLANE_STRAIN_SIZE,
            toughness.plane_strain_size(kq, sy),
            formula="2.5 * (K / sy)**2",
            K=kq,
            sy=Term(sy, STRESS, "S_y"),
        )

    sizes = [
        Check("depth_ratio", "a/W", x, say(_("0.45 to 0.55")), holds=x in toughness.VALID_DEPTHS),
        _size_check("thickness", _("Thickness"), thickness, least),
        _size_check("crack", _("Crack length"), crack, least),
        _size_check("ligament", _("Ligament"), Term(width - crack, LENGTH), least),
    ]
    validity = Validity(sizes, _load_ratio_check(load, test.get("max_load")))
    for check in validity.checks:
        work.result(f"checks.{check.key}", check.holds)
    work.result("valid", validity.holds)
    return kq, validity


def _size_check(key: str, name: str, size: Term, least: Term | None) -> Check:
    needs = say(_("needs S_y")) if least is None else say(_("at least {limit}"), limit=least)
    return Check(key, name, size, needs, holds=size >= least if least else None)


def _load_ratio_check(load: float, max_load: float | None) -> Check:
    ratio = None if max_load is None else Term(max_load / load)
    holds = None if ratio is None else ratio <= toughness.GREATEST_LOAD_RATIO + 1e-9
    needs = say(_("at most {limit}"), limit=1.1)
    return Check("load_ratio", "P_max/P_Q", ratio, needs, holds=holds)

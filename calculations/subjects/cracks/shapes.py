"""Cracked shapes, which every crack calculator shares."""

from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from calculations.engine.fields import (
    Choice,
    Inputs,
    Kinds,
    Number,
    Pair,
    Rows,
    positive,
    require_one_of,
    require_smaller,
)
from calculations.engine.layout import Either, Item, When
from calculations.solvers.cracks import geometry
from notation.dimensions import FRACTION, LENGTH
from notation.messages import RefusalError, Term, _

CRACK_HELP = _("Depth, or half a centre crack's length; at a hole, from its edge.")
_WIDTH = positive(_("Width"), "W", LENGTH)
_DIAMETER = positive(_("Diameter"), "D", LENGTH)
_THICKNESS = positive(_("Thickness"), "B", LENGTH, help=_("If it is known."))


def _factor(help: str = "") -> Number:
    return Number(_("Geometry factor"), "F", at_least=0.01, at_most=100, help=help)


class Cracked(Inputs):
    kind: str

    def solver(self) -> geometry.CrackGeometry:
        raise NotImplementedError

    @property
    def is_bent(self) -> bool:
        """Whether compression on the crack comes with tension on the opposite face."""
        return self.kind in ("edge-crack-bending", "round-bar-surface", "bend")

    @property
    def has_bent_ligament(self) -> bool:
        """Whether its outer fibre yields well before the section collapses."""
        return self.is_bent or isinstance(self, Specimen)

    @property
    def forms_hinge(self) -> bool:
        """Whether its limit load is a plastic hinge's. A surface crack's is taken as in tension."""
        return self.has_bent_ligament and not isinstance(self, SurfaceCrack)

    def require_room_for(self, crack: float, path: str) -> None:
        part = self.solver()
        if crack >= part.largest_crack:
            text = _("The crack must be smaller than {size}, at which it cuts the part through.")
            raise RefusalError(path, text, size=Term(part.largest_crack, LENGTH))
        if crack not in part.cracks:
            low, high = Term(part.cracks.low, LENGTH), Term(part.cracks.high, LENGTH)
            text = _("The formula for this shape holds for cracks from {low} to {high}.")
            raise RefusalError(path, text, low=low, high=high)


class ConstantFactor(Cracked):
    title = _("Constant geometry factor")
    example = {"factor": 1.12}
    kind: Literal["constant-factor"] = "constant-factor"
    factor: Annotated[
        float, _factor(_("1 for a small centre crack, 1.12 for a small edge crack."))
    ] = 1
    thickness: Annotated[float | None, _THICKNESS] = None

    def solver(self) -> geometry.CrackGeometry:
        return geometry.ConstantFactor(self.factor, self.thickness)


class Plate(Cracked):
    example = {"width": 80}
    shape: ClassVar[type[geometry.Plate]]
    width: Annotated[float, _WIDTH]
    thickness: Annotated[float | None, _THICKNESS] = None

    def solver(self) -> geometry.CrackGeometry:
        return self.shape(self.width, self.thickness)


class CentreCrack(Plate):
    title = _("Centre crack")
    example = {"width": 150}
    shape = geometry.CentreCrack
    kind: Literal["centre-crack"] = "centre-crack"


class EdgeCrack(Plate):
    title = _("Edge crack, in tension")
    shape = geometry.EdgeCrack
    kind: Literal["edge-crack"] = "edge-crack"


class EdgeCrackInBending(Plate):
    title = _("Edge crack, in bending")
    shape = geometry.EdgeCrackInBending
    kind: Literal["edge-crack-bending"] = "edge-crack-bending"


class DoubleEdgeCrack(Plate):
    title = _("A crack at each edge")
    shape = geometry.DoubleEdgeCrack
    kind: Literal["double-edge-crack"] = "double-edge-crack"


class OneAtAHole(Plate):
    title = _("One crack at a hole")
    example = {"width": 150, "hole_diameter": 20}
    count: ClassVar[int] = 1
    kind: Literal["hole-crack", "hole-two-cracks"] = "hole-crack"
    hole_diameter: Annotated[float, positive(_("Hole diameter"), "d", LENGTH)]

    @model_validator(mode="after")
    def _hole_fits(self) -> Self:
        require_smaller(self, "hole_diameter", "width")
        return self

    def solver(self) -> geometry.CrackGeometry:
        radius = self.hole_diameter / 2
        return geometry.CracksAtAHole(self.width, self.thickness, radius=radius, count=self.count)


class TwoAtAHole(OneAtAHole):
    title = _("Two cracks at a hole")
    count = 2
    kind: Literal["hole-two-cracks"] = "hole-two-cracks"


class SurfaceCrack(Cracked):
    title = _("Surface crack in a plate")
    example = {"thickness": 25, "width": 300, "aspect": 0.5}
    layout: ClassVar[list[Item]] = [
        "thickness",
        "width",
        Either(_("Its length"), {_("As a ratio"): ["aspect"], _("As measured"): ["half_length"]}),
        "bending_share",
    ]
    kind: Literal["surface-crack"] = "surface-crack"
    thickness: Annotated[float, positive(_("Thickness"), "t", LENGTH)]
    width: Annotated[float, _WIDTH]
    half_length: Annotated[float | None, positive(_("Half its length"), "c", LENGTH)] = None
    aspect: Annotated[
        float | None,
        Number(_("Depth over half-length"), "a/c", at_least=0.001, at_most=geometry.SURFACE_ASPECT),
    ] = None
    bending_share: Annotated[
        float, Number(_("Share that is bending"), "s_b", FRACTION, at_least=0, at_most=1)
    ] = 0

    @model_validator(mode="after")
    def _one_length(self) -> Self:
        require_one_of(self, "half_length", "aspect")
        most = Term(geometry.SURFACE_SPREAD * self.width / 2, LENGTH)
        if (self.half_length or 0) >= most:
            text = _("The formula needs less than a quarter of the width, {size}.")
            raise RefusalError("half_length", text, size=most)
        return self

    @property
    def is_bent(self) -> bool:
        return self.bending_share > 0

    def solver(self) -> geometry.SurfaceCrack:
        return geometry.SurfaceCrack(
            self.width,
            thickness=self.thickness,
            half_length=self.half_length,
            aspect=self.aspect or 1,
            bending_share=self.bending_share,
        )


class RoundBarSurface(Cracked):
    title = _("Surface crack in a round bar, in bending")
    example = {"diameter": 40}
    layout: ClassVar[list[Item]] = [
        "diameter",
        "front",
        When("front", ("flat", "semicircular"), "point"),
    ]
    kind: Literal["round-bar-surface"] = "round-bar-surface"
    diameter: Annotated[float, _DIAMETER]
    front: Annotated[
        str,
        Choice(
            _("Crack front"),
            {
                "flat": _("Flat"),
                "semicircular": _("Semicircular"),
                "dowling": _("Semicircular, by Dowling"),
            },
        ),
    ] = "flat"
    point: Annotated[
        str,
        Choice(_("K is taken at"), {"centre": _("The deepest point"), "surface": _("The surface")}),
    ] = "centre"

    def solver(self) -> geometry.RoundBarSurfaceCrack:
        if self.front == "dowling":
            return geometry.HalfRoundCrack(self.diameter)
        return geometry.RoundBarSurfaceCrack(self.diameter, self.front, self.point)

    def at_other_point(self) -> Self:
        return self.model_copy(update={"point": "surface" if self.point == "centre" else "centre"})


def by_toribio(shape: Cracked) -> RoundBarSurface | None:
    """The shape, if its factor is one of Toribio's."""
    return shape if isinstance(shape, RoundBarSurface) and shape.front != "dowling" else None


class RoundBarCircumferential(Cracked):
    title = _("Crack all round a bar, in tension")
    example = {"diameter": 60}
    kind: Literal["round-bar-circumferential"] = "round-bar-circumferential"
    diameter: Annotated[float, _DIAMETER]
    formula: Annotated[str, Choice(_("Formula"), {"tada": "Tada", "dieter": _("Dieter")})] = "tada"

    def solver(self) -> geometry.CrackGeometry:
        return geometry.CircumferentialCrack(self.diameter, self.formula)


class ThreadRoot(Cracked):
    title = _("Crack all round the root of a thread, in tension")
    example = {"major_diameter": 64, "minor_diameter": 56.6}
    kind: Literal["thread-root"] = "thread-root"
    major_diameter: Annotated[
        float,
        positive(_("Major diameter"), "D", LENGTH, help=_("The nominal stress is taken on it.")),
    ]
    minor_diameter: Annotated[
        float,
        positive(_("Minor diameter"), "d", LENGTH, help=_("The crack is measured from the root.")),
    ]

    @model_validator(mode="after")
    def _root_is_inside(self) -> Self:
        require_smaller(self, "minor_diameter", "major_diameter")
        return self

    def solver(self) -> geometry.ThreadRootCrack:
        return geometry.ThreadRootCrack(self.major_diameter, self.minor_diameter)


class Specimen(Cracked):
    example = {"width": 50, "thickness": 25}
    width: Annotated[float, _WIDTH]
    thickness: Annotated[float, positive(_("Thickness"), "B", LENGTH)]

    def solver(self) -> geometry.CrackGeometry:
        return geometry.Specimen(self.width, self.thickness, name=self.kind)


class Compact(Specimen):
    title = _("Compact specimen, C(T)")
    kind: Literal["compact"] = "compact"


class DiskCompact(Specimen):
    title = _("Disk-compact specimen, DC(T)")
    kind: Literal["disk-compact"] = "disk-compact"


class Bend(Specimen):
    title = _("Bend specimen, SE(B)")
    kind: Literal["bend"] = "bend"


def require_ascending(points: list[list[float]], column: int = 0) -> None:
    for row, (before, after) in enumerate(pairwise(points), 1):
        if after[column] <= before[column]:
            text = _("This must be larger than in the row above.")
            raise RefusalError(f"points.{row}.{column}", text)


class FactorTable(Cracked):
    title = _("My own table of factors")
    example = {"points": [[0, 1.12], [10, 1.2], [25, 1.6], [40, 2.8]]}
    kind: Literal["table"] = "table"
    points: Annotated[
        list[list[float]],
        Rows(
            _("F in K = F·S·√(πa)"),
            Pair(_("Point"), Number(_("Crack"), "a", LENGTH, at_least=0), _factor()),
            _("Add a point"),
            least=2,
            most=200,
        ),
    ]
    thickness: Annotated[float | None, _THICKNESS] = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        require_ascending(self.points)
        return self

    def solver(self) -> geometry.CrackGeometry:
        return geometry.FactorTable({float(a): float(f) for a, f in self.points}, self.thickness)


CRACK_GEOMETRY = Kinds(
    _("Shape"),
    (
        *(CentreCrack, EdgeCrack, EdgeCrackInBending, DoubleEdgeCrack, OneAtAHole, TwoAtAHole),
        *(SurfaceCrack, RoundBarSurface, RoundBarCircumferential, ThreadRoot),
        *(Compact, DiskCompact, Bend, ConstantFactor, FactorTable),
    ),
)


def loaded_area(shape: Cracked, path: str) -> float:
    """What turns a load into the nominal stress."""
    if area := shape.solver().area:
        return area
    if isinstance(shape, Plate) and not isinstance(shape, EdgeCrackInBending):
        raise RefusalError("geometry.thickness", _("A load needs the thickness."))
    raise RefusalError(path, _("This shape takes a stress, not a load."))

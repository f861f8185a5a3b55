"""A stepped shaft on two bearings, its features and its loads. x runs from the left end."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, Kinds, Number, Part, Rows, positive
from calculations.subjects.notches.shapes import BORE, KEYSEAT_CUTS
from calculations.subjects.stress_life.given import concentration
from calculations.subjects.stress_life.service import FINISHES
from notation.dimensions import ANGLE, FORCE, LENGTH, MASS, MOMENT, POWER
from notation.messages import RefusalError, Term, _

_POSITION = Number(_("Position"), "x", LENGTH)
_RATIO = Number(_("Load ratio"), "R", at_least=-1, at_most=1)
_MASS = Number(_("Mass"), "m", MASS, at_least=0, at_most=1e7)
_RADIUS = positive(_("Radius"), "r", LENGTH)
_DEPTH = positive(_("Depth"), "h", LENGTH)
# Positions converted from other units are rounded, and still mean the step that they are next to.
_SNAP = 3e-5


class Segment(Inputs):
    length: Annotated[float, positive(_("Length"), "", LENGTH)]
    diameter: Annotated[float, positive(_("Diameter"), "", LENGTH)]
    bore: Annotated[float | None, Number(_("Bore"), "", LENGTH, at_least=0)] = None
    finish: Annotated[str | None, Choice(_("Finish"), FINISHES, blank=_("Same"))] = None


class Placed(Inputs):
    at: Annotated[float, _POSITION]


class Feature(Placed):
    """A Kt given here, such as a chart reading, replaces the fit."""

    kt: Annotated[float | None, concentration(_("Own"), "K_t")] = None
    kts: Annotated[float | None, concentration(_("Own"), "K_ts")] = None


class Fillet(Feature):
    title = _("Shoulder fillet")
    layout: ClassVar = ["at", "radius", "kt", "kts"]
    kind: Literal["fillet"] = "fillet"
    radius: Annotated[float, _RADIUS]


class Groove(Feature):
    title = _("Groove")
    layout: ClassVar = ["at", "depth", "radius", "kt", "kts"]
    kind: Literal["groove"] = "groove"
    depth: Annotated[float, _DEPTH]
    radius: Annotated[float, _RADIUS]


class RingGroove(Feature):
    title = _("Retaining-ring groove")
    layout: ClassVar = ["at", "depth", "radius", "kt", "kts"]
    kind: Literal["ring-groove"] = "ring-groove"
    depth: Annotated[float, _DEPTH]
    radius: Annotated[float | None, _RADIUS] = None


class Keyseat(Feature):
    title = _("Keyseat")
    layout: ClassVar = ["at", "length", "cut", "kt", "kts"]
    kind: Literal["keyseat"] = "keyseat"
    at: Annotated[float, Number(_("Centre"), "x", LENGTH)]
    length: Annotated[float, Number(_("Length"), "", LENGTH, at_least=0)] = 0
    cut: Annotated[str, KEYSEAT_CUTS] = "end-mill"


class Hole(Feature):
    title = _("Transverse hole")
    layout: ClassVar = ["at", "diameter", "kt", "kts"]
    kind: Literal["hole"] = "hole"
    diameter: Annotated[float, positive(_("Diameter"), "d_h", LENGTH)]


class OtherNotch(Feature):
    title = _("Other notch")
    layout: ClassVar = ["at", "radius", "kt", "kts"]
    kind: Literal["other"] = "other"
    radius: Annotated[float | None, _RADIUS] = None
    kt: Annotated[float, concentration(_("Own"), "K_t")]
    kts: Annotated[float, concentration(_("Own"), "K_ts")]


AnyFeature = Keyseat | Groove | RingGroove | Hole | Fillet | OtherNotch


class Force(Placed):
    y: Annotated[float, Number(_("Up"), "F_y", FORCE)] = 0
    z: Annotated[float, Number(_("Across"), "F_z", FORCE)] = 0
    x: Annotated[float, Number(_("Axial"), "F_x", FORCE)] = 0
    ratio: Annotated[float, _RATIO] = 1


class Couple(Placed):
    z: Annotated[float, Number(_("About z"), "C_z", MOMENT)] = 0
    y: Annotated[float, Number(_("About y"), "C_y", MOMENT)] = 0
    ratio: Annotated[float, _RATIO] = 1


class Drive(Placed):
    """With neither a torque nor a power, it takes whatever balances the others."""

    torque: Annotated[float | None, Number(_("Torque"), "T", MOMENT)] = None
    power: Annotated[float | None, Number(_("Power"), "P", POWER)] = None
    ratio: Annotated[float, _RATIO] = 1

    @property
    def balances(self) -> bool:
        return self.torque is None and self.power is None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.torque is not None and self.power is not None:
            raise RefusalError("power", _("Give a torque or a power, not both."))
        return self


class Gear(Drive):
    layout: ClassVar = [
        "at",
        "pitch_diameter",
        "torque",
        "power",
        "pressure_angle",
        "mesh_angle",
        "ratio",
        "mass",
    ]
    pitch_diameter: Annotated[float, positive(_("Pitch diameter"), "", LENGTH)]
    pressure_angle: Annotated[float, Number(_("Pressure angle"), "", ANGLE, above=0, below=45)] = 20
    mesh_angle: Annotated[float, Number(_("Meshes at"), "θ", ANGLE, at_least=-360, at_most=360)] = 0
    mass: Annotated[float, _MASS] = 0


class Pulley(Drive):
    layout: ClassVar = [
        "at",
        "diameter",
        "torque",
        "power",
        "tension_ratio",
        "belt_angle",
        "ratio",
        "mass",
    ]
    diameter: Annotated[float, positive(_("Diameter"), "", LENGTH)]
    tension_ratio: Annotated[float, Number(_("Tension ratio"), at_least=1.01)]
    belt_angle: Annotated[float, Number(_("Pulls at"), "θ", ANGLE, at_least=-360, at_most=360)] = 0
    mass: Annotated[float, _MASS] = 0


class Mass(Placed):
    mass: Annotated[float, _MASS]


def _rows(label: str, one: str, model: type[Inputs], add: str, **options: Any) -> Rows:
    return Rows(label, Part(one, model), add, **options)


# Names of a shaft's lists, for `SteppedShaft.rows`.
DRIVES = ("torques", "gears", "pulleys")
FLUCTUATING = ("forces", "couples", *DRIVES)
CARRIED = ("gears", "pulleys", "masses")
PLACED = ("features", *FLUCTUATING, "masses")


class SteppedShaft(Inputs):
    segments: Annotated[
        list[Segment],
        _rows(_("Segments, from the left"), _("Segment"), Segment, _("Add a segment"), least=1),
    ]
    fillet_radius: Annotated[float | None, positive(_("Fillet at every step"), "r", LENGTH)] = None
    bore: Annotated[float, BORE] = 0
    bearings: Annotated[
        list[float],
        Rows(_("Bearing positions"), Number(_("Bearing"), "", LENGTH), "", least=2, most=2),
    ]
    features: Annotated[
        list[AnyFeature],
        Rows(
            _("Features"),
            Kinds(_("Feature"), (Keyseat, Groove, RingGroove, Hole, Fillet, OtherNotch)),
            _("Add a feature"),
            help=_("Every step is checked as a shoulder; add one here to change its fillet."),
        ),
    ] = []
    forces: Annotated[list[Force], _rows(_("Forces"), _("Force"), Force, _("Add a force"))] = []
    couples: Annotated[
        list[Couple], _rows(_("Couples"), _("Couple"), Couple, _("Add a couple"))
    ] = []
    torques: Annotated[list[Drive], _rows(_("Torques"), _("Torque"), Drive, _("Add a torque"))] = []
    gears: Annotated[list[Gear], _rows(_("Spur gears"), _("Gear"), Gear, _("Add a gear"))] = []
    pulleys: Annotated[
        list[Pulley], _rows(_("Pulleys"), _("Pulley"), Pulley, _("Add a pulley"))
    ] = []
    masses: Annotated[
        list[Mass],
        _rows(
            _("Other masses"),
            _("Mass"),
            Mass,
            _("Add a mass"),
            help=_("Masses lower the critical speed, and load the shaft if weights are included."),
        ),
    ] = []

    @property
    def edges(self) -> list[float]:
        """The left end, each step and the right end."""
        return [0.0, *accumulate(segment.length for segment in self.segments)]

    @property
    def length(self) -> float:
        return self.edges[-1]

    @property
    def shoulders(self) -> list[float]:
        """Where the diameter changes."""
        pairs = zip(self.edges[1:], pairwise(self.segments), strict=False)
        return [edge for edge, (left, right) in pairs if left.diameter != right.diameter]

    @property
    def supports(self) -> tuple[float, float]:
        return self.place(self.bearings[0]), self.place(self.bearings[1])

    def place(self, at: float) -> float:
        edges = self.edges
        return next((edge for edge in edges if abs(edge - at) <= _SNAP * edges[-1]), float(at))

    def bore_of(self, segment: Segment) -> float:
        return self.bore if segment.bore is None else segment.bore

    def segments_at(self, at: float) -> list[Segment]:
        """One segment, or the two that meet there, the thinner first."""
        edges, at = self.edges, self.place(at)
        found = [s for i, s in enumerate(self.segments) if edges[i] <= at <= edges[i + 1]]
        return sorted(found, key=lambda segment: segment.diameter)

    def rows(self, *names: str) -> Iterator[tuple[str, Any]]:
        """Each row of the named lists, with its path."""
        for name in names:
            for index, row in enumerate(getattr(self, name)):
                yield f"{name}.{index}", row

    @model_validator(mode="after")
    def _can_be_drawn(self) -> Self:
        for path, segment in self.rows("segments"):
            if self.bore_of(segment) >= segment.diameter:
                raise RefusalError(
                    "bore" if segment.bore is None else f"{path}.bore",
                    _("The bore must be less than the diameter, {diameter}."),
                    diameter=segment.diameter,
                )
        positions = [
            *self.rows("bearings"),
            *((f"{p}.at", row.at) for p, row in self.rows(*PLACED)),
        ]
        for path, at in positions:
            if not 0 <= self.place(at) <= self.length:
                text = _("This is off the shaft, which runs from 0 to {length}.")
                raise RefusalError(path, text, length=Term(self.length, LENGTH))
        if abs(self.bearings[1] - self.bearings[0]) < 1e-3 * self.length:
            raise RefusalError("bearings.1", _("The two bearings must stand apart."))
        return self

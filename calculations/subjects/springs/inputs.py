"""What every helical spring is given: a wire, wound to a diameter."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Flag, Inputs, Number, positive, require_one_of
from calculations.engine.given import Given
from calculations.engine.layout import Either
from calculations.solvers.ranges import Range
from calculations.subjects.stress_life.service import CRITERIA
from notation.dimensions import LENGTH, MODULUS, STRESS
from notation.messages import RefusalError, _

WIRE_NAMES = {
    "music": _("Music wire, A228"),
    "oil-tempered": _("Oil-tempered, A229"),
    "hard-drawn": _("Hard-drawn, A227"),
    "chrome-vanadium": _("Chrome-vanadium, A232"),
    "chrome-silicon": _("Chrome-silicon, A401"),
    "stainless-302": _("Stainless 302, A313"),
    "phosphor-bronze": _("Phosphor bronze, B159"),
}
WIRE = Choice(
    _("Wire"), WIRE_NAMES, aliases={"302-stainless": "stainless-302", "stainless": "stainless-302"}
)
PEENED = Flag(_("Shot-peened"))
SPRING_CRITERION = Choice(
    _("Leading criterion"),
    {"gerber": CRITERIA["gerber"], "goodman": CRITERIA["goodman"], "sines": _("Sines")},
)
CURVATURE = Choice(_("Curvature factor"), {"bergstraesser": _("Bergsträsser"), "wahl": _("Wahl")})
COIL_DIAMETER = Either(
    _("Coil diameter"),
    {
        _("Outer"): ["outer_diameter"],
        _("Mean diameter"): ["mean_diameter"],
        _("Inner"): ["inner_diameter"],
    },
)
POSSIBLE_INDEXES = Range(2, 100)


class Coil(Inputs):
    wire_diameter: Annotated[float, positive(_("Wire diameter"), "d", LENGTH)]
    outer_diameter: Annotated[float | None, positive(_("Outer diameter"), "D_o", LENGTH)] = None
    mean_diameter: Annotated[float | None, positive(_("Mean diameter"), "D", LENGTH)] = None
    inner_diameter: Annotated[float | None, positive(_("Inner diameter"), "D_i", LENGTH)] = None

    @property
    def coil_diameter(self) -> float:
        if self.outer_diameter is not None:
            return self.outer_diameter - self.wire_diameter
        return self.mean_diameter or (self.inner_diameter or 0) + self.wire_diameter

    @model_validator(mode="after")
    def _can_be_wound(self) -> Self:
        names = ("outer_diameter", "mean_diameter", "inner_diameter")
        require_one_of(self, *names)
        if self.coil_diameter / self.wire_diameter not in POSSIBLE_INDEXES:
            raise RefusalError(
                next(name for name in names if getattr(self, name)),
                _("Wire cannot be wound like this: D/d is {index}, and must be 2 to 100."),
                index=self.coil_diameter / self.wire_diameter,
            )
        return self


class GivenWire(Given):
    sut: Annotated[float | None, Number(_("Wire strength"), "S_ut", STRESS, at_least=100)] = None
    modulus: Annotated[float | None, Number(_("Elastic modulus"), "E", MODULUS, at_least=1e4)] = (
        None
    )
    shear_modulus: Annotated[
        float | None, Number(_("Shear modulus"), "G", MODULUS, at_least=1e4)
    ] = None
    se: Annotated[float | None, positive(_("Fully reversed endurance limit"), "S_se", STRESS)] = (
        None
    )


GIVEN_WIRE_PATHS = ("given.sut", "given.modulus", "given.shear_modulus", "given.se", "given.steps")

CLOSE_WOUND_CRITERION = Choice(
    _("Leading criterion"), {name: CRITERIA[name] for name in ("gerber", "goodman")}
)


class CloseWound(Coil):
    body_coils: Annotated[float, Number(_("Body coils"), "N_b", at_least=1, at_most=1000)]

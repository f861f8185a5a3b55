"""What the crack-growth calculator is given."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from calculations.engine.fields import (
    Flag,
    Inputs,
    Kinds,
    Number,
    Part,
    positive,
    require_one_of,
    require_smaller,
)
from calculations.engine.given import GIVEN_TITLE, Given
from calculations.engine.lab_data import LabData
from calculations.subjects.cracks.growth import law_inputs
from calculations.subjects.cracks.growth.blocks import CrackBlocks
from calculations.subjects.cracks.inputs import CONSTRAINT, OWN_YIELD, TOUGHNESS
from calculations.subjects.cracks.shapes import CRACK_GEOMETRY, CRACK_HELP, Cracked, loaded_area
from calculations.subjects.cracks.yielding import require_under_ultimate
from calculations.subjects.loads.history import GATE, SCALE, History, Signal
from calculations.subjects.shared.cycle import Cycle, fluctuating
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from calculations.subjects.shared.required_safety import REQUIRED_SAFETY
from notation.dimensions import FORCE, LENGTH, STRESS
from notation.messages import RefusalError, _

_LOADS = ("stress", "load", "blocks", "history")


class NoRetardation(Inputs):
    title = _("None")
    kind: Literal["none"] = "none"


class Retarding(Inputs):
    sy: Annotated[float | None, OWN_YIELD] = None
    constraint: Annotated[str, CONSTRAINT] = "plane-stress"


class Wheeler(Retarding):
    title = _("Wheeler")
    example = {"exponent": 1.5}
    kind: Literal["wheeler"] = "wheeler"
    exponent: Annotated[
        float, Number(_("Exponent"), "w", at_least=0, at_most=10, help=_("Fitted to tests."))
    ]


class Willenborg(Retarding):
    title = _("Willenborg")
    example = {"shutoff_ratio": 2.5}
    kind: Literal["willenborg"] = "willenborg"
    shutoff_ratio: Annotated[
        float | None,
        Number(
            _("Overload that stops growth"),
            "R_so",
            at_least=1.1,
            at_most=10,
            help=_("About 2 to 3. Empty: the original model."),
        ),
    ] = None


class CrackedPart(Inputs):
    geometry: Annotated[Cracked, CRACK_GEOMETRY]
    initial_crack: Annotated[float, positive(_("Initial crack"), "a_0", LENGTH, help=CRACK_HELP)]

    @model_validator(mode="after")
    def _crack_fits(self) -> Self:
        self.geometry.require_room_for(self.initial_crack, "initial_crack")
        return self


class CrackGrowthInputs(CrackedPart):
    law: Annotated[law_inputs.GrowthLaw, law_inputs.GROWTH_LAW]
    toughness: Annotated[float | None, TOUGHNESS] = None
    stress: Annotated[
        Cycle | None, fluctuating(_("Nominal stress"), "σ", STRESS, extremes_first=True)
    ] = None
    load: Annotated[Cycle | None, fluctuating(_("Load"), "P", FORCE, extremes_first=True)] = None
    blocks: Annotated[
        LabData | None,
        CrackBlocks(
            _("Blocks, in order"),
            (),
            most=1000,
            help=_("Maximum (MPa), Minimum (MPa) and Cycles. They repeat until growth ends."),
        ),
    ] = None
    history: Annotated[Signal | None, History(_("Signal"))] = None
    scale: Annotated[float | None, SCALE] = None
    gate: Annotated[float | str | None, GATE] = None
    retardation: Annotated[
        NoRetardation | Wheeler | Willenborg | None,
        Kinds(_("Retardation after overloads"), (NoRetardation, Wheeler, Willenborg)),
    ] = None
    every_cycle: Annotated[
        bool,
        Flag(
            _("Step through every cycle"), help=_("Slow for a long life; a check on the usual way.")
        ),
    ] = False
    final_crack: Annotated[
        float | None,
        positive(_("Stop at crack size"), "a_end", LENGTH, help=_("Empty: grow to failure.")),
    ] = None
    detectable_crack: Annotated[
        float | None, positive(_("Smallest that is surely found"), "a_d", LENGTH)
    ] = None
    life_factor: Annotated[float, Number(_("Factor on life"), "X", at_least=1, at_most=100)] = 2
    material: Annotated[MaterialValues | None, MATERIAL] = None
    sy: Annotated[float | None, OWN_YIELD] = None
    required_safety: Annotated[float, REQUIRED_SAFETY] = 1
    given: Annotated[Given | None, Part(GIVEN_TITLE, Given)] = None

    @property
    def load_name(self) -> str:
        return next(name for name in _LOADS if getattr(self, name))

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._check_load()
        if self.final_crack is not None:
            require_smaller(self, "initial_crack", "final_crack")
        self._check_material()
        self._check_retardation()
        return self

    def _check_load(self) -> None:
        require_one_of(self, *_LOADS)
        for name in ("stress", "load"):
            if getattr(self, name) is not None and not getattr(self, name):
                raise RefusalError(name, _("This is zero, so there is nothing to check."))
        for name in ("scale", "gate"):
            if not self.history and getattr(self, name) is not None:
                raise RefusalError(name, _("This is only for a signal."))
        if self.load:
            loaded_area(self.geometry, "load")

    def _check_material(self) -> None:
        if not (toughness := self.toughness or (self.material and self.material.toughness)):
            raise RefusalError("toughness", _("Give the toughness, or a material that has one."))
        if (getattr(self.law, "threshold", None) or 0) >= toughness:
            raise RefusalError("law.threshold", _("The threshold must be less than the toughness."))
        if self.material:
            sut = self.material.ultimate
            require_under_ultimate(self.sy, sut, "sy")
            require_under_ultimate(getattr(self.retardation, "sy", None), sut, "retardation.sy")
        if self.law.kind == "material" and not (self.material and self.material.paris_c):
            raise RefusalError("law.kind", _("Choose a material that has Paris constants."))

    def _check_retardation(self) -> None:
        if not isinstance(model := self.retardation, Retarding):
            return
        if not (model.sy or self.sy or (self.material and self.material.sy)):
            raise RefusalError("retardation.sy", _("The plastic zone needs the yield strength."))
        if self.law.kind == "short-crack":
            raise RefusalError("retardation.kind", _("The short-crack law has no retardation."))

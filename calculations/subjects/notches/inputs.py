"""What the notch calculator is given."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Flag, Inputs, Kinds, Part
from calculations.engine.given import GIVEN_TITLE
from calculations.subjects.notches import shapes
from calculations.subjects.shared.cycle import Cycle, fluctuating
from calculations.subjects.stress_life import service
from calculations.subjects.stress_life.given import GivenEndurance, concentration, sensitivity
from calculations.subjects.stress_life.size_for import SIZE_FOR, SizeFor
from notation.dimensions import FORCE, MOMENT
from notation.messages import RefusalError, _

LOAD_NAMES = {"bending": _("Bending"), "axial": _("Axial load"), "torsion": _("Torsion")}
LOAD_INPUTS = {"bending": "bending", "axial": "axial", "torsion": "torque"}
ROTATING = Flag(_("The shaft rotates"))


class LoadedNotch(Inputs):
    geometry: Annotated[shapes.Notch, Kinds(_("Shape"), (*shapes.SHAFTS, *shapes.PLATES))]
    bending: Annotated[Cycle | None, fluctuating(_("Bending moment"), "M", MOMENT)] = None
    torque: Annotated[Cycle | None, fluctuating(_("Torque"), "T", MOMENT)] = None
    axial: Annotated[Cycle | None, fluctuating(_("Axial force"), "F", FORCE)] = None
    rotating: Annotated[bool, ROTATING] = True

    @property
    def loads(self) -> dict[str, Cycle]:
        """The loads that are not zero, under the names that results use."""
        loads = {"bending": self.bending, "axial": self.axial, "torsion": self.torque}
        return {name: cycle for name, cycle in loads.items() if cycle}

    @property
    def alternating_loads(self) -> list[str]:
        return [name for name, cycle in self.loads.items() if cycle.alternating]


class GivenKt(Inputs):
    bending: Annotated[float | None, concentration(_("Bending"), "K_t")] = None
    torsion: Annotated[float | None, concentration(_("Torsion"), "K_ts")] = None
    axial: Annotated[float | None, concentration(_("Axial"), "K_t,ax")] = None


class GivenQ(Inputs):
    bending: Annotated[float | None, sensitivity(_("Bending"), "q")] = None
    torsion: Annotated[float | None, sensitivity(_("Torsion"), "q_s")] = None
    axial: Annotated[float | None, sensitivity(_("Axial"), "q_ax")] = None


class GivenKf(Inputs):
    bending: Annotated[float | None, concentration(_("Bending"), "K_f")] = None
    torsion: Annotated[float | None, concentration(_("Torsion"), "K_fs")] = None
    axial: Annotated[float | None, concentration(_("Axial"), "K_f,ax")] = None


class GivenNotch(GivenEndurance):
    kt: Annotated[GivenKt | None, Part(_("Stress concentration"), GivenKt)] = None
    q: Annotated[GivenQ | None, Part(_("Notch sensitivity"), GivenQ)] = None
    kf: Annotated[GivenKf | None, Part(_("Fatigue notch factor"), GivenKf)] = None


class NotchInputs(LoadedNotch, service.Service):
    size_for: Annotated[SizeFor | None, SIZE_FOR] = None
    given: Annotated[GivenNotch | None, Part(GIVEN_TITLE, GivenNotch)] = None

    @model_validator(mode="after")
    def _loaded(self) -> Self:
        if not self.loads:
            raise RefusalError("bending", _("Give a bending moment, a torque or an axial force."))
        if self.torque and not isinstance(self.geometry, shapes.Shaft):
            raise RefusalError("torque", _("Torsion is covered for round sections only."))
        return self

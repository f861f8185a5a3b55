"""The inputs of cumulative damage: a load, and the model that turns it into damage."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Inputs, Number, Part, require_one_of
from calculations.engine.lab_data import LabData
from calculations.engine.layout import Either, Group, Item
from calculations.subjects.damage.curve_inputs import CurveInputs
from calculations.subjects.damage.theory_inputs import THEORY_NAMES, Theories
from calculations.subjects.loads.history import (
    GATE,
    RATE,
    RESIDUE,
    SCALE,
    BlockTable,
    History,
    Signal,
)
from calculations.subjects.shared.material import ULTIMATE, YIELD
from calculations.subjects.shared.required_safety import REQUIRED_SAFETY
from calculations.subjects.stress_life.given import concentration
from notation.messages import RefusalError, _


class DamageModel(Inputs):
    """What turns a programme of stresses into damage."""

    curve: Annotated[CurveInputs, Part(_("S-N curve"), CurveInputs)]
    kf: Annotated[
        float,
        concentration(_("Fatigue notch factor"), "K_f", _("1 if the curve is for this notch.")),
    ] = 1
    theories: Annotated[Theories, Part(_("To compare"), Theories)] = {
        name: {} for name in THEORY_NAMES
    }  # type: ignore[assignment]


_CURVES: dict[str, list[Item]] = {
    _("Points"): ["curve.points"],
    _("Knee"): ["curve.knee_cycles", "curve.slope"],
    _("Basquin"): ["curve.coefficient", "curve.exponent"],
    _("Fit"): ["curve.specimens"],
    _("Estimate"): ["curve.estimate"],
}
CURVE_GROUP = Group(_("S-N curve"), Either(_("By"), _CURVES), "curve.limit", "kf")
THEORY_GROUP = Group(_("Theories and their constants"), "theories", folded=True)

CORRECTIONS = {
    "none": _("None"),
    "goodman": _("Goodman"),
    "gerber": _("Gerber"),
    "soderberg": _("Soderberg"),
    "swt": _("Smith-Watson-Topper"),
    "walker": _("Walker"),
}
# The input that each correction rests on.
CORRECTION_CONSTANTS = {
    "goodman": "sut",
    "gerber": "sut",
    "soderberg": "sy",
    "walker": "walker_exponent",
}


class DamageInputs(DamageModel):
    blocks: Annotated[LabData | None, BlockTable(_("In order"), (), most=1000)] = None
    history: Annotated[Signal | None, History(_("Signal"))] = None
    scale: Annotated[float | None, SCALE] = None
    residue: Annotated[str, RESIDUE] = "half"
    gate: Annotated[float | str | None, GATE] = None
    mean_correction: Annotated[
        str, Choice(_("Correction"), CORRECTIONS, aliases={"smith-watson-topper": "swt"})
    ] = "none"
    sut: Annotated[float | None, ULTIMATE] = None
    sy: Annotated[float | None, YIELD] = None
    walker_exponent: Annotated[
        float | None, Number(_("Walker exponent"), "γ", at_least=0.01, at_most=1)
    ] = None
    required_safety: Annotated[float, REQUIRED_SAFETY] = 1
    sampling_rate: Annotated[float | None, RATE] = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        require_one_of(self, "blocks", "history")
        for name in ("scale", "gate", "sampling_rate"):
            if self.blocks and getattr(self, name) is not None:
                raise RefusalError(name, _("This is for a signal, not for blocks."))
        needed = CORRECTION_CONSTANTS.get(self.mean_correction)
        from_estimate = needed in ("sut", "sy") and self.curve.estimate
        if needed and getattr(self, needed) is None and not from_estimate:
            raise RefusalError(needed, _("This correction needs it."))
        return self

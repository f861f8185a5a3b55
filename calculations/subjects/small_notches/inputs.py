"""What the small-notch calculator is given."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Inputs, Number, Part, Switched, positive
from calculations.engine.given import GIVEN_TITLE, Given
from calculations.engine.lab_data import LabData
from calculations.engine.lab_table import LabTable
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from calculations.subjects.stress_life.given import concentration
from notation.dimensions import CRACK, INTENSITY, LENGTH, ROOT_LENGTH, STRESS, VICKERS
from notation.messages import RefusalError, _


def _size(label: str, symbol: str, help: str = "") -> Number:
    return Number(label, symbol, CRACK, at_least=1e-5, at_most=1000, help=help)


class SmallNotch(Inputs):
    radius: Annotated[float, _size(_("Root radius"), "ρ")]
    depth: Annotated[float, _size(_("Depth"), "h")]
    kt: Annotated[float, concentration(_("Stress concentration"), "K_t")]


class Lukas(Inputs):
    nonpropagating_length: Annotated[
        float | None,
        _size(_("Longest crack that stops, when plain"), "l_0", _("Empty: fitted to the tests.")),
    ] = None


class Murakami(Inputs):
    hardness: Annotated[
        float, Number(_("Vickers hardness"), "HV", VICKERS, at_least=10, at_most=1200)
    ]
    root_area: Annotated[
        float | None, _size(_("Size of the defect"), "√area", _("Empty: a long groove's."))
    ] = None


class Micromechanical(Inputs):
    grain_size: Annotated[float, _size(_("Grain size"), "D")]
    threshold: Annotated[
        float,
        Number(_("Threshold, as an amplitude"), "K_th", INTENSITY, at_least=0.01, at_most=100),
    ]
    exponent: Annotated[float, Number(_("Exponent"), "f", at_least=0.5, at_most=10)] = 2.5


class NotchedPart(Inputs):
    notch: Annotated[SmallNotch, Part(_("Notch"), SmallNotch)]


class SmallNotchInputs(NotchedPart):
    material: Annotated[MaterialValues | None, MATERIAL] = None
    plain_limit: Annotated[
        float | None,
        Number(
            _("Plain fatigue limit"),
            "S_0",
            STRESS,
            at_least=1,
            at_most=3000,
            help=_("Empty: the material's."),
        ),
    ] = None
    load_ratio: Annotated[
        float,
        Number(_("Load ratio"), "R", at_least=-10, below=1, help=_("That of the plain limit.")),
    ] = -1
    diameter: Annotated[
        float | None, positive(_("Bar diameter"), "d", LENGTH, help=_("If it is known."))
    ] = None
    lukas: Annotated[Lukas | None, Switched(_("Lukáš"), Lukas)] = None
    murakami: Annotated[Murakami | None, Switched(_("Murakami"), Murakami)] = None
    micromechanical: Annotated[
        Micromechanical | None, Switched(_("Navarro-de los Rios"), Micromechanical)
    ] = None
    neuber_constant: Annotated[
        float | None, positive(_("Neuber's constant"), "√a", ROOT_LENGTH)
    ] = None
    peterson_length: Annotated[float | None, _size(_("Peterson's length"), "a")] = None
    tests: Annotated[LabData | None, LabTable(_("Tested limits"), ("notch-limit",), most=200)] = (
        None
    )
    given: Annotated[Given | None, Part(GIVEN_TITLE, Given)] = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not self.plain_limit:
            if not (self.material and self.material.fatigue_limit):
                text = _("Give the plain limit, or a material that has a measured one.")
                raise RefusalError("plain_limit", text)
            if self.material.sn_loading == "torsion":
                text = _("The material's limit is for torsion. Give one for normal stress.")
                raise RefusalError("plain_limit", text)
            if self.load_ratio != -1:
                raise RefusalError("plain_limit", _("Give the plain limit at this load ratio."))
        if self.lukas and not (self.lukas.nonpropagating_length or self.tests):
            raise RefusalError("lukas.nonpropagating_length", _("Give it, or tests to fit it to."))
        if self.diameter and 2 * self.notch.depth >= self.diameter:
            raise RefusalError(
                "notch.depth", _("The notch must be shallower than the bar's radius.")
            )
        if self.tests and not all("kt" in row for row in self.tests.rows):
            raise RefusalError("tests", _("Each test needs its K_t."))
        return self

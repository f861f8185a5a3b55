"""The inputs that every stress-life check shares: material, service and method."""

from typing import Annotated, Self

from pydantic import model_validator

from calculations.engine.fields import Choice, Flag, Inputs, Number
from calculations.engine.layout import Group
from calculations.subjects.shared.material import MATERIAL, MaterialValues
from calculations.subjects.shared.required_safety import REQUIRED_SAFETY
from calculations.subjects.stress_life.temperature import refuse_if_molten
from materials.handbook_curves import handbook_curves
from notation.dimensions import CYCLES, FRACTION, STRESS, TEMPERATURE
from notation.messages import RefusalError, _

CONVENTIONS = {
    "galeano": _("Galeano"),
    "shigley-10": _("Shigley, 9th and 10th editions"),
    "shigley-11": _("Shigley, 11th edition"),
    "norton": _("Norton"),
}
FINISHES = {
    "polished": _("Polished"),
    "ground": _("Ground"),
    "machined": _("Machined"),
    "cold-drawn": _("Cold-drawn"),
    "hot-rolled": _("Hot-rolled"),
    "as-forged": _("As-forged"),
}
CRITERIA = {
    "goodman": _("Goodman"),
    "modified_goodman": _("Modified Goodman"),
    "gerber": _("Gerber"),
    "soderberg": _("Soderberg"),
    "asme_elliptic": _("ASME elliptic"),
    "smith_dolan": _("Smith-Dolan"),
}
LOAD_LINES = {
    "proportional": _("Proportional"),
    "constant-mean": _("Constant mean"),
    "constant-amplitude": _("Constant amplitude"),
    "constant-min": _("Constant minimum"),
}

COATINGS = {
    "none": _("None"),
    "zinc": _("Zinc"),
    "cadmium": _("Cadmium"),
    "copper": _("Copper"),
    "tin": _("Tin"),
    "lead": _("Lead"),
    "chromium": _("Chromium"),
    "nickel": _("Nickel"),
    "sprayed": _("Sprayed metal"),
    "anodised": _("Anodised (aluminium)"),
}
ENVIRONMENTS = {"air": _("Air"), "fresh-water": _("Fresh water"), "salt-water": _("Salt water")}

COATING = Choice(_("Coating"), COATINGS, aliases={"anodized": "anodised", "chrome": "chromium"})
ENVIRONMENT = Choice(_("Environment"), ENVIRONMENTS)
RESIDUAL_STRESS = Number(
    _("Residual stress"),
    "σ_r",
    STRESS,
    at_least=-5000,
    at_most=5000,
    help=_("At the surface. Tension, as from welding, is positive; peening is negative."),
)
FINISH = Choice(_("Surface finish"), FINISHES, aliases={"forged": "as-forged"})
LOAD_LINE = Choice(
    _("Load line"),
    LOAD_LINES,
    help=_("How the load would grow in an overload. A fixed preload is a constant minimum."),
)


class Service(Inputs):
    material: Annotated[MaterialValues, MATERIAL]
    finish: Annotated[str, FINISH] = "machined"
    coating: Annotated[str, COATING] = "none"
    environment: Annotated[str, ENVIRONMENT] = "air"
    residual_stress: Annotated[float | None, RESIDUAL_STRESS] = None
    required_safety: Annotated[float, REQUIRED_SAFETY] = 1
    use_measured: Annotated[bool, Flag(_("Use its measured fatigue data, if it has any"))] = True
    temperature: Annotated[
        float, Number(_("Temperature"), "T", TEMPERATURE, at_least=-270, at_most=1500)
    ] = 20
    reliability: Annotated[float, Number(_("Reliability"), "", FRACTION, at_least=0.5, below=1)] = (
        0.5
    )
    design_life: Annotated[
        float | None,
        Number(_("Design life"), "N_d", CYCLES, at_least=1, help=_("Empty: infinite life.")),
    ] = None
    convention: Annotated[
        str,
        Choice(_("Textbook"), CONVENTIONS, aliases={"shigley-9": "shigley-10"}),
    ] = "galeano"
    criterion: Annotated[
        str | None, Choice(_("Leading criterion"), CRITERIA, blank=_("Usual for the material"))
    ] = None
    load_line: Annotated[str, LOAD_LINE] = "proportional"
    tested_curve: Annotated[
        str | None,
        Choice(
            _("Tested curve"),
            {figure: curve.name for figure, curve in handbook_curves().items()},
            blank=_("None: estimate from the strength"),
            help=_("Adds the life by tests in MIL-HDBK-5J, for 4340, 2024-T3 and 7075-T6."),
        ),
    ] = None
    walker_exponent: Annotated[
        float | None,
        Number(
            _("Walker exponent"),
            "γ",
            above=0,
            at_most=1,
            help=_("Adds Walker's life to the comparison."),
        ),
    ] = None

    @model_validator(mode="after")
    def _suits_the_metal(self) -> Self:
        check_surroundings(self.material.family, self.temperature, self.coating)
        return self


def check_surroundings(family: str, celsius: float, coating: str) -> None:
    refuse_if_molten(family, celsius)
    if coating == "anodised" and family != "aluminium":
        raise RefusalError("coating", _("The factor for anodising is for aluminium alloys only."))


MATERIAL_GROUP = Group(_("Material"), "material", "use_measured", "finish")
SERVICE_GROUP = Group(
    _("Service"), "temperature", "reliability", "design_life", "required_safety", "convention"
)
SURROUNDINGS_GROUP = Group(
    _("Coating, water and residual stress"),
    "coating",
    "environment",
    "residual_stress",
    folded=True,
)
METHOD_GROUP = Group(
    _("Criterion, load line and tested curves"),
    "criterion",
    "load_line",
    "walker_exponent",
    "tested_curve",
    folded=True,
)

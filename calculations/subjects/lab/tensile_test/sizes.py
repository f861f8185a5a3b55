"""The sizes of a specimen, typed or recorded, and its area."""

from dataclasses import dataclass
from typing import Any

from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.sections import round_area
from calculations.subjects.lab.tensile_test.inputs import TensileInputs, differ
from notation.dimensions import AREA, LENGTH, Dimension
from notation.messages import RefusalError, Term, _

ORIGINAL_AREA = Step("area", label=_("Area"), symbol="A_0", dimension=AREA, role=Role.SIZE)
AREA_IN_DOUBT = _("But the specimen's area is in doubt.")


@dataclass(frozen=True)
class Sizes:
    """The specimen before and after the test. A curve of stress and strain needs none of them."""

    gauge_length: Term | None
    diameter: Term | None
    sides: tuple[Term, Term] | None  # the width and thickness of a flat one
    area: Term | None
    final_length: Term | None
    final_diameter: Term | None
    final_sides: tuple[Term, Term] | None
    is_area_typed: bool

    @classmethod
    def of(cls, inputs: TensileInputs, first_reading: dict[str, Any]) -> "Sizes":
        """A size that is typed comes before one that was recorded with the readings."""

        def size(name: str, symbol: str, dimension: Dimension = LENGTH) -> Term | None:
            value = getattr(inputs, name) or first_reading.get(name)
            return Term(value, dimension, symbol) if value else None

        def pair(width: Term | None, thickness: Term | None) -> tuple[Term, Term] | None:
            return (width, thickness) if width and thickness else None

        diameter, area = size("diameter", "d_0"), size("area", "A_0", AREA)
        width, thickness = size("width", "b_0"), size("thickness", "t_0")
        sides = pair(width, thickness)
        if inputs.area:
            diameter = None
        elif inputs.width or inputs.thickness:
            if not sides:
                raise RefusalError("thickness" if width else "width", _("This is required."))
            diameter = area = None
        return cls(
            gauge_length=size("gauge_length", "L_0"),
            diameter=diameter,
            sides=None if inputs.diameter else sides,
            area=area,
            final_length=size("final_length", "L_f"),
            final_diameter=size("final_diameter", "d_f"),
            final_sides=pair(size("final_width", "b_f"), size("final_thickness", "t_f")),
            is_area_typed=bool(inputs.area or inputs.diameter or inputs.width or inputs.thickness),
        )

    @property
    def areas(self) -> list[float]:
        """As each of the sizes gives it."""
        areas = (
            self.diameter and round_area(self.diameter),
            self.area,
            self.sides and self.sides[0] * self.sides[1],
        )
        return [area for area in areas if area]

    @property
    def was_measured_broken(self) -> bool:
        return bool(self.final_length or self.final_diameter or self.final_sides)


def require_sizes(inputs: TensileInputs, sizes: Sizes, readings: list[dict[str, Any]]) -> None:
    has_strain = any("strain" in row for row in readings)
    if sizes.gauge_length is None and (inputs.final_length or not has_strain):
        raise RefusalError("gauge_length", _("This is required."))
    has_stress = all("stress" in row for row in readings)
    if not sizes.areas and (inputs.final_diameter or inputs.final_width or not has_stress):
        text = _("Give the diameter, the width and thickness, or the area.")
        raise RefusalError("diameter", text)


def area_step(work: Working, sizes: Sizes) -> Term | None:
    if not sizes.is_area_typed and any(differ(area, sizes.areas[0]) for area in sizes.areas):
        text = _("The sizes recorded with the readings give different areas. Type the right ones.")
        work.doubt("area", text, gist=AREA_IN_DOUBT)
    if diameter := sizes.diameter:
        return work.step(ORIGINAL_AREA, round_area(diameter), formula="pi * d**2 / 4", d=diameter)
    if sizes.area:
        return work.step(ORIGINAL_AREA, sizes.area)
    if sizes.sides:
        width, thickness = sizes.sides
        return work.step(ORIGINAL_AREA, width * thickness, formula="b * t", b=width, t=thickness)
    return None

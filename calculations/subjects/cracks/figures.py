"""The charts that crack calculators share: the geometry factor, and toughness by hardness."""

import math
from functools import cache, partial

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers.cracks.geometry import TORIBIO_TESTED_DEPTH, CrackGeometry
from calculations.solvers.toughness import HardnessBand
from calculations.subjects.cracks import shapes
from calculations.subjects.shared.figures import sampled, spread
from materials.builtin_series import toughness_by_hardness
from notation.dimensions import INTENSITY, LENGTH, ROCKWELL
from notation.messages import Message, Term, _, say

CRACK_AXIS = Axis.of(_("Crack size a"), LENGTH)
FACTOR_BY_SIZE = Plot(
    "factor", title=_("Geometry factor"), x=CRACK_AXIS, y=Axis.of(_("Geometry factor F"))
)
TOUGHNESS_BY_HARDNESS = Plot(
    "hardness",
    title=_("Toughness against hardness"),
    x=Axis.of(_("Hardness"), ROCKWELL),
    y=Axis.of(_("Toughness"), INTENSITY),
)


def plotted_sizes(shape: shapes.Cracked, *marked: float) -> list[float]:
    """Across the formula's range, short of a pole, and taking in every size that is marked."""
    part, most = shape.solver(), max(size for size in marked if size < math.inf)
    usual = 0.8 * part.largest_crack if part.largest_crack < math.inf or part.corners else 2 * most
    high = min(max(usual, most), part.cracks.high)
    low = max(part.cracks.low, min(high / 400, *(size for size in marked if size)))
    near = spread(low, high, 20, log=True)[:-1]
    return sorted({*spread(low, high, 60), *near, *(a for a in part.corners if low < a < high)})


def factor_chart(shape: shapes.Cracked, crack: float, *others: float) -> Chart:
    part, sizes = shape.solver(), plotted_sizes(shape, crack, *others)
    if isinstance(shape, shapes.SurfaceCrack):
        curves = [
            sampled(say(_("At the deepest point")), "main", sizes, partial(_factor_at, part, 0)),
            sampled(say(_("At the surface")), "second", sizes, partial(_factor_at, part, 1)),
        ]
    else:
        curves = [sampled(say(_("Geometry factor")), "main", sizes, part.factor)]
    highest = max(y or 0 for curve in curves for y in curve.y)
    lowest = min(0, *(y or 0 for curve in curves for y in curve.y))
    curves.append(Curve(say(_("This crack")), "point", [crack], [part.factor(crack)]))
    caption = say(
        _("F in K = F·S·√(πa). The formula holds for cracks from {low} to {high}."),
        low=Term(part.cracks.low, LENGTH),
        high=Term(_largest_tested_crack(shape), LENGTH),
    )
    return FACTOR_BY_SIZE.chart(
        curves, caption=caption, x_span=(0, sizes[-1]), y_span=(lowest, 1.15 * highest)
    )


def _factor_at(part: CrackGeometry, point: int, crack: float) -> float:
    return part.factors(crack, part.half_length_at(crack))[point]


def _largest_tested_crack(shape: shapes.Cracked) -> float:
    if bar := shapes.by_toribio(shape):
        return TORIBIO_TESTED_DEPTH * bar.diameter
    part = shape.solver()
    return part.largest_crack if part.cracks.high > 0.999 * part.largest_crack else part.cracks.high


@cache
def published_steels() -> Curve:
    rows = [row for rows in toughness_by_hardness().values() for row in rows]
    label = say(_("Steels of 0.4 % carbon (Suárez Soler, 2009)"))
    return Curve(
        label, "background", [row["hardness"] for row in rows], [row["toughness"] for row in rows]
    )


def hardness_chart(caption: Message, *curves: Curve) -> Chart:
    return TOUGHNESS_BY_HARDNESS.chart([published_steels(), *curves], caption=caption)


def band_chart(band: HardnessBand, hardness: float, estimate: float) -> Chart:
    ends = band.hardnesses.low, band.hardnesses.high
    (first_low, first_high), (last_low, last_high) = map(band.edges, ends)
    outline = [*ends, *ends[::-1]]
    return hardness_chart(
        say(_("The band encloses thirty tests of AISI 1040, 4140, 4340 and 9840.")),
        Curve(say(_("Band")), "band", outline, [first_low, last_low, last_high, first_high]),
        Curve(say(_("Estimate")), "point", [hardness], [estimate]),
    )

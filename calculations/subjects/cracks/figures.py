"""The charts that crack calculators share: the geometry factor, and toughness by hardness."""

import math
from functools import cache, partial

from calculations.engine.figures import Axis, Chart, Curve
from calculations.solvers.cracks.geometry import TORIBIO_TESTED_DEPTH, CrackGeometry
from calculations.subjects.cracks import shapes
from calculations.subjects.shared.figures import sampled, spread
from materials.builtin_series import toughness_by_hardness
from notation.dimensions import INTENSITY, LENGTH, ROCKWELL
from notation.messages import Message, Term, _, say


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
    curves = [sampled(say(_("Geometry factor")), "main", sizes, part.factor)]
    if isinstance(shape, shapes.SurfaceCrack):
        curves = [
            sampled(say(label), style, sizes, partial(_at_point, part, i))
            for i, (label, style) in enumerate(
                ((_("At the deepest point"), "main"), (_("At the surface"), "second"))
            )
        ]
    highest = max(y or 0 for curve in curves for y in curve.y)
    lowest = min(0, *(y or 0 for curve in curves for y in curve.y))
    return Chart(
        "factor",
        say(_("Geometry factor")),
        say(
            _("F in K = F·S·√(πa). The formula holds for cracks from {low} to {high}."),
            low=Term(part.cracks.low, LENGTH),
            high=Term(_tested(shape), LENGTH),
        ),
        Axis(say(_("Crack size a")), LENGTH.key, span=(0, sizes[-1])),
        Axis(say(_("Geometry factor F")), span=(lowest, 1.15 * highest)),
        [*curves, Curve(say(_("This crack")), "point", [crack], [part.factor(crack)])],
    )


def _at_point(part: CrackGeometry, point: int, crack: float) -> float:
    return part.factors(crack, part.half_length_at(crack))[point]


def _tested(shape: shapes.Cracked) -> float:
    if isinstance(shape, shapes.RoundBarSurface):
        return TORIBIO_TESTED_DEPTH * shape.diameter
    part = shape.solver()
    return part.largest_crack if part.cracks.high > 0.999 * part.largest_crack else part.cracks.high


@cache
def published() -> Curve:
    rows = [row for rows in toughness_by_hardness().values() for row in rows]
    label = say(_("Steels of 0.4 % carbon (Suárez Soler, 2009)"))
    return Curve(
        label, "background", [row["hardness"] for row in rows], [row["toughness"] for row in rows]
    )


def hardness_chart(caption: Message, *curves: Curve) -> Chart:
    axes = Axis(say(_("Hardness")), ROCKWELL.key), Axis(say(_("Toughness")), INTENSITY.key)
    title = say(_("Toughness against hardness"))
    return Chart("hardness", title, caption, *axes, [published(), *curves])

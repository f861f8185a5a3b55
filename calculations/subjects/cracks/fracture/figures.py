"""The residual-strength diagram, and the stresses around the tip."""

from calculations.engine.figures import Axis, Chart, Curve
from calculations.solvers.cracks import tip
from calculations.solvers.cracks.geometry import stress_intensity
from calculations.subjects.cracks.figures import plotted_sizes
from calculations.subjects.cracks.shapes import Cracked
from calculations.subjects.shared.figures import sampled, spread
from notation.dimensions import ANGLE, LENGTH, STRESS
from notation.messages import Term, _, say


def residual_strength(
    shape: Cracked, toughness: float, sy: float | None, crack: float, stress: float, critical: float
) -> Chart:
    part, sizes = shape.solver(), plotted_sizes(shape, crack, critical)

    def breaking(size: float) -> float:
        return toughness / stress_intensity(part, 1, size)

    def yielding(size: float) -> float:
        return (sy or 0) * part.yield_stress_ratio(size)

    def lower(size: float) -> float:
        return min(breaking(size), yielding(size)) if sy else breaking(size)

    curves = [
        sampled(say(_("Holds")), "region", sizes, lower),
        sampled(say(_("Fracture")), "main", sizes, breaking),
    ]
    if sy:
        curves.append(sampled(say(_("The section yields")), "level", sizes, yielding))
    label = say("{size}, {stress}", size=Term(crack, LENGTH), stress=Term(stress, STRESS))
    top = 1.15 * max(stress, yielding(sizes[0]) if sy else 2 * breaking(crack))
    return Chart(
        "residual-strength",
        say(_("Residual strength")),
        say(
            _("The part holds below both lines.")
            if sy
            else _("With a yield strength, the line at which the section yields is drawn too.")
        ),
        Axis(say(_("Crack size a")), LENGTH.key, span=(0, sizes[-1])),
        Axis(say(_("Nominal stress")), STRESS.key, span=(0, top)),
        [*curves, Curve(label, "labelled point", [crack], [stress])],
    )


def tip_charts(k: float, crack: float, sy: float | None, distance: float) -> list[Chart]:
    farthest = max(crack / 5, 1.2 * distance)
    distances = spread(farthest / 400, farthest, 60, log=True)
    ahead = [sampled(say("σ_y"), "main", distances, lambda r: tip.mode_one_field(k, r, 0)[1])]
    if sy:
        ahead.append(Curve(say("S_y"), "level", [0, farthest], [sy, sy]))
    top = max(tip.mode_one_field(k, farthest / 40, 0)[1], 1.2 * (sy or 0))
    angles = spread(-180, 180, 73)
    fields = [tip.mode_one_field(k, distance, angle) for angle in angles]
    return [
        Chart(
            "tip",
            say(_("Ahead of the tip")),
            say(_("The elastic stress goes as 1/√r. A metal yields where that passes S_y.")),
            Axis(say(_("Distance from the tip r")), LENGTH.key, span=(0, farthest)),
            Axis(say(_("Stress")), STRESS.key, span=(0, top)),
            ahead,
        ),
        Chart(
            "field",
            say(_("Around the tip")),
            say(
                _("The mode I field at r = {r}; θ = 0 is straight ahead."), r=Term(distance, LENGTH)
            ),
            Axis(say(_("Angle θ")), ANGLE.key, span=(-180, 180)),
            Axis(say(_("Stress")), STRESS.key),
            [
                Curve(say(name), f"series {i}", angles, [round(field[i], 6) for field in fields])
                for i, name in enumerate(("σ_x", "σ_y", "τ_xy"))
            ],
        ),
    ]

"""The residual-strength diagram, and the stresses around the tip."""

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers.cracks import tip
from calculations.solvers.cracks.geometry import stress_intensity
from calculations.subjects.cracks.figures import CRACK_AXIS, plotted_sizes
from calculations.subjects.cracks.fracture.critical_state import CrackState
from calculations.subjects.shared.figures import sampled, spread
from notation.dimensions import ANGLE, LENGTH, STRESS
from notation.messages import Term, _, say

RESIDUAL_STRENGTH = Plot(
    "residual-strength",
    title=_("Residual strength"),
    x=CRACK_AXIS,
    y=Axis.of(_("Nominal stress"), STRESS),
)
AHEAD_OF_TIP = Plot(
    "tip",
    title=_("Ahead of the tip"),
    x=Axis.of(_("Distance from the tip r"), LENGTH),
    y=Axis.of(_("Stress"), STRESS),
    caption=_("The elastic stress goes as 1/√r. A metal yields where that passes S_y."),
)
AROUND_TIP = Plot(
    "field",
    title=_("Around the tip"),
    x=Axis.of(_("Angle θ"), ANGLE),
    y=Axis.of(_("Stress"), STRESS),
)


def residual_strength(state: CrackState, sy: float | None) -> Chart:
    part, crack, stress = state.shape.solver(), state.crack, state.stress
    sizes = plotted_sizes(state.shape, crack, state.critical_crack)

    def breaking(size: float) -> float:
        return state.toughness / stress_intensity(part, state.factor_scale, size)

    def yielding(size: float) -> float:
        return (sy or 0) * part.first_yield_ratio(size)

    def lower(size: float) -> float:
        return min(breaking(size), yielding(size)) if sy else breaking(size)

    curves = [
        sampled(say(_("Holds")), "region", sizes, lower),
        sampled(say(_("Fracture")), "main", sizes, breaking),
    ]
    caption = _("With a yield strength, the line at which the section yields is drawn too.")
    if sy:
        is_bent = state.shape.has_bent_ligament
        name = _("The outer fibre yields") if is_bent else _("The section yields")
        curves.append(sampled(say(name), "level", sizes, yielding))
        caption = _("The part holds below both lines.")
    label = say("{size}, {stress}", size=Term(crack, LENGTH), stress=Term(stress, STRESS))
    curves.append(Curve(label, "labelled point", [crack], [stress]))
    top = 1.15 * max(stress, yielding(sizes[0]) if sy else 2 * breaking(crack))
    return RESIDUAL_STRENGTH.chart(curves, caption=caption, x_span=(0, sizes[-1]), y_span=(0, top))


def ahead_of_tip(state: CrackState, distance: float, sy: float | None) -> Chart:
    def across(r: float) -> float:
        return tip.mode_one_field(state.k, r, 0)[1]

    farthest = max(state.crack / 5, 1.2 * distance)
    curves = [sampled(say("σ_y"), "main", spread(farthest / 400, farthest, 60, log=True), across)]
    if sy:
        curves.append(Curve(say("S_y"), "level", [0, farthest], [sy, sy]))
    top = max(across(farthest / 40), 1.2 * (sy or 0))
    return AHEAD_OF_TIP.chart(curves, x_span=(0, farthest), y_span=(0, top))


def around_tip(k: float, distance: float) -> Chart:
    angles = spread(-180, 180, 73)
    fields = [tip.mode_one_field(k, distance, angle) for angle in angles]
    curves = [
        Curve(say(name), f"series {i}", angles, [round(field[i], 6) for field in fields])
        for i, name in enumerate(("σ_x", "σ_y", "τ_xy"))
    ]
    text = _("The mode I field at r = {r}; θ = 0 is straight ahead.")
    return AROUND_TIP.chart(curves, caption=say(text, r=Term(distance, LENGTH)), x_span=(-180, 180))

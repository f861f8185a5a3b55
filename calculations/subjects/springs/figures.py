"""The force of a spring against its deflection."""

from calculations.engine.figures import Axis, Chart, Curve
from notation.dimensions import FORCE, LENGTH
from notation.messages import Message, _, say


def force_chart(
    rate: float, forces: tuple[float, float], limit: tuple[Message, float] | None = None,
    initial: float = 0.0,
) -> Chart:  # fmt: skip
    """The working range on a spring's line; `limit` is a named force where the line ends."""
    ends = [initial, *forces, limit[1] if limit else initial + 1.2 * (forces[1] - initial)]

    def curve(label: Message, style: str, points: list[float]) -> Curve:
        return Curve(label, style, [(force - initial) / rate for force in points], list(points))

    curves = [
        curve(say(_("Spring line")), "guide", [min(ends), max(ends)]),
        curve(say(_("Working range")), "range", list(forces)),
    ]
    if limit:
        curves.append(curve(limit[0], "marker", [limit[1]]))
    return Chart(
        "force",
        say(_("Force and deflection")),
        say(_("The slope of the line is the spring rate.")),
        Axis(say(_("Deflection")), LENGTH.key),
        Axis(say(_("Force")), FORCE.key),
        curves,
    )

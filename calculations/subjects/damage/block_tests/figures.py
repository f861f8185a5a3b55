"""A theory's predicted lives against the tested ones, within bands of scatter."""

import math

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers.damage.programme import Outcome
from calculations.subjects.damage.theory_inputs import THEORY_NAMES
from notation.dimensions import CYCLES
from notation.messages import _, say


def predicted_against_tested(theory: str) -> Plot:
    return Plot(
        theory,
        title=THEORY_NAMES[theory],
        x=Axis.of(_("Tested life"), CYCLES, log=True),
        y=Axis.of(_("Predicted life"), CYCLES, log=True),
        caption=_("Above the line, a theory promises more life than the specimen had."),
    )


def scatter_chart(theory: str, outcomes: list[Outcome], tested: list[float]) -> Chart:
    failing, predicted, endless = [], [], []
    for life, outcome in zip(tested, outcomes, strict=True):
        if outcome.total_cycles < math.inf:
            failing.append(life)
            predicted.append(outcome.total_cycles)
        else:
            endless.append(life)
    low, high = min(tested) / 1.5, max(tested) * 1.5
    bottom = min([low / 2, *(life / 1.3 for life in predicted)])
    top = max([2 * high, *(1.3 * life for life in predicted)])
    curves = [
        _band(3, low, high),
        _band(2, low, high),
        Curve(say(_("As tested")), "main", [low, high], [low, high]),
        Curve(say(_("Specimens")), "dots 0", failing, list(predicted)),
        Curve(say(_("No failure predicted")), "arrow", endless, [top / 1.02] * len(endless)),
    ]
    drawn = [curve for curve in curves if curve.x]
    return predicted_against_tested(theory).chart(drawn, x_span=(low, high), y_span=(bottom, top))


def _band(factor: int, low: float, high: float) -> Curve:
    return Curve(
        label=say(_("Within ×{band}"), band=factor),
        style="band",
        x=[low, high, high, low],
        y=[low * factor, high * factor, high / factor, low / factor],
    )

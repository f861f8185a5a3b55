"""The master diagram, S-N curves and failure surface of a curve fitted to tests."""

import math
from dataclasses import replace
from functools import partial

from calculations.engine.figures import Axis, Curve, Figure, MasterDiagram, Plot, Surface
from calculations.solvers.equivalent_stress import EquivalentStressCurve
from calculations.subjects.shared.figures import (
    LIFE_AXIS,
    WORKING_POINT,
    life_label,
    sampled,
    spread,
)
from materials.handbook_curves import HandbookCurve
from notation.dimensions import STRESS
from notation.messages import _, say

SN_DIAGRAM = Plot("sn", title=_("S-N diagram"), x=LIFE_AXIS, y=Axis.of(_("Maximum stress"), STRESS))

_LIVES = (1e4, 1e5, 1e6, 1e7)
_RATIOS = (-1, -0.5, 0, 0.5)


def _constant_life(
    solver: EquivalentStressCurve, cycles: float, count: int
) -> tuple[list[float], list[float]]:
    """Means and amplitudes from R = −1 to the corner where Sut cuts the curve, then to R = 1."""
    ratios = [*spread(-1, solver.ratio_at_ultimate(cycles), count), 1]
    peaks = [(solver.peak_stress(cycles, ratio), ratio) for ratio in ratios]
    means = [round(peak * (1 + ratio) / 2, 3) for peak, ratio in peaks]
    return means, [round(peak * (1 - ratio) / 2, 3) for peak, ratio in peaks]


def all_figures(
    curve: HandbookCurve,
    solver: EquivalentStressCurve,
    point: tuple[float, float] | None = None,
    life: float = math.inf,
    prefix: str = "",
) -> list[Figure]:
    """`point` is a (mean, amplitude) to mark. With a `prefix`, they stand beside the estimates."""
    caption = say(
        _("From tests of {name}: MIL-HDBK-5J, figure {figure}. Cut off at S_ut."),
        name=curve.name,
        figure=curve.figure,
    )
    curves = []
    for cycles in _LIVES:
        means, amplitudes = _constant_life(solver, cycles, 60)
        curves.append(Curve(life_label(cycles), "life", means, list(amplitudes)))
    master = MasterDiagram(
        key=f"{prefix}master",
        title=say(_("Master diagram, tests") if prefix else _("Master diagram")),
        caption=caption,
        letter="σ",
        ultimate=solver.ultimate,
        sy=None,
        curves=curves,
        point=point,
    )
    lives = spread(1e3, 1e8, 61, log=True)
    by_ratio = [
        sampled(
            say("R = {ratio}", ratio=r), f"series {i}", lives, partial(solver.peak_stress, ratio=r)
        )
        for i, r in enumerate(_RATIOS)
    ]
    if point and lives[0] <= life <= lives[-1]:
        by_ratio.append(Curve(WORKING_POINT, "point", [life], [sum(point)]))
    plot = replace(SN_DIAGRAM, key=f"{prefix}sn", title=_("S-N, tests")) if prefix else SN_DIAGRAM
    sn = plot.chart(by_ratio, caption=caption, y_span=(0, 1.08 * solver.ultimate))
    if prefix:
        return [master, sn]
    lives = spread(1e3, 1e8, 21, log=True)
    rows = [_constant_life(solver, cycles, 20) for cycles in lives]
    surface = Surface(
        title=say(_("Failure surface")),
        caption=caption,
        lives=lives,
        means=[means for means, _amplitudes in rows],
        amplitudes=[amplitudes for _means, amplitudes in rows],
    )
    return [master, sn, surface]

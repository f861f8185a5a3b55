"""The numbers for the plots of fitted lives."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve, Plot
from calculations.solvers.random_limit import RandomLimit
from calculations.solvers.sn_fit import CensoredLine, Line
from calculations.solvers.walker_fit import WalkerFit
from calculations.subjects.lab.sn_fit.lives import Lives, design_life
from calculations.subjects.lab.sn_fit.notch_factor import NotchFactor
from calculations.subjects.lab.sn_fit.series import Series
from calculations.subjects.shared.figures import LIFE_AXIS, sampled, spread
from notation.dimensions import FRACTION, STRESS
from notation.messages import Message, Term, _, say

_STRESS_AXIS = Axis.of(_("Stress amplitude"), STRESS, log=True)

SN_CURVE = Plot(
    "sn",
    title=_("S-N curve"),
    x=LIFE_AXIS,
    y=_STRESS_AXIS,
    caption=_("The tests, and the lines fitted to them."),
)
DESIGN_CURVE = Plot(
    "design",
    title=_("Band and design curve"),
    x=LIFE_AXIS,
    y=_STRESS_AXIS,
    caption=_(
        "The Working-Hotelling band holds the whole median line. Neither holds beyond the tests."
    ),
)
RANDOM_LIMIT = Plot(
    "random-limit",
    title=_("Random fatigue limit"),
    x=LIFE_AXIS,
    y=_STRESS_AXIS,
    caption=_(
        "Each specimen has a fatigue limit of its own. The curves carry no confidence margin."
    ),
)
ALL_SERIES = Plot(
    "all",
    title=_("All the series"),
    x=LIFE_AXIS,
    y=_STRESS_AXIS,
    caption=_("Each with its Basquin line."),
)
EQUIVALENT_STRESS = Plot(
    "walker",
    title=_("Equivalent stress"),
    x=LIFE_AXIS,
    y=Axis.of(_("Equivalent reversed stress"), STRESS, log=True),
    caption=_("If Walker's equation suits these tests, every load ratio falls on the one line."),
)
NOTCH_FACTOR = Plot(
    "kf",
    title=_("K_f against life"),
    x=LIFE_AXIS,
    y=Axis.of(_("Fatigue notch factor K_f")),
    caption=_("The plain strength over the notched strength, at each life."),
)


def sn_chart(lives: Lives, censored: CensoredLine | None) -> Chart:
    curves = [_median(lives), _life_curve(say(_("Basquin")), "series 1", lives, lives.basquin.life)]
    if censored and lives.runout.any():
        label = say(_("Maximum likelihood"))
        curves.append(_life_curve(label, "series 2", lives, lambda s: _life_on(censored, s)))
    return _about_the_tests(SN_CURVE, [*curves, *_specimens(lives)], [lives])


def design_chart(lives: Lives, survival: float, confidence: float) -> Chart:
    label = say(_("Design curve, {survival} survive"), survival=Term(survival, FRACTION))
    design = _life_curve(
        label, "level", lives, lambda s: design_life(lives.line, s, survival, confidence)
    )
    curves = [_band(lives, confidence), _median(lives), design, *_specimens(lives)]
    return _about_the_tests(DESIGN_CURVE, curves, [lives])


def random_limit_chart(lives: Lives, limit: RandomLimit, survival: float) -> Chart:
    cycles = spread(lives.cycles.min() / 2, 3 * lives.cycles.max(), 40, log=True)
    curves = []
    for share, style in ((0.1, "guide"), (0.5, "main"), (survival, "level")):
        label = say(_("{share} survive"), share=Term(share, FRACTION))
        strengths = limit.strength(cycles, 1 - share).round(2).tolist()
        curves.append(Curve(label, style, cycles, strengths))
    return _about_the_tests(RANDOM_LIMIT, [*curves, *_specimens(lives)], [lives])


def notch_factor_chart(kf: NotchFactor) -> Chart:
    cycles = spread(kf.shortest, kf.longest, log=True)
    return NOTCH_FACTOR.chart([sampled(say("K_f"), "main", cycles, kf.at)])


def all_series_chart(series: list[Series]) -> Chart:
    curves = []
    for index, one in enumerate(series):
        if lives := one.lives:
            curves.append(_life_curve(one.label, f"trend {index % 6}", lives, lives.basquin.life))
        curves += _series_dots(one, index)
    return _about_the_tests(ALL_SERIES, curves, series)


def equivalent_stress_chart(series: list[Series], fit: WalkerFit) -> Chart:
    """Each test that reaches tension, at its fully reversed stress."""
    curves, moved = [], []
    for index, one in enumerate(series):
        part = one.in_tension()
        moved.append(replace(part, stress=fit.equivalent(part.stress, part.ratios.each)))
        curves += _series_dots(moved[-1], index, label=one.label)
    failures = np.concatenate([one.cycles[~one.runout] for one in moved])
    cycles = [float(failures.min()), float(failures.max())]
    line = sampled(say(_("Walker")), "main", cycles, lambda n: float(fit.amplitude(n, -1)))
    return _about_the_tests(EQUIVALENT_STRESS, [line, *curves], moved)


def _series_dots(one: Series, index: int, label: Message | None = None) -> list[Curve]:
    label = label or one.label
    runouts = say(_("{name}: run-outs"), name=label)
    return _dots(one, f"dots {index % 6}", failures=label, runouts=runouts)


def _about_the_tests(plot: Plot, curves: list[Curve], tested: Sequence[Lives | Series]) -> Chart:
    """The axes span the specimens, wherever the curves run."""
    cycles = np.concatenate([lives.cycles for lives in tested])
    stresses = np.concatenate([lives.stress for lives in tested])
    return plot.chart(
        curves,
        x_span=(cycles.min() / 2.5, cycles.max() * 2.5),
        y_span=(0.92 * stresses.min(), 1.08 * stresses.max()),
    )


def _specimens(lives: Lives) -> list[Curve]:
    return _dots(lives, "dots 0", failures=say(_("Failures")), runouts=say(_("Run-outs")))


def _dots(
    lives: Lives | Series, style: str, *, failures: Message | str, runouts: Message
) -> list[Curve]:
    groups = ((failures, style, ~lives.runout), (runouts, f"{style} open", lives.runout))
    return [
        Curve(label, look, lives.cycles[chosen].tolist(), lives.stress[chosen].tolist())
        for label, look, chosen in groups
        if chosen.any()
    ]


def _median(lives: Lives) -> Curve:
    label = say(_("ASTM E739, median"))
    return _life_curve(label, "main", lives, lambda stress: _life_on(lives.line, stress))


def _band(lives: Lives, confidence: float) -> Curve:
    label = say(_("Band for the median, {confidence}"), confidence=Term(confidence, FRACTION))

    def edge(side: int) -> Curve:
        def life_at(stress: float) -> float:
            width = lives.line.band(math.log10(stress), confidence)
            return _life_on(lives.line, stress, shift=side * width)

        return _life_curve(label, "band", lives, life_at)

    left, right = edge(-1), edge(1)
    return Curve(label, "band", left.x + right.x[::-1], left.y + right.y[::-1])


def _life_curve(
    label: Message | str, style: str, lives: Lives, life_at: Callable[[float], float]
) -> Curve:
    """Life is worked out from stress, but plotted across."""
    stresses = spread(0.97 * lives.stress.min(), 1.03 * lives.stress.max(), 25, log=True)
    turned = sampled(label, style, stresses, life_at)
    return Curve(label, style, [y or 0 for y in turned.y], list(turned.x))


def _life_on(line: Line | CensoredLine, stress: float, shift: float = 0) -> float:
    """`shift` is added to log N."""
    return 10 ** min(line.a + line.b * math.log10(stress) + shift, 300)

"""The numbers for the plots of fitted lives."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from calculations.engine.figures import Axis, Chart, Curve, MasterDiagram
from calculations.solvers.random_limit import RandomLimit
from calculations.solvers.sn_fit import CensoredLine
from calculations.subjects.lab.sn_fit.lives import Lives, design_life
from calculations.subjects.shared.figures import life_label, sampled, spread
from notation.dimensions import CYCLES, FRACTION, STRESS
from notation.messages import Message, Term, _, say


@dataclass(frozen=True)
class Named:
    name: Message | str
    lives: Lives
    ratio: float


def _chart(key: str, title: str, caption: str, curves: list[Curve], tested: list[Lives]) -> Chart:
    cycles, stresses = (
        np.concatenate([getattr(t, name) for t in tested]) for name in ("cycles", "stress")
    )
    across = (cycles.min() / 2.5, cycles.max() * 2.5)
    return Chart(
        key,
        say(title),
        say(caption),
        Axis(say(_("Life")), CYCLES.key, True, across),
        Axis(
            say(_("Stress amplitude")),
            STRESS.key,
            True,
            (0.92 * stresses.min(), 1.08 * stresses.max()),
        ),
        curves,
    )


def _points(lives: Lives, failures: Any, runouts: Any, style: str) -> list[Curve]:
    groups = ((failures, style, ~lives.runout), (runouts, f"{style} open", lives.runout))
    return [
        Curve(label, look, lives.cycles[chosen].tolist(), lives.stress[chosen].tolist())
        for label, look, chosen in groups
        if chosen.any()
    ]


def _specimens(lives: Lives) -> list[Curve]:
    return _points(lives, say(_("Failures")), say(_("Run-outs")), "dots 0")


def _by_stress(label: Any, style: str, lives: Lives, life_at: Any) -> Curve:
    stresses = spread(0.97 * lives.stress.min(), 1.03 * lives.stress.max(), 25, log=True)
    turned = sampled(label, style, stresses, life_at)
    return Curve(label, style, [y or 0 for y in turned.y], list(turned.x))


def _on_line(a: float, b: float, shift: Any = lambda x: 0) -> Any:
    return lambda stress: 10 ** min(a + b * math.log10(stress) + shift(math.log10(stress)), 300)


def fit_charts(
    lives: Lives,
    censored: CensoredLine | None,
    limit: RandomLimit | None,
    survival: float,
    confidence: float,
) -> list[Chart]:
    line = lives.line
    median = _by_stress(say(_("ASTM E739, median")), "main", lives, _on_line(line.a, line.b))
    fits = [median, _by_stress(say(_("Basquin")), "series 1", lives, lives.basquin.life)]
    if censored and lives.runout.any():
        fits.append(
            _by_stress(
                say(_("Maximum likelihood")), "series 2", lives, _on_line(censored.a, censored.b)
            )
        )
    charts = [
        _chart(
            "sn",
            _("S-N curve"),
            _("The tests, and the lines fitted to them."),
            [*fits, *_specimens(lives)],
            [lives],
        )
    ]
    if lives.scatters:
        label = say(_("Band for the median, {confidence}"), confidence=Term(confidence, FRACTION))
        left, right = (
            _by_stress(
                label,
                "",
                lives,
                _on_line(line.a, line.b, lambda x, side=side: side * line.band(x, confidence)),
            )
            for side in (-1, 1)
        )
        band = Curve(label, "band", left.x + right.x[::-1], left.y + right.y[::-1])
        label = say(_("Design curve, {survival} survive"), survival=Term(survival, FRACTION))
        design = _by_stress(
            label, "level", lives, lambda s: design_life(line, s, survival, confidence)
        )
        caption = _(
            "The Working-Hotelling band holds the whole median line. Neither "
            "holds beyond the tests."
        )
        charts.append(
            _chart(
                "design",
                _("Band and design curve"),
                caption,
                [band, median, design, *_specimens(lives)],
                [lives],
            )
        )
    if limit:
        cycles = spread(lives.cycles.min() / 2, 3 * lives.cycles.max(), 40, log=True)
        curves = [
            Curve(
                say(_("{share} survive"), share=Term(share, FRACTION)),
                style,
                cycles,
                limit.strength(cycles, 1 - share).round(2).tolist(),
            )
            for share, style in ((0.1, "guide"), (0.5, "main"), (survival, "level"))
        ]
        caption = _(
            "Each specimen has a fatigue limit of its own. The curves carry no confidence margin."
        )
        charts.append(
            _chart(
                "random-limit",
                _("Random fatigue limit"),
                caption,
                [*curves, *_specimens(lives)],
                [lives],
            )
        )
    return charts


def all_series_chart(series: list[Named]) -> Chart:
    curves = []
    for index, one in enumerate(series):
        curves.append(_by_stress(one.name, f"trend {index % 6}", one.lives, one.lives.basquin.life))
        curves += _points(
            one.lives, one.name, say(_("{name}: run-outs"), name=one.name), f"dots {index % 6}"
        )
    return _chart(
        "all",
        _("All the series"),
        _("Each with its Basquin line."),
        curves,
        [one.lives for one in series],
    )


def master_from_series(series: list[Named], sut: float | None) -> MasterDiagram | None:
    """Each series gives a point on its own ray, for the lives that it reaches."""
    ordered, curves, peak = sorted(series, key=lambda one: one.ratio), [], 0.0
    for cycles in (1e3, 1e4, 1e5, 1e6, 1e7, 1e8):
        reach = [
            one
            for one in ordered
            if one.lives.failures.min() / 2 <= cycles <= 2 * one.lives.failures.max()
        ]
        amplitudes = [one.lives.basquin.strength(cycles) for one in reach]
        means = [
            a * (1 + one.ratio) / (1 - one.ratio) for a, one in zip(amplitudes, reach, strict=True)
        ]
        if reach:
            curves.append(Curve(life_label(cycles), "tested", means, list(amplitudes)))
            peak = max(peak, *(abs(m) + a for m, a in zip(means, amplitudes, strict=True)))
    if not curves:
        return None
    caption = say(
        _(
            "Points of constant life from each series' Basquin line, within the "
            "lives that it tested."
        )
    )
    return MasterDiagram(say(_("Master diagram")), caption, "σ", sut, None, curves)

"""The lab's own master diagram: by Walker's fit, or from each series' own line."""

import math
from itertools import pairwise

import numpy as np

from calculations.engine.figures import Curve, MasterDiagram
from calculations.solvers.walker_fit import WalkerFit
from calculations.subjects.lab.ratios import Ratios
from calculations.subjects.lab.sn_fit.series import Pool, Series
from calculations.subjects.shared.figures import life_label, spread
from notation.messages import Message, _, say

_MOST_CURVES = 5  # which leaves six bands of life, for the six kinds of dot
_OVERSHOOT = 1.1  # of the highest stress tested, beyond which the metal may yield or break


def by_walker(series: list[Series], fit: WalkerFit, sut: float | None) -> MasterDiagram:
    failures, runouts = Pool.of(series, runouts=False), Pool.of(series, runouts=True)
    lives = round_lives(float(failures.cycles.min()), float(failures.cycles.max()))
    # Evenly in the angle of the ray, since R itself runs to minus infinity.
    lowest, greatest = failures.ratios.each.min(), failures.ratios.each.max()
    ratios = Ratios(np.tan(spread(math.atan(lowest), math.atan(greatest))).clip(max=greatest))
    highest = _OVERSHOOT * float(np.max(failures.means + failures.stress))
    curves = []
    for cycles in lives:
        amplitudes = fit.amplitude(cycles, ratios.each)
        means = ratios.means(amplitudes)
        kept = means + amplitudes <= min(highest, sut or math.inf)
        if kept.sum() > 1:
            x, y = means[kept].tolist(), amplitudes[kept].tolist()
            curves.append(Curve(_short_label(cycles), "fitted", x, y))
    curves += _failures_by_life(failures, lives)
    if len(runouts.stress):
        x, y = runouts.means.tolist(), runouts.stress.tolist()
        curves.append(Curve(say(_("Run-outs")), "dots 0 open", x, y))
    caption = _(
        "Curves of constant median life by Walker's equation with γ = {gamma}, within the load "
        "ratios, lives and stresses tested. Each test is marked by its life in cycles."
    )
    return MasterDiagram(
        title=say(_("Master diagram")),
        caption=say(caption, gamma=fit.gamma),
        letter=_letter(series),
        ultimate=sut,
        sy=None,
        curves=curves,
    )


def round_lives(shortest: float, longest: float) -> list[float]:
    """The roundest few from the shortest life to the longest."""
    powers = range(math.floor(math.log10(shortest)), math.floor(math.log10(longest)) + 1)
    for figures in ((1,), (1, 3), (1, 2, 5)):
        lives = [figure * 10.0**power for power in powers for figure in figures]
        lives = [life for life in lives if shortest <= life <= longest]
        if len(lives) > 2:
            break
    return lives[:: math.ceil(len(lives) / _MOST_CURVES)] if lives else [shortest]


def _short_label(cycles: float) -> Message | str:
    """As 3×10⁴, which fits between the curves and matches the whole powers beside it."""
    decade = 10.0 ** math.floor(math.log10(cycles))
    figure = cycles / decade
    return f"{figure:.0f}×{life_label(decade)}" if figure in (2, 3, 5) else life_label(cycles)


def _failures_by_life(failures: Pool, lives: list[float]) -> list[Curve]:
    """A ray already shows a test's ratio, so its dot shows between which curves it belongs."""
    names = [_short_label(life) for life in lives]
    labels = [
        say(_("Under {life}"), life=names[0]),
        *(say(_("{low} to {high}"), low=low, high=high) for low, high in pairwise(names)),
        say(_("{life} or more"), life=names[-1]),
    ]
    bands, means = np.searchsorted(lives, failures.cycles, side="right"), failures.means
    return [
        Curve(label, f"dots {band}", means[chosen].tolist(), failures.stress[chosen].tolist())
        for band, label in enumerate(labels)
        if (chosen := bands == band).any()
    ]


def by_series(series: list[Series], sut: float | None, *, key: str) -> list[MasterDiagram]:
    """Each series at one ratio gives a point on its own ray, for the lives that it reaches."""
    on_rays = [
        (ratio, one.lives)
        for one in series
        if one.lives and (ratio := one.ratios.common) is not None and ratio < 1
    ]
    on_rays.sort(key=lambda pair: pair[0])
    curves = []
    for cycles in (1e3, 1e4, 1e5, 1e6, 1e7, 1e8):
        means, amplitudes = [], []
        for ratio, lives in on_rays:
            if lives.failures.min() / 2 <= cycles <= 2 * lives.failures.max():
                amplitude = lives.basquin.strength(cycles)
                amplitudes.append(amplitude)
                means.append(amplitude * (1 + ratio) / (1 - ratio))
        if means:
            curves.append(Curve(life_label(cycles), "tested", means, list(amplitudes)))
    if not curves or on_rays[0][0] == on_rays[-1][0]:
        return []
    caption = _(
        "Points of constant life from each series' Basquin line, within the lives that it tested."
    )
    diagram = MasterDiagram(
        key=key,
        title=say(_("Master diagram, by series")),
        caption=say(caption),
        letter=_letter(series),
        ultimate=sut,
        sy=None,
        curves=curves,
    )
    return [diagram]


def _letter(series: list[Series]) -> str:
    return "τ" if {one.tests.loading for one in series} == {"torsion"} else "σ"

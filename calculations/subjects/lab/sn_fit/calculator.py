"""S-N curves from fatigue tests."""

import math
from typing import Any

import numpy as np

from calculations.engine.calculator import Calculator
from calculations.engine.figures import Axis, Chart
from calculations.engine.lab_table import LabData, is_notched
from calculations.engine.layout import Group
from calculations.engine.report import Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers.random_limit import RandomLimit
from calculations.solvers.sn_fit import CensoredLine
from calculations.subjects.lab.sketch import draw_lives
from calculations.subjects.lab.sn_fit import figures, fits
from calculations.subjects.lab.sn_fit.inputs import SNFitInputs
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives
from calculations.subjects.lab.sn_fit.tables import fits_table
from calculations.subjects.shared.figures import sampled, spread
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import CYCLES, NUMBER, STRESS
from notation.messages import Message, Term, _, say


def work_out(inputs: SNFitInputs, work: Working) -> None:
    lives = Lives.of(inputs.specimens, inputs.runout_at, "specimens")
    work.result("failures", lives.line.count)
    work.result("runouts", int(lives.runout.sum()))
    _warn_of_unmarked_runouts(work, lives)
    basquin = fits.basquin_steps(work, lives)
    fits.e739_steps(work, lives, inputs.confidence)
    censored = fits.censored_steps(work, lives)
    outcome = fits.random_limit_steps(work, lives, censored)
    limit = outcome if isinstance(outcome, RandomLimit) else None
    if lives.scatters:
        fits.design_steps(work, lives, inputs.survival, inputs.confidence)
    series = [_named(inputs.specimens, lives, inputs.ratio, say(_("These tests")))]
    work.figures += figures.fit_charts(lives, censored, limit, inputs.survival, inputs.confidence)
    if inputs.plain:
        plain = Lives.of(inputs.plain, inputs.runout_at, "plain")
        series.append(_named(inputs.plain, plain, series[0].ratio, say(_("Plain specimens"))))
        _notch_factor_steps(work, inputs, lives, plain)
    for index, other in enumerate(inputs.others):
        its_lives = Lives.of(other.specimens, inputs.runout_at, f"others.{index}.specimens")
        series.append(
            _named(other.specimens, its_lives, other.ratio, say(_("Series {n}"), n=index + 1))
        )
        work.result(f"others.{index}.basquin", vars(its_lives.basquin))
    if len(series) > 1:
        work.figures.append(figures.all_series_chart(series))
    if len({one.ratio for one in series}) > 1 and (
        master := figures.master_from_series(series, inputs.sut)
    ):
        work.figures.append(master)

    details: list[Any] = [
        say(
            _("Failures: {failures}, from {shortest} to {longest}. Run-outs: {runouts}."),
            failures=lives.line.count,
            runouts=int(lives.runout.sum()),
            shortest=Term(lives.failures.min(), CYCLES),
            longest=Term(lives.failures.max(), CYCLES),
        ),
        say(_("The median fatigue limit is {limit}."), limit=Term(limit.median_limit, STRESS))
        if limit
        else say(
            _("No random fatigue limit is fitted: {reason}."),
            reason=outcome if isinstance(outcome, Message) else "",
        ),
    ]
    details += _offer(work, inputs, series[0], censored, limit)
    headline = say(
        _("Basquin: S = A·Nᵇ, with A = {A} and b = {b}."), A=basquin.coefficient, b=basquin.exponent
    )
    work.verdict = Verdict("neutral", headline, details)
    work.tables.append(fits_table(work, lives, censored, inputs.confidence))


def _named(tests: LabData, lives: Lives, ratio: float | None, otherwise: Message) -> figures.Named:
    known = next((r for r in (ratio, tests.ratio) if r is not None), -1.0)
    return figures.Named(tests.name or otherwise, lives, known)


def _warn_of_unmarked_runouts(work: Working, lives: Lives) -> None:
    longest = lives.failures.max()
    if longest >= 1e6 and longest % 1e5 == 0 and np.sum(lives.failures == longest) > 1:
        text = _(
            "Several specimens count as failing at exactly {life}. If they were "
            "stopped, say so here."
        )
        work.warn("runout_at", text, life=Term(longest, CYCLES))


def _notch_factor_steps(work: Working, inputs: SNFitInputs, notched: Lives, plain: Lives) -> None:
    work.section(_("Notched against plain: K_f = c·Nᵉ"))
    ours, theirs = notched.basquin, plain.basquin
    coefficient = work.line(
        "kf.coefficient", _("Coefficient"), "c", theirs.coefficient / ours.coefficient, NUMBER,
        "Ap / A",
        Ap=Term(theirs.coefficient, STRESS, "A_plain"), A=Term(ours.coefficient, STRESS, "A"),
    )  # fmt: skip
    exponent = work.line(
        "kf.exponent", _("Exponent"), "e", theirs.exponent - ours.exponent, NUMBER, "bp - b",
        bp=Term(theirs.exponent, NUMBER, "b_plain"), b=ours.exponent,
    )  # fmt: skip
    work.result("plain.basquin", vars(theirs))
    ends = sorted(float(end(one.failures)) for one in (notched, plain) for end in (min, max))
    if (
        notched.failures.max() < plain.failures.min()
        or plain.failures.max() < notched.failures.min()
    ):
        work.warn(
            "kf.exponent",
            _("The two series share no lives, so K_f rests on extending their lines."),
        )
    recorded = set(inputs.specimens.column("kt"))
    kt = inputs.kt or (recorded.pop() if len(recorded) == 1 else None)
    cycles = [float(f"{n:.2g}") for n in spread(ends[0], ends[-1], 5, log=True)]
    factors = [coefficient * n**exponent for n in cycles]
    sensitivities = [(kf - 1) / (kt - 1) if kt and kt > 1 else None for kf in factors]
    for key, values in (("lives", cycles), ("values", factors), ("q", sensitivities)):
        work.result(f"kf.{key}", values)
    if min(factors) < 1 or max(factors) > (kt or math.inf):
        work.warn(
            "kf.coefficient",
            _("At some lives K_f falls outside 1 to K_t, which only scatter can explain."),
        )
    rows = [
        Row([Term(n, CYCLES), Term(kf), q])
        for n, kf, q in zip(cycles, factors, sensitivities, strict=True)
    ]
    note = None if kt else say(_("Give K_t to get the notch sensitivity."))
    work.tables.append(
        Table(say(_("Fatigue notch factor")), [say(_("Life")), say("K_f"), say("q")], rows, note)
    )
    curve = sampled(
        say("K_f"), "main", spread(ends[0], ends[-1], log=True), lambda n: coefficient * n**exponent
    )
    axes = Axis(say(_("Life")), CYCLES.key, log=True), Axis(say(_("Fatigue notch factor K_f")))
    caption = say(_("The plain strength over the notched strength, at each life."))
    work.figures.append(Chart("kf", say(_("K_f against life")), caption, *axes, [curve]))


def _offer(
    work: Working,
    inputs: SNFitInputs,
    main: figures.Named,
    censored: CensoredLine | None,
    limit: RandomLimit | None,
) -> list[Message]:
    """Offer the curves as the material's own, or say why they are not that."""
    tests, lives = inputs.specimens, main.lives
    if inputs.plain or (inputs.kt or 1) > 1 or is_notched(tests):
        return [
            say(_("These specimens are notched, so their curve is not offered as the material's."))
        ]
    if main.ratio != -1:
        return [say(_("Only a fully reversed curve is offered as the material's."))]
    curves = {_("the Basquin curve"): lives.basquin}
    if censored and censored.b < 0:
        curves[_("the maximum-likelihood curve")] = Basquin.from_life_line(censored.a, censored.b)
    tested = {"sn_shortest": float(lives.failures.min()), "sn_longest": float(lives.failures.max())}
    for label, curve in curves.items():
        work.offer(
            label, tests, sn_coefficient=curve.coefficient, sn_exponent=curve.exponent, **tested
        )
    if limit:
        work.offer(_("the median fatigue limit"), tests, fatigue_limit=limit.median_limit)
    return []


# Annealed Ti-6Al-4V in rotating bending, by L. Fernández (2003).
_EXAMPLE = {
    754: (23500, 18200, 27600, 23400),
    727: (37600, 39200, 31700),
    700: (28900, 31100, 46100),
    675: (48700, 31500, 70700),
    650: (47300, 54500, 74600, 59200),
}

CALCULATOR = Calculator(
    name="sn-fit",
    title=_("S-N curve from tests"),
    question=_("Fit a curve to fatigue lives"),
    summary=_("Basquin, ASTM E739, run-outs, the random fatigue limit and design curves."),
    inputs=SNFitInputs,
    work_out=work_out,
    layout=[
        Group(_("Tests"), "specimens", "runout_at", "ratio"),
        Group(_("Design curve"), "survival", "confidence"),
        Group(
            _("Compare with plain specimens"),
            "plain",
            "kt",
            folded=True,
            help=_("If the tests above are notched, this gives K_f and q at each life."),
        ),
        Group(
            _("Plot with other series"),
            "others",
            "sut",
            folded=True,
            help=_("Series at several load ratios also give a master diagram."),
        ),
    ],
    shape=NoShape,
    sketch=draw_lives,
    is_analysis=True,
    example={
        "specimens": [
            {"stress": s, "cycles": n, "runout": False} for s, ns in _EXAMPLE.items() for n in ns
        ]
    },
)

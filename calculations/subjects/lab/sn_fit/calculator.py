"""S-N curves from fatigue tests."""

from calculations.engine.calculator import Calculator
from calculations.engine.layout import Group
from calculations.engine.working import Working
from calculations.solvers.random_limit import RandomLimit
from calculations.subjects.lab.findings import remark_on_shear
from calculations.subjects.lab.ratios import (
    FULLY_REVERSED,
    Ratios,
    review_ratios,
    warn_of_unused_ratio,
)
from calculations.subjects.lab.sketch import draw_lives
from calculations.subjects.lab.sn_fit import figures, findings, fits, master_diagram, tables
from calculations.subjects.lab.sn_fit.inputs import SNFitInputs
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives
from calculations.subjects.lab.sn_fit.notch_factor import notch_factor_steps
from calculations.subjects.lab.sn_fit.series import Series
from calculations.subjects.lab.sn_fit.walker import walker_steps
from calculations.subjects.lab.sn_fit.walker_findings import review_walker
from calculations.subjects.shared.sketch import NoShape
from notation.messages import Message, _, say


def work_out(inputs: SNFitInputs, work: Working) -> None:
    lives = Lives.of(inputs.specimens, inputs.runout_at, "specimens")
    work.result("failures", lives.line.count)
    work.result("runouts", int(lives.runout.sum()))
    findings.doubt_unmarked_runouts(work, lives)

    basquin = fits.basquin_steps(work, lives)
    fits.e739_steps(work, lives, inputs.confidence)
    censored = fits.censored_steps(work, lives)
    limit = fits.random_limit_steps(work, lives, censored)
    work.figures.append(figures.sn_chart(lives, censored))
    if lives.scatters:
        fits.design_steps(work, lives, inputs.survival, inputs.confidence)
        work.figures.append(figures.design_chart(lives, inputs.survival, inputs.confidence))
    if isinstance(limit, RandomLimit):
        work.figures.append(figures.random_limit_chart(lives, limit, inputs.survival))

    tested = Series.of(
        inputs.specimens,
        Ratios.of(inputs.specimens, inputs.ratio),
        runout_at=inputs.runout_at,
        path="specimens",
        unnamed=say(_("These tests")),
    )
    plain = _compare_with_plain(work, inputs, tested, basquin)
    series = [tested, *_other_series(work, inputs)]
    walker = _compare_series(work, inputs, series, plain)

    if walker and len(series) > 1:
        work.findings.remark(_("The rest of this summary is of the first series alone."))
    findings.conclude(work, lives, findings.headline(basquin, tested, walker), limit)
    review_ratios(work, inputs.specimens, inputs.ratio, path="specimens")
    remark_on_shear(work, inputs.specimens)
    if reason := findings.why_not_offered(inputs, lives):
        work.findings.remark(reason)
    else:
        findings.offer_curves(work, inputs.specimens, lives, censored)
        if isinstance(limit, RandomLimit):
            label = _("the median fatigue limit")
            work.offer(label, inputs.specimens, fatigue_limit=limit.median_limit)
    work.tables.append(tables.fits_table(lives, censored, inputs.confidence))


def _compare_with_plain(
    work: Working, inputs: SNFitInputs, tested: Series, basquin: Basquin
) -> list[Series]:
    if not (inputs.plain and tested.lives):
        return []
    lives = Lives.of(inputs.plain, inputs.runout_at, "plain")
    usual = tested.ratios.common
    plain = Series.of(
        inputs.plain,
        Ratios.of(inputs.plain, usual=FULLY_REVERSED if usual is None else usual),
        runout_at=inputs.runout_at,
        path="plain",
        unnamed=say(_("Plain specimens")),
    )
    findings.doubt_unlike_conditions(work, tested, plain)
    kf = notch_factor_steps(work, tested.lives, lives, inputs.known_kt, curve=basquin)
    work.tables.append(tables.notch_factor_table(kf))
    work.figures.append(figures.notch_factor_chart(kf))
    return [plain]


def _other_series(work: Working, inputs: SNFitInputs) -> list[Series]:
    series = []
    for index, other in enumerate(inputs.others):
        key = f"others.{index}"
        one = Series.of(
            other.specimens,
            Ratios.of(other.specimens, other.ratio),
            runout_at=inputs.runout_at,
            path=f"{key}.specimens",
            unnamed=say(_("Series {n}"), n=index + 1),
        )
        warn_of_unused_ratio(work, other.specimens, other.ratio, path=f"{key}.ratio")
        findings.review_other_series(work, one)
        work.result(key, one.results())
        series.append(one)
    for tests in inputs.specimens.other_ratios:
        one = Series.of(
            tests,
            Ratios.of(tests),
            runout_at=inputs.runout_at,
            path="specimens",
            unnamed=say(_("These tests")),
        )
        findings.review_other_series(work, one)
        work.result(f"others.{len(series)}", one.results())
        series.append(one)
    return series


def _compare_series(
    work: Working, inputs: SNFitInputs, series: list[Series], plain: list[Series]
) -> Message | None:
    """The sentence that gives Walker's exponent, if there is one. `plain` has no part in that."""
    every = [series[0], *plain, *series[1:]]
    if len(series) > 1:
        findings.warn_of_mixed_loadings(work, every)
        work.tables.append(tables.series_table(every))
    if len(every) > 1:
        work.figures.append(figures.all_series_chart(every))
    walker = walker_steps(work, series, inputs.confidence)
    if walker is None:
        work.figures += master_diagram.by_series(every, inputs.sut, key="master")
        return None
    work.figures[:0] = [
        master_diagram.by_walker(walker.series, walker.fit, inputs.sut),
        figures.equivalent_stress_chart(walker.series, walker.fit),
    ]
    if not review_walker(work, walker, inputs):
        work.figures += master_diagram.by_series(series, inputs.sut, key="master-by-series")
    text = _("Walker's exponent is γ = {gamma}, for {ratios}.")
    return say(text, gamma=walker.gamma, ratios=walker.failures.ratios.text)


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
    usually_asked=(
        "basquin.exponent",
        "basquin.coefficient",
        "e739.a",
        "e739.b",
        "e739.s",
        "walker.gamma",
    ),
    layout=[
        Group(_("Tests"), "specimens", "runout_at", "ratio", "each_ratio"),
        Group(_("Design curve"), "survival", "confidence"),
        Group(
            _("Compare with plain specimens"),
            "plain",
            "kt",
            folded=True,
            help=_("If the tests above are notched, this gives K_f and q at each life."),
        ),
        Group(
            _("Other load ratios and series"),
            "others",
            "sut",
            folded=True,
            help=_(
                "Series at several load ratios give Walker's exponent and your own master diagram."
            ),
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

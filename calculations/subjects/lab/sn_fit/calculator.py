"""S-N curves from fatigue tests."""

from calculations.engine.calculator import Calculator
from calculations.engine.layout import Group
from calculations.engine.working import Working
from calculations.solvers.random_limit import RandomLimit
from calculations.subjects.lab.findings import remark_on_shear
from calculations.subjects.lab.sketch import draw_lives
from calculations.subjects.lab.sn_fit import figures, findings, fits, tables
from calculations.subjects.lab.sn_fit.inputs import SNFitInputs
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives, Series
from calculations.subjects.lab.sn_fit.notch_factor import notch_factor_steps
from calculations.subjects.shared.sketch import NoShape
from notation.messages import _, say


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

    tested = Series.of(inputs.specimens, lives, ratio=inputs.ratio, unnamed=say(_("These tests")))
    _compare_with_other_series(work, inputs, tested, basquin)

    findings.conclude(work, lives, basquin, limit)
    remark_on_shear(work, inputs.specimens)
    if reason := findings.why_not_offered(inputs, tested):
        work.findings.remark(reason)
    else:
        findings.offer_curves(work, inputs.specimens, lives, censored)
        if isinstance(limit, RandomLimit):
            label = _("the median fatigue limit")
            work.offer(label, inputs.specimens, fatigue_limit=limit.median_limit)
    work.tables.append(tables.fits_table(lives, censored, inputs.confidence))


def _compare_with_other_series(
    work: Working, inputs: SNFitInputs, tested: Series, basquin: Basquin
) -> None:
    series = [tested]
    if inputs.plain:
        plain = Lives.of(inputs.plain, inputs.runout_at, "plain")
        name = say(_("Plain specimens"))
        series.append(Series.of(inputs.plain, plain, ratio=None, unnamed=name, usual=tested.ratio))
        findings.doubt_unlike_conditions(work, *series)
        kf = notch_factor_steps(work, tested.lives, plain, inputs.known_kt, curve=basquin)
        work.tables.append(tables.notch_factor_table(kf))
        work.figures.append(figures.notch_factor_chart(kf))
    for index, other in enumerate(inputs.others):
        lives = Lives.of(other.specimens, inputs.runout_at, f"others.{index}.specimens")
        name = say(_("Series {n}"), n=index + 1)
        series.append(Series.of(other.specimens, lives, ratio=other.ratio, unnamed=name))
        work.result(f"others.{index}.basquin", vars(lives.basquin))
    if inputs.others:
        findings.warn_of_mixed_loadings(work, series)
    if len(series) > 1:
        work.figures.append(figures.all_series_chart(series))
    ratios = {one.ratio for one in series}
    if len(ratios) > 1 and (master := figures.master_diagram(series, inputs.sut)):
        work.figures.append(master)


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
    usually_asked=("basquin.exponent", "basquin.coefficient", "e739.a", "e739.b", "e739.s"),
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

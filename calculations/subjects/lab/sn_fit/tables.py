"""The fits of one series side by side, and its notch factor at each life."""

from calculations.engine.report import Row, Table
from calculations.solvers.sn_fit import CensoredLine, Line
from calculations.subjects.lab.sn_fit.fits import E739
from calculations.subjects.lab.sn_fit.lives import FLATTEST_SLOPE, Basquin, Lives
from calculations.subjects.lab.sn_fit.notch_factor import NotchFactor
from calculations.subjects.lab.sn_fit.series import Series
from notation.dimensions import COUNT, CYCLES, FRACTION, STRESS
from notation.messages import Message, Term, _, say


def fits_table(lives: Lives, censored: CensoredLine | None, confidence: float) -> Table:
    line = lives.line
    rows = [
        _fit_row(_("Basquin"), lives.basquin, None),
        _fit_row(E739, Basquin.from_life_line(line.a, line.b), line.s if lives.scatters else None),
    ]
    if censored and censored.b <= FLATTEST_SLOPE:
        curve = Basquin.from_life_line(censored.a, censored.b)
        rows.append(_fit_row(_("Maximum likelihood"), curve, censored.s))
    titles = (_("Fit"), "A", "b", _("Slope of log N, 1/b"), _("Scatter of log N"))
    return Table(
        title=say(_("The fits side by side, as S = A·Nᵇ")),
        columns=[say(title) for title in titles],
        rows=rows,
        note=_intervals_note(line, confidence) if lives.scatters else None,
    )


def _fit_row(name: str, curve: Basquin, scatter: float | None) -> Row:
    coefficient, exponent = Term(curve.coefficient, STRESS), Term(curve.exponent)
    return Row([say(name), coefficient, exponent, Term(1 / exponent), scatter])


def _intervals_note(line: Line, confidence: float) -> Message:
    (a_low, a_high), (b_low, b_high) = line.intervals(confidence)
    text = _(
        "ASTM E739's {confidence} intervals: slope {b_low} to {b_high}; intercept "
        "{a_low} to {a_high}, for S in MPa."
    )
    level = Term(confidence, FRACTION)
    return say(text, confidence=level, a_low=a_low, a_high=a_high, b_low=b_low, b_high=b_high)


def series_table(series: list[Series]) -> Table:
    titles = (
        *(_("Series"), _("Tested at"), _("Failures"), _("Run-outs"), "A", "b"),
        *(_("Slope of log N"), _("Scatter of log N")),
    )
    return Table(
        title=say(_("Each series by itself")),
        columns=[say(title) for title in titles],
        rows=[_series_row(one) for one in series],
        note=say(_("A and b are Basquin's, in S = A·Nᵇ. The slope and scatter are ASTM E739's.")),
    )


def _series_row(one: Series) -> Row:
    counts = [Term(int(chosen.sum()), COUNT) for chosen in (~one.runout, one.runout)]
    constants: list[float | None] = [None] * 4
    if lives := one.lives:
        curve, scatter = lives.basquin, Term(lives.line.s) if lives.scatters else None
        constants = [Term(curve.coefficient, STRESS), Term(curve.exponent)]
        constants += [Term(lives.line.b), scatter]
    return Row([one.name, one.condition, *counts, *constants], about=[one.path])


def notch_factor_table(kf: NotchFactor) -> Table:
    return Table(
        title=say(_("Fatigue notch factor")),
        columns=[say(_("Life")), say("K_f"), say("q")],
        rows=[Row([Term(n, CYCLES), Term(kf.at(n)), kf.sensitivity(n)]) for n in kf.listed_lives],
        note=None if kf.kt else say(_("Give K_t to get the notch sensitivity.")),
    )

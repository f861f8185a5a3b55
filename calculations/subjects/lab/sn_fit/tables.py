"""The fits of one series, side by side."""

from calculations.engine.report import Row, Table
from calculations.engine.working import Working
from calculations.solvers.sn_fit import CensoredLine
from calculations.subjects.lab.sn_fit import fits
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives
from notation.dimensions import FRACTION, STRESS
from notation.messages import Term, _, say


def fits_table(
    work: Working, lives: Lives, censored: CensoredLine | None, confidence: float
) -> Table:
    def row(name: str, curve: Basquin, scatter: float | None) -> Row:
        return Row(
            [
                say(name),
                Term(curve.coefficient, STRESS),
                Term(curve.exponent),
                Term(1 / curve.exponent),
                scatter,
            ]
        )

    line = lives.line
    rows = [
        row(_("Basquin"), lives.basquin, None),
        row(
            fits.E739,
            Basquin.from_life_line(line.a, line.b),
            line.s if lives.scatters else None,
        ),
    ]
    if censored:
        rows.append(
            row(_("Maximum likelihood"), Basquin.from_life_line(censored.a, censored.b), censored.s)
        )
    note = None
    if lives.scatters:
        (a_low, a_high), (b_low, b_high) = (
            work.values["e739.a_interval"],
            work.values["e739.b_interval"],
        )
        note = say(
            _(
                "ASTM E739's {confidence} intervals: slope {b_low} to {b_high}; intercept "
                "{a_low} to {a_high}, for S in MPa."
            ),
            confidence=Term(confidence, FRACTION),
            a_low=a_low,
            a_high=a_high,
            b_low=b_low,
            b_high=b_high,
        )
    titles = (_("Fit"), "A", "b", _("Slope of log N, 1/b"), _("Scatter of log N"))
    return Table(
        say(_("The fits side by side, as S = A·Nᵇ")), [say(title) for title in titles], rows, note
    )

"""Whether the rates that were fitted are all in the Paris range, and what a table leaves unsaid."""

from calculations.engine.working import Working
from calculations.solvers.cracks.laws import ParisLaw
from calculations.solvers.paris_fit import bent_ends
from calculations.subjects.lab.growth_rate_fit.inputs import GrowthRateInputs
from calculations.subjects.lab.growth_rate_fit.rates import Point
from notation.dimensions import INTENSITY
from notation.messages import Term, _

# Rates that all lie on one end of the curve show no bend, only a steep line.
_STEEP = 6
_SLOWEST, _FASTEST = 1e-9, 1e-5  # m/cycle: round figures for the ends of the Paris range


def doubt_the_ends(work: Working, fitted: list[Point], law: ParisLaw) -> None:
    rates = [point.rate for point in fitted]
    low, high = bent_ends([point.k_range for point in fitted], rates)
    gist = _("But the fit takes in rates that are not in the Paris range.")
    if low is not None:
        text = _(
            "Under about {k} the rates fall away from the line, as they do near the threshold. "
            "Fit from there, or higher."
        )
        work.doubt("fit_from", text, gist=gist, k=Term(low, INTENSITY))
    if high is not None:
        text = _(
            "Over about {k} the rates run away from the line, as they do near fracture. Fit to "
            "there, or lower."
        )
        work.doubt("fit_to", text, gist=gist, k=Term(high, INTENSITY))
    is_extreme = min(rates) < _SLOWEST or max(rates) > _FASTEST
    if low is None and high is None and law.m > _STEEP and is_extreme:
        text = _(
            "So steep a line at these rates belongs to the threshold or to the approach of "
            "fracture. It holds only for the range that was fitted."
        )
        work.doubt("m", text, gist=gist)


def review_table(work: Working, inputs: GrowthRateInputs, ratio: float | None) -> None:
    if inputs.geometry or inputs.stress or inputs.load:
        work.findings.remark(_("The table gives ΔK, so the shape and the load play no part."))
    if ratio is not None and ratio < 0:
        text = _(
            "Below R = 0, ΔK is taken to be only the tensile part of the range, as it is when "
            "a crack is grown with these constants. If the table has the whole range, divide it "
            "by 1 − R, or lives will be too long."
        )
        work.doubt("c", text, gist=_("But ΔK may include compression."))

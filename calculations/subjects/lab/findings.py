"""What several analyses say of their tests."""

from calculations.engine.lab_data import LabData
from calculations.engine.working import Working
from notation.messages import _


def doubt_the_slope(work: Working, about: str) -> None:
    """For a line whose slope has an interval that takes in zero."""
    text = _("The scatter is so wide that even a level line would fit. Do not design with this.")
    work.doubt(about, text, gist=_("But the slope is lost in the scatter."))


def remark_on_shear(work: Working, tests: LabData) -> None:
    if tests.loading == "torsion":
        work.findings.remark(_("These are torsion tests, so the stresses are shear stresses."))

"""The checks of one fracture specimen, and the outcome for each of a series."""

from calculations.engine.report import Row, Table
from calculations.subjects.lab.toughness_test.series import Specimen
from calculations.subjects.lab.toughness_test.specimen import Validity
from notation.messages import Message, _, say

_OUTCOMES = {True: _("met"), False: _("not met"), None: _("not checked")}


def validity_table(validity: Validity) -> Table:
    titles = (_("Check"), _("Value"), _("Required"), _("Outcome"))
    rows = [
        Row(
            [say(check.name), check.value, check.needs, say(_OUTCOMES[check.holds])],
            leading=check.holds is False,
        )
        for check in validity.checks
    ]
    return Table(say(_("Validity by ASTM E399")), [say(title) for title in titles], rows)


def specimens_table(specimens: list[Specimen]) -> Table:
    titles = (_("Specimen"), _("Hardness"), "K_Q", _("Validity"))
    rows = [Row([one.name, one.hardness, one.kq, _in_words(one.validity)]) for one in specimens]
    return Table(say(_("The specimens")), [say(title) for title in titles], rows)


def _in_words(validity: Validity | None) -> Message:
    if validity is None:
        return say(_("as recorded"))
    if validity.holds is None:
        return say(_("needs S_y"))
    if validity.holds:
        return say(_("valid"))
    return say(_("fails on {checks}"), checks=validity.failures)

"""The outcome for each fracture specimen of a series."""

from calculations.engine.report import Row, Table
from calculations.subjects.lab.toughness_test.series import Specimen
from calculations.subjects.lab.toughness_test.validity import Validity
from notation.messages import Message, _, say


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

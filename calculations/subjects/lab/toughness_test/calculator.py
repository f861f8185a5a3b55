"""Fracture toughness by ASTM E399, for one specimen or a series."""

from collections.abc import Sequence

from calculations.engine.calculator import Calculator
from calculations.engine.figures import Chart, Curve
from calculations.engine.lab_data import LabData
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.working import Working
from calculations.subjects.cracks.figures import hardness_chart
from calculations.subjects.lab.sketch import draw_compact
from calculations.subjects.lab.toughness_test.findings import judge_series, judge_specimen
from calculations.subjects.lab.toughness_test.inputs import MEASURES, ToughnessInputs
from calculations.subjects.lab.toughness_test.series import (
    MEAN_TOUGHNESS,
    mean_toughness_step,
    series_steps,
)
from calculations.subjects.lab.toughness_test.specimen import specimen_steps
from calculations.subjects.lab.toughness_test.tables import specimens_table
from calculations.subjects.shared.sketch import NoShape
from notation.messages import _, say


def work_out(inputs: ToughnessInputs, work: Working) -> None:
    if inputs.specimens:
        _work_out_series(work, inputs, inputs.specimens)
    else:
        _work_out_specimen(work, inputs)


def _work_out_specimen(work: Working, inputs: ToughnessInputs) -> None:
    work.section(_("Toughness"))
    test = {name: value for name, value in inputs if value is not None}
    kq, validity = specimen_steps(work, inputs.specimen, test)

    judge_specimen(work, kq, validity)
    if validity.holds:
        work.offer(_("the toughness"), LabData([]), toughness=kq)
    if inputs.hardness:
        work.figures.append(_against_hardness([(inputs.hardness, kq)]))


def _work_out_series(work: Working, inputs: ToughnessInputs, tests: LabData) -> None:
    specimens = series_steps(work, inputs, tests)
    mean = mean_toughness_step(work, specimens)

    judge_series(work, specimens)
    if mean is not None:
        work.highlight(MEAN_TOUGHNESS.label, mean)
        work.offer(_("the toughness"), tests, toughness=mean)
    work.tables.append(specimens_table(specimens))
    if points := [(one.hardness, one.kq) for one in specimens if one.hardness]:
        work.figures.append(_against_hardness(points))


def _against_hardness(points: Sequence[tuple[float, float]]) -> Chart:
    ours = Curve(say(_("These tests")), "point", [h for h, _k in points], [k for _h, k in points])
    caption = _("Quenched and tempered AISI 1040, 4140, 4340 and 9840 are shown for comparison.")
    return hardness_chart(say(caption), ours)


CALCULATOR = Calculator(
    name="toughness-test",
    title=_("Fracture-toughness test"),
    question=_("Get the toughness from a fracture test"),
    summary=_("Compact, disk-compact and bend specimens, with each check of ASTM E399."),
    inputs=ToughnessInputs,
    work_out=work_out,
    usually_asked=("kq", "least_size"),
    layout=[
        Group(
            _("Tests"),
            Sketch(),
            "specimen",
            "sy",
            Either(
                _("Results"),
                {
                    _("One specimen"): [*MEASURES, "max_load", "hardness"],
                    _("A series"): ["specimens"],
                },
            ),
        ),
    ],
    shape=NoShape,
    sketch=draw_compact,
    is_analysis=True,
    # AISI 4340 at 57 HRC, by Suárez Soler (2009).
    example={
        "specimen": "disk-compact",
        "crack": 14.2,
        "width": 31.1,
        "thickness": 22,
        "load": 11_964,
        "sy": 1961,
        "hardness": 57,
    },
)

"""Strengths and ductility from a tension test, with the machine's compliance removed."""

from typing import Any

import numpy as np

from calculations.engine.calculator import Calculator
from calculations.engine.lab_table import one_specimen
from calculations.engine.layout import Group
from calculations.engine.report import Verdict
from calculations.engine.working import Working
from calculations.solvers import tension
from calculations.solvers.sections import round_area
from calculations.subjects.lab.sketch import draw_tension
from calculations.subjects.lab.tensile_test.figures import tension_charts
from calculations.subjects.lab.tensile_test.inputs import TensileInputs
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import AREA, FORCE, LENGTH, MODULUS, PERCENT, STIFFNESS, STRESS
from notation.messages import RefusalError, Term, _, say

_SOFTEST_METAL, _STIFFEST_METAL = 40e3, 450e3  # MPa


def work_out(inputs: TensileInputs, work: Working) -> None:
    rows, others = one_specimen(inputs.curve, inputs.specimen, "specimen")
    if others and not inputs.specimen:
        work.warn("specimen", _("Only the first specimen is analysed. Name another to see it."))

    def size(name: str, symbol: str) -> Term | None:
        value = getattr(inputs, name) or rows[0].get(name)
        return Term(value, AREA if name == "area" else LENGTH, symbol) if value else None

    gauge, diameter = size("gauge_length", "L_0"), None if inputs.area else size("diameter", "d_0")
    if gauge is None or not (diameter or size("area", "A_0")):
        raise RefusalError("gauge_length" if gauge is None else "diameter", _("This is required."))
    work.section(_("Specimen"))
    area = work.line(
        "area", _("Area"), "A_0", round_area(diameter) if diameter else size("area", "A_0"), AREA,
        "pi * d**2 / 4" if diameter else "", d=diameter or 0,
    )  # fmt: skip
    displacement, load = (np.array([row[key] for row in rows]) for key in ("displacement", "load"))
    extension, modulus = _elastic_steps(work, inputs, displacement, load, area, gauge)
    whole = tension.readings_to_fracture(displacement, load, work.values["read_stiffness"])
    strain, stress = extension[:whole] / gauge, load[:whole] / area
    if inputs.area and inputs.diameter and abs(round_area(inputs.diameter) / area - 1) > 0.02:
        raise RefusalError(
            "area", _("This is not the area of that diameter. Give only one of them.")
        )

    work.section(_("Strength"))
    sut = work.line(
        "sut",
        _("Ultimate strength"),
        "S_ut",
        stress.max(),
        STRESS,
        "F / A",
        F=Term(load.max(), FORCE, "F_max"),
        A=area,
    )
    found: dict[str, float] = {"sut": sut}
    if (offset := tension.offset_yield(strain, stress, modulus)) is None:
        work.result("sy", None)
        work.warn(
            "sut", _("The curve never reaches 0.2 % plastic strain, so there is no yield strength.")
        )
    else:
        note = _("Where the curve meets a line of slope E through 0.2 % strain.")
        found["sy"] = work.line("sy", _("Yield strength"), "S_y", offset, STRESS, note=note)
        if offset < inputs.elastic_to * sut:
            work.warn(
                "elastic_to",
                _("The range taken as elastic reaches past the yield point. Lower it."),
            )
    uniform = Term(strain[stress.argmax()], symbol="e_u")
    work.line(
        "true_ultimate",
        _("True stress at the greatest load"),
        "σ_u",
        sut * (1 + uniform),
        STRESS,
        "S * (1 + e)",
        S=sut,
        e=uniform,
    )
    if not 10 <= sut <= 5000:
        work.warn(
            "sut", _("No metal has such a strength. Check the units of the load and the size.")
        )
    found |= _ductility_steps(
        work,
        gauge,
        size("final_length", "L_f"),
        area,
        size("final_diameter", "d_f"),
        float((strain - stress / modulus).max()),
    )

    text = _("S_ut = {sut} and S_y = {sy}.") if "sy" in found else _("S_ut = {sut}.")
    work.verdict = Verdict("neutral", say(text, **found))
    work.highlight(_("Elastic modulus"), modulus)
    for key, label in (
        ("elongation", _("Elongation")),
        ("reduction_of_area", _("Reduction of area")),
    ):
        if key in found:
            work.highlight(label, work.values[key])
    work.offer(_("the strengths and ductility"), inputs.curve, **found)
    work.figures += tension_charts(strain, stress, modulus, found.get("sy"))


def _elastic_steps(
    work: Working, inputs: TensileInputs, displacement: Any, load: Any, area: Term, gauge: Term
) -> tuple[Any, Term]:
    """The specimen's own extension, from the foot of the elastic line; and the modulus."""
    line = (
        tension.elastic_line(displacement, load, inputs.elastic_from, inputs.elastic_to)
        if load.max() > 0
        else None
    )
    if line is None or line.b <= 0:
        text = _(
            "The curve has no rising stretch of two readings or more in the range taken as elastic."
        )
        raise RefusalError("curve", text)
    work.section(_("Stiffness"))
    read = work.line("read_stiffness", _("Elastic slope, as read"), "K_read", line.b, STIFFNESS)
    if line.r_squared < 0.995:
        work.warn("read_stiffness", _("The range taken as elastic is not straight. Move its ends."))
    extension = displacement + line.a / line.b
    if inputs.modulus is None:
        modulus = work.line(
            "modulus",
            _("Elastic modulus"),
            "E",
            read * gauge / area,
            MODULUS,
            "K * L / A",
            K=read,
            L=gauge,
            A=area,
        )
        if modulus < _SOFTEST_METAL:
            work.warn(
                "modulus",
                _("This is low for a metal: the machine stretches too. Give the known modulus."),
            )
        elif modulus > _STIFFEST_METAL:
            work.warn("modulus", _("This is high for a metal. Check the units and the sizes."))
    else:
        modulus = work.line("modulus", _("Elastic modulus"), "E", inputs.modulus, MODULUS)
        own = work.line(
            "specimen_stiffness",
            _("Stiffness of the specimen"),
            "K_spec",
            area * modulus / gauge,
            STIFFNESS,
            "A * E / L",
            A=area,
            E=modulus,
            L=gauge,
            note=_(
                "F·(1/K_read − 1/K_spec) is the machine's stretch, and is taken off each reading."
            ),
        )
        if read > 1.05 * own:
            work.warn(
                "modulus",
                _("The curve is stiffer than the specimen alone could be. Check E and the sizes."),
            )
        extension = tension.without_compliance(extension, load, read, own)
    if extension.min() < -0.5 * gauge:
        raise RefusalError(
            "curve", _("These displacements do not suit the gauge length. Check their unit.")
        )
    return extension, modulus


def _ductility_steps(
    work: Working,
    gauge: Term,
    final_length: Term | None,
    area: Term,
    neck: Term | None,
    plastic: float,
) -> dict[str, float]:
    work.section(_("Ductility"))
    head = "elongation", _("Elongation"), "EL"
    if final_length is None:
        note = _("The plastic strain at the end of the curve.")
        found = {"elongation": work.line(*head, 100 * max(plastic, 0), PERCENT, note=note)}
    elif final_length < gauge:
        raise RefusalError("final_length", _("This cannot be less than the gauge length."))
    else:
        found = {
            "elongation": work.line(
                *head,
                100 * (final_length / gauge - 1),
                PERCENT,
                "100 * (Lf / L - 1)",
                Lf=final_length,
                L=gauge,
            )
        }
    if neck and round_area(neck) > area:
        raise RefusalError("final_diameter", _("The neck cannot be thicker than the specimen was."))
    if neck:
        found["reduction_of_area"] = work.line(
            "reduction_of_area", _("Reduction of area"), "RA", 100 * (1 - round_area(neck) / area),
            PERCENT, "100 * (1 - pi * d**2 / (4 * A))", d=neck, A=area,
        )  # fmt: skip
    return dict(found)


_EXAMPLE = (
    (0, 0), (0.1, 4), (0.2, 8), (0.3, 12), (0.4, 16), (0.6, 24), (0.8, 31.5), (1, 35), (1.4, 38),
    (2.2, 41.5), (3.5, 44.6), (5, 46.4), (6.5, 47), (8, 46.2), (9.5, 43), (10.6, 38),
)  # fmt: skip

CALCULATOR = Calculator(
    name="tensile-test",
    title=_("Tension test"),
    question=_("Get strengths from a tension test"),
    summary=_("Yield, ultimate and ductility, with the machine's compliance removed."),
    inputs=TensileInputs,
    work_out=work_out,
    layout=[
        Group(_("Tests"), "curve", "specimen", help=_("The example's numbers are made up.")),
        Group(
            _("Specimen"), "diameter", "area", "gauge_length", "final_length", "final_diameter",
            "modulus", help=_("A size left empty is taken from the series."),
        ),
        Group(_("Elastic range, of the greatest load"), "elastic_from", "elastic_to", folded=True),
    ],
    shape=NoShape,
    sketch=draw_tension,
    is_analysis=True,
    example={
        "curve": [{"displacement": mm, "load": 1000 * kn} for mm, kn in _EXAMPLE],
        "diameter": 10,
        "gauge_length": 50,
        "final_diameter": 7.2,
        "modulus": 207_000,
    },
)  # fmt: skip

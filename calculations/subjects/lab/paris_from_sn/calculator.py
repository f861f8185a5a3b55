"""Paris constants and toughness from notched bars broken in rotating bending."""

from typing import Any

from calculations.engine.calculator import Calculator
from calculations.engine.figures import Axis, Chart, Curve
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.report import Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers import paris_fit
from calculations.solvers.cracks.geometry import (
    TORIBIO_TESTED_DEPTH,
    RoundBarSurfaceCrack,
    stress_intensity,
)
from calculations.solvers.sections import round_area
from calculations.solvers.toughness import plane_strain_size
from calculations.subjects.cracks.growth.laws import fitted_law_steps, law_sentence
from calculations.subjects.lab.paris_from_sn.inputs import ParisFromLivesInputs
from calculations.subjects.lab.sketch import draw_fracture_surface
from calculations.subjects.lab.sn_fit.fits import basquin_steps
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives
from calculations.subjects.shared.figures import spread
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import AREA, CYCLES, INTENSITY, LENGTH, STRESS
from notation.messages import RefusalError, Term, _, say

_PERTUZ = "Pertúz, Berríos and Puchi (2000)"


def work_out(inputs: ParisFromLivesInputs, work: Working) -> None:
    if inputs.basquin:
        curve = Basquin(inputs.basquin.coefficient, inputs.basquin.exponent)
    else:
        assert inputs.specimens
        curve = basquin_steps(work, Lives.of(inputs.specimens, None, "specimens"))
    bar, stresses = RoundBarSurfaceCrack(inputs.diameter), inputs.levels.column("stress")
    work.section(_("Critical cracks"))
    cracks = [
        _critical_crack(work, inputs, index, row) for index, row in enumerate(inputs.levels.rows)
    ]
    tested = [curve.life(stress) for stress in stresses]
    if not 1 <= min(tested) <= max(tested) <= 1e12:
        raise RefusalError(
            "levels", _("The S-N curve gives no usable life at these stresses. Check their units.")
        )

    work.section(_("Growth law"))
    law = paris_fit.fit_to_lives(bar, stresses, inputs.initial_crack, cracks, tested)
    note = _("C and m bring the Paris lives, from a_0 to each a_c, nearest to the Basquin lives.")
    fitted_law_steps(work, law, _PERTUZ, note)
    lives = paris_fit.paris_lives(bar, law, stresses, inputs.initial_crack, cracks)
    values = [
        Term(stress_intensity(bar, s, a), INTENSITY) for s, a in zip(stresses, cracks, strict=True)
    ]
    for key, listed in (("lives", lives), ("critical_cracks", cracks), ("toughnesses", values)):
        work.result(key, listed)
    work.section(_("Toughness"))
    mean = work.line(
        "toughness",
        _("Mean of K at the critical cracks"),
        "K_c",
        sum(values) / len(values),
        INTENSITY,
    )
    if inputs.sy is None:
        work.warn(
            "toughness", _("This overestimates K_Ic in a thin bar. Give S_y to check the size.")
        )
    elif inputs.diameter < (least := Term(plane_strain_size(mean, inputs.sy), LENGTH)):
        work.warn(
            "toughness",
            _("The bar is thinner than {least}, so this overestimates K_Ic."),
            least=least,
        )
    if max(cracks) > 1.01 * TORIBIO_TESTED_DEPTH * inputs.diameter:
        work.warn(
            "levels",
            _("A crack is deeper than the 0.62 of the diameter to which its factor is tested."),
        )

    work.verdict = Verdict(
        "neutral", law_sentence(law), [say(_("The mean toughness is {k}."), k=mean)]
    )
    work.offer(_("the Paris constants"), inputs.levels, paris_c=law.c, paris_m=law.m)
    work.offer(_("the toughness"), inputs.levels, toughness=mean)
    rows = [
        Row([Term(s, STRESS), a, k, Term(n, CYCLES), Term(fitted, CYCLES)])
        for s, a, k, n, fitted in zip(stresses, cracks, values, tested, lives, strict=True)
    ]
    titles = (
        _("Stress amplitude"),
        _("Critical crack"),
        _("Toughness"),
        _("Life, by Basquin"),
        _("Life, by Paris"),
    )
    work.tables.append(Table(say(_("Each stress level")), [say(title) for title in titles], rows))
    span = spread(min(tested) / 1.2, 1.2 * max(tested))
    curves = [
        Curve(say(_("Basquin")), "main", span, [curve.strength(n) for n in span]),
        Curve(say(_("By the Paris law")), "dots 1", lives, stresses),
    ]
    axes = Axis(say(_("Life")), CYCLES.key), Axis(say(_("Stress amplitude")), STRESS.key)
    work.figures.append(
        Chart(
            "sn",
            say(_("S-N diagram")),
            say(_("How well the law gives back the lives.")),
            *axes,
            curves,
        )
    )


def _critical_crack(
    work: Working, inputs: ParisFromLivesInputs, index: int, row: dict[str, Any]
) -> Term:
    diameter, area = (
        Term(row["specimen_diameter"], LENGTH, "d"),
        Term(row["final_fracture_area"], AREA, "A_f"),
    )
    crack = paris_fit.crack_from_fracture_area(
        min(area, round_area(diameter)), diameter, inputs.diameter
    )
    if crack <= 1.001 * inputs.initial_crack:
        text = _(
            "Row {row}: the final fracture area leaves no room for a crack larger than the notch."
        )
        raise RefusalError("levels", text, row=index + 1)
    return work.line(
        f"levels.{index}.critical_crack", say(_("At {stress}"), stress=Term(row["stress"], STRESS)),
        "a_c", crack, LENGTH,
        "D / d * sqrt(2 / pi * (pi * d**2 / 4 - A))", D=inputs.diameter, d=diameter, A=area,
        source=_PERTUZ, note=None if index else _("The fatigue area is taken as a half circle."),
    )  # fmt: skip


# Annealed Ti-6Al-4V with a notch of 0.25 mm, by García and Martínez (2004).
_LEVELS = ((727, 6.25, 12.329), (677, 6.54, 10.067), (627, 6.68, 9.056), (577, 6.43, 8.117))

CALCULATOR = Calculator(
    name="paris-from-sn",
    title=_("Paris constants from lives"),
    question=_("Get Paris constants from rotating-bending tests"),
    summary=_("C, m and toughness from the lives and fracture surfaces of notched bars."),
    inputs=ParisFromLivesInputs,
    work_out=work_out,
    layout=[
        Group(_("Specimen"), Sketch(), "diameter", "initial_crack", "sy"),
        Group(
            _("Tests"),
            "levels",
            Either(_("S-N curve"), {_("Constants"): ["basquin"], _("Fit to lives"): ["specimens"]}),
        ),
    ],
    shape=NoShape,
    sketch=draw_fracture_surface,
    is_analysis=True,
    example={
        "diameter": 6.35,
        "initial_crack": 0.25,
        "sy": 932,
        "basquin": {"coefficient": 10256.5, "exponent": -0.3063},
        "levels": [
            {"stress": s, "specimen_diameter": d, "final_fracture_area": a} for s, d, a in _LEVELS
        ],
    },
)

"""Paris constants and toughness from notched bars broken in rotating bending."""

import math

from calculations.engine.calculator import Calculator
from calculations.engine.failures import Failure
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.report import Row, Table
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers import paris_fit
from calculations.solvers.cracks.geometry import (
    TORIBIO_TESTED_DEPTH,
    RoundBarSurfaceCrack,
    stress_intensity,
)
from calculations.solvers.cracks.laws import ParisLaw
from calculations.solvers.sections import round_area
from calculations.solvers.toughness import plane_strain_size
from calculations.subjects.cracks.growth.laws import fitted_law_steps, law_sentence
from calculations.subjects.lab.paris_from_sn.figures import sn_diagram
from calculations.subjects.lab.paris_from_sn.inputs import ParisFromLivesInputs
from calculations.subjects.lab.ratios import doubt_a_mean_stress
from calculations.subjects.lab.sketch import draw_fracture_surface
from calculations.subjects.lab.sn_fit.fits import basquin_steps
from calculations.subjects.lab.sn_fit.lives import Basquin, Lives
from calculations.subjects.shared.sketch import NoShape
from notation.dimensions import AREA, CYCLES, INTENSITY, LENGTH, STRESS
from notation.messages import RefusalError, Term, _, say

_PERTUZ = "Pertúz, Berríos and Puchi (2000)"

MEAN_TOUGHNESS = Step(
    "toughness",
    label=_("Mean of K at the critical cracks"),
    symbol="K_c",
    dimension=INTENSITY,
    role=Role.STRENGTH,
)


def critical_crack(index: int, stress: float) -> Step:
    return Step(
        f"levels.{index}.critical_crack",
        label=say(_("At {stress}"), stress=Term(stress, STRESS)),
        symbol="a_c",
        dimension=LENGTH,
        role=Role.SIZE,
        source=_PERTUZ,
        note=None if index else _("The fatigue area is taken as a half circle."),
    )


def work_out(inputs: ParisFromLivesInputs, work: Working) -> None:
    basquin = _sn_curve(work, inputs)
    bar, stresses = RoundBarSurfaceCrack(inputs.diameter), inputs.levels.column("stress")

    work.section(_("Critical cracks"))
    cracks = [_critical_crack_step(work, inputs, index) for index in range(len(stresses))]
    basquin_lives = [basquin.life(stress) for stress in stresses]
    if not (1 <= min(basquin_lives) <= max(basquin_lives) <= 1e12 or work.is_lenient):
        text = _("The S-N curve gives no usable life at these stresses. Check their units.")
        raise RefusalError("levels", text)

    work.section(_("Growth law"))
    law = paris_fit.fit_to_lives(bar, stresses, inputs.initial_crack, cracks, basquin_lives)
    note = _("C and m bring the Paris lives, from a_0 to each a_c, nearest to the Basquin lives.")

    def best_coefficient(m: float) -> float:
        """Lives are proportional to 1/C, so least squares gives Σ u² / Σ u·N, with u at C = 1."""
        unit = paris_fit.paris_lives(bar, ParisLaw(1, m), stresses, inputs.initial_crack, cracks)
        return math.fsum(u * u for u in unit) / math.fsum(
            u * life for u, life in zip(unit, basquin_lives, strict=True)
        )

    fitted_law_steps(work, law, _PERTUZ, note, best_coefficient=best_coefficient)
    paris_lives = paris_fit.paris_lives(bar, law, stresses, inputs.initial_crack, cracks)
    work.result("lives", paris_lives)
    work.result("critical_cracks", cracks)

    work.section(_("Toughness"))
    toughnesses = [
        Term(stress_intensity(bar, stress, crack), INTENSITY)
        for stress, crack in zip(stresses, cracks, strict=True)
    ]
    work.result("toughnesses", toughnesses)
    toughness = work.step(MEAN_TOUGHNESS, sum(toughnesses) / len(toughnesses))
    offered_as = _review_toughness(work, inputs, toughness)
    _review_method(work, inputs, deepest=max(cracks))

    detail = say(_("The mean toughness is {k}."), k=toughness)
    work.findings.conclude(law_sentence(law), detail)
    work.offer(_("the Paris constants"), inputs.levels, paris_c=law.c, paris_m=law.m)
    work.offer(offered_as, inputs.levels, toughness=toughness)
    columns = {
        _("Stress amplitude"): [Term(stress, STRESS) for stress in stresses],
        _("Critical crack"): cracks,
        _("Toughness"): toughnesses,
        _("Life, by Basquin"): [Term(life, CYCLES) for life in basquin_lives],
        _("Life, by Paris"): [Term(life, CYCLES) for life in paris_lives],
    }
    rows = [Row(list(cells)) for cells in zip(*columns.values(), strict=True)]
    work.tables.append(Table(say(_("Each stress level")), [say(title) for title in columns], rows))
    work.figures.append(sn_diagram(basquin, stresses, paris_lives))


def _sn_curve(work: Working, inputs: ParisFromLivesInputs) -> Basquin:
    if inputs.basquin:
        return Basquin(inputs.basquin.coefficient, inputs.basquin.exponent)
    assert inputs.specimens
    doubt_a_mean_stress(work, inputs.specimens, "specimens")
    return basquin_steps(work, Lives.of(inputs.specimens, None, "specimens"))


def _critical_crack_step(work: Working, inputs: ParisFromLivesInputs, index: int) -> Term:
    level = inputs.levels.rows[index]
    diameter = Term(level["specimen_diameter"], LENGTH, "d")
    area = Term(level["final_fracture_area"], AREA, "A_f")
    crack = paris_fit.crack_from_fracture_area(
        min(area, round_area(diameter)), diameter, inputs.diameter
    )
    if crack <= 1.001 * inputs.initial_crack:
        text = _(
            "Row {row}: the final fracture area leaves no room for a crack larger than the notch."
        )
        raise RefusalError("levels", text, row=index + 1)
    return work.step(
        critical_crack(index, level["stress"]),
        crack,
        formula="D / d * sqrt(2 / pi * (pi * d**2 / 4 - A))",
        D=inputs.diameter,
        d=diameter,
        A=area,
    )


def _review_toughness(work: Working, inputs: ParisFromLivesInputs, toughness: float) -> str:
    """The words with which it is offered, which stay with a material that adopts it."""
    if inputs.sy is None:
        reason = say(_("This overestimates K_Ic in a thin bar. Give S_y to check the size."))
        work.cannot_check(Failure.VALIDITY, "toughness", reason, is_decisive=False)
        return _("the toughness, which may overestimate K_Ic")
    if inputs.diameter < (least := plane_strain_size(toughness, inputs.sy)):
        text = _("The bar is thinner than {least}, so this overestimates K_Ic.")
        work.warn("toughness", text, least=Term(least, LENGTH))
        return _("the toughness, which overestimates K_Ic")
    return _("the toughness")


def _review_method(work: Working, inputs: ParisFromLivesInputs, *, deepest: float) -> None:
    for path, tests in {"levels": inputs.levels, "specimens": inputs.specimens}.items():
        if tests and (tests.loading not in ("", "bending") or tests.ratio not in (None, -1)):
            text = _("This method is for rotating bending, and “{name}” was loaded in another way.")
            gist = _("But these are not rotating-bending tests.")
            work.doubt(path, text, gist=gist, name=tests.name)
    if deepest > 1.01 * TORIBIO_TESTED_DEPTH * inputs.diameter:
        text = _("A crack is deeper than the 0.62 of the diameter to which its factor is tested.")
        work.warn("levels", text)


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

"""The fatigue limit at a small notch, by models that know the size of the microstructure."""

from calculations.engine.calculator import Calculator
from calculations.engine.drawing import Drawing
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch
from calculations.engine.report import Row, Table
from calculations.engine.working import Working
from calculations.solvers.small_notch import Notch
from calculations.subjects.cracks.yielding import yield_strength_step
from calculations.subjects.shared.strengths import cite
from calculations.subjects.small_notches import figures, tables, theories
from calculations.subjects.small_notches.findings import verdict, warn_of_shape
from calculations.subjects.small_notches.inputs import NotchedPart, SmallNotchInputs
from calculations.subjects.small_notches.sketch import draw_small_notch
from notation.dimensions import NUMBER, STRESS
from notation.messages import RefusalError, Term, _, say


def work_out(inputs: SmallNotchInputs, work: Working) -> None:
    sut, _sy = yield_strength_step(work, inputs.material, None)
    recorded = None if inputs.plain_limit else inputs.material
    plain = work.line(
        "plain_limit", _("Plain fatigue limit"), "S_0",
        recorded.fatigue_limit if recorded else inputs.plain_limit, STRESS,
        source=cite(work, recorded, "fatigue_limit") if recorded else "",
    )  # fmt: skip
    if sut and plain >= sut:
        raise RefusalError(
            "plain_limit", _("The fatigue limit must be below S_ut, {sut}."), sut=sut
        )
    notch, models, barriers = Notch(**dict(inputs.notch)), [], None
    if inputs.lukas:
        models.append(theories.lukas(work, inputs, plain, notch))
    if inputs.murakami:
        models.append(theories.murakami(work, inputs.murakami, inputs.load_ratio, plain, notch))
    if constants := inputs.micromechanical:
        model, barriers = theories.micromechanical(work, constants, inputs.diameter, plain, notch)
        models.append(model)
    for_small_notches = list(models)
    models += theories.textbook_models(work, inputs, sut, plain, notch)
    if inputs.load_ratio != -1:
        text = _("Only Murakami's formula allows for the load ratio; the others are for R = −1.")
        work.warn("load_ratio", text)

    work.verdict = verdict(for_small_notches or models[:-1] or models, models, plain)
    warn_of_shape(work, notch, models)
    rows = [
        Row([say(m.name), m.limit, Term(plain / m.limit, NUMBER)], [f"{m.key}.limit"])
        for m in models
    ]
    columns = [say(_("Model")), say(_("Fatigue limit")), say("K_f")]
    work.tables.append(Table(say(_("The models side by side")), list(columns), rows))
    notches, limits = theories.tested_notches(inputs)
    if notches:
        work.tables.append(tables.error_table(work, models, notches, limits))
    if work.detailed:
        work.figures += [figures.tests_chart(models, notches, limits, plain)] if notches else []
        work.figures.append(figures.size_chart(models, notch, plain))
        work.figures += [figures.kitagawa_chart(barriers, notch)] if barriers else []


def sketch(part: NotchedPart, drawing: Drawing) -> None:
    draw_small_notch(drawing, part.notch.radius, part.notch.depth)


# Lukáš et al., on 5 mm bars; materials.builtin credits them. Radius in µm, Kt, limit in MPa.
_TESTS = (
    (10, 3.04, 222.5), (30, 2.99, 221), (50, 2.95, 211), (70, 2.92, 165), (200, 2.67, 140.5),
    (410, 2.32, 150), (760, 1.87, 160),
)  # fmt: skip

CALCULATOR = Calculator(
    name="small-notch",
    title=_("Small notches"),
    question=_("Find how much a scratch or pit matters"),
    summary=_("The fatigue limit at a notch too small for K_t to act in full."),
    inputs=SmallNotchInputs,
    work_out=work_out,
    layout=[
        Group(_("Material"), "material", "plain_limit", "load_ratio"),
        Group(_("Geometry"), Sketch(), "notch", "diameter"),
        Group(_("Models"), "lukas", "murakami", "micromechanical"),
        Group(
            _("Constants for notch sensitivity"), "neuber_constant", "peterson_length", folded=True
        ),
        Group(_("Tests to compare with"), "tests", folded=True),
        Group(GIVEN_TITLE, "given.steps", folded=True, help=GIVEN_HELP),
    ],
    shape=NotchedPart,
    sketch=sketch,
    example_series="small-notches-225cr1mo",
    example={
        "material": "2.25Cr-1Mo",
        "notch": {"radius": 0.2, "depth": 0.2, "kt": 2.67},
        "diameter": 5,
        "lukas": {"nonpropagating_length": 0.1},
        "murakami": {"hardness": 165.6},
        "micromechanical": {"grain_size": 0.03, "threshold": 6, "exponent": 2.5},
        "tests": [{"radius": r / 1000, "kt": kt, "limit": limit} for r, kt, limit in _TESTS],
    },
)

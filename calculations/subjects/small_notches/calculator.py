"""The fatigue limit at a small notch, by models that know the size of the microstructure."""

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Group, Sketch
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.small_notch import Notch
from calculations.subjects.cracks.yielding import yield_strength_step
from calculations.subjects.shared.strengths import cite
from calculations.subjects.small_notches import figures, findings, tables, theories
from calculations.subjects.small_notches.inputs import NotchedPart, SmallNotchInputs
from calculations.subjects.small_notches.sketch import draw_small_notch
from notation.dimensions import STRESS
from notation.messages import RefusalError, Term, _

PLAIN_LIMIT = Step(
    "plain_limit",
    label=_("Plain fatigue limit"),
    symbol="S_0",
    dimension=STRESS,
    role=Role.STRENGTH,
)


def work_out(inputs: SmallNotchInputs, work: Working) -> None:
    sut, _sy = yield_strength_step(work, inputs.material, None)
    plain = _plain_limit_step(work, inputs, sut)
    notch, models, barriers = Notch(**dict(inputs.notch)), [], None
    if inputs.lukas:
        models.append(theories.lukas(work, inputs, plain, notch))
    if inputs.murakami:
        models.append(theories.murakami(work, inputs.murakami, inputs.load_ratio, plain, notch))
    if constants := inputs.micromechanical:
        model, barriers = theories.micromechanical(work, constants, inputs.diameter, plain, notch)
        models.append(model)
    models += theories.textbook_models(work, inputs, sut, plain, notch)

    findings.conclude(work, models, plain)
    findings.doubt_the_ratio(work, inputs.load_ratio, models, plain, sut)
    findings.doubt_the_shape(work, notch, models)
    work.tables.append(tables.models_table(models, plain))
    notches, limits = theories.tested_notches(inputs)
    if notches:
        work.tables.append(tables.error_table(work, models, notches, limits))
    if work.detailed:
        if notches:
            work.figures.append(figures.tests_chart(models, notches, limits, plain))
        work.figures.append(figures.size_chart(models, notch, plain))
        if barriers:
            work.figures.append(figures.kitagawa_chart(barriers, notch))


def _plain_limit_step(work: Working, inputs: SmallNotchInputs, sut: Term | None) -> Term:
    if inputs.material and not inputs.plain_limit:
        source = cite(work, inputs.material, "fatigue_limit")
        plain = work.step(PLAIN_LIMIT, inputs.material.fatigue_limit, source=source)
    else:
        plain = work.step(PLAIN_LIMIT, inputs.plain_limit)
    if sut and plain >= sut and not work.is_lenient:
        text = _("The fatigue limit must be below S_ut, {sut}.")
        raise RefusalError("plain_limit", text, sut=sut)
    return plain


# Lukáš et al., on 5 mm bars; materials.builtin credits them. Radius in µm, Kt, limit in MPa.
_TESTS = (
    (10, 3.04, 222.5),
    (30, 2.99, 221),
    (50, 2.95, 211),
    (70, 2.92, 165),
    (200, 2.67, 140.5),
    (410, 2.32, 150),
    (760, 1.87, 160),
)

CALCULATOR = Calculator(
    name="small-notch",
    title=_("Small notches"),
    question=_("Find how much a scratch or pit matters"),
    summary=_("The fatigue limit at a notch too small for K_t to act in full."),
    inputs=SmallNotchInputs,
    work_out=work_out,
    usually_asked=("*.limit",),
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
    sketch=draw_small_notch,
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

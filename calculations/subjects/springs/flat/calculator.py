"""A leaf spring, driven by a force or a deflection on top of a preload."""

from dataclasses import replace
from functools import partial

from calculations.engine.calculator import Calculator
from calculations.engine.given import GIVEN_HELP, GIVEN_TITLE
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.steps import Role, Step
from calculations.engine.working import Working
from calculations.solvers.sizing import first_safe_size
from calculations.subjects.shared.figures import spread
from calculations.subjects.shared.following import entered_values
from calculations.subjects.springs.flat.inputs import FlatSpringInputs, Leaf
from calculations.subjects.springs.flat.leaf import check_leaf
from calculations.subjects.springs.flat.sketch import draw_leaf
from calculations.subjects.stress_life import service, sizing
from calculations.subjects.stress_life.given import ENDURANCE_PATHS, HEAT_STEPS
from calculations.subjects.stress_life.mistakes import stress_life_mistakes
from calculations.subjects.stress_life.size_for import SizeFor, sizing_group
from notation.dimensions import LENGTH
from notation.messages import RefusalError, Term, _

LEAST_THICKNESS = Step(
    "required_thickness",
    label=_("Least thickness"),
    symbol="h",
    dimension=LENGTH,
    role=Role.REQUIRED_SIZE,
    note=_("By iteration. The working below is for this thickness."),
)
GREATEST_THICKNESS = replace(LEAST_THICKNESS, label=_("Greatest thickness"))


def work_out(inputs: FlatSpringInputs, work: Working) -> None:
    if inputs.size_for is None:
        check_leaf(inputs, work)
    else:
        _size_leaf(sizing.led_by(inputs, inputs.size_for), inputs.size_for, work)


def _size_leaf(inputs: FlatSpringInputs, size_for: SizeFor, work: Working) -> None:
    def leaf(thickness: float) -> FlatSpringInputs:
        return inputs.model_copy(update={"thickness": Term(thickness, LENGTH, "h")})

    def safety(thickness: float, sheet: Working = work) -> float:
        return sizing.trial_safety(
            sheet, size_for, lambda trial: check_leaf(leaf(thickness), trial)
        )

    # A force is borne better by a thick leaf, and a deflection by a thin one.
    sizes = spread(inputs.length / 10_000, inputs.length / 2, 40, log=True)
    if inputs.force:
        step = LEAST_THICKNESS
        sentence = _("Least thickness: {size}, for n = {n} by {criterion}.")
    else:
        step = GREATEST_THICKNESS
        sentence = _("Greatest thickness: {size}, for n = {n} by {criterion}.")
        sizes.reverse()
    if held := sizing.held_size(work, step):
        check_leaf(leaf(held), work)
        return
    found = first_safe_size(safety, size_for.safety, sizes)
    if found is None and work.is_lenient:
        farther = spread(sizes[0] ** 2 / sizes[-1], sizes[-1] ** 2 / sizes[0], 40, log=True)
        # No size follows from a stress that is held. The other steps are worked at the true one.
        unspoilt = partial(safety, sheet=work.scratch(entered_values(inputs)))
        found = first_safe_size(safety, size_for.safety, farther) or first_safe_size(
            unspoilt, size_for.safety, sizes
        )
    if found is None:
        best = max(sizes, key=safety)
        raise RefusalError(
            "size_for.safety",
            _("No thickness gives exactly that factor. The best is n = {n}, at {thickness}."),
            n=safety(best),
            thickness=Term(best, LENGTH),
        )
    work.section(_("Size"))
    thickness = work.step(step, found)
    check_leaf(leaf(thickness), work)
    sizing.lead_with_size(
        work, inputs, size_for, sentence=sentence, size=thickness, safety_at=safety
    )


CALCULATOR = Calculator(
    name="flat-spring",
    title=_("Flat spring"),
    question=_("Check or size a leaf spring"),
    summary=_("A cantilever or a beam on two supports, driven by a force or a cam."),
    inputs=FlatSpringInputs,
    work_out=work_out,
    counterparts=HEAT_STEPS,
    mistakes=(stress_life_mistakes,),
    layout=[
        service.MATERIAL_GROUP,
        Group(_("Geometry"), Sketch(), "support", "length", "width", "thickness"),
        Group(
            _("Load"),
            Either(_("Driven by"), {_("Deflection"): ["deflection"], _("Force"): ["force"]}),
            "preload",
        ),
        service.SERVICE_GROUP,
        service.SURROUNDINGS_GROUP,
        Group(_("Notch"), "given.kt", "notch_radius", "given.q", "given.kf", folded=True),
        sizing_group(
            _("Find the thickness"),
            _("The least thickness under a force, or the greatest under a deflection."),
        ),
        service.METHOD_GROUP,
        Group(GIVEN_TITLE, *ENDURANCE_PATHS, "given.steps", folded=True, help=GIVEN_HELP),
    ],
    shape=Leaf,
    sketch=draw_leaf,
    example={
        "material": "AISI 1095 Q&T 425 C",
        "finish": "ground",
        "length": 150,
        "width": 20,
        "thickness": 3,
        "deflection": {"min": 0, "max": 10},
        "preload": {"deflection": 3},
    },
    us_example={
        "length": "6 in",
        "width": "0.75 in",
        "thickness": "0.125 in",
        "deflection": {"min": 0, "max": "0.4 in"},
        "preload": {"deflection": "0.1 in"},
    },
)

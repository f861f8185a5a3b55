"""A notched part at another size, with its proportions held."""

from collections.abc import Callable

from calculations.engine.fields import Inputs
from calculations.engine.working import Working
from calculations.subjects.notches.inputs import LoadedNotch
from calculations.subjects.notches.section_check import notch_steps
from calculations.subjects.stress_life.service import Service
from calculations.subjects.stress_life.size_for import SizeFor
from calculations.subjects.stress_life.sizing import trial_safety
from notation.dimensions import LENGTH
from notation.messages import Term


def lengths_of(geometry: Inputs) -> dict[str, Term]:
    return {name: v for name, v in geometry if isinstance(v, Term) and v.dimension is LENGTH}


def scaled(part: LoadedNotch, scale: float) -> LoadedNotch:
    lengths = {n: Term(scale * v, LENGTH, v.symbol) for n, v in lengths_of(part.geometry).items()}
    return part.model_copy(update={"geometry": part.geometry.model_copy(update=lengths)})


def notch_safety(
    work: Working, service: Service, part: LoadedNotch, size_for: SizeFor
) -> Callable[[float], float]:
    """The factor of safety of the notch as a function of its scale, with its proportions held."""

    def safety(scale: float) -> float:
        return trial_safety(work, size_for, lambda w: notch_steps(w, service, scaled(part, scale)))

    return safety

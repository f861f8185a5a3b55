"""The checks on an extension spring, which is as safe as its weakest place."""

from calculations.engine.working import Working
from calculations.subjects.springs.extension.inputs import ExtensionSpringInputs
from calculations.subjects.springs.findings import (
    check_breaking,
    check_fatigue,
    check_yield,
    factor_on_whole_load,
    leave_out_surge,
    leave_out_surroundings,
)
from calculations.subjects.springs.misgivings import Misgiving, weigh
from calculations.subjects.springs.safety import WireSafety
from calculations.subjects.springs.wire import WoundWire
from notation.messages import Term, _

LARGEST_HOOK = 0.6  # its radius over the coil's mean diameter


def least_factors(safeties: dict[str, WireSafety]) -> dict[str, Term]:
    """The spring's own factors: by each criterion, the least of its places."""
    # Sines is for shear alone, so the hook in bending has just the criteria that all share.
    return {
        name: min(safety.criteria.factors[name] for safety in safeties.values())
        for name in safeties["hook_bending"].criteria.factors
    }


def first_to_yield(safeties: dict[str, WireSafety]) -> str:
    return min(safeties, key=lambda place: safeties[place].against_yield)


def weakest_place(safeties: dict[str, WireSafety], criterion: str) -> str:
    """By yield, if the spring yields or its fatigue is not checked."""
    first = first_to_yield(safeties)
    if safeties[first].against_yield < 1 or safeties[first].endurance is None:
        return first
    return min(safeties, key=lambda place: safeties[place].criteria.factors[criterion])


def check_places(
    work: Working, inputs: ExtensionSpringInputs, wire: WoundWire, safeties: dict[str, WireSafety]
) -> None:
    places = list(safeties.values())
    check_fatigue(work, places, inputs.criterion)
    check_yield(work, wire, places)
    # The others break later, and each would only repeat the sentence.
    check_breaking(work, min(places, key=lambda safety: safety.ultimate / safety.peak))
    _weigh_large_hook(work, inputs, wire, safeties["hook_bending"])
    leave_out_surge(work)
    leave_out_surroundings(work)


def _weigh_large_hook(
    work: Working, inputs: ExtensionSpringInputs, wire: WoundWire, hook: WireSafety
) -> None:
    radius = inputs.hook_bend_radius or 0
    if radius <= LARGEST_HOOK * wire.mean_diameter:
        return
    short_arm = Misgiving(
        about="hook_bend_radius",
        text=_("The formula takes the load's arm as half of D, too little for so large a hook."),
        gist=_("But so large a hook is stressed more than this."),
        overstates=radius / (wire.mean_diameter / 2),
    )
    factor = min(factor_on_whole_load(hook, inputs.criterion), hook.against_yield)
    weigh(work, short_arm, factor)

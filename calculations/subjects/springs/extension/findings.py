"""The verdict on an extension spring, which is as safe as its weakest place."""

from dataclasses import replace

from calculations.engine.report import Verdict
from calculations.subjects.springs.extension.places import PLACES
from calculations.subjects.springs.findings import spring_verdict
from calculations.subjects.stress_life.safety import Safety
from notation.messages import Term, _, say


def least_factors(safeties: dict[str, Safety]) -> dict[str, Term]:
    """The spring's own factors: by each criterion, the least of its places."""
    # Sines is for shear alone, so the hook in bending has just the criteria that all share.
    return {
        name: min(safety.factors[name] for safety in safeties.values())
        for name in safeties["hook_bending"].factors
    }


def weakest_place(safeties: dict[str, Safety], criterion: str) -> str:
    """By yield, if the spring yields or its fatigue is not checked."""
    least = least_factors(safeties)
    deciding = criterion if criterion in least and least["langer"] >= 1 else "langer"
    return min(safeties, key=lambda place: safeties[place].factors[deciding])


def extension_verdict(safeties: dict[str, Safety], criterion: str, weakest: str) -> Verdict:
    verdict = spring_verdict(replace(safeties[weakest], factors=least_factors(safeties)), criterion)
    where = say(_("Weakest place: {place}."), place=say(PLACES[weakest]))
    return replace(verdict, details=[where, *verdict.details])

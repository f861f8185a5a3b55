"""Studies run another calculator's problem many times. They are reached from its result."""

from typing import Any

from calculations.calculators import CALCULATORS
from calculations.engine.calculator import Runnable
from calculations.engine.errors import InputError
from calculations.studies import conventions, sweep
from notation.messages import _, say

STUDIES = {study.name: study for study in (sweep.STUDY, conventions.STUDY)}


def runnables() -> dict[str, Runnable]:
    return {**CALCULATORS, **STUDIES}


def open_request(request: Any) -> tuple[Runnable, Any]:
    """The calculator or study that a request names, and its unchecked inputs."""
    if not isinstance(request, dict):
        text = _("A request is an object with “calculator” and “inputs”.")
        raise InputError({"request": say(text)})
    if unknown := sorted(request.keys() - {"calculator", "inputs"}):
        raise InputError({unknown[0]: say(_("A request has only “calculator” and “inputs”."))})
    name, known = request.get("calculator"), runnables()
    if not isinstance(name, str) or name not in known:
        options = ", ".join(known)
        raise InputError({"calculator": say(_("Choose one of: {options}."), options=options)})
    return known[name], request.get("inputs")

from typing import Any

from calculations.request_command import RequestCommand
from exercises.exchange import trials


class Command(RequestCommand):
    help = "Mark answers to an exercise, from one JSON request or a list, without a server."

    def answer(self, request: Any) -> dict[str, Any]:
        return trials.marked(request)

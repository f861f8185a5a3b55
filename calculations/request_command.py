"""A command that answers JSON requests from a file, and needs no server."""

import json
import logging
import sys
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from calculations.engine.errors import InputError
from calculations.jobs.running import CRASHED
from calculations.request_files import read_requests
from notation.messages import RefusalError
from notation.text import plain

log = logging.getLogger(__name__)


class RequestCommand(BaseCommand):
    """One request gets one answer, and a list gets a list. It exits with 1 if any has errors."""

    requires_system_checks: list[str] = []

    def answer(self, request: Any) -> dict[str, Any]:
        """Raises InputError."""
        raise NotImplementedError

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="a JSON file, or - for standard input")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        output: Any
        try:
            requests = read_requests(
                sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes()
            )
        except OSError as error:
            output = {"errors": {"file": f"Cannot read {file}: {error.strerror}."}}
        except RefusalError as error:
            output = {"errors": {"file": plain(error.message)}}
        else:
            if isinstance(requests, list):
                output = [self._answer_or_errors(request) for request in requests]
            else:
                output = self._answer_or_errors(requests)
        self.stdout.write(json.dumps(output, indent=2))
        if any("errors" in answer for answer in (output if isinstance(output, list) else [output])):
            sys.exit(1)

    def _answer_or_errors(self, request: Any) -> dict[str, Any]:
        try:
            return self.answer(request)
        except InputError as refused:
            return {"errors": refused.texts()}
        except Exception:  # one request must not cost the others their answers
            log.exception("A calculation failed")
            return {"errors": {"calculation": plain(CRASHED)}}

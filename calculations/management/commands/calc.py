import json
import logging
import sys
from contextlib import ExitStack
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from django.core.management.base import BaseCommand, CommandParser
from django.db import connection

from calculations.engine.errors import InputError
from calculations.engine.lab_table import FileContent
from calculations.engine.paths import join_path
from calculations.jobs.running import CRASHED
from calculations.request_files import read_requests
from calculations.studies import open_request
from materials.catalogue import BUILT_IN, Catalogue, Stored
from materials.models import Material
from notation.messages import RefusalError, _, say
from notation.text import plain

log = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Answer one JSON request, or a list of them, without a server."
    requires_system_checks: list[str] = []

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
            catalogue = Stored() if _has_materials() else BUILT_IN
            if isinstance(requests, list):
                output = [_answer(request, catalogue) for request in requests]
            else:
                output = _answer(requests, catalogue)
        self.stdout.write(json.dumps(output, indent=2))
        if any("errors" in answer for answer in (output if isinstance(output, list) else [output])):
            sys.exit(1)


def _has_materials() -> bool:
    """A site that has never been served has no tables yet, and is not given any here."""
    table = Material._meta.db_table
    return table in connection.introspection.table_names() and Material.objects.exists()


def _with_files(value: Any, files: ExitStack, path: str = "") -> Any:
    """Here alone a table may be {"file": PATH}, relative to the working directory."""
    if isinstance(value, list):
        return [
            _with_files(item, files, join_path(path, index)) for index, item in enumerate(value)
        ]
    if not isinstance(value, dict):
        return value
    if not isinstance(value.get("file"), str):
        return {key: _with_files(item, files, join_path(path, key)) for key, item in value.items()}
    try:
        file: BinaryIO = files.enter_context(open(value["file"], "rb"))  # noqa: SIM115
        options = {key: item for key, item in value.items() if key != "file"}
        return FileContent(
            file if file.seekable() else BytesIO(file.read()), value["file"], options
        )
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError(
            {path: say(_("Cannot read {file}: {reason}."), file=value["file"], reason=reason)}
        ) from None


def _answer(request: Any, catalogue: Catalogue) -> dict[str, Any]:
    try:
        calculator, inputs = open_request(request)
        with ExitStack() as files:
            return calculator.solve(_with_files(inputs, files), catalogue).answer()
    except InputError as refused:
        return {"errors": refused.texts()}
    except Exception:  # one request must not cost the others their answers
        log.exception("A calculation failed")
        return {"errors": {"calculation": plain(CRASHED)}}

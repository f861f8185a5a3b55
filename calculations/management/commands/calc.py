from contextlib import ExitStack
from functools import cached_property
from io import BytesIO
from typing import Any, BinaryIO

from django.db import connection

from calculations.engine.errors import InputError
from calculations.engine.lab_data import FileContent
from calculations.engine.paths import join_path
from calculations.request_command import RequestCommand
from calculations.studies import open_request
from materials.catalogue import BUILT_IN, Catalogue, Stored
from materials.models import Material
from notation.messages import _, say


class Command(RequestCommand):
    help = "Answer one JSON request, or a list of them, without a server."

    @cached_property
    def catalogue(self) -> Catalogue:
        return Stored() if _has_materials() else BUILT_IN

    def answer(self, request: Any) -> dict[str, Any]:
        calculator, inputs = open_request(request)
        with ExitStack() as files:
            return calculator.solve(_with_files(inputs, files), self.catalogue).answer()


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

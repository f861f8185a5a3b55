"""The whole database, uploads included, as one file that either kind of database can take.

It is a zip of `manifest.json` and a JSON Lines file for each table. A restore builds the tables as
they were when the file was made, so later migrations then bring it up to date like any database.
"""

import base64
import json
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import IO, Any

from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

FORMAT, VERSION = "fatigueweb-backup", 1
_PASSING = (
    "sessions.",
    "axes.",
    "calculations.workersighting",
    "calculations.validationrun",
    "exercises.recheck",
)
_BATCH_BYTES = 4_000_000


class BackupError(Exception):
    pass


def _tables(migrations: list[Any]) -> dict[str, Any]:
    loader = MigrationExecutor(connection).loader
    apps = loader.project_state(list(map(tuple, migrations))).apps
    found = {model._meta.label_lower: model for model in apps.get_models(include_auto_created=True)}
    return {name: model for name, model in found.items() if not name.startswith(_PASSING)}


def _as_text(value: Any) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    return value.isoformat() if isinstance(value, date) else str(value)


def write(file: IO[bytes]) -> int:
    """From one snapshot, so the site may go on running. Returns the number of rows."""
    is_postgres = connection.vendor == "postgresql"
    if not is_postgres:
        connection.ensure_connection()
        connection.transaction_mode = "DEFERRED"  # type: ignore[attr-defined]  # keeps no writer out
    with transaction.atomic(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        if is_postgres:
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        loader = MigrationExecutor(connection).loader
        migrations = sorted(set(loader.applied_migrations) & set(loader.graph.nodes))
        if not migrations:
            raise BackupError("This database is empty. Check DATABASE_URL and FATIGUEWEB_DATA_DIR.")
        counts = {}
        for name, model in _tables(migrations).items():
            counts[name] = 0
            with archive.open(f"{name}.jsonl", "w", force_zip64=True) as lines:
                for row in model._base_manager.order_by("pk").values().iterator(chunk_size=20):
                    lines.write(json.dumps(row, default=_as_text).encode() + b"\n")
                    counts[name] += 1
        manifest = {"format": FORMAT, "version": VERSION, "migrations": migrations, "rows": counts}
        archive.writestr("manifest.json", json.dumps(manifest, indent=1))
    return sum(counts.values())


def holds_work() -> bool:
    tables = connection.introspection.table_names()
    with connection.cursor() as cursor:
        for table in {"accounts_user", "calculations_calculation"} & set(tables):
            cursor.execute(f"SELECT 1 FROM {table} LIMIT 1")
            if cursor.fetchone():
                return True
    return False


def restore(path: Path) -> int:
    """Replaces everything, or else changes nothing. Returns the number of rows."""
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read("manifest.json"))
            if manifest["format"] != FORMAT:
                raise ValueError("another format")
            known = MigrationExecutor(connection).loader.graph.nodes
            if manifest["version"] > VERSION or any(
                tuple(m) not in known for m in manifest["migrations"]
            ):
                raise BackupError("This backup was made by a later version. Upgrade first.")
            with connection.constraint_checks_disabled(), transaction.atomic():
                _replace(archive, manifest)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError) as error:
        raise BackupError(f"This is not a whole backup, and nothing was changed: {error}") from None
    return int(sum(manifest["rows"].values()))


def _replace(archive: zipfile.ZipFile, manifest: dict[str, Any]) -> None:
    ours = {"django_migrations", *connection.introspection.django_table_names()}
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for table in ours & set(connection.introspection.table_names()):
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)}{cascade}")
        executor, wanted = MigrationExecutor(connection), set(map(tuple, manifest["migrations"]))
        whole = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
        plan = [step for step in whole if (step[0].app_label, step[0].name) in wanted]
        executor.migrate(list(wanted), plan)
        tables = _tables(manifest["migrations"])
        for name, model in tables.items():
            with archive.open(f"{name}.jsonl") as lines:
                for batch in _batches(model, lines):
                    model._base_manager.bulk_create(batch, batch_size=500)
            if model._base_manager.count() != manifest["rows"][name]:
                raise ValueError(f"rows of {name} are missing")
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
    connection.check_constraints()


def _batches(model: Any, lines: IO[bytes]) -> Iterator[list[Any]]:
    fields = {field.attname: field for field in model._meta.concrete_fields}
    for field in fields.values():
        if isinstance(field, models.DateField):  # the stored time stands; the model is a copy
            field.auto_now = field.auto_now_add = False
    while batch := lines.readlines(_BATCH_BYTES):
        rows = (json.loads(line) for line in batch)
        yield [
            model(**{name: fields[name].to_python(v) for name, v in row.items()}) for row in rows
        ]

"""A release's database on either engine, and its stored values, read without Django."""

import json
import lzma
import sqlite3
from contextlib import closing, suppress
from datetime import UTC, date, datetime
from pathlib import Path
from uuid import UUID

import psycopg
from psycopg.types.string import TextLoader

# Nobody's work: a backup leaves them out, and `prepare` drops or renumbers some.
_PASSING = (
    "axes_",
    "calculations_validationrun",
    "calculations_workersighting",
    "django_migrations",
    "django_session",
    "exercises_recheck",
    "sqlite_",
)


class SQLite:
    def __init__(self, file):
        self.file = file

    def load(self, release):
        self.file.write_bytes(lzma.decompress(release.sqlite.read_bytes()))

    def values(self):
        with closing(sqlite3.connect(self.file)) as connection:
            return _values(connection, "SELECT name FROM sqlite_master WHERE type = 'table'")


class PostgreSQL:
    def __init__(self, url):
        self.url = url

    def load(self, release):
        with psycopg.connect(self.url) as connection:
            connection.execute(lzma.decompress(release.postgres.read_bytes()))

    def values(self):
        with psycopg.connect(self.url) as connection:
            connection.adapters.register_loader("jsonb", TextLoader)
            tables = "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
            return _values(connection, tables)


def database_at(url):
    file = url.removeprefix("sqlite:///")
    return PostgreSQL(url) if file == url else SQLite(Path(file))


def _values(connection, tables):
    """By table, id and column."""
    found = {}
    for (table,) in connection.execute(tables).fetchall():
        if not table.startswith(_PASSING):
            cursor = connection.execute(f'SELECT * FROM "{table}"')
            columns = [column[0] for column in cursor.description]
            rows = [dict(zip(columns, map(_plain, row), strict=True)) for row in cursor]
            found[table] = {row.get("id", row[columns[0]]): row for row in rows}
    return found


def _plain(value):
    """As SQLite keeps it; but JSON is read, since PostgreSQL respells it."""
    if isinstance(value, datetime):
        return str(value.astimezone(UTC).replace(tzinfo=None))
    if isinstance(value, date):
        return str(value)
    if isinstance(value, UUID):
        return value.hex
    if isinstance(value, str) and value.startswith(("{", "[")):
        with suppress(ValueError):
            return json.loads(value, parse_int=float)
    return value


def losses(old, new):
    """Tables, rows and columns may be added."""
    for table, rows in old.items():
        for key, row in rows.items():
            if (later := new.get(table, {}).get(key)) is None:
                yield f"{table} {key} is gone"
                continue
            for column, value in row.items():
                if column not in later:
                    yield f"{table} {key}: {column} is gone"
                elif later[column] != value:
                    yield f"{table} {key}: {column} was {value!r:.80}, and is {later[column]!r:.80}"

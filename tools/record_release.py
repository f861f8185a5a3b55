"""Record a release in tests/releases, with that commit's own code.

.venv/bin/python -m tools.record_release COMMIT

It needs git, pg_dump, and a PostgreSQL on which the tests may create databases.
"""

import argparse
import json
import lzma
import re
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from tests import services
from tools.releases.folder import RELEASES, ROOT, Release, migration_hashes

# Lines that only psql understands, or only a server as new as pg_dump.
_PSQL_ONLY = re.compile(rb"^\\(un)?restrict \w+\n", re.MULTILINE)
_PORTABLE_HEADER = b"SET client_encoding = 'UTF8';\nSET standard_conforming_strings = on;\n\n"


@dataclass(frozen=True)
class Installation:
    code: Path
    python: str
    environment: dict[str, str]

    def manage(self, *arguments: str | Path) -> None:
        command = [self.python, "manage.py", *arguments]
        subprocess.run(command, cwd=self.code, env=self.environment, check=True)

    def record(self, module: str, release: Release) -> None:
        script = f"from tools.releases.{module} import record; record({str(release.folder)!r})"
        self.manage("shell", "--verbosity=0", "--command", script)


def _git(*arguments: str | Path) -> str:
    return subprocess.check_output(["git", *arguments], cwd=ROOT, text=True).strip()


def _check_out(commit: str, code: Path) -> None:
    """The product is the release's; the recorder is today's."""
    _git("clone", "--quiet", "--shared", "--no-checkout", ROOT, code)
    _git("-C", code, "checkout", "--quiet", "--detach", commit)
    shutil.rmtree(code / "tools", ignore_errors=True)
    shutil.copytree(ROOT / "tools", code / "tools")


def _sqlite_copy(database: Path) -> bytes:
    """As one file, without its write-ahead log or its free pages."""
    copy = database.with_name("copy.sqlite3")
    with closing(sqlite3.connect(database)) as connection:
        connection.execute("VACUUM INTO ?", [str(copy)])
    return copy.read_bytes()


def _postgres_dump(installation: Installation, backup: Path) -> bytes:
    """Plain statements, which any driver can run."""
    with services.postgres_database() as url:
        environment = installation.environment | {"DATABASE_URL": url}
        replace(installation, environment=environment).manage("restore", backup)
        options = ["--rows-per-insert=100", "--no-owner", "--no-privileges", "--encoding=UTF8"]
        dump = _PSQL_ONLY.sub(b"", subprocess.check_output(["pg_dump", *options, url]))
    return _PORTABLE_HEADER + dump[dump.index(b"\nCREATE ") :]


def _record(commit: str, python: str, scratch: Path) -> Release:
    code, data, release = scratch / "code", scratch / "data", Release(scratch / "release")
    release.folder.mkdir()
    _check_out(commit, code)
    environment = services.clean_environment(str(data)) | {"SECRET_KEY": "not a secret"}
    installation = Installation(code=code, python=python, environment=environment)
    release.migrations.write_text(json.dumps(migration_hashes(code), indent=1) + "\n")
    installation.record("interface", release)
    installation.manage("prepare")
    installation.record("filling", release)
    installation.manage("backup", release.backup)
    release.backup.chmod(0o644)
    release.sqlite.write_bytes(lzma.compress(_sqlite_copy(data / "fatigueweb.sqlite3")))
    release.postgres.write_bytes(lzma.compress(_postgres_dump(installation, release.backup)))
    return release


def main() -> None:
    parser = argparse.ArgumentParser(description="Record a release in tests/releases.")
    parser.add_argument("commit")
    parser.add_argument("--python", default=sys.executable, help="with the release's requirements")
    arguments = parser.parse_args()
    commit = _git("rev-parse", "--verify", f"{arguments.commit}^{{commit}}")
    folder = RELEASES / commit[:7]
    if folder.exists():
        parser.error(f"{folder.name} is recorded already, and a record is never changed")
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(_record(commit, arguments.python, Path(scratch)).folder, folder)
    print(f"Commit {folder.relative_to(ROOT)}.")


if __name__ == "__main__":
    main()

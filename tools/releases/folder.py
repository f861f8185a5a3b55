"""The files that are kept of a release."""

import hashlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELEASES = ROOT / "tests" / "releases"


class Release:
    def __init__(self, folder: str | Path) -> None:
        self.folder = Path(folder)
        self.sqlite = self.folder / "database.sqlite3.xz"
        self.postgres = self.folder / "postgresql.sql.xz"
        self.backup = self.folder / "backup.zip"
        self.exercise_file = self.folder / "exercise.json"
        self.request_file = self.folder / "request.json"
        self.access = self.folder / "access.json"
        self.visits = self.folder / "visits.json.xz"
        self.interface = self.folder / "interface.json"
        self.requests = self.folder / "requests.jsonl"
        self.migrations = self.folder / "migrations.json"

    def __str__(self) -> str:
        return self.folder.name


def recorded() -> list[Release]:
    """Every folder counts, so one that has lost a file fails instead of passing unseen."""
    return [Release(path) for path in sorted(RELEASES.glob("[0-9a-f]" * 7))]


def migration_hashes(root: Path) -> dict[str, str]:
    """By path. Git may change line endings, so they do not count."""
    packages = [marker.parent for marker in root.glob("*/__init__.py")]
    files = [file for package in packages for file in package.rglob("migrations/[0-9]*.py")]
    return {
        file.relative_to(root).as_posix(): hashlib.sha256(
            file.read_bytes().replace(b"\r\n", b"\n")
        ).hexdigest()
        for file in sorted(files)
    }

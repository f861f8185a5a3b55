"""What users stored with a release opens, whole, today."""

import json

import pytest

from tests import services
from tests.releases.databases import database_at
from tools.releases.folder import ROOT, migration_hashes, recorded

pytestmark = pytest.mark.parametrize("release", recorded(), ids=str)


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request, tmp_path):
    if request.param == "sqlite":
        yield f"sqlite:///{tmp_path.as_posix()}/site.sqlite3"
    else:
        with services.postgres_database() as empty:
            yield empty


@pytest.fixture
def require_whole_after(release, url, tmp_path):
    def check(*command):
        arguments = {"folder": str(release.folder), "url": url, "command": command}
        script = f"from tests.releases import trial; trial.run(**{arguments!r})"
        environment = services.clean_environment(str(tmp_path)) | {"DATABASE_URL": url}
        services.manage(environment, "shell", "--verbosity=0", "--command", script)

    return check


@pytest.mark.slow
def test_its_database_is_upgraded_whole(release, url, require_whole_after):
    database_at(url).load(release)
    require_whole_after("prepare")


@pytest.mark.slow
def test_its_backup_is_restored_whole(release, require_whole_after):
    require_whole_after("restore", str(release.backup))


def test_its_migrations_are_unedited(release):
    released, now = json.loads(release.migrations.read_bytes()), migration_hashes(ROOT)
    edited = [path for path, digest in released.items() if now.get(path) != digest]
    assert released
    assert not edited, f"Put these back as they were, and add a new migration: {edited}"

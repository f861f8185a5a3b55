import json
import zipfile

import pytest

from tests import services
from tests.fatigueweb import backed_up_lab
from tests.services import manage


def tables(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith(".jsonl")]
        return {name: list(map(json.loads, archive.read(name).splitlines())) for name in names}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    environment = services.clean_environment(str(folder))
    manage(environment, "prepare")
    services.run_in_site(environment, backed_up_lab.fill)
    manage(environment, "backup", folder / "lab.zip")
    return environment, folder / "lab.zip"


def test_a_lab_moves_to_postgresql_and_back_whole(lab, tmp_path):
    on_sqlite = services.clean_environment(str(tmp_path))
    with services.postgres_database() as url:
        on_postgres = on_sqlite | {"DATABASE_URL": url}
        manage(on_postgres, "prepare")
        manage(on_postgres, "restore", lab[1])
        manage(on_postgres, "backup", tmp_path / "moved.zip")
        services.run_in_site(on_postgres, backed_up_lab.use)
    manage(on_sqlite, "restore", tmp_path / "moved.zip")
    manage(on_sqlite, "backup", tmp_path / "back.zip")
    services.run_in_site(on_sqlite, backed_up_lab.use)
    assert tables(lab[1]) == tables(tmp_path / "moved.zip") == tables(tmp_path / "back.zip")


def test_a_backup_from_before_a_migration_is_brought_up_to_date(tmp_path):
    older, newer = (services.clean_environment(str(tmp_path / name)) for name in "ab")
    manage(older, "migrate", "accounts", "0001")
    manage(older, "backup", tmp_path / "older.zip")
    manage(newer, "restore", tmp_path / "older.zip")
    assert "[ ]" not in manage(newer, "showmigrations").stdout


def test_a_restore_erases_nothing_unasked_or_for_a_broken_file(lab, tmp_path):
    environment, file = lab
    assert "--replace" in manage(environment, "restore", file, check=False).stderr
    with zipfile.ZipFile(file) as whole, zipfile.ZipFile(tmp_path / "part.zip", "w") as part:
        for name in whole.namelist():
            part.writestr(name, b"" if "photograph" in name else whole.read(name))
    refused = manage(environment, "restore", "--replace", tmp_path / "part.zip", check=False)
    assert "nothing was changed" in refused.stderr
    services.run_in_site(environment, backed_up_lab.use)

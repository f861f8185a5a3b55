import json
import zipfile

import pytest

from tests import services
from tests.services import manage

FILL = """
from calculations import jobs
from calculations.api import adding
from exercises import exchange
jobs.sending.send = jobs.run
user = User.objects.create_user("inés", password="a long passphrase")
user.user_permissions.add(Permission.objects.first())
Lab.objects.create(name="Lab").memberships.create(user=user)
load = adding.add_history(user, {"name": "Señal", "samples": [0.1, 1e-300, -3.3] * 1000})
Specimen.objects.first().photographs.create(content=bytes(range(256)), content_type="image/png")
from calculations.calculators import CALCULATORS
jobs.submit(CALCULATORS["rainflow"], {"history": load.reference}, user)
course = Course.objects.create(name="Diseño")
course.instructors.add(user)
exercise = exchange.add_exercise(course, exchange.starters()["cam-leaf"], b"\\x89PNG\\r\\n\\x1a\\n")
exercise.sheets.create(enrolment=course.enrolments.create(name="Ana"), override=7.5)
"""
USE = """
from materials.samples import read_samples
assert User.objects.get().check_password("a long passphrase")
assert list(read_samples(LoadHistory.objects.get(name="Señal").pk, 0, 3)) == [0.1, 1e-300, -3.3]
assert bytes(Photograph.objects.get().content) == bytes(range(256))
assert Calculation.objects.get().load_report().results["max_range"] == 3.4
assert Sheet.objects.get().values is None and Sheet.objects.filter(values__isnull=True).exists()
Course.objects.create(name="The sequences go on")
"""


def tables(path):
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.endswith(".jsonl")]
        return {name: list(map(json.loads, archive.read(name).splitlines())) for name in names}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    environment = services.clean_environment(str(folder))
    manage(environment, "prepare")
    manage(environment, "shell", "-c", FILL)
    manage(environment, "backup", folder / "lab.zip")
    return environment, folder / "lab.zip"


def test_a_lab_moves_to_postgresql_and_back_whole(lab, tmp_path):
    on_sqlite = services.clean_environment(str(tmp_path))
    with services.postgres_database() as url:
        on_postgres = on_sqlite | {"DATABASE_URL": url}
        manage(on_postgres, "prepare")
        manage(on_postgres, "restore", lab[1])
        manage(on_postgres, "backup", tmp_path / "moved.zip")
        manage(on_postgres, "shell", "-c", USE)
    manage(on_sqlite, "restore", tmp_path / "moved.zip")
    manage(on_sqlite, "backup", tmp_path / "back.zip")
    manage(on_sqlite, "shell", "-c", USE)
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
    manage(environment, "shell", "-c", USE)

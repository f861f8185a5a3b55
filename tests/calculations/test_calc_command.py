import json
import subprocess
from io import StringIO

import pytest
from django.core.management import call_command

from materials.models import Material
from tests import services
from tests.helpers import FILES, example

GOOD = {"calculator": "notch", "inputs": example("notch")}


@pytest.fixture
def calc(tmp_path, db):
    def run(content):
        (file := tmp_path / "request.json").write_bytes(content)
        out, status = StringIO(), 0
        try:
            call_command("calc", str(file), stdout=out)
        except SystemExit as stop:
            status = stop.code
        return status, json.loads(out.getvalue())

    return run


@pytest.mark.slow
def test_calc_needs_no_server_and_a_refusal_does_not_stop_the_rest(tmp_path):
    run = subprocess.run(
        [*services.MANAGE, "calc", "-"],
        input=json.dumps([{"calculator": "nope", "inputs": {}}, GOOD, 7]).encode(),
        capture_output=True,
        env=services.clean_environment(str(tmp_path)),
    )
    unknown, good, junk = json.loads(run.stdout)
    assert (run.returncode, run.stderr) == (1, b"")
    assert "notch" in unknown["errors"]["calculator"]
    assert good["results"]["sut"] == 470
    assert list(junk["errors"]) == ["request"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_calc_reads_files_as_editors_save_them(calc, encoding):
    request = GOOD | {"inputs": example("notch", temperature="68 °F")}
    status, answer = calc(json.dumps(request, ensure_ascii=False).encode(encoding))
    assert (status, answer["results"]["marin"]["temperature"]) == (0, 1)


@pytest.mark.parametrize(
    ("content", "mention"),
    [(b'{\n"a": 1,}', "line 2"), (b'{"a": 1, "a": 2}', "twice"), (b"[" * 100_000, "not JSON")],
    ids=["comma", "repeat", "deep"],
)
def test_calc_says_what_is_wrong_with_a_file(calc, content, mention):
    status, answer = calc(content)
    assert status == 1
    assert mention in answer["errors"]["file"]


def test_calc_knows_the_materials_of_the_site(calc, library):
    Material.objects.create(
        designation="Batch 7", family="steel", sut=812, sy=640, visibility="public"
    )
    request = GOOD | {"inputs": example("notch", material="batch 7")}
    assert calc(json.dumps(request).encode())[1]["results"]["sut"] == 812


def test_calc_alone_reads_a_table_from_a_file(calc):
    def request(name):
        return json.dumps(
            {"calculator": "sn-fit", "inputs": {"specimens": {"file": str(FILES / name)}}}
        ).encode()

    assert calc(request("lives-ksi-utf16.txt"))[1]["results"]["failures"] == 20
    assert "Cannot read" in calc(request("absent.csv"))[1]["errors"]["specimens"]

import json
import subprocess
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import call_command

from tests import services

SHEETS = Path(__file__).parent / "marking" / "sheets"


def read(name):
    return json.loads((SHEETS / f"{name}.json").read_text(encoding="utf-8"))


@pytest.fixture
def mark(tmp_path):
    def run(requests):
        file, out = tmp_path / "requests.json", StringIO()
        file.write_text(json.dumps(requests))
        try:
            call_command("mark", str(file), stdout=out)
        except SystemExit:
            assert "errors" in out.getvalue()
        return json.loads(out.getvalue())

    return run


@pytest.mark.parametrize("case", read("cases"), ids=lambda case: case["id"])
def test_a_students_sheet_gets_the_marks_that_it_should(case, mark):
    request = {"values": case["values"], "answers": case["answers"]}
    marked = mark(request | {"exercise": read(case["exercise"])})
    least, most = case["points"]
    assert least <= marked["points"] <= most
    for key, kind in case.get("named", {}).items():
        assert marked["steps"][key]["mistake"] == kind
    for key, kind in case.get("not_named", {}).items():
        assert marked["steps"][key]["mistake"] != kind


def test_it_gives_the_solution_in_inside_units(mark):
    values = {"blocks.0.amplitude": "0.5 GPa", "blocks.2.amplitude": 200}
    marked = mark({"exercise": "miners-rule", "values": values, "answers": {"miner.repeats": ""}})
    assert marked["solution"]["blocks.0.life"] == pytest.approx(3 ** (1 / 0.12))
    assert marked["solution"]["blocks.2.life"] is None
    assert (marked["points"], marked["out_of"]) == (0, 6)
    assert {step["outcome"] for step in marked["steps"].values()} == {"blank"}


@pytest.mark.parametrize("typed", ["207000", 207000, "207 GPa", "30 Mpsi"])
def test_a_bare_number_is_in_the_inside_unit(typed, mark):
    exercise = read("preloaded-leaf") | {"questions": [{"key": "modulus"}]}
    assert mark({"exercise": exercise, "answers": {"modulus": typed}})["points"] == 1


def test_an_input_follows_the_one_that_is_given(mark):
    variations = [{"path": "length", "values": [260.0]}, {"path": "width", "follows": "length"}]
    exercise = read("cam-leaf") | {"variations": variations}
    assert mark({"exercise": exercise, "values": {"length": 140}})["values"]["width"] == 12


def test_variants_are_counted_among_the_solvable(mark):
    variations = [{"path": "geometry.small_diameter", "values": [34.0, 60.0, 38.0]}]
    exercise = read("rotating-shaft") | {"variations": variations}
    *found, beyond = mark([{"exercise": exercise, "variant": n} for n in range(3)])
    assert sorted(each["values"]["geometry.small_diameter"] for each in found) == [34, 38]
    assert "solved: 2" in beyond["errors"]["variant"]


@pytest.mark.parametrize(
    ("request_", "place"),
    [
        (7, "request"),
        ({}, "exercise"),
        ({"exercise": "no-such"}, "exercise"),
        ({"exercise": {"format": "other"}}, "exercise"),
        ({"exercise": "cam-leaf", "answer": {}}, "answer"),
        ({"exercise": "cam-leaf", "variant": -1}, "variant"),
        ({"exercise": "cam-leaf", "variant": True}, "variant"),
        ({"exercise": "cam-leaf", "variant": 0, "values": {}}, "variant"),
        ({"exercise": "cam-leaf", "values": {"lenght": 3}}, "values.lenght"),
        ({"exercise": "cam-leaf", "values": {"length": -3}}, "values.length"),
        ({"exercise": "cam-leaf", "values": {"length": None}}, "values.length"),
        ({"exercise": "cam-leaf", "answers": {"sut": "3"}}, "answers.sut"),
        ({"exercise": "cam-leaf", "answers": {"se": "3 mm"}}, "answers.se"),
        ({"exercise": "cam-leaf", "answers": {"se": [3]}}, "answers.se"),
        (
            {"exercise": "miners-rule", "answers": {"miner.repeats": "1,805"}},
            "answers.miner.repeats",
        ),
    ],
)
def test_a_bad_request_is_named_and_spares_the_others(request_, place, mark):
    refused, other = mark([request_, {"exercise": "cam-leaf"}])
    assert list(refused["errors"]) == [place]
    assert other["out_of"] == 10


@pytest.mark.slow
def test_a_variant_is_the_same_on_every_run(mark, tmp_path):
    request = {"exercise": "rotating-shaft", "variant": 7}
    run = subprocess.run(
        [*services.MANAGE, "mark", "-"],
        input=json.dumps(request),
        capture_output=True,
        text=True,
        check=True,
        env=services.clean_environment(str(tmp_path)),
    )
    assert json.loads(run.stdout) == mark(request)


def test_a_step_that_could_not_be_published_is_refused(mark):
    exercise = read("preloaded-leaf") | {"questions": [{"key": "kt"}]}  # which the problem gives
    errors = mark({"exercise": exercise})["errors"]
    assert "“kt” is not a step that can be asked" in errors["exercise"]

"""The comparisons pass additions, and name what is lost."""

import pytest
from django.http import HttpResponse, JsonResponse

from tests.releases.databases import losses
from tests.releases.interface_changes import breaks
from tools.releases.content import lacking
from tools.releases.interface import schemas
from tools.releases.interface.signatures import refused_calls, signature_of


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("(a, b=1)", "(a, b=1.0)"),
        ("(a, b=inf)", "(a, b=inf, c=None, *, d=2)"),
        ("(a, b)", "(a, b=2)"),
        ("(tick=...)", "(tick=None)"),
        ("(a, /)", "(renamed)"),
        ("(a, *, b, c=1)", "(a, c=1, b=2)"),
        ("(a, *rest)", "(a, *others, b=1, **options)"),
    ],
)
def test_a_signature_may_take_more_calls(old, new):
    assert list(refused_calls(old, new)) == []


@pytest.mark.parametrize(
    ("old", "new", "faults"),
    [
        ("(a, b)", "(a, c)", ["no longer takes b", "now requires c"]),
        ("(a, b=1)", "(a, **options)", ["no longer takes b"]),
        ("(a, b)", "(b, a)", ["has moved a", "has moved b"]),
        ("(a, b=1)", "(a, c=0, b=1)", ["has moved b"]),
        ("(a, b)", "(a, *, b)", ["has moved b"]),
        ("(a=1)", "(a=1, /)", ["no longer takes a"]),
        ("(a=1)", "(a=2)", ["no longer has a=1"]),
        ("(a=None)", "(a)", ["no longer has a=None"]),
        ("(a)", "(a, *, b)", ["now requires b"]),
        ("(*rest)", "(a=1, *rest)", ["now takes a out of its *arguments"]),
        ("(a, **options)", "(a)", ["no longer takes **arguments"]),
    ],
)
def test_a_signature_may_not_refuse_an_old_call(old, new, faults):
    assert list(refused_calls(old, new)) == faults


def test_a_signature_is_written_the_same_on_every_run():
    def solve(a: float, /, b: str = "<", *, tick=lambda: None) -> None: ...

    assert signature_of(solve) == "(a, /, b='<', *, tick=...)"


def test_names_may_be_added_and_not_removed_or_changed():
    old = {"solvers": {"m.f": "(a)", "m.g": "(a)", "m.K": "value"}, "routes": {"/a/": "route"}}
    added = {"solvers": old["solvers"] | {"m.h": "(b)"}, "routes": {"/a/": "route", "/b/": "route"}}
    assert breaks(old, added) == []
    assert breaks(old, {"solvers": {"m.f": "()", "m.g": "value", "m.K": "value"}}) == [
        "solvers: m.f no longer takes a",
        "solvers: m.g was “(a)” and is now “value”",
        "routes: /a/ is gone",
    ]


def inputs(*required, **properties):
    schema = {"properties": properties, "required": required}
    return {"inputs": {"c": "calculator", **dict(schemas.entries("c", schema, components={}))}}


def test_inputs_may_be_added_if_old_requests_can_do_without_them():
    old = inputs("size", size={}, finish={"enum": ["ground"]})
    group = {"properties": {"depth": {}}, "required": ["depth"]}
    assert breaks(old, inputs(size={}, finish={"enum": ["ground", "cast"]}, notch=group)) == []
    assert breaks(old, inputs("finish", "load", size={}, finish={"enum": []}, load={})) == [
        "inputs: c.finish was “optional” and is now “required”",
        "inputs: c.finish = ground is gone",
        "inputs: c.load is new, and required",
    ]


def test_an_input_keeps_its_unit_and_default():
    old = inputs(size={"x-unit": "mm", "default": 20})
    assert breaks(old, inputs(size={"x-unit": "mm", "default": 20.0})) == []
    assert len(breaks(old, inputs(size={"x-unit": "m", "default": 0.02}))) == 2


def test_a_database_may_gain_and_not_lose():
    old = {"t": {1: {"a": 1.5, "b": None}, 2: {"a": 0}}}
    assert not list(losses(old, {"t": {1: {"a": 1.5, "b": None, "c": 0}, 2: {"a": 0}}, "u": {}}))
    assert list(losses(old, {"t": {1: {"a": 1.25}}})) == [
        "t 1: a was 1.5, and is 1.25",
        "t 1: b is gone",
        "t 2 is gone",
    ]


@pytest.mark.parametrize(
    ("kept", "whole", "damaged", "lost"),
    [
        (
            {"words": ["Eje & cubo"], "numbers": ["1.5"]},
            HttpResponse("<p>New words: Eje &amp; cubo, <b>1.5</b></p>"),
            HttpResponse('<p title="Eje &amp; cubo">11.5</p><script>1.5</script>'),
            ["Eje & cubo", "1.5"],
        ),
        (
            {"cells": ["A", "7", "B", "4"]},
            HttpResponse("Name,New,Mark\nA,x,7\nB,y,4", "text/csv"),
            HttpResponse("Name,Mark\nA,4\nB,7", "text/csv"),
            ["B"],
        ),
        (
            {"json": {"a": [1, 2], "b": None}},
            JsonResponse({"a": [1, 2], "b": None, "c": 3}),
            JsonResponse({"a": [1, 3]}),
            [".a.1 = 2 (now 3)", ".b"],
        ),
    ],
    ids=["page", "table", "json"],
)
def test_an_answer_may_gain_and_not_lose(kept, whole, damaged, lost):
    assert (lacking(kept, whole), lacking(kept, damaged)) == ([], lost)

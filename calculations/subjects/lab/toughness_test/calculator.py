"""Fracture toughness by ASTM E399, for one specimen or a series."""

import re
from dataclasses import dataclass
from typing import Any

from calculations.engine.calculator import Calculator
from calculations.engine.fields import listing
from calculations.engine.figures import Chart, Curve
from calculations.engine.lab_table import LabData
from calculations.engine.layout import Either, Group, Sketch
from calculations.engine.report import Row, Table, Verdict
from calculations.engine.working import Working
from calculations.solvers import toughness
from calculations.subjects.cracks.figures import hardness_chart
from calculations.subjects.cracks.geometry_factor import SPECIMEN_FORMULAS
from calculations.subjects.cracks.inputs import SPECIMENS
from calculations.subjects.lab.sketch import draw_compact
from calculations.subjects.lab.toughness_test.inputs import MEASURES, ToughnessInputs
from calculations.subjects.shared.sketch import NoShape
from materials.readers.columns import words_of
from notation.dimensions import FORCE, INTENSITY, LENGTH, NUMBER, ROCKWELL, STRESS
from notation.messages import Message, RefusalError, Term, _, say

_E399 = "ASTM E399"
_OTHER_NAMES = {
    "compact": r"ct|compact(tension|[ao])?",
    "disk-compact": r"dct|dis[ck]o?(shaped)?compact(tension|o)?|compact[ao](de)?disco",
    "bend": r"sen?b|3pb|(threepoint)?bend(ing)?(span4w)?|flexion",
}
_LEAST_TOUGHNESS = 3  # MPa·√m


@dataclass(frozen=True)
class Check:
    key: str
    name: str
    value: Term | None
    needs: Message
    holds: bool | None  # None if it cannot be made


def _specimen_steps(work: Working, kind: str, test: dict[str, Any]) -> tuple[Term, list[Check]]:
    crack, width, thickness = (
        Term(test[k], LENGTH, s) for k, s in zip(MEASURES, "aWB", strict=False)
    )
    load, sy = Term(test["load"], FORCE, "P_Q"), test.get("sy")
    if crack >= width or (kind != "bend" and crack / width not in toughness.COMPACT_DEPTHS):
        raise RefusalError(
            "crack",
            _(
                "The crack must be less than the width, and in a compact specimen "
                "at least 0.2 of it."
            ),
        )
    if test.get("max_load", load) < load:
        raise RefusalError("max_load", _("The greatest load cannot be less than P_Q."))
    x = work.line(
        "depth_ratio", _("Relative depth"), "x", crack / width, NUMBER, "a / W", a=crack, W=width
    )
    factor = work.line(
        "factor",
        _("Shape factor"),
        "f",
        toughness.shape_factor(kind, x),
        NUMBER,
        SPECIMEN_FORMULAS[kind],
        x=x,
        source=_E399,
    )
    kq = work.line(
        "kq", _("Provisional toughness"), "K_Q",
        toughness.specimen_intensity(kind, factor, load, width, thickness), INTENSITY,
        f"{'4 * ' if kind == 'bend' else ''}P * f / (B * sqrt(W))", P=load, f=factor, B=thickness,
        W=width, source=_E399,
    )  # fmt: skip
    if kq < _LEAST_TOUGHNESS:
        work.warn("kq", _("No metal is so brittle. Check the unit of the load."))
    least, needs = None, say(_("needs S_y"))
    if sy:
        least = work.line(
            "least_size", _("Size for plane strain"), "L_min", toughness.plane_strain_size(kq, sy),
            LENGTH, "2.5 * (K / sy)**2", K=kq, sy=Term(sy, STRESS, "S_y"), source=_E399,
        )  # fmt: skip
        needs = say(_("at least {limit}"), limit=least)
    sizes = {
        "thickness": (_("Thickness"), thickness),
        "crack": (_("Crack length"), crack),
        "ligament": (_("Ligament"), Term(width - crack, LENGTH)),
    }
    checks = [Check("depth_ratio", "a/W", x, say(_("0.45 to 0.55")), x in toughness.VALID_DEPTHS)]
    checks += [
        Check(key, name, size, needs, size >= least if least else None)
        for key, (name, size) in sizes.items()
    ]
    ratio = Term(test["max_load"] / load) if "max_load" in test else None
    holds = None if ratio is None else ratio <= toughness.GREATEST_LOAD_RATIO + 1e-9
    checks.append(
        Check("load_ratio", "P_max/P_Q", ratio, say(_("at most {limit}"), limit=1.1), holds)
    )
    for check in checks:
        work.result(f"checks.{check.key}", check.holds)
    work.result("valid", _validity(checks))
    return kq, checks


def _validity(checks: list[Check]) -> bool | None:
    """The ratio of loads counts only where it is known; the sizes must be known."""
    if any(check.holds is False for check in checks):
        return False
    return all(check.holds for check in checks[:-1]) or None


def _failed(checks: list[Check]) -> Message:
    return listing([say(check.name) for check in checks if check.holds is False])


def work_out(inputs: ToughnessInputs, work: Working) -> None:
    if inputs.specimens:
        points = _series(work, inputs, inputs.specimens)
    else:
        points = [(inputs.hardness, _single(work, inputs))]
    if plotted := [(hardness, k) for hardness, k in points if hardness]:
        work.figures.append(_against_hardness(plotted))


def _single(work: Working, inputs: ToughnessInputs) -> Term:
    work.section(_("Toughness"))
    kq, checks = _specimen_steps(work, inputs.specimen, {k: v for k, v in inputs if v is not None})
    valid = _validity(checks)
    if valid:
        work.verdict = Verdict("safe", say(_("A valid test: K_Ic = {k}."), k=kq))
        if inputs.max_load is None:
            headline = say(_("The specimen is large enough: K_Ic = {k}."), k=kq)
            proviso = say(
                _("That holds if the greatest load was at most 1.1 P_Q. Give it to check.")
            )
            work.verdict = Verdict("neutral", headline, [proviso])
        work.offer(_("the toughness"), LabData([]), toughness=kq)
    else:
        reason = (
            say(_("It is not a valid K_Ic: it fails on {checks}."), checks=_failed(checks))
            if valid is False
            else say(_("Without S_y, its validity cannot be checked."))
        )
        work.warn("kq", "{reason}", reason=reason)
        work.verdict = Verdict("caution", say("K_Q = {k}.", k=kq), [reason])
    words = {True: _("met"), False: _("not met"), None: _("not checked")}
    rows = [
        Row([say(c.name), c.value, c.needs, say(words[c.holds])], leading=c.holds is False)
        for c in checks
    ]
    titles = (_("Check"), _("Value"), _("Required"), _("Outcome"))
    work.tables.append(
        Table(say(_("Validity by ASTM E399")), [say(title) for title in titles], rows)
    )
    return kq


def _kind_of(work: Working, geometry: str, otherwise: str) -> str:
    for kind, names in _OTHER_NAMES.items():
        if re.fullmatch(names, "".join(words_of(geometry))):
            return kind
    if geometry:
        text = _("“{geometry}” is not a shape that is known here, so it is taken as “{kind}”.")
        work.warn("specimen", text, geometry=geometry, kind=say(SPECIMENS[otherwise]))
    return otherwise


def _series(
    work: Working, inputs: ToughnessInputs, tests: LabData
) -> list[tuple[float | None, Term]]:
    rows, points, valid = [], [], []
    for index, test in enumerate(tests.rows):
        name = test.get("identifier", str(index + 1))
        kind = _kind_of(work, test.get("geometry", ""), inputs.specimen)
        work.section(_("Specimen {name}: {kind}"), name=name, kind=say(SPECIMENS[kind]))
        with work.under(f"specimens.{index}"):
            if all(key in test for key in MEASURES):
                try:
                    k, checks = _specimen_steps(work, kind, {"sy": inputs.sy} | test)
                except RefusalError as refusal:
                    raise RefusalError(
                        "specimens",
                        _("Specimen {name}: {problem}"),
                        name=name,
                        problem=refusal.message,
                    ) from None
                outcome = {True: say(_("valid")), None: say(_("needs S_y"))}.get(
                    _validity(checks)
                ) or say(_("fails on {checks}"), checks=_failed(checks))
                valid += [k] if _validity(checks) else []
            elif "toughness" in test:
                k, outcome = Term(test["toughness"], INTENSITY), say(_("as recorded"))
                work.result("kq", k)
            else:
                text = _(
                    "Specimen {name} needs a crack length, width, thickness and "
                    "load, or a toughness."
                )
                raise RefusalError("specimens", text, name=name)
        hardness = Term(test["hardness"], ROCKWELL) if "hardness" in test else None
        points.append((hardness, k))
        rows.append(Row([name, hardness, k, outcome]))
    titles = (_("Specimen"), _("Hardness"), "K_Q", _("Validity"))
    work.tables.append(Table(say(_("The specimens")), [say(title) for title in titles], rows))
    values = [k for _hardness, k in points]
    work.verdict = Verdict(
        "neutral", say(_("K_Q runs from {low} to {high}."), low=min(values), high=max(values)),
        [say(_("Valid by ASTM E399: {valid} of {count}."), valid=len(valid), count=len(values))],
    )  # fmt: skip
    measured = [test for test in tests.rows if "load" in test]
    if not inputs.sy and any("sy" not in test for test in measured):
        work.verdict.details.append(say(_("Those without S_y could not be checked.")))
    if valid and any("max_load" not in test for test in measured):
        work.verdict.details.append(
            say(_("Those without a greatest load are judged on size alone."))
        )
    hardnesses = [hardness for hardness, _k in points if hardness]
    work.result("toughness", None)
    # Specimens of different hardness are different materials, and have no mean.
    if valid and max(hardnesses, default=0) - min(hardnesses, default=0) <= 3:
        work.section(_("Toughness"))
        mean = work.line(
            "toughness", _("Mean of the valid tests"), "K_Ic", sum(valid) / len(valid), INTENSITY
        )
        work.highlight(_("Mean of the valid tests"), mean)
        work.offer(_("the toughness"), tests, toughness=mean)
    return list(points)


def _against_hardness(points: list[tuple[float, Term]]) -> Chart:
    ours = Curve(say(_("These tests")), "point", [h for h, _k in points], [k for _h, k in points])
    caption = say(
        _("Quenched and tempered AISI 1040, 4140, 4340 and 9840 are shown for comparison.")
    )
    return hardness_chart(caption, ours)


CALCULATOR = Calculator(
    name="toughness-test",
    title=_("Fracture-toughness test"),
    question=_("Get the toughness from a fracture test"),
    summary=_("Compact, disk-compact and bend specimens, with each check of ASTM E399."),
    inputs=ToughnessInputs,
    work_out=work_out,
    layout=[
        Group(
            _("Tests"),
            Sketch(),
            "specimen",
            "sy",
            Either(
                _("Results"),
                {
                    _("One specimen"): [*MEASURES, "max_load", "hardness"],
                    _("A series"): ["specimens"],
                },
            ),
        ),
    ],
    shape=NoShape,
    sketch=draw_compact,
    is_analysis=True,
    # AISI 4340 at 57 HRC, by Suárez Soler (2009).
    example={
        "specimen": "disk-compact",
        "crack": 14.2,
        "width": 31.1,
        "thickness": 22,
        "load": 11_964,
        "sy": 1961,
        "hardness": 57,
    },
)

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.engine.failures import Failure
from calculations.engine.report import Report
from calculations.engine.verdicts import least_factor
from calculations.engine.working import Working
from notation.dimensions import SAFETY
from notation.messages import Term, say
from notation.text import plain


def checked(required=1.0, **margins):
    work = Working(required_safety=required)
    for name, margin in margins.items():
        failure = Failure[name.upper()]
        work.findings.check(failure, Term(margin, SAFETY), say(f"{failure.title()} {margin}."))
    return work


def outcome(work):
    return work.verdict.level, plain(work.verdict.headline)


def warned(work):
    return [plain(warning.message) for warning in work.warnings]


def second_opinion(work, margin):
    work.findings.second_opinion(Failure.FATIGUE, Term(margin, SAFETY), say("Another view."))


@pytest.mark.parametrize(
    ("margins", "expected"),
    [
        ({"fatigue": 2, "buckling": 3}, ("safe", "Fatigue 2.")),
        ({"fatigue": 3, "buckling": 2}, ("safe", "Fatigue 3. Buckling 2.")),
        ({"fatigue": 3, "buckling": 0.5}, ("unsafe", "Buckling 0.5.")),
        ({"fatigue": 0.1, "rupture": 0.9}, ("unsafe", "Rupture 0.9.")),
    ],
)
def test_the_worst_check_sets_the_level_and_the_headline(margins, expected):
    assert outcome(checked(**margins)) == expected


def test_a_factor_under_the_required_one_is_a_caution():
    headline = "Fatigue 1.5. That is under the required 2.00."
    assert outcome(checked(required=2, fatigue=1.5)) == ("caution", headline)
    assert checked(required=2, fatigue=2).verdict.level == "safe"


def test_a_margin_that_is_no_factor_of_safety_need_only_reach_one():
    work = Working(required_safety=2)
    work.findings.check(Failure.RESONANCE, Term(1.1), say("It does not surge."))
    assert work.verdict.level == "safe"


def test_an_answer_without_a_check_is_neutral():
    work = Working()
    work.findings.conclude(say("Set 5."))
    assert outcome(work) == ("neutral", "Set 5.")


def test_a_failure_stands_beside_the_answer():
    work = checked(fatigue=2, buckling=0.5)
    work.findings.conclude(say("Make it 30."))
    assert outcome(work) == ("unsafe", "Make it 30. Buckling 0.5.")


def test_only_a_decisive_doubt_forbids_safe():
    work = checked(fatigue=2)
    work.warn("se", "A remark.")
    assert work.verdict.level == "safe"
    work.doubt("sut", "Too strong.", gist="But is it?")
    assert outcome(work) == ("caution", "Fatigue 2. But is it?")
    assert warned(work) == ["Too strong.", "A remark."]


def test_a_doubt_about_a_step_lapses_when_its_value_is_given():
    work = checked(fatigue=2)
    work.given = {"kt": 2.0}
    work.doubt("kt", "Off the chart.")
    assert (work.verdict.level, warned(work)) == ("safe", [])


def test_a_check_that_could_not_be_made_is_listed_and_warned_of():
    work = checked(fatigue=2)
    work.cannot_check(Failure.YIELD, "material.sy", say("No strength."), is_decisive=True)
    assert [item.failure for item in work.report().unchecked] == [Failure.YIELD]
    assert (work.verdict.level, warned(work)) == ("caution", ["No strength."])


@pytest.mark.parametrize(
    ("check", "opinion", "level", "warnings"),
    [
        (2, 1.2, "safe", []),
        (2, 0.1, "caution", ["Another view."]),
        (0.5, 0.5, "unsafe", []),
        (0.5, 3, "unsafe", []),
        (0.5, 0.2, "unsafe", ["Another view."]),
    ],
)
def test_a_second_opinion_lowers_to_caution_and_no_further(check, opinion, level, warnings):
    work = checked(fatigue=check)
    second_opinion(work, opinion)
    assert (work.verdict.level, warned(work)) == (level, warnings)
    assert least_factor(work.findings) == min(check, opinion)


@given(st.lists(st.floats(0, 10), min_size=3, max_size=3), st.floats(1, 5))
def test_safe_means_that_every_factor_reaches_the_required_one(margins, required):
    work = checked(required=required, fatigue=margins[0], rupture=margins[1])
    second_opinion(work, margins[2])
    assert work.verdict.level != "safe" or min(margins) > 0.9999 * required


def test_findings_are_stored_with_the_report():
    work = checked(fatigue=2)
    second_opinion(work, 0.5)
    work.findings.leave_out(Failure.BUCKLING, "No length.")
    assert Report.from_json(work.report().to_json()) == work.report()
    assert work.report().answer()["verdict"] == {
        "level": "caution",
        "headline": "Fatigue 2. But a second opinion gives n = 0.50.",
    }


@pytest.mark.parametrize(
    ("margin", "required", "level"), [(1.4, 1, "caution"), (1.6, 1, "safe"), (2.5, 2, "caution")]
)
def test_a_doubt_of_known_size_forbids_safe_only_within_its_reach(margin, required, level):
    work = checked(required=required, fatigue=margin)
    work.doubt("kt", "A rough value.", reach=1.5)
    assert (work.verdict.level, warned(work)) == (level, ["A rough value."])


def test_without_a_factor_of_safety_no_doubt_is_out_of_reach():
    work = Working()
    work.findings.check(Failure.GROWTH, None, say("It does not grow."), holds=True)
    work.doubt("sut", "A rough value.", reach=1.5)
    assert work.verdict.level == "caution"

import io

import pytest
from openpyxl import Workbook
from openpyxl.comments import Comment

from tests.materials.lab_files.reading import column, inferences, refusal

FAILURES = ["430,61200", "390,204000", "350,1130000"]
STOPPED = ["320,10000062", "310,10000215"]
EXPECTED = [False] * 3 + [True] * 2
# Up after a run-out, and down after a failure.
STAIRCASE = [(240, 1), (260, 1), (280, 0), (260, 1), (280, 0), (260, 0), (240, 1), (260, 0)]


def lives(heading, broke, survived, stopped=STOPPED):
    rows = [f'{test},"{broke}"' for test in FAILURES] + [f'{test},"{survived}"' for test in stopped]
    return "\n".join([f'Sa (MPa),N,"{heading}"', *rows])


@pytest.mark.parametrize("heading", ["Notes", "Result", "Bemerkung", "Fracture appearance"])
@pytest.mark.parametrize(
    ("broke", "survived"),
    [
        ("no crack found; broke at the grip", "unbroken"),
        ("no defect; fracture from the surface", "didn’t fail"),
        ("no inclusion: broke at a tool mark", "no sign of failure"),
        ("failed", "stopped before failure"),
        ("broken", "failure: no"),
        ("cracked", "no crack found"),
        ("sin defectos, rotura en el radio", "no se rompió"),
        ("falló", "no llegó a romper"),
        ("Bruch", "Durchläufer"),
        ("gebrochen", "ohne Bruch"),
        ("rompue", "non rompue"),
        ("rupture", "pas de rupture"),
    ],
)
def test_run_outs_in_words(heading, broke, survived):
    assert column("runout", lives(heading, broke, survived)) == EXPECTED


@pytest.mark.parametrize(
    ("heading", "broke", "survived"),
    [
        ("censored", 0, 1),
        ("censor", 1, 0),
        ("status", 1, 0),
        ("status", 0, 1),
        ("event", 1, 0),
        ("event", 0, 1),
        ("Result", "X", "O"),
        ("Result", "O", "X"),
        ("Ergebnis", "B", "D"),
        ("Failed", "x", ""),
        ("Result", "", "RO"),
        ("ind", 1, 0),
        ("Run-out flag", 0, 1),
    ],
)
def test_the_lives_tell_what_a_flag_means(heading, broke, survived):
    assert column("runout", lives(heading, broke, survived)) == EXPECTED


def test_a_legend_tells_what_a_flag_means():
    early = ["320,2400", "310,3100"]
    assert column("runout", lives("Code (2 = suspended, 1 = failed)", 1, 2, early)) == EXPECTED
    assert column("runout", "# 1: failure\n" + lives("Status", 1, 0, early)) == EXPECTED


@pytest.mark.parametrize(("up", "down"), ["OX", "XO", "01", "10", "+-", "○●"])
def test_the_steps_tell_what_a_flag_means(up, down):
    rows = (f"{stress},{up if is_runout else down}" for stress, is_runout in STAIRCASE)
    text = "\n".join(["Stress (MPa),Result", *rows])
    assert column("runout", text, "staircase") == [bool(mark) for _stress, mark in STAIRCASE]


def test_a_staircase_drawn_as_a_grid():
    text = "Stress (MPa),1,2,3,4,5,6,7,8\n280,,,X,,X\n260,,O,,O,,X,,X\n240,O,,,,,,O"
    assert column("stress", text, "staircase") == [stress for stress, _mark in STAIRCASE]
    assert column("runout", text, "staircase") == [bool(mark) for _stress, mark in STAIRCASE]


def test_notes_speak_for_an_empty_result():
    text = "Sa,N,Result,Notes\n430,61200,failed,\n390,204000,failed,\n320,5300000,,did not break"
    assert column("runout", text) == [False, False, True]


def test_a_title_or_a_stated_limit_marks_run_outs():
    tests = "\n".join(FAILURES), "\n".join(STOPPED)
    assert column("runout", "Sa,N\n{}\nRun-outs\n{}".format(*tests)) == EXPECTED
    assert column("runout", "Run-out limit,1e7\nSa,N\n{}\n{}".format(*tests)) == EXPECTED


@pytest.mark.parametrize(
    ("text", "cause", "answers"),
    [
        (lives("Run-out", 1, 0), "not clear", {"mark-2": "failed", "mark-5": "runout"}),
        (lives("Notes", "", "OK"), "round number", {"stopped": "runout"}),
        (lives("Notes", "", ""), "round number", {"stopped": "runout"}),
        (
            lives("Status", 1, 0, ["320,2400000", "310,3100000"]),
            "not clear",
            {"mark-2": "failed", "mark-5": "runout"},
        ),
        (
            lives("Notes", "", "run-out, then broke", ["320,2400000", "310,3100000"]),
            "Row 5 says both",
            {"row-5": "runout", "row-6": "runout"},
        ),
    ],
)
def test_a_doubtful_outcome_is_asked(text, cause, answers):
    assert cause in refusal(text)
    assert column("runout", text, answers=answers) == EXPECTED


def test_a_star_with_another_footnote_is_no_run_out():
    text = "Sa,N\n430,61200*\n390,204000\n* broke at the grip"
    assert "broke at the grip" in refusal(text)
    assert column("runout", text, answers={"stars": "failed"}) == [False, False]


def test_initials_are_no_outcome():
    assert column("runout", lives("Operator", "RO", "JM", ["320,2400000"])) == [False] * 4


def test_unmarked_round_lives_are_pointed_out():
    assert "nothing marks them. Rows: 5, 6" in inferences(lives("", "", "", ["320,1e7", "310,1e7"]))


LATE = ["320,12345678", "310,13456789"]


@pytest.mark.parametrize(
    "survived", ["→", "still running", "Ohne Anriss", "removed without failing"]
)
def test_run_outs_need_not_end_at_a_round_number(survived):
    assert column("runout", lives("Notes", "", survived, LATE)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [lives("Notes", "", "aguantó", LATE), lives("", "", "", LATE) + "\nThe last two did not fail"],
)
def test_long_lives_with_words_that_are_not_understood_are_asked_about(text):
    assert "rows 5, 6" in refusal(text)
    assert column("runout", text, answers={"stopped": "runout"}) == EXPECTED


def test_a_limit_in_a_sentence_or_a_comment_on_a_cell_marks_run_outs():
    text = lives("", "", "", LATE)
    assert column("runout", f"Tests were stopped at 10^7 cycles\n{text}") == EXPECTED
    book = Workbook()
    for row in [["Sa", "N"], [430, 61200], [320, 12345678]]:
        book.active.append(row)
    book.active["B3"].comment = Comment("run-out", "Ana")
    book.save(file := io.BytesIO())
    assert column("runout", file.getvalue()) == [False, True]


@pytest.mark.parametrize("remark", ["thread intact", "machine stopped overnight, resumed"])
def test_a_hint_does_not_make_a_run_out_of_a_short_life(remark):
    assert column("runout", f'Sa,N,Notes\n430,61200,"{remark}"\n390,204000,') == [False, False]


def test_a_test_that_is_called_invalid_is_asked_about():
    text = "Sa,N,Notes\n430,61200,\n400,900,INVALID - exclude\n390,204000,"
    assert "not valid: 3" in refusal(text)
    assert column("stress", text, answers={"invalid": "omit"}) == [430, 390]


def test_a_staircase_of_lives_alone_is_read_by_its_steps():
    rows = (f"{s},{1e7 if mark else 812_345 + 9000 * n}" for n, (s, mark) in enumerate(STAIRCASE))
    marks = column("runout", "\n".join(["Sa,N", *rows]), "staircase")
    assert marks == [bool(mark) for _stress, mark in STAIRCASE]


def test_a_run_out_that_a_remark_only_mentions_is_asked_about():
    text = "Sa,N,Notes\n430,61200,retest of run-out S9\n390,204000,"
    assert "row 2" in refusal(text)
    assert column("runout", text, answers={"row-2": "failed"}) == [False, False]
    assert "not valid: 3" in refusal("Sa,N,Valid\n430,61200,yes\n400,900,no")


def test_a_vague_flag_that_would_leave_no_failure_is_asked_about():
    text = lives("censoring", 1, 1, [])
    assert "not clear" in refusal(text)
    assert column("runout", text, answers={"mark-2": "failed"}) == [False] * 3

import pytest

from tests.materials.lab_files.reading import column, groups, inferences, refusal

FIRST = ["300,64000", "300,71000", "260,240000", "260,215000", "220,1150000", "220,1020000"]
ALIKE = ["300,69000", "300,60000", "260,221000", "260,250000", "220,1060000", "220,1190000"]
WEAKER = ["300,16000", "300,18000", "260,61000", "260,55000", "220,270000", "220,290000"]


def table(heading, first, second, others=WEAKER):
    rows = [f"{test},{first}" for test in FIRST] + [f"{test},{second}" for test in others]
    return "\n".join([f"Sa (MPa),N,{heading}", *rows])


@pytest.mark.parametrize(
    ("heading", "first", "second", "labels"),
    [
        ("R", -1, 0.1, ["R = −1", "R = 0.1"]),
        ("Spannungsverhältnis", 0, 0.1, ["R = 0", "R = 0.1"]),
        ("Mean stress (MPa)", 0, 150, ["σm = 0 MPa", "σm = 150 MPa"]),
        ("Kt", 1, 1.6, ["Kt = 1", "Kt = 1.6"]),
        ("R", -1, "", ["R = −1", "R not stated"]),
    ],
)
def test_conditions_are_never_merged(heading, first, second, labels):
    assert groups(table(heading, first, second, ALIKE)) == dict.fromkeys(labels, 6)


@pytest.mark.parametrize(
    "between", ["R = 0.1", "# R=0.1", "Load ratio,0.1", "Second series: R = 0.1\nSa,N"]
)
def test_a_line_among_the_tests_starts_another_ratio(between):
    text = "\n".join(["R = -1", "Sa,N", *FIRST, between, *WEAKER])
    assert groups(text) == {"R = −1": 6, "R = 0.1": 6}


def test_one_mean_stress_or_a_measured_ratio_is_one_group():
    assert groups(table("Mean stress", 150, 150)) == {"σm = 150 MPa": 12}
    assert groups(table("R", 0.098, 0.104, ALIKE)) == {"": 12}


@pytest.mark.parametrize(
    ("heading", "first", "second", "others"),
    [
        ("Temperature (°C)", 20, 400, ALIKE),
        ("Environment", "air", "salt water", ALIKE),
        ("Acabado", "pulido", "granallado", ALIKE),
        ("Werkstoff", "C45", "42CrMo4", ALIKE),
        ("Batch", "A", "B", WEAKER),
    ],
)
def test_another_sorting_column_is_a_question(heading, first, second, others):
    text = table(heading, first, second, others)
    assert f"“{heading}” sorts the tests into groups ({first}; {second})" in refusal(text)
    assert list(groups(text, answers={"group-3": "split"}).values()) == [6, 6]
    assert list(groups(text, answers={"group-3": "merge"}).values()) == [12]


@pytest.mark.parametrize(
    ("heading", "first", "second", "others"),
    [
        ("Operator", "Ana", "Ben", ALIKE),
        ("Temperature (°C)", 21.5, 24, ALIKE),
        ("Frequency (Hz)", 20, 30, ALIKE),
        ("Fracture origin", "inclusion", "surface", WEAKER),
        ("Regime", "short", "long", ["200,3200000", "200,4100000", "190,8300000", "190,7700000"]),
    ],
)
def test_a_harmless_column_is_just_kept(heading, first, second, others):
    assert len(groups(table(heading, first, second, others))) == 1


def test_a_titled_section_is_a_question():
    assert "Notched" in refusal("\n".join(["Sa,N", "Plain", *FIRST, "Notched", *ALIKE]))


def test_physics_checks_the_lives():
    assert "Row 8 lies far" in inferences("\n".join(["Sa,N", *FIRST, "260,230"]))
    rising = (f"{200 + 20 * i},{31000 * (i + 1)}" for i in range(6))
    assert "lengthen" in inferences("\n".join(["Sa,N", *rising]))
    assert column("stress", "\n".join(["Sa,N", *FIRST]))[0] == 300


@pytest.mark.parametrize("heading", ["Notes", "Series"])
def test_a_condition_in_a_cell_counts_as_a_column_does(heading):
    assert groups(table(heading, "R=-1", "R = 0.1", ALIKE)) == {"R = −1": 6, "R = 0.1": 6}


def test_groups_show_in_their_labels_their_notes_or_their_strengths():
    assert "(plain; notched)" in refusal(table("Group", "plain", "notched", ALIKE))
    assert "beyond their scatter" in refusal(table("Notes", "lot one", "lot two"))
    weak = [f"{int(test[:3]) * 0.6:.0f}{test[3:]}" for test in ALIKE]
    assert "beyond their scatter" in refusal(table("Charge", 1, 2, weak))


def test_specimens_named_after_their_groups():
    rows = [f"plain-{n},{test}" for n, test in enumerate(FIRST)]
    rows += [f"notched-{n},{test}" for n, test in enumerate(WEAKER)]
    assert "(plain; notched)" in refusal("\n".join(["Specimen,Sa,N", *rows]))


def test_a_compilation_of_many_series_is_a_question():
    rows = [
        f"{stress},{int(life) * (1 + alloy)},{alloy}"
        for alloy in range(30)
        for stress, life in (test.split(",") for test in FIRST)
    ]
    assert "beyond their scatter" in refusal("\n".join(["Sa,N,index", *rows]))

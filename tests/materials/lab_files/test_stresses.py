"""Every table here is of two tests, at amplitudes of 300 and 200 MPa."""

import math

import pytest

from tests.materials.lab_files.reading import column, inferences, refusal, rows_of

AMPLITUDES, LIVES = [300, 200], [50_000, 700_000]


def table(heading, first, second):
    return f"{heading}\n{first},50000\n{second},700000"


@pytest.mark.parametrize(
    "heading",
    [
        "Stress amplitude (MPa),Cycles",
        "σa [MPa],Nf",
        "σ_a / MPa,N_f [-]",
        "Δσ/2 (MPa),N",
        "Sa in MPa,Cycles to failure",
        "Stress (MPa) amplitude,Life (cycles)",
        "Load amplitude (MPa),No. of cycles",
        "Amplitud de tensión (MPa),Nº de ciclos hasta la rotura",
        "Semirango de esfuerzo (MPa),Vida",
        "Spannungsamplitude in N/mm²,Schwingspielzahl",
        "Nennspannungsamplitude [MPa],Bruchlastspielzahl",
        "Amplitude de contrainte (MPa),Nombre de cycles à rupture",
        "stress_amplitude_MPa,cycles_to_failure",
        "Stress,Number of\namplitude,cycles\n(MPa),(-)",
        "# stress (MPa),cycles",
        "# Columns: stress cycles",
        "Material,Steel\nOperator,Ana\nStress (MPa),Cycles",
    ],
)
def test_amplitudes_are_taken_as_they_are(heading):
    text = table(heading, 300, 200)
    assert (column("stress", text), column("cycles", text)) == (AMPLITUDES, LIVES)
    assert inferences(text) == ""


@pytest.mark.parametrize(
    "heading",
    [
        "Δσ (MPa),N",
        "∆S [MPa],N",
        "2σa (MPa),N",
        "Stress (range) [MPa],Cycles",
        '"Stress (MPa, peak-to-peak)",Cycles',
        "Stress range,Cycles\nMPa,cycles",
        "Stress,Cycles\nrange (MPa),to failure",
        "Stress,Cycles\nrange",
        "Range of,Number of\nstress,cycles",
        "delta_sigma,N",
        "Rango de esfuerzos (MPa),Ciclos",
        "Spannungsschwingbreite [MPa],Lastwechsel",
        "Étendue de contrainte (MPa),Cycles",
    ],
)
def test_a_range_is_halved(heading):
    text = table(heading, 600, 400)
    assert column("stress", text) == AMPLITUDES
    assert "halved" in inferences(text)


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Smax (MPa),R,N", "750,0.2", "500,0.2"),
        ("R = 0.2\nMaximum stress (MPa),N", 750, 500),
        ("Stress ratio,0.2\nσmax,N", 750, 500),
        ("# Load ratio R: 0.2\nPeak stress,N", 750, 500),
        ("Smax (MPa) (R=0.2),N", 750, 500),
        ("Relación de carga = 0.2\nEsfuerzo máximo (MPa),Ciclos", 750, 500),
        ("Oberspannung,Unterspannung,N", "750,150", "500,100"),
        ("Contrainte maximale,Contrainte moyenne,N", "750,450", "500,300"),
        ("Stress (MPa),,Cycles\nmax,min,", "750,150", "500,100"),
        ("Sa,Sm,N", "300,450", "200,300"),
        ("Fmax (kN),Fmin (kN),Width (mm),Thickness (mm),N", "15,3,10,2", "10,2,10,2"),
        ("Area,20,mm2\nR,0.2\nForce range (N),N", 12000, 8000),
    ],
)
def test_other_measures_give_the_amplitude_and_the_ratio(heading, first, second):
    text = table(heading, first, second)
    assert column("stress", text) == pytest.approx(AMPLITUDES)
    assert column("ratio", text) == pytest.approx([0.2, 0.2])


def test_a_maximum_needs_a_stated_ratio():
    text = table("Max. stress (MPa),N", 750, 500)
    assert "“Max. stress (MPa)” is a maximum" in refusal(text)
    assert column("stress", text, ratio=0.2) == pytest.approx(AMPLITUDES)
    assert "maximum" in refusal(f"Notch radius R = 0.2 mm\n{text}")
    assert "maximum" in refusal(f"Tests at R = 0.2 and R = 0.5\n{text}")


def test_a_force_or_a_moment_needs_the_size():
    on_round_bar = table("Force amplitude (kN),Diameter (mm),N", "7.5,5", "5,5")
    assert column("stress", on_round_bar) == pytest.approx([7500 / 19.63495, 5000 / 19.63495])
    assert "axial" in inferences(on_round_bar)
    assert "bending" in refusal(f"Rotating bending\n{on_round_bar}")
    assert "“Load (kN)” cannot give one without the size" in refusal(table("Load (kN),N", 7, 5))
    assert "needs its unit" in refusal(table("Load,d,N", "7,5", "5,5"))
    bent = table("Moment (N·m),d (mm),N", "30,10", "20,10")
    assert column("stress", bent) == pytest.approx([960 / math.pi, 640 / math.pi])


@pytest.mark.parametrize(
    ("text", "cause", "answers", "amplitudes"),
    [
        (table("Hot-spot stress (MPa),N", 300, 200), "hot spot", {"column-1": "yes"}, AMPLITUDES),
        (table("Stress 最大 (MPa),N", 300, 200), "最大", {"column-1": "yes"}, AMPLITUDES),
        (
            table("All stresses are ranges\nStress (MPa),N", 600, 400),
            "are ranges",
            {"measure": "range"},
            AMPLITUDES,
        ),
        (
            table("Stress,Min stress,N", "750,150", "500,100"),
            "Min stress",
            {"measure": "max"},
            AMPLITUDES,
        ),
        (
            table("Amplitude,Smax,Smin,N", "600,750,150", "400,500,100"),
            "different amplitudes",
            {"believe": "second"},
            AMPLITUDES,
        ),
        (
            table("All stresses in ksi\nStress,N", 30, 20),
            "in ksi",
            {"unit-1": "ksi"},
            [206.8427, 137.8951],
        ),
    ],
)
def test_what_is_left_over_is_asked(text, cause, answers, amplitudes):
    assert cause in refusal(text)
    assert column("stress", text, answers=answers) == pytest.approx(amplitudes)


def test_names_that_are_not_understood_are_not_hidden_by_their_units():
    assert "Zakres" in refusal(table("Zakres,Cykle\nMPa,cycles", 600, 400))


@pytest.mark.parametrize(
    "title", ["Maximum load,100,kN", "7075-T6 with UTS 83 ksi", "Machine,Instron 8801 (max 100 kN)"]
)
def test_a_harmless_title_is_no_question(title):
    assert column("stress", table(f"{title}\nStress,N", 300, 200)) == AMPLITUDES


def test_one_quantity_in_two_units_is_no_question():
    text = table("Stress (MPa),Stress (ksi),N", "300,43.5", "200,29")
    assert column("stress", text) == AMPLITUDES


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("2Nf", 100_000, 1_400_000),
        ("Reversals to failure", 100_000, 1_400_000),
        ("log N", math.log10(50_000), math.log10(700_000)),
        ("N/1000", 50, 700),
        ("Cycles (thousands)", 50, 700),
        ("Kilocycles to failure", 50, 700),
        ("N x10^6", 0.05, 0.7),
    ],
)
def test_other_counts_give_cycles(heading, first, second):
    assert column("cycles", f"Sa,{heading}\n300,{first}\n200,{second}") == pytest.approx(LIVES)


@pytest.mark.parametrize(
    "text",
    [
        "Specimen,Stress,Cycles\nA,300,50000\nB,200,700000\nAverage,250,375000",
        "Stress;Cycles\n300;50\xa0000\n200;700\u202f000\nTotal;750\xa0000",
        "Stress\tCycles\n±300\t50'000\n±200\t700'000\nTested in March.",
        "# stress cycles\n300 50000\n200 700000",
        "stress cycles\n300 50\xa0000\n200 700\xa0000",
        '"stress" "cycles"\n"1" 300 50000\n"2" 200 700000\n"3" 100 9100000',
        "Stress,Cycles,Notes\n300,50000\n200,700000",
        "Stress,Cycles\nMPa,-\n300,50000\nStress,Cycles\nMPa,-\n200,700000",
    ],
)
def test_rows_that_are_no_tests_are_set_aside(text):
    assert [(row["stress"], row["cycles"]) for row in rows_of(text)][:2] == [(300, 5e4), (200, 7e5)]
    assert len(rows_of(text)) == 2 + ('"3"' in text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Stress;Cycles\n7;300;50000\n9;200;700000", "2 cells and the rows have 3"),
        ("Stress range Cycles\n600 50000\n400 700000", "3 words"),
        ("Stress,Cycles,Notes\n300,50,000\n200,700,000", "comma inside a number"),
        ("Sa,N\n300,50000\n200,700000\nStress range,Cycles\n600,70000", "another table"),
        ("Sa,N\nMPa,-\n300,50000\n200,70000\nSa,N\nksi,-\n30,700000", "Row 6"),
        ("Sa,N\n300,50000\n200,-9999", "code for no reading"),
        ("Sa,N\n300,50000\nabc,700000", "Row 3"),
        ("Sa,N\nn/a,50000\n200,700000", "Row 2"),
    ],
)
def test_rows_that_do_not_fit_are_refused(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("serial", ["Nr.", "N°", "Nº", "No"])
def test_a_serial_number_is_no_life(serial):
    assert column("cycles", table(f"{serial},Sa,Ncycles", "1,300", "2,200")) == LIVES
    assert "Cycles" in refusal(f"{serial},Sa\n1,300\n2,200")


def test_other_columns_that_would_change_the_tests_are_not_passed_over():
    assert "only numbers the rows" in refusal("N,Sa\n1,300\n2,200\n3,250")
    assert "count the specimens" in refusal("Sa,N,Count\n300,50000,1\n250,90000,1\n200,1e7,4")
    text = table("Sa,R-value1,N", "300,0.1", "200,0.1")
    assert "“R-value1” may hold “Load ratio R”" in refusal(text)
    assert column("ratio", text, answers={"column-2": "yes"}) == [0.1, 0.1]
    assert column("ratio", text, answers={"column-2": "no"}) == [None, None]
    assert "“tau”" in refusal(table("sigma,tau,N", "300,0", "200,120"))


@pytest.mark.parametrize("sign", ["△", "\uf044"])
def test_other_triangles_are_deltas(sign):
    assert column("stress", table(f"{sign}σ (MPa),N", 600, 400)) == AMPLITUDES


@pytest.mark.parametrize("heading", ["?σ (MPa)", "?S", "\ufffdS (MPa)", "∇σ (MPa)"])
def test_a_lost_or_unknown_sign_is_a_question_whose_answer_may_be_another_measure(heading):
    text = table(f"{heading},N", 600, 400)
    assert "was not understood" in refusal(text)
    assert column("stress", text, answers={"column-1": "stress_range"}) == AMPLITUDES


def test_a_factor_that_is_not_understood_cannot_be_waved_through():
    text = "Sa,N x 10^-3\n300,50\n200,700"
    assert "factor" in refusal(text, answers={"column-2": "yes"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table("Smax,A ratio,N", "750,0.818", "500,0.818"), "only with the load ratio"),
        ("Fillet R = 0.8\n" + table("Smax,N", 750, 500), "only with the load ratio"),
        (table("Stress,Stress type,N", "600,range", "400,range"), "Stress type range"),
        ("Diameter,10,mm\nBore,8,mm\n" + table("Force amplitude (kN),N", 9, 6), "hollow"),
    ],
)
def test_words_that_would_change_the_amplitudes_stop_the_reading(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    "text",
    [
        "Steel 4340, max. 0.4 % C\n" + table("Stress,N", 300, 200),
        "Delta Testing Ltd\n" + table("Stress,N", 300, 200),
        table("Sa,min,N", "300,14", "200,190"),
        table("Sa,Mean,N", "300,48250", "200,690000"),
        table("Sa,Thickness,N", "300,3 (nominal)", "200,3 (nominal)"),
        table("Sa,Temperature,N", "300,RT", "200,room"),
        "Width,,mm\n" + table("Sa (MPa),N", 300, 200),
    ],
)
def test_words_that_only_look_telling_change_nothing(text):
    assert [(row["stress"], row.get("ratio")) for row in rows_of(text)] == [
        (300, None),
        (200, None),
    ]


@pytest.mark.parametrize("label", ["Ø", "Media aritmética", "Average of all", ""])
def test_a_last_row_of_averages_is_no_test(label):
    text = f"Id,Sa,N\nA,300,50000\nB,250,150000\nC,200,700000\n{label},250,300000"
    assert column("stress", text) == [300, 250, 200]


def test_a_title_does_not_overrule_the_users_ratio():
    text = "Fit: R = 0.98\n" + table("Smax,N", 750, 500)
    assert "you gave R = 0.2" in refusal(text, ratio=0.2)
    assert column("stress", text, ratio=0.2, answers={"ratio": "mine"}) == AMPLITUDES


def test_a_column_of_units_or_of_lever_arms_is_not_passed_over():
    assert "Unit: ksi" in refusal(table("Stress,Unit,N", "30,ksi", "20,ksi"))
    assert "different units" in refusal(table("Stress,Unit,N", "30,ksi", "200,MPa"))
    assert "Arm (mm)" in refusal(table("Load (N),d (mm),Arm (mm),N", "90,6,100", "60,6,100"))


def test_a_measure_over_a_heading_is_heeded_though_its_line_is_not_understood():
    assert "Largest range" in refusal(table("Largest range,Liczba\nstress,cycles", 600, 400))

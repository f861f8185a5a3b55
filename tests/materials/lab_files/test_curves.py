"""Tension curves, crack readings and growth rates."""

import math

import pytest

from tests.materials.lab_files.reading import column, groups, inferences, refusal, rows_of

# E = 200 GPa, on an area of 20 mm² and a gauge length of 50 mm.
STRAINS = [0, 0.0004, 0.0008, 0.0012, 0.0016, 0.002, 0.01, 0.04, 0.1, 0.15, 0.18]
STRESSES = [0, 80, 160, 240, 320, 400, 430, 520, 600, 590, 520]
CHANNELS = {
    "strain": STRAINS,
    "percent": [100 * e for e in STRAINS],
    "micro": [1e6 * e for e in STRAINS],
    "extension": [50 * e for e in STRAINS],
    "crosshead": [80 * e + s / 900 for e, s in zip(STRAINS, STRESSES, strict=True)],
    "stress": STRESSES,
    "load": [20 * s for s in STRESSES],
    "kn": [s / 50 for s in STRESSES],
    "true_strain": [math.log1p(e) for e in STRAINS],
    "true_stress": [s * (1 + e) for e, s in zip(STRAINS, STRESSES, strict=True)],
    "time": list(range(len(STRAINS))),
    "nothing": [0] * len(STRAINS),
}


def lines(channels, separator=","):
    columns = [CHANNELS[name] for name in channels.split()]
    return [separator.join(f"{v:.8f}" for v in row) for row in zip(*columns, strict=True)]


def curve(heading, channels, separator=","):
    return "\n".join([heading, *lines(channels, separator)])


@pytest.mark.parametrize(
    ("heading", "channels"),
    [
        (
            "Time,Extension,Load,Tensile strain (Strain 1)\n(s),(mm),(N),(%)",
            "time crosshead load percent",
        ),
        ("Tensile strain (Extension) (mm/mm),Strain 1 (mm/mm),Force (kN)", "crosshead strain kn"),
        ("Axial Displacement,Axial Force,Axial Strain\nmm,kN,mm/mm", "crosshead kn strain"),
        ("Dehnung,Standardkraft\n%,N", "percent load"),
        ("Déformation (%),Force (N)", "percent load"),
        ("Deformación unitaria,Carga (kN)", "strain kn"),
        ("Elongation (%),Load (N)", "percent load"),
        ("Strain,Load (N)", "percent load"),
        ("Strain,Load (N)", "micro load"),
        ("Strain (µε),Load (N)", "micro load"),
    ],
)
def test_strains_as_machines_head_them(heading, channels):
    text = curve(heading, channels)
    assert column("strain", text, "tension") == pytest.approx(STRAINS)
    assert column("load", text, "tension") == pytest.approx(CHANNELS["load"])


@pytest.mark.parametrize(
    ("heading", "channels"),
    [
        ("Crosshead,Load,Time,Extensometer\nmm,N,sec,mm", "crosshead load time extension"),
        ("Time,Force,Stroke,Ext.1\nsec,N,mm,mm", "time load crosshead extension"),
        (
            "Prüfzeit,Traversenweg absolut,Standardweg,Standardkraft\ns,mm,mm,N",
            "time crosshead extension load",
        ),
        ("Position(8800:Position) (mm),Load(8800:Load) (kN)", "extension kn"),
        ("Dehnung (mm),Kraft (N)", "extension load"),
        ("Extension (mm),Load (N),Strain (%)", "extension load nothing"),
        (
            "Y_Unit_Label,N,mm\n***End_of_Header***\nX_Value,Load,Extension,Comment",
            "time load extension",
        ),
    ],
)
def test_the_best_measure_of_extension_is_taken(heading, channels):
    rows = rows_of(curve(heading, channels), "tension")
    assert [row["displacement"] for row in rows] == pytest.approx(CHANNELS["extension"])
    assert [row["load"] for row in rows] == pytest.approx(CHANNELS["load"])
    assert not any("strain" in row for row in rows)


def test_a_true_curve_is_turned_back():
    text = curve("True strain,True stress (MPa)", "true_strain true_stress")
    assert column("strain", text, "tension") == pytest.approx(STRAINS, abs=1e-7)
    assert column("stress", text, "tension") == pytest.approx(STRESSES)


@pytest.mark.parametrize(
    "above",
    [
        "Width,10,mm\nThickness,2,mm\nGauge length,50,mm",
        "Width,Thickness,Gauge length\nin,in,in\n0.3937008,0.07874016,1.968504",
        "All sizes in inches\nWidth,0.3937008\nThickness,0.07874016\nGauge length,1.968504",
        "Width (mm),10\nThickness (mm),2\nGage length (in),1.968504",
        "# Width: 10 mm\n# Thickness = 0.2 cm\n# Gauge length 50 mm",
        "Probenbreite b0,10,mm\nProbendicke a0,2,mm\nAnfangsmesslänge L0,50,mm",
        "Ancho:,10 mm,Espesor:,2 mm\nLongitud calibrada,mm,50",
        "Name,Thickness,Width,Gauge length\n,mm,mm,mm\nA1,2,10,50",
        "Geometry,Rectangular\nDiameter,1,mm\nWidth,10,mm\nThickness,2,mm\nGauge length,50,mm\n"
        "Final length,100,mm\nFinal diameter,0,mm",
    ],
)
def test_sizes_in_the_lines_above(above):
    first = rows_of(curve(f"{above}\n\nExtension (mm),Load (N)", "extension load"), "tension")[0]
    sizes = {key: first[key] for key in first.keys() - {"displacement", "load", "identifier"}}
    assert sizes == pytest.approx({"width": 10, "thickness": 2, "gauge_length": 50})


def test_a_size_that_reads_two_ways_is_not_guessed():
    text = curve("Diameter,8,5,mm\nExtension (mm),Load (N)", "extension load")
    assert "diameter" not in rows_of(text, "tension")[0]


def test_curves_in_one_table_are_parted():
    heading, one = "Extension (mm),Load (N)", lines("extension load")
    assert groups("\n".join([heading, *one, *one]), "tension") == {
        "from row 2": 11,
        "from row 13": 11,
    }
    named = [
        "Specimen,A",
        "Diameter,5,mm",
        heading,
        *one,
        "Specimen,B",
        "Diameter,6,mm",
        heading,
        *one,
    ]
    rows = rows_of("\n".join(named), "tension")
    assert [(row["identifier"], row["diameter"]) for row in rows[10:12]] == [("A", 5), ("B", 6)]
    by_turns = [f"{line},{gauge}" for line in one for gauge in ("front", "back")]
    text = "\n".join([f"{heading},Where", *by_turns])
    assert groups(text, "tension") == {"Where: front": 11, "Where: back": 11}


def test_what_is_no_reading_is_left_out_or_asked():
    one = lines("extension load")
    coded = "\n".join(["Extension (mm),Load (N)", *one[:7], "1.0,-9999", *one[7:]])
    assert column("load", coded, "tension") == CHANNELS["load"]
    assert "left out: 9" in inferences(coded, "tension")
    spiked = coded.replace("-9999", "99000")
    assert "far outside" in refusal(spiked, "tension")
    assert column("load", spiked, "tension", answers={"spikes": "omit"}) == CHANNELS["load"]


def test_a_wrong_unit_shows_in_the_modulus():
    text = curve("Strain (mm/mm),Stress (ksi)", "strain stress")
    assert "no metal" in inferences(text, "tension")


@pytest.mark.parametrize(
    ("heading", "written"),
    [
        ("N,a (mm)", [4, 5, 7]),
        ("Cycles,Half crack length (mm)", [4, 5, 7]),
        ("Lastwechsel,Risslänge in mm", [4, 5, 7]),
        ("N,2a (mm)", [8, 10, 14]),
        ("Ciclos,Longitud de grieta (2a)\n,mm", [8, 10, 14]),
        ("Cycles,Crack length tip to tip (mm)", [8, 10, 14]),
        ("Notch length,3,mm\nN,Δa (mm)", [1, 2, 4]),
        ("a0 = 3 mm\nN,Crack extension (mm)", [1, 2, 4]),
    ],
)
def test_the_length_of_a_crack(heading, written):
    rows = (f"{1000 * n},{length}" for n, length in enumerate(written))
    assert column("crack", "\n".join([heading, *rows]), "crack") == [4, 5, 7]


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("N,Δa (mm)", "not its length"),
        ("N,Crack length 2c (mm)", "2c"),
        ("N,a/W", "a/W"),
        ("ΔN,a (mm)", "ΔN"),
        ("Lengths are 2a\nN,Crack length (mm)", "are 2a"),
    ],
)
def test_a_doubtful_crack_is_refused(heading, cause):
    assert cause in refusal(f"{heading}\n0,4\n1000,5\n2000,7", "crack")


@pytest.mark.parametrize(
    "heading",
    [
        "ΔK (MPa√m),da/dN (mm/cycle)",
        "Delta K [MPa m^0.5],Crack growth rate [mm/cyc]",
        "dK,dadN\nMPa·√m,mm/ciclo",
    ],
)
def test_growth_rates(heading):
    rows = rows_of(f"{heading}\n10,1e-5\n20,8e-5", "growth-rate")
    assert [(row["k_range"], row["rate"]) for row in rows] == [(10, 1e-8), (20, 8e-8)]


def test_a_rate_with_no_unit_is_asked():
    text = "ΔK,da/dN\n10,1e-5\n20,8e-5"
    assert "“da/dN” needs its unit" in refusal(text, "growth-rate")
    assert column("rate", text, "growth-rate", answers={"rate-unit": "mm/cycle"}) == [1e-8, 8e-8]
    assert "Kmax" in refusal(text.replace("ΔK", "Kmax"), "growth-rate")


@pytest.mark.parametrize("heading", ["Strain (%)", "Strain %", "strain_%", "Strain [%]"])
def test_a_stated_percentage_is_never_second_guessed(heading):
    text = curve(f"{heading},Load (N)", "strain load")
    assert column("strain", text, "tension") == pytest.approx([e / 100 for e in STRAINS])


CHANNELS["of_crosshead"] = [travel / 80 for travel in CHANNELS["crosshead"]]


@pytest.mark.parametrize(
    ("heading", "channels"),
    [
        ("Extensometer (mm),Load (N),Strain (mm/mm)", "extension load of_crosshead"),
        (
            "Standardweg (mm),Traversenweg (mm),Kraft (N),Nominelle Dehnung",
            "extension crosshead load of_crosshead",
        ),
        (
            "Extension (mm),Stroke (mm),Load (N),Strain (mm/mm)",
            "extension crosshead load of_crosshead",
        ),
    ],
)
def test_a_strain_from_the_crosshead_loses_to_an_extensometer(heading, channels):
    rows = rows_of(curve(heading, channels), "tension")
    assert (rows[-1]["displacement"], rows[-1].get("strain")) == (pytest.approx(9), None)


def test_lines_that_change_what_a_curve_means():
    true = curve("True stress-strain data\nStrain (mm/mm),Stress (MPa)", "true_strain true_stress")
    assert "True stress-strain data" in refusal(true, "tension")
    assert column("stress", true, "tension", answers={"measure": "true"}) == pytest.approx(STRESSES)
    tube = curve("Diameter,14,mm\nWall thickness,2,mm\nExtension (mm),Load (N)", "extension load")
    assert "diameter" not in rows_of(tube, "tension")[0]


def test_lines_and_columns_that_change_what_a_crack_means():
    text = "Measured from the notch; notch depth 3 mm\nN,Crack length (mm)\n0,1\n900,2\n1500,4"
    assert column("crack", text, "crack", answers={"notch": "growth"}) == [4, 5, 7]
    rows = (f"{1000 * n},{4 + n},{10 if n < 3 else 14}" for n in range(6))
    assert "“Pmax (kN)” changes" in refusal("\n".join(["N,a (mm),Pmax (kN)", *rows]), "crack")


def test_a_factor_in_the_unit_of_a_rate():
    text = "ΔK,da/dN (10^-6 mm/cycle)\n10,10\n20,80"
    assert column("rate", text, "growth-rate") == pytest.approx([1e-8, 8e-8], rel=1e-9, abs=0)


def test_the_symbols_of_a_toughness_test():
    text = (
        "SE(B) specimens\na0 (mm),a (mm),W-a (mm),W (mm),a/W,B (mm),P5 (kN)\n20,26,24,50,0.52,25,30"
    )
    assert rows_of(text, "toughness") == [
        {"crack": 26, "width": 50, "thickness": 25, "load": 30_000, "geometry": "bend"}
    ]
    assert "side grooves" in refusal(text.replace("a/W", "BN"), "toughness")


def test_numbered_readings_are_one_specimen_and_a_rival_length_is_asked():
    text = "sample,N,crack_length,total_crack_length\n0,0,1,4\n1,900,2,5\n2,1500,4,7"
    assert "Columns 3 and 4" in refusal(text, "crack")
    rows = rows_of(text, "crack", answers={"which-crack": "4"})
    assert rows == [{"cycles": n, "crack": a} for n, a in ((0, 4), (900, 5), (1500, 7))]

from contextlib import suppress
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from materials.readers.signals import channels, text
from materials.writers import as_xlsx
from notation.messages import RefusalError
from notation.text import plain
from tests.materials.recordings import mat, npy, read, rpc3, tdms

TABLE = np.arange(20.0).reshape(10, 2) * [1, -0.5]
WRITERS = {
    "npy": npy,
    "npy by columns": lambda table: npy(np.asfortranarray(table.astype(">f4"))),
    "npy by rows": lambda table: npy(table.T.copy()),
    "npy with fields": lambda table: npy(np.rec.fromarrays(table.T)),
    "rpc3": rpc3,
    "rpc3 of floats": partial(rpc3, order=">", kind="f4"),
    "tdms": tdms,
    "mat": lambda table: mat(data=table),
    "mat, not compressed": lambda table: mat(False, rig={"data": table, "notes": ["a"]}),
}
tables = arrays(
    float,
    st.tuples(st.integers(4, 30), st.integers(1, 3)),
    elements=st.integers(-999, 999).map(lambda n: n / 2),
)


def refusal(*arguments, **options):
    with pytest.raises(RefusalError) as refused:
        read(*arguments, **options)
    return plain(refused.value.message)


@pytest.mark.parametrize("kind", WRITERS)
@given(table=tables)
def test_a_binary_file_gives_back_its_channels(kind, table):
    assert read(WRITERS[kind](table), table.shape[1])[0] == table[:, -1].tolist()


@given(
    tables,
    st.sampled_from([",.", ";,", "\t.", "\t,", " .", " ,", "|."]),
    st.sampled_from(["utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["", "# Máquina 3\n", "Ensayo número 7\n\n"]),
)
def test_text_gives_back_its_channels(table, marks, encoding, end, title):
    separator, mark = marks
    lines = [separator.join(f"Tensión{i}[kN]" for i in range(table.shape[1]))]
    lines += [separator.join(str(x).replace(".", mark) for x in row) for row in table.tolist()]
    content = (title + "\n".join(lines) + "\n").replace("\n", end).encode(encoding)
    assert read(content, table.shape[1]) == (table[:, -1].tolist(), "kN")


@pytest.mark.parametrize(
    ("content", "unit"),
    [
        ("  +1.5\n -2\n3e3\n\n\n", ""),
        ("0 1.5\n1 -2\n\n# note\n2 3D3", ""),
        ("Time,Load\n(s),(kN m)\n0,1.5\n1,-2\n2,3000\n# end", "kN m"),
        ("Time\tStress\ns\tksi\n0\t1.5\n1\t-2\n2\t3000", "ksi"),
        ("time,load_kN,\n0,1.5,\n1,-2,\n2,3000,", "kN"),
        ('Date,F (N)\n2026-01-05 10:00,1.5\n2026-01-05 10:01,-2\n2026-01-05 10:02,"3,000.0"', "N"),
        ("tiempo;carga\n0,1;1,5\n0,2;−2\n0,3;3.000", ""),
        ("1,5\n-2\n3000", ""),
        ('"time","F_N"\n"1",0,1.5\n"2",1,-2\n"3",2,3000', "N"),
        ("Elapsed (min),Sample stress (ksi) gauge 1\n0,1.5\n1,-2\n2,3000", "ksi"),
        ("TIMESTAMP,Stress\nTS,ksi\n,Smp\n10:00,1.5\n10:01,-2\n10:02,3000", "ksi"),
        ("Sample rate,1000\ntime,x\n10:00,1.5\n10:01,-2\n10:02,3000", ""),
        (as_xlsx([["Rig 2"], ["t (s)", "σ (MPa)"], [0.0, 1.5], [1.0, -2.0], [2.0, 3e3]]), "MPa"),
    ],
    ids=range(13),
)
def test_usual_layouts_need_no_choices(content, unit):
    assert read(content) == ([1.5, -2, 3000], unit)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("t,x\n0,1\n1,NaN\n2,3", "Line 3 has “NaN”"),
        ("t,x\n0,1\n1,\n2,3", "Line 3 has no value"),
        ("t,x\n0,1\n,\n2,3", "Line 3 is empty"),
        ("x\n1\n\n3", "Line 3 is empty"),
        *((f"x\n1\n{error}\n3", "Line 3") for error in ("#N/A", "#N/D", "#¡DIV/0!", "#####")),
        ("t,x\n0,OVER\n1,1\n2,3", "Line 2"),
        ("x\n1\n9.9e37\n3", "Line 3"),
        (npy(np.array([1, np.nan, 3])), "Sample 2"),
    ],
    ids=range(11),
)
def test_a_gap_is_refused_with_its_place_unless_it_is_joined(content, words):
    assert words in refusal(content)
    assert read(content, join=True)[0] == [1, 3]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("x\n1O0\n2\n3", "Line 2 has “1O0”"),
        ("t x\n0 1\n1 2\n2", "Line 4, “2”, has 1 cells"),
        ("t,x\n0,1\n1,2,5\n2,3", "Line 3"),
        ("1,5\n2,25\n1,75", "decimal"),
        ("x\n950\n1.200\n800", "thousands"),
        ("a,b\n1.5,2\n0,1\n4,4", "1 a; 2 b"),
        ("t,x\n0,1\n1,2\n2,1\n\nLater,4", "Line 6, “Later,4”"),
        ("t (s),x\nabout 0,1\n1,2\n2,1\n3,1", "Line 2"),
        ("x\n1", "two samples"),
        ("just words", "No numbers"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text"),
        (npy(np.array([{}, {}])), "real numbers"),
    ],
    ids=range(12),
)
def test_what_is_wrong_or_ambiguous_is_named(content, words):
    assert words in refusal(content)


def test_text_in_another_column_loses_no_row():
    assert read("t,x (MPa),T\n0,5,low\n1,-5,20\n2,1,20\n3,2,20", 2) == ([5, -5, 1, 2], "MPa")


@pytest.mark.parametrize("idle", [25, 2500, 50_000])
def test_a_decimal_comma_is_known_however_late_it_comes(idle):
    assert read("t;x\n" + "1;0\n" * idle + "2;10,125\n3;-20,250", 2)[0][-2:] == [10.125, -20.25]


def test_lines_are_numbered_rightly_across_stretches(monkeypatch):
    monkeypatch.setattr(text, "_STRETCH", 64)
    lines = ["t,x", *(f"{i},{i % 7}.5" for i in range(300))]
    assert read("\r\n".join(lines))[0] == [i % 7 + 0.5 for i in range(300)]
    for number in range(200, 215):
        faulty = [*lines[: number - 1], "0,nan", *lines[number:]]
        assert f"Line {number} " in refusal("\r\n".join(faulty))


def test_a_mislabelled_or_endless_file_is_refused(monkeypatch):
    assert "not such a file" in refusal("1\n2", name="a.tdms")
    assert "content is NPY" in refusal(npy(TABLE), name="a.csv")
    monkeypatch.setattr(channels, "MOST_SAMPLES", 5)
    assert "limit" in refusal(npy(TABLE), 1)


@pytest.mark.parametrize("kind", ["npy", "rpc3", "tdms", "mat"])
def test_a_file_cut_off_anywhere_is_refused(kind):
    content = WRITERS[kind](TABLE)
    # A TDMS file cut between two segments is a whole file, and nothing can tell.
    cuts = [
        n for n in range(1, len(content), 1 + len(content) // 500) if content[n : n + 4] != b"TDSm"
    ]
    assert all(refusal(content[:cut], 1, f"a.{kind.replace('rpc3', 'rsp')}") for cut in cuts)


@pytest.mark.parametrize("kind", [*WRITERS, "text"])
@given(st.lists(st.tuples(st.integers(0, 1400), st.integers(0, 255)), min_size=1, max_size=6))
def test_a_damaged_file_gives_finite_samples_or_a_refusal(kind, changes):
    write = WRITERS.get(kind, lambda table: b't;"x" (kN)\r\n0,5;1\r\n1;-2,5\r\n2;3e1\r\n3;4')
    content = bytearray(write(TABLE))
    for place, value in changes:
        content[place % len(content)] = value
    with suppress(RefusalError):
        assert np.isfinite(read(bytes(content), 2)[0]).all()


@given(st.text('0123456789.,;\t "\n\r-+eE#()x', max_size=60), st.sampled_from([None, 1, 2]))
def test_any_text_gives_finite_samples_or_a_refusal(content, column):
    with suppress(RefusalError):
        assert np.isfinite(read(content, column, join=True)[0]).all()

"""The kinds of test series, and what is recorded of a specimen in each."""

from dataclasses import dataclass, replace

from materials.readers.columns import Column
from materials.readers.runouts import FAILURE_WORDS, NEUTRAL_WORDS, RUNOUT_WORDS
from notation import dimensions as d
from notation.dimensions import _

_NUMBER_OF = "n no num number numero nro"
_OF_SPECIMEN = "specimen probeta"

IDENTIFIER = Column(
    "identifier", _("Specimen"), None,
    "specimen sample id identifier test order probeta muestra ensayo orden #", f"{_NUMBER_OF} name",
    longest=60,
)  # fmt: skip
DESCRIPTIONS = (
    Column("geometry", _("Geometry"), None, "geometry shape geometria forma", _OF_SPECIMEN),
    Column("notch", _("Notch"), None, "notch entalla muesca", "type tipo"),
    Column("finish", _("Finish"), None, "finish surface acabado superficie", "superficial"),
)
NOTES = Column(
    "notes", _("Notes"), None,
    "note notes comment comments remark remarks nota notas comentario comentarios "
    "observacion observaciones",
    longest=2000,
)  # fmt: skip

STRESS = Column(
    "stress", _("Stress amplitude"), d.STRESS,
    "stress amplitude s sa sigma esfuerzo tension amplitud",
    "alternating applied nominal level amp alternante alterno aplicado nivel",
    required=True, low=0.1, high=5000,
)  # fmt: skip
CYCLES = Column(
    "cycles", _("Cycles"), d.CYCLES, "cycles cycle life lives n nf ciclos vida",
    f"{_NUMBER_OF} f failure fracture fatigue count total falla fallo rotura fractura fatiga hasta",
    required=True, low=0.25, high=1e13,
)  # fmt: skip
RUNOUT = Column(
    "runout", _("Result"), None, f"{RUNOUT_WORDS} {FAILURE_WORDS} {NEUTRAL_WORDS} run",
    "out test did is not no ensayo",
)  # fmt: skip
DIAMETER = Column(
    "diameter", _("Diameter"), d.LENGTH, "diameter dia d diametro",
    f"{_OF_SPECIMEN} initial inicial", low=1e-4, high=5000,
)  # fmt: skip
KT = Column("kt", "K_t", d.NUMBER, "kt", low=1, high=50)
LOAD = Column(
    "load", _("Load"), d.FORCE, "load force p f carga fuerza", "applied aplicada",
    required=True, low=-1e9, high=1e9,
)  # fmt: skip
HARDNESS = Column(
    "hardness", _("Hardness"), d.ROCKWELL, "hardness hrc dureza", "rockwell c", low=10, high=72
)
YIELD = Column(
    "sy",
    _("Yield strength"),
    d.STRESS,
    "yield sy fluencia",
    "strength stress limite esfuerzo",
    low=1,
    high=5000,
)
TOUGHNESS = Column(
    "toughness",
    _("Toughness"),
    d.INTENSITY,
    "toughness kic kc kq tenacidad",
    "fracture fractura",
    low=0.1,
    high=1000,
)


def _length(
    key: str, label: str, words: str, qualifiers: str = "", required: bool = False
) -> Column:
    return Column(key, label, d.LENGTH, words, qualifiers, required=required, low=1e-4, high=5000)


CRACK = _length(
    "crack", _("Crack length"), "crack a grieta fisura", "length size half longitud tamano"
)


@dataclass(frozen=True)
class Kind:
    """A specimen has one of each of `values`, and a table of `readings` if the kind has any.

    `analyses` are the calculators that take such a series, each with the input that does.
    """

    title: str
    values: tuple[Column, ...]
    readings: tuple[Column, ...] = ()
    analyses: tuple[tuple[str, str], ...] = ()

    @property
    def columns(self) -> tuple[Column, ...]:
        """Of the flat table, which has a row for each specimen or each reading."""
        return (IDENTIFIER, *self.values, *self.readings, *DESCRIPTIONS, NOTES)


KINDS = {
    "life": Kind(
        _("Fatigue lives (S-N)"),
        (STRESS, CYCLES, RUNOUT, DIAMETER, KT),
        analyses=(("sn-fit", "specimens"),),
    ),
    "staircase": Kind(
        _("Staircase"),
        (STRESS, replace(RUNOUT, required=True), replace(CYCLES, required=False), DIAMETER, KT),
        analyses=(("staircase", "tests"),),
    ),
    "blocks": Kind(
        _("Block sequences"), (DIAMETER,), (STRESS, CYCLES), (("damage-tests", "tests"),)
    ),
    "tension": Kind(
        _("Tension curves"),
        (
            DIAMETER,
            Column("area", _("Area"), d.AREA, "area", "initial section inicial seccion"),
            _length(
                "gauge_length", _("Gauge length"), "gauge gage l0 calibrada", "length longitud"
            ),
            _length("final_diameter", _("Final diameter"), "df"),
            _length("final_length", _("Final length"), "lf"),
        ),
        (
            Column(
                "displacement",
                _("Displacement"),
                d.LENGTH,
                "displacement extension elongation stroke crosshead dl desplazamiento alargamiento",
                required=True,
                low=-5000,
                high=5000,
            ),
            LOAD,
        ),
        (("tensile-test", "curve"),),
    ),
    "toughness": Kind(
        _("Fracture toughness"),
        (
            CRACK,
            _length("width", _("Width"), "width w ancho", _OF_SPECIMEN),
            _length("thickness", _("Thickness"), "thickness b espesor", _OF_SPECIMEN),
            replace(LOAD, words=f"{LOAD.words} pq q", required=False, low=1e-3),
            Column(
                "max_load",
                _("Greatest load"),
                d.FORCE,
                "pmax fmax max maximum peak maxima maximo",
                LOAD.words,
                low=1e-3,
                high=1e9,
            ),
            YIELD,
            HARDNESS,
            TOUGHNESS,
        ),
        analyses=(("toughness-test", "specimens"),),
    ),
    "crack": Kind(
        _("Crack readings"),
        (),
        (replace(CYCLES, low=0), replace(CRACK, required=True)),
        (("growth-rate-fit", "readings"),),
    ),
    "fracture-surface": Kind(
        _("Fracture surfaces"),
        (
            STRESS,
            replace(DIAMETER, key="specimen_diameter", required=True),
            Column(
                "final_fracture_area",
                _("Final fracture area"),
                d.AREA,
                "area",
                "final fracture fractura",
                required=True,
            ),
        ),
        analyses=(("paris-from-sn", "levels"),),
    ),
    "notch-limit": Kind(
        _("Fatigue limits of notches"),
        (
            _length("radius", _("Notch radius"), "radius radio", "notch entalla", required=True),
            _length("depth", _("Notch depth"), "depth profundidad", "notch entalla"),
            KT,
            Column(
                "limit",
                _("Fatigue limit"),
                d.STRESS,
                "limit limite",
                "fatigue tested fatiga",
                required=True,
                high=5000,
            ),
        ),
        analyses=(("small-notch", "tests"),),
    ),
    "fracture-load": Kind(
        _("Fracture loads of notched bars"),
        (replace(LOAD, low=1e-3), DIAMETER, HARDNESS, YIELD, TOUGHNESS),
    ),
}

"""The kinds of test series, and what is recorded of a specimen in each."""

from dataclasses import dataclass, replace

from materials.readers.columns import Column
from materials.readers.runouts import FAILURE_WORDS, NEUTRAL_WORDS, RUNOUT_WORDS
from notation import dimensions
from notation.dimensions import _

_NUMBER_OF = "n no num number numero nro"
_OF_SPECIMEN = "specimen probeta"

IDENTIFIER = Column(
    "identifier",
    _("Specimen"),
    words="specimen sample id identifier test order probeta muestra ensayo orden #",
    qualifiers=f"{_NUMBER_OF} name",
    longest=60,
)
DESCRIPTIONS = (
    Column(
        "geometry", _("Geometry"), words="geometry shape geometria forma", qualifiers=_OF_SPECIMEN
    ),
    Column("notch", _("Notch"), words="notch entalla muesca", qualifiers="type tipo"),
    Column(
        "finish", _("Finish"), words="finish surface acabado superficie", qualifiers="superficial"
    ),
)
NOTES = Column(
    "notes",
    _("Notes"),
    words="note notes comment comments remark remarks nota notas comentario comentarios "
    "observacion observaciones",
    longest=2000,
)

STRESS = Column(
    "stress",
    _("Stress amplitude"),
    dimensions.STRESS,
    words="stress amplitude s sa sigma esfuerzo tension amplitud",
    qualifiers="alternating applied nominal level amp alternante alterno aplicado nivel",
    required=True,
    low=0.1,
    high=5000,
)
CYCLES = Column(
    "cycles",
    _("Cycles"),
    dimensions.CYCLES,
    words="cycles cycle life lives n nf ciclos vida",
    qualifiers=f"{_NUMBER_OF} f failure fracture fatigue count total "
    "falla fallo rotura fractura fatiga hasta",
    required=True,
    low=0.25,
    high=1e13,
)
RUNOUT = Column(
    "runout",
    _("Result"),
    words=f"{RUNOUT_WORDS} {FAILURE_WORDS} {NEUTRAL_WORDS} run",
    qualifiers="out test did is not no ensayo",
)
DIAMETER = Column(
    "diameter",
    _("Diameter"),
    dimensions.LENGTH,
    words="diameter dia d diametro",
    qualifiers=f"{_OF_SPECIMEN} initial inicial",
    low=1e-4,
    high=5000,
)
KT = Column("kt", "K_t", dimensions.NUMBER, words="kt", low=1, high=50)
RATIO = Column("ratio", _("Load ratio R"), dimensions.NUMBER, words="r", low=-1000, high=1000)
LOAD = Column(
    "load",
    _("Load"),
    dimensions.FORCE,
    words="load force p f carga fuerza",
    qualifiers="applied aplicada",
    required=True,
    low=-1e9,
    high=1e9,
)
HARDNESS = Column(
    "hardness",
    _("Hardness"),
    dimensions.ROCKWELL,
    words="hardness hrc dureza",
    qualifiers="rockwell c",
    low=10,
    high=72,
)
YIELD = Column(
    "sy",
    _("Yield strength"),
    dimensions.STRESS,
    words="yield sy fluencia",
    qualifiers="strength stress limite esfuerzo",
    low=1,
    high=5000,
)
TOUGHNESS = Column(
    "toughness",
    _("Toughness"),
    dimensions.INTENSITY,
    words="toughness kic kc kq tenacidad",
    qualifiers="fracture fractura",
    low=0.1,
    high=1000,
)


def _length(
    key: str, label: str, words: str, qualifiers: str = "", *, required: bool = False
) -> Column:
    return Column(
        key,
        label,
        dimensions.LENGTH,
        words=words,
        qualifiers=qualifiers,
        required=required,
        low=1e-4,
        high=5000,
    )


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
        (STRESS, CYCLES, RUNOUT, RATIO, DIAMETER, KT),
        analyses=(("sn-fit", "specimens"),),
    ),
    "staircase": Kind(
        _("Staircase"),
        (
            STRESS,
            replace(RUNOUT, required=True),
            replace(CYCLES, required=False),
            RATIO,
            DIAMETER,
            KT,
        ),
        analyses=(("staircase", "tests"),),
    ),
    "blocks": Kind(
        _("Block sequences"), (DIAMETER,), (STRESS, CYCLES), (("damage-tests", "tests"),)
    ),
    "tension": Kind(
        _("Tension curves"),
        (
            DIAMETER,
            _length("width", _("Width"), "width ancho"),
            _length("thickness", _("Thickness"), "thickness espesor"),
            Column(
                "area",
                _("Area"),
                dimensions.AREA,
                words="area",
                qualifiers="initial section inicial seccion",
            ),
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
                dimensions.LENGTH,
                words="displacement extension elongation stroke crosshead dl "
                "desplazamiento alargamiento",
                required=True,
                low=-5000,
                high=5000,
            ),
            LOAD,
            Column(
                "strain", _("Strain"), dimensions.STRAIN, stands_for="displacement", low=-1, high=20
            ),
            Column("stress", _("Stress"), dimensions.STRESS, stands_for="load", low=-1e4, high=1e4),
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
                dimensions.FORCE,
                words="pmax fmax max maximum peak maxima maximo",
                qualifiers=LOAD.words,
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
    "growth-rate": Kind(
        _("Growth rates (da/dN against ΔK)"),
        (RATIO,),
        (
            Column("k_range", "ΔK", dimensions.INTENSITY, required=True, low=1e-3, high=1000),
            Column("rate", "da/dN", dimensions.GROWTH_RATE, required=True, low=1e-16, high=1e-1),
        ),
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
                dimensions.AREA,
                words="area",
                qualifiers="final fracture fractura",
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
                dimensions.STRESS,
                words="limit limite",
                qualifiers="fatigue tested fatiga",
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

"""The kinds of test series, and what is recorded of a specimen in each."""

from dataclasses import dataclass, replace
from typing import Any

from materials.readers.columns import Column
from notation import dimensions
from notation.dimensions import _

# Words that may describe a quantity without changing what it is.
OF_A_LOAD = "applied nominal level axial test fatigue standard net"
OF_A_CHANNEL = "channel axial standard engineering test specimen applied average total"
_OF_A_SIZE = "specimen initial test nominal average mean"


def length(key: str, label: str, words: str, qualifiers: str = _OF_A_SIZE, **others: Any) -> Column:
    limits: dict[str, Any] = {"low": 1e-4, "high": 5000} | others
    return Column(key, label, dimensions.LENGTH, words=words, qualifiers=qualifiers, **limits)


IDENTIFIER = Column(
    "identifier",
    _("Specimen"),
    words="specimen identifier test",
    qualifiers="count name",
    longest=60,
)
DESCRIPTIONS = (
    Column("geometry", _("Geometry"), words="geometry", qualifiers="specimen"),
    Column("notch", _("Notch"), words="notch", qualifiers="type"),
    Column("finish", _("Finish"), words="finish"),
)
NOTES = Column("notes", _("Notes"), words="notes", longest=2000)

STRESS = Column(
    "stress",
    _("Stress amplitude"),
    dimensions.STRESS,
    words="stress amplitude",
    qualifiers=f"{OF_A_LOAD} bending",
    by_unit="load level",
    required=True,
    low=0.1,
    high=5000,
)
CYCLES = Column(
    "cycles",
    _("Cycles"),
    dimensions.CYCLES,
    words="cycles",
    qualifiers="count f fracture fatigue total test applied",
    by_unit="fracture",
    required=True,
    low=0.25,
    high=1e13,
)
RUNOUT = Column(
    "runout",
    _("Result"),
    words="runout censored broke fracture outcome event",
    qualifiers="test type specimen did is not no or y n yes",
)
RATIO = Column(
    "ratio",
    _("Load ratio R"),
    dimensions.NUMBER,
    words="ratio",
    qualifiers="stress load loading min max nominal",
    is_decisive=True,
    low=-1000,
    high=1000,
)
DIAMETER = length("diameter", _("Diameter"), "diameter", f"{_OF_A_SIZE} gauge")
WIDTH = length("width", _("Width"), "width", f"{_OF_A_SIZE} b")
THICKNESS = length("thickness", _("Thickness"), "thickness")
AREA = Column(
    "area", _("Area"), dimensions.AREA, words="area", qualifiers=_OF_A_SIZE, by_unit="section"
)
KT = Column(
    "kt",
    "K_t",
    dimensions.NUMBER,
    words="kt",
    qualifiers="factor net nominal",
    is_decisive=True,
    low=1,
    high=50,
)
LOAD = Column(
    "load",
    _("Load"),
    dimensions.FORCE,
    words="load",
    qualifiers=OF_A_CHANNEL,
    required=True,
    low=-1e9,
    high=1e9,
)
DISPLACEMENT = length(
    "displacement",
    _("Displacement"),
    "displacement",
    OF_A_CHANNEL,
    by_unit="strain",
    required=True,
    low=-5000,
)
STRAIN = Column(
    "strain",
    _("Strain"),
    dimensions.STRAIN,
    words="strain",
    qualifiers=f"{OF_A_CHANNEL} extensometer video",
    by_unit="extension extensometer",
    stands_for="displacement",
    low=-1,
    high=20,
)
TENSILE_STRESS = Column(
    "stress",
    _("Stress"),
    dimensions.STRESS,
    words="stress",
    qualifiers=f"{OF_A_CHANNEL} nominal",
    by_unit="load",
    stands_for="load",
    low=-1e4,
    high=1e4,
)
HARDNESS = Column(
    "hardness",
    _("Hardness"),
    dimensions.ROCKWELL,
    words="hardness",
    qualifiers="rockwell c",
    low=10,
    high=72,
)
YIELD = Column(
    "sy",
    _("Yield strength"),
    dimensions.STRESS,
    words="yield",
    qualifiers="strength stress limit",
    low=1,
    high=5000,
)
TOUGHNESS = Column(
    "toughness",
    _("Toughness"),
    dimensions.INTENSITY,
    words="toughness",
    qualifiers="fracture",
    low=0.1,
    high=1000,
)
CRACK = length(
    "crack",
    _("Crack length"),
    "crack",
    "length half average mean depth optical visual dcpd compliance",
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
            replace(WIDTH, words="width b0"),
            replace(THICKNESS, words="thickness a0"),
            AREA,
            length(
                "gauge_length",
                _("Gauge length"),
                "gauge",
                f"{_OF_A_SIZE} length l0 extensometer extension strain axial standard",
            ),
            length("final_diameter", _("Final diameter"), "diameter", "specimen", needs="final"),
            length("final_length", _("Final length"), "gauge length", "specimen", needs="final"),
        ),
        (DISPLACEMENT, LOAD, STRAIN, TENSILE_STRESS),
        (("tensile-test", "curve"),),
    ),
    "toughness": Kind(
        _("Fracture toughness"),
        (
            CRACK,
            WIDTH,
            THICKNESS,
            replace(LOAD, words="load q", qualifiers="applied pq", required=False, low=1e-3),
            Column(
                "max_load",
                _("Greatest load"),
                dimensions.FORCE,
                words="max",
                qualifiers="load",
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
        (replace(CYCLES, low=0), replace(CRACK, by_unit="length", required=True, is_decisive=True)),
        (("growth-rate-fit", "readings"),),
    ),
    "growth-rate": Kind(
        _("Growth rates (da/dN against ΔK)"),
        (RATIO,),
        (
            Column(
                "k_range",
                "ΔK",
                dimensions.INTENSITY,
                words="intensity",
                needs="range",
                qualifiers="factor applied nominal",
                required=True,
                low=1e-3,
                high=1000,
            ),
            Column(
                "rate",
                "da/dN",
                dimensions.GROWTH_RATE,
                words="rate",
                qualifiers="crack growth fatigue",
                required=True,
                low=1e-16,
                high=1e-1,
            ),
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
                qualifiers="final fracture",
                required=True,
            ),
        ),
        analyses=(("paris-from-sn", "levels"),),
    ),
    "notch-limit": Kind(
        _("Fatigue limits of notches"),
        (
            length("radius", _("Notch radius"), "radius", "notch", required=True),
            length("depth", _("Notch depth"), "depth", "notch"),
            KT,
            Column(
                "limit",
                _("Fatigue limit"),
                dimensions.STRESS,
                words="limit",
                qualifiers="fatigue test",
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

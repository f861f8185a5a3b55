"""Columns that are read but not stored: the other ways in which labs give a stored value."""

from dataclasses import replace

from materials.readers.columns import Column
from materials.series_kinds import (
    AREA,
    CRACK,
    CYCLES,
    DIAMETER,
    DISPLACEMENT,
    KINDS,
    OF_A_CHANNEL,
    OF_A_LOAD,
    RATIO,
    RUNOUT,
    STRAIN,
    TENSILE_STRESS,
    THICKNESS,
    WIDTH,
    length,
)
from notation import dimensions
from notation.dimensions import Dimension, _

WITH_AMPLITUDES = ("life", "staircase", "blocks", "fracture-surface")


def _measure(key: str, label: str, dimension: Dimension, words: str, qualifiers: str) -> Column:
    return Column(
        key,
        label,
        dimension,
        words=words,
        qualifiers=f"{OF_A_LOAD} {qualifiers}",
        stands_for="stress",
        is_spare=True,
        low=-1e9,
        high=1e9,
    )


def _stress(measure: str, label: str) -> Column:
    column = _measure(f"stress_{measure}", label, dimensions.STRESS, measure, "stress bending")
    return replace(column, by_unit="load", needs=measure, low=-1e4, high=1e4)


def _load(measure: str, label: str) -> Column:
    column = _measure(f"load_{measure}", label, dimensions.FORCE, measure, "load")
    return replace(column, words="load amplitude") if measure == "amplitude" else column


_OF_A_CYCLE = (
    _stress("range", _("Stress range")),
    _stress("max", _("Maximum stress")),
    _stress("min", _("Minimum stress")),
    _stress("mean", _("Mean stress")),
    _load("amplitude", _("Force amplitude")),
    _load("range", _("Force range")),
    _load("max", _("Maximum force")),
    _load("min", _("Minimum force")),
    _load("mean", _("Mean force")),
    _measure("moment", _("Bending moment amplitude"), dimensions.MOMENT, "moment", "amplitude"),
    RATIO,
    DIAMETER,
    *(replace(size, is_spare=True, stands_for="size") for size in (AREA, WIDTH, THICKNESS)),
)
_FOR_CYCLES = replace(CYCLES, required=False, stands_for="cycles", is_spare=True)
_OF_A_LIFE = (
    replace(
        _FOR_CYCLES,
        key="reversals",
        label=_("Reversals, 2N"),
        words="reversals",
        qualifiers=f"{CYCLES.qualifiers} cycles",
        high=2 * CYCLES.high,
    ),
    replace(
        _FOR_CYCLES,
        key="log_cycles",
        label=_("Logarithm of the cycles"),
        dimension=dimensions.NUMBER,
        qualifiers=f"{CYCLES.qualifiers} 10",
        needs="log",
        low=0,
        high=13,
    ),
)
_FOR_CRACK = replace(CRACK, stands_for="crack", is_spare=True)
_WHOLE_CRACK = replace(
    _FOR_CRACK, key="whole_crack", label=_("Crack length from tip to tip, 2a"), needs="whole"
)
_OF_A_CRACK = (
    _WHOLE_CRACK,
    replace(
        _FOR_CRACK,
        key="crack_growth",
        label=_("Growth of the crack, Δa"),
        needs="growth range extension",
        low=0,
    ),
    length("notch_length", _("Notch length a_0"), "notch a0", "length depth crack initial"),
)
_FOR_TRAVEL = replace(DISPLACEMENT, required=False, stands_for="displacement", by_unit="")
_OF_TRAVEL = f"{OF_A_CHANNEL} displacement extension absolute"
# Until its unit is settled, a strain may be in percent or in millionths.
_ANY_STRAIN = replace(STRAIN, low=-1e9, high=1e9)
_OF_TENSION = (
    replace(
        _FOR_TRAVEL,
        key="extension",
        label=_("Extension"),
        words="extension",
        qualifiers=f"{OF_A_CHANNEL} gauge",
        is_spare=True,
    ),
    replace(
        _FOR_TRAVEL,
        key="extensometer",
        label=_("Extensometer, as a length"),
        words="extensometer",
        qualifiers=f"{_OF_TRAVEL} strain video",
    ),
    replace(
        _FOR_TRAVEL,
        key="crosshead",
        label=_("Travel of the crosshead"),
        words="crosshead",
        qualifiers=_OF_TRAVEL,
        is_spare=True,
    ),
    replace(
        _ANY_STRAIN,
        key="crosshead_strain",
        label=_("Strain from the crosshead"),
        needs="crosshead displacement extension nominal",
        by_unit="",
        is_spare=True,
    ),
    replace(_ANY_STRAIN, key="true_strain", label=_("True strain"), needs="true", is_spare=True),
    replace(TENSILE_STRESS, key="true_stress", label=_("True stress"), needs="true", is_spare=True),
)
_SOURCES = {
    "life": (*_OF_A_CYCLE, *_OF_A_LIFE),
    "staircase": (*_OF_A_CYCLE, *_OF_A_LIFE),
    "blocks": _OF_A_CYCLE,
    "fracture-surface": (*_OF_A_CYCLE[:4], RATIO),
    "crack": _OF_A_CRACK,
    "toughness": (_WHOLE_CRACK,),
    "tension": _OF_TENSION,
}
# A result may be told in other ways than by a column of its own.
_AS_READ = {"runout": RUNOUT, "strain": _ANY_STRAIN}


def file_columns(kind: str) -> tuple[Column, ...]:
    """Every column that a file of this kind may have. Among equal matches, the first is taken."""
    stored = {column.key: _AS_READ.get(column.key, column) for column in KINDS[kind].columns}
    sources = [column for column in _SOURCES.get(kind, ()) if column.key not in stored]
    # "Strain (extension)" would pass for a plain strain, so the narrower name is tried before it.
    narrower = [column for column in sources if column.key == "crosshead_strain"]
    return (*narrower, *stored.values(), *(column for column in sources if column not in narrower))

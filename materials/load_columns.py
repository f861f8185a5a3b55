"""The columns of a block programme, and a signal's scale and sampling rate."""

from dataclasses import replace

from materials.readers.columns import Column
from materials.readers.signals.channels import LEAST_RATE, MOST_RATE
from materials.series_kinds import CYCLES, STRESS
from notation import dimensions
from notation.dimensions import _

MOST_BLOCKS = 1000

BLOCK_COLUMNS = (
    replace(STRESS, key="amplitude", low=0),
    Column(
        "mean",
        _("Mean stress"),
        dimensions.STRESS,
        words="mean",
        qualifiers="stress",
        low=-5000,
        high=5000,
    ),
    replace(CYCLES, low=1e-6),
)
SCALE = Column("scale", _("Stress for one unit"), dimensions.STRESS, low=-1e12, high=1e12)
SAMPLING_RATE = Column(
    "sampling_rate", _("Sampling rate"), dimensions.FREQUENCY, low=LEAST_RATE, high=MOST_RATE
)

"""What is recorded of a series as a whole. An export lists these above its table."""

from materials.readers.columns import Column
from notation import dimensions
from notation.dimensions import _

LOAD_RATIO = Column("load_ratio", _("Load ratio R"), dimensions.NUMBER, low=-100, high=0.999)
LOADING = Column("loading", _("Loading"))
FREQUENCY = Column("frequency", _("Frequency"), dimensions.FREQUENCY, high=1e6)
DETAILS = (
    Column("name", _("Series")),
    Column("kind", _("Kind of test")),
    Column("material", _("Material")),
    Column("machine", _("Machine")),
    LOADING,
    LOAD_RATIO,
    FREQUENCY,
    Column("environment", _("Environment")),
    Column("operator", _("Operator")),
    Column("notes", _("Source and notes")),
)

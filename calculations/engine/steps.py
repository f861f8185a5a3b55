"""What a step of the working is. It is declared once, beside its subject, and then worked."""

from dataclasses import KW_ONLY, dataclass, replace
from enum import Enum, auto

from calculations.engine.paths import join_path
from notation.dimensions import NUMBER, Dimension
from notation.messages import Message


class Role(Enum):
    """The part that a step plays, whatever its calculator calls it."""

    # Read from a chart by those who work by hand.
    STRESS_CONCENTRATION = auto()  # Kt
    NOTCH_SENSITIVITY = auto()  # q
    GEOMETRY_FACTOR = auto()  # of a crack, and each of its corrections
    CHART_READING = auto()  # any other, such as the f of the S-N line

    # Factors on a stress or a strength.
    NOTCH_FACTOR = auto()  # Kf
    MEAN_NOTCH_FACTOR = auto()  # Kfm, which falls below 1 once the notch yields
    CURVATURE_FACTOR = auto()  # of a spring's wire, with its direct shear
    MARIN_FACTOR = auto()

    # What the part bears. The first three are of a stress, a load or a stress intensity alike.
    AMPLITUDE = auto()
    MEAN = auto()
    RANGE = auto()
    LOAD = auto()  # a force, moment or torque, with its sign
    STRESS = auto()
    STRESS_INTENSITY = auto()

    # What it can bear, and the outcome.
    STRENGTH = auto()  # a stress, load or stress intensity at which it fails, or may not pass
    LIFE = auto()  # in cycles, or in passes of a programme
    SAFETY = auto()
    DAMAGE = auto()
    GROWTH_RATE = auto()

    # Its shape, and how it moves.
    SIZE = auto()  # a length or area, of a part or a crack; a section modulus; a number of coils
    REQUIRED_SIZE = auto()  # the size that was sought
    MASS = auto()
    STIFFNESS = auto()  # a spring's rate, or an elastic modulus
    DEFORMATION = auto()  # a deflection, slope, angle or strain
    FREQUENCY = auto()

    # Other numbers.
    CONSTANT = auto()  # of a material, a law or a fitted line
    STATISTIC = auto()  # of a sample or a fit, such as a sum, a deviation or R²
    RATIO = auto()  # of two quantities of one kind, such as R or a spring's index
    COUNT = auto()


@dataclass(frozen=True, slots=True)
class Step:
    """`key` is its public name among the results.

    `source` and `note` hold wherever it is worked, unless the working gives its own.
    `dataclasses.replace` makes a variant, such as one with another textbook's symbol.
    """

    key: str
    _: KW_ONLY
    label: str | Message
    symbol: str
    role: Role
    dimension: Dimension = NUMBER
    source: str = ""
    note: str | Message | None = None

    def of(self, part: str) -> "Step":
        """The same step for one of several loads or criteria: `kf` becomes `kf.torsion`."""
        return replace(self, key=join_path(self.key, part))

"""Problems for a student to work: each example, and others that bring out further steps."""

import math
import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from calculations.calculators import CALCULATORS
from calculations.engine.errors import InputError
from calculations.engine.fields import Inputs
from calculations.engine.stand_ins import Unchecked
from calculations.engine.working import Working
from calculations.reference_cases import solvable
from calculations.solvers.cracks.geometry import stress_intensity
from calculations.subjects.cracks.shapes import CRACK_GEOMETRY
from notation.messages import Term

BAR = {"kind": "round-bar-surface", "diameter": 40, "front": "semicircular"}
BLOCKS = [{"min": 0, "max": 180, "cycles": 10}, {"min": 20, "max": 140, "cycles": 200}]
PLATE = {"kind": "edge-crack", "width": 80}
TWO_BLOCKS = [{"amplitude": 520, "mean": 60, "cycles": 2000}, {"amplitude": 470, "cycles": 9000}]
PLAIN_LIVES = [
    {"stress": stress, "cycles": cycles, "runout": False}
    for stress, cycles in ((900, 21_000), (850, 33_000), (800, 47_000), (760, 80_000))
]
PULSATING_LIVES = [row | {"stress": 0.7 * row["stress"]} for row in PLAIN_LIVES]
EQUAL_RATIOS = [
    {"stress": 200 * 1.12**rung, "runout": following > rung}
    for rung, following in pairwise((0, 1, 2, 3, 2, 3, 2, 1, 0, 1, 2, 1, 2, 3, 4, 3, 2, 3))
]
SHAPES = [{"kind": kind, **model.example} for kind, model in CRACK_GEOMETRY.by_kind.items()]


def _breaking_at_12_mm(shape):
    part = CRACK_GEOMETRY.by_kind[shape["kind"]].model_validate(shape).solver()
    return {"geometry": shape, "crack": None, "toughness": stress_intensity(part, 110, 12)}


# What differs from the example. None takes an input away.
VARIANTS = {
    "notch": [
        {"size_for": {"safety": 2}},
        {"convention": "shigley-10", "temperature": 400},
        {"convention": "norton", "residual_stress": -80, "design_life": 1e5},
    ],
    "shaft": [{"size_for": {"safety": 2}}],
    "stress-life": [
        {"convention": "shigley-10", "environment": "fresh-water", "walker_exponent": 0.7},
        {"convention": "shigley-11", "load_line": "constant-min", "loading": "torsion"},
        {"material": "AISI 4340 Q&T 425 C", "stress": {"amplitude": 600, "mean": 100}},
    ],
    "flat-spring": [
        {"size_for": {"safety": 1.5}},
        {"size_for": {"safety": 2}, "deflection": None, "force": {"min": 10, "max": 60}},
    ],
    "compression-spring": [
        {"set_removed": True, "forcing_frequency": 10, "seating": "pivoted", "free_length": 70},
        {"force": None, "deflection": {"min": 8, "max": 20}, "curvature": "wahl"},
    ],
    "extension-spring": [{"force": {"min": 10, "max": 95}}],
    "fracture": [
        *({"geometry": shape, "crack": 12} for shape in SHAPES),
        *map(_breaking_at_12_mm, SHAPES),
        {"toughness": None, "required_safety": 2},
        {"stress": None, "required_safety": 2, "tip_distance": 1},
        {"crack": None, "required_safety": 2, "material": "AISI 4340 Q&T 425 C"},
        {"geometry": BAR, "crack": 8},
    ],
    "crack-growth": [
        {"geometry": PLATE, "sy": 700, "detectable_crack": 3},
        {"geometry": BAR, "initial_crack": 3},
        {"geometry": {"kind": "surface-crack", "thickness": 25, "width": 300, "aspect": 0.5}},
        {"stress": None, "blocks": BLOCKS},
        {"geometry": PLATE, "law": {"kind": "forman", "c": 4e-10, "m": 3}},
    ],
    "rainflow": [{"history": [-2, 1, -3, 5, -1, 3, -4, 4, -2], "scale": 30, "gate": "100 MPa"}],
    "damage": [
        {
            "curve": {"limit": 450, "knee_cycles": 2e6, "slope": 7},
            "theories": {"miner": {}, "marin": {"q": 2}},
            "blocks": TWO_BLOCKS,
            "mean_correction": "goodman",
            "sut": 1400,
        },
        {"theories": {"miner": {}}, "blocks": [{"amplitude": 400, "cycles": 1000}]},
    ],
    "sn-fit": [{"plain": PLAIN_LIVES}, {"others": [{"specimens": PULSATING_LIVES, "ratio": 0}]}],
    "staircase": [{"tests": EQUAL_RATIOS}],
}


@dataclass(frozen=True)
class Problem:
    name: str
    calculator: str
    inputs: Inputs
    solved: Working

    @property
    def steps(self):
        return steps_of(self.solved)

    @property
    def asked(self):
        """The keys that an exercise may ask for, in the order of the working."""
        work, steps = self.solved, self.steps
        return [key for key in work.values if key in steps or key in work.labels]

    @property
    def answers(self):
        """The steps that a student finds, and that a slip by a factor can change."""
        steps = self.steps.items()
        return {k: s.value for k, s in steps if not s.given and 0 < abs(s.value) < math.inf}

    def run(self, instead, *, detailed=False, until=""):
        return CALCULATORS[self.calculator].run(self.inputs, detailed, instead=instead, until=until)

    def times(self, key, factor, kind=Unchecked):
        right = self.solved.values[key]
        return {key: kind(factor * right, right.dimension, right.symbol)}

    def after_slip(self, key, factor, kind=Unchecked):
        return self.run(self.times(key, factor, kind)).values


STRICT_AND_LENIENT = (Term, Unchecked)


def steps_of(work):
    return {step.key: step for section in work.sections for step in section.steps}


def problem(calculator, name="", **changes):
    data = CALCULATORS[calculator].example | changes
    return _solved(name, calculator, {key: v for key, v in data.items() if v is not None})


def _solved(name, calculator, data):
    inputs = CALCULATORS[calculator].validate(data)
    return Problem(name, calculator, inputs, CALCULATORS[calculator].run(inputs))


@cache
def examples(calculator):
    """The example, and its variants."""
    found = [problem(calculator, "example")]
    for index, changes in enumerate(VARIANTS.get(calculator, [])):
        found.append(problem(calculator, f"variant {index}", **changes))
    return found


@cache
def spread(calculator):
    """Those, and each reference case that has a step or formula which none before it has."""
    found = list(examples(calculator))
    seen = set().union(*map(_formulas, found))
    for name, case in solvable().items():
        if case["calculator"] != calculator or case["inputs"].get("every_cycle"):
            continue
        try:
            other = _solved(name, calculator, case["inputs"])
        except InputError:
            assert "or_refuses" in case
            continue
        if not _formulas(other) <= seen:
            seen |= _formulas(other)
            found.append(other)
    return found


def _formulas(solved):
    """A shaft's critical section is the notch calculator's working, which has its own cases."""
    return {
        (re.sub(r"\d+", "", key), re.sub(r"\d+| \+ r\d+", "", step.formula))
        for key, step in solved.steps.items()
        if not key.startswith("critical.")
    }

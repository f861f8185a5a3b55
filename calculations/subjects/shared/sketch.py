"""What sketches that follow no inputs have in common."""

from calculations.engine.fields import Inputs

AXIS = 95


class NoShape(Inputs):
    pass

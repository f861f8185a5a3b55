"""A column that gives the unit of each row."""

import numpy as np

from materials.readers.signals.channels import Trace, mechanical
from materials.readers.signals.notes import note
from notation.dimensions import NUMBER
from notation.messages import RefusalError, _


def to_one_unit(trace: Trace, headed: str) -> str:
    """Convert the values in place, to the heading's unit or else the first row's, and give it."""
    if trace.units is None or not len(trace.values):
        return headed
    names, codes = trace.units.names, trace.units.codes
    used = [code for code in range(len(names)) if (codes == code).any()]
    unit = headed or names[codes[0]]
    others = [code for code in used if names[code] != unit]
    dimension, worth = mechanical(unit)
    for code in others:
        own_dimension, own_worth = mechanical(names[code])
        if dimension is NUMBER or own_dimension is not dimension:
            if len(used) == 1:
                text = _("The rows give the unit “{other}”, but the heading's “{unit}” was used.")
                trace.notes.append(note("warning", text, other=names[code], unit=unit))
                return unit
            text = _(
                "Some rows are in “{other}”, which cannot be converted to “{unit}”. Give all the "
                "rows one unit, or split the file."
            )
            raise RefusalError("", text, other=names[code], unit=unit)
        np.multiply(trace.values, own_worth / worth, out=trace.values, where=codes == code)
    if others:
        text = _("A column gives the unit of each row. Rows in {others} were converted to {unit}.")
        listed = ", ".join(names[code] for code in others[:10])
        trace.notes.append(note("warning", text, others=listed, unit=unit))
    return unit

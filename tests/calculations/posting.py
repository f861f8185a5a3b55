from calculations.calculators import CALCULATORS
from calculations.forms.form import InputForm
from calculations.forms.nodes import controls


def typed(name, inputs=None, system="si", **changes):
    """What a browser would post for a form filled from `inputs`."""
    calculator = CALCULATORS[name]
    form = InputForm.from_request(calculator, inputs or calculator.example_in(system), system)
    boxes = controls(form.nodes, active_only=False)
    posted = {box.name: box.text for box in boxes if box.text or box.kind != "checkbox"}
    assert len({box.name for box in boxes}) == len(boxes), "two controls share a name"
    return posted | {"units": system} | changes

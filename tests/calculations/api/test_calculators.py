import jsonschema_rs
import pytest

from calculations.calculators import CALCULATORS
from tests.helpers import FILELESS_CASES


@pytest.mark.parametrize("name", CALCULATORS)
def test_a_calculators_schema_accepts_its_example_and_cases(client, name):
    described = client.get(f"/api/v1/calculators/{name}").json()
    schema = jsonschema_rs.validator_for(described["inputs"])
    cases = [c["inputs"] for c in FILELESS_CASES if c["calculator"] == name and "expect" in c]
    for inputs in (described["example"], *cases):
        schema.validate(inputs)
    assert not schema.is_valid(described["example"] | {"colour": "red"})

import pytest

# So that a failed assertion in these helpers shows its values, as one in a test does.
pytest.register_assert_rewrite("tests.calculations.soundness", "tests.calculations.subjects.sizing")

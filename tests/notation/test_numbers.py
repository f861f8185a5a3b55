import pytest

from notation.messages import RefusalError
from notation.numbers import read_number
from notation.text import plain


@pytest.mark.parametrize(
    ("text", "mark", "readings"), [("1,500", ".", "1500 or 1.5"), ("52.000", ",", "52000 or 52")]
)
def test_a_number_that_reads_two_ways_is_refused_with_both(text, mark, readings):
    with pytest.raises(RefusalError) as refused:
        read_number(text, mark)
    assert readings in plain(refused.value.message)


def test_the_languages_own_decimal_mark_is_trusted():
    assert read_number("1,500", ",").value == read_number("1.500", ".").value == 1.5

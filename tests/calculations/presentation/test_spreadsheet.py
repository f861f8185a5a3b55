import pytest
from django.utils import translation

from calculations.engine.report import Row, Table
from calculations.presentation.spreadsheet import table_as_csv
from notation.dimensions import STRESS
from notation.messages import Term

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("worker")]


def test_csv_keeps_text_as_text_and_follows_the_language():
    table = Table("", ["name", "value"], [Row(["=1+1", Term(-2.5, STRESS)])])
    assert table_as_csv(table, "si").splitlines() == ["\ufeffname,value (MPa)", "'=1+1,-2.5"]
    with translation.override("es"):
        assert table_as_csv(table, "si").splitlines()[1] == "'=1+1;-2,5"

import pytest

from exercises.problem import statements

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "[x](javascript:alert(1))",
        "![x](http://example.org/x.png)",
        r"$\href{javascript:alert(1)}{x}$",
        r"$\text{<img src=x onerror=alert(1)>}$",
        "[[name]]",
    ],
)
def test_a_statement_holds_no_markup_of_its_own(text):
    shown = statements.render(text, {"name": "<img src=x>"})
    assert not any(bad in shown for bad in ("<script", "<img", 'href="javascript'))

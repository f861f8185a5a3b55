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


def formulas(text):
    return statements.render(text, {"d": "3 mm"}).count("<math")


@pytest.mark.parametrize(
    "text",
    [
        "One costs $5 and $10 buys two.",
        "From US$ 5 a piece to US$ 10.",
        "Cuesta US$5 o US$10.",
        "Cuesta 5$ o 10$.",
        "Cuesta 5 $ o 10 $.",
        "Cuesta 5 $ por pieza, o 10 $ el par.",
        "Entre $ 5.000 y $ 10.000.",
        "It is $5, or ($ 10) with n = 2.",
        "Custa R$ 5 e R$ 10.",
        "Prices are in US$, not in MX$.",
        "Steel costs 3 $/kg and aluminium 8 $/kg.",
        "The shaft costs $40 and the bearing $25. Give the total in $.",
        "They cost $40 and $25 (all prices in US$).",
        "A bar is $40, at 8 $/kg.",
        "Costs $.50 or $.75 each.",
        "Give the cost ($) and the saving ($).",
    ],
)
def test_prices_are_not_mathematics(text):
    assert statements.render(text, {}) == f"<p>{text}</p>\n"
    mixed = statements.render(f"$d$ is given. {text} Find $K_t$ and $n$.", {})
    assert text in mixed
    assert mixed.count("<math") == 3


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("$ K_t $ and $ q $", 2),
        ("$2 x$ and $ 2 x $ and $2 x $.", 3),
        (r"$ 2 \pi r $ 5 times", 1),
        ("$5$ 10 times", 1),
        ("Take 3 $d$ and 2 $ r $ more", 2),
        ("Row 1 $ x + 2 $", 1),
        ("$ 20 mm $ or $10^6$", 2),
        (r"$0{,}9\,S_{ut}$ y $d = [[d]]$", 2),
        ("$.5 d$ and ($2 x $), $F$/2 and $d$.", 4),
        ("$$\n2 x\n$$", 1),
    ],
)
def test_stored_statements_keep_their_mathematics(text, count):
    assert formulas(text) == count


def test_a_quoted_table_is_text_and_is_shown_once():
    table = statements.Grid(["<i>S"], [["<b>"]])
    shown = statements.render("[[rows]]\n\nAgain: [[rows]]", {"rows": table})
    assert shown.startswith('<div class="scrolls"')
    assert shown.count("<table>") == 1
    assert "&lt;i&gt;S" in shown
    assert "&lt;b&gt;" in shown

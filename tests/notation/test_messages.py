from notation import dimensions as d
from notation.messages import Term, say
from notation.text import html, plain


def test_one_message_shows_in_either_system_and_keeps_users_text_as_text():
    message = say("S_e of {name} is {se}", name="<b>x_1{se}", se=Term(68.94757, d.STRESS))
    assert plain(message, "si") == "Se of <b>x_1{se} is 68.95 MPa"
    assert html(message, "us") == "S<sub>e</sub> of &lt;b&gt;x_1{se} is 10\N{NO-BREAK SPACE}ksi"

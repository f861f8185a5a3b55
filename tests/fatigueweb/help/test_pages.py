import re

import pytest
from django.conf import settings

from calculations.calculators import CALCULATORS
from fatigueweb.help.views import PAGES


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_each_calculator_has_its_help_page(client, language):
    assert {page.stem for page in (PAGES / language).iterdir()} == set(CALCULATORS)
    for name in CALCULATORS:
        page = client.get(f"/help/{name}/", headers={"Accept-Language": language}).text
        assert page.count("<h2>") == 4
        assert not re.search(r"\$|\\[a-z]|<code>", page), f"{name} has unreadable mathematics"
        assert set(re.findall(r'href="\.\./([\w-]+)/"', page)) <= set(CALCULATORS)


def test_the_accepted_units_are_listed(client):
    page = client.get("/help/units/").text
    for text in ("pulgadas", "kg/cm2", "<b>CV</b>", "the long ton of 2240 lb"):
        assert text in page

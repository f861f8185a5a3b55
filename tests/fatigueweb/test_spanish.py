import gettext
import re
from string import Formatter

import polib
import pytest
from django.utils import translation
from django.utils.html import strip_tags
from pytest_django.asserts import assertContains

from calculations.calculators import CALCULATORS
from calculations.forms.form import InputForm
from calculations.models import Calculation
from calculations.presentation.report import present
from materials.handbook_curves import handbook_curves
from tests.calculations.posting import typed
from tests.helpers import CASES, close_to, leaves, report
from tools import translations

ENTRIES = {entry.msgid: entry for entry in polib.pofile(str(translations.CATALOGUE))}
SPANISH = {"Accept-Language": "es-CO,es;q=0.9"}
ENGLISH_WORDS = re.compile(
    r"\b(the|with|from|stress|cycles|life|crack|load|strength|which)\b", re.I
)


def placeholders(text):
    named = {name for _, name, _, _ in Formatter().parse(text) if name is not None}
    return named | set(re.findall(r"%\(\w+\)[sd]|%%", text))


def test_every_marked_text_is_translated_and_none_is_left_over():
    marked = {texts[0] for texts in translations.marked_texts()}
    translated = {text for text, entry in ENTRIES.items() if entry.translated()}
    retired = {text for text, entry in ENTRIES.items() if entry.comment == translations.RETIRED}
    gaps = (marked | retired) ^ translated
    assert gaps == set(), "run python -m tools.translations, and fill in the gaps"


def test_a_text_that_only_stored_reports_hold_keeps_its_translation():
    with translation.override("es"):
        assert translation.gettext("Fatigue alone: {verdict}") != "Fatigue alone: {verdict}"


def test_a_translation_keeps_its_placeholders():
    for text, entry in ENTRIES.items():
        for spanish in entry.msgstr_plural.values() or [entry.msgstr]:
            assert placeholders(spanish) == placeholders(text), text


def test_the_compiled_catalogue_is_up_to_date():
    with translations.CATALOGUE.with_suffix(".mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    for text, entry in ENTRIES.items():
        assert compiled.gettext(text) == (entry.msgstr or entry.msgstr_plural[0])


@pytest.fixture
def unmarked(monkeypatch):
    """The texts with a word in them that are looked up in vain: no one marked them."""
    missed = set()
    with translation.override("es"):
        catalogue = translation.trans_real.catalog()
        look_up = catalogue.gettext

        def watched(text):
            words = re.sub(r"\{\w+\}|\S*[_(]\S*", "", text)
            if text not in catalogue._catalog and re.search(r"[a-z]{4}", words):
                missed.add(text)
            return look_up(text)

        monkeypatch.setattr(catalogue, "gettext", watched)
        yield missed


def test_no_form_or_report_holds_a_text_that_was_never_marked(unmarked):
    problems = [(name, calculator.example) for name, calculator in CALCULATORS.items()]
    for name, inputs in problems:
        InputForm.from_request(CALCULATORS[name], inputs, "si")
    for name, inputs in problems + [(c["calculator"], c["inputs"]) for c in CASES if "expect" in c]:
        present(report(name, **inputs), "us")
    assert unmarked - {curve.name for curve in handbook_curves().values()} == set()  # a handbook's


@pytest.mark.parametrize("name", CALCULATORS)
def test_a_calculator_is_in_spanish_from_its_form_to_its_result(name, client, published, worker):
    with translation.override("es"):
        form = typed(name)
    page = client.post(f"/calculate/{name}/", form, headers=SPANISH, follow=True)
    in_english = leaves(report(name, **CALCULATORS[name].example).results)
    assert leaves(Calculation.objects.get().report["results"]) == close_to(in_english, 1e-3)
    assertContains(page, 'class="report"')
    # Sources keep their titles, and step names, table headings and scripts are for programs.
    text = re.sub(r"(?s)<(script|code|textarea|ol)\b.*?</\1>", "", page.text)
    assert ENGLISH_WORDS.findall(strip_tags(text)) == []


def test_numbers_are_read_and_shown_with_a_comma(client, worker):
    form = typed("notch", **{"geometry@shaft-shoulder.radius": "2,5"})
    page = client.post("/calculate/notch/", form, headers=SPANISH, follow=True)
    assert Calculation.objects.get().inputs["geometry"]["radius"] == 2.5
    assert re.search(r"n = 0,\d\d", page.text)
    for term in ("Esfuerzo alternante", "Límite de fatiga", "Sensibilidad a la entalla"):
        assertContains(page, term)


def test_a_choice_of_language_outweighs_the_browsers(client, db):
    assertContains(client.get("/", headers=SPANISH), "Calculadoras")
    client.post("/language/", {"language": "en"})
    assertContains(client.get("/", headers=SPANISH), "Calculators")


def test_mail_is_in_the_readers_language(client, django_user_model, settings, mailoutbox):
    settings.SENDS_MAIL = True
    django_user_model.objects.create_user("ana", "ana@example.edu", "olvidada")
    client.post("/accounts/password/reset/", {"email": "ana@example.edu"}, headers=SPANISH)
    assert "contraseña" in mailoutbox[0].subject
    assert "contraseña" in mailoutbox[0].body

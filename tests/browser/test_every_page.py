"""Each page, at a desk in English and SI units, and on a phone in Spanish and US units.

With FATIGUEWEB_SCREENSHOTS set to a folder, a picture of each is saved there.
"""

import json
import os
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from calculations.calculators import CALCULATORS
from tests import services
from tests.browser import furnished_site

PAGES = """/ /help/ /help/introduction/ /help/units/ /help/notch/ /validation/
    /materials/ /materials/1/
    /materials/add/ /series/ /series/1/ /series/add/ /specimens/ /specimens/1/ /loads/ /loads/1/
    /loads/add/ /loads/upload/ /import/ /labs/ /labs/1/ /deleted/ /open/ /results/ /accounts/
    /accounts/password/ /accounts/password/reset/ /accounts/sign-up/ /courses/ /courses/add/
    /courses/1/ /courses/1/marks/ /courses/1/people/ /courses/1/add/ /courses/1/copy/ /exercises/1/
    /exercises/1/edit/ /exercises/1/preview/ /exercises/1/students/1/ /courses/2/ /exercises/2/"""
READERS = {"desk": (1280, "en", "si"), "phone": (375, "es", "us")}


@pytest.fixture(scope="module")
def site(browser):
    with services.serving() as site:
        services.run_in_site(site.environment, furnished_site.fill)
        yield site


@pytest.fixture(params=READERS)
def reader(request, new_page, site):
    width, language, units = READERS[request.param]
    page = new_page(width, locale=language)
    page.goto(f"{site.url}/accounts/sign-in/")
    page.locator("[name=username]").fill("docente")
    page.locator("[name=password]").fill("a long passphrase")
    page.locator("main .primary").click()
    page.locator(f"#units [value={units}]").click()
    expect(page.locator(f"#units [value={units}]")).to_have_attribute("aria-pressed", "true")
    page.label = request.param
    return page


def violations_of(page):
    """What axe finds. The rest of its answer is large, and slow for Playwright to hand over."""
    page.evaluate(Axe().axe_script)
    run = "axe.run({resultTypes: ['violations']}).then(found => JSON.stringify(found.violations))"
    return json.loads(page.evaluate(run))


def faults_of(page, name):
    for plot in page.locator("figure:visible .plot").all():
        expect(plot).to_contain_class("js-plotly-plot")
    if folder := os.environ.get("FATIGUEWEB_SCREENSHOTS"):
        page.screenshot(
            path=Path(folder, f"{page.label}{name.replace('/', '-')}.png"), full_page=True
        )
    faults = [
        f"{name}: {fault['id']} at {fault['nodes'][0]['html'][:150]}"
        for fault in violations_of(page)
        if fault["impact"] in ("serious", "critical")
    ]
    is_too_wide = page.evaluate("document.documentElement.scrollWidth > innerWidth")
    return faults + [f"{name} scrolls sideways"] * is_too_wide


def test_every_page_is_accessible_and_fits(reader, site):
    faults = []
    for address in PAGES.split():
        assert reader.goto(site.url + address).ok, address
        if address == "/validation/":
            expect(reader.locator(".verdict")).to_be_visible(timeout=180_000)
            assert reader.locator(".verdict.safe").count()
        faults += faults_of(reader, address)
    assert not faults, "\n".join(faults)


def test_every_result_is_accessible_and_its_plots_have_their_numbers(reader, site):
    faults = []
    for name in CALCULATORS:
        reader.goto(f"{site.url}/calculate/{name}/")
        reader.locator(".submit button").click()
        expect(reader.locator(".report")).to_be_visible()
        faults += faults_of(reader, f"/{name}")
        for tab in reader.get_by_role("tab").all():
            tab.click()
            expect(reader.locator("figure:visible .plot")).to_contain_class("js-plotly-plot")
        for figure in reader.locator("figure").all():
            figure.locator(".numbers").evaluate("numbers => { numbers.open = true; }")
            expect(figure.locator(".numbers td:last-child").first).to_contain_text(
                re.compile(r"\d")
            )
    assert not faults, "\n".join(faults)


def test_the_api_page_works_offline(page, site):
    page.goto(f"{site.url}/api/v1/docs")
    expect(page.get_by_text("List Calculators")).to_be_visible()
    page.label = "desk"
    assert faults_of(page, "/api") == []
    page.get_by_text("List Calculators").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("stress-life")

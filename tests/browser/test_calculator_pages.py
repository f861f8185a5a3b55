import re

import pytest
from playwright.sync_api import expect

from calculations.calculators import CALCULATORS
from tests.browser.actions import at, box, calculate


def test_from_the_home_page_to_a_master_diagram_through_postgres_redis_and_a_worker(
    page, full_site
):
    page.goto(full_site.url)
    page.get_by_role("link", name="Check or size a shoulder").click()
    at(page, "material").fill("1020")
    page.get_by_role("option", name="AISI 1020 CD").click()
    at(page, "bending.amplitude").fill("0,6 kN·m")
    at(page, "torque.mean").fill("0")

    expect(calculate(page)).to_have_text("Finite life: about 112,000 cycles. n = 0.76 by Goodman.")
    master = page.locator("#figure-master")
    expect(master.locator(".scatterlayer .point")).to_have_count(2)
    expect(master).to_contain_text("232.3 MPa")
    expect(page.locator('[data-step="kf.bending"]')).to_contain_text("1.63")

    with page.expect_download() as download:
        master.get_by_role("button", name="SVG").click()
    assert "Working point" in download.value.path().read_text(encoding="utf-8")

    page.get_by_role("link", name="Permanent link").click()
    page.get_by_role("link", name="Edit a copy").click()
    expect(at(page, "bending.amplitude")).to_have_value("600")


def test_an_error_stands_by_its_field_until_it_is_mended(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/notch/")
    box(page, "Small diameter").fill("60")
    calculate(page)
    field = page.locator('.field[data-path="geometry.small_diameter"]:visible')
    expect(field).to_contain_text("must be less than “Large diameter”")
    expect(box(page, "Small diameter")).to_be_focused()
    expect(box(page, "Small diameter")).to_have_value("60")

    box(page, "Small diameter").fill("45")
    expect(page.locator(".sketch-frame")).to_contain_text("d = 45 mm")
    expect(calculate(page)).to_contain_text("Infinite life")
    expect(field).not_to_contain_text("must be less")


def test_a_result_is_marked_stale_and_switching_units_keeps_the_edit(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/notch/")
    expect(calculate(page)).to_contain_text("Finite life")
    box(page, "Large diameter").fill("50.8")
    expect(page.get_by_text("The inputs have changed")).to_be_visible()

    page.get_by_role("button", name="US", exact=True).click()
    expect(box(page, "Large diameter")).to_have_value("2")
    calculate(page)
    expect(page.locator("#figure-master")).to_contain_text("ksi")


def test_a_cycle_keeps_its_numbers_when_given_the_other_way_and_back_returns(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/notch/")
    page.get_by_text("Min, max").first.click()
    expect(at(page, "bending.min")).to_have_value("-450")
    expect(calculate(page)).to_contain_text("n = 0.81")
    at(page, "torque.mean").fill("0")
    expect(calculate(page)).to_contain_text("n = 1.01")
    page.go_back()
    expect(page.locator(".verdict h2")).to_contain_text("n = 0.81")
    expect(at(page, "torque.mean")).to_have_value("400")


def test_rows_are_added_and_removed(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/notch/")
    page.get_by_text("Give intermediate values").click()
    for row, (name, value) in enumerate([("nonsense", "1"), ("safety.goodman", "7")]):
        page.get_by_role("button", name="Add a step").click()
        at(page, f"given.steps.{row}.name").fill(name)
        at(page, f"given.steps.{row}.value").fill(value)
    calculate(page)
    expect(page.locator('[data-row="given.steps.0"]')).to_contain_text("no step named")
    page.get_by_role("button", name="Remove").first.click()
    expect(calculate(page)).to_contain_text("n = 7.00")


@pytest.mark.parametrize("name", CALCULATORS)
def test_every_calculator_draws_all_its_figures_on_a_phone(page, plain_site, name):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto(f"{plain_site.url}/calculate/{name}/")
    expect(calculate(page)).to_be_in_viewport()
    for tab in page.get_by_role("tab").all():
        tab.click()
        expect(page.locator("figure:visible .plot")).to_have_class(re.compile("js-plotly-plot"))
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_chromed_shaft_in_the_sea_shows_its_checks_and_its_doubts(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/shaft/")
    page.get_by_text("Coating, water and residual stress").click()
    at(page, "coating").select_option(label="Chromium")
    at(page, "environment").select_option(label="Salt water")
    expect(calculate(page)).to_contain_text("But in water no life can be promised.")
    expect(page.locator(".warning.decisive").first).to_contain_text("no metal has an endurance")
    expect(page.locator(".checks li", has_text="Corrosion")).to_contain_text("left out")

    page.locator(".checks li", has_text="Yielding").get_by_role("link").click()
    expect(page.locator('[data-step="critical.safety.yield"]')).to_be_in_viewport()

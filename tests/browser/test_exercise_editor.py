import subprocess

import pytest
from playwright.sync_api import expect

from tests import services
from tests.browser.actions import calculate, sign_up


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def start_exercise(page, site, name):
    sign_up(page, site, name)
    grant = f"User.objects.filter(username='{name}').update(is_instructor=True)"
    subprocess.run([*services.MANAGE, "shell", "-c", grant], env=site.environment, check=True)
    page.goto(f"{site.url}/courses/add/")
    page.get_by_label("Name", exact=True).fill("Springs")
    press(page, "Save")
    page.goto(f"{site.url}/calculate/flat-spring/")
    expect(calculate(page)).to_contain_text("n =")
    page.get_by_role("link", name="Make an exercise").click()
    press(page, "Start the exercise")
    page.wait_for_url("**/edit/")


def keys(page):
    return page.locator(".ordered li:visible").evaluate_all("rows => rows.map(r => r.dataset.key)")


@pytest.mark.parametrize("width", [1280, 375])
def test_steps_are_renamed_and_reordered_by_keyboard(new_page, plain_site, width):
    page = new_page(width)
    start_exercise(page, plain_site, f"author{width}")
    worked = keys(page)
    row = page.locator('.ordered [data-key="se"]')
    row.get_by_label("Name in English").fill("My limit")
    row.get_by_role("button", name="Move up").focus()
    for _press in worked:  # more often than there is room for
        page.keyboard.press("Enter")
    expect(page.locator("[data-moved]")).to_have_text(f"Moved to place 1 of {len(worked)}.")
    page.locator('[name="ask.rate:asked"]').uncheck()
    page.get_by_label("Show every step").check()
    page.locator('[name="ask.marin.surface:asked"]').check()
    page.locator('.ordered [data-key="marin.surface"]').get_by_label("in Spanish").fill("Acabado")
    chosen = keys(page)
    assert chosen[0] == "se"
    assert set(chosen) == {*worked, "marin.surface"} - {"rate"}

    page.get_by_label("After one slip").fill("10")
    press(page, "Save")
    expect(page.locator("#carry-error")).to_contain_text("More slips cannot earn")
    page.wait_for_load_state()
    assert keys(page) == chosen
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.get_by_label("After one slip").fill("75")
    editor = page.url
    press(page, "Preview as a student")
    expect(page.locator(".statement")).to_contain_text("207 GPa")
    expect(page.locator(".question input").first).to_have_attribute("name", "answer:se")

    page.goto(editor)
    assert keys(page) == chosen
    expect(row.get_by_label("Name in English")).to_have_value("My limit")
    expect(page.locator('[name="ask.marin.surface:es"]')).to_have_value("Acabado")
    expect(page.get_by_label("After one slip")).to_have_value("75")
    press(page, "Use the order of the working")
    assert [key for key in keys(page) if key in worked] == worked[1:]

import pytest
from playwright.sync_api import expect

from tests import services
from tests.browser import corrected_course
from tests.browser.test_every_page import faults_of


@pytest.fixture
def site(browser):
    with services.serving() as site:
        services.run_in_site(site.environment, corrected_course.fill)
        yield site


def signed_in(page, site, name):
    page.goto(f"{site.url}/accounts/sign-in/")
    page.locator("[name=username]").fill(name)
    page.locator("[name=password]").fill(corrected_course.PASSWORD)
    page.locator("main .primary").click()
    page.goto(f"{site.url}/exercises/1/")
    page.label = name
    return page


def test_a_correction_from_its_check_to_the_students_notice(new_page, site):
    teacher = signed_in(new_page(), site, "teacher")
    ben = signed_in(new_page(375, locale="es"), site, "ben")
    expect(teacher.locator(".matches li")).to_contain_text("Whose numbers: Ana")
    faults = faults_of(teacher, "/overview")
    teacher.locator(".matches").get_by_role("link", name="Ben").click()
    expect(teacher.locator('[data-step="stress_amplitude"] .expected')).to_contain_text("MPa")
    faults += faults_of(teacher, "/student")

    teacher.go_back()
    teacher.get_by_role("button", name="Check and publish").click()
    expect(teacher.locator(".changed-marks")).to_contain_text("from 9 to 7 points")
    expect(teacher.locator('[lang="es"] .statement')).to_contain_text("Un eje mecanizado")
    faults += faults_of(teacher, "/check")
    teacher.set_viewport_size({"width": 375, "height": 900})
    faults += faults_of(teacher, "/check-narrow")
    teacher.get_by_role("button", name="Publish", exact=True).click()
    expect(teacher.get_by_text("The exercise is published.")).to_be_visible()

    ben.goto(f"{site.url}/courses/1/")
    expect(ben.locator(".news p")).to_have_count(2)
    faults += faults_of(ben, "/course")
    ben.locator(".saved a").click()
    ben.locator(".carrying summary").press("Enter")
    faults += faults_of(ben, "/exercise")
    ben.locator('[name="answer:se"]').fill("171")
    ben.locator(".news button").press("Enter")
    expect(ben.locator(".news")).to_have_count(0)
    expect(ben.locator('[name="answer:se"]')).to_have_value("171")
    ben.reload()
    expect(ben.locator(".news")).to_have_count(0)
    assert not faults, "\n".join(faults)

import csv
import re
import subprocess
from pathlib import Path

from playwright.sync_api import expect

from tests import services
from tests.browser.actions import calculate, sign_up
from tests.exercises.worked_solution import shoulder

GRANT = "User.objects.filter(username='lecturer').update(is_instructor=True)"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def author(page, site):
    """Returns the address at which students join."""
    page.goto(f"{site.url}/courses/add/")
    page.get_by_label("Name", exact=True).fill("Machine design")
    press(page, "Save")
    invitation = page.locator(".notice a").inner_text()
    page.goto(f"{site.url}/calculate/notch/")
    expect(calculate(page)).to_contain_text("n =")
    page.get_by_role("link", name="Make an exercise").click()
    press(page, "Start the exercise")
    page.locator('[name="en:title"]').fill("A shoulder")
    page.locator('[name="en:statement"]').fill("Find $K_f$ and the rest when the moment is ")
    moment = page.locator('.varied[data-path="bending.amplitude"]')
    moment.get_by_role("button", name="Quote").click()
    moment.get_by_label("How it varies").select_option("range")
    for name, value in (("start", "300"), ("stop", "420"), ("step", "10")):
        moment.locator(f'[name$=":{name}"]').fill(value)
    page.locator('[name="torque.mean:value"]').fill("0")
    for key in ("kt.torsion", "q.torsion", "kf.torsion", "stress_mean", "life.goodman"):
        page.locator(f'[name="ask.{key}:asked"]').uncheck()
    press(page, "Check and publish")
    expect(page.locator(".verdict h2")).to_have_text("Ready to publish")
    press(page, "Publish")
    return invitation


def open_exercise(page, site, name, invitation):
    """Returns the student's own moment."""
    sign_up(page, site, name)
    page.goto(invitation)
    page.get_by_label("your full name").fill(name.title())
    press(page, "Join")
    page.get_by_role("link", name="A shoulder").click()
    return float(re.search(r"(\d+)\sN·m", page.locator(".statement").inner_text())[1])


def answer(page, values):
    for key, value in values.items():
        page.locator(f'[name="answer:{key}"]').fill(f"{value:.3g}".replace(".", ","))
    expect(page.locator("#kept")).to_have_text("Draft kept")
    page.get_by_role("button", name="Send for marking").dblclick()


def test_a_classroom_from_authoring_to_exported_marks(new_page, full_site):
    lecturer, ana, ben = new_page(), new_page(), new_page(375)
    sign_up(lecturer, full_site, "lecturer")
    subprocess.run([*services.MANAGE, "shell", "-c", GRANT], env=full_site.environment, check=True)
    invitation = author(lecturer, full_site)

    moments = [
        open_exercise(page, full_site, name, invitation)
        for page, name in ((ana, "ana"), (ben, "ben"))
    ]
    assert moments[0] != moments[1]
    answer(ana, shoulder(moments[0], 35, kt=1.8, q=0.79))
    expect(ana.locator(".verdict h2")).to_have_text("Your mark: 6 of 6")
    answer(ben, shoulder(moments[1], 35, kt=1.8, q=0.79, kf=1.8))
    expect(ben.locator(".verdict h2")).to_have_text("Your mark: 5 of 6")
    expect(ben.locator(".attempt")).to_have_count(1)
    expect(ben.locator('[data-step="kf.bending"]')).to_contain_text("Kt was used where Kf belongs")
    expect(ben.locator('[data-step="safety.goodman"]')).to_contain_text(
        "from your own earlier values"
    )

    lecturer.get_by_role("link", name="Marks").click()
    with lecturer.expect_download() as download:
        lecturer.get_by_role("link", name="Download CSV").click()
    rows = csv.reader(Path(download.value.path()).read_text("utf-8-sig").splitlines())
    assert [(row[0], row[-1]) for row in rows] == [
        ("Name", "Total (6)"),
        ("Ana", "6"),
        ("Ben", "5"),
    ]

import numpy as np
from playwright.sync_api import expect

from tests.browser.actions import at, calculate, sign_up


def test_from_an_upload_to_a_comparison_of_theories(page, full_site, tmp_path):
    # 5000 cycles of ±10 kN, which at 20 MPa for each kN last 10⁶/2⁵ = 31,250 cycles.
    load = 10 * np.cos(np.arange(20_001) * np.pi / 2)
    np.savetxt(
        file := tmp_path / "rig.csv",
        np.c_[np.arange(len(load)), load],
        "%.3f",
        ",",
        header="Time (s),Load (kN)",
        comments="",
    )
    sign_up(page, full_site, "engineer")
    page.get_by_role("link", name="Load histories").click()
    page.get_by_role("link", name="Upload a signal").click()
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Upload").click()
    page.get_by_label("Stress for one unit").fill("20")
    page.get_by_role("button", name="Read the signal").click()

    expect(page.locator(".side")).to_contain_text("20,001 samples")
    expect(page.locator(".plot")).to_contain_text("Load (kN)")
    page.evaluate("Plotly.relayout(document.querySelector('.plot'), {'xaxis.range': [101, 140]})")
    page.wait_for_function("() => document.querySelector('.plot').data[0].x.length === 40")

    page.get_by_role("link", name="Find its damage").click()
    page.get_by_text("Knee", exact=True).click()
    for path, text in {
        "curve.knee_cycles": "1e6",
        "curve.slope": "5",
        "curve.limit": "100",
    }.items():
        at(page, path).fill(text)
    page.get_by_text("Theories and their constants").click()
    at(page, "theories.marco_starkey").uncheck()
    at(page, "theories.marin.q").fill("-1")
    expect(calculate(page)).to_contain_text("D = 0.16. The load can run 6.25 times")
    # A run of 20,001 s, 6.25 times.
    expect(page.locator(".verdict")).to_contain_text("34.7 h")
    for theory in ("Manson-Halford", "Double linear", "Marin"):
        expect(page.get_by_role("row", name=theory).first).to_contain_text("6.25")
    expect(page.locator(".warnings")).to_contain_text("Two-stage crack was not run")
    expect(page.locator(".warnings")).not_to_contain_text("Marco-Starkey")


def test_the_import_asks_which_gauge_to_read(page, full_site, tmp_path):
    load = [12, 96, -44, 131, 18, 77, -102, 35]
    rows = (f"{i / 8},{g},{x}" for i, x in enumerate(load) for g in ("top", "bottom"))
    file = tmp_path / "gauges.csv"
    file.write_text("\n".join(["Time (s),Gauge,Stress (MPa)", *rows, "Total,,246"]))
    sign_up(page, full_site, "surveyor")
    page.goto(f"{full_site.url}/loads/upload/")
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="Read the signal").click()
    expect(page.get_by_role("alert")).to_contain_text("top; bottom")
    page.get_by_label("Gauge or recording").select_option("bottom")
    page.get_by_role("button", name="Read the signal").click()
    expect(page.locator(".side")).to_contain_text("8 Hz")
    expect(page.locator(".warnings")).to_contain_text("Total")


def test_a_point_is_added_to_a_curve(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/damage/")
    page.locator('[data-rows="curve.points"] [data-remove-row]').last.click()
    page.locator('[data-rows="curve.points"] [data-add-row]').click()
    at(page, "curve.points.2.0").fill("820")
    at(page, "curve.points.2.1").fill("12400")
    expect(calculate(page)).to_contain_text("D = 0.332")  # 2500/12400 + 20000/207680 + 2500/73950

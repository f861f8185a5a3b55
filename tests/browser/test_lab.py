from playwright.sync_api import expect

from tests.browser.actions import at, calculate, sign_up
from tests.helpers import FILES


def test_a_spanish_spreadsheet_is_uploaded_fitted_adopted_and_designed_with(page, full_site):
    sign_up(page, full_site, "technician")
    page.get_by_role("link", name="Import test results").click()
    page.get_by_label("File", exact=True).set_input_files(FILES / "lives-spanish-spreadsheet.csv")
    page.get_by_role("button", name="Preview").click()
    expect(page.locator(".verdict")).to_contain_text("20 specimens are ready")
    expect(page.locator(".preview")).to_contain_text("6,100 cycles")
    expect(page.get_by_label("Name", exact=False).first).to_have_value(
        "Ensayos de flexión rotativa"
    )
    page.get_by_label("Material").select_option(label="Ti-6Al-4V annealed")
    page.get_by_role("button", name="Import").click()

    page.get_by_role("link", name="Analyse these tests").click()
    expect(page.locator(".verdict h2")).to_contain_text("A = 10,260 MPa and b = −0.3063")
    page.get_by_role("button", name="Adopt the Basquin curve").click()
    expect(page.locator("#diagrams")).to_contain_text("From the measured data")

    page.get_by_role("link", name="Check a notch").click()
    at(page, "finish").select_option("polished")
    at(page, "geometry.kind").select_option("plain")
    for path, text in {"geometry.diameter": "6", "geometry.kt": "1", "torque.mean": "0"}.items():
        at(page, path).fill(text)
    at(page, "bending.amplitude").fill("13.784")  # 650 MPa, at which the curve gives 8145 cycles
    expect(calculate(page)).to_contain_text("about 8150 cycles")
    page.locator('[data-step="se_prime"]').get_by_role("link").click()
    expect(page.locator("h1")).to_have_text("Ensayos de flexión rotativa")


def test_the_preview_follows_corrections(page, plain_site):
    sign_up(page, plain_site, "assistant")
    page.goto(f"{plain_site.url}/import/")
    page.get_by_label("Or paste cells").fill("carga\tvueltas\n100\t1O00\n90\t5000")
    page.get_by_role("button", name="Preview").click()
    page.get_by_label("carga").select_option("stress")
    expect(page.locator(".verdict")).not_to_contain_text("Stress amplitude")
    page.get_by_label("vueltas").select_option("cycles")
    page.get_by_label("Cell in row 2").fill("1000")
    page.get_by_label("Cell in row 2").blur()
    expect(page.locator(".verdict")).to_contain_text("2 specimens are ready")


def test_tests_at_three_ratios_give_the_labs_own_master_diagram(page, plain_site, tmp_path):
    # With γ = 0.5, Smax = S·√(2/(1 − R)). Each pair of lives straddles S = 3000·N^−0.2.
    rows = [
        f"{ratio};{3000 * life**-0.2 * (2 / (1 - ratio)) ** 0.5:.1f};{life * scatter:.0f};Ana"
        for ratio in (-1, 0, 0.5)
        for life in (5e4, 3e5, 2e6)
        for scatter in (0.8, 1.25)
    ]
    file = tmp_path / "Welle.csv"
    text = "\n".join(["R;Oberspannung [MPa];Lastspielzahl;Prüfer", *rows])
    file.write_text(text.replace(".", ","), encoding="cp1252")
    sign_up(page, plain_site, "researcher")
    page.goto(f"{plain_site.url}/import/")
    page.get_by_label("File", exact=True).set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    expect(page.locator(".verdict")).to_contain_text("they become 3 series")
    expect(page.locator(".verdict")).to_contain_text("“Oberspannung [MPa]” is a maximum")
    expect(page.locator(".plot")).to_contain_text("R = 0.5")
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("link", name="Fit the new series together").click()
    expect(page.locator(".verdict h2")).to_contain_text("Walker's exponent is γ = 0.5")
    expect(page.locator("#figure-master .plot")).to_be_visible()
    expect(page.locator("#figure-master .plot")).to_contain_text("10⁶ or more")


def test_a_question_in_the_preview_is_answered_with_a_click(page, plain_site):
    sign_up(page, plain_site, "technician")
    page.goto(f"{plain_site.url}/import/")
    page.get_by_label("Or paste cells").fill(
        "Stresses are ranges\nStress\tN\n600\t9100\n400\t85000"
    )
    page.get_by_role("button", name="Preview").click()
    expect(page.locator(".verdict")).to_contain_text("leaves something open")
    page.get_by_role("radio", name="Stress range").check()
    expect(page.locator(".verdict")).to_contain_text("halved")
    with page.expect_response(lambda response: response.status == 204):
        page.get_by_label("Machine").fill("Bench 2")
        page.get_by_label("Machine").blur()
    page.get_by_role("button", name="US", exact=True).click()
    expect(page.locator("tbody tr").first).to_contain_text("43.5113 ksi")
    expect(page.get_by_label("Machine")).to_have_value("Bench 2")
    page.get_by_role("button", name="SI", exact=True).click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.locator("tbody tr").first).to_contain_text("300 MPa")

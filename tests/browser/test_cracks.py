from playwright.sync_api import expect

from tests.browser.actions import at, calculate


def test_a_long_growth_is_watched_and_cancelled(page, full_site):
    page.goto(f"{full_site.url}/calculate/crack-growth/")
    page.get_by_text("Blocks", exact=True).click()
    page.locator("textarea:visible").fill("Max (MPa),Min (MPa),Cycles\n200,0,1\n120,0,999")
    at(page, "law.c").fill("1e-14")
    page.get_by_text("Overloads and stepping").click()
    at(page, "retardation.kind").select_option("wheeler")
    at(page, "retardation.sy").fill("450")
    expect(calculate(page)).to_contain_text("Fracture after about")
    expect(page.locator(".verdict")).to_contain_text("Life without retardation")

    at(page, "every_cycle").check()
    calculate(page)
    page.wait_for_function("() => document.querySelector('progress')?.value >= 7")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#result")).to_contain_text("cancelled")

    at(page, "every_cycle").uncheck()
    expect(calculate(page)).to_contain_text("Fracture after about")


def test_the_missing_one_of_stress_crack_and_toughness_is_found(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/fracture/")
    at(page, "crack").fill("")
    expect(calculate(page)).to_contain_text("A crack of 30.99 mm breaks the part")


def test_a_thread_is_sketched_and_newmans_closure_brings_its_own_inputs(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/crack-growth/")
    at(page, "geometry.kind").select_option("thread-root")
    expect(page.locator("svg.sketch").first).to_contain_text("d = 56.6")
    at(page, "law.kind").select_option("elber")
    at(page, "law.opening_stress").fill("40")
    at(page, "law.closure").select_option("newman")
    at(page, "law.alpha").fill("2")
    expect(calculate(page)).to_contain_text("Fracture after about")
    expect(page.locator("#result")).to_contain_text("Opening ratio at R = 0")


def test_a_slow_sketch_gives_way_to_the_next(page, plain_site):
    page.goto(f"{plain_site.url}/calculate/crack-growth/")
    unanswered = []
    page.route("**/sketch/", lambda route: unanswered.append(route), times=1)
    with page.expect_request("**/sketch/"):
        at(page, "initial_crack").fill("3")
    with page.expect_event("requestfailed"):
        at(page, "geometry.kind").select_option("thread-root")
    expect(page.locator("svg.sketch").first).to_contain_text("d = 56.6")

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import services

expect.set_options(timeout=30_000)

# htmx logs these two when a newer request replaces one in flight, as when a sketch follows fast
# typing. A request that fails is logged under another name as well.
SUPERSEDED = ("htmx:afterRequest", "htmx:sendAbort")


def is_fault(said):
    return said.type == "error" and not said.text.startswith(SUPERSEDED)


@pytest.fixture(scope="package")
def browser():
    names = (
        os.environ.get("FATIGUEWEB_TEST_BROWSER"),
        "chromium",
        "chromium-browser",
        "google-chrome",
    )
    path = next((found for name in names if name and (found := shutil.which(name))), None)
    if path is None:
        pytest.skip("Chromium is not on the PATH, and FATIGUEWEB_TEST_BROWSER is not set")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-quic"])


@pytest.fixture(scope="package")
def plain_site(browser):
    with services.serving() as site:
        yield site


@pytest.fixture(scope="package")
def full_site(browser):
    with services.full_stack() as site:
        yield site


@pytest.fixture
def new_page(browser):
    """Opens pages on which any console error, or request to another host, fails the test."""
    contexts, faults = [], []
    local = ("http://127.0.0.1:", "blob:", "data:")

    def open_page(width=1280, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda said: is_fault(said) and faults.append(said.text))
        page.on("request", lambda sent: sent.url.startswith(local) or faults.append(sent.url))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()

"""The HTML report in headless Chromium. Screenshots are left in the tests' temporary folder."""

import os
import shutil
from pathlib import Path

import pytest

pytestmark = pytest.mark.browser

SPECS = Path(__file__).parents[2] / "specs"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
MINE = """
    name: <img src=x onerror="document.title='owned'"><script>document.title='owned'</script>
    patterns: [001, 100]
    shape: e1 < ... < et >= ... >= en
    oeis: A999999
"""


@pytest.fixture
def page(cli, write):
    from playwright.sync_api import sync_playwright

    specs = [
        write("mine.yaml", MINE),
        *(next(SPECS.glob(f"{size}-*")) for size in ("23072", "08558", "00064")),
    ]
    report = write("report.html", cli("validate", *specs, "--format", "html", "--jobs", 1).stdout)
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "install Chromium, or give its path in CHROMIUM"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page = browser.new_page(viewport={"width": 1200, "height": 800}, offline=True)
        page.requests, page.complaints = [], []
        page.on("request", lambda request: page.requests.append(request.url))
        page.on("console", lambda message: page.complaints.append(message.text))
        page.on("pageerror", lambda error: page.complaints.append(str(error)))
        page.goto(report.resolve().as_uri())
        yield page
        page.screenshot(path="report.png", full_page=True)
        browser.close()


def labels(page):
    return page.locator("#classes tbody tr:visible td:nth-child(2)").all_inner_texts()


def test_the_page_stands_alone_and_shows_each_part(page):
    assert (len(page.requests), page.complaints, page.title()) == (1, [], "invseq-rules report: REFUTED")
    assert page.locator("img").count() == 0
    assert "<script>" in page.inner_text("#classes")
    assert "A999999" in page.inner_text("#unchecked")
    assert "M1" in page.inner_text("#errata")
    assert "shape proved" in page.inner_text("tr[data-class='201,210'] summary")
    assert page.locator("#growth polyline").count() >= 3

    fraction = page.locator("tr[data-class='201,210'] mfrac:visible > *")
    top, bottom = fraction.nth(0).bounding_box(), fraction.nth(1).bounding_box()
    assert top["y"] + top["height"] <= bottom["y"]

    entries = page.locator("#refuted .witness").first.locator("g").all()
    assert [entry.text_content().strip() for entry in entries] == ["0", "1", "0", "0"]
    assert [entry.get_attribute("class") == "marked" for entry in entries] == [False, True, True, True]
    heights = [entry.locator(".bar").bounding_box()["height"] for entry in entries]
    assert heights[1] > heights[0] == heights[2]


def test_the_banner_leads_to_errata_that_show_what_was_printed_and_what_is_right(page):
    page.get_by_role("link", name="Errata (1)").click()
    card = page.locator("#errata article")
    assert 0 <= card.bounding_box()["y"] < 200
    assert all(text in card.inner_text() for text in ("formula: schroeder(n)", "formula: schroeder(n-1)"))
    assert "shape: e1 < ... < et >= ... >= en" in page.inner_text("#refuted")
    assert page.locator("#classes h3").all_inner_texts()[:2] == [
        "Table 1 (Yan and Lin)",
        "Table 2 (Yan and Lin)",
    ]


def test_the_page_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    for summary in page.locator("summary").all():
        summary.click()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_table_sorts_and_filters(page):
    page.get_by_role("button", name="Label").first.click()
    assert labels(page) == ["64", "8558A", "8558B", "23072", ""]
    page.get_by_role("button", name="Label").first.click()
    assert labels(page) == ["8558B", "8558A", "64", "23072", ""]
    page.fill("#filter", "schröder 021,201")
    assert "8558A" in labels(page)
    assert "64" not in labels(page)
    assert page.locator("polyline:not(.faded)").count() == 1
    assert page.complaints == []

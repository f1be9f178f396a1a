import re

import pytest
from playwright.sync_api import expect

from tests.catalog_pages.amending import FUTURE, PLAN_G, file, plan_g
from tests.pages import assert_accessible


def test_a_customer_finds_a_plan_and_looks_ahead_to_its_new_rate(page):
    file(plan_g("0.09"), FUTURE)
    page.goto("/catalogs/")
    page.get_by_label("State").select_option("Washington")
    expect(page.get_by_role("heading", name="192 offerings")).to_be_visible()
    expect(page.get_by_role("status")).to_have_text("192 offerings")
    page.get_by_role("searchbox").fill("plan g")
    expect(page).to_have_url(re.compile(r"q=plan(\+|%20)g"))
    assert_accessible(page)

    page.locator(".entries a").first.click()
    expect(page).to_have_url(re.compile(f"{PLAN_G}$"))
    expect(page.locator(".facts")).to_contain_text("$0.08 a minute")
    assert_accessible(page)
    page.get_by_label("Rates as of").fill("2100-03-01")
    page.get_by_role("button", name="Show").click()
    expect(page.locator(".facts")).to_contain_text("$0.09 a minute")


def test_going_back_restores_the_search(page):
    page.goto("/catalogs/?state=WV")
    page.get_by_label("Type").select_option("Circuit")
    expect(page.get_by_role("heading", name="4 offerings")).to_be_visible()
    page.go_back()
    expect(page.get_by_role("heading", name="46 offerings")).to_be_visible()
    expect(page.get_by_label("Type")).to_have_value("")


def test_a_circuit_is_quoted_from_coordinates_as_they_are_typed(page):
    page.goto("/circuits/")
    page.get_by_label("From V&H coordinates").check()
    expect(page.get_by_label("Airline miles")).to_be_hidden()
    expect(page.get_by_role("heading", name="Enter V and H for both sites")).to_be_visible()
    for name, value in {"1 V": "4997", "1 H": "1406", "2 V": "5986", "2 H": "-1"}.items():
        page.get_by_label(f"Site {name}").fill(value)
    expect(page.get_by_label("Site 2 H")).to_have_attribute("aria-invalid", "true")
    page.get_by_label("Site 2 H").fill("3426")
    # (278 + 712 x 1.28 + 2 x 75) less 10%.
    answer = "712 miles in Washington: at least $1,205.42 a month with Frontier"
    expect(page.get_by_role("heading", name=answer)).to_be_visible()
    expect(page.locator("[aria-invalid]")).to_have_count(0)
    expect(page.locator("[data-drawn] .scatterlayer .trace")).to_have_count(2)
    first, second = (card.bounding_box() for card in page.locator(".quote").all())
    assert first["y"] == second["y"]
    assert_accessible(page)


def test_stale_results_are_owned_up_to(page):
    page.goto("/circuits/")
    page.route("**/circuits/?*", lambda route: route.abort())
    page.get_by_label("Airline miles").fill("7")
    expect(page.get_by_role("alert")).to_contain_text("could not be updated")
    page.unroute("**/circuits/?*")
    page.get_by_role("button", name="Get quotes").click()
    expect(page.get_by_role("heading", name="7 miles in Washington")).to_be_visible()
    expect(page.get_by_role("alert")).to_be_hidden()
    page.errors.clear()  # the browser logs the failed request


def test_both_forms_work_without_scripts(browser, site):
    with browser.new_context(base_url=site, java_script_enabled=False) as context:
        page = context.new_page()
        page.goto("/circuits/")
        page.get_by_label("Airline miles").fill("50")
        page.get_by_role("button", name="Get quotes").click()
        expect(page.get_by_role("heading", name="at least $427.05 a month")).to_be_visible()
        page.goto("/catalogs/")
        page.get_by_label("Carrier").select_option("MCI")
        page.get_by_role("button", name="Search").click()
        expect(page.get_by_role("heading", name="84 offerings")).to_be_visible()


@pytest.mark.parametrize("address", ["wv-frontier/", "wa-mci/acclaim/"])
def test_long_pages_are_accessible_on_a_phone(page, address):
    page.goto(f"/catalogs/{address}")
    assert_accessible(page)

"""A customer's journeys, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.pages import assert_accessible
from tests.picker.asking import HOME, PACKAGE, SHOP
from tests.sheets.printed import Printed

expect.set_options(timeout=20_000)


def winner(page):
    return page.locator("#winner")


def drawn(page, chart):
    return page.locator(f"#{chart} [data-drawn]")


def settle(page):
    expect(page.locator("[data-plot]:not([data-drawn])")).to_have_count(0)


def test_typing_redraws_the_ranking_and_both_charts_and_back_restores_them(page):
    page.goto("/")
    expect(page.locator("#live .field:visible")).to_have_count(3)
    minutes = page.get_by_label("Minutes a month", exact=True)
    for typed, name, cost in (("300", "Plan F", "$264.00"), ("100", "Simple Rate", "$120.00")):
        minutes.fill(typed)
        expect(page.locator("#ranking li").first).to_contain_text(name)
        expect(drawn(page, "cost-parts")).to_contain_text(cost)
        expect(drawn(page, "cost-by-minutes")).to_contain_text(f"You: {typed}")
        expect(minutes).to_be_focused()
    page.go_back()
    expect(winner(page)).to_contain_text("$264.00")
    expect(minutes).to_have_value("300")
    assert page.url.endswith(f"/?{HOME}")
    minutes.fill("150")
    expect(winner(page)).to_contain_text("$180.00")
    page.get_by_role("link", name="Side by side").click()
    page.wait_for_url("**/side-by-side/*")
    page.go_back()
    expect(winner(page)).to_contain_text("$180.00")
    expect(minutes).to_have_value("150")


def test_a_bad_field_is_marked_and_a_failed_request_leaves_no_stale_answer(page):
    page.goto(f"/?{HOME}")
    minutes = page.get_by_label("Minutes a month", exact=True)
    minutes.fill("3oo")
    expect(minutes).to_have_accessible_description(re.compile("Enter a whole number"))
    expect(winner(page)).to_have_count(0)
    minutes.fill("100")
    expect(winner(page)).to_contain_text("$120.00")
    expect(minutes).to_have_attribute("aria-invalid", "false")
    assert page.errors == []

    page.route("**/*minutes=200*", lambda route: route.abort(), times=1)
    minutes.fill("200")
    expect(page.get_by_role("alert")).to_contain_text("We could not update this")
    expect(page.locator("main")).not_to_contain_text("Simple Rate")
    page.get_by_role("button", name="Try again").click()
    expect(winner(page)).to_contain_text("$240.00")
    page.errors.clear()


def test_the_form_works_before_the_chart_library_arrives(page):
    held = []
    page.route("**/plotly*", lambda route: held.append(route))
    page.goto("/")
    page.get_by_label("Minutes a month", exact=True).fill("300")
    expect(winner(page)).to_contain_text("$264.00")
    page.get_by_label("Business", exact=True).check()
    expect(winner(page)).to_contain_text("$288.00")
    (library,) = held
    library.continue_()
    expect(drawn(page, "cost-parts")).to_contain_text("$288.00")


def test_the_form_and_a_bill_work_without_scripts(browser, site):
    with browser.new_context(base_url=site, java_script_enabled=False) as context:
        page = context.new_page()
        page.goto("/")
        page.get_by_label("Minutes a month", exact=True).fill("300")
        page.keyboard.press("Enter")
        expect(winner(page)).to_contain_text("$264.00")
        page.get_by_role("link", name="See the bill", exact=True).click()
        expect(page.locator(".bill")).to_contain_text("3.6.6.B")


def tab_to(page, target):
    for _ in range(60):
        page.keyboard.press("Tab")
        if target.evaluate("(one) => one === document.activeElement"):
            return
    pytest.fail(f"the keyboard cannot reach {target}")


def test_from_three_questions_to_a_decision_by_keyboard_alone(page):
    keys = page.keyboard
    page.goto("/")
    tab_to(page, page.get_by_label("Minutes a month", exact=True))
    keys.type("300\n")
    expect(page.get_by_role("status")).to_contain_text("Plan F Service is the cheapest")
    tab_to(page, page.locator("#ranking summary").first)
    keys.press("Enter")
    expect(page.locator("#ranking .bill")).to_contain_text("$22.00")
    for _ in range(4):
        keys.press("Shift+Tab")
    expect(page.get_by_role("link", name="Stay or switch?")).to_be_focused()
    keys.press("Enter")
    page.wait_for_url("**/switch/*")
    tab_to(page, page.get_by_label("Your plan’s name"))
    keys.type("simple rate")
    tab_to(page, page.get_by_role("link", name=re.compile("Residential Simple Rate.*Washington")))
    keys.press("Enter")
    expect(page.locator("#advice")).to_contain_text("saves $96.00 over 12 months")
    tab_to(page, page.get_by_label("Charge for leaving", exact=True))
    keys.type("40")
    expect(page.locator("#advice")).to_contain_text("paid back in month 5")
    expect(drawn(page, "cumulative")).to_contain_text("Months from now")


def test_a_carriers_figure_moves_a_plan_into_the_ranking_and_survives_typing(page):
    page.goto(f"/?{SHOP}")
    plan = page.locator("#incomplete [data-plan='wa-frontier/flat-per-minute']")
    expect(plan).to_contain_text("Cheapest if its minimum monthly spend is under $24.00")
    plan.locator("summary").click()
    plan.get_by_label("Minimum monthly spend").fill("23")
    plan.get_by_role("button", name="Rank it with my figure").click()
    expect(winner(page)).to_contain_text("$276.00")
    page.get_by_label("Minutes a month", exact=True).fill("350")
    expect(winner(page)).to_contain_text("350 minutes")
    expect(winner(page)).to_contain_text("With your figure")


def test_from_a_typical_profile_to_a_promotion_what_if_and_side_by_side(page):
    page.goto("/")
    for _ in range(2):  # the second time, the address is already the right one
        with page.expect_navigation():
            page.get_by_role("button", name="A few calls").click()
        expect(page.locator("#results:not(.htmx-request) #winner")).to_contain_text("$48.00")
        page.wait_for_load_state()
    page.get_by_role("link", name="a promotion", exact=True).click()
    page.get_by_role("link", name="I qualify: apply it").click()
    expect(winner(page)).to_contain_text("$39.00")
    page.get_by_role("link", name="What if I’m wrong?").click()
    expect(page.locator("#worst-case")).to_contain_text("never costs more than $87.00")
    page.get_by_role("link", name="Side by side").click()
    page.get_by_text("Change the plans shown").click()
    page.get_by_label("Plan B Service").check()
    expect(page.locator(".sides thead th")).to_have_count(4)
    expect(page.locator(".differs").first).to_contain_text("$39.00")


def test_a_phone_shows_the_answer_in_the_form(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/")
    page.get_by_label("Minutes a month", exact=True).fill("300")
    expect(page.locator("#peek")).to_contain_text("$22.00 a month: Plan F Service")
    expect(page.locator("#peek")).to_be_in_viewport()
    page.locator("#peek a").click()
    expect(winner(page)).to_be_in_viewport(ratio=1)


def test_the_longest_comparison_prints_on_two_pages(page):
    page.goto(f"/compare/print/?state=ID&customer=business&minutes=2500&lines=4&closed=on{PACKAGE}")
    settle(page)
    sheets = Printed(page.pdf(format="Letter")).pages
    text = " ".join(sheets)
    assert len(sheets) <= 2
    for part in ("2,500 minutes", "Prepared by Tollbook on", "$204.00", "You: 2,500", "We assume"):
        assert part in text
    assert "Stay or switch" not in text


@pytest.mark.parametrize(
    "address",
    [
        "/?minutes=x&qualifies=x",
        f"/?{SHOP}{PACKAGE}&carrier=Frontier&promotion=wa-frontier/winback-2",
        f"/compare/plan/?{SHOP}&plan=wa-frontier/flat-per-minute",
        f"/compare/switch/?{HOME}&q=plan+f&pay=40&exit=200&left=6",
        f"/compare/what-if/?{SHOP}",
        f"/compare/side-by-side/?{SHOP}",
        f"/compare/print/?{SHOP}",
        "/how-it-works/",
        "/no-such-page/",
    ],
)
def test_a_page_is_accessible_and_fits_a_phone(page, address):
    page.set_viewport_size({"width": 360, "height": 800})
    if not page.goto(address).ok:
        page.errors.clear()  # the browser logs the status
    settle(page)
    # Plans fetch their bills when opened; the plan's own page has the same bill.
    page.evaluate("document.addEventListener('htmx:confirm', (event) => event.preventDefault())")
    assert_accessible(page)

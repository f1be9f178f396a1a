from playwright.sync_api import expect

from billing.models import Upload
from tests.pages import assert_accessible
from tests.records.files import rows_of, table


def billed_at_eight_cents_but_one():
    rows = [["Wann", "Ziel", "Dauer", "Betrag"]]
    for start, number, seconds in rows_of("plain.csv")[1:11]:
        cents = -(-int(seconds) // 60) * 8 + 135 * (seconds == "410")
        rows.append([start, number, seconds, f"{cents // 100}.{cents % 100:02}"])
    return table(rows)


def test_from_upload_through_mapping_to_an_audit_that_finds_the_overcharge(page):
    page.goto("/calls/")
    file = {"name": "march.csv", "mimeType": "text/csv", "buffer": billed_at_eight_cents_but_one()}
    page.get_by_label("Your export").set_input_files(file)
    assert_accessible(page)
    page.get_by_role("button", name="Read my calls").click()

    expect(page.locator(".preview")).to_contain_text("2065550193")
    page.get_by_label("Charge").select_option(label="4: Betrag")
    expect(page.locator("[data-column='3']")).to_have_text("Charge")
    assert_accessible(page)
    page.get_by_role("button", name="Read these columns").click()

    page.get_by_label("Seconds", exact=True).check()
    assert_accessible(page)
    page.get_by_role("button", name="Read it this way").click()

    expect(page.locator("#found")).to_contain_text("10 long-distance calls")
    assert_accessible(page)
    page.get_by_role("link", name="Check my bill").click()
    page.get_by_label("Your plan", exact=True).select_option("wa-frontier/plan-f")
    expect(page.locator("#options select")).to_have_count(1)
    page.get_by_label("Your plan", exact=True).select_option("wa-frontier/plan-g")
    expect(page.locator("#options select")).to_have_count(0)
    page.get_by_role("button", name="Audit the bill").click()

    expect(page.locator("#verdict h2")).to_have_text(
        "You were billed $1.35 more than the tariff prescribes"
    )
    differing = page.get_by_role("group", name="Calls charged differently").locator("tbody tr")
    expect(differing).to_have_count(1)
    for told in ("(206) 555-0187", "+$1.35", "3.6.4.B"):
        expect(differing).to_contain_text(told)
    expect(page.get_by_role("button", name="Print")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("button", name="Delete it now").click()
    expect(page.locator("main")).to_contain_text("have been erased")
    assert not Upload.objects.exists()


def test_the_sample_is_compared_with_both_charts(page):
    page.goto("/calls/")
    page.get_by_label("Your state").select_option("ID")
    page.get_by_label("Your time zone").select_option("America/Boise")
    page.get_by_role("button", name="Try a sample file").click()
    page.get_by_role("link", name="Local calls and dates").click()
    page.get_by_label("208-555").select_option("intralata")
    assert_accessible(page)
    page.get_by_role("button", name="Save and compare").click()
    expect(page.locator("#heat-map .point")).to_have_count(7 * 24)
    expect(page.locator("#by-month .point")).to_have_count(4 * 3)
    page.locator("#ranking summary").first.click()
    expect(page.locator("#ranking .bill").nth(2)).to_contain_text("partial: 12 of")
    # The other plans are more of the same, and would each be fetched when unfolded.
    others = page.locator(".plans > li:not(:has(.bill))")
    others.evaluate_all("(plans) => plans.forEach((one) => one.remove())")
    assert_accessible(page)


def test_a_refusal_is_shown_on_the_form(page):
    page.goto("/calls/")
    file = {"name": "bill.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7"}
    page.get_by_label("Your export").set_input_files(file)
    page.get_by_role("button", name="Read my calls").click()
    expect(page.locator(".errorlist")).to_contain_text("it is a PDF")
    assert "400" in page.errors.pop()

    page.get_by_label("Your export").evaluate("(input) => (input.dataset.mostBytes = 4)")
    page.get_by_label("Your export").set_input_files(file)
    page.get_by_role("button", name="Read my calls").click()
    expect(page.get_by_role("alert")).to_contain_text("That file is larger than")

from datetime import timedelta

from playwright.sync_api import expect

from tariffs.models import Filing
from tariffs.schema.rows import Rate
from tariffs.store import read_offering
from tests.filings.acting import day, draft, url

PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const how = { clipboardData, bubbles: true, cancelable: true };
  cell.dispatchEvent(new ClipboardEvent("paste", how));
}"""


def sign_in(page, staff):
    page.context.clear_cookies()
    page.goto("/admin/")
    page.get_by_label("Username").fill(staff.user.username)
    page.get_by_label("Password").fill(staff.password)
    page.get_by_role("button", name="Log in").click()


def revise(page, catalog, name, rate):
    page.get_by_role("link", name="Plans", exact=True).first.click()
    page.get_by_role("link", name=catalog).click()
    page.get_by_role("link", name=f"Revise {name}", exact=True).click()
    page.get_by_role("button", name="Continue").click()
    page.locator(".grid input.figure").first.fill(rate)
    page.get_by_role("button", name="Save and review").click()
    page.get_by_text("It passes every check").wait_for()
    return Filing.objects.latest("id")


def quote(client, on, catalog, plan):
    calls = [{"start": "2026-03-10T10:00:00", "seconds": 6000}]
    asked = {"catalog": catalog, "plan": plan, "on": str(on), "calls": calls}
    answer = client.post("/api/v1/quote", asked, content_type="application/json").json()
    return answer["calls"][0]["charge"]


def test_an_editor_drafts_and_an_approver_files(page, client, editor, approver):
    sign_in(page, editor)
    raised = revise(page, "Frontier, Washington", "Plan G Service", "0.09")
    expect(page.locator(".redline tbody tr")).to_have_text("$0.08 $0.09 (I)")
    expect(page.locator(".redline del")).to_have_text("$0.08")
    page.get_by_role("link", name="Impact").click()
    page.locator("[data-plot][data-drawn] .bars").wait_for()
    regular = page.locator(".bills tr", has_text="Regular caller")
    expect(regular).to_contain_text("$31.95 $34.95 +$36.00")

    basic = "Long Distance Message Telecommunications Service"
    lowered = revise(page, "Frontier, West Virginia", basic, "0.35")
    expect(page.locator(".redline td.margin").first).to_have_text("(D)")
    expect(page.get_by_role("link", name="File…")).to_have_count(0)
    assert page.request.get(url(lowered, "file")).status == 403

    sign_in(page, approver)
    effective = day(raised.catalog, 20)
    for filing in (raised, lowered):
        page.goto("/admin/")
        page.get_by_role("link", name=filing.title).click()
        page.get_by_role("link", name="File…").click()
        page.get_by_label("Effective date").fill(str(effective))
        expect(page.get_by_text("Short notice")).to_be_visible()
        page.get_by_role("button", name="File it").click()
        page.get_by_text("1st Revised, cancels Original").and_(page.locator(".quiet")).wait_for()
        expect(page.locator("h1 .tag")).to_have_text("Pending")

    days = (effective - timedelta(days=1), effective)
    assert [quote(client, on, "wa-frontier", "plan-g") for on in days] == ["8.00", "9.00"]
    assert [quote(client, on, "wv-frontier", "ldmts") for on in days] == ["40.00", "35.00"]


def test_a_block_is_pasted_into_a_cell_and_a_line_is_raised(page, catalog, editor):
    revision = draft(catalog, "term")
    sign_in(page, editor)
    page.goto(url(revision))
    page.get_by_label("$25, 12 months").evaluate(PASTE, "0.04\r\n0.03\r\n")
    page.get_by_text("Pasted 2 lines of 1 column").wait_for()
    page.get_by_text("Change by a percentage").click()
    page.get_by_label("Change line 2").check()
    page.get_by_label("Change by").fill("10")
    page.keyboard.press("Enter")
    page.get_by_text("Changed 2 figures by +10%").wait_for()
    page.get_by_label("$25, Month to month").press("ArrowDown")
    expect(page.get_by_label("$50, Month to month")).to_be_focused()
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_text("Saved the draft").wait_for()
    rates = [str(row.rate) for row in read_offering(revision).rows_of(Rate)]
    assert rates == ["0.060", "0.040", "0.0605", "0.033"]

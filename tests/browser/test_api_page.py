from playwright.sync_api import expect


def test_the_api_page_works_without_another_host(page, site):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/v1/docs")
    expect(page.get_by_text("One month's bill on one plan")).to_be_visible()
    assert [url for url in asked if not url.startswith((site, "data:"))] == []

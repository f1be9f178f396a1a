"""Reading a page as a customer does."""

import re
from html import unescape

from axe_playwright_python.sync_playwright import Axe
from django.utils.html import strip_tags

WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]


def words(response):
    """The page's text, without its markup or scripts, and with single spaces."""
    markup = re.sub(r"<script.*?</script>", "", response.content.decode(), flags=re.DOTALL)
    return " ".join(unescape(strip_tags(markup)).split())


def links(response):
    return [unescape(one) for one in re.findall(r'<a [^>]*href="([^"]*)"', response.text)]


def assert_accessible(page):
    """With everything unfolded, at 360 px: no axe violation and no sideways scroll."""
    page.set_viewport_size({"width": 360, "height": 800})
    page.evaluate("document.querySelectorAll('details').forEach((one) => (one.open = true))")
    page.wait_for_function("() => document.documentElement.scrollWidth <= 360", timeout=5000)
    found = Axe().run(page, options={"runOnly": WCAG, "resultTypes": ["violations"]})
    assert found.violations_count == 0, found.generate_report()

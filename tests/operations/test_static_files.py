import gzip
import re

from django.conf import settings
from django.templatetags.static import static

GZIP = {"accept-encoding": "gzip, br"}
CSS = (settings.ROOT / "static" / "css" / "site.css").read_bytes()


def test_a_file_is_compressed_and_cached_for_good(db, client):
    response = client.get(static("css/site.css"), headers=GZIP)
    assert gzip.decompress(response.content) == CSS
    assert response["Content-Type"].startswith("text/css")
    assert "immutable" in response["Cache-Control"]
    assert "Accept-Encoding" in response["Vary"]


def test_a_client_that_cannot_unzip_gets_the_file_as_it_is(db, client):
    assert client.get(static("css/site.css")).getvalue() == CSS


def test_another_releases_version_is_not_cached_for_good(db, client):
    response = client.get("/static/css/site.css?v=0123456789ab", headers=GZIP)
    assert "immutable" not in response["Cache-Control"]


def test_the_first_page_with_its_charts_is_under_500_kb(db, client):
    page = client.get("/?state=WA&customer=residential&minutes=300", headers=GZIP)
    files = set(re.findall(r'"(/static/[^"]+)"', gzip.decompress(page.content).decode()))
    assert any("plotly" in file for file in files)
    responses = [page, *(client.get(file, headers=GZIP) for file in files)]
    assert {response.status_code for response in responses} == {200}
    assert sum(len(response.getvalue()) for response in responses) < 500_000

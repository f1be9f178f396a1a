"""Every test's database holds the five catalogs, and is rolled back afterwards.

Do not use `transactional_db` or `live_server`: they empty it. `site` serves it to a browser.
"""

import gc
import io
import os
import shutil
import threading
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer

import pytest
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import connections
from hypothesis import settings as hypothesis_settings

from tariffs.editions import editions

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")

BROWSERS = (
    "chromium-headless-shell",  # the lightest, so the first choice
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the tests worth repeating on another database.

    Browser tests are not, since other tests make the same requests without one.
    """
    for item in items:
        if item.get_closest_marker("one_database") or "browser" in item.fixturenames:
            continue
        if (
            item.get_closest_marker("django_db")
            or {"db", "django_db_setup", "deployment"} & set(item.fixturenames)
            or hasattr(item.module, "subprocess")
        ):
            item.add_marker("database")


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        call_command("setup", stdout=io.StringIO())
        editions()
    gc.freeze()  # as the server does, or the collector keeps walking the catalogs


class _Quiet(WSGIRequestHandler):
    timeout = 1  # a browser opens connections that it never uses

    def log_message(self, *args):
        pass


class _Server(WSGIServer):
    request_queue_size = 64

    def handle_error(self, request, client_address):
        pass  # a dropped connection; the application's own errors become 500s


@pytest.fixture
def site(db, monkeypatch):
    """The site's address. It answers one request at a time, inside this test's transaction."""
    connection = connections["default"]
    connection.inc_thread_sharing()
    server = _Server(("127.0.0.1", 0), _Quiet)
    server.set_app(get_wsgi_application())
    # Between requests, Django would close a connection that is left in a transaction.
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)

    def serve():
        connections["default"] = connection
        server.serve_forever(0.02)

    thread = threading.Thread(target=serve, daemon=True)
    thread.start()
    yield f"http://127.0.0.1:{server.server_port}"
    server.shutdown()
    server.server_close()
    thread.join()
    connection.dec_thread_sharing()


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path:
        why = f"no browser on PATH (looked for {', '.join(BROWSERS)})"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(why)
    from playwright.sync_api import sync_playwright

    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright runs an event loop in this thread, which Django takes for async code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield chromium
        chromium.close()
        connections.close_all()  # those of the event loop, which would outlive it


@pytest.fixture
def page(browser, site):
    """A page whose relative addresses are the site's. Any console error fails the test."""
    context = browser.new_context(base_url=site, viewport={"width": 1280, "height": 900})
    page = context.new_page()
    page.errors = []
    page.on("console", lambda one: one.type == "error" and page.errors.append(one.text))
    page.on("pageerror", lambda error: page.errors.append(str(error)))
    yield page
    context.close()
    assert page.errors == []

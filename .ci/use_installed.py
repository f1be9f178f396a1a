"""Uses an installed `tollbook` command as a new user would, far from the checkout."""

import json
import os
import re
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

QUOTE = json.dumps(
    {
        "catalog": "wa-frontier",
        "plan": "plan-f",
        "options": {"block": "300"},
        "calls": [{"start": "2026-03-10T14:30:00", "seconds": 300, "count": 60}],
    }
)
PLAN = "/catalogs/wa-frontier/plan-f/"
PAGES = [
    "/?state=WA&customer=residential&minutes=300",
    "/calls/",
    "/circuits/",
    PLAN,
    "/api/v1/docs",
    "/admin/login/",
]


def fetch(url: str, body: str = "") -> bytes:
    request = Request(url, body.encode() or None, {"Content-Type": "application/json"})
    with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
        return response.read()


def visit(site: str) -> None:
    assert json.loads(fetch(f"{site}/healthz")) == {"status": "ok"}
    for page in PAGES:
        files = re.findall(r'"(/static/[^"]+)"', fetch(site + page).decode())
        assert files, f"{page} names no static file"
        for file in files:
            assert fetch(site + file), file
    assert fetch(f"{site}{PLAN}sheet.pdf").startswith(b"%PDF")
    assert json.loads(fetch(f"{site}/api/v1/quote", QUOTE))["total"] == "22.00"


def main(tollbook: str, home: str) -> None:
    os.chdir(home)
    os.environ["HOME"] = home
    for name in ("TOLLBOOK_DATA", "DATABASE_URL", "XDG_DATA_HOME", "PYTHONPATH"):
        os.environ.pop(name, None)
    command = [tollbook, "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        watchdog = threading.Timer(240, server.kill)
        watchdog.start()
        try:
            visit(next(line for line in server.stdout if "Serving" in line).split()[2].rstrip("/"))
        finally:
            watchdog.cancel()
            server.terminate()
    assert list(Path(home).rglob("tollbook.sqlite3")), "the data is not under the user's home"
    answer = subprocess.check_output([tollbook, "quote", "-"], input=QUOTE, text=True, timeout=120)
    assert json.loads(answer)["total"] == "22.00"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1], folder)

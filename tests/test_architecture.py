import re
import subprocess
import sys
from pathlib import Path

from tariffs.editions import editions

ROOT = Path(__file__).parent.parent


def sources(*packages):
    return {path: path.read_text() for one in packages for path in (ROOT / one).rglob("*.py")}


def test_tariffs_never_imports_billing():
    imports = re.compile(r"^\s*(from|import) billing\b", re.MULTILINE)
    assert [path for path, text in sources("tariffs").items() if imports.search(text)] == []


def test_rating_imports_no_django():
    script = "import sys, billing.rating; print('django' in sys.modules)"
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert run.stdout == "False\n"


def test_no_source_names_a_plan(db):
    plans = {one.id for each in editions() for one in each.of_type("calling") if "-" in one.id}
    quoted = {
        word
        for text in sources("tariffs", "billing").values()
        for word in re.findall(r"""["']([a-z0-9-]+)["']""", text)
    }
    assert plans & quoted == set()

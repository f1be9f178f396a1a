"""Exports for the tests: the samples, others made from their calls, and ways to read them."""

import csv
import io
import json
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from django.core.files.uploadedfile import SimpleUploadedFile

from billing.rating.calls import SCOPE_NAMES
from billing.usage.records import Answers, Premises, classify, read
from billing.usage.records.zones import as_datetime
from tariffs.schema.vocabulary import KINDS

FOLDER = Path(__file__).parent.parent / "data" / "records"
SAMPLES = sorted(path.name for path in FOLDER.iterdir() if path.suffix != ".json")
PACIFIC = "America/Los_Angeles"
EXPECTED = [
    (one["start"], one["seconds"], one["to"])
    for one in json.loads((FOLDER / "expected.json").read_text())["calls"]
]
HEAD = "start,number,seconds"
WHEN, SEATTLE = "2026-03-10 10:00:00", "2065550193"
SHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def sample(name):
    return (FOLDER / name).read_bytes()


def rows_of(name):
    return list(csv.reader(io.StringIO(sample(name).decode("utf-8-sig"))))


def table(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue().encode()


def text(*lines):
    return "\n".join(lines).encode()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def _cell(value):
    """A pair is a number and its style: 1 for a date, 2 for a time and 3 for a duration."""
    if isinstance(value, str):
        return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    number, style = value if isinstance(value, tuple) else (value, 0)
    return f'<c s="{style}"><v>{number}</v></c>'


def workbook(**sheets):
    """Each sheet is its rows, or their XML."""
    numbered = list(enumerate(sheets, 1))
    listed = "".join(f'<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>' for n, name in numbered)
    related = "".join(
        f'<Relationship Id="r{n}" Type="{LINKS}/worksheet" Target="worksheets/{n}.xml"/>'
        for n, _ in numbered
    )
    styles = "".join(f'<xf numFmtId="{one}"/>' for one in (0, 14, 21, 46))
    files = {
        "_rels/.rels": f'<Relationships><Relationship Id="r" Type="{LINKS}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook xmlns="{SHEET}" xmlns:r="{LINKS}"><sheets>{listed}</sheets>'
        "</workbook>",
        "xl/_rels/workbook.xml.rels": f"<Relationships>{related}</Relationships>",
        "xl/styles.xml": f"<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>",
    }
    for n, name in numbered:
        rows = sheets[name]
        if not isinstance(rows, str):
            rows = "".join(f"<row>{''.join(map(_cell, row))}</row>" for row in rows)
        files[f"xl/worksheets/{n}.xml"] = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    return zipped(files)


def found_in(data, premises=None, prefixes=None, **answers):
    records = read(data, Answers(**{"zone": PACIFIC} | answers))
    return classify(records, premises or Premises("WA"), prefixes)


def calls_in(data, **answers):
    """As `EXPECTED` has them."""
    return calls_of(found_in(data, **answers))


def calls_of(found):
    rows, kinds, scopes = (
        one[found.tolls] for one in (found.records.rows, found.kind, found.scope)
    )
    return sorted(
        (as_datetime(int(row["start"])).isoformat(), int(row["seconds"]), _to(kind, scope))
        for row, kind, scope in zip(rows, kinds, scopes, strict=True)
    )


def _to(kind, scope):
    if list(KINDS)[kind] == "directory":
        return "directory"
    return "in-state" if scope < 2 else SCOPE_NAMES[scope]


def skips_in(data, **answers):
    return {row: reason for _, row, reason in found_in(data, **answers).skipped()}


def send(client, data, name="calls.csv", **fields):
    form = {"file": SimpleUploadedFile(name, data), "state": "WA", "customer": "residential"}
    return client.post("/calls/", form | fields)


def uploaded(client, data, **fields):
    """The address of its review."""
    response = send(client, data, **fields)
    assert response.status_code == 302, response.context["form"].errors
    return response["Location"]


def csv_rows(response):
    return list(csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig"))))

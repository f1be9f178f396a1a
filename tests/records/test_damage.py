"""Whatever is sent gets calls or a message."""

import gzip
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from billing.models import Upload
from billing.usage.records import Unreadable, delimited, files, phone_logs, reading
from tests.records.files import (
    EXPECTED,
    HEAD,
    SAMPLES,
    SEATTLE,
    WHEN,
    calls_in,
    found_in,
    rows_of,
    sample,
    send,
    skips_in,
    table,
    text,
    uploaded,
    workbook,
    zipped,
)

SHORT = [b"".join(sample(name).splitlines(keepends=True)[:7]) for name in SAMPLES]
PACKED = [zipped({"a.csv": SHORT[4]}), gzip.compress(SHORT[4], mtime=0)]
SPLINTERS = st.sampled_from(
    [b'"', b",", b"\n", b"\0", b"\xff", b"-", b":", b"9" * 25, b"e99", b"<", b"&", b".", b"/", b"0"]
)
ODD_CELLS = st.sampled_from(
    [
        *("", "NaN", "inf", "-5", "1e99", "9" * 30, "٣", "²", "0", "1:2:3:4", "99:99", "=1+1"),
        *("9999-12-31 23:59:59", "1970-01-01 00:00", "2099-12-31 23:59 -1400", "1990-01-01", "3/4"),
    ]
) | st.text(st.characters(codec="utf-8"), max_size=12)


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SHORT + PACKED))
    for _ in range(draw(st.integers(1, 4))):
        at, lost = draw(st.integers(0, len(data))), draw(st.sampled_from([0, 0, 1, 5, 40, 9999]))
        data = data[:at] + draw(SPLINTERS | st.binary(max_size=4)) + data[at + lost :]
    return data


@st.composite
def retyped(draw):
    names = [name for name in SAMPLES if name not in ("android.xml", "typed-by-hand.csv")]
    rows = rows_of(draw(st.sampled_from(names)))[: draw(st.integers(2, 6))]
    for _ in range(draw(st.integers(1, 6))):
        row = draw(st.sampled_from(rows))
        row[draw(st.integers(0, len(row) - 1))] = draw(ODD_CELLS)
    return table(rows, escapechar="\\")


@pytest.mark.filterwarnings("error::RuntimeWarning")
@settings(max_examples=200)
@given(damaged() | retyped() | st.binary(max_size=60))
def test_a_damaged_file_gives_sound_calls_or_a_message(data):
    with suppress(Unreadable):
        found = found_in(data)
        calls = found.calls(found.tolls)
        assert (calls.seconds > 0).all()
        assert (calls.start > 0).all()
        assert len(calls) + len(list(found.skipped())) == len(found.records.rows)


@settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(data=damaged() | retyped())
def test_a_damaged_upload_is_never_a_server_error(client, db, data):
    Upload.objects.all().delete()
    response = send(client, data)
    if response.status_code != 302:
        assert (response.status_code, list(response.context["form"].errors)) == (400, ["file"])
        return
    for page in ("", "columns/", "service/", "audit/?plan=wa-frontier/plan-g"):
        assert client.get(response["Location"] + page, follow=True).status_code in (200, 400)


def test_an_unclosed_quote_spoils_only_its_own_row():
    lines = sample("asterisk-utc.csv").splitlines()
    data = b"\n".join([lines[0][:20], lines[1], lines[2][:20], *lines[3:]])
    assert calls_in(data) == [EXPECTED[1], *EXPECTED[3:]]
    assert {1, 3} <= skips_in(data).keys()


def test_a_cell_may_hold_a_line_break():
    data = text(f"note,{HEAD}", f'"two\nlines",{WHEN},{SEATTLE},61', f",{WHEN},x12,5")
    assert (len(calls_in(data)), skips_in(data)) == (1, {4: "an internal call"})


def test_each_bad_row_has_its_number_and_reason():
    cells = (
        f"{SEATTLE},61",
        f"{SEATTLE},-5",
        f"{SEATTLE},999999999",
        ",5",
        "what,5",
        "9995550100,5",
    )
    data = text(HEAD, *(f"{WHEN},{rest}" for rest in cells), "x" * 200_000, f"{WHEN},9005550100,5")
    assert skips_in(data) == {
        3: "the length cannot be read",
        4: "longer than seven days",
        5: "no number is given",
        6: "the number cannot be read",
        7: "the area code is not in use",
        8: "a heading or a total",
        9: "a premium or special number, priced by its owner",
    }


ENTITY = (
    b'<?xml version="1.0"?><!DOCTYPE calls [<!ENTITY a "1">]><calls><call number="&a;"/></calls>'
)
FAR_APART = (
    '<row r="1"><c r="A1"><v>1</v></c></row><row r="99999"><c r="ZZ99999"><v>1</v></c></row>'
)
REFUSED = {
    "it is empty": b" \n,,\n",
    "no calls": HEAD.encode(),
    "it is a PDF": b"%PDF-1.7",
    "not a table of text": b"\x89PNG" + bytes(range(256)),
    "not a backup of calls": b"<smses><sms/></smses>",
    "declares a document type or entities": ENTITY,
    "nested too deeply": b"<calls>" + b"<a>" * 20,
    "damaged archive": zipped({"a.csv": SHORT[4]})[:-30],
    "archive inside an archive": zipped({"a.csv": zipped({"b.csv": "x"})}),
    "must hold from 1 to 60": zipped({"a.jpg": "x"}),
    "too large to open": workbook(Calls=FAR_APART),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_refusal_names_the_cause(message):
    with pytest.raises(Unreadable, match=message):
        found_in(REFUSED[message])


@pytest.mark.parametrize(
    ("pack", "message"),
    [
        (bytes, "is larger than 200 MB"),
        (gzip.compress, "expands to more than 200 MB"),
        (lambda data: zipped({"a.csv": data}), "expands to more than 200 MB"),
        (lambda data: workbook(Calls=[[data.decode()]]), "expands to more than 200 MB"),
    ],
)
def test_the_size_limit_holds_for_what_is_packed(monkeypatch, pack, message):
    monkeypatch.setattr(files, "MOST_BYTES", 20_000)
    with pytest.raises(Unreadable, match=message):
        found_in(pack(sample("plain.csv") * 12))


def test_the_row_limit_does_not_count_headings(monkeypatch):
    monkeypatch.setattr(reading, "MOST_ROWS", 51)
    assert calls_in(sample("typed-by-hand.csv")) == EXPECTED
    monkeypatch.setattr(reading, "MOST_ROWS", 50)
    with pytest.raises(Unreadable, match="more than 1,000,000 rows"):
        found_in(sample("typed-by-hand.csv"))


@pytest.mark.parametrize(
    ("module", "row"), [(delimited, b"1,2,3\n"), (phone_logs, b"<call />")], ids=["csv", "xml"]
)
def test_far_too_many_rows_are_refused_before_any_is_read(monkeypatch, module, row):
    monkeypatch.setattr(module, "MOST_ROWS", 1000)
    with pytest.raises(Unreadable, match="more than 1,000,000 rows"):
        files.tables_in(row * 2500)


def test_a_refused_file_leaves_the_earlier_one_alone(client, db):
    address = uploaded(client, sample("plain.csv"))
    assert "it is a PDF" in send(client, b"%PDF-1.7").text
    assert (Upload.objects.count(), client.get(address).status_code) == (1, 200)

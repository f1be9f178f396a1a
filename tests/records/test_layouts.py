import gzip
import io
import json
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from zoneinfo import ZoneInfo

import pytest
from django.core.management import CommandError, call_command

from billing.usage.records import Ambiguous, Unmapped
from tests.records.files import (
    EXPECTED,
    FOLDER,
    PACIFIC,
    SAMPLES,
    calls_in,
    calls_of,
    found_in,
    rows_of,
    sample,
    skips_in,
    table,
    text,
    workbook,
    zipped,
)

ASTERISK = rows_of("asterisk-utc.csv")
PLAIN = [(datetime.fromisoformat(a), b, int(c)) for a, b, c in rows_of("plain.csv")[1:]]
FREEPBX = [
    *("calldate", "clid", "src", "dst", "dcontext", "channel", "dstchannel", "lastapp", "lastdata"),
    *("duration", "billsec", "disposition", "amaflags", "accountcode", "uniqueid", "userfield"),
]


def zoned(start):
    return start.replace(tzinfo=ZoneInfo(PACIFIC))


def freepbx(rows):
    return table(
        [FREEPBX, *([r[9], r[4], *r[1:4], *r[5:9], *r[12:16], r[0], *r[16:]] for r in rows)]
    )


@pytest.mark.parametrize("name", SAMPLES)
def test_each_sample_gives_the_months_calls(name):
    length = 16 if name == "ringcentral.csv" else 19
    cut = [
        [(start[:length], *rest) for start, *rest in c] for c in (calls_in(sample(name)), EXPECTED)
    ]
    assert cut[0] == cut[1]


def test_each_product_is_named():
    assert [found_in(sample(name)).records.layout for name in SAMPLES] == [
        *("Android call backup", "Asterisk", "Cisco CUCM", "FreeSWITCH", "Table of calls"),
        *("RingCentral", "Microsoft Teams", "Twilio", "Table of calls"),
    ]


def test_asterisk_custom_with_fractional_seconds():
    rows = [[r[4], *r[1:4], *r[5:16], r[0], *r[16:], "7"] for r in ASTERISK]
    for row in rows:
        row[8:11] = (f"{when}.250000" if when else "" for when in row[8:11])
        row[12] = f"{int(row[12]) - 0.4:.6f}"
    assert calls_in(table(rows)) == EXPECTED


def test_asterisk_in_local_time_is_told_by_its_ids():
    rows = [list(row) for row in ASTERISK]
    for row in rows:
        instants = (one and datetime.fromisoformat(f"{one}Z") for one in row[9:12])
        row[9:12] = (one and f"{one.astimezone(ZoneInfo(PACIFIC)):%F %T}" for one in instants)
    assert calls_in(table(rows)) == EXPECTED


def test_asterisk_without_ids_asks_for_its_zone():
    data = table(row[:16] for row in ASTERISK)
    with pytest.raises(Ambiguous, match="UTC or local"):
        calls_in(data)
    assert calls_in(data, file_zone="UTC") == EXPECTED


def test_one_damaged_id_does_not_hide_the_rest():
    assert calls_in(sample("asterisk-utc.csv").replace(b"1772402866.0", b"#N/A")) == EXPECTED


def test_ids_that_a_spreadsheet_regrouped_still_tell_the_zone():
    rows = ([*row[:16], f"{float(row[16]):,}"] for row in ASTERISK)
    assert calls_in(table(rows)) == EXPECTED


def test_freepbx_has_its_answer_time_worked_out():
    found = found_in(freepbx(ASTERISK))
    assert (calls_of(found), found.records.layout, found.records.warnings) == (
        EXPECTED,
        "FreePBX",
        [],
    )


def test_freepbx_warns_at_exactly_a_hundred_rows():
    assert "exactly 100 rows" in found_in(freepbx((ASTERISK * 2)[:100])).records.warnings[0]
    assert not found_in(freepbx((ASTERISK * 2)[:101])).records.warnings


def test_an_inbound_call_to_a_full_number_is_told_by_its_context():
    rows = [[*row[:2], "5095550100", *row[3:]] if row[2] == "101" else row for row in ASTERISK]
    assert calls_in(table(rows)) == EXPECTED


def test_freepbx_knows_an_inbound_call_by_its_did():
    row = "2026-03-14 14:05:00,3605550100,5095550100,custom,10,5,ANSWERED,5095550100"
    data = text("calldate,src,dst,dcontext,duration,billsec,disposition,did", row)
    assert skips_in(data, file_zone="UTC") == {2: "an incoming call"}


def test_cucm_is_read_by_name_and_passes_over_devices():
    rows = [[*(f"x{n}" for n in range(120)), *reversed(row)] for row in rows_of("cucm.csv")]
    device = [*rows[2][:123], "b00105901001", *rows[2][124:]]
    assert calls_in(table([*rows, device])) == EXPECTED
    assert skips_in(table([*rows, device]))[len(rows) + 1] == "an internal call"


def test_teams_comes_in_a_zip_beside_other_files():
    files = {"PSTN.calls.csv": sample("teams.csv"), "parameters.json": "{}"}
    files |= {"DirectRouting.csv": "CorrelationId,SIP Address\n", "__MACOSX/._PSTN.csv": b"\0\5\26"}
    assert calls_in(zipped(files)) == EXPECTED


def test_an_unreadable_file_in_an_archive_is_named_and_left_out():
    found = found_in(zipped({"about.xml": "<export/>", "calls.csv": sample("plain.csv")}))
    assert calls_of(found) == EXPECTED
    assert found.records.warnings[0].startswith("Left out about.xml")


def test_a_rotated_log_is_read_gzipped():
    assert calls_in(gzip.compress(sample("asterisk-utc.csv"))) == EXPECTED


def test_twilio_with_rfc_2822_times_and_negative_prices():
    rows = [["Sid", "To", "StartTime", "Duration", "Price"]]
    rows += (
        ["CA", f"+1{n}", format_datetime(zoned(t).astimezone(UTC)), s, "-0.014"]
        for t, n, s in PLAIN
    )
    found = found_in(table(rows))
    assert calls_of(found) == EXPECTED
    assert set(found.records.rows["charge"].tolist()) == {14_000}


def test_android_survives_emoji_and_a_file_cut_short():
    data = sample("android.xml").replace(b"(Unknown)", b"Mom &#55357;&#56832;")
    assert calls_in(data) == EXPECTED
    cut = found_in(data[: data.index(b"1772427716000")])
    assert calls_of(cut) == EXPECTED[:2]
    assert "nothing after call 2 was read" in cut.records.warnings[0]


def test_google_voice_takeout():
    def page(start, number, seconds):
        when = zoned(start).isoformat("T", "milliseconds")
        return f"""<!DOCTYPE html><div class="haudio">
            <a class="tel" href="tel:{number}"><span class="fn">Al</span></a>
            <abbr class="published" title="{when}">then</abbr>
            <abbr class="duration" title="PT{seconds // 60}M{seconds % 60}S">so long</abbr></div>"""

    named = "Takeout/Voice/Calls/{} - {} - {:%Y-%m-%dT%H_%M_%SZ}.html".format
    files = {named("Al", "Placed", t): page(t, f"+1{n}", s) for t, n, s in PLAIN}
    start = PLAIN[0][0]
    files[named("Al", "Text", start)] = page(start, "+12065550100", 5)
    files[named("Bo", "Received", start)] = page(start, "+12065550100", 6)
    files[named("", "Placed", start)] = page(start, "", 7)
    assert calls_in(zipped(files)) == EXPECTED
    assert {"no number is given", "an incoming call"} <= set(skips_in(zipped(files)).values())


BILL = text(
    "Example Telephone,,",
    "Account Number:,|123456789|",
    "Call details for (509) 555-0100",
    "Item,Date,Time,Number Called,Call To,Min,Airtime Charge,Total Charge",
    "1,03/14/2026,9:05AM,206-555-0193,SEATTLE WA,12,0.00,$0.96",
    "2,03/14/2026,9:30AM,360-555-0154,INCOMING CL,3,0.00,-",
    "Subtotal,,,,,15,0.00,$0.96",
    "",
    "Call details for (509) 555-0101",
    "Item,Date,Time,Number Called,Call To,Min,Airtime Charge,Total Charge",
    "1,03/15/2026,12:05PM,212-555-0154,NEW YORK NY,1,0.00,$0.25",
    "Total,,,,,16,0.00,$1.21",
)


def test_a_carrier_bill_has_a_section_for_each_line():
    found = found_in(BILL)
    assert calls_of(found) == [
        ("2026-03-14T09:05:00", 720, "in-state"),
        ("2026-03-15T12:05:00", 60, "interstate"),
    ]
    assert found.records.rows["charge"][found.tolls].tolist() == [960_000, 250_000]
    assert found.calls(found.tolls, lines=2).line.tolist() == [1, 2]
    assert "overestimated" in found.records.warnings[0]
    heading = dict.fromkeys((7, 9, 10, 12), "a heading or a total")
    assert skips_in(BILL) == {6: "an incoming call"} | heading


def test_a_workbook_with_real_dates_and_a_sheet_for_each_half():
    def row(start, number, seconds):
        day, clock = divmod((start - datetime(1899, 12, 30)) / timedelta(days=1), 1)
        return [(day, 1), (clock, 2), int(number), (seconds / 86400, 3)]

    head, rows = ["Date", "Time", "Number", "Length"], [row(*one) for one in PLAIN]
    found = found_in(workbook(Cover=[["My calls"]], A=[head, *rows[:20]], B=[head, *rows[20:]]))
    assert calls_of(found) == EXPECTED
    assert found.records.warnings == ["Left out for having other columns: Cover."]
    assert [found.records.place(part, row) for part, row, _ in found.skipped()][:2] == [
        "16 of A",
        "11 of B",
    ]


def test_an_unknown_layout_is_read_once_its_columns_are_named():
    data = table([["Dauer", "Wann", "Ziel"], *((s, t, n) for t, n, s in PLAIN)])
    with pytest.raises(Unmapped, match="the date, the number or the length"):
        calls_in(data)
    assert calls_in(data, columns={"length": 0, "date": 1, "number": 2}, unit="seconds") == EXPECTED


def run(path, *options):
    out = io.StringIO()
    call_command("calls", str(path), *options, stdout=out)
    return json.loads(out.getvalue())


def test_the_command_prints_calls_and_skipped_rows(db):
    printed = run(FOLDER / "plain.csv", "--state", "wa", "--in-region", "206-555")
    first = {
        "start": "2026-03-01T14:08:02",
        "seconds": 119,
        "kind": "outbound",
        "scope": "intralata",
    }
    assert (printed["calls"][0], len(printed["calls"])) == (first, len(EXPECTED))
    assert printed["skipped"][0] == {"row": 16, "reason": "a toll-free or service number"}


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"", ["WA"], "it is empty"),
        (None, ["WA"], "No such file"),
        (b"a,b\n1,2", ["WA"], "--columns date=1"),
        (b"date,to,duration\n2026-03-10 10:00,2065550193,5", ["WA"], "--unit seconds.minutes"),
        (b"x", ["ID"], "two time zones"),
        (b"x", ["WA", "--zone", "Mars/Base"], "not a time zone"),
        (b"x", ["WA", "--columns", "date=0"], "give pairs"),
    ],
)
def test_the_command_names_the_cause(db, tmp_path, content, options, message):
    if content is not None:
        (tmp_path / "f").write_bytes(content)
    with pytest.raises(CommandError, match=message):
        run(tmp_path / "f", "--state", *options)

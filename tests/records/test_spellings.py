import pytest
from hypothesis import given
from hypothesis import strategies as st

from billing.usage.records import Ambiguous
from billing.usage.records.cells import NO_CHARGE, charge
from billing.usage.records.dialing import Form, dialed, numbers
from billing.usage.records.tables import tidy
from tests.records.files import (
    EXPECTED,
    HEAD,
    SEATTLE,
    WHEN,
    calls_in,
    found_in,
    rows_of,
    sample,
    skips_in,
    table,
    text,
)

PLAIN = sample("plain.csv").decode()
RESAVED = {
    "utf-16": PLAIN.encode("utf-16"),
    "utf-16 unmarked": PLAIN.encode("utf-16-be"),
    "utf-32": PLAIN.encode("utf-32"),
    "code page": f"Appels d’été\n\n{PLAIN}".encode("cp1252"),
    "tabs": table(rows_of("plain.csv"), delimiter="\t"),
    "semicolons, announced": b"sep=;\n" + table(rows_of("plain.csv"), delimiter=";"),
    "bars and spaces": PLAIN.replace(",", " | ").encode(),
    "capitals": PLAIN.upper().encode(),
    "old Mac lines": table(rows_of("plain.csv"), lineterminator="\r"),
    "blank rows": table(rows_of("plain.csv"), lineterminator="\n,,\n\n"),
    "title and total": f"Calls,March\n{PLAIN}\nTotal,,15387".encode(),
    "reversed": table(row[::-1] for row in rows_of("plain.csv")),
    "a row of units": PLAIN.replace("seconds", "Length\n,,(sec)").encode(),
}


@pytest.mark.parametrize("form", RESAVED)
def test_a_file_saved_another_way_gives_the_same_calls(form):
    assert calls_in(RESAVED[form]) == EXPECTED


def starts(*cells, **answers):
    rows = [HEAD.split(","), *([cell, SEATTLE, 61 + n] for n, cell in enumerate(cells))]
    return [start for start, *_ in calls_in(table(rows), **answers)]


@pytest.mark.parametrize(
    "cell",
    [
        *("2026-03-14T14:05:00", "2026/3/14 14:05", "3/14/26 2:05 PM", "14.03.2026 14:05:00"),
        *("03-14-2026 2:05p", "Sat 03/14/2026, 2:05 p.m.", "March 14th, 2026 at 2:05\u202fPM"),
        *("14-Mar-26 14:05", "20260314140500", "20260314 14:05", " ２０２６-03-14  14:05 "),
        *("2026-03-14T21:05:00Z", "2026-03-14 17:05:00.250-04:00", "2026-03-14 21:05:00+00"),
        *(
            "17:05:00 EDT 2026-03-14",
            "Sat, 14 Mar 2026 21:05:00 +0000",
            "Sat Mar 14 14:05:00 PDT 2026",
        ),
        *("1773522300", "1773522300000", "46095.586805556"),
    ],
)
def test_spellings_of_a_time(cell):
    assert starts(cell) == ["2026-03-14T14:05:00"]


@pytest.mark.parametrize(
    "cell", ["1405", "140500", "14.05", "2.05 pm", "5:05 PM ET", "0.586805556"]
)
def test_spellings_of_a_time_in_its_own_column(cell):
    data = text("date,time,number,seconds", f"2026-03-14,{cell},{SEATTLE},61")
    assert calls_in(data)[0][0] == "2026-03-14T14:05:00"


def test_twelve_oclock():
    assert starts("3/14/26 12:05 AM", "3/14/26 12:05 PM") == [
        "2026-03-14T00:05:00",
        "2026-03-14T12:05:00",
    ]


@pytest.mark.parametrize(
    "cell",
    ["2026-02-30 10:00", "2026-03-10 25:00", "13/13/26 1:00", "0000-03-10 10:00", "soon", ""],
)
def test_an_impossible_time_skips_its_row(cell):
    data = text(HEAD, f"{WHEN},{SEATTLE},61", f"{cell},{SEATTLE},62")
    assert skips_in(data) == {3: "the date or time cannot be read"}


def test_day_or_month_first_is_asked_unless_the_file_shows_it():
    with pytest.raises(Ambiguous, match="given as 3/4"):
        starts("3/4/26 10:00")
    assert starts("3/4/26 10:00", order="day") == ["2026-04-03T10:00:00"]
    assert starts("3/4/26 10:00", "13/4/26 10:00")[0] == "2026-04-03T10:00:00"
    assert starts("Fri 3/4/26 10:00") == ["2026-04-03T10:00:00"]
    with pytest.raises(Ambiguous, match="Some dates have the day first"):
        starts("3/14/26 10:00", "14/3/26 10:00")


def test_dates_without_a_year_run_over_new_year():
    cells = "12/30 10:00", "01/02 10:00"
    with pytest.raises(Ambiguous, match="no year"):
        starts(*cells)
    assert starts(*cells, year="2026") == ["2025-12-30T10:00:00", "2026-01-02T10:00:00"]


def test_a_heading_can_say_utc():
    data = text("Start (UTC),number,seconds", f"{WHEN},{SEATTLE},61")
    assert calls_in(data)[0][0] == "2026-03-10T03:00:00"


def test_dates_alone_are_priced_at_noon_with_a_warning():
    found = found_in(text(HEAD, *[f"2026-03-10,{SEATTLE},61"] * 2))
    assert (found.tolls.sum(), found.records.rows["start"][0] % 86400) == (2, 12 * 3600)
    assert "priced at noon" in found.records.warnings[0]


def lengths(heading, *cells, **answers):
    rows = [[f"2026-03-10 10:{n:02}:01", SEATTLE, cell] for n, cell in enumerate(cells)]
    return [call[1] for call in calls_in(table([["start", "to", heading], *rows]), **answers)]


@pytest.mark.parametrize(
    ("heading", "cells", "seconds"),
    [
        ("Duration", ["0:02:30", "2m 30s", "PT2M30S", "2.5 min", "150 sec"], [150] * 5),
        ("Duration", ["2:30", "1:00:05"], [150, 3605]),
        ("Duration", ["2:30", "45:10"], [150, 2710]),
        ("Duration (mm:ss)", ["2:30"], [150]),
        ("Duration (hh:mm)", ["2:30"], [9000]),
        ("Minutes", ["2.5", "2,5", "3", "1.333"], [150, 150, 180, 80]),
        ("Minutes", ["2", "1.333"], [120, 80]),
        ("DurationSeconds", ["150.0", "60.2", "1.5E+02"], [150, 61, 150]),
        ("duration_ms", ["150000"], [150]),
        ("Seconds", ["59", "4,712", "4.712", "4\xa0712", "4,712.0"], [59, 4712, 4712, 4712, 4712]),
        ("Seconds", ["4.712", "59.250"], [5, 60]),
    ],
)
def test_spellings_of_a_length(heading, cells, seconds):
    assert lengths(heading, *cells) == seconds


@pytest.mark.parametrize(
    ("cells", "answers"),
    [
        (["5"], {"seconds": 5, "minutes": 300}),
        (["2:30"], {"m:ss": 150, "h:mm": 9000}),
        (["2:30:00", "4:10:00", "7:45:00"], {"m:ss": 150, "h:mm": 9000}),
    ],
)
def test_a_length_that_could_be_either_is_asked(cells, answers):
    with pytest.raises(Ambiguous) as asked:
        lengths("Duration", *cells)
    assert answers.keys() <= asked.value.questions[0].choices.keys()
    assert {unit: lengths("Duration", *cells, unit=unit)[0] for unit in answers} == answers


def test_an_end_time_settles_the_unit_or_stands_for_the_length():
    row = f"2026-03-10,23:58:00,00:03:00,{SEATTLE}"
    assert calls_in(text("Date,Start time,End time,To,Duration", f"{row},5"))[0][1] == 300
    assert calls_in(text("Date,Start time,End time,To", row))[0][1] == 300


def test_all_open_questions_are_asked_together():
    with pytest.raises(Ambiguous) as asked:
        calls_in(text("date,to,length", f"3/4 10:00,{SEATTLE},5"))
    assert [one.name for one in asked.value.questions] == ["year", "order", "unit"]


@pytest.mark.parametrize(
    "cell",
    [
        *("(206) 555-0193", "206.555.0193", "1-206-555-0193", "+1 206 555 0193", "92065550193"),
        *("9,1 206 555 0193", "101028812065550193", "9 1010288 1 206 555 0193", "*672065550193"),
        *("2065550193.0", "2.065550193E+09", '="2065550193"', "206–555–0193 x12"),
        *("sip:+12065550193@example.com", '"Al" <2065550193>', "Al 206-555-0193"),
    ],
)
def test_spellings_of_a_number(cell):
    assert numbers([cell]).tolist() == [(Form.NUMBER, 2065550193)]


@pytest.mark.parametrize(
    ("cell", "read"),
    [
        ("9865550193", (Form.NUMBER, 9865550193)),
        ("9 555-0193", (Form.NUMBER, 5550193)),
        ("1-800-EXAMPLE", (Form.NUMBER, 8003926753)),
        ("0 206 555 0193", (Form.OPERATOR, 2065550193)),
        ("9011442079460000", (Form.ABROAD, 442079460000)),
        ("+44 20 7946 0000", (Form.ABROAD, 442079460000)),
        ("+91 2065550193", (Form.ABROAD, 912065550193)),
        ("442079460000", (Form.ABROAD, 442079460000)),
        ("9411", (Form.DIRECTORY, 411)),
        ("911", (Form.SERVICE, 911)),
        ("s", (Form.INSIDE, 0)),
        ("2.07E+09", (Form.UNREADABLE, 0)),
    ],
)
def test_other_things_that_are_dialed(cell, read):
    assert numbers([cell]).tolist() == [read]


@given(
    st.lists(st.from_regex(r"\+?(9|1|91)?[ (]?[0-9]{3}[ )-]?[0-9]{3}-?[0-9]{3,5}", fullmatch=True))
)
def test_numbers_read_in_bulk_are_those_read_one_by_one(cells):
    assert numbers(cells).tolist() == [dialed(tidy(cell)) for cell in cells]


def test_spellings_of_a_charge():
    read = {"$0.14": 140_000, "0,135": 135_000, "1,204.50": 1_204_500_000, "(0.50)": -500_000}
    read |= {"0.50 cr": -500_000, "--": 0, "": NO_CHARGE, "nan": NO_CHARGE, "1e99": NO_CHARGE}
    assert {cell: charge(cell) for cell in read} == read

import codecs

import pytest
from django.core.management import CommandError, call_command

from tariffs.files.reading import BadCatalog, read_catalog
from tariffs.schema.cells import from_cells, to_cells
from tariffs.schema.rows import Rate
from tests.plans import catalog, write_catalog

HEADER = "name: Coeur d’Alene\nsection: 3.10\ntype: calling\ncustomers: business\nstatus: open\n"
DIME = "rates: [{kinds: outbound, rate: 0.10}]\n"
TABLE = (
    HEADER
    + """\
options: [{name: term, values: 0 12}]
rates:
  - label: Calls
    section: 3.10
    kinds: outbound
    table: |
      miles | first: term=0 | term=0 | term=12
      1-10  | 0.30          | 0.1350 | 0.10
      11+   | -             | 0.20   | 0.15
"""
)


def errors_in(tmp_path, **files):
    with pytest.raises(BadCatalog) as bad:
        read_catalog(write_catalog(tmp_path, **files))
    return bad.value.errors


def test_a_table_becomes_rows_that_keep_their_digits(tmp_path):
    plan = read_catalog(write_catalog(tmp_path, plan=TABLE)).edition.offerings["plan"]
    rates = plan.rows_of(Rate)
    assert (plan.section, len(rates)) == ("3.10", 4)
    assert to_cells(rates[0]) == {
        "label": "Calls",
        "section": "3.10",
        "kinds": "outbound",
        "options": "term=0",
        "miles": "1-10",
        "first": "0.30",
        "rate": "0.1350",
    }
    assert [from_cells(Rate, to_cells(row)) for row in rates] == list(rates)


def test_every_error_is_reported_with_its_file_and_line(tmp_path):
    damaged = TABLE.replace("0.1350", "$1").replace("| 0.15", "")
    assert errors_in(tmp_path, one=damaged, two=HEADER.replace("business", "firms")) == [
        "example/one.yaml:13: rate: '$1' is not a number like 0.075 (no sign, up to six decimals)",
        "example/one.yaml:14: has 3 cells for 4 headings",
        "example/two.yaml:4: customers: 'firms' is not one of: residential, business",
    ]


def test_a_backwards_band_of_option_values_is_refused(tmp_path):
    errors = errors_in(tmp_path, plan=TABLE.replace("| term=12", "| term=36-12"))
    assert "the band 36-12 ends before it starts" in errors[0]


def test_setup_loads_nothing_from_a_catalog_with_an_error(db, tmp_path):
    write_catalog(tmp_path, plan="name: [")
    with pytest.raises(CommandError, match=r"example/plan\.yaml"):
        call_command("setup", fixtures=tmp_path)


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + TABLE.encode(),
        TABLE.encode("utf-16"),
        TABLE.replace("\n", "\r\n").encode(),
    ],
    ids=["byte-order mark", "UTF-16", "CRLF"],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, saved):
    folder = write_catalog(tmp_path, plan=TABLE)
    clean = read_catalog(folder).edition.offerings
    (folder / "plan.yaml").write_bytes(saved)
    assert read_catalog(folder).edition.offerings == clean


def test_a_code_page_is_refused_and_not_guessed(tmp_path):
    folder = write_catalog(tmp_path)
    (folder / "plan.yaml").write_bytes(TABLE.encode("cp1252"))
    with pytest.raises(BadCatalog, match="line 1 is not UTF-8"):
        read_catalog(folder)


@pytest.mark.parametrize(
    ("plan", "error"),
    [
        (DIME + "periods: [{name: day, days: Mon-Fri}]", "no period covers Sat 00:00"),
        (
            DIME
            + "periods: [{name: day, hours: '08:00-17:00'}, {name: late, hours: '16:00-08:00'}]",
            "day and late overlap at Mon 16:00",
        ),
        (
            "periods: [{name: day, days: Mon}, {name: rest}]\n"
            "rates: [{kinds: outbound, periods: day, rate: 1}]",
            "there is no rest rate",
        ),
        ("rates: [{kinds: outbound, periods: day, rate: 1}]", "day is not a period"),
        (
            "rates: [{kinds: outbound, miles: 1-10, rate: 1},"
            " {kinds: outbound, miles: 10+, rate: 1}]",
            "both would apply",
        ),
        (
            "rates: [{kinds: outbound, miles: 1-10, rate: 1},"
            " {kinds: outbound, miles: 12+, rate: 1}]",
            "no band covers 11 miles",
        ),
        (
            DIME
            + "discounts: [{percent: 1, applies_to: minutes, volume: 0-24, volume_of: minutes},"
            " {percent: 2, applies_to: minutes, volume: 25+, volume_of: minutes}]",
            "end it at 24.99",
        ),
        (
            "options: [{name: term, values: 0 12}]\nrates: [{kinds: outbound, term: 0, rate: 1}]",
            "no rate for outbound intralata calls with term=12",
        ),
        (
            "type: circuit\noptions: [{name: speed, values: ds0 ds1}]\n"
            "fees: [{speed: ds0, amount: 1}]",
            "no fee with speed=ds1",
        ),
        (DIME + "fees: [{amount: 1, colour: red}]", "no option or column named colour"),
        (DIME + "fees: [{amount: unpriced}]", "needs the document that has it"),
        (DIME + "fees: [{amount: 1, plans: other}]", "the catalog has no plan other"),
        (DIME + "discounts: [{percent: 101, applies_to: minutes}]", "101 is more than 100"),
        (
            DIME + "discounts: [{percent: 1, applies_to: minutes outbund}]",
            "outbund is not a source",
        ),
        (DIME + "minimums: [{basis: commitment, counts: minutes}]", "no commitment option"),
        (DIME + "timings: [{schedule: weekly}]", "there is no schedule weekly"),
        ("fees: [{amount: 1}]", "needs a rate or an allowance"),
    ],
)
def test_a_plan_that_cannot_be_priced_is_refused(plan, error):
    with pytest.raises(BadCatalog, match=error):
        catalog(plan)

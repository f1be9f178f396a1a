"""Rows in words, and as tables."""

from dataclasses import replace

import pytest

from tariffs import wording
from tariffs.schema.cells import columns_of, from_cells
from tariffs.schema.rows import ROW_TYPES
from tariffs.sheets.blocks import blocks_of
from tariffs.sheets.phrases import Context
from tariffs.sheets.sentences import describe
from tests.plans import catalog

EDITION = catalog("""
    options:
      - {name: term, values: 0 12}
      - name: supplier
        label: Who supplies the line
        values: us you city
        meanings: "us: The carrier; you: Your own line; city: Seattle, Verizon area"
    rates: [{kinds: outbound, rate: 0.10}]
""")
PLAN = EDITION.offerings["plan"]


def said(key, **cells):
    row = from_cells(ROW_TYPES[key], {"label": "Row", "section": "1", **cells})
    return describe(Context(PLAN, EDITION), row)


def tables(text):
    found = catalog(text)
    blocks = blocks_of(found.offerings["plan"], found)
    return [item.table for block in blocks for item in block.items if item.table]


def test_a_credit_that_is_not_given_in_a_part_month_says_so():
    assert said("discounts", amount="5", applies_to="monthly", part_month="none") == (
        "A credit of $5.00 against monthly fees. It is not given in a part month."
    )


def test_toll_free_calls_come_from_a_place():
    assert said("rates", kinds="toll_free", scopes="canada", rate="0.1") == (
        "$0.10 a minute, for calls to your toll-free number from Canada."
    )
    assert wording.scopes(["interstate"], ["outbound", "toll_free"]) == "to or from other states"


def test_an_unpriced_charge_names_its_document_and_no_figure():
    assert said("fees", amount="unpriced", where="your contract") == (
        "Unpriced: the filing gives no figure (where to look: your contract). Charged monthly."
    )


def test_a_condition_reads_whatever_the_option_is_called():
    assert said("fees", amount="2", options="term=0 12, supplier=us") == (
        "$2.00 a month. Only with month-to-month service or a term of 12 months "
        "and “The carrier” (who supplies the line)."
    )


@pytest.mark.parametrize(
    ("value", "phrase"),
    [
        ("us", "who supplies the line: The carrier"),
        ("you", "your own line"),
        ("city", "Seattle, Verizon area"),
    ],
)
def test_a_choice_is_named_only_where_its_meaning_cannot_stand_alone(value, phrase):
    assert wording.chosen(PLAN, {"supplier": value}) == phrase


ROWS = {
    "timings": {"initial": "60", "holiday_period": "day"},
    "rates": {"kinds": "outbound", "rate": "1"},
    "call_charges": {"amount": "1"},
    "fees": {"amount": "1"},
    "allowances": {"kinds": "outbound", "minutes": "1"},
    "discounts": {"amount": "1", "applies_to": "monthly"},
    "minimums": {"amount": "1", "counts": "monthly"},
    "terminations": {"amount": "1", "basis": "amount"},
}
SAMPLES = ("7", "canada", "business", "term=12", "per_call", "card", "Jan 1")
UNSAID = ("label", "title", "section", "tag", "schedule", "days")
"""Headings; and names, and a daily allowance's days, which are said only where they are used."""


@pytest.mark.parametrize("key", ROWS)
def test_no_column_changes_a_bill_without_changing_the_sheet(key):
    kind, context = ROW_TYPES[key], Context(PLAN, EDITION)
    row = from_cells(kind, {"label": "Row", "section": "1", **ROWS[key]})
    for name, column in columns_of(kind).items():
        values = []
        for text in column.choices or SAMPLES:
            try:
                values.append(column.parse(text))
            except ValueError:
                continue
        value = next(one for one in values if one != getattr(row, name))
        base = replace(row, amount=None) if (key, name) == ("discounts", "percent") else row
        base = replace(base, basis="charges") if name == "of" else base
        if name not in UNSAID:
            assert describe(context, replace(base, **{name: value})) != describe(context, base), (
                name
            )


def test_mileage_goes_down_and_periods_across():
    rates, _ = tables("""
        periods: [{name: day, days: Mon-Fri, hours: "08:00-17:00"}, {name: evening}]
        rates:
          - kinds: outbound
            table: |
              miles | periods=day | periods=evening
              0-10  | 0.20        | 0.10
              11+   | 0.30        | 0.15
    """)
    assert [head.text for head in rates.heads[-1]] == ["Day", "Evening"]
    assert [(*line.side, *line.cells) for line in rates.lines] == [
        ("0–10", "$0.20", "$0.10"),
        ("11 or more", "$0.30", "$0.15"),
    ]


def test_terms_and_bands_keep_their_order_however_they_were_entered():
    [rates] = tables("""
        options: [{name: term, values: 0 12}]
        rates:
          - kinds: outbound
            table: |
              miles | term=12 | term=0
              11+   | 0.30    | 0.40
              0-10  | 0.10    | 0.20
    """)
    assert [head.text for head in rates.heads[-1]] == ["Month to month", "12 months"]
    assert [line.cells for line in rates.lines] == [("$0.20", "$0.10"), ("$0.40", "$0.30")]


def test_conditions_that_vary_together_go_across_together():
    [rates] = tables("""
        options: [{name: access, values: switched dedicated}]
        rates:
          - table: |
              miles | kinds=outbound, access=switched | kinds=outbound, access=dedicated | kinds=card
              0-10  | 0.20                            | 0.10                             | 0.50
              11+   | 0.30                            | 0.15                             | 0.60
    """)  # noqa: E501
    assert [line.cells for line in rates.lines] == [
        ("$0.20", "$0.10", "$0.50"),
        ("$0.30", "$0.15", "$0.60"),
    ]


def test_months_of_service_go_across_under_their_name():
    [rates] = tables("""
        rates:
          - kinds: outbound
            table: |
              miles | months=1-12 | months=13+
              0-10  | 0.20        | 0.10
              11+   | 0.30        | 0.15
    """)
    heads = [[head.text for head in tier] for tier in rates.heads]
    assert heads == [["Month of service"], ["1–12", "13 or more"]]


def test_prices_that_differ_in_one_way_go_down_the_page():
    [fees] = tables("""
        options: [{name: block, values: 30 60}]
        rates: [{kinds: outbound, rate: 0.10}]
        fees: [{block: 30, amount: 2}, {block: 60, amount: 3}]
    """)
    assert [(*line.side, *line.cells) for line in fees.lines] == [
        ("30 minutes", "$2.00"),
        ("60 minutes", "$3.00"),
    ]


def test_a_plan_repeats_only_the_general_timing_that_it_relies_on():
    found = catalog(
        "{timings: [{initial: 18, additional: 6}], rates: [{kinds: outbound, rate: 0.10}]}",
        general="{type: rules, timings: [{initial: 60, additional: 60, rounding: up}]}",
    )
    blocks = blocks_of(found.offerings["plan"], found)
    [timing] = [block for block in blocks if block.key == "timings"]
    assert [item.text for item in timing.items] == [
        "Billed for at least 18 seconds, then in steps of 6 seconds, rounded up.",
        "Each call’s charge is rounded up to the next cent.",
    ]

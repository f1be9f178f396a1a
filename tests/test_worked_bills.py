"""The model-labelled worked bills, through the same path as `manage.py quote`."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from billing.api.answering import answer
from billing.api.quote import QuoteRequest, quote


def read(folder):
    files = sorted((Path(__file__).parent / "data" / folder).glob("*.jsonl"))
    return [json.loads(line) for file in files for line in file.read_text().splitlines()]


BILLS = read("bills")


def test_all_the_worked_bills_are_here():
    assert len(BILLS) == 612


@pytest.mark.parametrize("bill", BILLS + read("further-bills"), ids=lambda bill: bill["id"])
def test_the_bill_is_right_to_the_cent(db, bill):
    got = answer(json.dumps(bill["request"]), QuoteRequest, quote).model_dump(mode="json")
    assert "error" not in got
    assert {name: got[name] for name in bill["expect"]} == bill["expect"], bill["working"]
    assert sum(Decimal(line["amount"]) for line in got["lines"]) == Decimal(got["total"])
    assert all(line["label"] and line["section"] for line in got["lines"])

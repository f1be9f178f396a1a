"""`compare` on an export of calls."""

import io
import json

import pytest
from django.core.management import CommandError, call_command

pytestmark = pytest.mark.django_db

HOME = ("--state", "wa", "--customer", "residential")
MARCH = [
    f"2026-03-{day:02} {hour}:00:00,2065550193,300" for day in range(1, 31) for hour in (10, 15)
]


@pytest.fixture
def compare(tmp_path):
    def run(rows, *options):
        file, out = tmp_path / "calls.csv", io.StringIO()
        file.write_text("\n".join(["start,number,seconds", *rows]))
        call_command("compare", str(file), *options, stdout=out)
        return json.loads(out.getvalue())

    return run


def test_an_export_is_ranked_on_its_in_state_calls(compare):
    others = ["2026-03-09 12:00:00,2125550100,600", "2026-03-09 13:00:00,8005550100,600"]
    answer = compare([*MARCH, *others], *HOME)
    assert [(one["plan"], one["cost"]) for one in answer["ranked"][:2]] == [
        ("plan-f", "22.00"),
        ("simple-rate", "30.00"),
    ]
    counted = {"months": ["March 2026"], "calls": 60, "out_of_state": 1, "skipped_rows": 1}
    assert answer["export"] == counted


def test_a_partial_month_is_named_so_and_the_options_are_heard(compare):
    april = [f"2026-04-{day:02} 10:00:00,2065550193,60" for day in range(1, 11)]
    answer = compare([*MARCH, *april], *HOME, "--qualifies", "local_package")
    assert answer["export"]["months"] == ["March 2026", "April 2026 (partial: 10 of 30 days)"]
    # Plan O's $12.95, and a third of it.
    assert (answer["ranked"][0]["plan"], answer["ranked"][0]["cost"]) == ("plan-o", "17.27")


@pytest.mark.parametrize(
    ("rows", "options", "cause"),
    [
        (MARCH, (), "give --state and --customer"),
        (MARCH, HOME[:2], "needs both --state and --customer"),
        (MARCH, ("--state", "ID", *HOME[2:]), "give --zone"),
        (MARCH, (*HOME, "--lines", "0"), "lines: should be greater"),
        (MARCH, (*HOME, "--on", "1999-01-01"), "on: no Washington rates"),
        (["2026-03-09 12:00:00,2125550100,600"], HOME, "no toll calls within Washington"),
    ],
)
def test_what_cannot_be_compared_is_refused_with_the_cause(compare, rows, options, cause):
    with pytest.raises(CommandError, match=cause):
        compare(rows, *options)

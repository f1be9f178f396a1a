import csv
import io
from datetime import date
from decimal import Decimal

import pytest

from tariffs.spreadsheet import csv_response, csv_text, safe_cell


@pytest.mark.parametrize(
    "text", ["=1+1", "+1", "-1+1", "@SUM(A1)", "  =1+1", "\tword", "＝1+1", "-", "-1e5"]
)
def test_text_that_a_spreadsheet_would_run_is_marked_as_text(text):
    assert safe_cell(text) == "'" + text


def test_a_formula_after_a_semicolon_is_marked_too():
    assert safe_cell("Plan;=1+1") == "Plan;'=1+1"


def test_amounts_stay_numbers_with_all_their_digits():
    row = [Decimal("-4.50"), "-4.50", -3, Decimal("0.1350"), Decimal("1E-7"), None]
    assert csv_text([row]) == "-4.50,-4.50,-3,0.1350,0.0000001,\r\n"


def test_a_download_reads_back_as_it_was_written():
    rows = [["Plan", "On"], ['Coeur d’Alene, "West"\nside', date(2026, 1, 2)]]
    response = csv_response("rates.csv", rows)
    text = response.content.decode("utf-8-sig")
    assert list(csv.reader(io.StringIO(text))) == [rows[0], [rows[1][0], "2026-01-02"]]
    assert response["Content-Disposition"] == 'attachment; filename="rates.csv"'


def test_unprintable_characters_spoil_neither_the_file_nor_its_name():
    response = csv_response('my "calls"\r\n.csv', [["a\0b\ud800"]])
    assert response.content.decode("utf-8-sig") == "a\ufffdb\ufffd\r\n"
    assert response["Content-Disposition"] == 'attachment; filename="my-calls-.csv"'

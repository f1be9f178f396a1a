import logging
import sys

import pytest

from tollbook.logs import WithoutPhoneNumbers


def logged(message):
    try:
        raise ValueError(message)
    except ValueError:
        record = logging.makeLogRecord({"msg": message, "exc_info": sys.exc_info()})
    return WithoutPhoneNumbers().format(record)


@pytest.mark.parametrize(
    "number",
    [
        "2065550142",
        "+1 (206) 555-0142",
        "206.555.0142",
        "555-0142",
        "9,12065550142",
        "206–555–0142",
    ],
)
def test_a_phone_number_in_a_message_or_traceback_is_masked(number):
    assert logged(f"cannot read {number!r}").count("[number]'") == 2


def test_dates_and_small_figures_stay_readable():
    assert "row 1234 on 2026-03-10 cost 12.50" in logged("row 1234 on 2026-03-10 cost 12.50")


def test_every_handler_masks(settings):
    assert {one["formatter"] for one in settings.LOGGING["handlers"].values()} == {"private"}

"""Why a row is not a call that costs anything."""

from enum import IntEnum


class Skip(IntEnum):
    NONE = 0
    HEADING = 1
    LEG = 2
    MESSAGE = 3
    DATE = 4
    UNANSWERED = 5
    LENGTH = 6
    TOO_LONG = 7
    DUPLICATE = 8
    INSIDE = 9
    NO_NUMBER = 10
    NUMBER = 11
    INBOUND = 12
    FREE = 13
    PREMIUM = 14
    AREA_CODE = 15
    LOCAL = 16


REASONS = {
    Skip.HEADING: "a heading or a total",
    Skip.LEG: "a leg of another call",
    Skip.MESSAGE: "a text or data session",
    Skip.DATE: "the date or time cannot be read",
    Skip.UNANSWERED: "not answered",
    Skip.LENGTH: "the length cannot be read",
    Skip.TOO_LONG: "longer than seven days",
    Skip.DUPLICATE: "a duplicate of an earlier row",
    Skip.INSIDE: "an internal call",
    Skip.NO_NUMBER: "no number is given",
    Skip.NUMBER: "the number cannot be read",
    Skip.INBOUND: "an incoming call",
    Skip.FREE: "a toll-free or service number",
    Skip.PREMIUM: "a premium or special number, priced by its owner",
    Skip.AREA_CODE: "the area code is not in use",
    Skip.LOCAL: "a local call",
}
FAULTS = (Skip.DATE, Skip.LENGTH, Skip.TOO_LONG, Skip.NO_NUMBER, Skip.NUMBER, Skip.AREA_CODE)
"""Rows that may be real calls, which the customer should look at."""

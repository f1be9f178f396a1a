"""What each column is for, judged by its heading and by what is under it."""

import re
from collections.abc import Callable, Sequence
from datetime import date

from .cells import NO_CHARGE, charge
from .dialing import Form, dialed
from .lengths import Spelling, length
from .moments import NONE, Moments, clocks, moments
from .tables import cell_at, tidy

ROLES = {
    "date": "Date, or date and time",
    "time": "Time of day",
    "number": "Number called",
    "length": "Length of the call",
    "charge": "Charge",
    "direction": "Incoming or outgoing",
    "status": "Answered or not",
    "caller": "Calling number",
    "answer": "Time answered",
    "end": "Time ended",
}
"""Those that a customer can assign. Phone systems add a few of their own."""

_WHEN = "(?:time|date|datetime|timestamp|stamp|at)"
_UNIT = "(?:in)?(?:s|secs?|seconds|mins?|minutes|ms|milliseconds|hours|hrs|h*m+s*)?"
_NUMBER = "(?:phone)?(?:number|num|no|digits)"
# Headings without their punctuation, the likeliest first.
NAMES = {
    "date": (
        "(?:call|start)?date(?:ofcall)?|(?:call|start)?date(?:and)?time|datetimeorigination",
        f"(?:call)?(?:start|started|begin|began|placed){_WHEN}?|timestamp|when",
        f"(?:call)?time(?:ofcall)?|day|(?:answer|answered|connect|connected){_WHEN}?",
    ),
    "time": ("(?:call|start)?time(?:ofcall|ofday)?|start|started",),
    "answer": (f"(?:answer|answered|connect|connected){_WHEN}?|datetimeconnect",),
    "end": (f"(?:call)?(?:end|ended|stop|finish|disconnect){_WHEN}?|datetimedisconnect",),
    "length": (
        f"billsec|(?:talk|talking|conversation|connected)(?:time|duration)?{_UNIT}",
        f"(?:call)?(?:duration|length|dur|elapsed)(?:ofcall|time)?{_UNIT}",
        "(?:call|total|billed|billable)?(?:secs?|seconds|mins?|minutes|mou)(?:used|billed)?",
        f"(?:billed|billable)(?:duration|time){_UNIT}",
    ),
    "number": (
        "finalcalledpartynumber",
        f"(?:called|dial+ed|destination|dest|to|callee|terminating)(?:party)?{_NUMBER}",
        f"(?:{_NUMBER}|phone)(?:called|dial+ed)|dst|to|called|dial+ed|callee|destination",
        f"(?:tele)?(?:{_NUMBER}|phone)|tel|callto|otherparty|originalcalledpartynumber",
    ),
    "caller": (
        f"(?:calling|caller|callerid|from|source|originating)(?:party)?{_NUMBER}",
        "src|from|caller|callerid|source|ani|line",
    ),
    "direction": (
        "(?:call)?direction|inout",
        "(?:call)?type",
        "callto|destination|place(?:called)?",
    ),
    "status": ("disposition|actionresult|(?:call)?(?:status|result|outcome)|answered",),
    "charge": (
        "total(?:charges?|cost|amount)(?:usd)?",
        "(?:longdistance|ld|toll)[a-z]*charges?",
        "(?:call|billed)?(?:charges?|charged|cost|amount|price|billed|total)(?:billed|usd)?",
    ),
    "context": ("d?context",),
    "id": ("uniqueid",),
    "did": ("did",),
}
_PATTERNS = {role: [re.compile(one) for one in names] for role, names in NAMES.items()}


def plain_name(heading: str) -> str:
    """Without punctuation, or a remark such as `(UTC)`."""
    text = re.sub(r"(?<=.)[(\[].*|[ _](?:utc|gmt|local)$", "", tidy(heading))
    return re.sub(r"[^a-z]", "", text.replace("#", "number"))


def share_dated(cells: Sequence[str]) -> float:
    found = moments(cells)
    # Counted as seconds from 1970, a phone number is a date some decades off.
    return float(((found["month"] > 0) & (found["year"] <= date.today().year + 3)).mean())


def _share_timed(read: Callable[[Sequence[str]], Moments]) -> Callable[[Sequence[str]], float]:
    return lambda cells: float((read(cells)["clock"] != NONE).mean())


def _share(test: Callable[[str], bool]) -> Callable[[Sequence[str]], float]:
    return lambda cells: sum(test(tidy(cell)) for cell in cells) / len(cells)


FITS: dict[str, Callable[[Sequence[str]], float]] = {
    "date": share_dated,
    "number": _share(lambda text: dialed(text)[0] >= Form.NUMBER),
    "time": _share_timed(clocks),
    "length": _share(lambda text: length(text)[0] != Spelling.UNREADABLE),
    "charge": _share(lambda text: charge(text) != NO_CHARGE),
    "answer": _share_timed(moments),
    "end": _share_timed(moments),
}
"""The share of some cells that could play each role."""


def by_heading(headings: Sequence[str], below: Sequence[list[str]]) -> dict[str, int]:
    """With no rows `below`, the headings are taken at their word."""
    names = [plain_name(heading) for heading in headings]
    columns: dict[str, int] = {}
    for role, patterns in _PATTERNS.items():
        named = [n for one in patterns for n, name in enumerate(names) if one.fullmatch(name)]
        named = [n for n in named if n not in columns.values()]
        fitting = [n for n in named if not below or role not in FITS or _fit(role, n, below)]
        # A needed column is kept though nothing in it can be read, so that each row can say why.
        if found := fitting or (named if role in ("date", "number", "length") else []):
            columns[role] = found[0]
    if "length" in columns and names[columns["length"]] == "billsec" and "duration" in names:
        columns["total"] = names.index("duration")
    return columns


def by_content(rows: Sequence[list[str]], known: dict[str, int]) -> dict[str, int]:
    """A first guess at the roles that are still open, for the customer to correct."""
    columns = dict(known)
    for role in ("date", "number", "time", "length"):
        if role in columns or not rows:
            continue
        # With no heading to go by, 205 is likelier a length than a time.
        like = "answer" if role == "time" else role
        if role == "time" and ("date" not in columns or _fit(like, columns["date"], rows) > 0.5):
            continue
        free = (n for n in range(max(map(len, rows))) if n not in columns.values())
        if (column := next((n for n in free if _fit(like, n, rows) > 0.5), None)) is not None:
            columns[role] = column
    return columns


def _fit(role: str, column: int, rows: Sequence[list[str]]) -> float:
    return FITS[role]([cell_at(cells, column) for cells in rows])

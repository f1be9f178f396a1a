"""Request fields that quotes and comparisons share, with their limits."""

import re
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from math import ceil
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    ValidationError,
    WithJsonSchema,
    field_validator,
)

from billing.rating import Calls, Refused
from billing.rating.calls import LONGEST_CALL, NO_MILES

MOST_CALL_ROWS = 100_000
MOST_COPIES = 10_000_000
MOST_LINES = 10_000
MOST_MONTHS = 1200
MOST_MILES = 20_000
YEARS = range(1970, 2200)


def _iso(value: Any) -> Any:
    # Pydantic would read a bare number as a Unix time.
    if not isinstance(value, date) and not (isinstance(value, str) and re.match(r"\d{4}-", value)):
        raise ValueError("should be ISO 8601, like 2026-03-10 or 2026-03-10T14:30:00")
    return value


def _timed(value: Any) -> Any:
    # Pydantic would take a bare date as midnight, and so price the call at night rates.
    if isinstance(value, str) and ":" not in value and len(value) <= len("2026-03-10"):
        raise ValueError("needs a time of day, like 2026-03-10T14:30:00")
    return value


def _in_range(value: date) -> date:
    if value.year not in YEARS:
        raise ValueError(f"should be in the years {YEARS[0]} to {YEARS[-1]}")
    return value


def _wall_clock(value: datetime) -> datetime:
    if value.tzinfo:
        raise ValueError("should be the wall clock at the customer's premises, with no UTC offset")
    return value


def _number(value: Any) -> Any:
    if isinstance(value, bool | str):
        raise ValueError("should be a number")
    return value


Name = Annotated[str, Field(strict=True, min_length=1, max_length=80)]
Day = Annotated[date, BeforeValidator(_iso), AfterValidator(_in_range)]
Moment = Annotated[
    datetime,
    BeforeValidator(_timed),
    BeforeValidator(_iso),
    AfterValidator(_in_range),
    AfterValidator(_wall_clock),
]
Miles = Annotated[
    Decimal,
    Field(ge=0, le=MOST_MILES, allow_inf_nan=False),
    BeforeValidator(_number),
    WithJsonSchema({"type": "number", "minimum": 0, "maximum": MOST_MILES}),
]
Lines = Annotated[int, Field(strict=True, ge=1, le=MOST_LINES)]
Numbers = Annotated[int, Field(strict=True, ge=0, le=MOST_LINES)]
Flag = Annotated[bool, Field(strict=True)]
Money = Annotated[
    Decimal,
    PlainSerializer(lambda amount: f"{amount:.2f}", return_type=str),
    WithJsonSchema({"type": "string", "examples": ["22.00"]}),
]


class Request(BaseModel):
    """A misspelled field would silently change the price, so unknown ones are refused."""

    model_config = ConfigDict(extra="forbid")

    @field_validator("*", mode="before")
    @classmethod
    def _whole(cls, value: Any) -> Any:
        # JSON has one kind of number, and pandas writes 300 as 300.0.
        return int(value) if isinstance(value, float) and value.is_integer() else value


class Call(Request):
    start: Moment = Field(description="Answer time, on the wall clock at the customer's premises")
    seconds: int = Field(strict=True, ge=0, le=LONGEST_CALL, description="Talk time")
    kind: Name = "outbound"
    scope: Literal["intralata", "interlata", "interstate", "canada", "international"] = "interlata"
    miles: Miles | None = None
    line: Lines = 1
    payphone: Flag = False
    operator_dialed: Flag = False
    count: int = Field(1, strict=True, ge=1, le=MOST_COPIES, description="Identical calls")


CallList = Annotated[list[Call], Field(max_length=MOST_CALL_ROWS)]


class UnpricedCharge(BaseModel):
    what: str
    where: str
    section: str


class Error(BaseModel):
    error: str = Field(description="The field and the cause")


def as_calls(calls: Sequence[Call], kinds: set[str]) -> Calls:
    for number, call in enumerate(calls):
        if call.kind not in kinds:
            listed = ", ".join(sorted(kinds))
            raise Refused(f"calls[{number}].kind", f"{call.kind!r} is not one of: {listed}")
    try:
        return Calls.of(
            [call.start for call in calls],
            [call.seconds for call in calls],
            kind=[call.kind for call in calls],
            scope=[call.scope for call in calls],
            miles=[NO_MILES if call.miles is None else ceil(call.miles) for call in calls],
            line=[call.line for call in calls],
            payphone=[call.payphone for call in calls],
            operator_dialed=[call.operator_dialed for call in calls],
            count=[call.count for call in calls],
        )
    except ValueError as error:
        raise Refused("calls", str(error)) from None


def explain(errors: ValidationError | Sequence[Any]) -> str:
    """Pydantic's errors as `calls[0].seconds: ...`; the first few are enough to act on."""
    listed = errors.errors() if isinstance(errors, ValidationError) else errors
    told = []
    for error in listed[:5]:
        path = "".join(
            f"[{step}]" if isinstance(step, int) else f".{step}" for step in error["loc"]
        )
        cause = error["msg"].removeprefix("Value error, ").removeprefix("Input ")
        cause = {"missing": "is required", "extra_forbidden": "there is no such field"}.get(
            error["type"], cause
        )
        told.append(f"{path.lstrip('.') or 'request'}: {cause}")
    return "; ".join(told)

"""The quote: one month's bill on one plan."""

from collections.abc import Sequence
from datetime import date
from difflib import get_close_matches
from math import ceil
from typing import Annotated, Self

from pydantic import BaseModel, Field, model_validator

from billing.rating import Account, Bill, Calls, Line, Refused, check, price, tariff_for
from billing.rating.money import dollars
from tariffs.editions import NoEdition, edition
from tariffs.schema.offering import Edition, Offering

from .fields import (
    MOST_LINES,
    MOST_MONTHS,
    CallList,
    Day,
    Lines,
    Miles,
    Money,
    Name,
    Numbers,
    Request,
    UnpricedCharge,
    as_calls,
)


class PartMonth(Request):
    days: int = Field(strict=True, ge=1, le=31)
    of: int = Field(strict=True, ge=28, le=31)

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.days > self.of:
            raise ValueError(f"{self.days} days do not fit in a month of {self.of}")
        return self


class QuoteRequest(Request):
    catalog: Name = Field(examples=["wa-frontier"])
    plan: Name
    options: dict[Name, Name] = Field({}, max_length=20)
    on: Day | None = Field(None, description="The date whose rates apply; today by default")
    month: int = Field(1, strict=True, ge=1, le=MOST_MONTHS, description="Month of service")
    lines: Lines = 1
    toll_free_numbers: Numbers = 0
    part_month: PartMonth | None = None
    calls: CallList = Field([])
    miles: Miles | None = Field(None, description="Airline miles of a private line")
    extras: dict[Name, Annotated[int, Field(strict=True, ge=0, le=MOST_LINES)]] = Field(
        {}, max_length=100
    )
    promotions: list[Name] = Field([], max_length=20)
    leave_after: int | None = Field(
        None, strict=True, ge=0, le=MOST_MONTHS, description="Whole months served"
    )


class BillLine(BaseModel):
    label: str
    amount: Money
    section: str
    detail: str


class RatedCall(BaseModel):
    billed_seconds: int
    charge: Money | None = Field(
        description="One call, before monthly discounts; null if unpriced or billed by the hour"
    )
    count: int
    total: Money | None = Field(description="All `count` calls")


class RevisionUsed(BaseModel):
    name: str
    effective: date | None


class Quote(BaseModel):
    catalog: str
    plan: str
    revision: RevisionUsed | None
    total: Money
    one_time: Money
    termination: Money | None
    lines: list[BillLine]
    one_time_lines: list[BillLine]
    termination_lines: list[BillLine]
    calls: list[RatedCall]
    unpriced: list[UnpricedCharge]
    complete: bool


def quote(request: QuoteRequest) -> Quote:
    try:
        catalog = edition(request.catalog, request.on)
    except NoEdition as error:
        raise Refused(error.field, str(error)) from None
    return quote_in(catalog, request)


def quote_in(catalog: Edition, request: QuoteRequest) -> Quote:
    plan = _find(catalog, "plan", request.plan, ("calling", "circuit", "service"))
    for number, name in enumerate(request.promotions):
        _find(catalog, "promotions", name, ("promotion",))
        if name in request.promotions[:number]:
            raise Refused("promotions", f"{name} is named twice")
    tariff = tariff_for(catalog, plan.id, request.promotions)
    part = request.part_month
    account = Account(
        options=request.options,
        month=request.month,
        lines=request.lines,
        toll_free_numbers=request.toll_free_numbers,
        part_month=(part.days, part.of) if part else None,
        miles=None if request.miles is None else ceil(request.miles),
        extras=request.extras,
        leave_after=request.leave_after,
    )
    check(tariff, account)
    calls = as_calls(request.calls, tariff.kinds)
    bill = price(tariff, account, calls)
    _require_miles(bill, plan)
    revision = plan.revision
    return Quote(
        catalog=catalog.catalog.id,
        plan=plan.id,
        revision=RevisionUsed(name=revision.name, effective=revision.effective)
        if revision
        else None,
        total=bill.total,
        one_time=bill.one_time,
        termination=bill.termination,
        lines=_lines(bill.lines),
        one_time_lines=_lines(bill.one_time_lines),
        termination_lines=_lines(bill.termination_lines),
        calls=_calls(bill, calls),
        unpriced=[
            UnpricedCharge.model_validate(one, from_attributes=True) for one in bill.unpriced
        ],
        complete=bill.complete,
    )


def _find(catalog: Edition, field: str, name: str, types: tuple[str, ...]) -> Offering:
    if gone := catalog.discontinued.get(name):
        since = f" since {gone.revision.effective}" if gone.revision else ""
        raise Refused(field, f"{gone.name} is discontinued{since}")
    offering = catalog.offerings.get(name)
    if offering is None:
        close = get_close_matches(name, [one.id for one in catalog.of_type(*types)], 1)
        hint = f"; did you mean {close[0]}?" if close else ""
        raise Refused(field, f"{catalog.catalog.id} has no {name!r} in effect{hint}")
    if offering.type not in types:
        raise Refused(field, f"{name} is of type {offering.type}, not {' or '.join(types)}")
    return offering


def _require_miles(bill: Bill, plan: Offering) -> None:
    if not any(one.needs_miles for one in bill.unpriced):
        return
    rows = [part.group.rows[0] for part in bill.usage.parts if part.treatment.needs_miles]
    field = f"calls[{min(rows)}].miles" if rows else "miles"
    raise Refused(field, f"is required, since {plan.name} prices by distance")


def _lines(lines: Sequence[Line]) -> list[BillLine]:
    return [BillLine.model_validate(line, from_attributes=True) for line in lines]


def _calls(bill: Bill, calls: Calls) -> list[RatedCall]:
    rated = bill.calls
    columns = (rated.billed_seconds, rated.charge, calls.count, rated.total, rated.priced)
    return [
        RatedCall(
            billed_seconds=billed,
            charge=dollars(charge) if priced else None,
            count=count,
            total=dollars(total) if priced else None,
        )
        for billed, charge, count, total, priced in zip(*(c.tolist() for c in columns), strict=True)
    ]

"""The comparison: every plan of a state on the same usage."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from math import ceil
from typing import Annotated, Literal

from pydantic import BaseModel, Field, WithJsonSchema

from billing.comparison import needs as limits
from billing.comparison.gaps import gap_for, package_gap
from billing.comparison.needs import Needs
from billing.comparison.offers import Offer, steady
from billing.comparison.promotions import promotion_key
from billing.comparison.ranking import Comparison, rank
from billing.rating import Calls, Refused
from billing.rating.money import dollars
from billing.usage.profile import MOST_MINUTES, MOST_SERVICE_CALLS, profile_for
from billing.usage.profile_calls import calls_of
from tariffs.editions import editions
from tariffs.schema.offering import Edition
from tariffs.schema.rows import OnCalls
from tariffs.schema.vocabulary import ASKED_REQUIREMENTS, KINDS, REQUIREMENTS, STATES

from .fields import (
    CallList,
    Day,
    Flag,
    Lines,
    Miles,
    Money,
    Name,
    Numbers,
    Request,
    UnpricedCharge,
    as_calls,
)

Minutes = Annotated[int, Field(strict=True, ge=0, le=MOST_MINUTES)]
ServiceCalls = Annotated[int, Field(strict=True, ge=0, le=MOST_SERVICE_CALLS)]
Percent = Annotated[int, Field(strict=True, ge=0, le=100)]
Figure = Annotated[
    Decimal,
    Field(ge=0, le=limits.LARGEST_FIGURE, decimal_places=4, allow_inf_nan=False),
    WithJsonSchema({"type": "string", "examples": ["7.40"]}),
]
PromotionKey = Annotated[str, Field(strict=True, max_length=170)]


class UsageProfile(Request):
    minutes: Minutes = Field(description="Direct-dialed in-state minutes a month", examples=[300])
    calls: Minutes | None = Field(None, description="One for every five minutes by default")
    rounded: Flag = Field(True, description="From a bill, with each call rounded up to a minute")
    day: Percent | None = Field(None, description="Weekdays, 8 am to 5 pm")
    evening: Percent | None = None
    weekend: Percent | None = None
    in_region: Percent | None = Field(None, description="The share that is intraLATA")
    miles: Miles | None = Field(None, description="Of every call, or the nearest of a range")
    miles_to: Miles | None = Field(None, description="The farthest of that range")
    toll_free_minutes: Minutes = 0
    toll_free_calls: Minutes | None = None
    directory_calls: ServiceCalls = 0
    operator_calls: ServiceCalls = 0


class CompareRequest(Request):
    state: Literal["WA", "ID", "WV"]
    customer: Literal["residential", "business"]
    calls: CallList | None = Field(None, description="One month's calls; or give a profile")
    profile: UsageProfile | None = None
    months: int = Field(12, strict=True, ge=1, le=limits.MOST_MONTHS)
    lines: Lines = 1
    toll_free_numbers: Numbers | None = Field(
        None, description="0, or 1 for a profile with toll-free minutes"
    )
    on: Day | None = Field(None, description="The date whose rates apply; today by default")
    qualifies: list[Name] = Field(
        [], max_length=len(REQUIREMENTS), description=f"Of: {', '.join(ASKED_REQUIREMENTS)}"
    )
    closed: Flag = False
    carrier: Name | None = Field(None, description="A carrier's short name")
    promotions: list[PromotionKey] = Field(
        [], max_length=limits.MOST_PROMOTIONS, description="Each as catalog/promotion"
    )
    figures: dict[Name, Figure] = Field(
        {}, max_length=limits.MOST_FIGURES, description="Your own prices, by `figure` id"
    )


class Missing(UnpricedCharge):
    figure: str | None = Field(description="The id under which `figures` can supply it")


class RankedPlan(BaseModel):
    catalog: str
    plan: str
    name: str
    options: dict[str, str]
    cost: Money = Field(description="All the months, with one-time charges")
    monthly: Money = Field(description="The average bill, without one-time charges")
    one_time: Money
    closed: bool
    requirements: list[str]
    promotions: list[str]
    figures: list[str] = Field(description="The request's figures that the cost includes")
    package_figure: str | None = Field(description="The id for a required local package's price")


class IncompletePlan(RankedPlan):
    unpriced: list[Missing]


class ExcludedPlan(BaseModel):
    catalog: str
    plan: str
    reason: str


class FilingUsed(BaseModel):
    catalog: str
    carrier: str
    effective: date


class Compared(BaseModel):
    months: int
    ranked: list[RankedPlan]
    incomplete: list[IncompletePlan]
    excluded: list[ExcludedPlan]
    filings: list[FilingUsed]


def compare(request: CompareRequest) -> Compared:
    catalogs = editions_for(request.state, request.on)
    needs = needs_of(request, catalogs)
    return compared(rank(catalogs, needs, steady(_calls(request, catalogs), needs.months)))


def editions_for(state: str, on: date | None) -> list[Edition]:
    if catalogs := editions(on, state=state):
        return catalogs
    raise Refused("on" if on else "state", f"no {STATES[state]} rates are known for that date")


def needs_of(request: CompareRequest, catalogs: Sequence[Edition]) -> Needs:
    _among("qualifies", request.qualifies, REQUIREMENTS, ", ".join(ASKED_REQUIREMENTS))
    carriers = sorted({one.catalog.short_name for one in catalogs})
    wanted = [request.carrier.casefold()] if request.carrier else []
    _among("carrier", wanted, [name.casefold() for name in carriers], ", ".join(carriers))
    offered = [promotion_key(c, one) for c in catalogs for one in c.of_type("promotion")]
    _among("promotions", request.promotions, offered, "the state's, as catalog/promotion")
    numbers = request.toll_free_numbers
    if numbers is None:
        numbers = min(request.profile.toll_free_minutes, 1) if request.profile else 0
    return Needs(
        customer=request.customer,
        months=request.months,
        lines=request.lines,
        toll_free_numbers=numbers,
        qualifies=frozenset(request.qualifies),
        closed=request.closed,
        carrier=request.carrier or "",
        figures=request.figures,
        promotions=tuple(request.promotions),
    )


def _among(field: str, names: Sequence[str], known: Sequence[str], choices: str) -> None:
    for name in names:
        if name not in known:
            raise Refused(field, f"there is no {name!r}; choose from {choices}")


def _calls(request: CompareRequest, catalogs: Sequence[Edition]) -> Calls:
    if request.calls is not None and request.profile:
        raise Refused("profile", "give calls or a profile, not both")
    if request.calls is not None:
        rows = (r for c in catalogs for one in c.offerings.values() for r in one.rows_of(OnCalls))
        return as_calls(request.calls, {*KINDS, *(kind for row in rows for kind in row.kinds)})
    if not request.profile:
        raise Refused("calls", "is required, unless there is a profile")
    given = request.profile.model_dump(exclude_none=True)
    given |= {name: ceil(given[name]) for name in ("miles", "miles_to") if name in given}
    try:
        profile = profile_for(request.customer, **given)
        return calls_of(profile, request.lines)
    except Refused as refusal:
        raise Refused(f"profile.{refusal.field}", refusal.reason) from None


def compared(comparison: Comparison) -> Compared:
    return Compared(
        months=comparison.months,
        ranked=[_ranked(offer) for offer in comparison.ranked],
        incomplete=[_incomplete(offer) for offer in comparison.incomplete],
        excluded=[
            ExcludedPlan(catalog=edition.catalog.id, plan=plan.id, reason=reason.text)
            for edition, plan, reason in comparison.excluded
        ],
        filings=[
            FilingUsed(catalog=one.catalog.id, carrier=one.catalog.carrier, effective=one.effective)
            for one in comparison.editions
        ],
    )


def _ranked(offer: Offer) -> RankedPlan:
    package = package_gap(offer)
    return RankedPlan(
        catalog=offer.edition.catalog.id,
        plan=offer.plan.id,
        name=offer.plan.name,
        options=dict(offer.options),
        cost=offer.cost,
        monthly=offer.monthly,
        one_time=dollars(offer.one_time_cents),
        closed=offer.plan.status != "open",
        requirements=[row.label for row in offer.requirements],
        promotions=[promotion_key(offer.edition, one) for one in offer.tariff.promotions],
        figures=[gap.id for gap in offer.filled],
        package_figure=package.id if package else None,
    )


def _incomplete(offer: Offer) -> IncompletePlan:
    unpriced = [
        Missing(
            what=one.what,
            where=one.where,
            section=one.section,
            figure=gap.id if (gap := gap_for(offer, one)) else None,
        )
        for one in offer.unpriced
    ]
    return IncompletePlan(**dict(_ranked(offer)), unpriced=unpriced)

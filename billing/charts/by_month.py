"""What the leading plans would have billed in each real month."""

from collections.abc import Sequence
from typing import Any

from billing.comparison.monthly import Month
from billing.comparison.naming import cash, labels
from billing.comparison.offers import Offer
from billing.rating.money import dollars

from .base import COLOURS, Chart, Key, amounts, axis, figure, plain

SHOWN = 4


def by_month(ranked: Sequence[Offer], months: Sequence[Month]) -> Chart:
    names = labels(ranked[:SHOWN])
    bills = {offer: offer.by_month() for offer in names}
    traces = [_bars(n, names[offer], bills[offer], months) for n, offer in enumerate(names)]
    drawn = figure(
        traces,
        barmode="group",
        hovermode="x unified",
        xaxis=axis("Month" if months[0].billed.first.day == 1 else "Bill from", type="category"),
        yaxis=axis("Bill, without set-up", dollars=True, rangemode="tozero"),
    )
    rows = [
        [month.name, *(cash(one[n]) for one in bills.values())] for n, month in enumerate(months)
    ]
    partial = not all(month.whole for month in months)
    caption = "Striped bars are partial months, which cover fewer days." if partial else ""
    title = _point(ranked, names[ranked[0]], len(months))
    legend = [Key(name, "bar", COLOURS[n]) for n, name in enumerate(names.values())]
    return Chart("by-month", title, drawn, ["Month", *names.values()], rows, caption, legend)


def _bars(number: int, name: str, cents: list[int], months: Sequence[Month]) -> dict[str, Any]:
    return {
        "type": "bar",
        "name": plain(name),
        "x": [_tick(month) for month in months],
        "y": amounts(map(dollars, cents)),
        "marker": {
            "color": COLOURS[number],
            "pattern": {"shape": ["" if one.whole else "/" for one in months], "solidity": 0.6},
        },
    }


def _tick(month: Month) -> str:
    first = month.billed.first
    day = "" if first.day == 1 else f" {first.day},"
    return f"{first:%b}{day} {first.year}" + ("" if month.whole else "<br>(partial)")


def _point(ranked: Sequence[Offer], name: str, months: int) -> str:
    each_month = zip(*(offer.by_month() for offer in ranked), strict=True)
    won = sum(bills[0] == min(bills) for bills in each_month)
    if won == months:
        return f"{name} has the lowest bill" + (" in every month" if months > 1 else "")
    return f"{name} costs least in all, with the lowest bill in {won} of {months} months"

"""What each leading plan's cost is made of."""

from collections.abc import Sequence
from textwrap import shorten
from typing import Any

from billing.comparison.naming import PARTS, cash, labels, span
from billing.comparison.offers import Offer
from billing.rating.money import dollars, half_up

from .base import COLOURS, Chart, amounts, axis, figure, plain

LEADING = 5
LONGEST_NAME = 32


def cost_parts(ranked: Sequence[Offer]) -> Chart:
    offers = ranked[:LEADING]
    names = labels(offers)
    used = [part for part in PARTS if any(offer.parts[part] for offer in offers)] or ["fees"]
    # Names go above the bars, since a phone has no room for them at the side.
    captions = [_caption(row, names[offer], offer) for row, offer in enumerate(offers)]
    drawn = figure(
        [_bars(part, offers) for part in used],
        barmode="relative",
        showlegend=True,
        annotations=captions,
        height=110 + 52 * len(offers),
        xaxis=axis(f"Cost over {span(offers[0].months)}", dollars=True, rangemode="tozero"),
        yaxis=axis("Plan", range=[len(offers) - 0.6, -0.7], showticklabels=False, **_BARE),
    )
    rows = [[names[o], *(cash(o.parts[part]) for part in used), cash(o.cents)] for o in offers]
    headings = ["Plan", *(PARTS[part] for part in used), "Total"]
    return Chart("cost-parts", _point(offers[0]), drawn, headings, rows)


_BARE = {"showgrid": False, "zeroline": False}


def _bars(part: str, offers: Sequence[Offer]) -> dict[str, Any]:
    return {
        "type": "bar",
        "orientation": "h",
        "name": PARTS[part],
        "x": amounts(dollars(offer.parts[part]) for offer in offers),
        "y": list(range(len(offers))),
        "width": 0.4,
        "marker": {
            "color": COLOURS[list(PARTS).index(part)],
            "line": {"color": "white", "width": 1},
        },
        "hovertemplate": f"{PARTS[part]}: %{{x}}<extra></extra>",
    }


def _caption(row: int, name: str, offer: Offer) -> dict[str, Any]:
    short = plain(shorten(name, LONGEST_NAME, placeholder="…"))
    return {
        "text": f"<b>{cash(offer.cents)}</b>  {short}",
        "x": 0,
        "xref": "paper",
        "xanchor": "left",
        "y": row - 0.2,
        "yanchor": "bottom",
        "showarrow": False,
        "bgcolor": "white",
    }


def _point(winner: Offer) -> str:
    charged = {part: cents for part, cents in winner.parts.items() if cents > 0}
    if not charged:
        return f"{winner.plan.name} charges nothing for this calling"
    part = max(charged, key=lambda name: charged[name])
    share = min(half_up(100 * charged[part], sum(charged.values())), 99)
    amount = "All" if len(charged) == 1 else f"{share}%"
    what = {"shortfall": "the top-up to its minimum"}.get(part, PARTS[part].lower())
    return f"{amount} of what you pay on {winner.plan.name} is for {what}"

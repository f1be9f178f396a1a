"""What each leading plan's cost is made of."""

from collections.abc import Sequence
from textwrap import shorten
from typing import Any

from billing.comparison.naming import PARTS, cash, labels
from billing.comparison.offers import Offer
from billing.rating.money import dollars, half_up

from .base import COLOURS, Chart, Key, amounts, axis, figure, plain

LEADING = 5
FURTHEST = 3
LONGEST_NAME = 32
# In the order of the stack. Discounts are drawn over its end, where the minutes are.
STACK = ("fees", "one_time", "shortfall", "per_call", "minutes", "discounts")
PART_COLOURS = dict(zip(STACK, (*(COLOURS[n] for n in (0, 5, 3, 2, 1)), "#d5dadd"), strict=True))
BARE = {"showgrid": False, "zeroline": False, "showticklabels": False}


def cost_parts(ranked: Sequence[Offer], over: str) -> Chart:
    # A plan that costs many times the winner would flatten the bars that matter.
    near = [one for one in ranked[2:LEADING] if one.cents <= FURTHEST * ranked[1].cents]
    offers = [*ranked[:2], *near]
    names = labels(offers)
    used = [part for part in STACK if any(offer.parts[part] for offer in offers)] or ["fees"]
    # Names go above the bars, since a phone has no room for them at the side.
    captions = [_caption(row, names[offer], offer) for row, offer in enumerate(offers)]
    drawn = figure(
        [_bars(part, offers) for part in used],
        barmode="stack",
        annotations=captions,
        height=64 + 54 * len(offers),
        xaxis=axis(f"Cost over {over}", dollars=True, rangemode="tozero"),
        yaxis=axis("Plan", range=[len(offers) - 0.6, -0.7], **BARE),
    )
    rows = [[names[o], *(cash(o.parts[part]) for part in used), cash(o.cents)] for o in offers]
    headings = ["Plan", *(PARTS[part] for part in used), "Total"]
    named = PARTS | {"discounts": "Taken off by discounts"}
    legend = [Key(named[part], "bar", PART_COLOURS[part]) for part in used]
    return Chart("cost-parts", _point(offers[0]), drawn, headings, rows, legend=legend)


def _bars(part: str, offers: Sequence[Offer]) -> dict[str, Any]:
    totals = {"base": amounts(offer.cost for offer in offers)} if part == "discounts" else {}
    return totals | {
        "type": "bar",
        "orientation": "h",
        "name": PARTS[part],
        "x": amounts(dollars(abs(offer.parts[part])) for offer in offers),
        "y": list(range(len(offers))),
        "width": 0.4,
        "marker": {
            "color": PART_COLOURS[part],
            "line": {"color": "white", "width": 1},
        },
        "hovertext": [f"{PARTS[part]}: {cash(offer.parts[part])}" for offer in offers],
        "hoverinfo": "text",
    }


def _caption(row: int, name: str, offer: Offer) -> dict[str, Any]:
    short = plain(shorten(name, LONGEST_NAME, placeholder="…"))
    return {
        "text": f"<b>{cash(offer.cents)}</b>  {short}",
        "x": 0,
        "xref": "paper",
        "xanchor": "left",
        "y": row - 0.24,
        "yanchor": "bottom",
        "showarrow": False,
        "bgcolor": "white",
        "borderpad": 0,
    }


def _point(winner: Offer) -> str:
    charged = {part: cents for part, cents in winner.parts.items() if cents > 0}
    if not charged:
        return f"{winner.plan.name} charges nothing for this calling"
    part = max(charged, key=lambda name: charged[name])
    share = min(half_up(100 * charged[part], sum(charged.values())), 99)
    what = {"shortfall": "the top-up to its minimum"}.get(part, PARTS[part].lower())
    if len(charged) == 1:
        return f"On {winner.plan.name} you pay only for {what}"
    return f"On {winner.plan.name}, {share}% of the charges are for {what}"

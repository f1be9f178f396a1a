"""Cost against minutes, with the customer's own usage and the break-even points."""

from collections.abc import Sequence
from typing import Any

from billing.comparison.break_even import UNAVAILABLE, Lead, Trials
from billing.comparison.naming import beside, cash, labels, span
from billing.comparison.offers import Offer
from billing.rating.money import dollars
from tariffs.wording import count

from .base import DIAMOND, INK, Chart, Key, axis, figure, line, line_keys, plain

LINES = 4


def cost_by_minutes(lead: Lead, trials: Trials) -> Chart:
    offers = list(dict.fromkeys([lead.winner, *lead.rivals, *trials.comparison.ranked]))[:LINES]
    names = labels(offers)
    bends = (minutes for offer in offers for minutes in trials.bends(offer))
    stops = sorted({*trials.grid, *bends, *(one.minutes for one in lead.break_evens)})
    cents = {offer: [trials.cents(offer, minutes) for minutes in stops] for offer in offers}
    legend = line_keys(names.values())
    lines = [
        _line(key, stops, cents[offer], 4 if offer is lead.winner else 2)
        for key, offer in zip(legend, offers, strict=True)
    ]
    you = {"x0": trials.minutes, "x1": trials.minutes, "y0": 0, "y1": 1, "yref": "paper"}
    drawn = figure(
        [*lines, *_break_evens(lead, trials)],
        height=340,
        shapes=[{"type": "line", "line": {"color": INK, "width": 1}, **you}],
        annotations=[_you(trials.minutes, trials.reach)],
        xaxis=axis("Minutes a month", tickformat=",d", tickangle=0, range=[0, trials.reach]),
        yaxis=axis(
            f"Cost over {span(lead.winner.months)}", dollars=True, range=[0, _top(cents, offers)]
        ),
    )
    marks = {one.minutes: " (break-even)" for one in lead.break_evens} | {trials.minutes: " (you)"}
    rows = [
        [f"{minutes:,}{marks.get(minutes, '')}", *(cost_text(cents[o][n]) for o in offers)]
        for n, minutes in enumerate(stops)
    ]
    headings = ["Minutes a month", *names.values()]
    legend += [Key("Break-even", "diamond")] if lead.break_evens else []
    title = holds(lead, trials)
    return Chart("cost-by-minutes", title, drawn, headings, rows, beyond(lead), legend)


def cost_text(cents: int) -> str:
    return "No full price" if cents == UNAVAILABLE else cash(cents)


def holds(lead: Lead, trials: Trials) -> str:
    low = lead.below.minutes if lead.below else 0
    high = f"{lead.above.minutes:,}" if lead.above else f"at least {trials.reach:,}"
    name = labels([lead.winner, *lead.rivals])[lead.winner]
    if lead.above and lead.above.minutes == low:
        return f"{name} is the cheapest only at {count(low, 'minute')} a month"
    return f"{name} stays the cheapest from {low:,} to {high} minutes a month"


def beyond(lead: Lead) -> str:
    told = []
    for side, edge in (("Below", lead.below), ("Above", lead.above)):
        if edge:
            rival = edge.rival and f"{beside(edge.rival, lead.winner)} costs less"
            then = rival or "no plan open to you is fully priced"
            told.append(f"{side} {count(edge.minutes, 'minute')}, {then}.")
    return " ".join(told)


def _amount(cents: int) -> str | None:
    return None if cents == UNAVAILABLE else f"{dollars(cents):f}"


def _line(key: Key, stops: Sequence[int], cents: Sequence[int], width: int) -> dict[str, Any]:
    hover = f"{plain(key.name)}<br>%{{x:,}} minutes: %{{y}}<extra></extra>"
    return line(key, stops, [_amount(one) for one in cents], width) | {"hovertemplate": hover}


def _break_evens(lead: Lead, trials: Trials) -> list[dict[str, Any]]:
    points = [one.minutes for one in lead.break_evens]
    trace = {
        "type": "scatter",
        "mode": "markers+text",
        "name": "Break-even",
        "x": points,
        "y": [_amount(trials.cents(lead.winner, minutes)) for minutes in points],
        "text": [f"{minutes:,}" for minutes in points],
        # Nothing is cheaper at a break-even, so the space below it is empty.
        "textposition": [
            "bottom left" if 8 * x > 7 * trials.reach else "bottom right" for x in points
        ],
        "marker": DIAMOND,
        "cliponaxis": False,
        "hovertemplate": "Break-even at %{x:,} minutes: %{y}<extra></extra>",
    }
    return [trace] if points else []


def _you(minutes: int, reach: int) -> dict[str, Any]:
    return {
        "text": f"<b>You: {minutes:,}</b>",
        "x": minutes,
        "y": 1,
        "yref": "paper",
        "xanchor": "left" if minutes < reach // 4 else "center",
        "yanchor": "top",
        "showarrow": False,
        "bgcolor": "white",
    }


def _top(cents: dict[Offer, list[int]], offers: Sequence[Offer]) -> str:
    """A costly plan runs off the top rather than flatten the close ones, but one rival shows."""
    highest = [max(one for one in cents[offer] if one < UNAVAILABLE) for offer in offers]
    nearest = min((offer.cents for offer in offers[1:]), default=0)
    top = min(max(highest), max(3 * highest[0] // 2, 5 * nearest // 4)) or max(highest)
    return f"{dollars(max(top * 11 // 10, 100)):f}"

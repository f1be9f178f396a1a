"""Monthly cost against distance."""

from bisect import bisect_left
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import Any

from billing.charts.base import INK, Chart, Key, amounts, axis, figure, line, line_keys
from billing.rating.treatment import edges_of
from tariffs.schema.rows import Fee
from tariffs.wording import count, money

from .quotes import CircuitQuote

REACHES = (200, 400, 1000, 2000, 4000, 10_000, 20_000, 50_000)
STEPS = 8

Curve = dict[int, Decimal | None]


def distance_chart(found: Sequence[CircuitQuote], miles: int) -> Chart | None:
    drawn = [one for one in found if one.circuit.plan.priced]
    distances = _distances(drawn, miles)
    curves = [{distance: one.at(distance) for distance in distances} for one in drawn]
    if all(amount is None for curve in curves for amount in curve.values()):
        return None
    names = _names(drawn)
    legend = line_keys(names)
    plotted = figure(
        [_trace(key, curve, miles) for key, curve in zip(legend, curves, strict=True)],
        xaxis=axis("Airline miles", rangemode="tozero", tickformat=","),
        yaxis=axis("Monthly charges", dollars=True, rangemode="tozero"),
        shapes=[_mark(miles)],
    )
    rows = [
        [f"{distance:,}", *(_cell(curve[distance]) for curve in curves)] for distance in distances
    ]
    caption = "The dots mark your distance."
    if any(one.monthly.unpriced for one in drawn):
        caption += " Charges with no filed price are left out, so each line is a lower bound."
    title = _title(drawn, names, distances, curves)
    return Chart("distance-chart", title, plotted, ["Miles", *names], rows, caption, legend)


def _distances(drawn: Sequence[CircuitQuote], miles: int) -> list[int]:
    """Charges are straight lines within a band, so both sides of each edge give the exact shape."""
    reach = next((one for one in REACHES if 3 * miles <= 2 * one), max(miles, REACHES[-1]))
    bands = (
        row.miles
        for one in drawn
        for row in one.circuit.plan.rows_of(Fee)
        if row.options.met_by(one.options)
    )
    edges = {side for edge in edges_of(bands) for side in (edge - 1, edge) if 1 <= side <= reach}
    return sorted({1, miles, *edges, *range(reach // STEPS, reach + 1, reach // STEPS)})


def _names(drawn: Sequence[CircuitQuote]) -> list[str]:
    names = [one.circuit.name for one in drawn]
    return [
        f"{name}, {one.speeds[0]}" if names.count(name) > 1 and one.speeds else name
        for name, one in zip(names, drawn, strict=True)
    ]


def _trace(key: Key, curve: Curve, miles: int) -> dict[str, Any]:
    prices = [None if amount is None else amounts([amount])[0] for amount in curve.values()]
    return line(key, list(curve), prices, 3) | {
        "mode": "lines+markers",
        "marker": {"size": [10 if distance == miles else 0 for distance in curve], "opacity": 1},
        "hovertemplate": "%{y} a month at %{x} miles<extra></extra>",
    }


def _mark(miles: int) -> dict[str, Any]:
    dotted = {"color": INK, "width": 1, "dash": "dot"}
    upright = {"x0": miles, "x1": miles, "yref": "paper", "y0": 0, "y1": 1}
    return {"type": "line", "layer": "below", "line": dotted, **upright}


def _cell(amount: Decimal | None) -> str:
    return "unpriced" if amount is None else money(amount)


def _lowest(prices: Sequence[Decimal | None]) -> int | None:
    priced = [(amount, number) for number, amount in enumerate(prices) if amount is not None]
    return min(priced)[1] if priced else None


def _title(
    drawn: Sequence[CircuitQuote], names: Sequence[str], distances: list[int], curves: list[Curve]
) -> str:
    leaders = {miles: _lowest([curve[miles] for curve in curves]) for miles in distances}
    priced = [(miles, leader) for miles, leader in leaders.items() if miles and leader is not None]
    if not priced:
        return "Monthly charges by distance"
    (near, first), (far, _) = priced[0], priced[-1]
    if len(drawn) == 1:
        low, high = (
            f"{_cell(curves[0][miles])} at {count(miles, 'mile')}" for miles in (near, far)
        )
        return f"The filed monthly price goes from {low} to {high}"
    for (start, _), (end, leader) in pairwise(priced):
        if leader != first:
            last = start + bisect_left(
                range(start + 1, end),
                True,
                key=lambda miles: _lowest([one.at(miles) for one in drawn]) != first,
            )
            return f"{names[first]} has the lowest filed price up to {count(last, 'mile')}"
    return f"{names[first]} has the lowest filed price at every distance shown"

"""Who pays more and who pays less, as bars from zero."""

from collections.abc import Sequence
from textwrap import shorten
from typing import Any

from billing.charts.base import COLOURS, Chart, amounts, axis, figure, plain
from billing.comparison.naming import cash, full_name

from .bills import Move

MOST_BARS = 12
MORE, LESS = COLOURS[4], COLOURS[0]
_SIGNED = {"tickprefix": "", "tickformat": "$,~f", "hoverformat": "$,.2f"}
"""The minus goes before the dollar sign."""


def signed(cents: int) -> str:
    return f"+{cash(cents)}" if cents > 0 else cash(cents)


def impact_chart(moves: Sequence[Move]) -> Chart | None:
    changed = sorted((move for move in moves if move.cents), key=lambda move: -abs(move.cents))
    # A heavy caller on the smallest block would dwarf the bills that people are likely to have.
    changed = [move for move in changed if move.usual] or changed
    if not changed:
        return None
    shown = sorted(changed[:MOST_BARS], key=lambda move: -move.cents)
    drawn = figure(
        [_bars(shown)],
        annotations=[_caption(row, move) for row, move in enumerate(shown)],
        height=80 + 64 * len(shown),
        xaxis=axis("Change in the first year’s cost", dollars=True, rangemode="tozero", **_SIGNED),
        yaxis=axis(
            "Customer",
            range=[len(shown) - 0.6, -0.85],
            showticklabels=False,
            showgrid=False,
            zeroline=False,
        ),
    )
    top = changed[0]
    way = "more" if top.cents > 0 else "less"
    title = f"The largest change is {cash(abs(top.cents))} a year {way}: {_name(top)}"
    caption = f"The {MOST_BARS} largest of {len(changed)}." if len(changed) > MOST_BARS else ""
    rows = [[_name(move), signed(move.cents)] for move in shown]
    return Chart("impact", title, drawn, ["Customer and plan", "Change in a year"], rows, caption)


def _name(move: Move) -> str:
    return f"{move.customer.name}, on {full_name(move.offer)}"


def _bars(moves: Sequence[Move]) -> dict[str, Any]:
    return {
        "type": "bar",
        "orientation": "h",
        "x": amounts(move.change for move in moves),
        "y": list(range(len(moves))),
        "width": 0.3,
        "marker": {"color": [MORE if move.cents > 0 else LESS for move in moves]},
        "hovertemplate": "%{x}<extra></extra>",
    }


def _caption(row: int, move: Move) -> dict[str, Any]:
    plan = plain(shorten(full_name(move.offer), 80, placeholder="…"))
    text = f"<b>{signed(move.cents)}</b>  {move.customer.name}<br>{plan}"
    x, side = (0, "left") if move.cents > 0 else (1, "right")
    place = {"x": x, "xref": "paper", "xanchor": side, "y": row - 0.15, "yanchor": "bottom"}
    return {"text": text, "align": side, "showarrow": False, **place}

"""What every chart shares: colours, layout, and the table that says the same in figures."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from html import escape
from itertools import cycle
from typing import Any, Literal, NamedTuple

import plotly.graph_objects as go

# Okabe and Ito's palette, which stays distinct under each kind of colour blindness.
COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#6b6b6b")
DASHES = ("", "9px,5px", "2px,4px", "11px,4px,2px,4px")
INK, GRID = "#1c2630", "#e3e6e8"
DIAMOND = {"symbol": "diamond", "size": 11, "color": "white", "line": {"color": INK, "width": 2}}


class Key(NamedTuple):
    """An entry in a legend that the page draws, where it can wrap without squeezing the plot."""

    name: str
    shape: Literal["line", "bar", "diamond"]
    colour: str = INK
    dashes: str = ""
    """Lengths in pixels, as SVG and Plotly both take them."""


@dataclass(frozen=True)
class Chart:
    id: str
    title: str
    """States the chart's point."""
    figure: dict[str, Any]
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    """The first cell of each row is its heading."""
    caption: str = ""
    legend: Sequence[Key] = ()


def plain(text: str) -> str:
    """Plotly reads tags in any label, and `%{...}` in hover text."""
    return escape(text, quote=False).replace("%{", "&#37;{")


def amounts(values: Iterable[Decimal]) -> list[str]:
    """Money goes to the browser as text; a linear axis reads it as numbers."""
    return [f"{value:f}" for value in values]


def axis(title: str, *, dollars: bool = False, **more: Any) -> dict[str, Any]:
    money = {"type": "linear", "tickprefix": "$", "tickformat": ",~f", "hoverformat": ",.2f"}
    look = {"gridcolor": GRID, "zerolinecolor": GRID, "automargin": True, "fixedrange": True}
    look |= {"title": {"text": title, "standoff": 10, "font": {"size": 13}}, "ticklabelstandoff": 4}
    return {**look, **(money if dollars else {}), **more}


def line(key: Key, x: Sequence[int], y: Sequence[str | None], width: int) -> dict[str, Any]:
    style = {"color": key.colour, "dash": key.dashes or "solid", "width": width}
    return {
        "type": "scatter",
        "mode": "lines",
        "name": plain(key.name),
        "x": x,
        "y": y,
        "line": style,
    }


def line_keys(names: Iterable[str]) -> list[Key]:
    looks = zip(names, cycle(COLOURS), cycle(DASHES), strict=False)
    return [Key(name, "line", colour, dashes) for name, colour, dashes in looks]


def figure(traces: Sequence[dict[str, Any]], **layout: Any) -> dict[str, Any]:
    """Traces are bar or scatter, the types in the bundle that pages load."""
    shared = {
        "template": {},
        "colorway": COLOURS,
        "font": {"family": "system-ui, sans-serif", "size": 13, "color": INK},
        "margin": {"l": 8, "r": 16, "t": 8, "b": 8},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "showlegend": False,  # the page draws it, from `Chart.legend`
        "height": 360,
    }
    # Validating takes longer than pricing every plan, so the tests do it instead.
    drawn = go.Figure({"data": list(traces), "layout": shared | layout}, _validate=False)
    plotted: dict[str, Any] = drawn.to_plotly_json()
    return plotted

"""What staying, switching and waiting have each cost by the end of every month."""

from typing import Any

from billing.comparison.naming import cash
from billing.comparison.switching import Decision
from billing.rating.money import dollars

from .base import COLOURS, INK, Chart, amounts, axis, figure

DASHES = ("dash", "solid", "dot")


def cumulative(decision: Decision) -> Chart:
    paths = {"Stay": decision.stay, "Switch now": decision.switch}
    if decision.wait:
        paths["Switch when the term ends"] = decision.wait
    months = range(decision.span + 1)
    traces = [_path(n, name, paths[name][: len(months)]) for n, name in enumerate(paths)]
    if decision.payback and decision.payback in months:
        traces.append(_payback(decision.payback, decision.switch[decision.payback]))
    drawn = figure(
        traces,
        hovermode="x unified",
        xaxis=axis("Months from now", dtick=-(-decision.span // 12), rangemode="nonnegative"),
        yaxis=axis("Spent so far", dollars=True, rangemode="tozero"),
    )
    rows = [
        [f"Month {month}" if month else "Today", *(cash(path[month]) for path in paths.values())]
        for month in months
    ]
    return Chart("cumulative", _point(decision), drawn, ["Spent by", *paths], rows)


def _path(number: int, name: str, cents: list[int]) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": name,
        "x": list(range(len(cents))),
        "y": amounts(map(dollars, cents)),
        "line": {"color": COLOURS[(1, 0, 2)[number]], "dash": DASHES[number], "width": 3},
    }


def _payback(month: int, cents: int) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": "Paid back",
        "x": [month],
        "y": amounts([dollars(cents)]),
        "hoverinfo": "skip",
        "marker": {
            "symbol": "diamond",
            "size": 11,
            "color": "white",
            "line": {"color": INK, "width": 2},
        },
    }


def _point(decision: Decision) -> str:
    known = "On the known charges, s" if _in_doubt(decision) else "S"
    if decision.payback is None:
        return f"{known}witching now does not pay back"
    if not decision.payback:
        return f"{known}witching now is ahead from the first bill"
    return f"{known}witching now pays back in month {decision.payback}"


def _in_doubt(decision: Decision) -> bool:
    return bool(decision.staying.unpriced or decision.staying.exit_unpriced)

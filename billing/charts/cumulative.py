"""What staying, switching and waiting have each cost by the end of every month."""

from typing import Any

from billing.comparison.naming import cash
from billing.comparison.switching import Decision
from billing.rating.money import dollars

from .base import DIAMOND, Chart, Key, amounts, axis, figure, line, line_keys


def cumulative(decision: Decision) -> Chart:
    paths = {"Switch now": decision.switch, "Stay": decision.stay}
    if decision.wait:
        paths["Switch when the term ends"] = decision.wait
    months = range(decision.span + 1)
    legend = line_keys(paths)
    spent = {
        name: amounts(dollars(path[month]) for month in months) for name, path in paths.items()
    }
    traces = [line(key, list(months), spent[key.name], 3) for key in legend]
    if decision.payback and decision.payback in months:
        traces.append(_payback(decision.payback, decision.switch[decision.payback]))
        legend.append(Key("Paid back", "diamond"))
    drawn = figure(
        traces,
        height=340,
        hovermode="x unified",
        xaxis=axis("Months from now", dtick=-(-decision.span // 8), rangemode="nonnegative"),
        yaxis=axis("Spent so far", dollars=True, rangemode="tozero"),
    )
    rows = [
        [f"Month {month}" if month else "Today", *(cash(path[month]) for path in paths.values())]
        for month in months
    ]
    return Chart("cumulative", _point(decision), drawn, ["Spent by", *paths], rows, legend=legend)


def _payback(month: int, cents: int) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "markers",
        "name": "Paid back",
        "x": [month],
        "y": amounts([dollars(cents)]),
        "cliponaxis": False,
        "hoverinfo": "skip",
        "marker": DIAMOND,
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

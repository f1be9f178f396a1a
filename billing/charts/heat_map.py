"""Minutes of calling by weekday and hour. Its cells are bars, as pages load no heat map trace."""

from calendar import day_abbr, day_name

import numpy as np

from billing.rating import Calls
from billing.rating.clock import DAY_SECONDS

from .base import Chart, Key, axis, figure

HOURS = [f"{hour % 12 or 12} {'am' if hour < 12 else 'pm'}" for hour in range(24)]
NO_CALLS = "#f1f4f6"
SHADES = ("#c6dff0", "#7db8dc", "#2b80b9", "#06304d")
THURSDAY = 3
"""The weekday from which times are counted."""


def heat_map(calls: Calls) -> Chart:
    cell = (calls.start // DAY_SECONDS + THURSDAY) % 7 * 24 + calls.start % DAY_SECONDS // 3600
    seconds = np.bincount(cell, calls.seconds * calls.count, 7 * 24).astype(np.int64)
    minutes: list[int] = (-(-seconds // 60)).tolist()
    step = -(-max(minutes) // len(SHADES))
    days, hours = (part.tolist() for part in np.divmod(np.arange(7 * 24), 24))
    cells = {
        "type": "bar",
        "x": [hour + 0.5 for hour in hours],
        "y": [1] * len(days),
        "base": days,
        "width": 1,
        "hoverinfo": "text",
        "hovertext": [
            f"{day_name[day]}, {HOURS[hour]}: {spent:,} min"
            for day, hour, spent in zip(days, hours, minutes, strict=True)
        ],
        "marker": {
            "color": [SHADES[(spent - 1) // step] if spent else NO_CALLS for spent in minutes],
            "line": {"color": "white", "width": 1},
        },
    }
    middles = [day + 0.5 for day in range(7)]
    drawn = figure(
        [cells],
        barmode="overlay",
        hovermode="closest",
        xaxis=axis("Hour of the call", range=[0, 24], tickvals=[0, 6, 12, 18], ticktext=HOURS[::6]),
        yaxis=axis("Day", range=[7, 0], tickvals=middles, ticktext=list(day_abbr), showgrid=False),
    )
    rows = [[name, *(f"{one:,}" for one in minutes[hour::24])] for hour, name in enumerate(HOURS)]
    day, hour = divmod(int(seconds.argmax()), 24)
    title = f"You call most on {day_name[day]}s from {HOURS[hour]} to {HOURS[(hour + 1) % 24]}"
    caption = "Minutes of the compared calls, by the hour in which each was answered."
    legend = [Key(f"Up to {step * n:,} min", "bar", shade) for n, shade in enumerate(SHADES, 1)]
    return Chart("heat-map", title, drawn, ["Hour", *day_abbr], rows, caption, legend)

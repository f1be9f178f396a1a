"""An invented export, for trying the pages out. Its numbers are the 555-01xx kept for fiction."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from random import Random

from dateutil.relativedelta import relativedelta

from billing.usage.records.places import AREA_CODES
from tariffs.spreadsheet import Value

ELSEWHERE = (212, 406, 503, 604, 800)
DAYS_OF_THE_LAST_MONTH = 12


def sample_rows(state: str, today: date) -> Iterator[list[Value]]:
    """Two whole months and part of a third, the one before this."""
    chance = Random(state)
    last = today + relativedelta(months=-1, day=DAYS_OF_THE_LAST_MONTH)
    first = last + relativedelta(months=-2, day=1)
    yield ["Date", "Time", "Number called", "Length (seconds)", "Direction"]
    for day in (first + timedelta(n) for n in range((last - first).days + 1)):
        calls = chance.randint(2, 5) if day.weekday() < 5 else chance.randint(1, 2)
        for hour in sorted(chance.triangular(7, 22, 10) for _ in range(calls)):
            start = datetime.combine(day, time()) + timedelta(hours=hour)
            area = chance.choice(AREA_CODES[state] if chance.random() < 0.85 else ELSEWHERE)
            number = f"({area}) 555-01{chance.randrange(100):02}"
            seconds = round(chance.lognormvariate(5.1, 0.9)) if chance.random() < 0.95 else 0
            way = "Outgoing" if chance.random() < 0.92 else "Incoming"
            yield [day, f"{start:%H:%M:%S}", number, seconds, way]

"""Time zones. An offset is looked up once for each quarter of an hour that has a call."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from billing.rating.money import Ints

ZONES = {
    "America/Los_Angeles": "Pacific time",
    "America/Boise": "Mountain time",
    "America/Chicago": "Central time",
    "America/New_York": "Eastern time",
    "America/Phoenix": "Arizona time",
    "America/Anchorage": "Alaska time",
    "Pacific/Honolulu": "Hawaii time",
    "UTC": "UTC",
}
STATE_ZONES = {
    "WA": ("America/Los_Angeles",),
    "ID": ("America/Boise", "America/Los_Angeles"),
    "WV": ("America/New_York",),
}
QUARTER = 900
EPOCH = datetime(1970, 1, 1)


def zone_name(zone: str) -> str:
    return ZONES.get(zone, zone)


def to_wall(instants: Ints, zone: str) -> Ints:
    return instants + _offsets(instants, ZoneInfo(zone), wall=False)


def to_instants(wall: Ints, zone: str) -> Ints:
    """In the hour that comes twice, a time is taken as the first."""
    return wall - _offsets(wall, ZoneInfo(zone), wall=True)


def _offsets(seconds: Ints, zone: ZoneInfo, wall: bool) -> Ints:
    codes, quarters = pd.factorize(seconds // QUARTER)
    found = []
    for second in (quarters * QUARTER).tolist():
        moment = as_datetime(second) if wall else datetime.fromtimestamp(second, zone)
        found.append((zone.utcoffset(moment) or timedelta()).total_seconds())
    return np.array(found, dtype=np.int64)[codes]


def as_datetime(seconds: int) -> datetime:
    return EPOCH + timedelta(seconds=seconds)

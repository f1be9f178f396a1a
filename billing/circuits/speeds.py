"""Speeds that carriers name differently, brought under one name.

A digital line is a number of channels. Each carries 64 kbps, or 56 where the carrier keeps a bit
for signalling, so speeds with the same number of channels are the same line.
"""

import re
from decimal import Decimal
from typing import NamedTuple

CHANNEL, SIGNALLED_CHANNEL = 64, 56


class Speed(NamedTuple):
    """Sorts from slowest to fastest."""

    kbps: Decimal
    key: str
    name: str


VOICE = Speed(Decimal(0), "voice", "Voice grade (analog)")
DS0 = Speed(Decimal(64), "64k", "56 or 64 kbps (DS0)")
DS1 = Speed(Decimal(1544), "ds1", "1.5 Mbps (T1 or DS1)")
DS3 = Speed(Decimal(44736), "ds3", "45 Mbps (T3 or DS3)")
STANDARD = {
    VOICE: ("voice", "analog"),
    DS0: ("ds0", "64k"),
    DS1: ("ds1", "t1", "1536k", "1544k", "1500k"),
    DS3: ("ds3", "t3", "44736k", "45000k"),
}
NAMED = {name: speed for speed, names in STANDARD.items() for name in names}


def speed_of(value: str | None) -> Speed:
    """The common speed for a value of a `speed` option. A line sold without one is voice grade."""
    if value is None:
        return VOICE
    figure = re.fullmatch(r"([0-9]{1,6}(?:\.[0-9]{1,6})?)([km])", value)
    if not figure:
        return NAMED.get(value) or Speed(Decimal("Infinity"), value, value.replace("-", " "))
    kbps = Decimal(figure[1]) * (1000 if figure[2] == "m" else 1)
    if figure[2] == "k" and kbps % CHANNEL and not kbps % SIGNALLED_CHANNEL:
        kbps = kbps // SIGNALLED_CHANNEL * CHANNEL
    key = f"{kbps.normalize():f}k"
    size, unit = (kbps / 1000, "Mbps") if kbps >= 2000 else (kbps, "kbps")
    return NAMED.get(key) or Speed(kbps, key, f"{size.normalize():f} {unit}")

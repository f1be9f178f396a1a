"""A plan and a month's calls in, an itemised bill out. NumPy and plain records; no Django."""

from .account import Account, Carry
from .bill import Bill
from .calls import Calls
from .charges import Unpriced
from .engine import price, price_months
from .itemised import RatedCalls
from .lines import Line
from .refusals import Refused, check
from .tariff import Tariff, tariff_for

__all__ = [
    "Account",
    "Bill",
    "Calls",
    "Carry",
    "Line",
    "RatedCalls",
    "Refused",
    "Tariff",
    "Unpriced",
    "check",
    "price",
    "price_months",
    "tariff_for",
]

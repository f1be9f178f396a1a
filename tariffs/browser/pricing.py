"""From an offering's page to the page that prices it."""

from datetime import date
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from tariffs.schema.offering import Offering
from tariffs.schema.rows import Fee


class Link(NamedTuple):
    text: str
    address: str


def pricing_link(offering: Offering, state: str, day: date | None) -> Link | None:
    if offering.type == "circuit" and by_distance(offering):
        text, page, asked = "Price this line", "circuits", _first_line(offering)
    elif offering.type == "calling":
        text, page, asked = "Compare plans", "picker", {"customer": offering.customers[0]}
        asked |= {"closed": "on"} if offering.status == "closed" else {}
    else:
        return None
    query = {"state": state, **asked, **({"on": day.isoformat()} if day else {})}
    return Link(text, f"{reverse(page)}?{urlencode(query)}")


def by_distance(offering: Offering) -> bool:
    return any(row.miles or row.per_mile for row in offering.rows_of(Fee))


def _first_line(circuit: Offering) -> dict[str, str]:
    """A request that this circuit answers, so that it is among the quotes."""
    options: dict[str, str] = next(circuit.combinations(), {})
    return {
        "speed": options.get("speed", "voice"),
        "term": str(circuit.term(options) or 0),
        "commitment": options.get("commitment", "0"),
    }

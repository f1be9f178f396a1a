"""The bytes that a first visit with an answer downloads, as the server compresses them."""

import re
from collections.abc import Iterator

from django.http import HttpResponseBase
from django.test import Client

from .measuring import Figure

PAGE = "/?state=WA&customer=business&minutes=1000"


def size(response: HttpResponseBase) -> int:
    if response.status_code != 200:
        raise RuntimeError(f"part of the first page answered {response.status_code}")
    return sum(map(len, response))


def figures() -> Iterator[Figure]:
    client = Client(headers={"host": "localhost"})
    files = set(re.findall(r'="(/static/[^"]+)"', client.get(PAGE).content.decode()))
    sizes = {
        one: size(client.get(one, headers={"accept-encoding": "gzip"})) for one in {PAGE, *files}
    }
    total = sum(sizes.values())
    charts = sum(taken for address, taken in sizes.items() if "plotly" in address)
    yield Figure(
        "The first page, with an answer and its charts",
        f"{total / 1000:.0f} KB, of which Plotly, fetched last, is {charts / 1000:.0f} KB",
        "500 KB",
        total < 500_000,
    )

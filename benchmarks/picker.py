"""A picker update against the admin's list of 100 plans, each through the whole of Django."""

from collections.abc import Iterator
from itertools import count
from statistics import median

from django.contrib.auth.models import User
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from .measuring import Figure, Work, ms, timings

ROUNDS = 30
_minutes = count(211, 97)


def updater(**answers: str) -> Work:
    client = Client(headers={"host": "localhost", "hx-request": "true"})

    def update() -> None:
        usage = {"state": "WA", "customer": "business", "minutes": str(next(_minutes))}
        if client.get("/", usage | answers).content.count(b'<figure class="chart') != 2:
            raise RuntimeError("the picker did not answer with both charts")

    return update


def admin_list() -> Work:
    client = Client(headers={"host": "localhost"})
    backend = "django.contrib.auth.backends.ModelBackend"
    client.force_login(User.objects.create_superuser("benchmark"), backend)

    def show() -> None:
        page = client.get(reverse("admin:tariffs_plan_changelist")).content
        if page.partition(b"<tbody>")[2].count(b"<tr") != 100:
            raise RuntimeError("the admin did not list 100 plans")

    return show


def queries(work: Work) -> int:
    with CaptureQueriesContext(connection) as made:
        work()
    return len(made)


def figures() -> Iterator[Figure]:
    works = admin_list(), updater(), updater(closed="on")
    timings(*works, rounds=1)  # reads the catalogs, and compiles plans and templates
    listing, *updates = map(median, timings(*works, rounds=ROUNDS))
    names = (
        "A picker update with both charts, Washington business, against the admin's list",
        "The same, with closed plans",
    )
    for name, work, taken, most in zip(names, works[1:], updates, (3, 10), strict=True):
        yield Figure(
            name,
            f"{taken / listing:.1f} times its time ({ms(taken)} against {ms(listing)}); "
            f"{queries(work)} queries",
            f"{most} times",
            taken <= most * listing,
        )

"""Rating a million calls on all of Washington's open plans, against merely reading them."""

import io
from collections.abc import Iterator, Sequence

import pandas as pd

from billing.rating import Account, Tariff, price, tariff_for
from tariffs.editions import editions

from .measuring import Figure, fastest, ms
from .traffic import MILLION, Traffic, traffic

Choice = tuple[Tariff, Account]


def open_choices() -> list[Choice]:
    return [
        (tariff_for(edition, plan.id), Account(options=options))
        for edition in editions(state="WA")
        for plan in edition.of_type("calling")
        if plan.status == "open"
        for options in plan.combinations()
    ]


def totals(choices: Sequence[Choice], month: Traffic) -> list[int]:
    calls = month.calls()
    return [price(tariff, account, calls).total_cents for tariff, account in choices]


def figures() -> Iterator[Figure]:
    month, choices = traffic(MILLION), open_choices()
    table = pd.DataFrame(month._asdict()).astype({"start": "datetime64[s]"})
    export = table.to_csv(index=False).encode()
    rating, reading = fastest(
        lambda: totals(choices, month),
        lambda: pd.read_csv(io.BytesIO(export), parse_dates=["start"]),
    )
    plans = len({tariff for tariff, _ in choices})
    yield Figure(
        f"A million calls on Washington's {plans} open plans, at all {len(choices)} choices of "
        "options, against `pandas.read_csv`",
        f"{rating / reading:.2f} times its time ({ms(rating)} against {ms(reading)})",
        "2 times",
        rating <= 2 * reading,
    )

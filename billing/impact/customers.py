"""The made-up customers that a filing is tried on."""

from dataclasses import dataclass
from functools import cached_property

from billing.comparison.needs import Needs
from billing.comparison.offers import Biller, steady
from billing.usage.profile import TYPICAL, Profile, profile_for
from billing.usage.profile_calls import calls_of
from tariffs.wording import count

MONTHS = 12
MINUTES = {
    "residential": (20, 75, 100, 150, 200, 400, 500, 750, 1500),
    "business": (50, 100, 200, 750, 1000, 1500, 5000),
}


@dataclass(frozen=True)
class Customer:
    name: str
    kind: str
    profile: Profile
    lines: int = 1

    @property
    def needs(self) -> Needs:
        """As the picker takes someone who tells it nothing more."""
        numbers = int(self.profile.toll_free_minutes > 0)
        return Needs(customer=self.kind, months=MONTHS, lines=self.lines, toll_free_numbers=numbers)

    @cached_property
    def biller(self) -> Biller:
        return steady(calls_of(self.profile, self.lines), MONTHS)

    @property
    def usage(self) -> str:
        profile = self.profile
        parts = (
            (profile.minutes, "minute"),
            (self.lines if self.lines > 1 else 0, "line"),
            (profile.toll_free_minutes, "toll-free minute"),
            (profile.directory_calls, "directory call"),
            (profile.operator_calls, "operator call"),
        )
        return ", ".join(count(number, noun) for number, noun in parts if number)


def typical_customers() -> list[Customer]:
    """The picker's own, and two who use the services that those leave out."""
    helped = profile_for("residential", 100, directory_calls=2, operator_calls=1)
    called = profile_for("business", 400, toll_free_minutes=300, directory_calls=2)
    return [
        *(Customer(one.name, one.customer, one.profile, one.lines) for one in TYPICAL),
        Customer("Uses the operator", "residential", helped),
        Customer("Shop with a toll-free number", "business", called),
    ]


def customers_between() -> list[Customer]:
    """A plan may lead only between two typical sizes."""
    return [
        Customer("Home" if kind == "residential" else "Business", kind, profile_for(kind, minutes))
        for kind, sizes in MINUTES.items()
        for minutes in sizes
    ]

"""Addresses. A comparison lives in its query string, so every page of it can be bookmarked."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import urlencode

from django.urls import reverse

from billing.comparison.offers import Offer

Params = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Links:
    home: str
    """The path of the page that shows the ranking."""
    detail: str
    """The path of the page that shows one offer."""
    params: Params = ()

    @property
    def query(self) -> str:
        return urlencode(self.params, safe="/:,")

    @property
    def ranking(self) -> str:
        return self.to(self.home)

    def kept(self, without: Collection[str | tuple[str, str]]) -> Params:
        """`without` holds names, or single pairs."""
        return tuple(one for one in self.params if one not in without and one[0] not in without)

    def to(
        self, path: str, *more: tuple[str, str], without: Collection[str | tuple[str, str]] = ()
    ) -> str:
        query = urlencode([*self.kept(without), *more], safe="/:,")
        return f"{path}?{query}" if query else path

    def offer(self, offer: Offer) -> str:
        return self.to(self.detail, ("plan", token(offer)))

    def plan_page(self, catalog: str, plan: str) -> str:
        on = dict(self.params).get("on")
        return _plan_path(catalog, plan) + (f"?on={on}" if on else "")


def token(offer: Offer) -> str:
    """`catalog/plan`, then the value of each option."""
    return ":".join([offer.key, *offer.options.values()])


@lru_cache(maxsize=4096)
def _plan_path(catalog: str, plan: str) -> str:
    return reverse("offering", args=(catalog, plan))

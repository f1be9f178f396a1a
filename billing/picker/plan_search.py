"""Finding the plan that a customer has, by the name on their bill."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tariffs.schema.offering import Edition, Offering
from tariffs.schema.vocabulary import STATES

from .question import Question


class Plan(NamedTuple):
    edition: Edition
    offering: Offering

    @property
    def key(self) -> str:
        return f"{self.edition.catalog.id}/{self.offering.id}"

    @property
    def where(self) -> str:
        catalog = self.edition.catalog
        return f"{catalog.short_name}, {STATES[catalog.state]}"


def calling_plans(editions: Sequence[Edition]) -> list[Plan]:
    return [Plan(edition, plan) for edition in editions for plan in edition.of_type("calling")]


def search(plans: Sequence[Plan], text: str, question: Question) -> list[Plan]:
    """Plans with a word that starts with each word typed: the customer's own state first."""
    typed = _words(text)

    def found(plan: Plan) -> bool:
        words = _words(f"{plan.offering.name} {plan.where}")
        return all(_among(one, words) for one in typed)

    def order(plan: Plan) -> tuple[bool, bool, bool, str]:
        return (
            plan.edition.catalog.state != question.state,
            not set(typed) <= set(_words(plan.offering.name)),
            question.needs.customer not in plan.offering.customers,
            plan.offering.name,
        )

    return sorted(filter(found, plans), key=order) if typed else []


def _among(typed: str, words: list[str]) -> bool:
    if len(typed) == 1:  # the F of Plan F is not the start of Frontier
        return typed in words
    run_together = len(typed) > 3 and typed in "".join(words)
    return run_together or any(word.startswith(typed) for word in words)


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold())

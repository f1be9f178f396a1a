"""The figures and promotions that a customer has added to a comparison's address."""

import re
from decimal import Decimal
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.http import QueryDict

from billing.comparison.needs import MOST_FIGURES, MOST_PROMOTIONS

from .fields import Dollars
from .links import Params

FIGURE = "figure-"
PROMOTION = "promotion"
_AMOUNT = Dollars(places=4)


class Claims(NamedTuple):
    figures: dict[str, Decimal]
    promotions: tuple[str, ...]
    problems: list[str]
    """What was left out, and why."""

    @property
    def params(self) -> Params:
        figures = ((FIGURE + name, f"{amount:f}") for name, amount in self.figures.items())
        return (*figures, *((PROMOTION, key) for key in self.promotions))


def claims_in(query: QueryDict) -> Claims:
    figures, problems = {}, []
    for name in query:
        if not re.fullmatch(FIGURE + "[0-9a-f]{8}", name):
            continue
        try:
            if (amount := _AMOUNT.clean(query[name])) is not None:
                figures[name.removeprefix(FIGURE)] = amount
        except ValidationError as error:
            typed = "".join(filter(str.isprintable, str(query[name])[:20]))
            problems.append(f"Your figure “{typed}” was left out. {error.messages[0]}")
    named = (key for key in query.getlist(PROMOTION) if re.fullmatch(r"[\w-]+/[\w.-]+", key))
    promotions = tuple(dict.fromkeys(named))
    if len(figures) > MOST_FIGURES:
        problems.append(f"Only your first {MOST_FIGURES} figures are used.")
    if len(promotions) > MOST_PROMOTIONS:
        problems.append(f"Only your first {MOST_PROMOTIONS} promotions are used.")
    kept = dict(list(figures.items())[:MOST_FIGURES])
    return Claims(kept, promotions[:MOST_PROMOTIONS], problems)

from decimal import Decimal

from django import template

from tariffs import wording

register = template.Library()


@register.filter
def money(amount: Decimal | None) -> str:
    return "unpriced" if amount is None else wording.money(amount)

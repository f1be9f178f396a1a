"""Comparisons asked for as the picker's address asks for them."""

from django.http import QueryDict

from billing.picker.forms import PickerForm
from billing.picker.results import Results

HOME = "state=WA&customer=residential&minutes=300"
SHOP = "state=WA&customer=business&minutes=400"
PACKAGE = "&qualifies=local_package"


def ask(query):
    form = PickerForm(QueryDict(query))
    assert form.errors == {}
    return form.question


def results(query):
    question = ask(query)
    return Results(question.comparison, question.links)


def entry(entries, plan):
    return next(one for one in entries if one.offer.plan.id == plan)

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from tariffs.editions import NoEdition, edition, editions

from .forms import AsOfForm, SearchForm
from .search import Query, search

PAGE_SIZE = 30


@require_safe
def catalogs(request: HttpRequest) -> HttpResponse:
    current = editions()
    form = SearchForm(request.GET, current)
    shown = editions(form.day) if form.day else current
    found = []
    if form.is_valid():
        asked = {name: value for name, value in form.cleaned_data.items() if name != "on"}
        found = search(shown, Query(**asked))
    context = {
        "form": form,
        "editions": shown,
        "page": Paginator(found, PAGE_SIZE).get_page(request.GET.get("page")),
    }
    return render(request, "catalogs/index.html", context, status=400 if form.errors else 200)


@require_safe
def catalog(request: HttpRequest, catalog: str) -> HttpResponse:
    return offering(request, catalog, "general")


@require_safe
def offering(request: HttpRequest, catalog: str, plan: str) -> HttpResponse:
    form = AsOfForm(request.GET)
    try:
        shown = edition(catalog, form.day).offerings[plan]
    except (NoEdition, KeyError):
        raise Http404 from None
    return render(request, "catalogs/offering.html", {"offering": shown})

from collections import Counter
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from tariffs.editions import NoEdition, edition, editions
from tariffs.filings.legend import legend_of
from tariffs.models import Catalog
from tariffs.schema.offering import Edition
from tariffs.schema.vocabulary import STATES, TYPES
from tariffs.sheets.blocks import blocks_of

from .facts import key_facts
from .forms import AsOfForm, SearchForm
from .history import later_filings, rules_to_come, versions
from .live import render_live
from .pricing import pricing_link
from .search import Query, kind_of, search
from .shared import call_services

PAGE_SIZE = 25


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
        "catalogs": [(one.catalog, STATES[one.catalog.state]) for one in shown],
        "page": Paginator(found, PAGE_SIZE).get_page(request.GET.get("page")),
    }
    return render_live(request, "catalogs/index.html", "catalogs/results.html", form, context)


@require_safe
def catalog(request: HttpRequest, catalog: str) -> HttpResponse:
    form = AsOfForm(request.GET)
    stored = get_object_or_404(Catalog, slug=catalog)
    context = _shared(stored, form)
    shown = _edition(stored, form)
    if shown is None:
        return render(request, "catalogs/too_early.html", context, status=404)
    held = Counter(one.type for one in shown.offerings.values() if one.type != "rules")
    pages = list(stored.filed_pages.all())
    context |= {
        "edition": shown,
        "counts": [(kind, name, held[kind]) for kind, name in TYPES.items() if held[kind]],
        "rules": [(one, blocks_of(one, shown)) for one in shown.of_type("rules")],
        "city": stored.zone.rpartition("/")[2].replace("_", " "),
        "symbols": legend_of(catalog).entries,
        "filed_pages": pages,
        "starred": any(page.starred for page in pages),
        "filings": later_filings(catalog),
    }
    return render(request, "catalogs/catalog.html", context, status=400 if form.errors else 200)


@require_safe
def offering(request: HttpRequest, catalog: str, plan: str) -> HttpResponse:
    form = AsOfForm(request.GET)
    stored = get_object_or_404(Catalog, slug=catalog)
    filed = versions(catalog, plan)
    if not filed:
        raise Http404
    context = _shared(stored, form)
    shown = _edition(stored, form)
    if shown is None:
        return render(request, "catalogs/too_early.html", context, status=404)
    day = context["day"]
    # A discontinued offering, or one that is yet to start, has a page but no rates.
    current = shown.offerings.get(plan)
    version = next((one for one in filed if one.stands and not one.is_after(day)), None)
    named = current or (version or filed[-1]).amendment.new
    context |= {
        "offering": named,
        "kind": kind_of(named),
        "in_effect": bool(current),
        "version": version,
        "versions": filed,
        "coming": [one for one in reversed(filed) if one.is_after(day)],
    }
    if current:
        context["blocks"] = blocks_of(current, shown)
    if current and current.type != "rules":
        context |= {
            "facts": key_facts(current, shown),
            "rules_to_come": rules_to_come(catalog, day),
            "services": call_services(current, shown),
            "pricing": pricing_link(current, stored.state, form.day),
        }
    return render(request, "catalogs/offering.html", context, status=400 if form.errors else 200)


def _shared(stored: Catalog, form: AsOfForm) -> dict[str, Any]:
    return {"catalog": stored, "form": form, "day": form.day or stored.today()}


def _edition(stored: Catalog, form: AsOfForm) -> Edition | None:
    try:
        return edition(stored.slug, form.day)
    except NoEdition:
        return None

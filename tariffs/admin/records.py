"""The lists of filings, revisions and log entries."""

from typing import ClassVar

from django.contrib import admin
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html

from tariffs.models import Event, Filing, Revision
from tariffs.schema.offering import revision_name

from . import approval_pages, filing_pages, revision_pages
from .pages import Listed, choice_filter

STATES = {state.value: state.label for state in Filing.State}


@admin.register(Filing)
class FilingAdmin(Listed):
    pages: ClassVar = {
        "add": ("add/", filing_pages.start),
        "change": ("<int:pk>/change/", filing_pages.review),
        "check_sheet": ("<int:pk>/check-sheet/", filing_pages.check_sheet),
        "history": ("<int:pk>/history/", filing_pages.log),
        "rename": ("<int:pk>/rename/", filing_pages.rename),
        "delete": ("<int:pk>/delete/", filing_pages.discard),
        "redraft": ("<int:pk>/redraft/", filing_pages.redraft),
        "file": ("<int:pk>/file/", approval_pages.file),
        "withdraw": ("<int:pk>/withdraw/", approval_pages.withdraw),
        "reject": ("<int:pk>/reject/", approval_pages.reject),
        "suspend": ("<int:pk>/suspend/", approval_pages.suspend),
    }
    list_display = ("title", "catalog", "status", "sheets", "issued", "effective", "case_number")
    list_filter = (choice_filter("status", "status", STATES, lambda one: Q(state=one)), "catalog")
    list_select_related = ("catalog",)
    search_fields = ("title", "case_number")
    ordering = ("-id",)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Filing]:
        return Filing.objects.annotate(held=Count("revisions"))

    @admin.display(ordering="held")
    def sheets(self, filing: Filing) -> int:
        return int(vars(filing)["held"])


@admin.register(Revision)
class RevisionAdmin(Listed):
    pages: ClassVar = {
        "change": ("<int:pk>/change/", revision_pages.change),
        "symbols": ("<int:pk>/symbols/", revision_pages.symbols),
        "update": ("<int:pk>/update/", revision_pages.update),
        "delete": ("<int:pk>/delete/", revision_pages.remove),
    }
    list_display = ("name", "revision", "filing__catalog", "filing", "filing__effective")
    list_filter = (
        choice_filter("status", "status", STATES, lambda one: Q(filing__state=one)),
        "filing__catalog",
    )
    list_select_related = ("filing__catalog",)
    search_fields = ("name", "^section")
    ordering = ("-id",)

    def get_queryset(self, request: HttpRequest) -> QuerySet[Revision]:
        sees_drafts = request.user.has_perm("tariffs.view_filing")
        return Revision.objects.all() if sees_drafts else Revision.objects.filter(Revision.FROZEN)

    @admin.display(ordering="number")
    def revision(self, revision: Revision) -> str:
        return revision_name(revision.number)


@admin.register(Event)
class LogAdmin(Listed):
    list_display = ("time", "who", "catalog", "what", "in_filing")
    list_display_links = None
    list_filter = ("catalog", "who")
    list_select_related = ("catalog", "filing")
    search_fields = ("what", "who")

    @admin.display(ordering="when")
    def time(self, event: Event) -> str:
        return event.local_time

    @admin.display(description="Filing")
    def in_filing(self, event: Event) -> str:
        if event.filing is None:
            return ""
        address = reverse("admin:tariffs_filing_change", args=[event.filing.pk])
        return format_html('<a href="{}">{}</a>', address, event.filing)

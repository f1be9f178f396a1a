"""The list of plans, each as it stands today."""

from typing import Any, ClassVar

from django.contrib import admin, messages
from django.db.models import Case, Exists, OuterRef, Q, QuerySet, Subquery, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html

from tariffs.models import Catalog, Filing, Plan, Revision
from tariffs.schema.offering import revision_name
from tariffs.schema.vocabulary import CUSTOMERS, STATUSES

from . import plan_pages
from .pages import Listed, choice_filter

SHOWN = ("name", "section", "status", "customers", "number")


def _action(verb: str, description: str) -> Any:
    def start(model_admin: Any, request: HttpRequest, plans: QuerySet[Plan]) -> HttpResponse | None:
        if len({plan.catalog_id for plan in plans}) == 1:
            return redirect(plan_pages.address(verb, list(plans)))
        messages.error(request, "A filing amends one catalog. Select plans of one catalog.")
        return None

    start.__name__ = verb
    return admin.action(start, permissions=["revise"], description=description)


@admin.register(Plan)
class PlanAdmin(Listed):
    pages: ClassVar = {
        "add": ("add/", plan_pages.add),
        "change": ("<int:pk>/change/", plan_pages.detail),
        "amend": ("<slug:verb>/", plan_pages.amend),
    }
    list_display = ("name", "catalog", "section", "kind", "status", "revision", "coming", "revise")
    list_select_related = ("catalog",)
    list_filter = (
        "catalog",
        "type",
        choice_filter("status", "status", STATUSES, lambda value: Q(now_status=value)),
        choice_filter(
            "for", "customers", CUSTOMERS, lambda value: Q(now_customers__contains=value)
        ),
        choice_filter(
            "coming",
            "change",
            {"drafted": "In a draft", "pending": "Filed, still to come"},
            lambda value: Q(**{value: True}),
        ),
    )
    search_fields = ("now_name", "slug", "^now_section", "catalog__short_name")
    search_help_text = "A name, a section or a carrier"
    actions = (
        _action("revise", "Revise the selected plans"),
        _action("close", "Close them to new customers"),
        _action("discontinue", "Discontinue them"),
    )

    def has_revise_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("tariffs.add_revision")

    def get_list_display(self, request: HttpRequest) -> Any:
        return self.list_display if self.has_revise_permission(request) else self.list_display[:-1]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Plan]:
        due = Q(pk=None)
        for catalog in Catalog.objects.all():
            due |= Q(filing__catalog=catalog, filing__effective__lte=catalog.today())
        filed = Q(filing__state=Filing.State.FILED)
        own = Revision.objects.filter(plan=OuterRef("pk"))
        if not request.user.has_perm("tariffs.view_filing"):
            own = own.filter(Revision.FROZEN)
        now = own.order_by(Case(When(filed & due, then=0), default=1), "-number", "-id")
        return Plan.objects.filter(Exists(own)).annotate(
            **{f"now_{name}": Subquery(now.values(name)[:1]) for name in SHOWN},
            in_effect=Exists(own.filter(filed & due)),
            pending=Exists(own.filter(filed & ~due)),
            drafted=Exists(own.filter(filing__state=Filing.State.DRAFT)),
        )

    def get_ordering(self, request: HttpRequest) -> tuple[str, ...]:
        return ("catalog", "now_name")

    @admin.display(ordering="now_name")
    def name(self, plan: Any) -> str:
        return str(plan.now_name)

    @admin.display(ordering="now_section")
    def section(self, plan: Any) -> str:
        return str(plan.now_section)

    @admin.display(ordering="type")
    def kind(self, plan: Plan) -> str:
        return plan.get_type_display()

    @admin.display(ordering="now_status")
    def status(self, plan: Any) -> str:
        return str(plan.now_status).capitalize() if plan.in_effect else "Not in effect"

    @admin.display(ordering="now_number")
    def revision(self, plan: Any) -> str:
        return revision_name(plan.now_number) if plan.in_effect else ""

    @admin.display(description="Change")
    def coming(self, plan: Any) -> str:
        return ", ".join(["Filed"] * plan.pending + ["In a draft"] * plan.drafted)

    @admin.display(description="Action")
    def revise(self, plan: Any) -> str:
        if not plan.sheet:
            return format_html(
                '<a href="{}">Open</a>', reverse("admin:tariffs_plan_change", args=[plan.pk])
            )
        link = '<a href="{}" aria-label="Revise {}">Revise</a>'
        return format_html(link, plan_pages.address("revise", [plan]), plan.now_name)

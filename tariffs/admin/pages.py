"""What the staff pages share: permissions, the admin's frame, and routes in place of its forms."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import URLPattern, path

# Only the type stubs make ModelAdmin generic.
if TYPE_CHECKING:
    ModelAdmin = admin.ModelAdmin[Any]
else:
    ModelAdmin = admin.ModelAdmin


def require(request: HttpRequest, permission: str) -> None:
    if not request.user.has_perm(f"tariffs.{permission}"):
        raise PermissionDenied


def who(request: HttpRequest) -> str:
    return request.user.get_username()


def page(
    request: HttpRequest, name: str, title: str, context: Mapping[str, Any], status: int = 200
) -> HttpResponse:
    framed = {**admin.site.each_context(request), "title": title, **context}
    return render(request, f"admin/tariffs/{name}.html", framed, status=status)


def choice_filter(
    name: str, heading: str, choices: dict[str, str], test: Callable[[str], Q]
) -> Any:
    class Filter(admin.SimpleListFilter):
        title, parameter_name = heading, name

        def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
            return list(choices.items())

        def queryset(self, request: HttpRequest, listed: QuerySet[Any]) -> QuerySet[Any]:
            value = self.value() or ""
            return listed.filter(test(value)) if value in choices else listed

    return Filter


class Listed(ModelAdmin):
    """The admin's list and our own pages. Its stock forms and bulk delete are never routed."""

    pages: ClassVar[Mapping[str, tuple[str, Callable[..., HttpResponse]]]] = {}
    """By the end of its URL name, each page's route and view."""
    list_per_page = 100
    show_facets = admin.ShowFacets.NEVER

    def get_urls(self) -> list[URLPattern]:
        pages = {"changelist": ("", self.changelist_view), **self.pages}
        prefix = f"tariffs_{self.opts.model_name}"
        return [
            path(route, self.admin_site.admin_view(view), name=f"{prefix}_{name}")
            for name, (route, view) in pages.items()
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        title = str(self.opts.verbose_name_plural).capitalize()
        return super().changelist_view(request, {"title": title})

    def has_add_permission(self, request: HttpRequest) -> bool:
        return "add" in self.pages and super().has_add_permission(request)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

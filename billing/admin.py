"""The table of prefixes, for staff. Customers' uploads are not theirs to see."""

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path

from .models import Prefix
from .uploads.prefixes import store_prefixes
from .usage.records import Unreadable
from .usage.records.prefix_files import read_prefixes

FAULTS_SHOWN = 20


class ImportForm(forms.Form):
    file = forms.FileField(label="Table")
    skip_faults = forms.BooleanField(label="Import the good rows if some are bad", required=False)

    def clean(self) -> None:
        if self.errors:
            return
        try:
            self.found = read_prefixes(self.cleaned_data["file"].read())
        except Unreadable as error:
            raise forms.ValidationError({"file": f"That file cannot be read: {error}."}) from None
        if (faults := self.found.faults) and not self.cleaned_data["skip_faults"]:
            summary = f"Nothing was changed. Bad rows: {len(faults):,}."
            raise forms.ValidationError({"file": [summary, *faults[:FAULTS_SHOWN]]})


@admin.register(Prefix)
class PrefixAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    """Whoever may see a catalog may see it, and whoever may change one may replace it."""

    list_display = ("__str__", "rate_center", "lata", "v", "h")
    search_fields = ("=npa", "=nxx", "=lata", "rate_center")

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: Prefix | None = None) -> bool:
        return request.user.has_perm("tariffs.view_catalog")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Prefix | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Prefix | None = None) -> bool:
        return False

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.import_view)
        return [path("import/", view, name="billing_prefix_import"), *super().get_urls()]

    def import_view(self, request: HttpRequest) -> HttpResponse:
        if not request.user.has_perm("tariffs.change_catalog"):
            raise PermissionDenied
        form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
        if form.is_valid():
            rows, faults = form.found.rows, form.found.faults
            store_prefixes(rows)
            said = f"Prefixes imported: {len(rows):,}. Bad rows left out: {len(faults):,}."
            self.message_user(request, said)
            return redirect("admin:billing_prefix_changelist")
        context = self.admin_site.each_context(request) | {"title": "Import prefixes", "form": form}
        page = "admin/billing/prefix/import.html"
        return render(request, page, context, status=400 if form.errors else 200)

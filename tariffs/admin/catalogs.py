"""A catalog's notice periods and legend, which are settings and not filed matter."""

from typing import ClassVar

from django import forms
from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect

from tariffs.filings.legend import Entry
from tariffs.filings.settings import Settings, change_settings, settings_of
from tariffs.models import Catalog
from tariffs.schema.vocabulary import CHANGES

from .forms import Form
from .pages import Listed, require, who
from .steps import posted, step


class SettingsForm(Form):
    notice_days = forms.IntegerField(
        label="Days of notice",
        min_value=0,
        max_value=365,
        help_text="A filing with fewer days between its issue and effective dates gets a warning.",
    )
    reduction_notice_days = forms.IntegerField(
        label="Days of notice for a reduction",
        min_value=0,
        max_value=365,
        help_text="For a filing that only reduces rates. 0 is no notice.",
    )
    began = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, stored: Settings, data: QueryDict | None, *, editable: bool) -> None:
        super().__init__(data, initial=stored._asdict())
        entries = {entry.change: entry for entry in stored.legend}
        self.kinds = list(dict.fromkeys([*entries, *CHANGES]))
        for kind in self.kinds:
            _, letter, meaning = entries.get(kind, (kind, "", ""))
            for part, text, longest in (("letter", letter, 4), ("meaning", meaning, 600)):
                field = forms.CharField(max_length=longest, required=False, initial=text)
                field.widget.attrs["aria-label"] = f"{CHANGES[kind]}: {part}"
                self.fields[f"{kind}_{part}"] = field
        for each in self.fields.values():
            each.disabled = not editable

    def legend(self) -> list[tuple[str, forms.BoundField, forms.BoundField]]:
        return [(CHANGES[k], self[f"{k}_letter"], self[f"{k}_meaning"]) for k in self.kinds]

    def clean(self) -> None:
        for kind in self.kinds:
            letter, meaning = (self.cleaned_data.get(f"{kind}_{p}") for p in ("letter", "meaning"))
            if letter and meaning == "":
                self.add_error(f"{kind}_meaning", "Say what the letter means.")

    def settings(self) -> Settings:
        given = self.cleaned_data
        entries = (Entry(k, given[f"{k}_letter"], given[f"{k}_meaning"]) for k in self.kinds)
        legend = tuple(entry for entry in entries if entry.letter)
        return Settings(given["notice_days"], given["reduction_notice_days"], legend)


def detail(request: HttpRequest, pk: int) -> HttpResponse:
    require(request, "change_catalog" if request.method == "POST" else "view_catalog")
    catalog = get_object_or_404(Catalog, pk=pk)
    stored, editable = settings_of(catalog), request.user.has_perm("tariffs.change_catalog")
    form = SettingsForm(stored, posted(request), editable=editable)

    def take() -> HttpResponse:
        change_settings(catalog, form.settings(), who(request), form.cleaned_data["began"])
        messages.success(request, "Saved.")
        return redirect("admin:tariffs_catalog_change", pk)

    context = {"catalog": catalog, "began": stored.fingerprint, "button": editable and "Save"}
    return step(request, form, take, str(catalog), context, "catalog")


@admin.register(Catalog)
class CatalogAdmin(Listed):
    pages: ClassVar = {"change": ("<int:pk>/change/", detail)}
    list_display = ("__str__", "carrier", "title", "notice_days", "reduction_notice_days")

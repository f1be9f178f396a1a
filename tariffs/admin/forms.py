"""The short forms around a filing. The editor has its own."""

from datetime import date
from typing import Any

from django import forms
from django.utils.text import slugify

from tariffs.editions import edition
from tariffs.filings import drafts
from tariffs.filings.record import Refused
from tariffs.filings.workflow import date_faults
from tariffs.models import Catalog, Filing
from tariffs.schema.offering import Offering
from tariffs.schema.rows import Conditional
from tariffs.schema.vocabulary import CHANGES, CUSTOMERS, TYPES

NEW = "new"
PUBLIC = "Customers see this once it is filed."


class Form(forms.Form):
    def refuse(self, refused: Refused) -> None:
        for reason in refused.reasons:
            self.add_error(None, reason)


def _date(label: str, help: str = "") -> forms.DateField:
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")
    return forms.DateField(label=label, help_text=help, widget=widget, input_formats=["%Y-%m-%d"])


class TitleForm(Form):
    title = forms.CharField(max_length=200, help_text=PUBLIC)


class CatalogForm(Form):
    catalog = forms.ModelChoiceField(Catalog.objects.all(), widget=forms.RadioSelect)


class StartForm(TitleForm, CatalogForm):
    pass


class WhichFilingForm(Form):
    filing = forms.ChoiceField(label="In which filing?", widget=forms.RadioSelect, initial=NEW)
    title = forms.CharField(
        label="Title of the new filing", max_length=200, required=False, help_text=PUBLIC
    )

    def __init__(self, catalog: Catalog, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.catalog = catalog
        held = catalog.filings.filter(state=Filing.State.DRAFT).order_by("-id")
        self.drafts = {str(one.pk): one for one in held}
        choices = [(key, f"The draft “{one}”") for key, one in self.drafts.items()]
        field: Any = self.fields["filing"]
        field.choices = [*choices, (NEW, "A new filing")]
        field.error_messages["invalid_choice"] = "That draft has been filed or discarded."

    def prefer(self, filing: int | None) -> None:
        if str(filing) in self.drafts:
            self.initial["filing"] = str(filing)

    def clean_title(self) -> str:
        if self.cleaned_data.get("filing") == NEW and not self.cleaned_data["title"]:
            raise forms.ValidationError("A new filing needs a title.")
        return str(self.cleaned_data["title"])

    def chosen(self, who: str) -> Filing:
        """Starts the filing, if it is a new one."""
        held = self.drafts.get(self.cleaned_data["filing"])
        return held or drafts.start(self.catalog, self.cleaned_data["title"], who)


class NewPlanForm(WhichFilingForm):
    name = forms.CharField(max_length=200)
    section = forms.CharField(
        max_length=120, help_text="Where it will stand in the catalog: 3.6.20"
    )
    source = forms.ChoiceField(label="Start from")
    customers = forms.MultipleChoiceField(
        choices=CUSTOMERS, widget=forms.CheckboxSelectMultiple, label="Open to"
    )
    slug = forms.RegexField(
        r"\A[a-z0-9][a-z0-9-]*\Z",
        label="Id",
        max_length=80,
        required=False,
        help_text="Its name in web addresses, which never changes. Leave it blank to use the name.",
        error_messages={"invalid": "Use lower-case letters, digits and hyphens."},
    )
    field_order = ("source", "name", "section", "customers", "slug")

    def __init__(self, catalog: Catalog, *args: Any, **options: Any) -> None:
        super().__init__(catalog, *args, **options)
        within = edition(catalog.slug, date.max)
        self.others = list(within.offerings.values())
        held = [*self.others, *within.discontinued.values()]
        self.sources = {one.id: one for one in held if one.type != "rules"}
        blanks = [(f"blank:{k}", f"A blank {v.lower()}") for k, v in TYPES.items() if k != "rules"]
        copies = [(one.id, f"{one.name} ({one.section})") for one in self.sources.values()]
        field: Any = self.fields["source"]
        field.choices = [("Blank", blanks), ("A copy of", sorted(copies, key=lambda one: one[1]))]

    def clean_slug(self) -> str:
        name = self.cleaned_data.get("name", "")
        slug = self.cleaned_data["slug"] or slugify(name)[:80]
        if name and not slug:
            raise forms.ValidationError("The name has no letters to make an id from. Give one.")
        if self.catalog.plans.filter(slug=slug).exists():
            raise forms.ValidationError(f"The catalog already has the id {slug}. Give another.")
        return str(slug)

    def naming_the_source(self) -> list[str]:
        """Services, promotions and rules with rows for the copied plan, which its copy misses."""
        source = self.cleaned_data["source"]
        return [
            one.name
            for one in self.others
            if any(source in row.plans for row in one.rows_of(Conditional))
        ]

    def offering(self) -> Offering:
        given = self.cleaned_data
        own = {"id": given["slug"], "name": given["name"], "customers": tuple(given["customers"])}
        if source := self.sources.get(given["source"]):
            return drafts.copied(source, section=given["section"], **own)
        return Offering(type=given["source"].partition(":")[2], section=given["section"], **own)


class MarkForm(Form):
    every = forms.BooleanField(label="Every change on this page", required=False)
    keys = forms.MultipleChoiceField(
        required=False,
        error_messages={"invalid_choice": "The draft has been edited since. Tick them again."},
    )
    kind = forms.ChoiceField(label="Mark the ticked changes as", required=False, initial="moved")
    reason = forms.CharField(max_length=300, required=False, help_text="It stays on record.")

    def __init__(self, keys: list[str], letters: dict[str, str], *args: Any) -> None:
        super().__init__(*args)
        self.every_key = keys
        fields: Any = self.fields
        fields["keys"].choices = [(key, key) for key in keys]
        kinds = [(kind, f"{name} {letters[kind]}".strip()) for kind, name in CHANGES.items()]
        fields["kind"].choices = [*kinds, ("", "What the difference says (undo a mark)")]

    def clean_keys(self) -> list[str]:
        every = self.cleaned_data.pop("every")
        if keys := self.every_key if every else self.cleaned_data["keys"]:
            return keys
        raise forms.ValidationError("Tick the changes to mark.")

    def clean_reason(self) -> str:
        if self.cleaned_data.get("kind") and not self.cleaned_data["reason"]:
            raise forms.ValidationError("Give the reason for this symbol.")
        return str(self.cleaned_data["reason"])


class FileForm(Form):
    issued = _date("Issue date")
    effective = _date("Effective date")
    case_number = forms.CharField(max_length=80, required=False, help_text="Optional")
    reviewed = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, catalog: Catalog, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.catalog = catalog
        self.fields["effective"].help_text = f"The new rates apply from midnight, {catalog.zone}."

    def clean(self) -> None:
        issued, effective = self.cleaned_data.get("issued"), self.cleaned_data.get("effective")
        if issued and effective:
            for field, fault in date_faults(self.catalog, issued, effective).items():
                self.add_error(field, fault)


class EndForm(Form):
    reason = forms.CharField(max_length=300, help_text="It goes in the log.")


class SuspendForm(EndForm):
    until = _date("New effective date")
    field_order = ("until",)

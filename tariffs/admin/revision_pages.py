"""One revision: its editor or its text, its symbols, and taking it out of a conflict or a draft."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from tariffs.filings import drafts
from tariffs.filings.amendments import by_revision
from tariffs.filings.describing import sides, subject
from tariffs.filings.legend import legend_of
from tariffs.filings.redline import redline
from tariffs.models import Revision
from tariffs.schema.vocabulary import CHANGES

from .editor.view import open_editor, submit
from .filing_pages import to_review
from .forms import Form, MarkForm
from .pages import page, require, who
from .steps import posted, step


def _revision(request: HttpRequest, pk: int, permission: str) -> Revision:
    require(request, permission)
    revision = get_object_or_404(Revision.objects.select_related("plan", "filing__catalog"), pk=pk)
    if revision.filing.is_draft:
        require(request, "view_filing")
    return revision


def change(request: HttpRequest, pk: int) -> HttpResponse:
    if request.method == "POST":
        return submit(request, pk)
    revision = _revision(request, pk, "view_revision")
    if revision.filing.is_draft and request.user.has_perm("tariffs.change_revision"):
        return open_editor(request, revision)
    found = by_revision([pk])[pk]
    blocks = redline(found, legend_of(revision.filing.catalog.slug), whole=True)
    context = {"amendment": found, "filing": revision.filing, "blocks": blocks}
    return page(request, "revision", revision.name, context)


def symbols(request: HttpRequest, pk: int) -> HttpResponse:
    revision = _revision(request, pk, "change_revision")
    found, legend = by_revision([pk])[pk], legend_of(revision.filing.catalog.slug)
    letters = {kind: legend.symbols([kind]) for kind in CHANGES}
    form = MarkForm([one.key for one in found.changes], letters, posted(request))

    def take() -> HttpResponse:
        drafts.mark(revision, who=who(request), **form.cleaned_data)
        return to_review(revision.filing)

    lines = [
        (one, subject(one, found.old, found.new), *sides(one), letters[one.kind], CHANGES[one.kind])
        for one in found.changes
    ]
    context = {"filing": revision.filing, "lines": lines, "ticked": request.POST.getlist("keys")}
    title = f"Symbols on {revision.name}"
    return step(request, form, take, title, context | {"button": "Mark them"}, "symbols")


def update(request: HttpRequest, pk: int) -> HttpResponse:
    revision = _revision(request, pk, "change_revision")

    def take() -> HttpResponse:
        for clash in drafts.bring_up_to_date(revision, who(request)):
            messages.warning(request, f"{clash}.")
        messages.success(request, f"{revision.name} now builds on its last filed revision.")
        return to_review(revision.filing)

    lead = (
        "This draft’s changes are made again on the plan’s last filed revision. Where both "
        "changed the same thing, this draft’s is kept and you are told."
    )
    context = {"filing": revision.filing, "lead": lead, "button": "Bring it up to date"}
    return step(request, Form(posted(request)), take, f"Bring {revision.name} up to date", context)


def remove(request: HttpRequest, pk: int) -> HttpResponse:
    revision = _revision(request, pk, "delete_revision")

    def take() -> HttpResponse:
        drafts.remove(revision, who(request))
        return to_review(revision.filing)

    lead = "This draft’s changes to it are deleted. What is already filed stays as it is."
    context = {"filing": revision.filing, "lead": lead, "button": "Remove it", "danger": True}
    title = f"Remove {revision.name} from the draft?"
    return step(request, Form(posted(request)), take, title, context)

"""From sending a file to reviewing what was read."""

from datetime import date

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from billing.models import Upload
from billing.usage.records import Unreadable
from billing.usage.records.files import tables_in
from billing.usage.records.layouts import MOST_COLUMNS, guess_for
from billing.usage.records.reading import main_table
from billing.usage.records.tables import cell_at, printable
from tariffs.schema.vocabulary import STATES
from tariffs.spreadsheet import csv_response, csv_text

from . import storage
from .downloads import csv_stream, skipped_rows
from .expiry import LIFE, erase
from .exports import Export
from .owners import go, owner_of, private, uploads_of, with_export, with_upload
from .reading_forms import ColumnsForm, ReadingForm, UploadForm
from .review import Review
from .sample import sample_rows
from .service_form import ServiceForm

MOST_UPLOADS = 10
PREVIEW_ROWS = 6
form_page = require_http_methods(["GET", "HEAD", "POST"])


def _posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


@form_page
@private
def start(request: HttpRequest) -> HttpResponseBase:
    form = UploadForm(_posted(request), request.FILES or None)
    kept = uploads_of(request).exclude(outcome={})
    if form.is_valid() and kept.count() >= MOST_UPLOADS:
        form.add_error("file", f"You have {MOST_UPLOADS} files here already. Delete one first.")
    if form.is_valid() and (upload := _receive(request, form)):
        return go(request, "calls-review", upload)
    context = {"form": form, "uploads": kept, "deleted": "deleted" in request.GET}
    return render(request, "calls/start.html", context, status=400 if form.errors else 200)


def _receive(request: HttpRequest, form: UploadForm) -> Upload | None:
    file, state = form.cleaned_data["file"], form.cleaned_data["state"]
    upload = Upload.objects.create(
        owner=owner_of(request),
        name=(printable(file.name, 120) or "Your file") if file else "Sample calls",
        expires=timezone.now() + LIFE,
        state=state,
        customer=form.cleaned_data["customer"],
        answers=form.answers,
    )
    try:
        storage.first_reading(
            upload, file.read if file else csv_text(sample_rows(state, date.today())).encode
        )
    except Unreadable as error:
        upload.delete()
        form.add_error("file", f"That file cannot be read: {error}.")
        return None
    return upload


@require_safe
@private
def progress(request: HttpRequest) -> HttpResponse:
    reading = uploads_of(request).exclude(progress=None).values_list("progress", flat=True)
    return JsonResponse({"percent": reading.first()})


@require_safe
def sample(request: HttpRequest) -> HttpResponse:
    return csv_response("sample-calls.csv", sample_rows(next(iter(STATES)), date.today()))


@require_POST
@with_upload
def delete(request: HttpRequest, upload: Upload) -> HttpResponse:
    erase(Upload.objects.filter(pk=upload.pk))
    response = redirect("calls")
    response["Location"] += "?deleted"
    return response


@form_page
@with_upload
def reading(request: HttpRequest, upload: Upload) -> HttpResponseBase:
    form = ReadingForm(upload, _posted(request))
    if form.is_valid():
        try:
            storage.read_again(upload, form.answers)
        except Unreadable as error:
            form.add_error(None, f"Read that way, {error}.")
        else:
            return go(request, "calls-review", upload)
    context = {"upload": upload, "form": form}
    return render(request, "calls/reading.html", context, status=400 if form.errors else 200)


@form_page
@with_upload
def columns(request: HttpRequest, upload: Upload) -> HttpResponseBase:
    answers = storage.answers_for(upload, upload.answers)
    table, layout = main_table(tables_in(storage.file_of(upload)), answers)
    rows = [cells for number, cells in table.head if number >= layout.first_row][:PREVIEW_ROWS]
    width = range(min(max(map(len, [layout.headings, *rows])), MOST_COLUMNS))
    headings = (printable(cell_at(list(layout.headings), n), 40) for n in width)
    names = [f"{n}: {text}" if text else f"Column {n}" for n, text in enumerate(headings, 1)]
    guess = guess_for(table, layout) if "unmapped" in upload.outcome else layout.columns
    form = ColumnsForm(names, guess, _posted(request))
    if form.is_valid():
        # A unit that was given for another column says nothing about this one.
        same = form.columns.get("length") == layout.columns.get("length")
        kept = {name: v for name, v in upload.answers.items() if same or name != "unit"}
        try:
            storage.read_again(upload, kept | {"columns": form.columns})
        except Unreadable as error:
            form.add_error(None, f"With those columns, {error}.")
        else:
            return go(request, "calls-review", upload)
    preview = [[printable(cell_at(cells, n), 40) for n in width] for cells in rows]
    context = {"upload": upload, "form": form, "names": names, "preview": preview}
    return render(request, "calls/columns.html", context, status=400 if form.errors else 200)


@require_safe
@with_export
def review(request: HttpRequest, export: Export) -> HttpResponse:
    context = {"upload": export.upload, "export": export, "review": Review(export)}
    return render(request, "calls/review.html", context)


@require_safe
@with_export
def skipped(request: HttpRequest, export: Export) -> HttpResponseBase:
    return csv_stream("skipped-rows.csv", skipped_rows(export))


@form_page
@with_export
def service(request: HttpRequest, export: Export) -> HttpResponseBase:
    form = ServiceForm(export, _posted(request))
    if form.is_valid():
        Upload.objects.filter(pk=export.upload.pk).update(premises=form.premises)
        return go(request, "calls-compare", export.upload)
    context = {"upload": export.upload, "export": export, "form": form}
    context["incoming"] = export.records.rows["inbound"].any()
    return render(request, "calls/service.html", context, status=400 if form.errors else 200)

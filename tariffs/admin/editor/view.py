"""The editor's page. Whatever goes wrong, it comes back with all that was typed."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from tariffs.admin.pages import page, require, who
from tariffs.editions import edition
from tariffs.filings import drafts
from tariffs.filings.changes import difference
from tariffs.filings.describing import ROW_NAMES, summarise
from tariffs.filings.documents import to_document
from tariffs.filings.legend import legend_of
from tariffs.filings.merging import merge
from tariffs.filings.record import Refused
from tariffs.models import Catalog, Revision
from tariffs.schema.offering import Edition, Offering
from tariffs.schema.rows import ROW_TYPES
from tariffs.store import read_offering, read_offerings

from . import figures, shaping
from .names import SECTIONS
from .reading import changes_by_field, faults, read, to_store
from .screen import Card, Screen, gist
from .tables import Table, blank_table
from .worksheet import Worksheet, posted_worksheet, worksheet_of

MOST_LISTED = 12
RESHAPING = {
    "add-line": shaping.add_line,
    "remove-line": shaping.remove_line,
    "add-column": shaping.add_column,
    "remove-column": shaping.remove_column,
}


@dataclass
class Editor:
    request: HttpRequest
    catalog: Catalog
    revision: Revision | None
    """None once the draft has been filed or removed under its editor."""
    sheet: Worksheet
    tool_errors: dict[str, str] = field(default_factory=dict)
    done: dict[str, str] = field(default_factory=dict)
    """What a tool did, by table."""

    def within(self) -> Edition:
        """The catalog with all that is filed, and with this filing's other drafts."""
        filed = edition(self.catalog.slug, date.max)
        if self.revision is None:
            return filed
        others = self.revision.filing.revisions.exclude(pk=self.revision.pk)
        return filed.amended(read_offerings(others.select_related("plan", "filing")))

    def show(self, status: int = 200, heading: str = "", notes: Sequence[str] = ()) -> HttpResponse:
        reading, within, revision = read(self.sheet), self.within(), self.revision
        old = read_offering(revision.based_on) if revision and revision.based_on else None
        marks = {m.key: (m.kind, m.reason) for m in revision.marks.all()} if revision else {}
        errors = reading.errors | faults(reading, within)
        changes = changes_by_field(reading, old, marks)
        screen = Screen(reading.offering, within, legend_of(self.catalog.slug), errors, changes)
        header = screen.header(self.sheet.header)
        sections = screen.sections(self.sheet.tables)
        context = {
            "editor": self,
            "began": json.dumps(to_document(self.sheet.began)),
            "heading": heading,
            "notes": notes,
            "errors": _listed(errors, sections),
            "unreadable": bool(reading.errors),
            "header": header,
            "header_gist": gist(header[1:4]),
            "header_open": any(one.error for one in header),
            "header_symbols": " ".join(dict.fromkeys(f.symbol for f in header if f.symbol)),
            "sections": [
                (key, name, [(card, self._tool_notes(card.id)) for card in cards])
                for key, name, cards in sections
            ],
            "kinds": [(key, ROW_NAMES[key]) for key in SECTIONS],
            "roundings": figures.ROUNDINGS,
        }
        return page(self.request, "editor/page", self.sheet.began.name, context, status)

    def _tool_notes(self, table: str) -> Mapping[str, str]:
        names = ("percent", "paste", "axis")
        errors = {name: self.tool_errors.get(f"{table}-{name}", "") for name in names}
        return errors | {"done": self.done.get(table, "")}


def _listed(
    errors: Mapping[str, str], sections: Sequence[tuple[str, str, list[Card]]]
) -> list[tuple[str, str, str]]:
    """The first errors, each with its field and the name of the table that has it."""
    titles = {card.id: card.title for _, _, cards in sections for card in cards}
    listed = [(id, titles.get(id.split("-")[0], "This plan"), text) for id, text in errors.items()]
    return listed[:MOST_LISTED]


def open_editor(request: HttpRequest, revision: Revision) -> HttpResponse:
    sheet = worksheet_of(read_offering(revision))
    return Editor(request, revision.filing.catalog, revision, sheet).show()


def submit(request: HttpRequest, pk: int) -> HttpResponse:
    require(request, "change_revision")
    sheet = posted_worksheet(request.POST)
    stored = Revision.objects.select_related("plan", "filing__catalog").filter(pk=pk).first()
    catalog = stored.filing.catalog if stored else _posted_catalog(request)
    editor = Editor(request, catalog, stored if stored and stored.filing.is_draft else None, sheet)
    action, *target = request.POST.get("do", "").split() or ["save"]
    if action not in ("save", "review", "rescue"):
        _act(editor, action, target)
    else:
        # Enter in a tool's box presses Save, and what was typed there must not be dropped.
        for number, table in enumerate(sheet.tables):
            for tool in [tool for tool in ("paste", "percent") if tool in table.tools]:
                _act(editor, tool, [str(number)])
        if not (editor.done or editor.tool_errors):
            return _save(editor, action, stored)
    return editor.show(400 if editor.tool_errors else 200)


def _posted_catalog(request: HttpRequest) -> Catalog:
    return get_object_or_404(Catalog, slug=request.POST.get("catalog", "").replace("\0", ""))


def _act(editor: Editor, action: str, target: list[str]) -> None:
    tables = editor.sheet.tables
    try:
        if action == "add":
            kind = ROW_TYPES[editor.request.POST["kind"]]
            tables.append(blank_table(kind, editor.sheet.header["section"]))
            tables[-1].tools["open"] = "on"
        elif action == "remove":
            del tables[int(target[0])]
        else:
            done = _use_tool(editor, tables[int(target[0])], action, target[1:])
            editor.done[f"t{target[0]}"] = done
    except figures.BadTool as bad:
        editor.tool_errors[f"t{target[0]}-{bad.tool}"] = str(bad)
    except (LookupError, ValueError) as error:
        raise BadRequest(f"do: the editor has no such action ({error})") from None


def _use_tool(editor: Editor, table: Table, action: str, target: list[str]) -> str:
    offering = read(editor.sheet).offering
    if action in ("percent", "paste"):
        percent = action == "percent"
        done = figures.change_by_percent(table) if percent else figures.paste(table, offering)
        table.tools = {k: v for k, v in table.tools.items() if k not in (action, "at")}
        return done
    if action in ("down", "across"):
        shaping.split(table, offering, editor.within(), across=action == "across")
    else:
        RESHAPING[action](table, int(target[0]))
    table.tools = {"shape": "on"}  # ticks would now point at other lines
    return ""


def _save(editor: Editor, action: str, stored: Revision | None) -> HttpResponse:
    request, began, reading = editor.request, editor.sheet.began, read(editor.sheet)
    if reading.errors:
        return editor.show(400, "Not saved. Correct what is marked in red, then save again.")
    mine = to_store(reading, began)
    try:
        if revision := editor.revision:
            drafts.save(revision, mine, who(request), began)
        elif action == "rescue":
            require(request, "add_filing")
            kept = merge(began, mine, read_offering(stored)).offering if stored else mine
            revision = drafts.rescue(editor.catalog, kept, who(request))
        else:
            raise Refused("This draft has been filed or removed since you opened it.")
    except drafts.Conflict as conflict:
        return _conflict(editor, mine, conflict.theirs)
    except Refused as refused:
        return editor.show(409, "Not saved. All that you typed is still below.", refused.reasons)
    messages.success(request, f"Saved the draft of {mine.name}. Customers do not see it.")
    if action == "save":
        return redirect("admin:tariffs_revision_change", revision.pk)
    return redirect("admin:tariffs_filing_change", revision.filing_id)


def _conflict(editor: Editor, mine: Offering, theirs: Offering) -> HttpResponse:
    began = editor.sheet.began
    merged = merge(began, mine, theirs)
    editor.sheet = worksheet_of(merged.offering, began=theirs)
    notes = [
        f"They changed: {summarise(difference(began, theirs), began, theirs)}.",
        *(f"You both changed this. {clash}." for clash in merged.clashes),
        "Below are your changes together with theirs. Check them, then save again.",
    ]
    return editor.show(
        409, "Not saved: someone else saved this draft while you were editing.", notes
    )

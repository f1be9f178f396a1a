"""Spreadsheets that can run to a million rows, and so are sent as they are written."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

import numpy as np
from django.http import StreamingHttpResponse

from tariffs.spreadsheet import Value, csv_text, disposition

from .exports import Export
from .findings import Findings

BATCH = 5000
Rows = Iterator[Sequence[Value]]
AUDIT_HEADINGS = (
    *("Item", "Row", "When", "Number", "Length", "Description", "Billed seconds"),
    *("Tariff", "Charged", "Difference", "Section", "Note"),
)


def csv_stream(filename: str, rows: Rows) -> StreamingHttpResponse:
    batches = iter(lambda: csv_text(islice(rows, BATCH)), "")
    return StreamingHttpResponse(
        chain(["\ufeff"], batches),
        content_type="text/csv; charset=utf-8",
        headers={"Content-Disposition": disposition(filename, download=True)},
    )


def skipped_rows(export: Export) -> Rows:
    skipped = export.found.skipped()
    rows = ((export.records.place(part, row), reason) for part, row, reason in skipped)
    return chain([("Row", "Reason")], rows)


def _line(item: str, **cells: Value) -> Sequence[Value]:
    return [item, *(cells.get(name.lower()) for name in AUDIT_HEADINGS[1:])]


def audit_rows(findings: Findings) -> Rows:
    """The result, then each month's bill, then every call."""
    yield AUDIT_HEADINGS
    about = f"{findings.catalog.carrier}, {findings.catalog.title}: {findings.name}"
    yield _line("Plan", description=about, section=findings.plan.section)
    yield _line("Result", description=findings.verdict)
    if findings.has_charges:
        yield _line("Sum of calls", description=findings.tally, difference=findings.difference)
    yield from (_line("Note", description=text) for text in findings.cautions())
    yield from _bills(findings)
    size = len(findings.positions)
    for start in range(0, size, BATCH):
        for call, *audited in findings.calls(np.arange(start, min(start + BATCH, size))):
            yield ("Call", *call, *audited)


def _bills(findings: Findings) -> Rows:
    for statement in findings.statements:
        if not (bill := statement.audit.bill):
            continue
        when = statement.audit.month.name
        for one in bill.lines:
            cells: dict[str, Value] = {"description": one.label, "section": one.section}
            yield _line("Bill", when=when, tariff=one.amount, note=one.detail, **cells)
        for missing in statement.audit.missing:
            cells = {"description": missing.what, "section": missing.section}
            yield _line("Unpriced", when=when, note=missing.where, **cells)
        yield _line(
            "Month’s total",
            when=when,
            tariff=bill.total,
            charged=statement.typed,
            difference=statement.difference,
            section=statement.sections,
            note="At least" if statement.audit.incomplete else "",
        )

import json
from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np
from django.core.management import BaseCommand, CommandParser

from billing.management.exports import add_export_options, read_export
from billing.rating.calls import NO_MILES, SCOPE_NAMES
from billing.usage.records import Classified
from tariffs.schema.vocabulary import KINDS, STATES

BATCH = 20_000


class Command(BaseCommand):
    help = "Read an export of calls, and print its toll calls and skipped rows as JSON."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="- for standard input")
        parser.add_argument("--state", required=True, type=str.upper, choices=STATES)
        add_export_options(parser)

    def handle(self, *args: Any, file: str, state: str, **options: Any) -> None:
        found = read_export(file, state, options, self.stderr.write)
        records = found.records
        about = {"layout": records.layout, "notes": [*records.notes, *records.warnings]}
        self.stdout.write(json.dumps(about).removesuffix("}"), ending="")
        self._write_list("calls", _calls(found))
        self._write_list("skipped", _skipped(found))
        self.stdout.write("}")

    def _write_list(self, name: str, items: Iterator[dict[str, Any]]) -> None:
        """In batches, since a million dictionaries would outweigh the file."""
        self.stdout.write(f', "{name}": [', ending="")
        comma = ""
        while batch := list(islice(items, BATCH)):
            self.stdout.write(comma + json.dumps(batch)[1:-1], ending="")
            comma = ", "
        self.stdout.write("]", ending="")


def _calls(found: Classified) -> Iterator[dict[str, Any]]:
    kinds, tolls = list(KINDS), np.flatnonzero(found.tolls)
    for chosen in np.array_split(tolls, len(tolls) // BATCH + 1):
        rows = found.records.rows[chosen]
        starts = rows["start"].astype("datetime64[s]").astype(str)
        columns = (rows["seconds"], found.kind[chosen], found.scope[chosen], found.miles[chosen])
        for start, seconds, kind, scope, miles in zip(
            starts.tolist(), *(column.tolist() for column in columns), strict=True
        ):
            call = {"start": start, "seconds": seconds}
            call |= {"kind": kinds[kind], "scope": SCOPE_NAMES[scope]}
            yield call if miles == NO_MILES else call | {"miles": miles}


def _skipped(found: Classified) -> Iterator[dict[str, Any]]:
    parts = found.records.parts
    for part, row, reason in found.skipped():
        yield {"row": row, "reason": reason} | ({"in": parts[part]} if parts else {})

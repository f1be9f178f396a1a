import json
from collections.abc import Mapping
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from pydantic import BaseModel, Field

from billing.api.answering import answer
from billing.api.compare import Compared, CompareRequest, compare, compared, editions_for, needs_of
from billing.api.fields import Error
from billing.comparison.monthly import month_by_month, months_of
from billing.comparison.ranking import rank
from billing.management.exports import add_export_options, read_export
from billing.management.json_lines import answer_lines, read_text
from tariffs.schema.vocabulary import ASKED_REQUIREMENTS, CUSTOMERS, STATES

REQUEST_OPTIONS = (
    *("state", "customer", "months", "lines", "toll_free_numbers"),
    *("on", "qualifies", "closed", "carrier"),
)


class Export(BaseModel):
    months: list[str] = Field(description="Those billed. The name of a partial one says so")
    calls: int
    out_of_state: int
    skipped_rows: int


class ComparedExport(Compared):
    export: Export


class Command(BaseCommand):
    help = (
        "Rank a state's plans for each JSON request in FILE, one to a line. "
        "With --state and --customer, FILE is an export of calls."
    )
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="- for standard input")
        add = parser.add_argument_group("comparing on an export").add_argument
        add("--state", type=str.upper, choices=STATES)
        add("--customer", choices=CUSTOMERS)
        add("--months", type=int, help="the longest term to offer; default: 12")
        add("--lines", type=int, help="default: 1")
        add("--toll-free-numbers", type=int, help="default: 0, or 1 with --incoming")
        add("--on", help="the date whose rates apply; default: today")
        add("--qualifies", action="append", choices=ASKED_REQUIREMENTS)
        add("--closed", action="store_true", default=None, help="price closed plans too")
        add("--carrier")
        add_export_options(parser)

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        given = {name: options[name] for name in REQUEST_OPTIONS if options[name] is not None}
        if not given:
            answer_lines(self, _requests(file), CompareRequest, compare)
            return
        if not given.keys() >= {"state", "customer"}:
            raise CommandError("an export needs both --state and --customer")
        given.setdefault("toll_free_numbers", int(bool(options["incoming"])))
        result = answer(json.dumps(given), CompareRequest, lambda r: self._export(r, file, options))
        if isinstance(result, Error):
            raise CommandError(result.error)
        self.stdout.write(result.model_dump_json())

    def _export(
        self, request: CompareRequest, file: str, options: Mapping[str, Any]
    ) -> ComparedExport:
        catalogs = editions_for(request.state, request.on)
        needs = needs_of(request, catalogs)
        found = read_export(file, request.state, options, self.stderr.write)
        if not found.in_state.any():
            raise CommandError(f"{file} has no toll calls within {STATES[request.state]}")
        months = months_of(found.records.starts)
        calls = found.calls(found.in_state, needs.lines)
        export = Export(
            months=[month.name for month in months],
            calls=sum(int(month.covered.holds(calls.start).sum()) for month in months),
            out_of_state=int((found.tolls & ~found.in_state).sum()),
            skipped_rows=int((~found.tolls).sum()),
        )
        comparison = rank(catalogs, needs, month_by_month(calls, months))
        return ComparedExport(**dict(compared(comparison)), export=export)


def _requests(file: str) -> str:
    text = read_text(file)
    if "{" not in text and len(text.splitlines()) > 1:
        raise CommandError(f"{file} has no JSON request; for an export give --state and --customer")
    return text

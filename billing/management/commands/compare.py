from typing import Any

from django.core.management import BaseCommand, CommandParser

from billing.api.compare import CompareRequest, compare
from billing.management.json_lines import answer_lines, read_text


class Command(BaseCommand):
    help = "Rank a state's plans for each JSON request in FILE, one to a line."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="- for standard input")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        answer_lines(self, read_text(file), CompareRequest, compare)

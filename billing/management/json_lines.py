"""What `quote` and `compare` share: a JSON request on each line, and an answer for each."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError
from pydantic import BaseModel

from billing.api.answering import answer
from billing.api.fields import Error, Request
from tariffs.files.reading import decode

R = TypeVar("R", bound=Request)


def read_text(file: str) -> str:
    try:
        return decode(sys.stdin.buffer.read() if file == "-" else Path(file).read_bytes())
    except OSError as error:
        raise CommandError(f"{file} cannot be read: {error.strerror}") from None
    except ValueError as error:
        raise CommandError(f"{file}: {error}") from None


def answer_lines(
    command: BaseCommand, text: str, request: type[R], work: Callable[[R], BaseModel]
) -> None:
    lines = [line for line in text.replace("\r", "\n").split("\n") if line.strip()]
    failed = 0
    for line in lines:
        try:
            result = answer(line, request, work)
        except DatabaseError as error:
            raise CommandError(f"the database is not ready ({error}); run setup first") from None
        failed += isinstance(result, Error)
        command.stdout.write(result.model_dump_json())
    if failed:
        raise CommandError(f"{failed} of {len(lines)} requests were refused")

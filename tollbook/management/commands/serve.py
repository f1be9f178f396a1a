import gc
import shlex
import signal
import socket
import sys
from argparse import ArgumentTypeError
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.db import connection

from tariffs.editions import editions
from tollbook import environment
from tollbook.server import server_on


class Command(BaseCommand):
    help = "Set up the database, then serve the site on a production server."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
        parser.add_argument("--port", type=_port, default=8000, help="default: %(default)s")

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        _listen(host, port).close()  # a port that is taken is better found before the set-up
        call_command("setup", stdout=self.stdout)
        call_command("clearsessions")
        editions()  # so that the first visitor does not wait for the catalogs
        listener = _listen(host, port)
        server = server_on(listener)
        self._announce(f"[{host}]" if ":" in host else host, listener.getsockname()[1])
        connection.close()
        gc.freeze()  # what is loaded by now stays, so the collector need not keep walking it
        # Waitress takes SystemExit as the word to let its threads finish.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        server.run()

    def _announce(self, host: str, port: int) -> None:
        if connection.vendor == "sqlite":
            self.stdout.write(f"Data is kept in {settings.DATA}")
        if not User.objects.filter(is_staff=True).exists():
            self.stdout.write(f"To create the first staff account: {_command()} createsuperuser")
        if host not in settings.ALLOWED_HOSTS and not settings.PUBLIC_URLS:
            self.stdout.write("To answer other machines, set TOLLBOOK_URL to the site's address")
        self.stdout.write(f"Serving on http://{host}:{port}/ (Ctrl-C stops it)")
        self.stdout.flush()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        raise CommandError(f"{error.strerror}; choose another --host or --port") from None


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError("should be a number from 0 to 65535")
    return int(text)


def _command() -> str:
    """This program as it would be typed in another terminal, for the same data."""
    words = [sys.executable, sys.argv[0]] if sys.argv[0].endswith(".py") else [sys.argv[0]]
    typed = shlex.join(word.removeprefix(f"{Path.cwd()}/") for word in words)
    if not environment.text("TOLLBOOK_DATA"):
        return typed
    return f"TOLLBOOK_DATA={shlex.quote(str(settings.DATA))} {typed}"

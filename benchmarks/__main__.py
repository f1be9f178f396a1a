"""Loads the catalogs into a scratch database, and prints the figures as a Markdown table."""

import argparse
import io
import os
import platform
import tempfile
from importlib import import_module
from importlib.metadata import version

import django
from django.core.management import call_command

NAMES = ("one_plan", "every_plan", "picker", "growth", "first_page")


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("--only", action="append", choices=NAMES, help="run just this one")
    chosen = parser.parse_args().only or NAMES
    with tempfile.TemporaryDirectory() as scratch:
        os.environ.pop("DATABASE_URL", None)
        os.environ.pop("TOLLBOOK_URL", None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="tollbook.settings",
            TOLLBOOK_DATA=scratch,
            TOLLBOOK_DEBUG="0",
            TOLLBOOK_RATE_LIMIT="0",
        )
        django.setup()
        call_command("setup", stdout=io.StringIO())
        libraries = ", ".join(f"{name} {version(name)}" for name in ("Django", "NumPy", "pandas"))
        print(f"{os.cpu_count()} {platform.machine()} cores", end=", ")
        print(f"Python {platform.python_version()}, {libraries}\n")
        print("| work | measured | target | met |\n| --- | --- | --- | --- |")
        for name in chosen:
            for figure in import_module(f"benchmarks.{name}").figures():
                print(figure.row(), flush=True)


main()

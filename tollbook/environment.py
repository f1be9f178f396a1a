"""Reads the environment variables that docs/deployment.md lists. A bad value names its variable."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

SWITCH = {"on": True, "true": True, "1": True, "off": False, "false": False, "0": False}


class BadVariable(ImproperlyConfigured):
    def __init__(self, name: str, wanted: str) -> None:
        super().__init__(f"{name} should be {wanted}")


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def switch(name: str, default: bool) -> bool:
    value = text(name).lower()
    if value and value not in SWITCH:
        raise BadVariable(name, "on or off")
    return SWITCH.get(value, default)


def count(name: str, default: int) -> int:
    value = text(name)
    if value and not value.isdecimal():
        raise BadVariable(name, "a whole number")
    return int(value or default)


def addresses(name: str) -> list[SplitResult]:
    bad = BadVariable(name, "like https://tariffs.example.org; separate several with commas")
    try:
        urls = [urlsplit(one.rstrip("/")) for one in text(name).replace(",", " ").split()]
    except ValueError:
        raise bad from None
    if any(url.scheme not in ("http", "https") or not url.hostname or url.path for url in urls):
        raise bad
    return urls


def database(name: str, folder: Path) -> dict[str, Any]:
    """PostgreSQL where the variable is set, and otherwise SQLite in the data folder."""
    settings = _postgresql(name) if text(name) else _sqlite(folder)
    return settings | {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def _postgresql(name: str) -> dict[str, Any]:
    # The value holds a password, so no message repeats it.
    bad = BadVariable(name, "like postgresql://user:password@host:5432/database")
    try:
        parsed = dj_database_url.parse(text(name))
    except ValueError:
        raise bad from None
    if parsed["ENGINE"] != "django.db.backends.postgresql" or not parsed["NAME"]:
        raise bad
    return {**parsed, "OPTIONS": {"connect_timeout": 5, **parsed.get("OPTIONS", {})}}


def _sqlite(folder: Path) -> dict[str, Any]:
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        wanted = f"a folder that can be written to ({folder}: {error.strerror})"
        raise BadVariable("TOLLBOOK_DATA", wanted) from None
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": folder / "tollbook.sqlite3",
        # Readers never wait for a writer, writers queue instead of failing, and a deleted
        # upload is overwritten.
        "OPTIONS": {
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON",
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
        },
    }

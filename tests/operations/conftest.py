"""Real processes on a database of their own, of the kind that the suite is running on."""

import os
import subprocess
import sys
import threading
import uuid
from contextlib import ExitStack, contextmanager
from datetime import date, timedelta
from urllib.parse import urlsplit

import psycopg
import pytest
import requests
from django.conf import settings

PATIENCE = 180


class Deployment:
    def __init__(self, folder, database_url, cleanup):
        self.folder, self.database_url, self.cleanup = folder, database_url, cleanup

    def start(self, *arguments, script="manage.py", **variables):
        # On PostgreSQL no two processes have the same folder.
        data = self.folder / (uuid.uuid4().hex if self.database_url else "data")
        environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "tollbook.settings",
            "PYTHONPATH": str(settings.ROOT),
            "TOLLBOOK_DATA": str(data),
            "DATABASE_URL": self.database_url,
        }
        process = subprocess.Popen(
            [sys.executable, settings.ROOT / script, *arguments],
            cwd=self.folder,
            env=environment | variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        self.cleanup.enter_context(process)
        self.cleanup.callback(process.kill)
        return process

    def run(self, *arguments, status=0, **more):
        process = self.start(*arguments, **more)
        said = process.communicate(timeout=PATIENCE)[0]
        assert process.returncode == status, said
        return said

    def serve(self, count, **variables):
        """Start servers all at once, and wait until each says where it is."""
        servers = [self.start("serve", "--port", "0", **variables) for _ in range(count)]
        return [Server(process) for process in servers]


class Server:
    def __init__(self, process):
        self.process, self.said = process, ""
        watchdog = threading.Timer(PATIENCE, process.kill)
        watchdog.start()
        while "Serving on" not in self.said and (line := process.stdout.readline()):
            self.said += line
        watchdog.cancel()
        assert "Serving on" in self.said, self.said
        self.url = line.split()[2].rstrip("/")
        self.address = ("127.0.0.1", urlsplit(self.url).port)

    def ask(self, path, method="GET", **more):
        with requests.Session() as session:
            session.trust_env = False
            return session.request(
                method, self.url + path, timeout=60, allow_redirects=False, **more
            )


@contextmanager
def _empty_database():
    server = os.environ.get("DATABASE_URL")
    if not server:
        yield ""
        return
    name = f"test_{uuid.uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        yield urlsplit(server)._replace(path=f"/{name}").geturl()
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(scope="module")
def deployment(tmp_path_factory):
    with _empty_database() as url, ExitStack() as cleanup:
        yield Deployment(tmp_path_factory.mktemp("deployment"), url, cleanup)


@pytest.fixture
def two_offering_quote():
    """A bill with a charge from each offering that steps.py raises, dated after every rise."""
    call = {"start": "2026-03-10T14:30:00", "seconds": 60}
    return {
        "catalog": "wa-frontier",
        "plan": "plan-g",
        "on": str(date.today() + timedelta(days=30)),
        "calls": [call, call | {"kind": "directory"}],
    }


@pytest.fixture
def manual():
    return (settings.ROOT / "docs" / "deployment.md").read_text()

"""The `tollbook` command, which is also `manage.py`."""

import os
import sys
from importlib import import_module

from django.core.management import execute_from_command_line
from django.db import OperationalError

from .environment import BadVariable


def main() -> None:
    try:
        # Django would hide a bad setting behind "Unknown command".
        import_module(os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tollbook.settings"))
        execute_from_command_line(sys.argv)
    except BadVariable as error:
        sys.exit(str(error))
    except OperationalError as error:
        if "--traceback" in sys.argv:
            raise
        sys.exit(f"The database cannot be used: {error}\nIs it running, and has setup been run?")

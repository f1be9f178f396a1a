#!/usr/bin/env python
import os
import sys
from importlib.util import find_spec
from pathlib import Path

if __name__ == "__main__":
    # So that a plain `python manage.py` works once make has built the environment.
    venv = Path(__file__).resolve().parent / ".venv"
    if sys.prefix == sys.base_prefix and (python := venv / "bin" / "python").exists():
        os.execv(python, [str(python), *sys.argv])
    if not find_spec("django"):
        sys.exit("Tollbook's dependencies are not installed here; run `make install` first")

    from tollbook.command import main

    main()

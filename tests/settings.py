"""The real settings, on SQLite, or on PostgreSQL where DATABASE_URL names a server."""

import atexit
import os
import shutil
import tempfile

for _name in [name for name in os.environ if name.startswith("TOLLBOOK_")]:
    del os.environ[_name]
# Never the folder that holds real data.
os.environ["TOLLBOOK_DATA"] = tempfile.mkdtemp(prefix="tollbook-test-")
atexit.register(shutil.rmtree, os.environ["TOLLBOOK_DATA"], ignore_errors=True)

from tollbook.settings import *  # noqa: E402, F403

SECRET_KEY = "for the tests only"
RATE_LIMIT = False
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or each test's client would list every static file

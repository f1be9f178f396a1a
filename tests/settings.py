import atexit
import os
import shutil
import tempfile

# Never the folder that holds real data.
os.environ["TOLLBOOK_DATA"] = tempfile.mkdtemp(prefix="tollbook-test-")
atexit.register(shutil.rmtree, os.environ["TOLLBOOK_DATA"], ignore_errors=True)

from tollbook.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

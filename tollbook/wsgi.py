import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tollbook.settings")
application = get_wsgi_application()

from billing.uploads.expiry import keep_sweeping  # noqa: E402 (it needs Django set up)

keep_sweeping()

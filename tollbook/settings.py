"""Settings. docs/deployment.md lists the environment variables that change them."""

from datetime import timedelta
from pathlib import Path

from django.http.request import split_domain_port
from django.utils.functional import SimpleLazyObject
from platformdirs import user_data_path

from . import environment, sizes
from .secret_key import stored_key

# A wheel carries the templates, static files and catalogs inside this package.
_bundled = Path(__file__).resolve().parent / "bundled"
ROOT = _bundled if _bundled.is_dir() else _bundled.parent.parent
_usual_data = user_data_path("tollbook", appauthor=False) if _bundled.is_dir() else ROOT / "data"
DATA = Path(environment.text("TOLLBOOK_DATA") or _usual_data).expanduser().resolve()
CATALOG_FILES = ROOT / "fixtures"

DATABASES = {"default": environment.database("DATABASE_URL", DATA)}
SECRET_KEY = environment.text("TOLLBOOK_SECRET_KEY") or SimpleLazyObject(stored_key)
DEBUG = environment.switch("TOLLBOOK_DEBUG", False)
RATE_LIMIT = environment.switch("TOLLBOOK_RATE_LIMIT", True)

PUBLIC_URLS = environment.addresses("TOLLBOOK_URL")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
ALLOWED_HOSTS += [split_domain_port(url.netloc)[0] for url in PUBLIC_URLS]
CSRF_TRUSTED_ORIGINS = [url.geturl() for url in PUBLIC_URLS]

_https = any(url.scheme == "https" for url in PUBLIC_URLS)
PROXIES = environment.count("TOLLBOOK_PROXIES", 1 if _https else 0)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = _https
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https

INSTALLED_APPS = [
    "tollbook",  # before tariffs, whose `setup` it extends
    "tariffs",
    "billing",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "ninja",
]
MIDDLEWARE = [
    "tollbook.health.healthz",
    "tollbook.proxy.client_address",
    "django.middleware.security.SecurityMiddleware",
    "tollbook.static_files.StaticFiles",
    "django.middleware.gzip.GZipMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django.middleware.common.CommonMiddleware",
    "tollbook.sizes.limit",
    "tollbook.rate_limit.RateLimit",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "tollbook.urls"
WSGI_APPLICATION = "tollbook.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ROOT / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TIME_ZONE = "UTC"
USE_I18N = False

STATIC_URL = "/static/"
STATICFILES_DIRS = [ROOT / "static"]
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "tollbook.static_files.VersionedStorage"},
}
WHITENOISE_USE_FINDERS = True

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "script-src": ["'self'"],
        "style-src": ["'self'", "'unsafe-inline'"],  # Plotly writes its own style elements
        "img-src": ["'self'", "data:"],
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}
DATA_UPLOAD_MAX_MEMORY_SIZE = sizes.most_bytes("/api/")
DATA_UPLOAD_MAX_NUMBER_FIELDS = 50_000  # a rate grid posts a field for each cell

LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"
AUTHENTICATION_BACKENDS = ["tollbook.sign_in.Throttle", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# By name and address together, so that a stranger cannot lock staff out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_CALLABLE = "tollbook.sign_in.username"
AXES_LOCKOUT_CALLABLE = "tollbook.sign_in.locked_out"
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"private": {"()": "tollbook.logs.WithoutPhoneNumbers"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "private"}},
    "root": {"handlers": ["console"], "level": "ERROR"},
}

"""Static files straight from the package: compressed, and cached until their content changes.

There is no `collectstatic` step, so a process needs no folder of its own to write to.
"""

import gzip
import hashlib
import re
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import patch_vary_headers
from whitenoise.middleware import WhiteNoiseMiddleware

TEXT = (".css", ".csv", ".js", ".json", ".map", ".svg", ".txt")


def _content(name: str) -> bytes:
    path = finders.find(name)
    return Path(path).read_bytes() if path and Path(path).is_file() else b""


@cache
def _version(name: str) -> str:
    content = _content(name)
    return hashlib.sha256(content).hexdigest()[:12] if content else ""


@cache
def _compressed(name: str) -> bytes:
    return gzip.compress(_content(name), mtime=0)


class VersionedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        version = _version(name) if name and not settings.DEBUG else ""
        return super().url(name) + (f"?v={version}" if version else "")


class StaticFiles(WhiteNoiseMiddleware):  # type: ignore[misc]
    def serve(self, static_file: Any, request: HttpRequest) -> HttpResponseBase:
        response: HttpResponseBase = super().serve(static_file, request)
        if settings.DEBUG:
            return response
        name = request.path_info.removeprefix(self.static_prefix)
        # During an upgrade, an old process must not have its file kept under the new version.
        if request.GET.get("v") == _version(name):
            response["Cache-Control"] = "max-age=31536000, public, immutable"
        if not name.endswith(TEXT):
            return response
        patch_vary_headers(response, ["Accept-Encoding"])
        accepted = re.search(r"\bgzip\b", request.headers.get("Accept-Encoding", ""))
        if not accepted or request.method != "GET" or response.status_code != 200:
            return response
        return _gzipped(response, _compressed(name))


def _gzipped(plain: HttpResponseBase, content: bytes) -> HttpResponse:
    if file := getattr(plain, "file_to_stream", None):
        file.close()  # closing the response would also signal that the request is over
    response = HttpResponse(content, headers=dict(plain.items()))
    response["Content-Encoding"] = "gzip"
    response["Content-Length"] = len(content)
    response["ETag"] = f"W/{plain['ETag']}"
    return response

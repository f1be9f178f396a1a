"""/healthz. It is middleware because a load balancer asks by address and over plain HTTP."""

from django.db import Error
from django.http import HttpRequest, HttpResponseBase, JsonResponse

from tariffs.models import Catalog

from .refusals import Handler


def healthz(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path_info not in ("/healthz", "/healthz/"):
            return get_response(request)
        status = _status()
        response = JsonResponse({"status": status}, status=200 if status == "ok" else 503)
        response["Cache-Control"] = "no-store"
        response["Content-Length"] = len(response.content)
        return response

    return middleware


def _status() -> str:
    try:
        return "ok" if Catalog.objects.exists() else "no catalog is loaded"
    except Error:
        return "the database cannot be read"

"""How the site says no: JSON to the API's clients, and a page to people."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.template.loader import render_to_string
from django.views import defaults

Handler = Callable[[HttpRequest], HttpResponseBase]


def refuse(request: HttpRequest, status: int, title: str, reason: str) -> HttpResponse:
    if answer := _for_the_api(request, status, reason):
        return answer
    page = render_to_string("refused.html", {"title": title, "reason": reason})
    return HttpResponse(page, status=status)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    answer = _for_the_api(request, 404, "there is no such route; /api/v1/docs lists them")
    return answer or defaults.page_not_found(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    answer = _for_the_api(request, 500, "the server failed and has logged why; try again")
    return answer or defaults.server_error(request)


def _for_the_api(request: HttpRequest, status: int, reason: str) -> HttpResponse | None:
    if not request.path_info.startswith("/api/"):
        return None
    return JsonResponse({"error": f"request: {reason}"}, status=status)

"""How the limits say no: JSON to the API's clients, and a page to people."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.template.loader import render_to_string

Handler = Callable[[HttpRequest], HttpResponseBase]


def refuse(request: HttpRequest, status: int, title: str, reason: str) -> HttpResponse:
    if request.path_info.startswith("/api/"):
        return JsonResponse({"error": f"request: {reason}"}, status=status)
    page = render_to_string("refused.html", {"title": title, "reason": reason})
    return HttpResponse(page, status=status)

"""How large a request may be. One that is larger is refused before its body is read."""

from django.http import HttpRequest, HttpResponseBase

from .refusals import Handler, refuse

MB = 2**20
MEGABYTES = {
    "/calls/": 200,
    "/api/": 32,  # 100,000 calls with every field spelled out
    "/admin/login/": 1,
    "/admin/": 64,  # a national prefix table
    "": 1,
}
# A file of exactly the stated size comes wrapped in a form.
WRAPPING = 64 * 1024
LARGEST = max(MEGABYTES.values()) * MB + WRAPPING


def most_bytes(path: str) -> int:
    return next(size for start, size in MEGABYTES.items() if path.startswith(start)) * MB + WRAPPING


def stated_bytes(request: HttpRequest) -> int:
    stated = str(request.META.get("CONTENT_LENGTH", ""))
    return int(stated) if stated.isdecimal() else 0


def limit(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        most = most_bytes(request.path_info)
        if stated_bytes(request) <= most:
            return get_response(request)
        reason = f"the most that can be sent here is {most // MB} MB; send it in smaller parts"
        return refuse(request, 413, "That is too large", reason)

    return middleware

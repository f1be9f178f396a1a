"""The HTTP API. Its OpenAPI page is at /api/v1/docs."""

from django.http import HttpRequest, HttpResponse
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError

from billing.rating import Refused

from .compare import Compared, CompareRequest, compare
from .fields import Error, explain
from .quote import Quote, QuoteRequest, quote

api = NinjaAPI(
    title="Tollbook",
    version="1",
    description="Filed long-distance tariffs, priced to the cent. Money is a string of dollars.",
    urls_namespace="api",
)


@api.post("/quote", response={200: Quote, 400: Error}, summary="One month's bill on one plan")
def post_quote(request: HttpRequest, body: QuoteRequest) -> Quote:
    return quote(body)


@api.post("/compare", response={200: Compared, 400: Error}, summary="Every plan on the same usage")
def post_compare(request: HttpRequest, body: CompareRequest) -> Compared:
    return compare(body)


@api.exception_handler(Refused)
def _refused(request: HttpRequest, error: Refused) -> HttpResponse:
    return api.create_response(request, {"error": str(error)}, status=400)


@api.exception_handler(ValidationError)
def _invalid(request: HttpRequest, error: ValidationError) -> HttpResponse:
    # Ninja puts the body and the argument's name before each field.
    errors = [one | {"loc": one["loc"][2:]} for one in error.errors]
    return api.create_response(request, {"error": explain(errors)}, status=400)


@api.exception_handler(HttpError)
def _unreadable(request: HttpRequest, error: HttpError) -> HttpResponse:
    cause = f": {error.__cause__}" if error.__cause__ else ""
    return api.create_response(
        request, {"error": f"request: {error}{cause}"}, status=error.status_code
    )

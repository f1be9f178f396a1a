"""One JSON request in, one JSON answer or error out."""

from collections.abc import Callable
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from billing.rating import Refused

from .fields import Error, Request, explain

R = TypeVar("R", bound=Request)


def answer(text: str | bytes, request: type[R], work: Callable[[R], BaseModel]) -> BaseModel:
    try:
        parsed = request.model_validate_json(text)
    except ValidationError as errors:
        return Error(error=explain(errors))
    try:
        return work(parsed)
    except Refused as refusal:
        return Error(error=str(refusal))

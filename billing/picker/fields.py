"""Form fields that read numbers as people type them."""

import re
from typing import Any

from django import forms

from billing.comparison.needs import LARGEST_FIGURE

THOUSANDS = re.compile(r"(?<=\d)[, ](?=\d{3}(?!\d))")


def _bare(value: Any) -> Any:
    return THOUSANDS.sub("", value).strip("$% ") if isinstance(value, str) else value


class Whole(forms.IntegerField):
    def __init__(self, label: str, least: int, most: int, usual: object = "", **more: Any) -> None:
        message = f"Enter a whole number from {least:,} to {most:,}."
        super().__init__(
            label=label,
            required=False,
            min_value=least,
            max_value=most,
            error_messages=dict.fromkeys(("invalid", "min_value", "max_value"), message),
            widget=forms.TextInput({"inputmode": "numeric", "placeholder": str(usual)}),
            **more,
        )

    def to_python(self, value: Any) -> int | None:
        return super().to_python(_bare(value))


class Dollars(forms.DecimalField):
    def __init__(self, label: str = "", places: int = 2, **more: Any) -> None:
        message = f"Enter dollars and cents, like 7.40, from 0 to {LARGEST_FIGURE:,}."
        faults = ("invalid", "min_value", "max_value", "max_decimal_places")
        super().__init__(
            label=label,
            required=False,
            min_value=0,
            max_value=LARGEST_FIGURE,
            decimal_places=places,
            error_messages=dict.fromkeys(faults, message),
            widget=forms.TextInput({"inputmode": "decimal"}),
            **more,
        )

    def to_python(self, value: Any) -> Any:
        text = _bare(value)
        if text and not re.fullmatch(r"[0-9]*\.?[0-9]*", str(text)):
            raise forms.ValidationError(self.error_messages["invalid"], code="invalid")
        return super().to_python(text)

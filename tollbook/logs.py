"""Nothing logs a request's body, but an exception's message may quote a cell of an upload."""

import logging
import re

# Seven or more digits however they are grouped, unless they are a date.
DATE_OR_NUMBER = re.compile(
    r"(?P<date>\b\d{4}-\d\d-\d\d\b(?![-\d]))|\+?\(?\d(?:[ ()./–-]{0,3}\d){6,}"
)


class WithoutPhoneNumbers(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        text = DATE_OR_NUMBER.sub(lambda found: found["date"] or "[number]", super().format(record))
        return f"{self.formatTime(record)} {record.levelname} {text}"

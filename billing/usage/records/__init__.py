"""A call export in, one table of classified calls out. NumPy and pandas; no Django."""

from .classifying import Classified, Premises, classify
from .places import PrefixTable
from .problems import Ambiguous, Question, Unmapped, Unreadable
from .reading import Records, read
from .timing import Answers

__all__ = [
    "Ambiguous",
    "Answers",
    "Classified",
    "PrefixTable",
    "Premises",
    "Question",
    "Records",
    "Unmapped",
    "Unreadable",
    "classify",
    "read",
]

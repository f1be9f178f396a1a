from .catalogs import Catalog, FiledPage, Plan, Symbol
from .filings import Event, Filing, Mark, Revision
from .guards import Frozen
from .rows import ROW_MODELS, StoredRow

__all__ = [
    "ROW_MODELS",
    "Catalog",
    "Event",
    "FiledPage",
    "Filing",
    "Frozen",
    "Mark",
    "Plan",
    "Revision",
    "StoredRow",
    "Symbol",
]

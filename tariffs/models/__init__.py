from .catalogs import Catalog, FiledPage, Plan, Symbol
from .filings import Filing, Revision
from .rows import ROW_MODELS, StoredRow

__all__ = [
    "ROW_MODELS",
    "Catalog",
    "FiledPage",
    "Filing",
    "Plan",
    "Revision",
    "StoredRow",
    "Symbol",
]

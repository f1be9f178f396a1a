from collections.abc import Sequence
from pathlib import Path

from django.core.management import CommandError

from tariffs.files.reading import BadCatalog, CatalogFiles, catalog_folders, read_catalog


def read_all(root: Path, names: Sequence[str]) -> list[CatalogFiles]:
    """The named catalogs, or all; a `CommandError` lists every error in any of them."""
    if not root.is_dir():
        raise CommandError(f"{root} is not a folder")
    catalogs, errors = [], []
    for folder in [root / name for name in names] or catalog_folders(root):
        try:
            catalogs.append(read_catalog(folder))
        except BadCatalog as bad:
            errors += bad.errors
    if errors:
        raise CommandError("\n".join([f"the catalog files have {len(errors)} error(s)", *errors]))
    return catalogs

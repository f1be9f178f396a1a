from tests.filings.conftest import approver, catalog, editor, example_files  # noqa: F401

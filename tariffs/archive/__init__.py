"""Catalogs with all of their history as one JSON file, for `export` and `import`."""

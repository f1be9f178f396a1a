"""Amending a catalog: drafts, their differences and symbols, filing, and the record."""

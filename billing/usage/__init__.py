"""A profile or a call export, as one table of calls."""

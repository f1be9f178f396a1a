"""What a filing says, as immutable records. Imports no Django, so the rating engine can use it."""

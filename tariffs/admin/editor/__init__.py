"""The screen on which a draft revision is edited."""

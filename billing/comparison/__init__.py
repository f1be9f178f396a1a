"""What the bills of many plans, or of many months, say together."""

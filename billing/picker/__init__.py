"""The pages on which a customer compares plans and decides."""

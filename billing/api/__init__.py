"""The JSON requests and answers that the API and the management commands share."""

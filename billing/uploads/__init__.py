"""The pages at /calls/: a customer's own export, reviewed, compared and audited."""

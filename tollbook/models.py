from django.db import models


class SecretKey(models.Model):
    """The generated signing key. The database is the one thing that every process shares."""

    value = models.CharField(max_length=100)

    def __str__(self) -> str:
        return "The secret key"

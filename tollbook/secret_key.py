from django.core.exceptions import ImproperlyConfigured
from django.db import DatabaseError


def stored_key() -> str:
    from .models import SecretKey  # the settings import this module before models can load

    try:
        return SecretKey.objects.earliest("id").value
    except (DatabaseError, SecretKey.DoesNotExist) as error:
        raise ImproperlyConfigured("the secret key cannot be read; run setup first") from error

import pytest
from django.contrib.auth.models import Group, User
from django.test import Client

from tariffs.files.reading import read_catalog
from tariffs.loading import load
from tariffs.models import Catalog
from tests.filings.acting import FIXTURES

PASSWORD = "for the tests only"


@pytest.fixture(scope="session")
def example_files():
    return read_catalog(FIXTURES / "example")


@pytest.fixture
def catalog(db, example_files):
    load(example_files)
    return Catalog.objects.get(slug="example")


def _signed_in(group):
    user = User.objects.create_user(group.lower(), password=PASSWORD, is_staff=True)
    user.groups.add(Group.objects.get(name=group))
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    client.user, client.password = user, PASSWORD
    return client


@pytest.fixture
def editor(db):
    return _signed_in("Editor")


@pytest.fixture
def approver(db):
    return _signed_in("Approver")

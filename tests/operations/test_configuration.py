import re
import runpy
from unittest.mock import patch

import pytest
from django.conf import settings

from tollbook import environment


def test_the_manual_lists_every_variable(manual):
    source = (settings.ROOT / "tollbook" / "settings.py").read_text()
    read = set(re.findall(r'environment\.\w+\("(\w+)"', source))
    assert set(re.findall(r"^\| `([A-Z_]+)` \|", manual, re.MULTILINE)) == read


def test_a_bad_variable_stops_a_command_with_one_line(deployment):
    said = deployment.run("setup", status=1, TOLLBOOK_PROXIES="two")
    assert said == "TOLLBOOK_PROXIES should be a whole number\n"


@pytest.mark.parametrize(
    "value", ["tariffs.example.org", "ftp://example.org", "https://example.org/a", "https://[x"]
)
def test_a_public_address_is_a_scheme_and_a_host(monkeypatch, value):
    monkeypatch.setenv("ADDRESS", value)
    with pytest.raises(environment.BadVariable, match="ADDRESS should be like https://"):
        environment.addresses("ADDRESS")


def test_several_public_addresses_can_be_given(monkeypatch):
    monkeypatch.setenv("ADDRESS", "https://a.example/, http://b.example:8000")
    found = [url.geturl() for url in environment.addresses("ADDRESS")]
    assert found == ["https://a.example", "http://b.example:8000"]


@pytest.mark.parametrize(
    "value", ["mysql://u:hunter2@h/d", "hunter2", "postgresql://u:hunter2@h:port/d", "postgres://h"]
)
def test_a_bad_database_url_is_refused_without_repeating_it(monkeypatch, tmp_path, value):
    monkeypatch.setenv("DATABASE", value)
    with pytest.raises(environment.BadVariable, match="DATABASE should be like") as refusal:
        environment.database("DATABASE", tmp_path)
    assert "hunter2" not in str(refusal.value)


def test_a_new_data_folder_is_private(tmp_path):
    environment.database("UNSET", tmp_path / "data")
    assert (tmp_path / "data").stat().st_mode & 0o077 == 0


def test_a_data_folder_that_is_a_file_is_refused(tmp_path):
    (tmp_path / "data").touch()
    with pytest.raises(environment.BadVariable, match="TOLLBOOK_DATA should be a folder"):
        environment.database("UNSET", tmp_path / "data")


def test_any_wsgi_server_erases_expired_uploads_while_idle():
    with patch("billing.uploads.expiry.keep_sweeping") as keep_sweeping:
        assert callable(runpy.run_module("tollbook.wsgi")["application"])
    keep_sweeping.assert_called_once_with()

from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from django.test import Client


@pytest.fixture
def sign_in(admin_user):
    def attempt(password, username="admin", **meta):
        form = {"username": username, "password": password}
        return Client().post("/admin/login/", form, **meta)

    return attempt


def fail(sign_in, times):
    return [sign_in("not-the-password").status_code for _ in range(times)]


def test_five_failures_pause_even_the_right_password(sign_in):
    assert fail(sign_in, 5) == [200, 200, 200, 200, 429]
    assert "try again in 15 minutes" in sign_in("password").text


def test_the_pause_ends_by_itself(sign_in):
    fail(sign_in, 5)
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert sign_in("password").status_code == 302


def test_failures_elsewhere_do_not_lock_staff_out(sign_in):
    fail(sign_in, 5)
    assert sign_in("password", REMOTE_ADDR="192.0.2.7").status_code == 302


def test_signing_in_clears_the_count(sign_in):
    fail(sign_in, 4)
    sign_in("password")
    assert fail(sign_in, 4) == [200] * 4


def test_a_mistyped_password_is_not_stored(sign_in):
    fail(sign_in, 1)
    assert "not-the-password" not in str(AccessAttempt.objects.values().get())


@pytest.mark.parametrize("username", ["x" * 1000, "a\0b"], ids=["long", "NUL"])
def test_an_odd_name_is_just_a_failed_sign_in(sign_in, username):
    assert sign_in("password", username).status_code == 200


def test_a_script_can_sign_in_without_a_request(admin_user, client):
    assert client.login(username="admin", password="password")

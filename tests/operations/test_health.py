from django.db import OperationalError, connection


def test_a_load_balancer_can_ask_by_address_over_plain_http(db, client, settings):
    settings.SECURE_SSL_REDIRECT = True
    response = client.get("/healthz", headers={"host": "balancer.example"})
    assert (response.status_code, response.json()) == (200, {"status": "ok"})


def test_a_database_that_fails_is_unhealthy(db, client):
    def fail(*query):
        raise OperationalError("password authentication failed")

    with connection.execute_wrapper(fail):
        response = client.get("/healthz")
    assert response.status_code == 503
    assert response.json() == {"status": "the database cannot be read"}

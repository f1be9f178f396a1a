"""Three real servers, started together on one empty database."""

import re
import shlex
import socket
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from threading import Event

import pytest

from tollbook.sizes import MB

# The fee, a minute and a look-up: as loaded, then after each rise of $0.01 and $1.00.
BILLS = [
    ["7.95", "0.08", "1.99"],
    ["7.95", "0.09", "2.99"],
    ["7.95", "0.10", "3.99"],
    ["7.95", "0.11", "4.99"],
]
PASSWORD = "a long and unusual phrase"


@pytest.fixture(scope="module")
def servers(deployment):
    return deployment.serve(3)


def test_servers_that_start_together_load_each_catalog_once(servers):
    loaded = [name for one in servers for name in re.findall(r"(\S+): loaded", one.said)]
    assert sorted(loaded) == ["id-frontier", "id-ziply", "wa-frontier", "wa-mci", "wv-frontier"]
    assert [one.ask("/healthz").json() for one in servers] == [{"status": "ok"}] * 3


def test_the_first_account_is_made_as_announced_and_any_server_knows_it(deployment, servers):
    announced = re.search(r"first staff account: (.+)", servers[0].said)[1]
    variable, _, script, command = shlex.split(announced)
    deployment.run(
        *(command, "--no-input", "--username", "ann", "--email", "ann@example.org"),
        script=script,
        DJANGO_SUPERUSER_PASSWORD=PASSWORD,
        **dict([variable.split("=")]),
    )
    cookies = servers[0].ask("/admin/login/").cookies
    form = {"username": "ann", "password": PASSWORD, "csrfmiddlewaretoken": cookies["csrftoken"]}
    signed_in = servers[1].ask("/admin/login/", "POST", data=form, cookies=cookies)
    assert servers[2].ask("/admin/").status_code == 302
    assert servers[2].ask("/admin/", cookies=signed_in.cookies).status_code == 200


def test_a_file_uploaded_to_one_server_is_read_from_another(servers):
    cookies = servers[0].ask("/calls/").cookies
    form = {"state": "WA", "customer": "residential", "csrfmiddlewaretoken": cookies["csrftoken"]}
    files = {"file": ("march.csv", servers[0].ask("/calls/sample.csv").content)}
    uploaded = servers[0].ask("/calls/", "POST", data=form, files=files, cookies=cookies)
    review = servers[1].ask(uploaded.headers["Location"], cookies=cookies)
    assert review.status_code == 200
    assert "march.csv" in review.text


def test_quotes_during_a_filing_are_wholly_old_or_wholly_new(
    deployment, servers, two_offering_quote
):
    def rises_seen(server):
        response = server.ask("/api/v1/quote", "POST", json=two_offering_quote)
        assert response.status_code == 200, response.text
        return BILLS.index([line["amount"] for line in response.json()["lines"]])

    def keep_asking(server):
        seen = []
        while len(seen) < 500 and not done.wait(0.05):
            seen.append(rises_seen(server))
        return seen

    done, filed = Event(), 0
    assert [rises_seen(one) for one in servers] == [0, 0, 0]
    filer = deployment.start("file_slowly", script="tests/operations/steps.py")
    with ThreadPoolExecutor() as pool:
        # These race each commit. The loop below asks while the filing stands half written.
        racing = pool.map(keep_asking, servers)
        try:
            for line in filer.stdout:
                assert line in ("filing\n", "filed\n"), line + filer.stdout.read()
                filed += line == "filed\n"
                assert [rises_seen(one) for one in servers] == [filed] * 3
                print(file=filer.stdin, flush=True)
        finally:
            done.set()
    assert filed == 3
    for seen in racing:
        assert seen[0] == 0
        assert seen == sorted(seen)


def test_a_request_too_large_is_refused_before_its_body_is_sent(servers):
    with socket.create_connection(servers[0].address, timeout=60) as client:
        head = f"POST /calls/ HTTP/1.1\r\nHost: localhost\r\nContent-Length: {900 * MB}\r\n\r\n"
        client.sendall(head.encode())
        assert client.recv(12) == b"HTTP/1.1 413"


def test_a_body_too_large_is_dropped_and_the_connection_serves_on(servers):
    client = HTTPConnection(*servers[0].address, timeout=60)
    client.request("POST", "/", b"x" * 2 * MB)
    assert b"sent here is 1 MB" in client.getresponse().read()
    client.request("GET", "/healthz")
    assert client.getresponse().read() == b'{"status": "ok"}'
    client.close()


def test_debug_is_off_and_static_files_are_served(servers):
    missing = servers[0].ask("/no-such-page/")
    assert missing.status_code == 404
    assert "URLconf" not in missing.text
    assert servers[0].ask("/static/admin/css/base.css").status_code == 200


def test_the_documented_production_set_up_passes_the_deployment_check(deployment, servers, manual):
    documented = dict(re.findall(r"^(TOLLBOOK_\w+)=(.+)$", manual, re.MULTILINE))
    said = deployment.run("check", "--deploy", "--fail-level", "WARNING", **documented)
    assert "no issues (0 silenced)" in said


def test_a_port_that_is_taken_is_named_as_the_cause(deployment, servers):
    said = deployment.run("serve", "--port", str(servers[0].address[1]), status=1)
    assert "Address already in use" in said
    assert "choose another --host or --port" in said


def test_a_server_that_is_asked_to_stop_ends_cleanly(servers):
    for server in servers:
        server.process.terminate()
    for server in servers:
        assert "Traceback" not in server.process.communicate(timeout=60)[0]
        assert server.process.returncode == 0

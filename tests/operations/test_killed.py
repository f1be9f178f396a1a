"""A process that is killed part of the way through leaves all of its work or none."""

import json
from signal import SIGKILL

import pytest

NOTHING = {"status": -SIGKILL, "changed": []}


@pytest.fixture(scope="module")
def tries(deployment):
    """Each step builds on what the last try of the step before it left."""
    said = {
        step: deployment.run(f"kill_{step}", script="tests/operations/steps.py")
        for step in ("migrating", "loading", "filing")
    }
    print(*said.values())  # shown if a try fails with a traceback
    return {
        step: [json.loads(line) for line in text.splitlines() if line.startswith("{")]
        for step, text in said.items()
    }


@pytest.mark.parametrize(
    ("step", "fewest_kills", "table"),
    [
        ("migrating", 3, "django_migrations"),
        ("loading", 15, "tariffs_rate"),
        ("filing", 4, "tariffs_mark"),
    ],
)
def test_a_killed_step_leaves_nothing_and_can_be_done_again(tries, step, fewest_kills, table):
    *killed, finished = tries[step]
    assert len(killed) >= fewest_kills
    assert killed == [NOTHING] * len(killed)
    assert finished["status"] == 0
    assert table in finished["changed"]


def test_what_was_done_again_is_whole(tries, deployment, two_offering_quote):
    request = deployment.folder / "request.json"
    request.write_text(json.dumps(two_offering_quote))
    bill = json.loads(deployment.run("quote", request))
    assert [line["amount"] for line in bill["lines"]] == ["7.95", "0.09", "2.99"]

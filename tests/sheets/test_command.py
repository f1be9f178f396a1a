import io

import pytest
from django.core.management import CommandError, call_command

from tests.sheets.printed import Printed, file, plan, small_catalog, with_rate

pytestmark = pytest.mark.django_db


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    call_command("sheets", *map(str, arguments), stdout=out, stderr=err)
    return out.getvalue(), err.getvalue()


def written(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.*"))


def test_it_writes_each_sheet_and_the_whole_catalog_with_a_progress_bar(tmp_path):
    small_catalog()
    out, err = run("small", "--out", tmp_path)
    assert written(tmp_path) == ["small.pdf", "small/general.pdf", "small/plan-g.pdf"]
    assert "Check sheet" in Printed((tmp_path / "small.pdf").read_bytes()).text
    assert out == f"Wrote 3 PDFs to {tmp_path}\n"
    assert "3/3" in err


def test_it_writes_one_plan_as_of_a_date(tmp_path):
    file("wa-frontier", with_rate(plan("wa-frontier", "plan-g"), "0.4321"))
    _, err = run("wa-frontier", "--plan=plan-g", "--on=2024-03-04", "--out", tmp_path, "-v0")
    assert (written(tmp_path), err) == (["wa-frontier/plan-g.pdf"], "")
    assert "$0.08 a minute" in Printed((tmp_path / "wa-frontier/plan-g.pdf").read_bytes()).text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["nowhere"], "there is no catalog 'nowhere'"),
        (["id-ziply", "--plan=nothing"], "no plan 'nothing' is in effect in id-ziply"),
        (["--on=soon"], "'soon' is not a date"),
        (["id-ziply", "--on=2001-01-01"], "known only from 2020-05-28"),
    ],
)
def test_a_bad_request_names_its_cause_and_writes_nothing(tmp_path, arguments, cause):
    with pytest.raises(CommandError, match=cause):
        run(*arguments, "--out", tmp_path)
    assert written(tmp_path) == []


def test_a_folder_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "taken").write_text("mine")
    with pytest.raises(CommandError, match=r"cannot write .*taken"):
        run("id-ziply", "--out", tmp_path / "taken")
    assert (tmp_path / "taken").read_text() == "mine"

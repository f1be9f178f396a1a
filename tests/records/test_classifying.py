import io

import pytest
from django.contrib.auth.models import Group
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from billing.models import Prefix
from billing.rating.calls import SCOPE_NAMES
from billing.uploads.prefixes import prefix_table
from billing.usage.records import PrefixTable, Premises, Unreadable
from billing.usage.records.prefix_files import read_prefixes
from billing.usage.records.skips import REASONS
from tariffs.schema.vocabulary import KINDS
from tests.pages import words
from tests.records.files import HEAD, WHEN, found_in, sample, text, uploaded

TABLE = text(
    "NPA,NXX,Rate Center,LATA,V,H",
    "509,555,Spokane,676,6247,8180",
    "509,556,SPOKANE,676,6247,8180",
    "509,556,Spokane,676,6247,8180",
    "509,557,Yakima,676,6533,8607",
    "206,555,Seattle,674,6336,8896",
)
PREFIXES = PrefixTable.of(read_prefixes(TABLE).rows)


def sorts(found):
    return [
        REASONS[skip] if skip else f"{list(KINDS)[kind]} {SCOPE_NAMES[scope]}"
        for skip, kind, scope in zip(found.skip, found.kind, found.scope, strict=True)
    ]


def dial(numbers, premises=None, prefixes=None):
    return found_in(text(HEAD, *(f"{WHEN},{one},60" for one in numbers)), premises, prefixes)


def test_a_number_says_where_it_is():
    wanted = {
        "5645550100": "outbound interlata",
        "5550100": "outbound interlata",
        "2025550100": "outbound interstate",
        "7875550100": "outbound interstate",
        "6045550100": "outbound canada",
        "8765550100": "outbound international",
        "2425550100": "outbound international",
        "011442079460000": "outbound international",
        "411": "directory intralata",
        "2065551212": "directory interlata",
        "2125551212": "directory interstate",
        "02065550100": "operator_station interlata",
        "8005551212": "a toll-free or service number",
        "8335550100": "a toll-free or service number",
        "911": "a toll-free or service number",
    }
    assert dict(zip(wanted, sorts(dial(wanted)), strict=True)) == wanted


@pytest.mark.parametrize(("state", "home"), [("ID", "9865550100"), ("WV", "6815550100")])
def test_each_state_has_its_own_area_codes(state, home):
    found = dial([home, "2065550100"], Premises(state))
    assert sorts(found) == ["outbound interlata", "outbound interstate"]


def test_marks_say_what_is_local_and_the_rest_is_assumed():
    premises = Premises("WA", marks={509555: "local", 206555: "interlata"}, rest="intralata")
    found = dial(["5095550100", "2065550100", "3605550100"], premises)
    assert sorts(found) == ["a local call", "outbound interlata", "outbound intralata"]
    assert found.assumed.tolist() == [False, False, True]


def test_a_table_makes_scope_and_miles_exact_and_a_mark_overrules_it():
    numbers = ["5095560100", "5095570100", "2065550100", "3605550100"]
    found = dial(numbers, Premises("WA", 509555), PREFIXES)
    assert sorts(found)[:3] == ["a local call", "outbound intralata", "outbound interlata"]
    assert (found.miles.tolist(), found.assumed.tolist()) == ([0, 163, 229, -1], [0, 0, 0, 1])
    assert (
        sorts(dial(numbers, Premises("WA", 509555, {509557: "local"}), PREFIXES))[1]
        == "a local call"
    )


def test_the_customers_own_prefix_is_taken_from_the_file():
    found = found_in(sample("teams.csv"), None, PREFIXES)
    assert (found.own_prefix, found.miles[0]) == (509555, 229)


@pytest.mark.parametrize(
    ("incoming", "wanted"),
    [
        ("", ["an incoming call"] * 3),
        ("all", ["toll_free interlata", "toll_free interstate", "toll_free interlata"]),
        ("dialed", ["toll_free interlata", "toll_free interstate", "an incoming call"]),
    ],
)
def test_incoming_calls_can_be_toll_free_ones(incoming, wanted):
    ends = ("2065550100,8005550100", "2125550100,8005550100", "anonymous,5095550100")
    data = text("start,direction,from,to,seconds", *(f"{WHEN},Inbound,{one},60" for one in ends))
    assert sorts(found_in(data, Premises("WA", incoming=incoming))) == wanted


def test_a_table_names_its_bad_rows_and_missing_columns():
    bad = text("", "509,555,Other,676,1,1", "509,55,A,676,1,1", "509,558,A,676,NaN,1")
    assert read_prefixes(TABLE + bad).faults == [
        "row 7: 509-555 is above with other values",
        "row 8: NXX must be a whole number from 200 to 999",
        "row 9: V must be a whole number from 1 to 99999",
    ]
    with pytest.raises(Unreadable, match="no column headed LATA"):
        read_prefixes(TABLE.replace(b"LATA", b"x"))


def test_the_command_replaces_the_table_or_changes_nothing(db, tmp_path):
    quiet = {"stdout": io.StringIO(), "stderr": io.StringIO()}
    Prefix.objects.create(npa=360, nxx=555, rate_center="OLD", lata=674, v=1, h=1)
    (file := tmp_path / "table.csv").write_bytes(TABLE + b"\n509,55,A,676,1,1")
    with pytest.raises(CommandError, match="nothing was changed"):
        call_command("prefixes", str(file), **quiet)
    assert list(prefix_table("WA").rows.index) == [360555]
    call_command("prefixes", str(file), "--skip-faults", **quiet)
    assert sorted(prefix_table("WA").rows.index) == [206555, 509555, 509556, 509557]


def test_an_approver_imports_a_table_and_an_editor_cannot(client, django_user_model):
    def post(data):
        return client.post("/admin/billing/prefix/import/", {"file": SimpleUploadedFile("t", data)})

    assert "/admin/login/" in post(TABLE)["Location"]
    user = django_user_model.objects.create_user("ed", is_staff=True)
    user.groups.add(Group.objects.get(name="Editor"))
    client.force_login(user)
    assert post(TABLE).status_code == 403
    user.groups.add(Group.objects.get(name="Approver"))
    assert "row 7: NXX must be" in post(TABLE + b"\n509,55,A,676,1,1").text
    assert not Prefix.objects.exists()
    assert "Prefixes imported: 4" in words(client.get(post(TABLE)["Location"]))
    assert "YAKIMA" in words(client.get("/admin/billing/prefix/", {"q": "yak"}))
    assert "come from our table" in words(client.get(uploaded(client, sample("teams.csv"))))

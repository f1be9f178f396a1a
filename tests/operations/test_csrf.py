from django.urls import URLResolver, get_resolver


def routes(resolver, prefix=""):
    for one in resolver.url_patterns:
        if isinstance(one, URLResolver):
            yield from routes(one, prefix + str(one.pattern))
        else:
            yield prefix + str(one.pattern), one.callback


def test_only_the_api_which_changes_nothing_is_exempt():
    exempt = [path for path, view in routes(get_resolver()) if getattr(view, "csrf_exempt", False)]
    assert "api/v1/quote" in exempt
    assert [path for path in exempt if not path.startswith("api/v1/")] == []


def test_a_change_without_its_token_is_refused(admin_client):
    admin_client.handler.enforce_csrf_checks = True
    assert admin_client.post("/admin/auth/group/add/", {"name": "Anyone"}).status_code == 403
    assert admin_client.post("/calls/").status_code == 403

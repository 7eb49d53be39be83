"""Walks every route of every service."""

import functools
import re
from collections import Counter
from typing import get_type_hints

import jsonschema
import msgspec
import pytest

import metaxa
from metaxa import server
from metaxa.embedded import working
from tests.support.web import Client, client_of

ROLES = ("anyone", "member", "reader", "curator", "admin")

# A path (less /api/v1), who may GET it, and who may use its other methods. The first row that
# matches holds.
POLICY = [
    (r"/(login|logout|healthz|openapi.json|static/.*)", "anyone", "anyone"),
    (r"/account(/password)?", "member", "member"),
    (r"/account/tokens.*", None, "reader"),
    (r"/(oai|openurl|metrics)", "reader", "reader"),
    (r"/(users|tokens|parked|add|probe|uploads|integrate)\b.*", "admin", "admin"),
    (r"/sources/<\w+>/settings", "admin", "admin"),
    (r"/sources/<\w+>/record", "reader", None),
    (r"/(sources|runs|rejects)\b.*", "curator", "admin"),
    (r"/graphs/<\w+>/(log|integrations)", "curator", None),
    (r"/graphs(/<\w+>(/estimate|/remove)?)?", "reader", "admin"),
    (r"/export(/file)?|/graphs/<\w+>/network", "reader", "reader"),
    (r".*", "reader", "curator"),
]
# What public reading does not open, or opens although it is no GET.
NOT_READING = r"/(oai|openurl|metrics|account.*)"
POSTED_READING = r"/export(/file)?|/graphs/<\w+>/network"

ODD_VALUES = ("\0'\"<%s\\", "-1", "9" * 18, "\U0001d518 *")


def operations(app):
    for rule in app.url_map.iter_rules():
        for method in rule.methods - {"HEAD", "OPTIONS"}:
            yield method, rule


def short(rule):
    return rule.rule.removeprefix("/api/v1")


def due_role(method, rule):
    _, reads, writes = next(row for row in POLICY if re.fullmatch(row[0], short(rule)))
    return reads if method == "GET" else writes


def path_of(rule, text="x", number="1", **known):
    def fill(parameter):
        converter, _, name = parameter[1].rpartition(":")
        if choices := re.match(r"any\(\W*([\w-]+)", converter):
            return choices[1]
        return known.get(name) or (number if converter == "int" else text)

    return re.sub(r"<([^>]+)>", fill, rule.rule)


def with_idle_views(database):
    """The real application on a public address, except that a view only says it was reached."""
    app = server.application(database, host="0.0.0.0")
    for endpoint, view in app.view_functions.items():
        app.view_functions[endpoint] = functools.wraps(view)(lambda **_: "reached")
    return app


def reached_by(client):
    client.environ_base["HTTP_ACCEPT"] = "application/json"
    reached = set()
    for method, rule in operations(client.application):
        response = client.open(path_of(rule), method=method)
        assert response.text == "reached" or response.status_code in (303, 401, 403), rule
        if response.text == "reached":
            reached.add((method, rule.rule))
    return reached


def visitor_of(database, role):
    real = client_of(database, host="0.0.0.0")
    if role != "anyone":
        real.log_in(role)
    client = Client(with_idle_views(database))
    client.environ_base["HTTP_X_CSRF_TOKEN"] = real.csrf_token()
    cookie = real.get_cookie(real.application.config["SESSION_COOKIE_NAME"])
    client.set_cookie(cookie.key, cookie.value)
    return client


@pytest.mark.parametrize("role", ROLES)
def test_a_role_reaches_the_routes_that_are_its_due_and_no_others(database, role):
    client = visitor_of(database, role)
    assert reached_by(client) == {
        (method, rule.rule)
        for method, rule in operations(client.application)
        if ROLES.index(due_role(method, rule)) <= ROLES.index(role)
    }


def test_public_reading_opens_what_a_reader_may_look_at_and_no_more(database):
    database.settings = database.settings.replace(public_reading=True)
    client = visitor_of(database, "anyone")

    def is_open(method, rule):
        looks = method == "GET" or re.fullmatch(POSTED_READING, short(rule))
        if looks and not re.fullmatch(NOT_READING, short(rule)):
            return due_role(method, rule) in ("anyone", "reader")
        return due_role(method, rule) == "anyone"

    expected = {(m, rule.rule) for m, rule in operations(client.application) if is_open(m, rule)}
    assert reached_by(client) == expected


def test_no_route_that_writes_can_be_used_by_another_sites_page(database):
    client = visitor_of(database, "admin")
    client.environ_base["HTTP_SEC_FETCH_SITE"] = "cross-site"
    assert {path for method, path in reached_by(client) if method != "GET"} <= {"/oai", "/openurl"}


@pytest.mark.parametrize("part", server.PARTS)
def test_each_service_can_be_served_alone(database, part):
    client = client_of(database, [part])
    home = client.get("/", follow_redirects=True)
    assert home.status_code == 200
    for link in re.findall(r'<li><a href="([^"]+)"', home.text):
        assert client.get(link, follow_redirects=True).status_code == 200, link


def test_no_two_views_claim_one_address(database):
    app = server.application(database)
    claims = Counter((method, path_of(rule)) for method, rule in operations(app))
    assert [claim for claim, count in claims.items() if count > 1] == []


def test_every_operation_is_described(database):
    client = client_of(database)
    document = client.get("/api/v1/openapi.json").json
    described = [each for methods in document["paths"].values() for each in methods.values()]
    declared = [rule for _, rule in operations(client.application) if rule.rule[:8] == "/api/v1/"]
    assert len({each["operationId"] for each in described}) == len(declared) - 1  # its own page
    assert all(each["summary"] for each in described)
    for schema in document["components"]["schemas"].values():
        jsonschema.Draft202012Validator.check_schema(schema)


def test_odd_parameters_are_never_a_server_error(database, tmp_path):
    (tmp_path / "papers.bib").write_text("@book{a, title = {Grids}, author = {Li, A}, year = 1998}")
    metaxa.Library(database).add(tmp_path / "papers.bib")
    client = client_of(database)
    client.environ_base["HTTP_X_CSRF_TOKEN"] = client.csrf_token()
    failures = []
    with working(database):
        for method, rule in operations(client.application):
            takes = get_type_hints(client.application.view_functions[rule.endpoint])
            odd = path_of(rule, "%00'%3C%F0%9D%94%98", "9" * 18)
            tries = [(odd, {}), (odd, {"json": {}})]
            if method == "GET":
                real = path_of(rule, graph="main", source="papers")
                fields = msgspec.structs.fields(takes["query"]) if "query" in takes else ()
                queries = [{each.encode_name: value} for each in fields for value in ODD_VALUES]
                tries = [(odd, {}), *((real, {"query_string": query}) for query in [{}, *queries])]
            for path, options in tries:
                if client.open(path, method=method, **options).status_code >= 500:
                    failures.append((method, path, options))
    assert failures == []

from urllib.parse import parse_qs, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_resolver.errors import KnowledgeError, LeftOutError
from metaxa_resolver.knowledge import recipes

VALUES = {
    "volume": "12",
    "issue": "3",
    "spage": "45",
    "atitle": "Salt & pepper",
    "aulast": "van Dyk",
    "auinit": "J",
    "issn": "1234-5679",
    "isbn": "0-306-40615-2",
    "doi": "10.1000/a<b>#c",
    "rfr.name": "Index",
    "req_id": "mailto:a@example.org",
    "THIS": "a=1&b=2",
    "holding.url": "https://press.example/j?x=1#top",
    "holding.code": "jg",
    "cred.key": "p&ss word",
    "cred.proxy": "https://proxy.example/login?url=",
}


@pytest.mark.parametrize(
    ("recipe", "expected"),
    [
        ("%v/%i/%p", "12/3/45"),
        ("?t=%t&a=%a&i=%A", "?t=Salt%20%26%20pepper&a=van%20Dyk&i=J"),
        ("%I/%*I/%*j/%_a", "1234-5679/12345679/0306406152/vanDyk"),
        ("%04p/%01p/%*010I/%03{volume}", "0045/45/0012345679/012"),
        ("%{rft.volume}/%{rfr.name}?%{req_id}", "12/Index?mailto%3Aa%40example.org"),
        ("%{part/ssn/issue}/%{part/}x", "3/x"),
        ("100%%25%2F", "100%25%2F"),
        ("%{doi}?d=%{doi}", "10.1000/a%3Cb%3E%23c?d=10.1000%2Fa%3Cb%3E%23c"),
        ("?%{THIS}&u=%{THIS}", "?a=1&b=2&u=a%3D1%26b%3D2"),
        ("%{pmid}\nhttps://x.example/%v", "12"),
    ],
)
def test_a_recipe_is_filled(recipe, expected):
    recipes.check(f"https://x.example/{recipe}", "")
    assert (
        recipes.link(f"https://x.example/{recipe}", "", VALUES) == f"https://x.example/{expected}"
    )


@pytest.mark.parametrize(
    ("url", "auth", "expected"),
    [
        ("%{holding.url}", "", "https://press.example/j?x=1#top"),
        ("https://%{holding.code}.example/%v", "", "https://jg.example/12"),
        ("https://x.example/#a", "k=%{cred.key}", "https://x.example/?k=p%26ss%20word#a"),
        ("https://x.example/?v=%v", "&k=1", "https://x.example/?v=12&k=1"),
        ("https://x.example/", "https://p.example/?u=%{URL}", "https://p.example/?u=https%3A%2F%2Fx.example%2F"),
        ("https://x.example/", "%{cred.proxy}%{RAW_URL}", "https://proxy.example/login?url=https://x.example/"),
    ],
)  # fmt: skip
def test_holdings_and_credentials_take_part(url, auth, expected):
    recipes.check(url, auth)
    assert recipes.link(url, auth, VALUES) == expected


def test_a_missing_field_is_named():
    with pytest.raises(LeftOutError, match="lacks pmid or arxiv; or epage"):
        recipes.link("https://x.example/%{pmid/arxiv}\nhttps://x.example/%{epage}", "", VALUES)


@pytest.mark.parametrize(
    ("url", "auth"),
    [
        ("javascript:alert(%v)", ""),
        ("%{url}", ""),
        ("%{holding.url/url}", ""),
        ("https://%{aulast}.example/", ""),
        ("https://x.example%v", ""),
        ("https://x.example/%q", ""),
        ("https://x.example/%{a.__class__()}", ""),
        ("%{holding.url}?k=%{cred.key}", ""),
        ("%{holding.url}", "k=%{cred.key}"),
        ("", "k=%{cred.key}"),
        ("https://x.example/", "https://p.example/?u=%{RAW_URL}&k=1"),
    ],
)
def test_a_recipe_that_is_broken_or_leaves_its_host_open_is_refused(url, auth):
    with pytest.raises(KnowledgeError):
        recipes.check(url, auth)


def assert_stays_in_its_place(value):
    recipe = "https://x.example/a/%{title/}/%{doi/}/z?q=%{title/}&last=1"
    url = urlsplit(recipes.link(recipe, "", {"title": value, "doi": value}))
    assert (url.netloc, url.fragment) == ("x.example", "")
    assert parse_qs(url.query) == {"last": ["1"]} | ({"q": [value]} if value else {})
    assert not {".", ".."} & set(url.path.split("/"))
    assert url.geturl().isascii() and not set(url.geturl()) & set("<>\"' \\\r\n")


@pytest.mark.parametrize(
    "value",
    ["..", "1/../../x", "a&last=2", "#", "?", "\r\nA: b", '"><script>', "%{cred.key}", "\\@e"],
)  # fmt: skip
def test_a_hostile_value_stays_in_its_place(value):
    assert_stays_in_its_place(value)


@given(st.text(max_size=20))
def test_any_value_stays_in_its_place(value):
    assert_stays_in_its_place(value)


def test_a_request_cannot_extend_a_host_that_a_credential_gives():
    with pytest.raises(LeftOutError):
        recipes.link("%{cred.a}%v", "", {"cred.a": "https://x.example", "volume": ".evil.example"})


@pytest.mark.parametrize(
    ("recipe", "text", "expected"),
    [
        ("<a>%a</a>\n<y>%{date}</y>", "<y>1998</y>&<a>Li</a>", {"aulast": "Li", "date": "1998"}),
        ("%v:%i:%p", "1:2:3", {"volume": "1", "issue": "2", "spage": "3"}),
        ("V%03v%04p", "V0120045", {"volume": "12", "spage": "45"}),
        ("<a>%a</a>", "<a>unclosed", {}),
    ],
)
def test_a_private_identifier_is_taken_apart(recipe, text, expected):
    assert recipes.read_private(recipe, text) == expected

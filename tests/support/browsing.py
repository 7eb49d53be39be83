"""A small graph whose every fact is in sight, and a visitor to its pages."""

import html
import re
from contextlib import contextmanager

from metaxa.runtime.embedded_workers import working
from tests.support.graphs import Library, document
from tests.support.web import client_of

API = "/api/v1/graphs/main"
GRIDS, SOLVERS, MESHES = "Vir1998Sparse", "Oka2003Multigrid", "Mul2011Adaptive"
NOTES = "Notes"


def small_library(database):
    """Four documents, of which one is in both sources, and one that is only cited."""
    library = Library(database)
    grids = {"published": "1998", "doi": "10.1000/grids", "channel": "Numerical Letters"}
    library.add(
        "shelf",
        document(
            "s1", "Sparse grids in practice", author=["Virtanen, Aino", "Okafor, Chidi"], **grids
        ),
        document(
            "s2",
            "Multigrid solvers on sparse meshes",
            author="Okafor, Chidi",
            published="2003",
            channel="Numerical Letters",
            language="en",
            type="article",
            description="We smooth the error on each level.",
            cites=["10.1000/grids", "10.1000/missing"],
        ),
        document("s3", "Notes 稀疏网格"),
        settle=False,
    )
    library.add(
        "o'hara & co",
        document("o1", "Sparse Grids in Practice.", author=["Virtanen, A.", "Okafor, C."], **grids),
        document(
            "o2",
            "Adaptive Gitter für Strömungen",
            author="Müller, Jörg",
            published="2011",
            language="de",
            type="book",
            cites="10.1000/grids",
        ),
    )
    return library


@contextmanager
def curating(database):
    """A visitor whose decisions are applied."""
    with working(database, ["integrator"]):
        yield client_of(database, ["browser"])


def patient(settings):
    """A busy machine must not make a decision look pending."""
    return settings.replace(decision_wait_seconds=120)


def search(client, **fields):
    answer = client.get(f"{API}/search", query_string=fields)
    assert answer.status_code == 200, answer.text
    return answer.json


def found(client, **fields):
    return [each["id"] for each in search(client, **fields)["items"]]


def post(client, path, **body):
    return client.post(API + path, json=body, headers={"X-CSRF-Token": client.csrf_token()})


def text_of(response):
    """What a page says, without its markup."""
    unmarked = re.sub(r"</?mark>", "", response.text)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", unmarked)).split())

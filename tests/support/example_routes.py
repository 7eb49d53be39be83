"""A small service, on which the frame is tested with no real one."""

from typing import Annotated, Literal

from flask import render_template_string, request
from msgspec import Meta
from werkzeug.wrappers import Response

from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.settings.web import PUBLIC_OAI
from metaxa_web import Group, Input, Nav, Role, Routes, done, download, uploaded, visitor
from metaxa_web.application import create_app
from metaxa_web.pages.monitoring import gauge
from tests.support.web import Client

routes = Routes("example", __name__)

FORM = """{% extends "base.html" %}{% block content %}{{ slot("side", word="panel") }}
{% call ui.form("/notes") %}{{ ui.field("text", "Text") }}{% endcall %}
{% call ui.form("/other") %}{{ ui.field("text", "Text", "untouched", id="other") }}{% endcall %}
{% endblock %}"""


class Note(Input):
    text: str = ""
    stars: Annotated[int, Meta(ge=0)] = 0
    weight: float | None = None
    kind: Literal["short", "long"] = "short"
    tags: tuple[int, ...] = ()
    done: bool = False


@routes.page("/notes", Role.READER, nav=Nav(Group.EXPLORE, "Notes", keep=("graph",)))
def notes() -> str:
    return render_template_string(FORM)


@routes.page("/secrets", Role.ADMIN, nav=Nav(Group.ADMINISTER, "Secrets"))
def secrets() -> str:
    return request.url


@routes.page("/sites/<int:site_id>", Role.MEMBER)
def site(site_id: int) -> str:
    return str(visitor().can("admin", site_id))


@routes.page("/link", Role.READER)
def link(query: Note) -> str:
    return render_template_string("{{ url|link }}", url=query.text)


@routes.page("/file", Role.READER)
def file(query: Note) -> Response:
    return download([b"x"], query.text, "text/plain")


@routes.action("/notes", Role.CURATOR, again=notes)
def write(form: Note) -> Response:
    if not form.text.isalpha():
        raise MetaxaError("Letters only.")
    return done("Written.", "/notes")


@routes.api("GET", "/notes", Role.READER)
def read(query: Note) -> Note:
    """Read a note."""
    return query


@routes.api("POST", "/notes", Role.CURATOR, status=201)
def create(body: Note) -> Note:
    """Write a note."""
    return body


@routes.api("DELETE", "/notes/<int:note_id>", Role.CURATOR)
def delete(note_id: int) -> None:
    """Delete a note."""
    if note_id == 0:
        raise NotFoundError("There is no note 0.")
    if note_id == 13:
        raise RuntimeError("a secret")


@routes.api("POST", "/files", Role.CURATOR, upload=True)
def upload() -> int:
    """Measure a file."""
    return len(uploaded().read())


@routes.protocol("/oai", Role.READER, methods=("GET", "POST"), open_if=PUBLIC_OAI)
def oai() -> str:
    return "records"


@routes.route("/forgotten")
def forgotten():
    return "reached"


@routes.panel("side", Role.CURATOR)
def panel(word):
    return f"<b>{word}</b>"


@routes.metrics
def figures(tx):
    yield gauge("notes", "Notes.", ("kind",), {("short",): 3})


def example_client(database, host="127.0.0.1", **settings):
    database.settings = database.settings.replace(**settings)
    return Client(create_app(database, [routes], host))

"""Describes the maker and the data source, which the header of every QS statement names."""

import hashlib
from collections.abc import Iterable

from metaxa_formats.qs.model import Resource, Statement
from metaxa_formats.qs.network import actor
from metaxa_formats.values.names import read_name


def maker(name: str, qid: str, office: str) -> Resource:
    """Return the maker as a resource. With no QID given, it gets one that is local to this key."""
    qid = qid or _derived("maker", office, name)
    named = read_name(name)
    return actor(*named, qid=qid) if named else Resource("ACTOR", "ANONYMOUS", qid=qid)


def data_source(name: str, qid: str, office: str) -> Resource:
    qid = qid or _derived("source", office, name)
    return Resource("DATASOURCE", "METADATA", (("NAME", name),), qid=qid)


def described_in(statements: Iterable[Statement]) -> tuple[Resource | None, Resource | None]:
    """Return the first actor and the first data source that are stated before any record."""
    found: dict[str, Resource] = {}
    for statement in statements:
        body = statement.body
        if statement.header.record:
            break
        if isinstance(body, Resource) and body.qid != statement.header.ss:
            found.setdefault(body.type, body)
    return found.get("ACTOR"), found.get("DATASOURCE")


def _derived(kind: str, office: str, name: str) -> str:
    text = f"{office} {name}".encode(errors="replace")
    return f"qs:{kind}:{hashlib.sha256(text).hexdigest()[:24]}"

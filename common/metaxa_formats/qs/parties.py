"""The maker and the data source, whom every header names."""

import hashlib
from collections.abc import Iterable

from metaxa_formats.qs.model import Resource, Statement
from metaxa_formats.qs.network import actor
from metaxa_formats.values.names import read_name


def maker(name: str, qid: str, office: str) -> Resource:
    """With no QID given, the maker gets one that holds under this key alone."""
    qid = qid or _derived("maker", office, name)
    named = read_name(name)
    return actor(*named, qid=qid) if named else Resource("ACTOR", "ANONYMOUS", qid=qid)


def data_source(name: str, qid: str, office: str) -> Resource:
    qid = qid or _derived("source", office, name)
    return Resource("DATASOURCE", "METADATA", (("NAME", name),), qid=qid)


def described_in(statements: Iterable[Statement]) -> tuple[Resource | None, Resource | None]:
    """The first actor and the first data source, of the statements before any record's."""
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

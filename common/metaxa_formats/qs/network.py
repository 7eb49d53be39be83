"""Turns a record into the QS resources and connections that it implies."""

from collections.abc import Callable, Iterable, Mapping

from metaxa_formats.model import Name, Record
from metaxa_formats.qs.model import Body, Connection, Connections, Pairs, Resource
from metaxa_formats.values.identifiers import as_reference

ATTRIBUTE_OF = {
    "title": "TITLE",
    "language": "LANGUAGE",
    "keyword": "KEYWORDS",
    "published": "PUBLISHED",
    "citation": "BIBCIT",
    "openurl": "OPENURL",
}
CONNECTION_OF = {
    "author": Connection("CREATED_BY", ""),
    "editor": Connection("CREATED_BY", "", role="editor"),
    "publisher": Connection("PUBLISHED_BY", ""),
    "contributor": Connection("SUPPORTED_BY", ""),
    "rights_holder": Connection("MANAGED_BY", "", role="rights_holder"),
}

_IDENTIFYING = ("doi", "arxiv", "pmid", "isbn", "handle", "urn", "oai")

Say = Callable[[Body], str]
"""Makes a statement, and gives its SIGN."""


def spell_out(record: Record, origin: str, say: Say) -> None:
    if record.describes == "document":
        _Document(record, say).spell_out(origin)
    else:
        listed = say(_listed(record))
        say(Connections(listed, (Connection("STORED_BY", origin),)))


def actor(text: str, name: Name, terms: Pairs = (), qid: str = "") -> Resource:
    is_person = name.kind == "person" and name.family
    attributes = {
        "NAME": ", ".join(filter(None, (name.family, name.given))) if is_person else text,
        "PRIMARYNAME": name.family,
        "SECONDARYNAMES": name.given,
        "NAMEEXTENSIONS": name.suffix,
        "RAWNAME": text,
    }
    terms += _stated({"orcid": name.orcid, "homonym": name.homonym})
    return Resource("ACTOR", name.kind.upper(), _stated(attributes), terms, qid)


class _Document:
    """Makes the statements for one document's record."""

    def __init__(self, record: Record, say: Say) -> None:
        self._record = record
        self._say = say
        self._organizations: dict[str, str] = {}

    def spell_out(self, origin: str) -> None:
        statements, say = self._record.statements, self._say
        roles = [term for term in CONNECTION_OF if self._names_actors(term)]
        placed = {*ATTRIBUTE_OF, *roles, "channel", "cites", "cited_by"}
        attributes = tuple(
            (ATTRIBUTE_OF[t], value) for t, value in _pairs(statements, ATTRIBUTE_OF)
        )
        terms = _pairs(statements, [term for term in statements if term not in placed])
        document = say(Resource("DOCUMENT", "UNKNOWN", attributes, terms))

        connections = [each for term in roles for each in self._actors(term)]
        kinds = zip(statements.get("channel", ()), self._record.channel_kinds, strict=False)
        for name, kind in kinds:
            channel = Resource("DATASOURCE", "DOCUMENT", (("NAME", name),), (("kind", kind),))
            connections.append(Connection("PRESENTED_BY", say(channel)))
        for identifier in _pairs(statements, _IDENTIFYING):
            connections.append(Connection("IDENTIFIED_AS", as_reference(identifier)))
        renamed = {"TITLE": "NAME", "KEYWORDS": "KEYWORDS", "PUBLISHED": "CREATED"}
        about = tuple((renamed[name], value) for name, value in attributes if name in renamed)
        content = say(Resource("CONTENT", "UNKNOWN", about))
        connections += [Connection("COMPOSED_OF", content), Connection("STORED_BY", origin)]
        say(Connections(document, tuple(connections)))

        for term in ("cites", "cited_by"):
            if references := statements.get(term):
                aware = tuple(Connection("AWARE_OF", each) for each in references)
                say(Connections(content, aware, inward=term == "cited_by"))

    def _names_actors(self, term: str) -> bool:
        """Tell whether a term's values become actors.

        Archives name themselves as contributors, which says nothing of who made the work.
        """
        names = self._record.names.get(term, ())
        return bool(names) and (term != "contributor" or all(n.kind == "person" for n in names))

    def _actors(self, term: str) -> Iterable[Connection]:
        link = CONNECTION_OF[term]
        for text, name in zip(self._record.statements[term], self._record.names[term], strict=True):
            qid = self._say(actor(text, name))
            if name.affiliations:
                places = (Connection("MANAGED_BY", self._place(each)) for each in name.affiliations)
                self._say(Connections(qid, tuple(places)))
            yield Connection(link.type, qid, role=link.role)

    def _place(self, name: str) -> str:
        if name not in self._organizations:
            self._organizations[name] = self._say(actor(name, Name("organization")))
        return self._organizations[name]


def _listed(record: Record) -> Resource:
    """State the actor, channel or role that a record of a name list describes."""
    statements = record.statements
    terms = (
        ("describes", record.describes),
        ("kind", record.kind),
        *_pairs(statements, statements),
    )
    text = statements.get("name", [record.id])[0]
    if record.describes == "actor":
        return actor(text, (record.names.get("name") or [Name()])[0], terms)
    type_, subtype = (
        ("DATASOURCE", "DOCUMENT") if record.describes == "channel" else ("ACTOR", "UNKNOWN")
    )
    return Resource(type_, subtype, (("NAME", text),), terms)


def _pairs(statements: Mapping[str, list[str]], terms: Iterable[str]) -> Pairs:
    return tuple((term, value) for term in terms for value in statements.get(term, ()))


def _stated(values: Mapping[str, str]) -> Pairs:
    return tuple((name, value) for name, value in values.items() if value)

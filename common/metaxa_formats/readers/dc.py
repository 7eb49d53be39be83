"""Dublin Core, simple and qualified."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.model import Record
from metaxa_formats.values.citations import years_in
from metaxa_formats.values.dates import is_timestamp
from metaxa_formats.values.identifiers import identify
from metaxa_formats.values.name_lists import split_affiliations, split_people
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, local_name, text_in
from metaxa_formats.xml.vocabulary import Vocabulary

NAMESPACES = (
    "http://purl.org/dc/elements/1.1/",
    "http://purl.org/dc/elements/1.0/",
    "http://purl.org/dc/terms/",
)
RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
# Vocabularies that repositories borrow from, for the numbering that Dublin Core lacks.
_BORROWED = ("http://purl.org/ontology/bibo/", "http://prismstandard.org/namespaces/")

# Each element, in lower case, with its term or, in capitals, the way in which it is read.
_FIELDS = {
    "title": "title",
    "alternative": "alternative_title",
    "creator": "AUTHOR",
    "author": "AUTHOR",
    "contributor": "contributor",
    "editor": "editor",
    "publisher": "publisher",
    "rightsholder": "rights_holder",
    "subject": "subject",
    "description": "description",
    "abstract": "description",
    "tableofcontents": "description",
    "type": "type",
    "format": "format",
    "extent": "format",
    "medium": "format",
    "rights": "rights",
    "license": "rights",
    "accessrights": "rights",
    "language": "language",
    "identifier": "IDENTIFIER",
    "source": "SOURCE",
    "ispartof": "SOURCE",
    "ispartofseries": "SOURCE",
    "bibliographiccitation": "CITATION",
    "references": "cites",
    "isreferencedby": "cited_by",
    **dict.fromkeys(("relation", "haspart", "hasversion", "isversionof"), "relation"),
    **dict.fromkeys(("hasformat", "isformatof", "replaces", "isreplacedby"), "relation"),
    **dict.fromkeys(("requires", "isrequiredby", "conformsto"), "relation"),
    **dict.fromkeys(("date", "issued", "created", "datecopyrighted", "dateaccepted"), "DATE"),
    **dict.fromkeys(("available", "accessioned", "modified", "datesubmitted"), "DATE"),
}
_BORROWED_FIELDS = {
    **{term: term for term in ("volume", "issue", "pages", "doi", "isbn", "issn", "pmid")},
    "eissn": "issn",
    "number": "issue",
    "pagerange": "pages",
    "publicationname": "channel",
}
_DATE_RANKS = {
    "issued": DateRank.ISSUED,
    "date": DateRank.PLAIN,
    "created": DateRank.CREATED,
    "datecopyrighted": DateRank.CREATED,
    "dateaccepted": DateRank.OTHER,
    "available": DateRank.OTHER,
}
_QUALIFIED = frozenset({"title", "contributor", "date", "relation"})


def read(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "dc")
    add_fields(builder, element)
    return builder.build()


def add_fields(
    builder: RecordBuilder, fields: Iterable[Element], labels: Mapping[str, str] | None = None
) -> None:
    """Adds the Dublin Core among `fields`. `labels` name the things that RDF fields point to."""
    timestamps = []
    for field in fields:
        name, how = _meaning(str(field.tag))
        if not how:
            continue
        text = field.text
        if not text or len(field):
            values: Iterable[str] = _nested_values(field, labels or {})
        else:
            values = (text,)
        if name in _QUALIFIED and field.keys():
            name, how = _refined(name, how, field)
        for value in values:
            if how.islower():
                builder.add(how, value)
            elif how == "AUTHOR":
                _add_authors(builder, value)
            elif how == "IDENTIFIER":
                builder.add_identifier(value, _scheme(field) if field.keys() else "")
            elif how == "SOURCE":
                builder.add_source(value)
            elif how == "CITATION":
                _add_citation(builder, value)
            elif name in ("date", "available") and is_timestamp(value.strip()):
                timestamps.append((name, value))
            else:
                builder.add_date(value, _DATE_RANKS.get(name, DateRank.DEPOSITED))
    # A repository that stamps a deposit gives several moments; a lone one may be the real date.
    if len(timestamps) == 1 and timestamps[0][0] == "date":
        builder.add_date(timestamps[0][1], DateRank.OTHER)


@lru_cache(maxsize=1024)
def _meaning(tag: str) -> tuple[str, str]:
    """An element's name and its entry in the tables. In `date.issued` the qualifier counts."""
    namespace, _, name = tag.lstrip("{").rpartition("}")
    name, _, qualifier = name.lower().partition(".")
    if namespace.startswith(_BORROWED):
        return name, _BORROWED_FIELDS.get(name, "")
    if namespace and f"{namespace.rstrip('/#')}/".replace("https:", "http:") not in NAMESPACES:
        return name, ""
    if name in _QUALIFIED and qualifier in _FIELDS:
        name = qualifier
    return name, _FIELDS.get(name, "")


def _refined(name: str, how: str, field: Element) -> tuple[str, str]:
    """DSpace and its relatives give the qualifier in an attribute."""
    qualifier = (field.get("qualifier") or field.get("type") or "").lower()
    return (qualifier, _FIELDS[qualifier]) if qualifier in _FIELDS else (name, how)


def _scheme(field: Element) -> str:
    scheme = field.get("{http://www.w3.org/2001/XMLSchema-instance}type") or field.get("type")
    return (scheme or field.get("qualifier") or field.get("scheme") or "").rpartition(":")[2]


def _nested_values(field: Element, labels: Mapping[str, str]) -> Iterator[str]:
    """The values of a field that holds markup, an RDF list or node, or only a link."""
    if address := field.get(f"{RDF}resource"):
        if address in labels or "://" in address:
            yield labels.get(address, address)
    elif (field.text or "").strip():
        yield text_in(field)
    elif items := field.findall(f"*/{RDF}li"):
        yield from map(text_in, items)
    else:
        nodes = field.iterdescendants()
        label = next((n for n in nodes if local_name(n) in ("value", "name", "prefLabel")), field)
        yield text_in(label)


def _add_authors(builder: RecordBuilder, text: str) -> None:
    names = split_people(text)
    if len(names) == 1 and ";" in text:
        name, affiliations = split_affiliations(text)
        builder.add_name("author", name, affiliations=affiliations)
        return
    for name in names:
        builder.add("author", name)


def _add_citation(builder: RecordBuilder, text: str) -> None:
    """Some repositories give only the journal or its ISSN here, and a reference has a year."""
    if years_in(text) and " " in text.strip():
        builder.add("citation", text)
    elif not builder.has("channel") or identify(text):
        builder.add_source(text)


FORMAT = xml_format(
    "dc",
    "Dublin Core",
    Vocabulary(
        read=read,
        elements=("{http://www.openarchives.org/OAI/2.0/oai_dc/}dc", "{}dc", "{*}qualifieddc"),
        fields=NAMESPACES,
    ),
)

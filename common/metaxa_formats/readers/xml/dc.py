"""Reads Dublin Core, simple and qualified."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.format import Sample
from metaxa_formats.model import Record
from metaxa_formats.values.citations import years_in
from metaxa_formats.values.dates import is_timestamp
from metaxa_formats.values.identifiers import identify
from metaxa_formats.values.name_lists import split_affiliations, split_people
from metaxa_formats.values.translated_names import repeats_in_other_languages
from metaxa_formats.xml.files import survey
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, is_filled, local_name, text_in
from metaxa_formats.xml.tags import start_tags
from metaxa_formats.xml.vocabulary import Vocabulary

NAMESPACES = (
    "http://purl.org/dc/elements/1.1/",
    "http://purl.org/dc/elements/1.0/",
    "http://purl.org/dc/terms/",
)
RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_THESES = "http://www.ndltd.org/standards/metadata/etdms/"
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
    "edition": "edition",
    "chapter": "chapter",
    "keyword": "keyword",
    **dict.fromkeys(("startingpage", "pagestart", "endingpage", "pageend"), "PAGE"),
}
# Qualifiers that repositories add, which are no elements by themselves.
_QUALIFIERS = {
    ("description", "sponsorship"): "funder",
    ("contributor", "funder"): "funder",
    ("contributor", "sponsor"): "funder",
    ("description", "note"): "note",
    ("description", "notes"): "note",
    ("description", "degree"): "thesis_kind",
    ("type", "qualificationname"): "thesis_kind",
    ("contributor", "affiliation"): "address",
    ("publisher", "place"): "place",
    ("creator", "advisor"): "contributor",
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
_REFINABLE = _QUALIFIED | {name for name, _ in _QUALIFIERS}
# An element of another name and with no title is a record if over this share of its fields is read.
_LEAST_UNDERSTOOD = 1 / 3


def read(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "dc")
    add_fields(builder, element)
    return builder.build()


def add_fields(
    builder: RecordBuilder,
    fields: Iterable[Element],
    labels: Mapping[str, str] | None = None,
    own: tuple[str, ...] = (),
) -> None:
    """Add the Dublin Core among `fields`, and report the others as passed over.

    `labels` name the things that RDF fields point to. The caller reads the fields whose tags start
    with one of `own`.
    """
    timestamps, names, pages = [], [], []
    for field in fields:
        name, how = _meaning(str(field.tag))
        if not how:
            if is_filled(field) and not str(field.tag).startswith(own):
                builder.pass_over(local_name(field))
            continue
        text = field.text
        if not text or len(field):
            values: Iterable[str] = _nested_values(field, labels or {})
        else:
            values = (text,)
        if name in _REFINABLE and field.keys():
            name, how = _refined(name, how, field)
        for value in values:
            if how.islower():
                builder.add(how, value)
            elif how == "AUTHOR":
                names.append((field.get(_LANGUAGE, ""), value))
            elif how == "PAGE":
                pages.append((name in ("endingpage", "pageend"), value))
            elif how == "DEGREE":
                builder.add("thesis_kind", field.findtext("{*}name") or field.findtext("{*}level"))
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
    repeats = repeats_in_other_languages(names) if len(names) > 1 else ()
    for position, (_, value) in enumerate(names):
        if position in repeats:
            builder.pass_over("creator in another language")
        else:
            _add_authors(builder, value)
    if pages and not builder.has("pages"):
        builder.add_pages(min(pages)[1], max(pages)[1])
    # A repository that stamps a deposit gives several moments; a lone one may be the real date.
    if len(timestamps) == 1 and timestamps[0][0] == "date":
        builder.add_date(timestamps[0][1], DateRank.OTHER)


@lru_cache(maxsize=1024)
def _meaning(tag: str) -> tuple[str, str]:
    """Return an element's name and its entry in the tables.

    In `date.issued` the qualifier counts.
    """
    namespace, _, name = tag.lstrip("{").rpartition("}")
    name, _, qualifier = name.lower().partition(".")
    if namespace.startswith(_BORROWED):
        return name, _BORROWED_FIELDS.get(name, "")
    if namespace.startswith(_THESES) and name == "degree":
        return name, "DEGREE"
    if namespace and f"{namespace.rstrip('/#')}/".replace("https:", "http:") not in NAMESPACES:
        return name, ""
    return _qualified(name, _FIELDS.get(name, ""), qualifier)


def _qualified(name: str, how: str, qualifier: str) -> tuple[str, str]:
    if name in _QUALIFIED and qualifier in _FIELDS:
        return qualifier, _FIELDS[qualifier]
    return name, _QUALIFIERS.get((name, qualifier), how)


def _refined(name: str, how: str, field: Element) -> tuple[str, str]:
    """Apply a qualifier that stands in an attribute, as DSpace and its relatives give it."""
    qualifier = (field.get("qualifier") or field.get("type") or "").lower()
    return _qualified(name, how, qualifier)


def _scheme(field: Element) -> str:
    scheme = field.get("{http://www.w3.org/2001/XMLSchema-instance}type") or field.get("type")
    return (scheme or field.get("qualifier") or field.get("scheme") or "").rpartition(":")[2]


def _nested_values(field: Element, labels: Mapping[str, str]) -> Iterator[str]:
    """Find the values of a field that holds markup, an RDF list or node, or only a link."""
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
    """Add a citation if it has a year. Some repositories give only the journal or its ISSN here."""
    if years_in(text) and " " in text.strip():
        builder.add("citation", text)
    elif not builder.has("channel") or identify(text):
        builder.add_source(text)


def _detect(sample: Sample) -> int:
    """Do not claim another vocabulary that only borrows an element or two, as news feeds do."""
    score = _FORMAT.detect(sample)
    data = sample.text.encode()
    if not score or not (holder := survey(data).element) or holder.local in ("dc", "qualifieddc"):
        return score
    names = {tag.name for tag in start_tags(data) if tag.parent == holder}
    known = [name for name in names if _meaning(f"{{{name.namespace}}}{name.local}")[1]]
    has_title = any(name.local.lower() == "title" for name in known)
    return score if has_title or len(known) > _LEAST_UNDERSTOOD * len(names) else 0


_FORMAT = xml_format(
    "dc",
    "Dublin Core",
    Vocabulary(
        read=read,
        elements=("{http://www.openarchives.org/OAI/2.0/oai_dc/}dc", "{}dc", "{*}qualifieddc"),
        fields=NAMESPACES,
    ),
)
FORMAT = replace(_FORMAT, detect=_detect)

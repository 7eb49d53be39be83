"""Writes statements as XML, which the `statements-xml` reader takes back without loss."""

from metaxa_formats.model import Name, Record, Reference
from metaxa_formats.xml.writing import attributes, element, escape

NAMESPACE = "urn:metaxa:statements:1"

_REFERENCE_PARTS = ("text", "year", "title", "channel", "volume", "issue", "pages")


def encode_record(record: Record) -> bytes:
    about = {"format": record.format, "describes": record.describes, "kind": record.kind}
    parts = [f'<statements xmlns="{NAMESPACE}"{attributes({"id": record.id, **about})}>']
    for term, values in record.statements.items():
        names = record.names.get(term, ())
        kinds = record.channel_kinds if term == "channel" else ()
        keyword_kinds = record.keyword_kinds if term == "keyword" else ()
        references = record.references if term == "cites" else ()
        for place, value in enumerate(values):
            kind = f' channel-kind="{kinds[place]}"' if place < len(kinds) else ""
            if place < len(keyword_kinds):
                kind = f' keyword-kind="{keyword_kinds[place]}"'
            beside = _actor(names[place]) if place < len(names) else ""
            if place < len(references):
                beside = _reference(references[place])
            parts.append(
                f'<statement term="{term}"{kind}><value>{escape(value)}</value>{beside}</statement>'
            )
    parts += [element("note", note) for note in record.notes]
    parts += [element("passed-over", name) for name in record.passed_over]
    for field in record.as_written:
        place_of = attributes({"format": field.format, "name": field.name, "term": field.term})
        parts.append(f"<as-written{place_of}>{escape(field.text)}</as-written>")
    return "".join([*parts, "</statements>"]).encode()


def _reference(reference: Reference) -> str:
    details = {part: getattr(reference, part) for part in _REFERENCE_PARTS}
    children = [element("author", author) for author in reference.authors]
    children += [element("identifier", identifier) for identifier in reference.identifiers]
    return f"<reference{attributes(details)}>{''.join(children)}</reference>"


def _actor(name: Name) -> str:
    details = {
        "kind": name.kind,
        "stated": name.stated and "true",
        "family": name.family,
        "given": name.given,
        "suffix": name.suffix,
        "orcid": name.orcid,
        "homonym": name.homonym,
        "ids": " ".join(name.ids),
        "qualifier": name.qualifier,
    }
    affiliations = "".join([element("affiliation", text) for text in name.affiliations])
    return f"<actor{attributes(details)}>{affiliations}</actor>"

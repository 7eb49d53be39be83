"""A record's statements as XML, which the `statements-xml` reader takes back without loss."""

from metaxa_formats.model import Name, Record
from metaxa_formats.xml.writing import attributes, element, escape

NAMESPACE = "urn:metaxa:statements:1"


def encode_record(record: Record) -> bytes:
    about = {"format": record.format, "describes": record.describes, "kind": record.kind}
    parts = [f'<statements xmlns="{NAMESPACE}"{attributes({"id": record.id, **about})}>']
    for term, values in record.statements.items():
        names = record.names.get(term, ())
        kinds = record.channel_kinds if term == "channel" else ()
        for place, value in enumerate(values):
            kind = f' channel-kind="{kinds[place]}"' if place < len(kinds) else ""
            actor = _actor(names[place]) if place < len(names) else ""
            parts.append(
                f'<statement term="{term}"{kind}><value>{escape(value)}</value>{actor}</statement>'
            )
    parts += [element("note", note) for note in record.notes]
    return "".join([*parts, "</statements>"]).encode()


def _actor(name: Name) -> str:
    details = {
        "kind": name.kind,
        "stated": name.stated and "true",
        "family": name.family,
        "given": name.given,
        "suffix": name.suffix,
        "orcid": name.orcid,
        "homonym": name.homonym,
    }
    affiliations = "".join([element("affiliation", text) for text in name.affiliations])
    return f"<actor{attributes(details)}>{affiliations}</actor>"

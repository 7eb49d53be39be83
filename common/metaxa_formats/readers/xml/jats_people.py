"""Reads the contributors of a JATS article, each with the affiliations that it points to."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.values.actor_ids import author_ids, with_ror
from metaxa_formats.xml.parsing import Element, child_texts, inline_text

# An article's `editor` handled its review, and is no editor of the work.
_TERMS = {"": "author", "author": "author", "authors": "author", "guest-editor": "editor"}
_NOT_OF_THE_NAME = ("label", "sup", "xref", "email", "institution-id", "contrib-group", "fn")
_ADDRESS_PARTS = ("institution", "institution-wrap", "addr-line", "city", "state", "country")
_LOOSE_COMMAS = re.compile(r"\s*+(?:[,;]\s*+)++")


def add_contributors(builder: RecordBuilder, meta: Element) -> None:
    """Add the people in `article-meta`. An affiliation that is nobody's becomes an `address`."""
    places = {each: _affiliation(each) for each in meta.iter("aff")}
    by_id = {
        holder.get("id"): each
        for each in reversed(places)
        for holder in (each.getparent(), each)
        if holder is not None and holder.tag in ("aff", "aff-alternatives")
    }
    pointed_to = {
        by_id.get(key) for link in meta.iter("xref") for key in link.get("rid", "").split()
    }
    used = set()
    for group in meta.iterchildren("contrib-group"):
        # What nobody points to belongs to the whole group; a lone one, to the whole article.
        shared = [each for each in group.iterchildren("aff") if each not in pointed_to]
        for contributor in group.iterchildren("contrib"):
            stated = contributor.get("contrib-type") or group.get("content-type", "")
            term = _TERMS.get(stated.lower(), "contributor")
            links = (contributor, *contributor.iterchildren("xref"))
            keys = [key for link in links for key in link.get("rid", "").split()]
            own = [*(by_id[key] for key in keys if key in by_id), *contributor.iterchildren("aff")]
            own = own or shared
            if not own and term == "author" and len(places) == 1 and pointed_to <= {None}:
                own = meta.findall("aff")
            used.update(own)
            _add_contributor(builder, term, contributor, [places[each] for each in own])
    for each in meta.iterchildren("aff"):
        if each not in used:
            builder.add("address", places[each])


def _add_contributor(
    builder: RecordBuilder, term: str, contributor: Element, affiliations: list[str]
) -> None:
    name = next(contributor.iter("name", "string-name", "collab", "collab-name"), None)
    if name is None:
        return
    if str(name.tag).startswith("collab"):
        builder.add_name(term, _own_text(name), kind="organization", affiliations=affiliations)
        return
    parts = child_texts(name)
    ids = [
        f"{each.get('contrib-id-type', '')} {each.text}"
        for each in contributor.iterchildren("contrib-id")
    ]
    builder.add_name(
        term,
        "" if "surname" in parts else _own_text(name),
        kind="person",
        family=parts.get("surname", ""),
        given=parts.get("given-names", ""),
        suffix=parts.get("suffix", ""),
        orcid=next((each for each in ids if "orcid" in each.lower()), ""),
        affiliations=affiliations,
        ids=author_ids(ids),
    )


def _affiliation(element: Element) -> str:
    text = _LOOSE_COMMAS.sub(", ", _own_text(element)).strip(" ,")
    return with_ror(text, [each.text or "" for each in element.iter("institution-id")])


def _own_text(element: Element) -> str:
    """Return the text without labels and ids, and with commas between the parts of an address."""
    text = element.text or ""
    for child in element:
        if child.tag in _ADDRESS_PARTS:
            text += _own_text(child)
        elif child.tag not in _NOT_OF_THE_NAME:
            text += inline_text(child)
        tail = child.tail or ""
        text += tail if tail.strip() or child.tag not in _ADDRESS_PARTS else ","
    return text

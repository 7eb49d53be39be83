"""Reads the reference list of a JATS article, whether its entries are typeset, tagged or both."""

from collections.abc import Iterator

from metaxa_formats.model import Reference
from metaxa_formats.values.identifiers import identify
from metaxa_formats.xml.parsing import Element, inline_text, text_in

LINK = "{http://www.w3.org/1999/xlink}href"

_CITATIONS = ("element-citation", "mixed-citation", "citation", "nlm-citation")
_NAMES = ("name", "string-name", "collab")
_TITLES = ("article-title", "chapter-title", "part-title", "data-title")
_SCHEMES = ("doi", "pmid", "arxiv")


def read_references(part: Element) -> Iterator[Reference]:
    """Yield the references in a part of an article. One entry may cite several works."""
    for entry in part.iter("ref"):
        citations = list(entry.iter(*_CITATIONS))
        forms = {citation.tag for citation in citations}
        # A typeset and a tagged citation in one entry are two forms of the same work.
        if len(forms) == len(citations) > 1 or entry.find("citation-alternatives") is not None:
            yield _reference(citations)
        elif citations:
            yield from (_reference([citation]) for citation in citations)
        else:
            yield Reference(text_in(entry.find("note")))


def _reference(forms: list[Element]) -> Reference:
    text = ""
    authors: list[str] = []
    parts: dict[object, str] = {}
    ids: dict[str, str] = {}
    for citation in forms:
        names, is_typeset = [], bool((citation.text or "").strip())
        for field in citation:
            tag = field.tag
            is_typeset = is_typeset or bool((field.tail or "").strip())
            if tag == "person-group":
                if field.get("person-group-type", "author") in ("author", "allauthors"):
                    names += [_name(each) for each in field if each.tag in _NAMES]
            elif tag in _NAMES:
                names.append(_name(field))
            elif tag == "pub-id":
                ids.setdefault(field.get("pub-id-type", ""), field.text or "")
            elif tag in ("ext-link", "uri", "comment"):
                _add_linked_ids(ids, field)
            elif tag not in parts:
                parts[tag] = text_in(field)
        authors = authors or names
        if is_typeset or not (names or parts):
            text = text or _typeset(citation)
    title = next((parts[tag] for tag in _TITLES if tag in parts), "")
    source = parts.get("source") or parts.get("conf-name", "")
    # A whole book has only a `source`, which is its title.
    is_book = not title and any("book" in form.values() for form in forms)
    pages = "-".join([parts[tag] for tag in ("fpage", "lpage") if parts.get(tag)])
    return Reference(
        text,
        tuple(authors),
        parts.get("year", "").strip()[:4],
        source if is_book else title,
        "" if is_book else source,
        parts.get("volume", ""),
        parts.get("issue", ""),
        pages or parts.get("elocation-id", ""),
        tuple([f"{scheme}:{ids[scheme]}" for scheme in _SCHEMES if scheme in ids]),
    )


def _add_linked_ids(ids: dict[str, str], field: Element) -> None:
    for link in field.iter("ext-link", "uri", "pub-id"):
        target = link.get(LINK) or link.text or ""
        scheme = link.get("ext-link-type") or link.get("pub-id-type", "")
        ids.setdefault(*(identify(target) or (scheme, target)))


def _name(name: Element) -> str:
    parts = {part.tag: part.text for part in name}
    if family := parts.get("surname"):
        return f"{family}, {given}" if (given := parts.get("given-names")) else family
    return text_in(name)


def _typeset(element: Element) -> str:
    """Return a citation as it is printed, with a gap where two tagged parts touch."""
    text = element.text or ""
    for child in element:
        if text[-1:].isalnum() and (previous := child.getprevious()) is not None:
            text += "" if previous.tail else ", " if child.tag in _NAMES else " "
        # PubMed Central appends the PMIDs that it has found; they are not part of the text.
        if child.tag in ("person-group", *_NAMES):
            text += _typeset(child)
        elif child.tag != "pub-id" or child.get("pub-id-type") == "doi":
            text += inline_text(child)
        text += child.tail or ""
    return text

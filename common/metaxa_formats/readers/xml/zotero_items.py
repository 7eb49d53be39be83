"""Turns an item of Zotero's RDF export into statements."""

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.fields import add_serial_numbers
from metaxa_formats.readers.json.csl_items import add_zotero_note
from metaxa_formats.readers.xml.dc import RDF
from metaxa_formats.values.work_types import work_type
from metaxa_formats.xml.parsing import (
    Element,
    child_texts,
    is_filled,
    local_name,
    parse_xml,
    text_in,
)

BIBLIO = "http://purl.org/net/biblio#"
ZOTERO = "http://www.zotero.org/namespaces/export#"

_TERMS = {
    "title": "title",
    "itemType": "type",
    "abstract": "description",
    "date": "published",
    "issued": "published",
    "pages": "pages",
    "volume": "volume",
    "edition": "edition",
    "language": "language",
    "rights": "rights",
    "medium": "format",
    "libraryCatalog": "database",
    "citationKey": "citation_key",
    "PMID": "pmid",
}
_PEOPLE = {"authors": "author", "editors": "editor"}
# Zotero's names for the main creator of works other than texts.
_PEOPLE |= dict.fromkeys(("programmers", "inventors", "presenters", "artists"), "author")
_PEOPLE |= dict.fromkeys(("cartographers", "podcasters"), "author")
_NOT_READ = ("dateSubmitted", "shortTitle", "displayTitle")


def parse(raw: RawRecord) -> Record:
    nodes, notes = parse_xml(b"<nodes>%s%s</nodes>" % (raw.data, raw.context), raw.first_line)
    if not len(nodes) or not (stated := nodes[0].findtext(f"{{{ZOTERO}}}itemType")):
        raise RecordError("it has no z:itemType, which every Zotero item has")
    builder = RecordBuilder(raw.id, "zotero-rdf", notes=notes)
    _ItemReader(builder, nodes, stated).add_item(nodes[0])
    return builder.build()


class _ItemReader:
    """Reads an item together with the nodes that it points to."""

    def __init__(self, builder: RecordBuilder, nodes: Element, item_type: str) -> None:
        self._builder = builder
        self._kind = work_type([item_type])
        self._nodes = {node.get(f"{RDF}about"): node for node in nodes[1:]}

    def add_item(self, item: Element) -> None:
        builder = self._builder
        for field in item:
            name = local_name(field)
            if term := _TERMS.get(name):
                builder.add(term, field.text)
            elif name in ("identifier", "number"):
                self._add_number(name, field)
            elif name in ("isPartOf", "isReferencedBy"):
                self._follow(name, field)
            elif name == "description":
                add_zotero_note(builder, field.text or "")
            elif name == "subject":
                self._add_tag(field)
            elif name == "publisher":
                builder.add("publisher", field.findtext("*/{*}name") or (field.text or "").strip())
                builder.add("place", field.findtext(".//{*}locality"))
            elif name == "type":
                builder.add("thesis_kind" if self._kind.csl == "thesis" else "type", field.text)
            elif name == "relation":
                builder.add("relation", field.get(f"{RDF}resource"))
            elif len(field) and field[0].tag == f"{RDF}Seq":
                self._add_people(_PEOPLE.get(name, "contributor"), field)
            elif name not in (*_NOT_READ, "presentedAt", "link") and is_filled(field):
                builder.pass_over(name)
        # An attachment's address comes after the item's, and a conference after its proceedings.
        for link in item.iterchildren("{*}link"):
            self._follow("link", link)
        builder.add_channel(item.findtext("{*}presentedAt/*/{*}title"), "conference")

    def _follow(self, name: str, field: Element) -> None:
        """Follow a link to a node. Each node is read once, so that a circle of links ends."""
        node = field[0] if len(field) else self._nodes.pop(field.get(f"{RDF}resource"), None)
        if node is None:
            self._builder.pass_over(name)
        elif name == "isPartOf":
            self._add_container(node)
        elif name == "isReferencedBy":
            self._builder.add("note", node.findtext(f"{RDF}value"))
        else:
            # Versions of Zotero give the path as `rdf:resource`, `link:link` or `z:path`.
            for path in node.iterchildren("{*}resource", "{*}link", "{*}path"):
                self._builder.add("file", path.get(f"{RDF}resource"))
            self._builder.add("url", node.findtext(f"*/*/{RDF}value"))

    def _add_container(self, node: Element) -> None:
        """Read the journal or book, whose node also holds the item's own DOI, volume and issue."""
        builder, parts = self._builder, child_texts(node)
        title = parts.get("title") or parts.get("alternative")
        if local_name(node) == "Series":
            builder.add_channel(title, "publication series")
            if not builder.has("volume"):
                builder.add("volume", parts.get("identifier"))
            return
        # A newspaper's section stands between the article and the newspaper.
        if local_name(node) != "Part":
            builder.add_channel(title, self._kind.channel_kind)
        builder.add("volume", parts.get("volume"))
        for field in node:
            if (name := local_name(field)) in ("identifier", "number"):
                self._add_number(name, field)
            elif name == "isPartOf":
                self._follow(name, field)

    def _add_number(self, name: str, field: Element) -> None:
        text = text_in(field).strip()
        if name == "number":
            is_issue = self._kind.channel_kind in ("journal", "conference")
            self._builder.add("issue" if is_issue else "report_number", text)
        elif text.startswith(("ISSN ", "ISBN ")):
            add_serial_numbers(self._builder, text)
        else:
            self._builder.add_identifier(text)

    def _add_tag(self, field: Element) -> None:
        """Add a tag or a call number.

        An automatic tag came with the record from a database, and a call number is a subject.
        """
        if not len(field):
            self._builder.add("keyword", field.text)
        elif local_name(field[0]) == "AutomaticTag":
            self._builder.add("keyword", text_in(field))
        else:
            self._builder.pass_over("callNumber")

    def _add_people(self, term: str, field: Element) -> None:
        for person in field.iter("{*}Person", "{*}Organization"):
            parts = {local_name(part): part.text or "" for part in person}
            family, given = (
                parts.get("surname") or parts.get("name", ""),
                parts.get("givenName") or parts.get("givenname", ""),
            )
            self._builder.add_name(
                term, kind="person" if given else None, family=family, given=given
            )

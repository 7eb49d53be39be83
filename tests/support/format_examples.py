"""The same four invented works in every format that can be read. A new format adds itself here."""

import io
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import openpyxl
import xlwt

from tests.support.marc_records import iso2709, marcxml


class Work(NamedTuple):
    key: str
    title: str
    family: str
    given: str
    year: int

    @property
    def author(self):
        return f"{self.family}, {self.given}"


WORKS = (
    Work("101", "Sparse grids", "Virtanen", "Aino", 1998),
    Work("102", "Über dünne Gitter", "Müller", "Jürgen", 2001),
    Work("103", "Réseaux épars", "Lefèvre", "Hélène", 2004),
    Work("104", "Meshes at scale", "Okafor", "Chidi", 2011),
)

DC = 'xmlns:dc="http://purl.org/dc/elements/1.1/"'
OAI_DC = f'xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" {DC}'
OAI_HEAD = (
    '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">\n'
    "<responseDate>2024-05-06T07:08:09Z</responseDate>\n<ListRecords>\n"
)
OAI_TAIL = "</ListRecords>\n</OAI-PMH>\n"
ZOTERO_HEAD = (
    f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" {DC}\n'
    ' xmlns:z="http://www.zotero.org/namespaces/export#" xmlns:bib="http://purl.org/net/biblio#"\n'
    ' xmlns:foaf="http://xmlns.com/foaf/0.1/" xmlns:dcterms="http://purl.org/dc/terms/"\n'
    ' xmlns:prism="http://prismstandard.org/namespaces/1.2/basic/">\n'
)


@dataclass(frozen=True)
class Example:
    entry: Callable[[Work], str | bytes]
    head: str = ""
    tail: str = ""
    between: str = ""
    options: tuple[tuple[str, str], ...] = ()
    is_text: bool = True
    pack: Callable[[list[bytes]], bytes] | None = None
    """Makes the file, where it is more than its entries one after another."""

    def entries(self):
        written = map(self.entry, WORKS)
        return [entry.encode() if isinstance(entry, str) else entry for entry in written]

    def file(self, entries=None):
        entries = entries or self.entries()
        if self.pack:
            return self.pack(entries)
        return self.head.encode() + self.between.encode().join(entries) + self.tail.encode()


def oai_record(identifier, metadata, datestamp="2024-01-02"):
    return (
        f"<record>\n<header><identifier>{identifier}</identifier>"
        f"<datestamp>{datestamp}</datestamp><setSpec>books</setSpec></header>\n"
        f"<metadata>{metadata}</metadata>\n</record>\n"
    )


def dc_record(identifier, title, datestamp="2024-01-02"):
    metadata = f"<oai_dc:dc {OAI_DC}><dc:title>{title}</dc:title></oai_dc:dc>"
    return oai_record(identifier, metadata, datestamp)


def _dc_fields(work):
    return (
        f"<dc:title>{work.title}</dc:title>\n<dc:creator>{work.author}</dc:creator>\n"
        f"<dc:date>{work.year}</dc:date>"
    )


def _marc_fields(work):
    return (
        f"001 {work.key}",
        f"100 1 $a{work.author}.",
        f"245 10$a{work.title}.",
        f"260   $c{work.year}.",
    )


def _workbook(rows):
    workbook, stream = openpyxl.Workbook(), io.BytesIO()
    for row in (b"id|title|authors|year", *rows):
        workbook.active.append(row.decode().split("|"))
    workbook.save(stream)
    return stream.getvalue()


def old_workbook(rows):
    workbook, stream = xlwt.Workbook(), io.BytesIO()
    sheet = workbook.add_sheet("savedrecs")
    for number, row in enumerate(rows):
        for place, value in enumerate(row):
            sheet.write(number, place, value)
    workbook.save(stream)
    return stream.getvalue()


EXAMPLES = {
    "dc": Example(
        lambda w: oai_record(w.key, f"<oai_dc:dc {OAI_DC}>{_dc_fields(w)}</oai_dc:dc>"),
        OAI_HEAD,
        OAI_TAIL,
    ),
    "oai_citeseer": Example(
        lambda w: oai_record(
            w.key,
            f'<c:oai_citeseer xmlns:c="http://copper.ist.psu.edu/oai/oai_citeseer/" {DC}>'
            f'<dc:title>{w.title}</dc:title><c:author name="{w.given} {w.family}"/>'
            f"<c:pubyear>{w.year}</c:pubyear></c:oai_citeseer>",
        )
    ),
    "ese": Example(
        lambda w: f"<e:record>{_dc_fields(w)}<e:uri>{w.key}</e:uri></e:record>\n",
        f'<metadata xmlns:e="http://www.europeana.eu/schemas/ese/" {DC}>\n',
        "</metadata>\n",
    ),
    "edm": Example(
        lambda w: (
            f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" {DC} '
            'xmlns:edm="http://www.europeana.eu/schemas/edm/">\n'
            f'<edm:ProvidedCHO rdf:about="{w.key}">{_dc_fields(w)}</edm:ProvidedCHO></rdf:RDF>\n'
        )
    ),
    "mods": Example(
        lambda w: (
            f'<mods ID="{w.key}"><titleInfo><title>{w.title}</title></titleInfo>\n'
            f'<name type="personal"><namePart>{w.author}</namePart></name>\n'
            f"<originInfo><dateIssued>{w.year}</dateIssued></originInfo></mods>\n"
        ),
        '<modsCollection xmlns="http://www.loc.gov/mods/v3">\n',
        "</modsCollection>\n",
    ),
    "datacite": Example(
        lambda w: (
            '<resource xmlns="http://datacite.org/schema/kernel-4">\n'
            f'<identifier identifierType="DOI">10.5555/{w.key}</identifier>\n'
            f"<creators><creator><creatorName>{w.author}</creatorName></creator></creators>\n"
            f"<titles><title>{w.title}</title></titles>\n"
            f"<publicationYear>{w.year}</publicationYear></resource>\n"
        )
    ),
    "marcxml": Example(
        lambda w: marcxml(*_marc_fields(w)),
        '<collection xmlns="http://www.loc.gov/MARC21/slim">\n',
        "</collection>\n",
    ),
    "marcxchange": Example(
        lambda w: marcxml(*_marc_fields(w)),
        '<collection xmlns="info:lc/xmlns/marcxchange-v2">\n',
        "</collection>\n",
    ),
    "iso2709": Example(lambda w: iso2709(*_marc_fields(w)), is_text=False),
    "dblp": Example(
        lambda w: (
            f'<article key="{w.key}">\n<author>{w.given} {w.family}</author>\n'
            f"<title>{w.title}</title>\n<year>{w.year}</year>\n</article>\n"
        ),
        '<!DOCTYPE dblp SYSTEM "dblp.dtd">\n<dblp>\n',
        "</dblp>\n",
    ),
    "pubmed-xml": Example(
        lambda w: (
            f"<PubmedArticle><MedlineCitation><PMID>{w.key}</PMID>\n"
            f"<Article><ArticleTitle>{w.title}</ArticleTitle>\n<AuthorList><Author>"
            f"<LastName>{w.family}</LastName><ForeName>{w.given}</ForeName></Author></AuthorList>"
            "</Article></MedlineCitation></PubmedArticle>\n"
        ),
        "<PubmedArticleSet>\n",
        "</PubmedArticleSet>\n",
    ),
    "jats": Example(
        lambda w: (
            f'<article><front><article-meta><article-id pub-id-type="pmc">{w.key}</article-id>\n'
            f"<title-group><article-title>{w.title}</article-title></title-group>\n"
            f"<contrib-group><contrib><string-name>{w.author}</string-name></contrib>"
            "</contrib-group></article-meta></front></article>\n"
        ),
        "<pmc-articleset>\n",
        "</pmc-articleset>\n",
    ),
    "endnote-xml": Example(
        lambda w: (
            f'<record><rec-number>{w.key}</rec-number><ref-type name="Book">6</ref-type>\n'
            f"<contributors><authors><author>{w.author}</author></authors></contributors>\n"
            f"<titles><title><style>{w.title}</style></title></titles></record>\n"
        ),
        "<xml><records>\n",
        "</records></xml>\n",
    ),
    "zotero-rdf": Example(
        lambda w: (
            f'<bib:Book rdf:about="#item_{w.key}"><z:itemType>book</z:itemType>\n'
            f"<dc:title>{w.title}</dc:title><bib:authors><rdf:Seq><rdf:li><foaf:Person>\n"
            f"<foaf:surname>{w.family}</foaf:surname><foaf:givenName>{w.given}</foaf:givenName>"
            "</foaf:Person></rdf:li></rdf:Seq></bib:authors></bib:Book>\n"
        ),
        ZOTERO_HEAD,
        "</rdf:RDF>\n",
    ),
    "xml": Example(
        lambda w: f'<item n="{w.key}">\n<title>{w.title}</title><year>{w.year}</year></item>\n',
        "<list>\n",
        "</list>\n",
        options=(("record_element", "item"), ("id_xpath", "@n")),
    ),
    "statements-xml": Example(
        lambda w: (
            f'<statements xmlns="urn:metaxa:statements:1" id="{w.key}">\n'
            f'<statement term="title"><value>{w.title}</value></statement>\n</statements>\n'
        ),
        "<records>\n",
        "</records>\n",
    ),
    "qs": Example(
        lambda w: (
            f'<statement sign="s{w.key}" ss="s" by="b" ssnr="1" bynr="1" origin="o" at="2024" '
            f'record="{w.key}">\n<resource qid="s{w.key}" type="DOCUMENT" subtype="UNKNOWN">'
            f'<attribute name="TITLE">{w.title}</attribute></resource></statement>\n'
        ),
        '<statement_list version="0.2.4">\n',
        "</statement_list>\n",
    ),
    "statements": Example(
        lambda w: (
            json.dumps({"id": w.key, "statements": {"title": [w.title]}}, ensure_ascii=False) + "\n"
        )
    ),
    "openalex": Example(
        lambda w: json.dumps(
            {
                "id": f"https://openalex.org/W{w.key}",
                "title": w.title,
                "authorships": [{"raw_author_name": w.author}],
            },
            ensure_ascii=False,
        ),
        '{"meta": {"count": 4}, "results": [\n',
        '\n], "group_by": []}\n',
        ",\n",
    ),
    "crossref": Example(
        lambda w: (
            json.dumps(
                {
                    "reference-count": 0,
                    "DOI": f"10.5555/{w.key}",
                    "title": [w.title],
                    "author": [{"given": w.given, "family": w.family}],
                },
                ensure_ascii=False,
            )
            + "\n"
        )
    ),
    "csl-json": Example(
        lambda w: json.dumps(
            {"id": w.key, "type": "book", "title": w.title, "author": [{"family": w.family}]},
            ensure_ascii=False,
        ),
        "[\n",
        "\n]\n",
        ",\n",
    ),
    "bibtex": Example(
        lambda w: f"@book{{{w.key},\n  title = {{{w.title}}},\n  author = {{{w.author}}}\n}}\n\n"
    ),
    "ris": Example(
        lambda w: f"TY  - BOOK\nID  - {w.key}\nTI  - {w.title}\nAU  - {w.author}\nER  - \n\n"
    ),
    "medline": Example(
        lambda w: f"PMID- {w.key}\nTI  - {w.title}\nFAU - {w.author}\nDP  - {w.year}\n\n"
    ),
    "eric": Example(
        lambda w: f"OWN - ERIC\nTI  - {w.title}\nAU  - {w.author}\nOID - EJ{w.key}\n\n"
    ),
    "enw": Example(lambda w: f"%0 Book\n%T {w.title}\n%A {w.author}\n%M {w.key}\n\n"),
    "publish-or-perish": Example(
        lambda w: json.dumps(
            {"uid": f"GS:{w.key}", "title": w.title, "cites": 2, "ecc": 2, "authors": [w.author]},
            ensure_ascii=False,
        ),
        "[\n",
        "\n]\n",
        ",\n",
    ),
    "wos": Example(
        lambda w: f"PT J\nAU {w.author}\nTI {w.title}\nPY {w.year}\nUT WOS:{w.key}\nER\n\n",
        "FN Clarivate Analytics Web of Science\nVR 1.0\n",
        "EF\n",
    ),
    "pajek": Example(lambda w: f'{int(w.key) - 100} "{w.title}"\n', "*Vertices 4\n"),
    "ror": Example(
        lambda w: json.dumps(
            {
                "id": f"https://ror.org/0abcde{w.key}",
                "names": [{"value": w.title, "types": ["ror_display"]}],
            },
            ensure_ascii=False,
        ),
        "[\n",
        "\n]\n",
        ",\n",
    ),
    "quick": Example(
        lambda w: f"---\n{w.key}\n1 {w.author}\n2 {w.title}\n5 {w.year}\n", "1\nReading list\n"
    ),
    "csv": Example(
        lambda w: f'{w.key},{w.title},"{w.author}",{w.year}\n', "id,title,authors,year\n"
    ),
    "xls": Example(
        lambda w: f"{w.key}|{w.title}|{w.author}|{w.year}",
        is_text=False,
        pack=lambda rows: old_workbook(
            row.decode().split("|") for row in (b"id|title|authors|year", *rows)
        ),
    ),
    "xlsx": Example(
        lambda w: f"{w.key}|{w.title}|{w.author}|{w.year}", is_text=False, pack=_workbook
    ),
}

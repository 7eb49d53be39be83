"""The yardsticks of conversion: each pulls a format's fields out unprocessed, as JSON lines.

python -m benchmarks.plain_readers FORMAT INPUT OUTPUT
"""

import csv
import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

DBLP_RECORDS = ("article", "inproceedings", "proceedings", "book", "incollection", "www")
MARC_FIELDS = ("020", "022", "024", "100", "245", "260", "520", "650", "700", "773", "856")

Entries = Iterator[tuple[object, object]]


def _elements(path: Path, tags: Any) -> Iterator[Any]:
    from lxml import etree

    for _, element in etree.iterparse(path, tag=tags):
        yield element
        element.clear()
        while element.getprevious() is not None:
            del element.getparent()[0]


def _fields(elements: Any) -> dict[str, list[str]]:
    fields = defaultdict(list)
    for child in elements:
        text = "".join(child.itertext()) if len(child) else child.text
        fields[child.tag.rpartition("}")[2]].append(text)
    return fields


def dc(path: Path) -> Entries:
    for record in _elements(path, "{*}record"):
        fields = _fields(record.iter("{http://purl.org/dc/elements/1.1/}*", "{*}references"))
        yield record.findtext("{*}header/{*}identifier"), fields


def dblp(path: Path) -> Entries:
    return ((record.get("key"), _fields(record)) for record in _elements(path, DBLP_RECORDS))


def _texts(record: Any, paths: tuple[str, ...]) -> dict[str, list[str]]:
    return {path: ["".join(each.itertext()) for each in record.iterfind(path)] for path in paths}


def pubmed(path: Path) -> Entries:
    own = ("Journal/Title", "Journal/JournalIssue/*", "ArticleTitle", "Pagination", "Abstract")
    for record in _elements(path, "PubmedArticle"):
        fields: dict[str, Any] = _texts(record.find("MedlineCitation/Article"), own)
        fields |= _texts(record, ("MedlineCitation/MeshHeadingList/MeshHeading",))
        fields["authors"] = [_fields(author) for author in record.iter("Author")]
        fields["references"] = [_fields(reference) for reference in record.iter("Reference")]
        yield record.findtext("MedlineCitation/PMID"), fields


def jats(path: Path) -> Entries:
    for record in _elements(path, "article"):
        meta = record.find("front/article-meta")
        fields: dict[str, Any] = _fields(meta) | _fields(record.find("front/journal-meta"))
        fields["authors"] = [_fields(name) for name in meta.iter("name")]
        fields["references"] = [
            _fields(citation) | {"authors": [_fields(name) for name in citation.iter("name")]}
            for citation in record.iter("element-citation", "mixed-citation")
        ]
        yield meta.findtext("article-id"), fields


def endnote(path: Path) -> Entries:
    for record in _elements(path, "record"):
        fields = _fields(style.getparent() for style in record.iter("style"))
        yield record.findtext("rec-number"), fields


def zotero(path: Path) -> Entries:
    for item in _elements(path, "{*}Article"):
        yield item.values()[0], _fields(each for each in item.iter() if not len(each))


def _json_lines(path: Path) -> Iterator[Any]:
    with path.open(encoding="utf-8") as lines:
        yield from map(json.loads, lines)


def openalex(path: Path) -> Entries:
    for work in _json_lines(path):
        index = work.pop("abstract_inverted_index", None) or {}
        placed = sorted((place, word) for word, places in index.items() for place in places)
        yield work["id"], work | {"abstract": " ".join(word for _, word in placed)}


def crossref(path: Path) -> Entries:
    return ((work["DOI"], work) for work in _json_lines(path))


def iso2709(path: Path) -> Entries:
    import pymarc

    with path.open("rb") as stream:
        for record in pymarc.MARCReader(stream):
            fields = {tag: [f.value() for f in record.get_fields(tag)] for tag in MARC_FIELDS}
            yield record["001"].data, fields


def bibtex(path: Path) -> Entries:
    import bibtexparser

    for entry in bibtexparser.parse_file(str(path)).entries:
        yield entry.key, {field.key: field.value for field in entry.fields}


def ris(path: Path) -> Entries:
    import rispy

    return ((entry.get("id"), entry) for entry in rispy.load(path, encoding="utf-8"))


def table(path: Path) -> Entries:
    with path.open(encoding="utf-8", newline="") as stream:
        yield from enumerate(csv.DictReader(stream))


def xls(path: Path) -> Entries:
    import xlrd

    sheet = xlrd.open_workbook(path).sheet_by_index(0)
    header = sheet.row_values(0)
    return ((n, dict(zip(header, sheet.row_values(n), strict=True))) for n in range(1, sheet.nrows))


def tagged(path: Path, tag_width: int, value_start: int) -> Entries:
    fields: dict[str, list[str]] = defaultdict(list)
    with path.open(encoding="utf-8") as stream:
        for number, line in enumerate(stream):
            if line.strip():
                fields[line[:tag_width].strip()].append(line[value_start:].strip())
            elif fields:
                yield number, fields
                fields = defaultdict(list)


READERS = {"dc": dc, "dblp": dblp, "iso2709": iso2709, "bibtex": bibtex, "ris": ris}
READERS |= {"pubmed-xml": pubmed, "jats": jats, "endnote-xml": endnote, "zotero-rdf": zotero}
READERS |= {"openalex": openalex, "crossref": crossref}
READERS |= {
    "enw": lambda path: tagged(path, 2, 3),
    "eric": lambda path: tagged(path, 4, 6),
    "publish-or-perish": lambda path: enumerate(json.loads(path.read_bytes())),
    "xls": xls,
}

if __name__ == "__main__":
    read = table if sys.argv[1].endswith("-csv") else READERS[sys.argv[1]]
    with Path(sys.argv[3]).open("w", encoding="utf-8") as output:
        for key, fields in read(Path(sys.argv[2])):
            output.write(json.dumps({"id": key, "statements": fields}, ensure_ascii=False) + "\n")

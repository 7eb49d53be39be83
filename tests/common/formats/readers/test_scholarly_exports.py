"""Real exports and API responses give as many values as XPath or plain JSON finds in them."""

import gzip
import json
from collections import Counter

import pytest
from lxml import etree

from metaxa_formats.errors import InputError
from tests.conftest import shared_folder
from tests.support.entries import read

PUBMED = {
    "title": "//ArticleTitle",
    "author": "//Author",
    "channel": "//Journal",
    "published": "//PubDate",
    "volume": "//Volume",
    "pages": "//MedlinePgn[text()]",
    "description": "//Abstract",
    "doi": "//PubmedData/ArticleIdList/ArticleId[@IdType='doi']",
    "keyword": "//Keyword",
    "address": "//Article/Affiliation",
    "affiliated": "//Author[AffiliationInfo]",
    "cites": "//Reference | //CommentsCorrections[@RefType='Cites']",
    "corrected_by": "//CommentsCorrections[@RefType='ErratumIn']",
}
ENDNOTE = {
    **{term: f"//{term}" for term in ("title", "author", "volume", "pages", "keyword")},
    "published": "//year",
    "issue": "//number",
    "channel": "//secondary-title",
    "description": "//abstract",
    "note": "//notes",
    "doi": "//electronic-resource-num",
    "accession": "//accession-num",
    "pmid": "//record[remote-database-provider='NLM']",
}
JATS = {
    "author": "//contrib[@contrib-type='author']",
    "affiliated": "//contrib[@contrib-type='author'][xref/@ref-type='aff']",
    "article_number": "//article-meta/elocation-id",
    "cites": "//ref",
}
ZOTERO = {
    "title": "//bib:Article/dc:title",
    "author": "//bib:authors//foaf:Person",
    "channel": "//bib:Journal",
    "volume": "//prism:volume",
    "issue": "//prism:number",
    "pages": "//bib:pages",
    "doi": "//dc:identifier[starts-with(., 'DOI')]",
    "pmid": "//dc:description[contains(., 'PMID')]",
    "file": "//z:Attachment/link:link",
}


def content_of(name):
    folder, _, rest = name.partition("/")
    data = (shared_folder(folder) / rest).read_bytes()
    return gzip.decompress(data) if name.endswith(".gz") else data


def counted(records, terms):
    counts = Counter()
    for record in records:
        counts.update({term: len(values) for term, values in record.statements.items()})
        for name in record.names.get("author", ()):
            counts.update(affiliated=bool(name.affiliations), orcid=bool(name.orcid))
    return {term: counts[term] for term in terms}


@pytest.mark.parametrize(
    ("name", "format", "count", "paths"),
    [
        ("exports/pubmed.xml.gz", "pubmed-xml", 15, PUBMED),
        ("apis/pubmed/efetch-one.xml.gz", "pubmed-xml", 1, PUBMED),
        ("apis/pubmed/efetch-several.xml.gz", "pubmed-xml", 4, PUBMED),
        ("apis/pubmed/efetch-with-correction.xml.gz", "pubmed-xml", 1, PUBMED),
        ("exports/endnote.xml.gz", "endnote-xml", 102, ENDNOTE),
        ("exports/jats.nxml.gz", "jats", 1, JATS),
        ("exports/zotero.rdf", "zotero-rdf", 7, ZOTERO),
    ],
)
def test_xml(name, format, count, paths):
    data = content_of(name)
    root = etree.fromstring(data, etree.XMLParser(no_network=True))
    records, rejects = read(data)
    assert ([record.format for record in records], rejects) == ([format] * count, [])
    assert counted(records, paths) == {
        term: len(root.xpath(path, namespaces=root.nsmap)) for term, path in paths.items()
    }


@pytest.mark.parametrize(
    "name",
    ["exports/openalex.json.gz", "apis/openalex/work.json.gz", "apis/openalex/cursor-1.json.gz"],
)
def test_openalex(name):
    page = json.loads(data := content_of(name))
    works = page.get("results", [page])
    authors = [author for work in works for author in work["authorships"]]
    records, rejects = read(data)
    assert ([record.id for record in records], rejects) == ([work["id"] for work in works], [])
    expected = {
        "author": len(authors),
        "affiliated": sum(any(a["raw_affiliation_strings"] + a["institutions"]) for a in authors),
        "orcid": sum(bool(a["author"]["orcid"] or a.get("raw_orcid")) for a in authors),
        "volume": sum(bool(work["biblio"]["volume"]) for work in works),
        "keyword": sum(len({k["display_name"] for k in work["keywords"]}) for work in works),
    }
    assert counted(records, expected) == expected
    for record, work in zip(records, works, strict=True):
        assert record.statements.get("cites", []) == work["referenced_works"]
        assert record.statements["times_cited"] == [str(work["cited_by_count"])]
        index = work["abstract_inverted_index"] or {}
        if len(index) > 5:
            first = min(index, key=lambda word: min(index[word]))
            assert not first.isalpha() or record.statements["description"][0].startswith(first)


def test_a_damaged_work_in_a_real_page_is_rejected_alone():
    records, rejects = read(content_of("apis/openalex/many-dois.json.gz"))
    assert (len(records), len(rejects)) == (24, 1)
    assert "escape" in rejects[0][1]


@pytest.mark.parametrize("name", ["list", "work", "work-with-update", "cursor-1", "cursor-2"])
def test_crossref(name):
    message = json.loads(data := content_of(f"apis/crossref/{name}.json.gz"))["message"]
    works = message.get("items", [message])
    authors = [author for work in works for author in work.get("author", ())]
    records, rejects = read(data)
    assert ([record.id for record in records], rejects) == ([work["DOI"] for work in works], [])

    def distinct(references):
        parts = ({k: v for k, v in each.items() if k != "key"} for each in references)
        return {each.get("DOI", "").lower() or str(each) for each in parts if each}

    expected = {
        "author": len(authors),
        "affiliated": sum(bool(author["affiliation"]) for author in authors),
        "orcid": sum("ORCID" in author for author in authors),
        "description": sum("abstract" in work for work in works),
        "times_cited": len(works),
        "funder": sum(len({f["name"] for f in work.get("funder", ())}) for work in works),
        "cites": sum(len(distinct(work.get("reference", ()))) for work in works),
    }
    assert counted(records, expected) == expected


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("pubmed/efetch-unknown-id.xml.gz", "no PubMed records"),
        ("crossref/error-400.json.gz", "a server's error"),
        ("openalex/error-401.json.gz", "a server's error"),
    ],
)
def test_a_response_without_records_is_refused_with_its_cause(name, cause):
    with pytest.raises(InputError, match=cause):
        read(content_of(f"apis/{name}"))

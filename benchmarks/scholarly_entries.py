"""Generated works as the scholarly databases and reference managers export them.

Each has the abstract, affiliations and twenty references that such records usually have.
"""

import json
from collections import defaultdict
from xml.sax.saxutils import escape

from benchmarks import data

ZOTERO_HEAD = (
    b'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
    b' xmlns:z="http://www.zotero.org/namespaces/export#" xmlns:bib="http://purl.org/net/biblio#"'
    b' xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/"'
    b' xmlns:foaf="http://xmlns.com/foaf/0.1/"'
    b' xmlns:prism="http://prismstandard.org/namespaces/1.2/basic/">\n'
)


def _tag(name: str, *content: object, attributes: str = "") -> str:
    return f"<{name}{attributes}>{''.join(map(str, content))}</{name}>"


def _leaves(**texts: object) -> str:
    """An underscore in a name stands for a hyphen, and two for a colon."""
    return "".join(
        _tag(name.replace("__", ":").replace("_", "-"), escape(str(text)))
        for name, text in texts.items()
        if text
    )


def _cited(work: data.Record) -> range:
    return range(work.index * 7 + 1, work.index * 7 + 21)


def _address(work: data.Record) -> str:
    return f"Department of Grids, University {work.index % 500}, Example Town, Finland"


def pubmed(work: data.Record) -> bytes:
    place = _tag("AffiliationInfo", _leaves(Affiliation=_address(work)))
    authors = (
        _tag("Author", _leaves(LastName=a.family, ForeName=a.given), place) for a in work.authors
    )
    issue = _tag(
        "JournalIssue",
        _leaves(Volume=work.volume, Issue=work.issue),
        _tag("PubDate", _leaves(Year=work.year)),
    )
    article = _tag(
        "Article",
        _tag("Journal", issue, _leaves(Title=work.venue)),
        _leaves(ArticleTitle=work.title),
        _tag("Pagination", _leaves(MedlinePgn=work.pages)),
        _tag("Abstract", _leaves(AbstractText=work.abstract)),
        _tag("AuthorList", *authors),
    )
    headings = (_tag("MeshHeading", _leaves(DescriptorName=each)) for each in work.subjects)
    references = (
        _tag(
            "Reference",
            _leaves(Citation=f"Lund A. {work.title} {n}. Grid Notes. 1998;3:1-9."),
            _tag("ArticleIdList", _tag("ArticleId", n, attributes=' IdType="pubmed"')),
        )
        for n in _cited(work)
    )
    citation = _tag(
        "MedlineCitation", _leaves(PMID=work.index + 1), article, _tag("MeshHeadingList", *headings)
    )
    return (
        _tag("PubmedArticle", citation, _tag("PubmedData", _tag("ReferenceList", *references)))
        + "\n"
    ).encode()


def jats(work: data.Record) -> bytes:
    link = '<xref ref-type="aff" rid="a1"/>'
    authors = (
        _tag("contrib", _tag("name", _leaves(surname=a.family, given_names=a.given)), link)
        for a in work.authors
    )
    meta = _tag(
        "article-meta",
        _tag("article-id", work.index, attributes=' pub-id-type="pmc"'),
        _tag("title-group", _leaves(article_title=work.title)),
        _tag("contrib-group", *authors),
        _tag("aff", _address(work), attributes=' id="a1"'),
        _tag("pub-date", _leaves(year=work.year)),
        _leaves(volume=work.volume, issue=work.issue, page_range=work.pages),
        _tag("abstract", _leaves(p=work.abstract)),
    )
    byline = _tag("person-group", _tag("name", _leaves(surname="Lund", given_names="A")) * 3)
    host = _leaves(source="Grid Notes", year=1998, volume=3, fpage=1, lpage=9)
    references = (
        _tag(
            "ref",
            _tag("element-citation", byline, _leaves(article_title=f"{work.title} {n}"), host),
        )
        for n in _cited(work)
    )
    front = _tag("front", _tag("journal-meta", _leaves(journal_title=work.venue)), meta)
    body = _tag("body", _leaves(p=work.abstract) * 20)
    return (
        _tag("article", front, body, _tag("back", _tag("ref-list", *references))) + "\n"
    ).encode()


def endnote(work: data.Record) -> bytes:
    def styled(name: str, text: object) -> str:
        return _tag(name, _tag("style", escape(str(text)), attributes=' face="normal" size="100%"'))

    return _tag(
        "record",
        _leaves(rec_number=work.index + 1),
        '<ref-type name="Journal Article">17</ref-type>',
        _tag("contributors", _tag("authors", *(styled("author", a.name) for a in work.authors))),
        styled("auth-address", _address(work)),
        _tag("titles", styled("title", work.title), styled("secondary-title", work.venue)),
        *map(styled, ("pages", "volume", "number"), (work.pages, work.volume, work.issue)),
        _tag("keywords", *(styled("keyword", each) for each in work.subjects)),
        _tag("dates", styled("year", work.year)),
        styled("abstract", work.abstract),
        styled("electronic-resource-num", work.doi),
    ).encode()


def zotero(work: data.Record) -> bytes:
    people = (
        _tag(
            "rdf:li", _tag("foaf:Person", _leaves(foaf__surname=a.family, foaf__givenName=a.given))
        )
        for a in work.authors
    )
    journal = _leaves(
        dc__title=work.venue,
        prism__volume=work.volume,
        prism__number=work.issue,
        dc__identifier=work.doi and f"DOI {work.doi}",
    )
    item = _tag(
        "bib:Article",
        _leaves(z__itemType="journalArticle", dc__title=work.title, dc__date=work.year),
        _tag("dcterms:isPartOf", _tag("bib:Journal", journal)),
        _tag("bib:authors", _tag("rdf:Seq", *people)),
        _leaves(bib__pages=work.pages, dcterms__abstract=work.abstract),
        *(_leaves(dc__subject=each) for each in work.subjects),
        attributes=f' rdf:about="#item_{work.index}"',
    )
    return (item + "\n").encode()


def openalex(work: data.Record) -> bytes:
    index = defaultdict(list)
    for position, word in enumerate(work.abstract.split()):
        index[word].append(position)
    institution = {"id": "https://openalex.org/I1", "ror": "https://ror.org/040af2s02"}
    fields = {
        "id": f"https://openalex.org/W{work.index}",
        "doi": work.doi and f"https://doi.org/{work.doi}",
        "title": work.title,
        "publication_date": f"{work.year}-01-01",
        "primary_location": {"source": {"display_name": work.venue, "type": "journal"}},
        "authorships": [
            {
                "author": {"id": f"https://openalex.org/A{5000000000 + work.index + n}"},
                "raw_author_name": f"{author.given} {author.family}",
                "raw_affiliation_strings": [_address(work)],
                "institutions": [institution],
            }
            for n, author in enumerate(work.authors)
        ],
        "biblio": {"volume": work.volume, "issue": work.issue, "first_page": work.pages},
        "keywords": [{"display_name": each} for each in work.subjects],
        "referenced_works": [f"https://openalex.org/W{n}" for n in _cited(work)],
        "abstract_inverted_index": index,
    }
    return json.dumps(fields).encode() + b"\n"


def crossref(work: data.Record) -> bytes:
    host = {"journal-title": "Grid Notes", "volume": "3", "first-page": "1", "year": "1998"}
    fields = {
        "DOI": f"10.5555/{work.index}",
        "reference-count": 20,
        "type": "journal-article",
        "title": [work.title],
        "author": [
            {"given": a.given, "family": a.family, "affiliation": [{"name": _address(work)}]}
            for a in work.authors
        ],
        "container-title": [work.venue],
        "issued": {"date-parts": [[work.year]]},
        "volume": work.volume,
        "issue": work.issue,
        "page": work.pages,
        "abstract": f"<jats:p>{escape(work.abstract)}</jats:p>",
        "reference": [
            {"key": f"r{n}", "DOI": f"10.5555/{n}", "author": "Lund", **host} for n in _cited(work)
        ],
    }
    return json.dumps(fields).encode() + b"\n"

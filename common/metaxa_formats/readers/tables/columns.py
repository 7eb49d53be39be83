"""Tells what the columns of a table mean, from their names and from who produced the table."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from metaxa_formats.readers.databases import web_of_science

# A meaning is a term, or else a kind of cell that rows.py or people.py takes apart.
# Names are in lower case, with only their letters and digits, and the better ones first.
_NAMES = {
    "title": "title articletitle documenttitle itemtitle primarytitle papertitle displayname"
    " titel titre titulo",
    "alternative_title": "alternativetitle titlealternative translatedtitle originaltitle",
    "author": "authorfullnames authors author authornames authorname contributorauthor creators"
    " creator bookauthorfullnames bookauthors firstauthor autoren autor auteurs auteur autores",
    "author_list": "authorshipsauthordisplayname authorshipsrawauthorname",
    "group_author": "groupauthors corporateauthors corporateauthor",
    "book_group": "bookgroupauthors",
    "editor": "editors editor bookeditors contributoreditor conferenceeditors",
    "contributor": "contributors contributor translator",
    "publisher": "publisher publishers bookpublisher primarylocationsourcehostorganizationname",
    "addresses": "addresses",
    "reprint_addresses": "reprintaddresses",
    "affiliated_authors": "authorswithaffiliations",
    "bracketed_affiliations": "authorsrawaffiliation authorsaffiliations",
    "affiliations": "affiliations affiliation authoraffiliations authoraddresses authoraddress",
    "affiliation_list": "authorshipsrawaffiliationstrings authorshipsinstitutionsdisplayname"
    " authorinstitutionnames",
    "institution": "researchorganizationsstandardized"
    " authorsaffiliationsnameofresearchorganization",
    "orcids": "orcids",
    "orcid_list": "authorshipsauthororcid authororcids",
    "researcher_ids": "researcherids",
    "openalex_ids": "authorshipsauthorid",
    "scopus_ids": "authorsid",
    "journal": "journal journaltitle journalname",
    "channel": "venue channel sourcetitle publicationtitle containertitle journalbook booktitle"
    " secondarytitle publishedin publication sourcetitleanthologytitle anthologytitle"
    " primarylocationsourcedisplayname primarylocationdisplayname hostvenuedisplayname",
    "conference": "conference conferencename conferencetitle",
    "series": "series seriestitle bookseriestitle",
    "year": "year publicationyear pubyear yearpublished yearofpublication jahr annee ano",
    "date": "published publicationdate datepublished pubdate dateissued issued date coverdate"
    " dateofpublication",
    "early_date": "earlyaccessdate publicationdateonline onlinedate",
    "volume": "volume vol journalvolume bibliovolume",
    "issue": "issue journalissue issuenumber number biblioissue",
    "pages": "pages pagination pagerange page",
    "start_page": "pagestart startpage firstpage beginningpage bibliofirstpage",
    "end_page": "pageend endpage lastpage endingpage bibliolastpage",
    "article_number": "articlenumber artno articleno",
    "chapter": "chapter chapternumber",
    "report_number": "reportnumber",
    "edition": "edition",
    "place": "place placepublished placeofpublication publishercity publisherplace",
    "thesis_kind": "thesiskind thesistype",
    "description": "abstract abstractnote descriptionabstract description summary",
    "keyword": "keywords keyword manualtags automatictags tags",
    "author_keywords": "authorkeywords",
    "index_keywords": "indexkeywords keywordsplus ieeeterms inspeccontrolledterms"
    " inspecnoncontrolledterms keywordsdisplayname",
    "emtree": "emtreemedicalindextermsmajorfocus emtreedrugindextermsmajorfocus"
    " emtreemedicalindexterms emtreedrugindexterms",
    "subject": "subjects subject meshterms woscategories fieldsofstudy primarytopicdisplayname"
    " topicsdisplayname meshdescriptorname fieldsofresearchanzsrc2020 foranzsrccategories",
    "type": "documenttype itemtype type publicationtype referencetype entrytype contenttype",
    "language": "language languageoforiginaldocument languageiso lang articlelanguage",
    "rights": "rights license licence copyright openaccesslicense bestoalocationlicense",
    "doi": "doi itemdoi identifierdoi doilink idsdoi",
    "pmid": "pmid pubmedid medlinepmid idspmid",
    "arxiv": "arxiv arxivid",
    "serial_number": "issn eissn issns isbn eisbn isbns primarylocationsourceissnl"
    " primarylocationsourceissn",
    "url": "url urls link sourcelinkout articleurl fulltexturl pdflink externalurl sourceurls"
    " fulltextlink embaselink dimensionsurl primarylocationlandingpageurl",
    "openurl": "openurllink",
    "identifier": "identifier identifiers identifieruri handle urn uri",
    "citation": "citation",
    "cites": "cites references citedreferences referencedworks",
    "times_cited": "timescited timescitedwoscore citedby citedbycount citationcount"
    " articlecitationcount citingworkscount timescitedalldatabases",
    "funder": "funder funders fundingdetails fundingorgs fundinginformation fundersdisplayname"
    " grantsfunderdisplayname fundingnamepreferred",
    "note": "note notes",
    "database": "database",
    "accession": "eid utuniquewosid utuniqueid lensid publicationid pui embaseaccessionid"
    " cochranereviewid centralid accessionnumber accession",
    "citation_key": "citationkey citekey bibtexkey",
    "file": "file fileattachments",
    "id": "id recordid key",
}
# The columns that hold a row's key, the best first. Stored records' ids depend on this list.
# fmt: off
_KEYS = (
    "id", "recordid", "citationkey", "citekey", "bibtexkey", "key", "eid", "utuniquewosid",
    "utuniqueid", "publicationid", "lensid",
)
WOS_TAGS = {
    "UT": "accession", "TI": "title", "AF": "author", "AU": "author", "BF": "author",
    "BA": "author", "CA": "group_author", "GP": "book_group", "BE": "editor", "ED": "editor",
    "PU": "publisher", "PI": "place", "C1": "addresses", "RP": "reprint_addresses",
    "C3": "institution", "OI": "orcids", "RI": "researcher_ids", "SO": "channel",
    "CT": "conference", "SE": "series", "PY": "year", "PD": "date", "EA": "early_date",
    "VL": "volume", "IS": "issue", "BP": "start_page", "EP": "end_page", "AR": "article_number",
    "AB": "description", "DE": "author_keywords", "ID": "index_keywords", "WC": "subject",
    "DT": "type", "LA": "language", "DI": "doi", "PM": "pmid", "SN": "serial_number",
    "EI": "serial_number", "BN": "serial_number", "CR": "wos_references", "TC": "times_cited",
    "Z9": "times_cited", "FU": "funder", "FP": "funder",
}
# fmt: on


class Producer(NamedTuple):
    """A database or program in whose tables some names mean something of their own."""

    name: str
    signs: str
    """The names of columns that only its tables have."""
    meanings: dict[str, str]
    is_database: bool = True


_PUBLISH_OR_PERISH = Producer(
    "Publish or Perish",
    "gsrank citesurl citesperyear",
    {"cites": "times_cited", "source": "channel", "authors": "scholar_authors"}
    | {"type": "scholar_type", "doi": "scholar_doi"},
    is_database=False,
)
_PRODUCERS = (
    Producer(
        web_of_science.DATABASE,
        "utuniquewosid utuniqueid woscategories keywordsplus",
        {"affiliations": "institution", "citedreferences": "wos_references"},
    ),
    Producer(
        "Scopus",
        "eid authorsid authorswithaffiliations",
        {"source": "database"},
    ),
    _PUBLISH_OR_PERISH,
    Producer(
        "OpenAlex",
        "authorshipsauthordisplayname authorshipsrawauthorname primarylocationsourcedisplayname"
        " primarylocationdisplayname hostvenuedisplayname referencedworks",
        {"authornames": "author_list", "authorids": "openalex_ids", "source": "channel"},
    ),
    Producer(
        "IEEE Xplore",
        "ieeeterms dateaddedtoxplore",
        {"authoraffiliations": "affiliation_each", "documentidentifier": "ieee_type"},
    ),
    Producer("Lens", "lensid", {"funding": "funder"}),
    Producer(
        "Dimensions",
        "dimensionsurl authorsrawaffiliation researchorganizationsstandardized"
        " sourcetitleanthologytitle",
        {"citedreferences": "dimensions_references"},
    ),
    Producer(
        "Embase",
        "embaseaccessionid embaselink emtreemedicalindexterms emtreedrugindexterms pui",
        {"source": "embase_source"},
    ),
    Producer("Cochrane Library", "cochranereviewid centralid", {"source": "journal"}),
    Producer("SpringerLink", "itemdoi", {"authors": "joined_authors"}),
)


class Layout(NamedTuple):
    """What the columns under one header mean. It is worked out once for a table."""

    known: tuple[tuple[int, str], ...]
    """Each known column's position and meaning. Of two that mean the same, the better is first."""
    unknown: tuple[tuple[int, str], ...]
    """Each other column's position and name."""
    key: int | None
    """The position of the rows' keys."""
    database: str
    """The database that the names of the columns show the table to come from."""


_WOS_RANKS = {tag: (rank, meaning) for rank, (tag, meaning) in enumerate(WOS_TAGS.items())}
# "dc.title[en]" is a title, and "Author 2" is one of the authors.
_DECORATION = re.compile(r"^dc(?:terms)?[.:_]|\[\w*\]$")
_NUMBERED_AUTHOR = re.compile(r"author\d{1,3}")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_UNACCENTED = str.maketrans("éíñ", "ein")


def is_column(name: str) -> bool:
    return len(name) < 60 and (name in WOS_TAGS or _ranked(_word(name)) is not None)


@lru_cache(maxsize=256)
def layout_of(names: tuple[str, ...]) -> Layout:
    """Return what the columns under this header mean."""
    if "TI" in names:  # Web of Science's tags, among which ID means keywords.
        key = names.index("UT") if "UT" in names else None
        return _layout(names, map(_WOS_RANKS.get, names), key, web_of_science.DATABASE)
    words = [_word(name) for name in names]
    key = next((words.index(word) for word in _KEYS if word in words), None)
    producer = next((p for p in _PRODUCERS if not set(p.signs.split()).isdisjoint(words)), None)
    if words[:3] == ["cites", "authors", "title"]:  # Its other columns have been deleted.
        producer = _PUBLISH_OR_PERISH
    own = producer.meanings if producer else {}
    ranked = [(99, own[word]) if word in own else _ranked(word) for word in words]
    return _layout(names, ranked, key, producer.name if producer and producer.is_database else "")


def _layout(
    names: tuple[str, ...], ranked: Iterable[tuple[int, str] | None], key: int | None, database: str
) -> Layout:
    found = list(enumerate(ranked))
    known = sorted((meaning, place) for place, meaning in found if meaning)
    unknown = tuple((place, names[place] or "(no name)") for place, each in found if not each)
    return Layout(tuple((place, meaning) for (_, meaning), place in known), unknown, key, database)


def _word(name: str) -> str:
    return _NOT_ALPHANUMERIC.sub("", _DECORATION.sub("", name.lower())).translate(_UNACCENTED)


def _ranked(word: str) -> tuple[int, str] | None:
    if word.startswith("fundingdetails"):  # Older Scopus exports number them.
        word = "fundingdetails"
    return (0, "one_author") if _NUMBERED_AUTHOR.fullmatch(word) else _meanings().get(word)


@cache
def _meanings() -> dict[str, tuple[int, str]]:
    return {
        name: (rank, meaning)
        for meaning, names in _NAMES.items()
        for rank, name in enumerate(names.split())
    }

"""What the columns of a table mean, told from their names."""

import re
from functools import cache, lru_cache

Layout = tuple[tuple[int, str], ...]
"""Each known column's position and meaning. Of two that mean the same, the better comes first."""

# Names are in lower case, with only their letters and digits, and the better ones first.
_NAMES = {
    "id": "id recordid citationkey citekey bibtexkey key eid utuniquewosid utuniqueid publicationid"
    " lensid",
    "title": "title articletitle documenttitle itemtitle primarytitle papertitle displayname"
    " titel titre titulo",
    "alternative_title": "alternativetitle titlealternative translatedtitle originaltitle",
    "author": "authorfullnames authors author authornames authorname contributorauthor creators"
    " creator bookauthorfullnames bookauthors firstauthor autoren autor auteurs auteur autores",
    "group_author": "groupauthors bookgroupauthors corporateauthors corporateauthor",
    "editor": "editors editor bookeditors contributoreditor",
    "contributor": "contributors contributor translator",
    "publisher": "publisher publishers",
    "addresses": "addresses",
    "affiliated_authors": "authorswithaffiliations",
    "affiliations": "affiliations",
    "orcids": "orcids",
    "journal": "journal journaltitle journalname",
    "channel": "venue channel sourcetitle publicationtitle containertitle journalbook booktitle"
    " secondarytitle publishedin publication sourcetitleanthologytitle anthologytitle",
    "conference": "conference conferencename conferencetitle",
    "series": "series seriestitle bookseriestitle",
    "year": "year publicationyear pubyear yearpublished yearofpublication jahr annee ano",
    "date": "published publicationdate datepublished pubdate dateissued issued date coverdate",
    "volume": "volume vol journalvolume",
    "issue": "issue journalissue issuenumber number",
    "pages": "pages pagination pagerange page",
    "start_page": "pagestart startpage firstpage beginningpage",
    "end_page": "pageend endpage lastpage endingpage",
    "description": "abstract abstractnote descriptionabstract description summary",
    "keyword": "keywords keyword authorkeywords indexkeywords keywordsplus manualtags"
    " automatictags tags",
    "subject": "subjects subject meshterms woscategories",
    "type": "documenttype itemtype type publicationtype referencetype entrytype contenttype",
    "language": "language languageoforiginaldocument languageiso lang",
    "rights": "rights license licence",
    "doi": "doi itemdoi identifierdoi doilink",
    "pmid": "pmid pubmedid",
    "arxiv": "arxiv arxivid",
    "serial_number": "issn eissn issns isbn eisbn isbns",
    "url": "url urls link sourcelinkout",
    "identifier": "identifier identifiers identifieruri handle urn uri",
    "citation": "citation",
    "cites": "cites references citedreferences",
}
# fmt: off
WOS_TAGS = {
    "UT": "id", "TI": "title", "AF": "author", "AU": "author", "BF": "author", "BA": "author",
    "CA": "group_author", "GP": "group_author", "BE": "editor", "PU": "publisher",
    "C1": "addresses", "OI": "orcids", "SO": "channel", "CT": "conference", "SE": "series",
    "PY": "year", "PD": "date", "VL": "volume", "IS": "issue", "BP": "start_page",
    "EP": "end_page", "AB": "description", "DE": "keyword", "ID": "keyword", "WC": "subject",
    "DT": "type", "LA": "language", "DI": "doi", "PM": "pmid", "SN": "serial_number",
    "EI": "serial_number", "BN": "serial_number", "CR": "cites",
}
# fmt: on
_WOS_RANKS = {tag: (rank, meaning) for rank, (tag, meaning) in enumerate(WOS_TAGS.items())}
# "dc.title[en]" is a title, and "Author 2" is one of the authors.
_DECORATION = re.compile(r"^dc(?:terms)?[.:_]|\[\w*\]$")
_NUMBERED_AUTHOR = re.compile(r"author\d{1,3}")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_UNACCENTED = str.maketrans("éíñ", "ein")


def is_column(name: str) -> bool:
    return len(name) < 60 and (name in WOS_TAGS or _ranked(name) is not None)


@lru_cache(maxsize=64)
def layout_of(names: tuple[str, ...]) -> Layout:
    # To Web of Science, ID means keywords.
    look_up = _WOS_RANKS.get if "TI" in names else _ranked
    known = [(found, place) for place, name in enumerate(names) if (found := look_up(name))]
    return tuple((place, meaning) for (_, meaning), place in sorted(known))


def _ranked(name: str) -> tuple[int, str] | None:
    word = _NOT_ALPHANUMERIC.sub("", _DECORATION.sub("", name.lower())).translate(_UNACCENTED)
    return (0, "one_author") if _NUMBERED_AUTHOR.fullmatch(word) else _meanings().get(word)


@cache
def _meanings() -> dict[str, tuple[int, str]]:
    return {
        name: (rank, meaning)
        for meaning, names in _NAMES.items()
        for rank, name in enumerate(names.split())
    }

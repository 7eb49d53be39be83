"""Lists the kinds of work, and what each format calls them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from metaxa_formats.model import ChannelKind


class WorkType(NamedTuple):
    """A kind of work, with its names in Metaxa, BibTeX, RIS and CSL."""

    name: str
    bibtex: str
    ris: str
    csl: str
    channel_kind: ChannelKind = "unknown"
    """The kind of channel in which such a work appears."""


OTHER = WorkType("misc", "misc", "GEN", "document")

# Each with its other names, in lower case and with only their letters.
_OTHER_NAMES = {
    WorkType("article", "article", "JOUR", "article-journal", "journal"): (
        "journalarticle ejour jfull inpr review reviewarticle letter editorial editorialmaterial"
        " note shortsurvey erratum articleinpress researcharticle contributiontoperiodical"
        " datapaper electronicarticle"
    ),
    WorkType("magazine article", "article", "MGZN", "article-magazine", "journal"): "",
    WorkType("newspaper article", "article", "NEWS", "article-newspaper", "journal"): "",
    WorkType("inproceedings", "inproceedings", "CPAPER", "paper-conference", "conference"): (
        "conf conference conferencepaper conferenceobject conferenceitem proceeding"
        " proceedingspaper proceedingsarticle conferenceabstract"
    ),
    WorkType("book", "book", "BOOK", "book"): (
        "ebook edbook monograph editedbook booklet collection mvbook mvcollection reference"
        " referencebook bookset electronicbook"
    ),
    WorkType("proceedings", "proceedings", "BOOK", "book"): (
        "mvproceedings conferenceproceedings conferenceproceeding"
    ),
    WorkType("incollection", "incollection", "CHAP", "chapter"): (
        "echap inbook bookchapter booksection bookpart bookinbook inreference encyc dict"
        " entryencyclopedia entrydictionary encyclopediaarticle dictionaryentry referenceentry"
        " electronicbooksection"
    ),
    WorkType("thesis", "phdthesis", "THES", "thesis"): "dissertation doctoralthesis",
    WorkType("mastersthesis", "mastersthesis", "THES", "thesis"): "masterthesis mastersthesis",
    WorkType("report", "techreport", "RPRT", "report", "report series"): (
        "technicalreport workingpaper govdoc"
    ),
    WorkType("unpublished", "unpublished", "UNPB", "manuscript"): "unpd manscpt",
    WorkType("preprint", "misc", "UNPB", "article"): "postedcontent",
    WorkType("online", "misc", "ELEC", "webpage"): "web www electronic blog blogpost postweblog",
    WorkType("dataset", "misc", "DATA", "dataset", "database"): "dbase aggr",
    WorkType("software", "misc", "COMP", "software"): "computerprogram computationalnotebook",
    WorkType("patent", "misc", "PAT", "patent"): "",
    OTHER: "generic",
}


def work_type(types: Iterable[str]) -> WorkType:
    """Return the kind of work named by the first of a record's `type` values that names one."""
    for text in types:
        if (kind := _named(text)) is not OTHER:
            return kind
    return OTHER


@lru_cache(maxsize=1024)
def _named(text: str) -> WorkType:
    # BibLaTeX's `collection` is an edited book. DataCite's and Dublin Core's is a set of things.
    if text.rpartition("/")[2] == "Collection":
        return OTHER
    word = _letters(text.rpartition("/")[2].partition(";")[0])
    for kind, others in _OTHER_NAMES.items():
        if word in (*map(_letters, kind[:4]), *others.split()):
            return kind
    return OTHER


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text.lower()))

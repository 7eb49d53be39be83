"""Scores whether two records describe one document, as a sum of small named features."""

from collections.abc import Iterator

from rapidfuzz import fuzz

from metaxa_integrator.matching.documents.authors import count_swapped
from metaxa_integrator.matching.documents.numbering import item_number_features, place_features
from metaxa_integrator.matching.documents.pairs import RecordPair, title_points
from metaxa_integrator.matching.documents.profile import DocumentProfile
from metaxa_integrator.matching.features import Feature, Score, conflict

_TELLING_TITLE = 4
_YEARS_TO_PRINT = 4
_LETTER_PAGES = 3
_TITLES = {
    "same": "the titles are the same",
    "respelt": "the titles differ only in spelling",
    "extended": "one title extends the other",
    "reworded": "the titles differ in a few words",
    "different": "the titles differ",
}
_CHANNELS = {
    "same": (8, "the channel is the same"),
    "abbreviated": (8, "one channel's name abbreviates the other's"),
    "acronym": (7, "one channel's name is the other's acronym"),
    "contained": (6, "one channel's name holds the other's"),
    "related": (2, "the channels' names share a word"),
    "unlike": (0, "the channels' names are unlike"),
}
_GENRES = {
    "book": "a book",
    "conference": "a conference paper",
    "data": "a data set or program",
    "journal": "a journal article",
    "thesis": "a thesis",
}


def compare(a: DocumentProfile, b: DocumentProfile) -> Score:
    """Return the score of two records, which is the same whichever comes first."""
    pair = RecordPair(a, b)
    return Score.of(feature for rule in _RULES for feature in rule(pair))


def _identifiers(pair: RecordPair) -> Iterator[Feature]:
    if pair.identifier:
        yield Feature(70, f"the {pair.identifier} identifier is the same")
    elif term := _other_identifier(pair):
        yield conflict(f"the {term} identifiers differ")
    elif pair.same_accession:
        yield Feature(70, "the database and its accession number are the same")
    elif pair.same_address:
        yield Feature(30, "the address is the same")
    elif pair.same_title and pair.shares("isbn"):
        yield Feature(25, "the ISBN is the same")


def _other_identifier(pair: RecordPair) -> str:
    # Several replies or corrections may stand on one page.
    if pair.anchored and pair.same_title and (pair.distinctive or pair.same_article):
        return ""
    if pair.same_article and pair.same_volume and pair.long_title and _is_extended(pair):
        return ""
    # A preprint or a repository's copy may have a DOI of its own.
    copy = (
        not pair.published
        and (pair.same_title or pair.has_copy)
        and not pair.a.genre == pair.b.genre == "data"
    )
    return next(filter(pair.differs_in, ("arxiv",) if copy else ("doi", "pmid", "arxiv")), "")


def _is_extended(pair: RecordPair) -> bool:
    return pair.title is not None and pair.title.likeness == "extended"


def _title(pair: RecordPair) -> Iterator[Feature]:
    if (title := pair.title) is None:
        return
    if title.likeness == "different" and pair.may_be_translated:
        yield Feature(0, "the titles differ, as translations do")
        return
    yield Feature(title_points(title), _TITLES[title.likeness])
    if pair.same_article:
        return
    if title.distinction:
        yield conflict(title.distinction)
    # A preprint keeps its number when a later version is given another title.
    elif title.likeness in ("reworded", "different") and not (
        pair.may_misquote or pair.shares("arxiv")
    ):
        yield conflict("the titles name different subjects")
    elif not (pair.same_title or pair.personal or pair.identifier):
        yield conflict("no person is named to vouch for titles that differ")
    elif pair.careful and not (pair.anchored or pair.same_address):
        if pair.title_signs_differ:
            yield conflict("the titles differ in a sign, such as a plus")
        elif title.likeness != "same" and pair.one_title_has_label:
            yield conflict("one title has a label in front, as a notice or a companion has")
    elif _rests_on_title(pair):
        yield Feature(12, "the title is long, and one record gives no year, place or identifier")


def _rests_on_title(pair: RecordPair) -> bool:
    """Return whether a long title is all that can be trusted in one of the records.

    A book is left out, because its reviews bear its title.
    """
    a, b = pair.a, pair.b
    if not (pair.title and pair.same_title and pair.personal) or "book" in (a.genre, b.genre):
        return False
    if not (a.authors.families and b.authors.families):
        return pair.title.shared >= _TELLING_TITLE and (a.is_bare or b.is_bare)
    bare = any(each.is_bare and not each.channel and not each.genre for each in (a, b))
    return bare and pair.long_title and not any(pair.authors_found)


def _has_stray_byline(pair: RecordPair) -> bool:
    """Return whether one record's only "author" is likely to be none, in all else a copy.

    Software that cuts up references and web pages puts a site's name or an address where the
    authors belong. A letter under an article's title is told by its pages or its identifier.
    """
    if not (pair.same_title and pair.distinctive and pair.same_year and pair.channel == "same"):
        return False
    return any(
        len(x.authors.families) == 1 < len(y.authors.families)
        and not (any(x.place) or x.identifiers)
        for x, y in ((pair.a, pair.b), (pair.b, pair.a))
    )


def _notice(pair: RecordPair) -> Iterator[Feature]:
    if pair.a.is_notice != pair.b.is_notice and not (pair.anchored or pair.same_address):
        yield conflict("only one record is that of a correction or retraction")


def _authors(pair: RecordPair) -> Iterator[Feature]:
    a, b = pair.a, pair.b
    count_a, count_b = len(a.authors.families), len(b.authors.families)
    if not count_a or not count_b:
        if count_a == count_b and a.urls and b.urls and not pair.same_address:
            yield Feature(-8, "neither names an author, and each has its own address")
        elif count_a == count_b:
            yield Feature(-2, "neither names an author")
        return
    found_a, found_b = pair.authors_found
    least, most = sorted((found_a / count_a, found_b / count_b))
    others = min(count_a - found_a, count_b - found_b)
    bonus = 3 * min(found_a, found_b, 3)
    if most and not pair.personal:
        yield Feature(12, "the same organization is an author")
    elif least == 1:
        yield Feature(20 + bonus, "the authors are the same")
    elif most == 1:
        yield Feature(16 + bonus, "one list of authors holds the other")
    elif bonus < 6 and pair.distinctive and _are_swapped(pair):
        yield Feature(16, "the initials agree, as if given and family names were swapped")
    elif most > 0.6 or (most and (others < 2 or pair.anchored or not pair.dated)):
        yield Feature(10 + bonus, "some authors are the same")
    elif most:
        yield conflict("each record has several authors whom the other lacks")
    elif not pair.distinctive:
        yield conflict("no author is the same")
    elif a.authors.is_group or b.authors.is_group or _rests_on_title(pair):
        return
    elif _has_stray_byline(pair):
        yield Feature(-8, "one record's only author is not the other's, and may be misread")
    elif _are_neighbours(pair):
        yield conflict("no author is the same, as with letters under one heading")
    else:
        yield Feature(-20, "no author is the same")


def _are_swapped(pair: RecordPair) -> bool:
    """Initials agree by chance in long lists, so most of the shorter list must agree."""
    a, b = pair.a.authors, pair.b.authors
    fewer, more = sorted((len(a.families), len(b.families)))
    swapped = count_swapped(a, b)
    if fewer == 1:
        return bool(swapped) and more <= 3 and pair.same_title and pair.long_title
    return swapped >= 2 and swapped + min(pair.authors_found) >= 0.75 * fewer


def _are_neighbours(pair: RecordPair) -> bool:
    """Whether they may be short items that share a page, or a supplement's DOI."""
    if pair.a.is_latin != pair.b.is_latin:
        return False
    if pair.identifier and not pair.same_title:
        return True
    return all(
        place.first_page and place.last_page - place.first_page < _LETTER_PAGES
        for place in pair.places
    )


def _year(pair: RecordPair) -> Iterator[Feature]:
    if not pair.dated:
        return
    apart = abs(pair.a.year - pair.b.year)
    text = "the years are one apart" if apart == 1 else f"the years are {apart} apart"
    if _are_other_numbers(pair):
        yield conflict("the dates differ, as those of an organization's periodic reports do")
    elif not apart:
        yield Feature(12, "the year is the same")
    elif pair.anchored and (apart == 1 or pair.same_title or pair.same_range):
        yield Feature(0, text)
    elif pair.differs_in("isbn"):
        yield conflict("the years and the ISBNs differ, as those of editions do")
    elif apart <= (_YEARS_TO_PRINT if pair.has_copy else int(not pair.published)):
        yield Feature(-apart, text)
    elif pair.same_volume and (
        pair.distinctive if apart == 1 else apart <= _YEARS_TO_PRINT and pair.same_description
    ):
        yield Feature(-2, f"{text}, in one volume")
    elif apart == 1 and pair.same_serial:
        yield Feature(-8, text)
    else:
        yield conflict(text)


def _are_other_numbers(pair: RecordPair) -> bool:
    a, b = pair.a.date, pair.b.date
    return not (pair.personal or pair.identifier or a.startswith(b) or b.startswith(a))


def _genre(pair: RecordPair) -> Iterator[Feature]:
    a, b = sorted((pair.a.genre, pair.b.genre))
    if pair.identifier or pair.same_address:
        return
    if "object" in (a, b):
        yield conflict("pictures and objects share the titles that cataloguers give them")
    elif a != b and a in _GENRES and b in _GENRES and not pair.same_place:
        yield conflict(f"one is {_GENRES[a]}, the other {_GENRES[b]}")


def _publisher(pair: RecordPair) -> Iterator[Feature]:
    if pair.channel is None and pair.personal and pair.a.publisher == pair.b.publisher != []:
        yield Feature(6, "the publisher is the same")


def _channel(pair: RecordPair) -> Iterator[Feature]:
    if pair.channel is None or not pair.published:
        return
    placed = all(any(each.place) or "doi" in each.identifiers for each in (pair.a, pair.b))
    if _is_other_version(pair):
        yield conflict(
            "both the titles and the channels differ, as an abstract's and its article's"
        )
    elif pair.same_channel or pair.identifier or not placed:
        yield Feature(*_CHANNELS[pair.channel])
    elif not pair.distinctive or (pair.channel == "unlike" and not pair.same_place):
        yield conflict("each has its own place in another channel")


def _is_other_version(pair: RecordPair) -> bool:
    """Return whether they look like a meeting's abstract and the later, retitled article."""
    if pair.channel != "unlike" or pair.same_title or pair.anchored or not pair.dated:
        return False
    return any(each.place.volume and "doi" in each.identifiers for each in (pair.a, pair.b))


def _abstract(pair: RecordPair) -> Iterator[Feature]:
    a, b = pair.a.abstract, pair.b.abstract
    if pair.distinctive and min(len(a), len(b)) >= 150 and fuzz.ratio(a, b, score_cutoff=90):
        yield Feature(10, "the abstracts begin alike")


_RULES = (
    _identifiers,
    _title,
    _notice,
    _authors,
    _year,
    _genre,
    _channel,
    _publisher,
    place_features,
    item_number_features,
    _abstract,
)

"""Scores a pair of references, or a reference and a collected record, feature by feature."""

from rapidfuzz.distance import OSA

from metaxa_integrator.matching.actors.people.common_names import FAMILY_NAMES
from metaxa_integrator.matching.features import Feature, Score, conflict
from metaxa_integrator.matching.references.profile import ReferenceProfile
from metaxa_integrator.matching.references.titles_and_channels import (
    DIFFERENT_TITLES,
    OTHER_PART,
    REWORDED,
    abbreviated_title,
    channel_likeness,
    compare_titles,
)

CERTAIN = 100
"""Below these points a link is followed only if the reference fits no other work as well."""

_SCHEMES = {"doi": "DOI", "pmid": "PMID", "arXiv": "arXiv number"}
_OTHER_IDENTIFIERS = {
    scheme: conflict(f"their {name}s differ") for scheme, name in _SCHEMES.items()
}
_SAME_AUTHOR = Feature(25, "the first author is the same")
_SIMILAR_AUTHOR = Feature(20, "the first authors' names are alike")
_OTHER_INITIAL = Feature(5, "the first authors have one family name and different initials")
_A_COAUTHOR = Feature(15, "one's first author is a coauthor in the other")
_OTHER_AUTHOR = Feature(-20, "the first authors differ")
_NO_AUTHOR = Feature(10, "neither names an author")
_SAME_YEAR = Feature(15, "the year is the same")
_NO_YEAR = Feature(15, "neither gives a year")
_NEXT_YEAR = Feature(0, "the years are one apart")
_OTHER_YEAR = conflict("the years differ")
_SAME_PLACE = Feature(40, "the volume and first page are the same")
_OTHER_VOLUME = conflict("the volumes differ")
_OTHER_PAGE = conflict("the first pages differ")
_OTHER_CHANNEL = conflict("the channels differ")
_PAIRED = Feature(40, "two records of one document list them in place of each other")
_LISTED_TOGETHER = conflict("one list of references has both")
# Not even two records of one document may pair references that differ so.
_INEXCUSABLE = {*_OTHER_IDENTIFIERS.values(), DIFFERENT_TITLES, OTHER_PART}
_EXACT_PLACE = Score.of([Feature(95, "the first author, year, volume and page are the same")])
_EXACT_TITLE = Score.of([Feature(105, "the first author, year, title and channel are the same")])
_EXACT_ALL = Score.of([Feature(140, "the first author, year, title, volume and page are the same")])
_EXCUSED_POINTS = -10
_LONG_TITLE = 44
_COMMON_FAMILIES = {
    name for bits, names in FAMILY_NAMES.items() if bits <= 8 for name in names.split()
}


def compare(a: ReferenceProfile, b: ReferenceProfile) -> Score:
    """Score two references by what they say themselves."""
    identifier = _compare_identifiers(a, b) if a.identifiers and b.identifiers else None
    if identifier is None and (exact := _exact_match(a, b)):
        return exact
    author, title = _compare_first_authors(a, b), _compare_titles(a, b)
    # A chapter is often cited with its book's DOI.
    is_chapter = title is DIFFERENT_TITLES and author is _OTHER_AUTHOR
    if identifier and not identifier.conflict and not is_chapter:
        return Score(identifier.points, False, [identifier])

    place = _compare_places(a, b)
    same_author = author is not None and author.points >= _SIMILAR_AUTHOR.points
    same_title = title is not None and title.points >= _LONG_TITLE
    year = _compare_years(a, b)
    if place is _SAME_PLACE and same_author:
        year = _excused(year)
        title = _excused(title) if title is REWORDED else title
    elif same_title and same_author and _may_be_one_place(a, b):
        place = _excused(place)
    is_sure = place is _SAME_PLACE or (same_title and (place is None or place.points > 0))
    if identifier and identifier.conflict and same_author and is_sure and _is_mistyped(a, b):
        identifier = Feature(0, "one's DOI is the other's, mistyped")
    channel = _compare_channels(a, b, title, place)
    if channel and channel.points < 0 and year is _NEXT_YEAR and place is not _SAME_PLACE:
        channel = _OTHER_CHANNEL
    found = (identifier, author, _compare_coauthors(a, b), year, title, channel, place)
    return Score.of([feature for feature in found if feature])


def _exact_match(a: ReferenceProfile, b: ReferenceProfile) -> Score | None:
    """Settle the commonest pairs without comparing them feature by feature."""
    if not (a.family and a.family == b.family and a.year and a.year == b.year):
        return None
    if a.volume != b.volume or a.page != b.page:
        return None
    is_placed = a.volume and a.page > 1
    if not (a.has_title and b.has_title):
        return _EXACT_PLACE if is_placed else None
    if a.letters != b.letters:
        return None
    if is_placed:
        return _EXACT_ALL
    return _EXACT_TITLE if a.weight > 3 and a.channel == b.channel else None


def as_paired(score: Score) -> Score:
    """Rescore two references that two records of one document list in place of each other."""
    features = [each if each in _INEXCUSABLE else _excused(each) or each for each in score.features]
    return Score.of([*features, _PAIRED])


def is_excusable(score: Score) -> bool:
    """Tell whether a pair conflicts only in numbers or channels, which are often given wrong."""
    slips = (_OTHER_VOLUME, _OTHER_PAGE, _OTHER_CHANNEL)
    return all(each in slips for each in score.features if each.conflict)


def as_listed_together(score: Score) -> Score:
    """Rescore two entries of one list, which are one work only if they are certainly so."""
    is_certain = score.points >= CERTAIN - 15 and any(
        each.points >= _SAME_PLACE.points for each in score.features
    )
    return score if is_certain else Score.of([*score.features, _LISTED_TOGETHER])


def may_match(a: ReferenceProfile, b: ReferenceProfile) -> bool:
    """Turn down at little cost the many pairs that only share an author and a year."""
    if a.identifiers and b.identifiers:
        return True
    if a.page and b.page and a.page != b.page and a.volume != b.volume and a.volume and b.volume:
        return False
    return not (a.year and b.year and abs(a.year - b.year) > 1 and a.page != b.page)


def _excused(feature: Feature | None) -> Feature | None:
    return Feature(_EXCUSED_POINTS, feature.text) if feature and feature.conflict else feature


def _compare_identifiers(a: ReferenceProfile, b: ReferenceProfile) -> Feature | None:
    differing = None
    for scheme in sorted(a.identifiers.keys() & b.identifiers.keys()):
        # A book's ISBN is also given for its chapters.
        if scheme in ("isbn", "issn"):
            continue
        if not a.identifiers[scheme].isdisjoint(b.identifiers[scheme]):
            return Feature(2 * CERTAIN, f"the {_SCHEMES.get(scheme, 'identifier')} is the same")
        differing = differing or _OTHER_IDENTIFIERS.get(scheme)
    return differing


def _is_mistyped(a: ReferenceProfile, b: ReferenceProfile) -> bool:
    """Tell whether one DOI is the other with a slip or two, or cut short."""
    return any(
        x.startswith(y) or y.startswith(x) or OSA.distance(x, y, score_cutoff=2) <= 2
        for x in a.identifiers.get("doi", ())
        for y in b.identifiers.get("doi", ())
    )


def _compare_first_authors(a: ReferenceProfile, b: ReferenceProfile) -> Feature | None:
    x, y = a.family, b.family
    if not x or not y:
        return None if x or y else _NO_AUTHOR
    if x == y:
        return (
            _SAME_AUTHOR
            if a.initial == b.initial or not (a.initial and b.initial)
            else _OTHER_INITIAL
        )
    shorter = min(len(x), len(y))
    if (
        x in b.name_words
        or y in a.name_words
        or a.name_words[0] == b.name_words[0]
        or (shorter > 3 and (x.endswith(y) or y.endswith(x)))
        or (shorter > 4 and OSA.distance(x, y, score_cutoff=2) <= 1 + (shorter > 7))
    ):
        return _SIMILAR_AUTHOR
    return _A_COAUTHOR if x in b.coauthors or y in a.coauthors else _OTHER_AUTHOR


def _compare_coauthors(a: ReferenceProfile, b: ReferenceProfile) -> Feature | None:
    if not a.coauthors or not b.coauthors:
        return None
    if shared := len(set(a.coauthors).intersection(b.coauthors)):
        if a.coauthors[0] == b.coauthors[0]:
            return Feature(5 + 5 * min(shared, 3), "the next authors are the same")
        return None
    return Feature(-10, "the other authors differ")


def _compare_years(a: ReferenceProfile, b: ReferenceProfile) -> Feature | None:
    if a.year == b.year:
        return _SAME_YEAR if a.year else _NO_YEAR
    if not a.year or not b.year:
        return None
    return _NEXT_YEAR if abs(a.year - b.year) == 1 else _OTHER_YEAR


def _compare_titles(a: ReferenceProfile, b: ReferenceProfile) -> Feature | None:
    if a.has_title and b.has_title:
        # A channel's name with a full stop in it is taken for a title and a channel.
        if a.channel and b.channel and (a.words == b.channel or b.words == a.channel):
            return None
        return compare_titles(a, b)
    if a.has_title or (not b.has_title and (len(a.whole), a.whole) > (len(b.whole), b.whole)):
        a, b = b, a
    return abbreviated_title(a.words, b)


def _compare_channels(
    a: ReferenceProfile, b: ReferenceProfile, title: Feature | None, place: Feature | None
) -> Feature | None:
    """Compare the channels. They weigh most where there are no titles to compare."""
    if title is not None:
        if not (a.has_title and b.has_title and a.channel and b.channel):
            return None
        likeness = channel_likeness(a.channel, b.channel)
        if likeness == 1 or (not likeness and a.whole.endswith(b.whole[-8:])):
            return None
        return (
            Feature(10, "the channel is the same")
            if likeness
            else Feature(-5, "the channels differ")
        )
    x, y = (each.channel if each.has_title else each.words for each in (a, b))
    if a.has_title and b.has_title:
        y = x
    if not x or not y:
        return None
    likeness = channel_likeness(x, y)
    if likeness < 2 and (a.has_title or b.has_title):
        untitled, titled = (b, a) if a.has_title else (a, b)
        if len(untitled.whole) > 5 and untitled.whole in titled.whole:
            likeness = 2
    if likeness == 2:
        # Many papers of one year in one journal have a first author called Wang.
        is_common = (a.family or b.family) in _COMMON_FAMILIES and place is not _SAME_PLACE
        return Feature(15 if is_common else 30, "the channel is the same")
    if likeness:
        return Feature(15, "the channels' names are alike")
    return Feature(-5, "the channels differ") if place is _SAME_PLACE else _OTHER_CHANNEL


def _compare_places(a: ReferenceProfile, b: ReferenceProfile) -> Feature | None:
    same_volume, same_page = a.volume and a.volume == b.volume, a.page and a.page == b.page
    if same_volume and same_page:
        return _SAME_PLACE
    # Where a style has no "vol." or "p.", a lone number may be either.
    for x, y in ((a, b), (b, a)):
        if x.volume and not x.page and not same_volume and x.volume == y.page:
            return Feature(25, "one's only number is the other's first page")
    if a.volume and b.volume and not same_volume:
        return _OTHER_VOLUME
    if same_page:
        return Feature(25 if a.page > 1 else 10, "the first page is the same")
    if a.page and b.page:
        return _OTHER_PAGE
    return Feature(10, "the volume is the same") if same_volume else None


def _may_be_one_place(a: ReferenceProfile, b: ReferenceProfile) -> bool:
    """Tell whether numbers that differ can be a slip, or an article's before it was in an issue."""
    if not (a.volume and b.volume):
        return a.year == b.year or 1 in (a.page, b.page)
    both_differ = a.page and b.page and a.volume != b.volume and a.page != b.page
    return a.year == b.year and not both_differ

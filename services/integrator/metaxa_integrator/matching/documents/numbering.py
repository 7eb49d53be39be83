"""The features that compare two records' numbers: volume, issue, pages, edition and so on.

Databases damage these more than any other field. A number that shows a known kind of damage
counts as missing when the title, the authors and the channel agree; any other is a conflict.
"""

from collections.abc import Iterator

from metaxa_integrator.matching.documents.pairs import RecordPair
from metaxa_integrator.matching.documents.places import Numbering
from metaxa_integrator.matching.features import Feature, conflict

_MAX_SUPPLEMENT = 6
_LONG_NUMBER = 10_000
_ARTICLE_PAGES = 60


def place_features(pair: RecordPair) -> Iterator[Feature]:
    """Compare where the two records stand in their channel."""
    a, b = pair.places
    same_issue = bool(a.issue) and a.issue == b.issue
    # A column may stand on the same page of every issue, so only a long title excuses the issue.
    located = pair.personal and pair.long_title and (pair.same_place or a.overlaps(b))
    if _differ(a.issue, b.issue) and pair.published and not (pair.identifier or located):
        yield conflict("the issues differ")
    elif pair.same_place:
        exact = pair.same_channel and (same_issue or pair.same_article_number or a.first_page != 1)
        what = "article number" if pair.same_article_number else "first page"
        yield Feature(48 if exact else 35, f"the {what} is the same")
    elif pair.published and (differences := _place_differences(a, b)):
        damages = [_damage(pair, field) for field in differences]
        if all(damages):
            # Two damaged numbers cannot join a pair, but a third record may still join both.
            points = 0 if len(damages) == 1 else -60
            text = f"the {' and '.join(differences)} differ, but {', and '.join(damages)}"
            yield Feature(points, text)
        elif len(differences) > 1 or not _is_slip(pair):
            yield conflict(f"the {' and '.join(differences)} differ")
    elif _are_other_parts(pair):
        yield conflict("the pages differ, as those of a book's parts do")
    elif a.volume and a.volume == b.volume:
        if same_issue or pair.a.issue_words == pair.b.issue_words != []:
            yield Feature(25 if pair.same_channel else 20, "the volume and issue are the same")
        else:
            yield Feature(5, "the volume is the same")


def item_number_features(pair: RecordPair) -> Iterator[Feature]:
    """Compare the numbers of editions, chapters and reports, which often share a title."""
    a, b = pair.a, pair.b
    if _differ(a.edition, b.edition) and not pair.shares("isbn"):
        yield conflict("the editions differ")
    # A first edition seldom says so.
    elif (a.edition or 1) != (b.edition or 1) and pair.differs_in("isbn") and not pair.anchored:
        yield conflict("one is a later edition, with another ISBN")
    if _differ(a.chapter, b.chapter) and not pair.same_range:
        yield conflict("the chapters differ")
    elif any(x.chapter and not y.chapter and y.genre == "book" for x, y in ((a, b), (b, a))):
        yield conflict("one is a chapter, the other a whole book")
    if a.report_number and b.report_number and not pair.identifier:
        if a.report_number == b.report_number:
            yield Feature(20, "the report number is the same")
        elif _are_other_reports(pair):
            yield conflict("the report numbers differ")


def _are_other_reports(pair: RecordPair) -> bool:
    """Two institutions may issue one paper, each under its own number, and a number may be cut."""
    a, b = pair.a, pair.b
    if a.publisher and b.publisher and a.publisher != b.publisher:
        return False
    shorter, longer = sorted((a.report_number, b.report_number), key=len)
    return longer[-len(shorter) :] != shorter


def _are_other_parts(pair: RecordPair) -> bool:
    """Return whether records that name no channel lie on separate runs of pages."""
    a, b = pair.places
    if pair.a.channel or pair.b.channel or "repository" in (pair.a.genre, pair.b.genre):
        return False
    runs = all(place.is_range and place.first_page > 1 for place in (a, b))
    return runs and not a.overlaps(b) and not pair.identifier


def _damage(pair: RecordPair, field: str) -> str:
    """Return how the one field that differs seems to be damaged, or "" if it looks sound."""
    if not pair.same_description:
        return ""
    a, b = pair.places
    if field == "volumes" and pair.same_year:
        return max(_volume_damage(a, b, pair.a.year), _volume_damage(b, a, pair.a.year))
    # A meeting's abstract in a supplement often has the title and authors of the later article.
    same_series = pair.a.in_supplement == pair.b.in_supplement or a.is_range == b.is_range
    if field == "pages" and same_series and (pair.same_year or pair.same_volume):
        return max(_page_damage(a, b), _page_damage(b, a))
    return ""


def _volume_damage(place: Numbering, other: Numbering, year: int) -> str:
    if place.volume == year:
        return "one is the year"
    # No young journal gets through so many volumes in one year.
    if place.volume == other.issue or place.volume <= _MAX_SUPPLEMENT < other.volume - place.volume:
        return "one seems to be the number of an issue or a supplement"
    return ""


def _page_damage(place: Numbering, other: Numbering) -> str:
    if place.first_page == 1 and 1 < place.last_page < _ARTICLE_PAGES:
        if not other.is_range:
            return "one seems to be an article number"
        if abs(place.length - other.length) <= 2:
            return "one copy of the same length is numbered from page 1"
    if not place.is_range:
        if place.first_page == other.last_page:
            return "one gives only the last page"
        if not other.is_range and place.first_page == other.first_page + 1:
            return "only by one, as an abstract may run over a page"
        if place.first_page >= _LONG_NUMBER > 4 * other.first_page:
            return "one seems to be an article number or a date"
    ours, theirs = str(place.first_page), str(other.first_page)
    if other.is_range and ours == theirs + str(other.last_page)[len(theirs) - len(ours) :]:
        return "one range has lost its dash"
    if len(ours) > 1 and theirs.endswith(ours) and place.length == other.length > 1:
        return "one range has lost its first digits"
    return ""


def _is_slip(pair: RecordPair) -> bool:
    """Return whether a shared identifier outweighs one number that differs.

    A supplement's abstracts share its DOI, so their titles must be the same.
    """
    articles = all(place.is_range for place in pair.places)
    return bool(pair.identifier) and pair.distinctive and (pair.same_title or articles)


def _place_differences(a: Numbering, b: Numbering) -> list[str]:
    # An article is numbered from page 1 until it is given to a volume, or if it has a number.
    provisional = any(
        place.first_page == 1 and (place.article or not place.volume) for place in (a, b)
    )
    differences = {
        "volumes": _differ(a.volume, b.volume),
        "pages": _differ(a.first_page, b.first_page) and not (provisional or a.overlaps(b)),
        "article numbers": _differ(a.article, b.article),
    }
    return [name for name, differ in differences.items() if differ]


def _differ(a: int, b: int) -> bool:
    return bool(a and b) and a != b

"""Compares two records once, for the several features that need the same comparisons."""

from functools import cached_property
from itertools import product

from rapidfuzz.distance import LCSseq

from metaxa_integrator.matching.documents.authors import count_found
from metaxa_integrator.matching.documents.differences import Difference, compare_titles
from metaxa_integrator.matching.documents.marks import has_label, signs_differ
from metaxa_integrator.matching.documents.places import Numbering, align
from metaxa_integrator.matching.documents.profile import WORK_IDENTIFIERS, DocumentProfile
from metaxa_integrator.matching.text.channel_names import compare_channels
from metaxa_integrator.matching.text.words import word_set, words_of

_TITLE_POINTS = (10, 30, 44, 52, 58, 60, 61, 62)
_DISTINCTIVE = 3
_LONG_TITLE = 5
_MOST_AUTHORS = 0.6
_UNIQUE_ARTICLE = 1000
_SECTION_PAGES = 60
_REFERENCE_WORDS = word_set("al proc conf int intl international vol pp eds tech technical")


class RecordPair:
    """Two records, with what their titles, channels, years and places have in common.

    A place is a volume, an issue and pages. A pair is anchored if it shares an identifier or a
    place, which is stronger evidence than a title.
    """

    def __init__(self, a: DocumentProfile, b: DocumentProfile) -> None:
        self.a, self.b = a, b
        self.dated = bool(a.year and b.year)
        self.same_year = self.dated and a.year == b.year
        self.published = _is_published(a) and _is_published(b)
        self.personal = a.authors.is_personal or b.authors.is_personal
        self.identifier = next(filter(self.shares, WORK_IDENTIFIERS), "")

        # Two alternative titles may be alike because both name a series, so one must be the title.
        titles = [*product(a.titles[:1], b.titles), *product(a.titles[1:], b.titles[:1])]
        differences = [compare_titles(x, y, self._is_debris) for x, y in titles]
        self.title = max(differences, key=_merit, default=None)
        self._best_titles = [t for t, d in zip(titles, differences, strict=True) if d == self.title]
        self.same_title = self.title is not None and self.title.likeness in ("same", "respelt")
        self.distinctive = self.title is not None and self.title.shared >= _DISTINCTIVE
        self.long_title = self.title is not None and self.title.shared >= _LONG_TITLE
        self.same_accession = self.same_title and not a.accessions.isdisjoint(b.accessions)
        self.same_address = self.same_accession or (
            self.same_title and not a.addresses.isdisjoint(b.addresses)
        )

        self.channel = compare_channels(a.channel, b.channel) if a.channel and b.channel else None
        if self.shares("issn"):
            self.channel = "same"
        self.same_channel = self.channel in ("same", "abbreviated", "acronym", "contained")

        self.places = align(a.place, b.place)
        self.same_article_number = self._is_same_article_number()
        self.same_place = self.same_article_number or self._is_same_first_page()
        self.same_range = self.same_place and _is_same_range(*self.places)
        # Where every paper is numbered from page 1, that page says little.
        self.anchored = (
            bool(self.identifier)
            or self.same_article_number
            or (self.same_place and all(place.first_page != 1 for place in self.places))
        )
        """Something stronger than a title says that they are one, so a slip is forgiven."""

    @cached_property
    def authors_found(self) -> tuple[int, int]:
        """How many of each record's authors the other record names."""
        a, b = self.a, self.b
        return (
            count_found(a.authors, b.authors, _stray_names(b)),
            count_found(b.authors, a.authors, _stray_names(a)),
        )

    @property
    def same_description(self) -> bool:
        """Whether a long title, the authors and the channel all agree.

        A number that looks damaged is then taken for missing rather than different.
        """
        if not (self.same_title and self.long_title and self.same_channel):
            return False
        counts = len(self.a.authors.families), len(self.b.authors.families)
        return any(
            found > _MOST_AUTHORS * count
            for found, count in zip(self.authors_found, counts, strict=True)
        )

    @property
    def one_title_has_label(self) -> bool:
        """Whether one title is the other with a few words in front, as a notice's is."""
        # In a record that has only a year beside them, the words are debris from a reference.
        return all(
            (self.a.is_catalogued and has_label(x, y, self._is_debris))
            or (self.b.is_catalogued and has_label(y, x, self._is_debris))
            for x, y in self._best_titles
        )

    @property
    def title_signs_differ(self) -> bool:
        return all(signs_differ(x, y) for x, y in self._best_titles)

    @property
    def has_copy(self) -> bool:
        """Whether one may be a preprint or a repository's copy, dated on its own."""
        a, b = self.a, self.b
        if "book" in (a.genre, b.genre):
            return False
        return "repository" in (a.genre, b.genre) or (a.channel is None) != (b.channel is None)

    @property
    def careful(self) -> bool:
        """Whether both titles can be trusted. One with no year or place may be misquoted."""
        return self.anchored or all(each.year or any(each.place) for each in (self.a, self.b))

    @property
    def may_misquote(self) -> bool:
        """Whether one title may be the other's, quoted from memory with a word replaced.

        That is allowed to a long title in a record that gives nothing else but authors and a year.
        """
        one_word = self.title is not None and self.title.unshared == 1 and self.long_title
        one_uncatalogued = self.a.is_catalogued != self.b.is_catalogued
        return not self.careful or (one_word and one_uncatalogued and not self.anchored)

    @property
    def same_serial(self) -> bool:
        """Whether the channel is the same, and not a journal named after a conference."""
        one_journal = (self.a.genre == "journal") != (self.b.genre == "journal")
        return self.channel in ("same", "abbreviated") or (self.same_channel and not one_journal)

    @property
    def same_volume(self) -> bool:
        return self.same_channel and self.a.place.volume == self.b.place.volume != 0

    @property
    def same_article(self) -> bool:
        """Whether both lie on one run of pages, which no two articles share.

        Abstracts do share a page and a supplement's DOI. A very long run may be that of a whole
        section, which is given to each of its items.
        """
        runs = all(0 < place.last_page - place.first_page < _SECTION_PAGES for place in self.places)
        return runs and (self.same_range or (bool(self.identifier) and self.same_place))

    @property
    def may_be_translated(self) -> bool:
        """Whether different titles may be one title in two languages."""
        a, b = self.a, self.b
        foreign = a.is_latin != b.is_latin or bool(
            a.language and b.language and a.language != b.language
        )
        return (self.same_article and self.same_range and self.same_channel) or (
            self.anchored and foreign
        )

    def _is_same_article_number(self) -> bool:
        a, b = self.places
        numbers = [y.article for x, y in ((self.a, b), (self.b, a)) if _bears_article(x, y.article)]
        if not numbers or self.channel == "unlike":
            return False
        # Short numbers start again in each volume, and in some journals in each issue.
        same_issue = a.issue == b.issue or not (a.issue and b.issue) or self.long_title
        return max(numbers) >= _UNIQUE_ARTICLE or (a.volume == b.volume != 0 and same_issue)

    def _is_same_first_page(self) -> bool:
        a, b = self.places
        if a.article and b.article and a.first_page == 1:
            return False
        if not a.first_page or a.first_page != b.first_page:
            return False
        if a.volume and a.volume == b.volume:
            return True
        if self.differs_in("doi"):
            return False
        same_run = self.same_year and self.same_channel
        if a.volume and b.volume:
            # Supplements have two numberings, and catalogues choose differently.
            return same_run and (
                _is_same_range(a, b) or (a.first_page > 1 and self.same_description)
            )
        return (same_run and a.first_page > 1) or _is_same_range(a, b)

    def _is_debris(self, word: str) -> bool:
        """Return whether a word belongs to another field of a badly cut reference."""
        for each in (self.a, self.b):
            if each.authors.is_personal and word in each.authors.words:
                return True
            if not self.dated and each.channel and word in each.channel.words:
                return True
        return word in _REFERENCE_WORDS

    def shares(self, term: str) -> bool:
        """Return whether both records give one identifier of this kind."""
        ours, theirs = self.a.identifiers.get(term), self.b.identifiers.get(term)
        return bool(ours and theirs and any(value in theirs for value in ours))

    def differs_in(self, term: str) -> bool:
        """Return whether both give such identifiers, and they differ beyond punctuation."""
        ours, theirs = self.a.identifiers.get(term), self.b.identifiers.get(term)
        if not ours or not theirs:
            return False
        return {"".join(words_of(value)) for value in ours}.isdisjoint(
            "".join(words_of(value)) for value in theirs
        )


def may_match(a: DocumentProfile, b: DocumentProfile) -> bool:
    """Return whether a pair that shares a key is worth a full comparison. Most are not."""
    x, y = a.place, b.place
    for term in a.identifiers.keys() & b.identifiers.keys() & set(WORK_IDENTIFIERS):
        if not set(a.identifiers[term]).isdisjoint(b.identifiers[term]):
            return True
    if _are_other_instalments(a, b):
        return False
    other_volume = bool(x.volume and y.volume) and x.volume != y.volume
    if x.first_page and x.first_page == y.first_page and not other_volume:
        return True
    other_page = bool(x.first_page and y.first_page) and x.first_page != y.first_page
    if other_volume and other_page and "repository" not in (a.genre, b.genre):
        return False
    # Records with a DOI are not misquoted, so more of their titles must agree.
    share = 0.85 if "doi" in a.identifiers and "doi" in b.identifiers else 0.7
    return any(
        LCSseq.similarity(s.letters, t.letters) >= share * min(len(s.letters), len(t.letters))
        for s in a.titles
        for t in b.titles
    )


def _are_other_instalments(a: DocumentProfile, b: DocumentProfile) -> bool:
    """Whether both are editorials or the like, in different issues or channels."""
    if not (a.titles and b.titles) or a.titles[0].weight or b.titles[0].weight:
        return False
    if a.place.issue and b.place.issue and a.place.issue != b.place.issue:
        return True
    if not (a.channel and b.channel) or ("issn" in a.identifiers and "issn" in b.identifiers):
        return False
    return compare_channels(a.channel, b.channel) in ("related", "unlike")


def title_points(difference: Difference) -> int:
    """Return the points for two titles, which grow with the telling words that they share."""
    points = _TITLE_POINTS[min(difference.shared, len(_TITLE_POINTS) - 1)]
    match difference.likeness:
        case "same":
            return points
        case "respelt":
            return points - 1
        case "extended":
            return points - 3 - min(difference.unshared, 3)
        case "reworded":
            return points - 4 - 4 * difference.unshared
    return -20


def _bears_article(profile: DocumentProfile, article: int) -> bool:
    """Return whether a record gives this article number, even as its page or its DOI's end."""
    if not article:
        return False
    place, dois = profile.place, profile.identifiers.get("doi", ())
    return (
        place.article == article
        or (place.first_page == article > 1 and not place.is_range)
        or any(doi.endswith(f"{article:05}") for doi in dois)
    )


def _stray_names(profile: DocumentProfile) -> str:
    """Return the title, where a badly cut reference may have left authors' names.

    In a record with pages, names in the title are those of a reviewed book's authors.
    """
    return profile.titles[0].letters if profile.titles and not profile.place.first_page else ""


def _merit(difference: Difference) -> tuple[int, Difference]:
    return title_points(difference), difference


def _is_published(profile: DocumentProfile) -> bool:
    shelved = profile.genre == "book" or profile.channel is not None or bool(profile.place.volume)
    return shelved and profile.genre != "repository"


def _is_same_range(a: Numbering, b: Numbering) -> bool:
    return 1 < a.first_page == b.first_page < a.last_page == b.last_page

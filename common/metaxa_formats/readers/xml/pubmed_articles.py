"""Turns a PubMed article, book or chapter into statements."""

import re
from collections.abc import Callable

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.model import KeywordKind, Record, Reference
from metaxa_formats.values.actor_ids import author_ids, with_ror
from metaxa_formats.xml.parsing import Element, child_texts, is_filled, text_in

_TERMS = {
    "VernacularTitle": "alternative_title",
    "Language": "language",
    "PublicationType": "type",
    "PMID": "pmid",
    "ISSN": "issn",
    "ISSNLinking": "issn",
    "Isbn": "isbn",
    "Volume": "volume",
    "Issue": "issue",
    "Edition": "edition",
    "ReportNumber": "report_number",
    "PublisherName": "publisher",
    "PublisherLocation": "place",
    "GeneralNote": "note",
    # Until 2014 the first author's address was the article's.
    "Affiliation": "address",
}
# Elements that only hold further fields.
_GROUPS = frozenset(
    {
        *("MedlineCitation", "Article", "Journal", "JournalIssue", "MedlineJournalInfo"),
        *(
            "PublicationTypeList",
            "PubmedData",
            "PubmedBookData",
            "BookDocument",
            "Publisher",
            "Book",
        ),
    }
)
# These are read with the title and the channel, repeat other fields, or manage the record.
_NOT_READ_ALONE = frozenset(
    {
        *("Title", "ISOAbbreviation", "MedlineTA", "BookTitle", "CollectionTitle", "ArticleTitle"),
        *("DateCreated", "DateCompleted", "DateRevised", "History", "PublicationStatus", "Country"),
        *("NlmUniqueID", "CitationSubset", "NumberOfReferences", "OtherID", "Medium"),
    }
)
_LINKS = {
    **dict.fromkeys(
        ("RetractionOf", "PartialRetractionOf", "RetractedandRepublishedFrom"), "retracts"
    ),
    **dict.fromkeys(
        ("RetractionIn", "PartialRetractionIn", "RetractedandRepublishedIn"), "retracted_by"
    ),
    **dict.fromkeys(("ErratumFor", "CorrectedandRepublishedFrom"), "corrects"),
    **dict.fromkeys(("ErratumIn", "CorrectedandRepublishedIn"), "corrected_by"),
}
_EMAIL = re.compile(r"Electronic\saddress:")
# The owner NOTNLM stands for the authors' own keywords, as publishers supply them.
_KEYWORD_KINDS: dict[str, KeywordKind] = {"NOTNLM": "author"}


def read_article(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "pubmed-xml")
    _add_title_and_channels(builder, element)
    _add_fields(builder, element)
    if not builder.has("pmid"):
        raise RecordError("it has no PMID")
    builder.add("database", "PubMed")
    return builder.build()


def _add_title_and_channels(builder: RecordBuilder, element: Element) -> None:
    article = next(element.iter("Article", "BookDocument"), element)
    title = text_in(article.find("ArticleTitle"))
    if (book := article.find("Book")) is not None:
        book_title = text_in(book.find("BookTitle"))
        builder.add("title", title or book_title)
        builder.add("type", "book chapter" if title else "book")
        builder.add_channel(title and book_title)
        builder.add_channel(text_in(book.find("CollectionTitle")), "publication series")
        return
    # An article that has no English title has this placeholder.
    if title.strip(" .[]") in ("", "Not Available"):
        title = text_in(article.find("VernacularTitle")) or title
    builder.add("title", title)
    journal = next(article.iter("Title", "ISOAbbreviation"), None)
    builder.add_channel(text_in(journal) or element.findtext(".//MedlineTA"), "journal")


def _add_fields(builder: RecordBuilder, parent: Element) -> None:
    for field in parent:
        tag = str(field.tag)
        if term := _TERMS.get(tag):
            builder.add(term, text_in(field))
        elif add := _FIELDS.get(tag):
            add(builder, field)
        elif tag in _GROUPS:
            _add_fields(builder, field)
        elif tag not in _NOT_READ_ALONE and is_filled(field):
            builder.pass_over(tag)


def _add_people(builder: RecordBuilder, people: Element) -> None:
    term = "editor" if people.get("Type") == "editors" else "author"
    # The authors of a book are not those of a chapter that names its own.
    if term == "author" and people.xpath("parent::Book/../AuthorList"):
        term = "contributor"
    for person in people:
        # A misspelled name stays in the list, marked, beside the corrected one.
        if person.get("ValidYN") != "N":
            _add_person(builder, term, person)


def _add_person(builder: RecordBuilder, term: str, person: Element) -> None:
    parts, affiliations, ids = {}, [], []
    for part in person:
        if (tag := part.tag) == "AffiliationInfo":
            address, *identifiers = [text_in(each) for each in part] or [""]
            affiliations.append(with_ror(_EMAIL.split(address, 1)[0], identifiers))
        elif tag == "Identifier":
            ids.append(f"{part.get('Source', '')} {part.text}")
        else:
            parts[tag] = text_in(part)
    group = parts.get("CollectiveName", "")
    builder.add_name(
        term,
        group,
        kind="organization" if group else "person",
        family=parts.get("LastName", ""),
        given=parts.get("ForeName") or parts.get("Initials", ""),
        suffix=parts.get("Suffix", ""),
        orcid=next((each for each in ids if "orcid" in each.lower()), "") if ids else "",
        affiliations=affiliations,
        ids=author_ids(ids) if ids else (),
    )


def _add_abstract(builder: RecordBuilder, abstract: Element) -> None:
    sections = []
    for section in abstract.iterchildren("AbstractText"):
        label = section.get("Label", "")
        sections.append(f"{label}: " * (label not in ("", "UNLABELLED")) + text_in(section))
    builder.add("description", " ".join(sections))
    builder.add("rights", text_in(abstract.find("CopyrightInformation")))


def _add_date(builder: RecordBuilder, date: Element) -> None:
    """Offer a date, from its parts or from a `MedlineDate` such as `1998 Dec-1999 Jan`."""
    parts = child_texts(date)
    numbers = [parts[name] for name in ("Year", "Month", "Day") if name in parts]
    text = ("-" if parts.get("Month", "").isdigit() else " ").join(numbers)
    rank = DateRank.ISSUED if date.tag == "PubDate" else DateRank.OTHER
    builder.add_date(text or parts.get("MedlineDate"), rank)


def _add_pages(builder: RecordBuilder, pagination: Element) -> None:
    parts = child_texts(pagination)
    if "MedlinePgn" in parts:
        builder.add("pages", parts["MedlinePgn"])
    else:
        builder.add_pages(parts.get("StartPage"), parts.get("EndPage"))


def _add_location(builder: RecordBuilder, location: Element) -> None:
    """Add an electronic location. A short `pii` is the number of an article that has no pages."""
    text = location.text or ""
    if location.get("ValidYN") == "N":
        return
    if location.get("EIdType") == "doi":
        builder.add("doi", text)
    elif not builder.has("pages") and text.isalnum() and len(text) <= 12:
        builder.add("article_number", text)


def _add_ids(builder: RecordBuilder, ids: Element) -> None:
    for each in ids:
        if (scheme := each.get("IdType")) == "doi":
            builder.add("doi", each.text)
        elif scheme == "pmc" and each.text:
            builder.add("url", f"https://pmc.ncbi.nlm.nih.gov/articles/{each.text.strip()}/")
        elif scheme in ("pubmed", "bookaccession"):
            builder.add("accession", each.text)


def _add_headings(builder: RecordBuilder, headings: Element) -> None:
    """Add the MeSH headings as MEDLINE prints them: `Descriptor/qualifier/qualifier`."""
    for heading in headings:
        builder.add("subject", "/".join([part.text or "" for part in heading]))


def _add_keywords(builder: RecordBuilder, keywords: Element) -> None:
    kind = _KEYWORD_KINDS.get(keywords.get("Owner", ""), "index")
    for keyword in keywords:
        builder.add_keyword(text_in(keyword), kind)


def _add_links(builder: RecordBuilder, links: Element) -> None:
    for link in links:
        parts, relation = child_texts(link), link.get("RefType", "")
        text, pmid = parts.get("RefSource", ""), parts.get("PMID", "")
        # Until 2018 the references were given here.
        if relation == "Cites":
            builder.add_cited_work(Reference(text, identifiers=(f"pmid:{pmid}",) if pmid else ()))
        else:
            builder.add_reference(_LINKS.get(relation, "relation"), pmid or text, pmid and "pmid")


def _add_references(builder: RecordBuilder, references: Element) -> None:
    for reference in references.iter("Reference"):
        text, ids = "", {}
        for part in reference:
            if part.tag == "Citation":
                text = text_in(part)
            else:
                ids = {each.get("IdType", "pubmed"): each.text for each in part}
        identifiers = [f"{scheme}:{ids[scheme]}" for scheme in ("doi", "pubmed") if ids.get(scheme)]
        builder.add_cited_work(Reference(text, identifiers=tuple(identifiers)))


def _add_chapter(builder: RecordBuilder, label: Element) -> None:
    if label.get("Type") == "chapter":
        builder.add("chapter", label.text)


_AddField = Callable[[RecordBuilder, Element], None]


def _each_as(term: str, tag: str) -> _AddField:
    def add(builder: RecordBuilder, field: Element) -> None:
        for element in field.iter(tag):
            builder.add(term, element.text)

    return add


_FIELDS: dict[str, _AddField] = {
    "AuthorList": _add_people,
    "Abstract": _add_abstract,
    "OtherAbstract": _add_abstract,
    "PubDate": _add_date,
    "ArticleDate": _add_date,
    "ContributionDate": _add_date,
    "Pagination": _add_pages,
    "ELocationID": _add_location,
    "LocationLabel": _add_chapter,
    "ArticleIdList": _add_ids,
    "MeshHeadingList": _add_headings,
    "SupplMeshList": _each_as("subject", "SupplMeshName"),
    "ChemicalList": _each_as("subject", "NameOfSubstance"),
    "KeywordList": _add_keywords,
    "GrantList": _each_as("funder", "Agency"),
    "CommentsCorrectionsList": _add_links,
    "ReferenceList": _add_references,
}

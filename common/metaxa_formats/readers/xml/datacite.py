"""Reads the DataCite kernel, versions 2 to 4, and OpenAIRE's blend of it with Dublin Core."""

from collections.abc import Callable

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.model import ActorKind, ChannelKind, Record, Reference
from metaxa_formats.readers.xml.dc import add_fields
from metaxa_formats.values.actor_ids import author_ids, with_ror
from metaxa_formats.values.identifiers import as_reference, read_identifiers
from metaxa_formats.values.name_lists import split_people
from metaxa_formats.values.text import with_subtitle
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, is_filled, local_name, text_in
from metaxa_formats.xml.vocabulary import Vocabulary, xpath_key

_OPENAIRE = "{http://namespace.openaire.eu/schema/oaire/}"
_DUBLIN_CORE = "{http://purl.org/"
_NAME_KINDS: dict[str, ActorKind] = {"Personal": "person", "Organizational": "organization"}
_CONTRIBUTOR_TERMS = {"Editor": "editor", "RightsHolder": "rights_holder"}
_RELATION_TERMS = {
    "Cites": "cites",
    "References": "cites",
    "IsCitedBy": "cited_by",
    "IsReferencedBy": "cited_by",
}
_CONTAINED = ("IsPublishedIn", "IsPartOf")
_CHANNEL_KINDS: dict[str, ChannelKind] = {
    "Journal": "journal",
    "ConferenceProceeding": "conference",
}
_NUMBER_TERMS = {"Article": "article_number", "Chapter": "chapter", "Report": "report_number"}
_OPENAIRE_TERMS = {
    "citationTitle": "channel",
    "citationVolume": "volume",
    "citationIssue": "issue",
    "citationEdition": "edition",
    "file": "file",
}
_OPENAIRE_PAGES = ("citationStartPage", "citationEndPage")
_DATE_RANKS = {"Issued": DateRank.ISSUED, "Created": DateRank.CREATED}


def read(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "datacite")
    is_openaire = element.tag == f"{_OPENAIRE}resource"
    if is_openaire:
        _add_openaire(builder, element)
    for field in element:
        name = local_name(field)
        if name in _SINGLE_FIELDS:
            _SINGLE_FIELDS[name](builder, field)
        elif name in _LIST_FIELDS:
            for item in field:
                _LIST_FIELDS[name](builder, item)
        elif is_filled(field) and not (is_openaire and _is_read_as_openaire(field)):
            builder.pass_over(name)
    return builder.build()


def _add_openaire(builder: RecordBuilder, element: Element) -> None:
    add_fields(builder, (field for field in element if str(field.tag).startswith(_DUBLIN_CORE)))
    for name, term in _OPENAIRE_TERMS.items():
        builder.add(term, element.findtext(_OPENAIRE + name))
    builder.add_pages(*(element.findtext(_OPENAIRE + name) for name in _OPENAIRE_PAGES))


def _is_read_as_openaire(field: Element) -> bool:
    name = local_name(field)
    return str(field.tag).startswith(_DUBLIN_CORE) or name in (*_OPENAIRE_TERMS, *_OPENAIRE_PAGES)


def _add_actors(builder: RecordBuilder, term: str, actor: Element) -> None:
    """Add an actor for each name in the element, since some files put several in one."""
    groups: list[list[Element]] = [[]]
    named = False
    for part in actor:
        if local_name(part) in ("creatorName", "contributorName"):
            if named:
                groups.append([])
            named = True
        groups[-1].append(part)
    for group in groups:
        _add_actor(builder, term, group)


def _add_actor(builder: RecordBuilder, term: str, parts: list[Element]) -> None:
    name = family = given = ""
    kind = None
    affiliations, ids = [], []
    for part in parts:
        text = part.text or ""
        match local_name(part):
            case "creatorName" | "contributorName":
                name, kind = text, _NAME_KINDS.get(part.get("nameType", ""))
            case "familyName":
                family = text
            case "givenName":
                given = text
            case "affiliation":
                affiliations.append(with_ror(text, [part.get("affiliationIdentifier", "")]))
            case "nameIdentifier":
                ids.append(f"{part.get('nameIdentifierScheme', '')} {text}")
    if not given and kind != "organization" and len(people := split_people(name)) > 1:
        for person in people:
            builder.add_name(term, person, kind=kind)
        return
    # Deposit forms put a whole name in `familyName` when the other box is left empty.
    family = family if given or not name else ""
    builder.add_name(
        term,
        name,
        kind=kind,
        family=family,
        given=given,
        orcid=next((each for each in ids if "orcid" in each.lower()), ""),
        affiliations=affiliations,
        ids=author_ids(ids),
    )


def _add_contributor(builder: RecordBuilder, actor: Element) -> None:
    role = actor.get("contributorType", "")
    # Before version 4, a funder was a kind of contributor.
    if role == "Funder":
        builder.add("funder", actor.findtext("{*}contributorName"))
    else:
        _add_actors(builder, _CONTRIBUTOR_TERMS.get(role, "contributor"), actor)


def _add_titles(builder: RecordBuilder, titles: Element) -> None:
    """Add the titles, and join each subtitle to the title before it."""
    found: list[tuple[str, str]] = []
    for title in titles:
        kind, text = title.get("titleType"), text_in(title).strip()
        if kind == "Subtitle" and found and text:
            found[-1] = found[-1][0], with_subtitle(found[-1][1], text)
        elif text:
            found.append(("alternative_title" if kind else "title", text))
    for term, text in found:
        builder.add(term, text)


def _add_identifier(builder: RecordBuilder, field: Element) -> None:
    scheme = field.get("identifierType") or field.get("alternateIdentifierType") or ""
    builder.add_identifier(field.text, scheme)


def _add_related_identifier(builder: RecordBuilder, field: Element) -> None:
    relation, scheme = field.get("relationType", ""), field.get("relatedIdentifierType", "")
    if relation in _CONTAINED and scheme.upper().endswith(("ISSN", "ISBN")):
        builder.add_identifier(field.text, scheme)
    else:
        builder.add_reference(_RELATION_TERMS.get(relation, "relation"), field.text, scheme)


def _add_related_item(builder: RecordBuilder, item: Element) -> None:
    relation, title = item.get("relationType", ""), item.findtext("{*}titles/{*}title")
    identifier = item.find("{*}relatedItemIdentifier")
    scheme = "" if identifier is None else identifier.get("relatedItemIdentifierType", "")
    if _RELATION_TERMS.get(relation) == "cites":
        builder.add_cited_work(_cited_work(item, scheme, text_in(identifier)))
        return
    if relation not in _CONTAINED:
        term = _RELATION_TERMS.get(relation, "relation")
        builder.add_reference(term, text_in(identifier) or title, scheme)
        return
    builder.add_channel(title, _CHANNEL_KINDS.get(item.get("relatedItemType", ""), "unknown"))
    if scheme.upper().endswith(("ISSN", "ISBN")):
        builder.add_identifier(text_in(identifier), scheme)
    else:
        builder.add_reference("relation", text_in(identifier), scheme)
    builder.add("volume", item.findtext("{*}volume"))
    builder.add("issue", item.findtext("{*}issue"))
    builder.add_pages(item.findtext("{*}firstPage"), item.findtext("{*}lastPage"))
    builder.add("edition", item.findtext("{*}edition"))
    for number in item.iterchildren("{*}number"):
        if number_term := _NUMBER_TERMS.get(number.get("numberType", "")):
            builder.add(number_term, number.text)


def _cited_work(item: Element, scheme: str, identifier: str) -> Reference:
    identifiers = tuple(map(as_reference, read_identifiers(scheme, identifier)))
    pages = (item.findtext("{*}firstPage"), item.findtext("{*}lastPage"))
    return Reference(
        text="" if identifiers else identifier,
        authors=tuple(map(text_in, item.iterfind("{*}creators/{*}creator/{*}creatorName"))),
        year=item.findtext("{*}publicationYear", ""),
        title=item.findtext("{*}titles/{*}title", ""),
        volume=item.findtext("{*}volume", ""),
        issue=item.findtext("{*}issue", ""),
        pages="-".join(filter(None, pages)),
        identifiers=identifiers,
    )


def _add_description(builder: RecordBuilder, field: Element) -> None:
    if field.get("descriptionType") == "SeriesInformation":
        builder.add_source(text_in(field))
    else:
        builder.add("description", text_in(field))


def _add_rights(builder: RecordBuilder, field: Element) -> None:
    builder.add("rights", field.text)
    builder.add("rights", field.get("rightsURI"))


def _add_type(builder: RecordBuilder, field: Element) -> None:
    builder.add("type", field.get("resourceTypeGeneral"))
    builder.add("type", field.text)


def _add_version(builder: RecordBuilder, field: Element) -> None:
    """Add a version as the edition.

    OpenAIRE's `version` is a stage of publication, such as "VoR", and is passed over.
    """
    if str(field.tag).startswith(_OPENAIRE):
        builder.pass_over("version")
    else:
        builder.add("edition", field.text)


def _add_date(builder: RecordBuilder, field: Element) -> None:
    builder.add_date(field.text, _DATE_RANKS.get(field.get("dateType", ""), DateRank.DEPOSITED))


_AddField = Callable[[RecordBuilder, Element], None]


def _text_as(term: str) -> _AddField:
    return lambda builder, field: builder.add(term, field.text)


_SINGLE_FIELDS: dict[str, _AddField] = {
    "identifier": _add_identifier,
    "titles": _add_titles,
    "publisher": _text_as("publisher"),
    "publicationYear": lambda builder, field: builder.add_date(field.text, DateRank.PLAIN),
    "language": _text_as("language"),
    "resourceType": _add_type,
    "rights": _add_rights,
    "version": _add_version,
}
_LIST_FIELDS: dict[str, _AddField] = {
    "creators": lambda builder, actor: _add_actors(builder, "author", actor),
    "contributors": _add_contributor,
    "subjects": _text_as("subject"),
    "dates": _add_date,
    "alternateIdentifiers": _add_identifier,
    "relatedIdentifiers": _add_related_identifier,
    "relatedItems": _add_related_item,
    "fundingReferences": lambda builder, grant: builder.add(
        "funder", grant.findtext("{*}funderName")
    ),
    "formats": _text_as("format"),
    "rightsList": _add_rights,
    "descriptions": _add_description,
}

FORMAT = xml_format(
    "datacite",
    "DataCite",
    Vocabulary(
        read=read,
        elements=("{http://datacite.org/schema/kernel*}resource", f"{_OPENAIRE}resource"),
        key=xpath_key("*[local-name()='identifier']"),
    ),
)

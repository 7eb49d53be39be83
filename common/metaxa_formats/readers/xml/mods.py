"""Reads MODS 3, the Library of Congress's Metadata Object Description Schema."""

from collections.abc import Callable

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.marc.relators import role_of
from metaxa_formats.marc.values import add_place
from metaxa_formats.model import ActorKind, ChannelKind, Record, Reference
from metaxa_formats.terms import IDENTIFIER_TERMS
from metaxa_formats.values.actor_ids import author_ids, with_ror
from metaxa_formats.values.identifiers import as_reference, identify
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, is_filled, local_name, text_in
from metaxa_formats.xml.vocabulary import Vocabulary, xpath_key

_LINK = "{http://www.w3.org/1999/xlink}href"
_NAME_KINDS: dict[str, ActorKind] = {
    "personal": "person",
    "corporate": "organization",
}
_DATE_RANKS = {
    "dateIssued": DateRank.ISSUED,
    "copyrightDate": DateRank.PLAIN,
    "dateCreated": DateRank.CREATED,
    "dateOther": DateRank.OTHER,
}
_RELATION_TERMS = {"isReferencedBy": "cited_by"}
_HOST_GENRES: dict[str, ChannelKind] = {
    "journal": "journal",
    "academic journal": "journal",
    "periodical": "journal",
    "conference publication": "conference",
    "series": "publication series",
    "database": "database",
}
_DETAIL_TERMS = {
    "volume": "volume",
    "issue": "issue",
    "number": "issue",
    "page": "pages",
    "pages": "pages",
    "chapter": "chapter",
    "article": "article_number",
    "artno": "article_number",
}
# By the `type` of an identifier or of a note, in lower case.
_IDENTIFIER_TERMS = {
    "citekey": "citation_key",
    "accession": "accession",
    "accession number": "accession",
    "report number": "report_number",
    "reportnumber": "report_number",
}
_NOTE_TERMS = {
    "preferred citation": "citation",
    "citation": "citation",
    "funding": "funder",
    "funder": "funder",
}


def read(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "mods")
    # The same name in several scripts or languages shares a group.
    name_groups = set()
    for field in element:
        name = local_name(field)
        if name == "name" and (group := field.get("altRepGroup")):
            if group in name_groups:
                builder.pass_over("name in another script")
                continue
            name_groups.add(group)
        if add := _FIELDS.get(name):
            add(builder, field)
        elif name != "recordInfo" and is_filled(field):
            builder.pass_over(name)
    return builder.build()


def _title(info: Element | None) -> str:
    """Join the parts of a `titleInfo`, as in `The Title: subtitle. Part 2. Its name`."""
    parts = {local_name(part): text_in(part).strip() for part in (() if info is None else info)}
    title = parts.get("title", "")
    if article := parts.get("nonSort"):
        title = article + ("" if article[-1] in "'’-[\"" else " ") + title
    for name, joint in (("subTitle", ": "), ("partNumber", ". "), ("partName", ". ")):
        if part := parts.get(name):
            title = title.rstrip(" :.,") + joint + part if title else part
    return title.rstrip(" /:;")


def _add_title(builder: RecordBuilder, info: Element) -> None:
    builder.add("alternative_title" if info.get("type") else "title", _title(info))


def _role_term(name: Element) -> str:
    codes, terms = [], []
    for role in name.iterchildren("{*}role"):
        for stated in role if len(role) else (role,):
            text, address = text_in(stated).strip(), stated.get("valueURI", "")
            codes += [address, text if stated.get("type") == "code" else ""]
            terms.append(text)
    return role_of(codes, terms, is_main=name.get("usage") == "primary", unstated="author")


def _add_name(builder: RecordBuilder, name: Element, term: str = "") -> None:
    parts: dict[str, list[str]] = {}
    ids = [name.get("valueURI", "")]
    for part in name:
        tag = local_name(part)
        if tag == "nameIdentifier":
            ids.append(f"{part.get('type', '')} {text_in(part)}")
        elif tag == "affiliation":
            parts.setdefault(tag, []).append(with_ror(text_in(part), [part.get("valueURI", "")]))
        elif part.text and (text := part.text.strip()):
            parts.setdefault(part.get("type", "") if tag == "namePart" else tag, []).append(text)
    kind = _NAME_KINDS.get(name.get("type", ""))
    units = parts.get("") or []
    if name.get("type") == "conference":
        builder.add_channel(units[0] if units else "", "conference")
        return
    if kind == "organization":
        text = ". ".join([unit.rstrip(".") for unit in units[:-1]] + units[-1:])
    else:
        text = ", ".join(unit.rstrip(",") for unit in units)
    family = " ".join(parts.get("family", ()))
    text = text if text or family else " ".join(parts.get("displayForm", ()))
    term = term or _role_term(name)
    if term == "funder":
        builder.add(term, text or family)
        return
    additions = (*parts.get("termsOfAddress", ()), *parts.get("date", ()))
    builder.add_name(
        term,
        text,
        kind=kind,
        family=family,
        given=" ".join(parts.get("given", ())),
        orcid=next((each for each in ids if "orcid" in each.lower()), ""),
        affiliations=parts.get("affiliation", ()),
        ids=author_ids(ids),
        qualifier=", ".join(each.strip(" ,.") for each in additions),
    )


def _add_origin(builder: RecordBuilder, origin: Element, best: DateRank = DateRank.ISSUED) -> None:
    if origin.get("eventType", "").lower() in ("digitization", "manufacture", "distribution"):
        return
    for field in origin:
        name = local_name(field)
        if name == "publisher":
            builder.add("publisher", field.text)
        elif name == "edition":
            builder.add("edition", (field.text or "").rstrip(" /"))
        elif name == "place":
            for place in field.iterchildren("{*}placeTerm"):
                if place.get("type") != "code":
                    add_place(builder, text_in(place))
        elif name == "agent":
            _add_name(builder, field, "publisher")
        elif name in _DATE_RANKS and field.get("point") != "end":
            builder.add_date(field.text, min(_DATE_RANKS[name], best))


def _add_part(builder: RecordBuilder, part: Element) -> None:
    for field in part:
        name = local_name(field)
        if name == "detail" and (term := _DETAIL_TERMS.get(field.get("type", ""))):
            builder.add(term, field.findtext("{*}number"))
        elif name == "extent" and field.get("unit", "pages") in ("page", "pages"):
            first = field.findtext("{*}start") or field.findtext("{*}list")
            builder.add_pages(first, field.findtext("{*}end"))
        elif name == "date":
            builder.add_date(field.text, DateRank.PLAIN)


def _add_related(builder: RecordBuilder, item: Element) -> None:
    relation = item.get("type", "")
    titles = sorted(item.iterchildren("{*}titleInfo"), key=lambda info: "type" in info.attrib)
    title = _title(titles[0] if titles else None)
    if relation == "host":
        _add_host(builder, item, title)
    elif relation == "series":
        builder.add_source(title, "publication series")
    elif relation == "references":
        builder.add_cited_work(_cited_work(item))
    else:
        identifier = item.find("{*}identifier")
        scheme = "" if identifier is None else identifier.get("type", "")
        address = text_in(identifier) or item.findtext("{*}location/{*}url") or item.get(_LINK)
        builder.add_reference(_RELATION_TERMS.get(relation, "relation"), address or title, scheme)


def _cited_work(item: Element) -> Reference:
    """Read a related item as a reference. It holds the same elements as a record."""
    cited = read(item, "")
    said = {term: values[0] for term, values in cited.statements.items()}
    link = item.get(_LINK, "")
    identifiers = [
        as_reference((term, value))
        for term, value in said.items()
        if term in IDENTIFIER_TERMS and term not in ("local_id", "issn")
    ]
    # A local identifier or link is how one record of a source cites another.
    local = said.get("local_id", "" if identify(link) else link)
    return Reference(
        "" if identifiers else local,
        tuple(cited.statements.get("author", ())),
        said.get("published", "")[:4],
        said.get("title", ""),
        said.get("channel", ""),
        said.get("volume", ""),
        said.get("issue", ""),
        said.get("pages", ""),
        (*identifiers, link),
    )


def _add_host(builder: RecordBuilder, host: Element, title: str) -> None:
    genres = (text_in(genre).strip().lower() for genre in host.iterchildren("{*}genre"))
    builder.add_channel(title, next(filter(None, map(_HOST_GENRES.get, genres)), "unknown"))
    for field in host:
        name = local_name(field)
        if name == "part":
            _add_part(builder, field)
        elif name == "originInfo":
            _add_origin(builder, field, DateRank.OTHER)
        elif name == "identifier" and field.get("type", "").lower().endswith(("issn", "isbn")):
            _add_identifier(builder, field)
        elif name == "name" and (
            field.get("type") == "conference" or _role_term(field) == "editor"
        ):
            _add_name(builder, field)


def _add_identifier(builder: RecordBuilder, field: Element) -> None:
    scheme = field.get("type", "")
    if field.get("invalid") == "yes":
        return
    if term := _IDENTIFIER_TERMS.get(scheme.lower()):
        builder.add(term, field.text)
    builder.add_identifier(field.text, scheme)


def _add_subject(builder: RecordBuilder, subject: Element) -> None:
    """Add a heading, with its subdivisions joined by `--` as catalogues print them."""
    steps = []
    for step in subject:
        name = local_name(step)
        if name == "titleInfo":
            steps.append(_title(step))
        elif name == "name":
            steps.append(
                ", ".join(text_in(p).strip(", ") for p in step.iterchildren("{*}namePart"))
            )
        elif name == "hierarchicalGeographic":
            steps += map(text_in, step)
        elif name != "geographicCode":
            steps.append(step.text or "")
    builder.add("subject", "--".join(filter(None, map(str.strip, steps))))


def _add_note(builder: RecordBuilder, note: Element) -> None:
    builder.add(_NOTE_TERMS.get(note.get("type", "").lower(), "note"), text_in(note))


def _add_location(builder: RecordBuilder, location: Element) -> None:
    for url in location.iterchildren("{*}url"):
        if url.get("access") != "preview":
            builder.add("url", url.text)


_AddField = Callable[[RecordBuilder, Element], None]


def _text_as(term: str, *children: str) -> _AddField:
    """Read the named children of a field, or the field itself if it has none."""
    tags = [f"{{*}}{child}" for child in children]

    def add(builder: RecordBuilder, field: Element) -> None:
        for element in field.iterchildren(*tags) if tags and len(field) else (field,):
            builder.add(term, text_in(element))

    return add


_FIELDS: dict[str, _AddField] = {
    "titleInfo": _add_title,
    "name": _add_name,
    "originInfo": _add_origin,
    "part": _add_part,
    "relatedItem": _add_related,
    "identifier": _add_identifier,
    "subject": _add_subject,
    "note": _add_note,
    "location": _add_location,
    "typeOfResource": _text_as("type"),
    "genre": _text_as("type"),
    "abstract": _text_as("description"),
    "tableOfContents": _text_as("description"),
    "accessCondition": _text_as("rights"),
    "language": _text_as("language", "languageTerm"),
    "physicalDescription": _text_as("format", "form", "internetMediaType", "extent"),
}

FORMAT = xml_format(
    "mods",
    "MODS",
    Vocabulary(
        read=read,
        elements=("{http://www.loc.gov/mods/v3}mods", "{}mods"),
        key=xpath_key("*[local-name()='recordInfo']/*[local-name()='recordIdentifier'] | @ID"),
    ),
)

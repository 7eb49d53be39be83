"""Turns the fields of a BibTeX or BibLaTeX entry into statements."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import KeywordKind
from metaxa_formats.readers.bibtex.databases import add_database_fields, is_web_of_science
from metaxa_formats.readers.fields import (
    Fields,
    add_each,
    add_further,
    add_keywords,
    add_serial_numbers,
    first,
    page_range,
)
from metaxa_formats.values.dates import read_date
from metaxa_formats.values.latex import decode_latex
from metaxa_formats.values.work_types import WorkType, work_type

FURTHER_PREFIX = "metaxa-"

TEXTS = {
    "origtitle": "alternative_title",
    "abstract": "description",
    "volume": "volume",
    "language": "language",
    "langid": "language",
    "copyright": "rights",
    "rights": "rights",
    "license": "rights",
    "edition": "edition",
    "chapter": "chapter",
    "note": "note",
    "times-cited": "times_cited",
    **dict.fromkeys(("address", "location", "city"), "place"),
    **dict.fromkeys(("eid", "articleno", "art_number", "article-number"), "article_number"),
}
_PEOPLE = {
    "author": "author",
    "editor": "editor",
    "translator": "contributor",
    "holder": "rights_holder",
}
_KEYWORD_KINDS: dict[str, KeywordKind] = {
    "keyword": "unknown",
    "author_keywords": "author",
    "keywords-plus": "index",
}
_AND = re.compile(r"(?<!\\)[{}]|\s(?:and|AND|And)(?=\s)")
_NAME_PART = re.compile(r"\b(family|given|prefix|suffix)\s*=\s*(\{[^{}]*\}|[^,]*)")
_VERBATIM_ESCAPE = re.compile(r"\\url\b|\\(?=[_%&#~$])|[{}]")
_SPELLED_SIGN = re.compile(
    r"(\\text(?:underscore|less|greater|asciitilde|bar))(?![A-Za-z]) ?|\$([<>])\$"
)
_SEMICOLON = re.compile(r"(?<![\\{]);")
_COMMA = re.compile(r"(?<![\\{]),")
# Two full names, at least one with a middle initial, are not "Family, Given".
_TWO_NAMES = re.compile(
    r"[A-Z]\w+ (?:\w\. )?[A-Z]\w+, [A-Z]\w+ \w\. [A-Z]\w+|\w+ \w\. \w\w+, \w\w+ \w\w+"
)
_LINK = re.compile(r"https?://[^\s{}]+")
_ARXIV_AS_JOURNAL = re.compile(r"arXiv(?: preprint| e-prints)?,? (arXiv:\S+)", re.IGNORECASE)


def add_fields(builder: RecordBuilder, entry_type: str, fields: Fields) -> None:
    kind = work_type([entry_type])
    builder.add("title", _titled(fields, "title", "subtitle"))
    for name, term in _PEOPLE.items():
        for people in fields.get(name, ()):
            for person in split_list(people):
                _add_name(builder, term, person)
    _add_channels(builder, fields, kind)
    _add_publishers(builder, fields)
    builder.add_date(_date(fields))
    for name, texts in fields.items():
        # ACM's location is that of the conference, and its address the publisher's.
        if name in TEXTS and not (name == "location" and "address" in fields):
            builder.add(TEXTS[name], decode_latex(texts[0]))
    if kind.ris == "RPRT":
        builder.add("report_number", _range(first(fields, "number")))
        builder.add("issue", _range(first(fields, "issue")))
    else:
        builder.add("issue", _range(first(fields, "number", "issue")))
    if kind.ris == "THES":
        builder.add("thesis_kind", decode_latex(first(fields, "type")))
    builder.add("pages", _range(first(fields, "pages")))
    _add_keywords(builder, fields)
    _add_identifiers(builder, fields)
    builder.add("file", first(fields, "file"))
    add_each(builder, "citation_key", first(fields, "ids").split(","))
    add_database_fields(builder, fields)
    add_each(builder, "cites", first(fields, "cites").split(","))
    further = {
        name.removeprefix(FURTHER_PREFIX): [decode_latex(item) for item in split_list(values[0])]
        for name, values in fields.items()
        if name.startswith(FURTHER_PREFIX)
    }
    add_further(builder, further, entry_type)


def _add_keywords(builder: RecordBuilder, fields: Fields) -> None:
    plain: KeywordKind = "unknown"
    if is_web_of_science(fields):
        plain = "author"
    elif "author_keywords" in fields or first(fields, "source") == "Scopus":
        plain = "index"
    for name, kind in (("keywords", plain), *_KEYWORD_KINDS.items()):
        for keywords in fields.get(name, ()):
            add_keywords(builder, _keywords(keywords), kind)


def split_list(text: str) -> list[str]:
    """Split a list at each `and` that is outside braces."""
    items, start, depth = [], 0, 0
    for token in _AND.finditer(text):
        if token[0] in "{}":
            depth += 1 if token[0] == "{" else -1
        elif depth <= 0:
            items.append(text[start : token.start()].strip())
            start = token.end()
    return [*items, text[start:].strip()]


def _is_one_group(text: str) -> bool:
    if text[:1] != "{" or text[-1] != "}":
        return False
    depth = 0
    for brace in re.findall("[{}]", text[:-1]):
        depth += 1 if brace == "{" else -1
        if not depth:
            return False
    return True


def _add_name(builder: RecordBuilder, term: str, text: str) -> None:
    if "=" in text and (parts := {k: decode_latex(v) for k, v in _NAME_PART.findall(text)}):
        family = f"{parts.get('prefix', '')} {parts.get('family', '')}"
        given, suffix = parts.get("given", ""), parts.get("suffix", "")
        builder.add_name(term, kind="person", family=family, given=given, suffix=suffix)
    elif text[-1:] == "}" and _is_one_group(text):
        _add_braced_name(builder, term, decode_latex(text))
    elif text[-1:] == "}" and "," not in text and (cut := text.rfind(" {")) > 0:
        # In "Ludwig {van Beethoven}" the braces hold the family name together.
        family = decode_latex(text[cut:]) if _is_one_group(text[cut + 1 :]) else ""
        given = decode_latex(text[:cut]) if " " in family.strip() and "Jr" not in family else ""
        builder.add_name(term, decode_latex(text), family=family if given else "", given=given)
    elif text.count(",") > 1 or ";" in text:
        _add_name_with_commas(builder, term, decode_latex(text))
    elif "," in text and _TWO_NAMES.fullmatch(text):
        add_each(builder, term, decode_latex(text).split(","))
    else:
        builder.add(term, decode_latex(text))


def _add_braced_name(builder: RecordBuilder, term: str, name: str) -> None:
    """Add a name in braces.

    Braces mark an organization, but people also put them round a name with initials.
    """
    has_initial = re.search(r"(?:^|[ ,])[^\W\d_]\.(?: |$)", name)
    builder.add_name(term, name, kind=None if has_initial else "organization")


def _add_name_with_commas(builder: RecordBuilder, term: str, name: str) -> None:
    """Add "Family, Jr, Given", or else a list of names that has commas in place of `and`."""
    parts = [part.strip() for part in name.split(",")]
    if len(parts) == 3 and parts[1].rstrip(".") in ("Jr", "Sr", "II", "III", "IV"):
        builder.add_name(term, family=parts[0], suffix=parts[1], given=parts[2])
    else:
        builder.add_names(term, name)


def _add_channels(builder: RecordBuilder, fields: Fields, kind: WorkType) -> None:
    journal = decode_latex(first(fields, "journal", "journaltitle", "shortjournal"))
    book = _titled(fields, "booktitle", "booksubtitle")
    if preprint := _ARXIV_AS_JOURNAL.match(journal):
        builder.add("arxiv", preprint[1])
        journal = "arXiv"
    if kind.channel_kind == "conference":
        builder.add_channel(book or decode_latex(first(fields, "eventtitle")), "conference")
    elif book and not journal and not _is_own_title(book, fields, kind):
        builder.add_channel(book)
    builder.add_channel(journal, "database" if preprint else "journal")
    series = decode_latex(first(fields, "series"))
    builder.add_channel(series, "report series" if kind.ris == "RPRT" else "publication series")


def _is_own_title(booktitle: str, fields: Fields, kind: WorkType) -> bool:
    """Tell whether a booktitle is the entry's own title.

    An edited volume has one only for its parts to inherit.
    """
    if kind.ris == "BOOK" and "author" not in fields:
        return "title" in fields
    return booktitle == _titled(fields, "title", "subtitle")


def _add_publishers(builder: RecordBuilder, fields: Fields) -> None:
    if "publisher" in fields:
        # Not split at "and", which is far more often part of a name: John Wiley and Sons.
        builder.add("publisher", decode_latex(fields["publisher"][0]))
    elif body := first(fields, "school", "institution", "organization"):
        builder.add_name("publisher", decode_latex(body), kind="organization")


def _add_identifiers(builder: RecordBuilder, fields: Fields) -> None:
    for name in ("doi", "pmid", "url"):
        for value in fields.get(name, ()):
            add_each(
                builder, name, _verbatim(value).split() if name == "url" else [_verbatim(value)]
            )
    builder.add("pmid", first(fields, "pubmed_id"))
    for name in ("isbn", "issn", "eissn"):
        if name in fields:
            add_serial_numbers(builder, fields[name][0].replace("--", "-"))
    if eprint := _verbatim(first(fields, "eprint", "arxivid")):
        scheme = first(fields, "eprinttype", "archiveprefix")
        builder.add_identifier(eprint, scheme or ("" if "://" in eprint else "arxiv"))
    if "url" not in fields and (link := _LINK.search(first(fields, "howpublished", "ee"))):
        builder.add("url", _verbatim(link[0]))


def _date(fields: Fields) -> str:
    year = first(fields, "year")
    if not (len(year) == 4 and year.isdecimal()):
        year = read_date(decode_latex(year))
    if not year and "date" not in fields:
        return read_date(decode_latex(first(fields, "early-access-date", "earlyaccessdate")))
    if "date" in fields and (stated := read_date(fields["date"][0])).startswith(year):
        return stated
    month, day = decode_latex(first(fields, "month")), first(fields, "day")
    if not month or len(year) != 4:
        return year
    dated = read_date(
        f"{year}-{month}-{day}".rstrip("-") if month.isdecimal() else f"{year} {month} {day}"
    )
    return dated if dated.startswith(year) else year


def _titled(fields: Fields, title: str, subtitle: str) -> str:
    main = first(fields, title)
    return decode_latex(f"{main}: {fields[subtitle][0]}" if main and subtitle in fields else main)


def _range(text: str) -> str:
    return text if text.isdecimal() else decode_latex(page_range(text))


def _keywords(text: str) -> list[str]:
    """Split a list of keywords. A separator in braces is part of a keyword."""
    keywords = _SEMICOLON.split(text)
    return [*map(decode_latex, keywords if len(keywords) > 1 else _COMMA.split(text))]


def _verbatim(text: str) -> str:
    """Return an identifier without the escapes and commands that spell its signs in LaTeX."""
    if "\\text" in text or "$" in text:
        text = _SPELLED_SIGN.sub(lambda sign: sign[2] or decode_latex(sign[1]), text)
    return (
        _VERBATIM_ESCAPE.sub("", text.replace("\\~{}", "~"))
        if "\\" in text or "{" in text
        else text
    )

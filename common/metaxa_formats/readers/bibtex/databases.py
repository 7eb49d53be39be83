"""Reads the fields that Scopus and Web of Science add to their BibTeX."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.readers.databases import scopus, web_of_science
from metaxa_formats.readers.fields import Fields, add_each, first, split_items
from metaxa_formats.values.latex import decode_latex

_LEADING_NAME = re.compile(r"([^,;]++, [^,;]++)([;,]) ")


def is_web_of_science(fields: Fields) -> bool:
    return "unique-id" in fields or "cited-references" in fields


def add_database_fields(builder: RecordBuilder, fields: Fields) -> None:
    if is_web_of_science(fields):
        _add_web_of_science(builder, fields)
        return
    for name in ("affiliation", "affiliations"):
        if name in fields:
            add_each(builder, "address", split_items(decode_latex(fields[name][0])))
    if "references" in fields:
        add_each(builder, "cites", scopus.split_references(_plain(fields["references"][0])))
    for funders in fields.get("funding_details", ()):
        add_each(builder, "funder", split_items(decode_latex(funders)))
    if "note" in fields and (count := scopus.TIMES_CITED.search(fields["note"][0])):
        builder.add("times_cited", count[1])
    if first(fields, "source") == "Scopus":
        builder.add("database", "Scopus")
        builder.add("accession", scopus.eid_in(first(fields, "url")))


def _add_web_of_science(builder: RecordBuilder, fields: Fields) -> None:
    builder.add("database", web_of_science.DATABASE)
    builder.add("accession", _plain(first(fields, "unique-id")))
    lines = _lines(fields, "affiliation")
    addresses = [line for line in lines if " author), " not in line.lower()]
    authors = {name.casefold() for name in builder.values("author")}
    tied = [_with_brackets(address, authors) for address in addresses] or [
        address for line in lines for address in web_of_science.corresponding_addresses(line)
    ]
    web_of_science.add_addresses(builder, tied)
    web_of_science.add_author_ids(builder, _lines(fields, "orcid-numbers"), "orcid")
    web_of_science.add_author_ids(builder, _lines(fields, "researcherid-numbers"), "researcherid")
    references = (line.removesuffix(".") for line in _lines(fields, "cited-references"))
    web_of_science.add_references(builder, references)
    for name, term in (
        ("affiliations", "institution"),
        ("funding-acknowledgement", "funder"),
        ("web-of-science-categories", "subject"),
    ):
        add_each(builder, term, split_items(decode_latex(first(fields, name))))
    for name, term in (("group-author", "author"), ("book-group-author", "contributor")):
        if name in fields:
            builder.add_name(term, decode_latex(fields[name][0]), kind="organization")


def _with_brackets(line: str, authors: set[str]) -> str:
    """Turn `Lee, Kim; Roy, Pat, Grid Lab` into `[Lee, Kim; Roy, Pat] Grid Lab`."""
    names: list[str] = []
    position = 0
    while (found := _LEADING_NAME.match(line, position)) and (
        found[2] == ";" or names or found[1].casefold() in authors
    ):
        names.append(found[1])
        position = found.end()
        if found[2] == ",":
            return f"[{'; '.join(names)}] {line[position:]}"
    return line


def _lines(fields: Fields, name: str) -> list[str]:
    lines = _plain(first(fields, name)).split("\n")
    return [stripped for line in lines if (stripped := line.strip())]


def _plain(text: str) -> str:
    """Decode line by line, since a line end parts two values and LaTeX would make it a space."""
    return "\n".join(map(decode_latex, text.split("\n")))

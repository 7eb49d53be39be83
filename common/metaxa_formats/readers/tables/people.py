"""Reads the names in a table's row, with the addresses and ids that other columns give for them."""

import re
from collections.abc import Iterator

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.readers.databases import scopus, web_of_science
from metaxa_formats.readers.fields import Fields, add_each, first, split_items
from metaxa_formats.values.name_lists import split_names

_SCOPUS_NUMBER = re.compile(r" \((\d{6,})\)")
_LIST_BREAK = re.compile(r";\s+|\|\||\n")
_SEAM = re.compile(r"(?=\w)(?:(?![a-z\d_])(?<=[^\W\d_A-Z])|(?<=Jr\.))")
# These start a family name, as in McKay and DeLuca. De, Di, Du, La and Le are also whole ones.
_FAMILY_STARTS = ("Mc", "Mac", "Fitz", "Van", "Von", "Del", "De", "Di", "La", "Al", "El")
_BRACKET_OR_BREAK = re.compile(r"[();]")
_NOBODY = frozenset({"", "NA", "None", "nan"})
_OTHER_NAMES_AND_IDS = frozenset(
    {"orcids", "researcher_ids", "group_author", "book_group", "editor", "contributor", "publisher"}
)


def add_people(builder: RecordBuilder, fields: Fields) -> None:
    """Add a row's authors, editors, contributors and publishers, with their details."""
    if "author_list" in fields:
        _add_parallel_lists(builder, fields)
    else:
        _add_authors(builder, fields)
        _add_addresses(builder, fields)
    if not _OTHER_NAMES_AND_IDS.isdisjoint(fields):
        _add_other_names_and_ids(builder, fields)


def _add_other_names_and_ids(builder: RecordBuilder, fields: Fields) -> None:
    for meaning, scheme in (("orcids", "orcid"), ("researcher_ids", "researcherid")):
        if meaning in fields:
            web_of_science.add_author_ids(builder, fields[meaning][0].split(";"), scheme)
    # The group author of a book, such as a society, has not written the papers in it.
    for meaning, term in (("group_author", "author"), ("book_group", "contributor")):
        for group in split_items(fields[meaning][0]) if meaning in fields else ():
            builder.add_name(term, group, kind="organization")
    for term in ("editor", "contributor"):
        if term in fields:
            builder.add_names(term, fields[term][0])
    if "publisher" in fields:
        add_each(builder, "publisher", _LIST_BREAK.split(fields["publisher"][0]))


def _add_authors(builder: RecordBuilder, fields: Fields) -> None:
    if "author" in fields:
        cell = fields["author"][0]
        numbers = _SCOPUS_NUMBER.findall(cell) if "(" in cell else []
        if numbers:
            cell = _SCOPUS_NUMBER.sub("", cell)
        elif "scopus_ids" in fields:
            numbers = fields["scopus_ids"][0].replace(";", " ").split()
        builder.add_names("author", cell.replace("||", "; "))
        is_aligned = numbers and len(numbers) == len(builder.values("author"))
        if is_aligned and all(map(str.isdecimal, numbers)):
            for position, number in enumerate(numbers):
                builder.describe_name("author", position, ids=[f"scopus:{number}"])
    elif "scholar_authors" in fields:
        # Google Scholar ends a list that it has cut in an ellipsis.
        names = fields["scholar_authors"][0].split(",")
        add_each(builder, "author", (name.replace("...", "").strip(" …") for name in names))
    elif "joined_authors" in fields:
        add_each(builder, "author", _split_joined(fields["joined_authors"][0]))
    else:
        add_each(builder, "author", fields.get("one_author", ()))


def _split_joined(cell: str) -> list[str]:
    """Split names between which Springer has put nothing: `Anna LundChidi Okafor`."""
    if ";" in cell or cell.count(",") > cell.count(", Jr"):
        return split_names(cell)
    names = [""]
    for piece in _SEAM.split(cell):
        given, _, family = names[-1].rpartition(" ")
        if given and piece[:1].isupper() and family.rpartition("-")[2] not in _FAMILY_STARTS:
            names.append(piece)
        else:
            names[-1] += piece
    if len(names) > 1 and " " not in names[-1]:
        names[-2:] = ["".join(names[-2:])]
    return names


def _add_addresses(builder: RecordBuilder, fields: Fields) -> None:
    if "addresses" in fields:
        web_of_science.add_addresses(builder, split_items(fields["addresses"][0]))
    elif "reprint_addresses" in fields:
        addresses = web_of_science.corresponding_addresses(fields["reprint_addresses"][0])
        web_of_science.add_addresses(builder, addresses)
    if "affiliations" in fields:
        by_author = first(fields, "affiliated_authors")
        scopus.add_affiliations(builder, fields["affiliations"][0], by_author)
    elif "affiliation_each" in fields:
        addresses_in_order = [each.strip() for each in fields["affiliation_each"][0].split(";")]
        _add_in_order(builder, [[address] for address in addresses_in_order])
    elif "bracketed_affiliations" in fields:
        _add_in_order(builder, list(_bracketed(fields["bracketed_affiliations"][0])))


def _add_in_order(builder: RecordBuilder, addresses: list[list[str]]) -> None:
    """Tie the lists of addresses to the authors, if there is one for each."""
    is_aligned = len(addresses) == len(builder.values("author"))
    for position, listed in enumerate(addresses):
        own = [address for address in listed if address not in _NOBODY]
        if is_aligned:
            builder.describe_name("author", position, affiliations=own)
        else:
            add_each(builder, "address", own)


def _bracketed(cell: str) -> Iterator[list[str]]:
    """Yield each author's addresses from Dimensions' `Name (Address; Address); Name ()`."""
    depth, start, addresses = 0, 0, ""
    for sign in _BRACKET_OR_BREAK.finditer(cell):
        if sign[0] == "(":
            start, depth = start if depth else sign.end(), depth + 1
        elif sign[0] == ")" and depth:
            depth, addresses = depth - 1, cell[start : sign.start()] if depth == 1 else ""
        elif sign[0] == ";" and not depth:
            yield split_items(addresses)
            addresses = ""
    yield split_items(addresses)


def _add_parallel_lists(builder: RecordBuilder, fields: Fields) -> None:
    """Add authors from OpenAlex's columns, each of which lists one detail.

    A column is tied to the authors only if it has an item for each.
    """
    names = fields["author_list"][0].split("|")
    if fields.keys().isdisjoint(("affiliation_list", "orcid_list", "openalex_ids")):
        add_each(builder, "author", names)
        return

    def aligned(meaning: str) -> list[str]:
        items = first(fields, meaning).split("|")
        if len(items) != len(names):
            return [""] * len(names)
        return ["" if item in _NOBODY else item for item in items]

    places = aligned("affiliation_list")
    details = zip(names, aligned("orcid_list"), aligned("openalex_ids"), places, strict=True)
    for name, orcid, link, place in details:
        ids = [f"openalex:{link.rpartition('/')[2]}"] if link else []
        builder.add_name(
            "author", name, orcid=orcid, affiliations=[place] if place else (), ids=ids
        )
    if not any(places):
        untied = first(fields, "affiliation_list").split("|")
        add_each(builder, "address", (place for place in untied if place not in _NOBODY))

"""Reads Scopus's references, authors' addresses and notes, in its CSV, RIS and BibTeX alike."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.readers.fields import split_items

EID_IN_ADDRESS = re.compile(r"[?&]eid=(2-s2\.0-\d+)|scopus\.com/pages/publications/(\d+)")
TIMES_CITED = re.compile(r"(?:^|; )Cited By ?:? ?(\d+)", re.IGNORECASE)

_BREAK = re.compile(r"(?<!&amp);\s+|\|\||\n")
_NAME = r"[^,;()\d]{1,60} (?:[^\W\d_a-z](?:\.-?|-| (?=\S\.))?){1,5}(?: Jr\.?)?"
_ONLY_A_NAME = re.compile(rf"{_NAME}|[Ee]t al\.?")
_STARTS_WITH_NAME = re.compile(rf"{_NAME}, ")
_NAMES_WITH_COMMAS = re.compile(rf"(?:^|; )(?:{_NAME}(?<=\.), ){{2}}")
_YEAR_AT_END = re.compile(r"\(\d{4}\)$")
_MOST_ADDRESSES = 1000


def split_references(text: str) -> list[str]:
    """Split a list of references at its semicolons, but for those that are inside a reference.

    The newest exports put one between a reference's authors too. Older ones put commas there.
    """
    pieces = [stripped for piece in _BREAK.split(text) if (stripped := piece.strip())]
    with_commas = sum(1 for piece in pieces if _NAMES_WITH_COMMAS.match(piece))
    are_names = [_ONLY_A_NAME.fullmatch(piece) is not None for piece in pieces]
    parts_authors = sum(are_names) > with_commas and any(map(_YEAR_AT_END.search, pieces))
    references: list[list[str]] = []
    in_authors = False
    for piece, is_name in zip(pieces, are_names, strict=True):
        if in_authors or (references and _continues(references[-1][-1], piece, is_name)):
            references[-1].append(piece)
        else:
            references.append([piece])
        in_authors = parts_authors and (is_name or (in_authors and "," not in piece))
    return ["; ".join(reference) for reference in references]


def _continues(before: str, piece: str, is_name: bool) -> bool:
    """Whether a semicolon is in a title: what follows is in lower case, and ends with the year."""
    return (
        piece[0].islower()
        and not is_name
        and _YEAR_AT_END.search(piece) is not None
        and _YEAR_AT_END.search(before) is None
        and _STARTS_WITH_NAME.match(before) is not None
        and _STARTS_WITH_NAME.match(piece) is None
    )


def add_affiliations(builder: RecordBuilder, affiliations: str, by_author: str) -> None:
    """Tie each address to the authors in whose entry of `by_author` it stands."""
    addresses = split_items(affiliations)
    entries = split_items(by_author)
    tied: set[str] = set()
    if len(entries) == len(builder.values("author")):
        # "Example University" may be both an address and the end of a longer one.
        longest_first = sorted(addresses[:_MOST_ADDRESSES], key=len, reverse=True)
        for position, entry in enumerate(entries):
            own: dict[int, str] = {}
            for address in longest_first:
                if (start := entry.find(address)) >= 0:
                    own[start] = address
                    entry = entry.replace(address, "\0" * len(address))
            builder.describe_name("author", position, affiliations=[own[n] for n in sorted(own)])
            tied.update(own.values())
    for address in addresses:
        if address not in tied:
            builder.add("address", address)


def eid_in(address: str) -> str:
    """Return the EID in a link to a Scopus record, or ""."""
    found = EID_IN_ADDRESS.search(address)
    return found[1] or f"2-s2.0-{found[2]}" if found else ""

"""Reads Web of Science's references, addresses and authors' ids, in all of its formats."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from anyascii import anyascii

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Reference

DATABASE = "Web of Science"

_DOI = re.compile(r"10\.\d{4,9}/[^\s,]+")
_REFERENCE = re.compile(
    r"(?:(?!\d{4}, )([^,]++), )?(?:(1[4-9]\d\d|20\d\d)(?:, |$))?(.*?)"
    r"(?:, V(\d[^,]*+|[IVXLC]++))?(?:, [Pp]([A-Za-z]{0,3}\d[^,]*+|[IVXLC]++))?"
)
_LONGEST_REFERENCE = 2000
_CORRESPONDING = re.compile(r"(.+?) \((?:corresponding|reprint) author\), (.+)", re.IGNORECASE)
_WORD = re.compile("[a-z]+")


def add_references(builder: RecordBuilder, references: Iterable[str]) -> None:
    """Add references such as `Lee K, 1991, MESH J, V1, P2, DOI 10.1000/m91`, with their parts."""
    for text in references:
        head, _, dois = text.partition(", DOI ")
        # Several DOIs stand in square brackets.
        identifiers = tuple(_DOI.findall(dois.removesuffix("]") if dois[:1] == "[" else dois))
        parts = _REFERENCE.fullmatch(head) if len(head) < _LONGEST_REFERENCE else None
        if not parts or not (parts[2] or parts[4]):
            builder.add_cited_work(Reference(text, identifiers=identifiers))
            continue
        author, year, channel, volume, page = parts.groups("")
        authors = (author.lstrip("*"),) if author and author != "[Anonymous]" else ()
        builder.add_cited_work(
            Reference(text, authors, year, "", channel, volume, "", page, identifiers)
        )


def add_addresses(builder: RecordBuilder, addresses: Iterable[str]) -> None:
    """Tie each `[Name; Name] Address` to its authors. Any other is an `address` of the record."""
    authors = _Authors(builder.values("author"))
    places: dict[int, list[str]] = {}
    for text in addresses:
        names, _, address = text[1:].partition("]") if text[:1] == "[" else ("", "", text)
        address = address.strip(" .")
        positions = [n for name in names.split(";") for n in authors.called(name)] if names else []
        for position in positions:
            places.setdefault(position, []).append(address)
        if not positions:
            builder.add("address", address)
    for position, own in places.items():
        builder.describe_name("author", position, affiliations=own)


def corresponding_addresses(text: str) -> Iterator[str]:
    """Yield each `Name (corresponding author), Address` in the form that `add_addresses` takes."""
    for entry in text[:_LONGEST_REFERENCE].split(".; "):
        found = _CORRESPONDING.match(entry)
        yield f"[{found[1]}] {found[2]}" if found else entry


def add_author_ids(builder: RecordBuilder, entries: Iterable[str], scheme: str) -> None:
    """Give each `Name/id` to the one author who can bear that name. `scheme` may be `orcid`.

    The name is that of the researcher's profile, which often differs from the paper's.
    """
    authors = _Authors(builder.values("author"))
    claims: dict[int, list[tuple[bool, str]]] = {}
    for entry in entries:
        name, _, identifier = entry.rpartition("/")
        if len(positions := authors.called(name)) == 1 and (identifier := identifier.strip()):
            claims.setdefault(positions[0], []).append((authors.has_exactly(name), identifier))
    for position, claimed in claims.items():
        ids = [each for is_exact, each in claimed if is_exact] or [each for _, each in claimed]
        if scheme != "orcid":
            builder.describe_name("author", position, ids=[f"{scheme}:{each}" for each in ids])
        elif len(set(ids)) == 1:
            builder.describe_name("author", position, orcid=ids[0])


class _Authors:
    """Finds a record's authors by other spellings of their names."""

    def __init__(self, names: Sequence[str]) -> None:
        self._by_name: dict[tuple[str, ...], list[int]] = {}
        self._by_family: dict[str, list[tuple[int, tuple[str, ...]]]] = {}
        for position, name in enumerate(names):
            family, given = _parts(name)
            self._by_name.setdefault((family, *given), []).append(position)
            self._by_family.setdefault(family, []).append((position, given))

    def has_exactly(self, name: str) -> bool:
        family, given = _parts(name)
        return (family, *given) in self._by_name

    def called(self, name: str) -> list[int]:
        """Return the positions of the authors of just this name, or of the one that it fits."""
        family, given = _parts(name)
        if same := self._by_name.get((family, *given)):
            return same
        namesakes = self._by_family.get(family, ())
        fitting = [position for position, other in namesakes if _agree(given, other)]
        if not fitting and given:  # A profile may have the family name in the place of the given.
            fitting = self._by_name.get(("".join(given), family), [])
        return fitting if len(fitting) == 1 else []


@lru_cache(maxsize=4096)
def _parts(name: str) -> tuple[str, tuple[str, ...]]:
    """Return the family name's letters, and the given names. `Lee, KJ` has the initials k and j."""
    family, _, given = (name if name.isascii() else anyascii(name)).strip().partition(",")
    if len(given := given.strip()) <= 3 and given.isupper() and not family.isupper():
        given = " ".join(given)
    return "".join(_WORD.findall(family.lower())), tuple(_WORD.findall(given.lower()))


def _agree(given: tuple[str, ...], other: tuple[str, ...]) -> bool:
    if not given or not other:
        return False
    return "".join(given) == "".join(other) or all(
        a == b or (a[0] == b[0] and 1 in (len(a), len(b)))
        for a, b in zip(given, other, strict=False)
    )

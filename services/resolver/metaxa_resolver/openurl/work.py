"""Makes the work that a request describes (OpenURL's referent), with its values normalised."""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote, urlencode

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Record
from metaxa_formats.values.dates import read_date
from metaxa_formats.values.identifiers import identify, read_identifiers
from metaxa_formats.values.names import read_name
from metaxa_formats.values.text import clean_text, is_filler
from metaxa_resolver.knowledge.coverage import SerialPosition
from metaxa_resolver.openurl.kev import ENTITIES, Pairs, every, first
from metaxa_resolver.openurl.records import MAX_AUTHORS, URI_PREFIXES

BOOKS = ("book", "bookitem", "dissertation", "patent")
"""The genres that are not in a serial."""
PARTS = ("article", "proceeding", "bookitem")
"""The genres whose own title is `atitle`: for them `title` names the serial or book."""
WHOLE_SERIALS = ("journal", "issue")

_IDENTIFIER_KEYS = {
    **{key: key for key in URI_PREFIXES},
    **dict.fromkeys(("issn", "eissn", "lissn"), "issn"),
    **dict.fromkeys(("isbn", "eisbn", "isbn_additional", "eisbn_additional"), "isbn"),
}
_OTHER_KEYS = {"publisher": "pub", "year": "date", "pubdate": "date", "inventor": "au"}
_TITLES = ("atitle", "btitle", "jtitle", "stitle", "title")
_INFO = re.compile(r"info:(\w+)/(.+)")
_OAI_ARXIV = re.compile(r"(?:oai:)?arxiv(?:\.org)?:(.+)", re.IGNORECASE)
_PAGES = re.compile(r"(?:pp?\.? ?)?(\w+)(?: ?[-–—/]+ ?(\w+))?")
_ONE_ISBN = re.compile(r"[0-9-]{9,16}[0-9X]")
_MOST_IDENTIFIERS = 8
_FORMATS = {"book": "book", "bookitem": "book", "dissertation": "dissertation", "patent": "patent"}
_TYPES = {"bookitem": "incollection", "conference": "proceedings", "unknown": ""}


@dataclass(frozen=True)
class Work:
    """A cited work. `work["volume"]` gives a field, or "" if it is missing."""

    genre: str
    fields: dict[str, str]
    """The first value of each of the referent's keys, without `rft.`."""
    authors: list[str]
    identifiers: dict[str, list[str]]
    """By the vocabulary's terms: doi, pmid, arxiv, handle, oai, issn, isbn and so on."""
    context: Pairs
    """The keys of the other entities, and the private data."""

    def __getitem__(self, key: str) -> str:
        return self.fields.get(key, "")

    @property
    def title(self) -> str:
        """The work's own title. It is empty if only that of its serial or book is known."""
        return "" if self._is_untitled_part else self.nearest_title

    @property
    def nearest_title(self) -> str:
        """The work's own title, or else that of its serial or book."""
        return next(filter(None, map(self.__getitem__, _TITLES)), "")

    @property
    def container(self) -> str:
        """The name of the serial or book that the work is part of, or ""."""
        keys = ("btitle", "jtitle") if self.genre in BOOKS else ("jtitle", "stitle", "btitle")
        name = next(filter(None, map(self.__getitem__, keys)), "")
        is_part = self["atitle"] or self._is_untitled_part
        return name if is_part and name != self["atitle"] else ""

    @property
    def _is_untitled_part(self) -> bool:
        has_place = self.genre in ("unknown", "preprint") and self["spage"]
        return bool(self.genre in PARTS or has_place) and not self["atitle"]

    @property
    def place(self) -> SerialPosition:
        return SerialPosition(self["date"], self["volume"], self["issue"])

    @property
    def is_described(self) -> bool:
        """Whether the request says anything by which a work could be found."""
        return bool(self.nearest_title or self.identifiers or self.authors or self["oclcnum"])

    @property
    def is_citable(self) -> bool:
        """Whether a reference can name it: by its title, or by its page in a serial or book."""
        return bool(self.title or (self.container and self["spage"]))

    @cached_property
    def openurl(self) -> str:
        """The work as the query string of an OpenURL 1.0, which is also what COinS holds."""
        single = {key: value for key, value in self.fields.items() if key not in _IDENTIFIER_KEYS}
        pairs = [
            ("url_ver", "Z39.88-2004"),
            ("ctx_ver", "Z39.88-2004"),
            ("rft_val_fmt", f"info:ofi/fmt:kev:mtx:{_FORMATS.get(self.genre, 'journal')}"),
            *((f"rft.{key}", value) for key, value in single.items() if key != "au"),
            *(("rft.au", author) for author in self.authors),
        ]
        for term, values in self.identifiers.items():
            key = f"rft.{term}" if term in ("issn", "isbn") else "rft_id"
            pairs += [(key, URI_PREFIXES.get(term, "") + value) for value in values]
        return urlencode(pairs + self.context, quote_via=quote)

    @cached_property
    def values(self) -> dict[str, str]:
        """The values that a recipe can name.

        Fields with a dot in their key are left out, since they could pose as `cred.key` or the
        like.
        """
        own = {key: value for key, value in self.fields.items() if "." not in key}
        extra = {
            "THIS": self.openurl,
            "year": self["date"][:4],
            "isbn13": self.identifiers.get("isbn", [""])[0],
            "pid": first(self.context, "rft_dat"),
            "sid": first(self.context, "rfr_id").removeprefix("info:sid/"),
        }
        return own | dict(reversed(self.context)) | extra

    def record(self) -> Record:
        """Return the work as a record, for formatting a reference or writing BibTeX or RIS."""
        builder = RecordBuilder(f"{self['aulast']}{self['date'][:4]}" or "citation", "openurl")
        builder.add("title", self.title)
        builder.add("type", _TYPES.get(self.genre, self.genre))
        for author in self.authors:
            builder.add("author", author)
        builder.add_channel(self.container)
        builder.add_date(self["date"])
        builder.add_pages(self["spage"], self["epage"])
        for term, key in (("volume", "volume"), ("issue", "issue"), ("publisher", "pub")):
            builder.add(term, self[key])
        for term, values in self.identifiers.items():
            builder.add(term, values[0])
        return builder.build()


def work_of(pairs: Pairs, genre: str) -> Work:
    """Return the work that OpenURL keys describe. If a key is given twice, the first counts."""
    pairs = [(key, value) for key, value in pairs if not _is_empty(key, value)]
    fields = {
        _OTHER_KEYS.get(key[4:], key[4:]): value
        for key, value in reversed(pairs)
        if key.startswith("rft.")
    }
    fields |= {key: clean_text(fields[key]) for key in _TITLES if key in fields}
    fields["genre"], fields["date"] = genre, read_date(fields.get("date", ""))
    fields.setdefault("btitle" if genre in BOOKS else "jtitle", fields.get("title", ""))
    if pages := _PAGES.match(fields.get("pages", "")):
        fields = {"spage": pages[1], "epage": pages[2] or ""} | fields
    identifiers = _identifiers(pairs, fields)
    authors = _authors(pairs, fields)
    context = [pair for pair in pairs if _is_context(pair[0])]
    fields = {key: value for key, value in sorted(fields.items()) if value}
    return Work(genre, fields, authors, identifiers, context)


def _is_empty(key: str, value: str) -> bool:
    """Tell whether a value is a filler. In a name or a title, `Na` and `None` may be meant."""
    return is_filler(value) and not (value.isalpha() and key[4:].startswith(("au", *_TITLES)))


def _is_context(key: str) -> bool:
    is_others = key[:3] in ENTITIES[1:] and key[3:4] in ("_", ".")
    return (is_others and "_ref" not in key) or key == "rft_dat"


def _identifiers(pairs: Pairs, fields: dict[str, str]) -> dict[str, list[str]]:
    """Return the normalised identifiers by term, and put the first of each into `fields`."""
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for key, value in pairs:
        if key == "rft_id":
            read = _from_uri(value, fields)
        elif key.startswith("rft.") and key[4:] in _IDENTIFIER_KEYS:
            read = read_identifiers(_IDENTIFIER_KEYS[key[4:]], value)
        else:
            continue
        for term, identifier in read:
            found[term][identifier] = None
    identifiers = {term: list(values)[:_MOST_IDENTIFIERS] for term, values in found.items()}
    given = {key: fields.pop(key, "") for key in _IDENTIFIER_KEYS}
    fields |= {term: values[0] for term, values in identifiers.items() if term in _IDENTIFIER_KEYS}
    if online := read_identifiers("issn", given["eissn"]):
        fields["eissn"] = online[0][1]
    # Shops and catalogues may know a book only by the form that is printed in it.
    if _ONE_ISBN.fullmatch(given["isbn"]):
        fields["isbn"] = given["isbn"]
    return identifiers


def _from_uri(uri: str, fields: dict[str, str]) -> list[tuple[str, str]]:
    scheme, rest = info.groups() if (info := _INFO.match(uri)) else ("", uri)
    if arxiv := _OAI_ARXIV.match(rest):
        return read_identifiers("arxiv", arxiv[1])
    if scheme in ("oclcnum", "lccn"):
        fields.setdefault(scheme, rest)
    if scheme == "oai":
        return [("oai", f"oai:{rest.removeprefix('oai:')}")]
    if scheme == "doi":  # a plus that was not escaped has become a space
        return read_identifiers("doi", rest.strip().replace(" ", "+"))
    found = identify(uri)
    return [found] if found else []


def _authors(pairs: Pairs, fields: dict[str, str]) -> list[str]:
    """Return the authors' names, and set `aulast`, `aufirst` and `auinit` in `fields`.

    Many senders put a whole name into `aulast`.
    """
    stated = map(clean_text, every(pairs, "rft.au", "rft.inventor")[:MAX_AUTHORS])
    listed = [name.strip() for names in stated for name in names.split(";")][:MAX_AUTHORS]
    family = fields.get("aulast", "")
    given = fields.get("aufirst") or fields.get("auinit") or fields.get("auinit1", "")
    if given and given.replace(".", "").isalpha() and (middle := fields.get("auinitm")):
        has_middle = given.isupper() and len(given.replace(".", "")) > 1
        given = given if has_middle else f"{given} {middle}"
    leader = ", ".join(filter(None, (family, given))) if "," not in family else family
    if (not family or "," in family) and (read := read_name(leader or "".join(listed[:1]))):
        family, given = read[1].family or read[0], read[1].given
    fields["aulast"] = family
    fields.setdefault("aufirst", given)
    fields.setdefault("auinit", given[:1])
    if leader and not any(family.casefold() in name.casefold() for name in listed):
        listed.insert(0, leader)
    authors = list(dict.fromkeys(filter(None, listed))) or every(pairs, "rft.aucorp")[:1]
    fields["au"] = "".join(authors[:1])
    return authors

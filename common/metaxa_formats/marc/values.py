"""What MARC 21 and UNIMARC values share: cataloguers' punctuation, and the kinds of material."""

import re

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.marc.record import Field
from metaxa_formats.values.channels import read_source

# They enclose an article that does not count in sorting.
_NON_SORTING = re.compile("[\x88\x89\x98\x9c]|<<|>>")
# A full stop belongs to an initial, an abbreviation or an ellipsis, and otherwise ends the field.
_OWN_FULL_STOP = re.compile(
    r"(?:(?<![^\W\d_])(?<![\u0300-\u036f'’])[^\W\d_][\u0300-\u036f]*|\.\.|\b(?:Jr|Sr|Inc|Ltd|Co|Corp|Bros|Dept|Univ|Pub|etc))\.$"
)
_MATERIALS = {
    **dict.fromkeys("cd", "score"),
    **dict.fromkeys("ef", "map"),
    **dict.fromkeys("ij", "sound recording"),
    "g": "moving image",
    "k": "image",
    "r": "object",
}
_LEVELS = {"a": "article", "b": "article", "m": "book", "s": "serial", "i": "serial"}


def plain(text: str) -> str:
    """A value without the punctuation that only separates it from the next one."""
    text = _NON_SORTING.sub("", text).strip().rstrip(" /:;=,\u200e\u200f\u202c")
    if text.endswith(".") and not _OWN_FULL_STOP.search(text[-12:]):
        text = text[:-1].rstrip()
    if text.count("[") != text.count("]"):
        text = text.strip("[]")
    return text


def joined(field: Field, separators: dict[str, str]) -> str:
    """The given subfields as one text, each after its separator unless punctuation is there."""
    text = ""
    for code, value in field.subfields:
        if code in separators and (value := value.strip()):
            if text:
                punctuated = text[-1] in ":;=,./" or value[0] in ":;=,.("
                text += " " if punctuated else separators[code]
            text += value
        elif code == "h" and text and value.rstrip().endswith((":", "=", ";")):
            # The medium is left out, but carries the punctuation for what follows it.
            text += f" {value.rstrip()[-1]}"
    return plain(text)


def add_subject(builder: RecordBuilder, field: Field, heading: str, subdivisions: str) -> None:
    parts = [" ".join(field.values(heading)), *field.values(subdivisions)]
    builder.add("subject", " -- ".join(filter(None, map(plain, parts))))


def add_type(builder: RecordBuilder, leader: str) -> None:
    builder.add("type", _MATERIALS.get(leader[6]) or _LEVELS.get(leader[7]))


def add_coded_year(builder: RecordBuilder, year: str) -> None:
    """The year in a fixed field, for a record whose imprint gives none."""
    if not builder.has("published") and year.isdigit():
        builder.add_date(year)


def add_numbering(builder: RecordBuilder, host: str, parts: list[str]) -> None:
    """Volume, issue and pages from a part's place in its host, such as "Vol. 3, no. 2, p. 1-9"."""
    if parts and (place := read_source(", ".join([host, *map(plain, parts)]))):
        for term in ("volume", "issue", "pages"):
            builder.add(term, getattr(place, term))
        builder.add_date(place.date, DateRank.OTHER)

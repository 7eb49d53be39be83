"""Cleans what MARC 21 and UNIMARC share: cataloguers' punctuation, and the kinds of material."""

import re
from functools import lru_cache

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.marc.record import Field, MarcRecord

# They enclose an article that does not count in sorting.
_NON_SORTING = re.compile("[\x88\x89\x98\x9c]|<<|>>")
# A full stop belongs to an initial, an abbreviation or an ellipsis, and otherwise ends the field.
_OWN_FULL_STOP = re.compile(
    r"(?:(?<![^\W\d_])(?<![\u0300-\u036f'’])[^\W\d_][\u0300-\u036f]*|\.\.|\b(?:Jr|Sr|Inc|Ltd|Co|Corp|Bros|Dept|Univ|Pub|etc))\.$"
)
_NO_PLACE = re.compile(r"^\W*(?:s\. ?l|n\. ?p|o\. ?O)\W*$|not identified|nicht ermittelbar", re.I)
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
    """Return a value without the punctuation that only separates it from the next one."""
    text = _NON_SORTING.sub("", text).strip().rstrip(" /:;=,\u200e\u200f\u202c")
    if text.endswith(".") and not _OWN_FULL_STOP.search(text[-12:]):
        text = text[:-1].rstrip()
    if text.count("[") != text.count("]"):
        text = text.strip("[]")
    return text


def joined(field: Field, separators: dict[str, str]) -> str:
    """Join subfields into one text. Each follows its separator, unless punctuation is there."""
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


def add_type(builder: RecordBuilder, leader: str, *, is_thesis: bool, is_chapter: bool) -> None:
    """Add the kind of work, the most telling name first."""
    if is_thesis and leader[7] not in "ab":
        builder.add("type", "thesis")
    level = "book chapter" if is_chapter else _LEVELS.get(leader[7])
    builder.add("type", _MATERIALS.get(leader[6]) or level)


def add_place(builder: RecordBuilder, text: str) -> None:
    """Add a place of publication, unless the text only says that it is not known."""
    place = plain(text)
    if not _NO_PLACE.search(place):
        builder.add("place", place[1:-1] if place[:1] + place[-1:] == "[]" else place)


def qualifier_in(field: Field, codes: str) -> str:
    """Return what tells a person from namesakes, such as `III, King of Sweden, 1746-1792`."""
    return ", ".join(filter(None, (value.strip(" ,.") for value in field.values(codes))))


def pass_over_others(builder: RecordBuilder, record: MarcRecord, known: re.Pattern[str]) -> None:
    """Report each field that `known` does not match, but for local ones (with a 9 or letters)."""
    for tag in record.tags:
        if _is_passed_over(tag, known):
            builder.pass_over(tag)


@lru_cache(maxsize=2048)
def _is_passed_over(tag: str, known: re.Pattern[str]) -> bool:
    return tag.isdigit() and "9" not in tag[:2] and not known.fullmatch(tag)

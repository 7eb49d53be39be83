"""Reads EndNote's tagged format (.enw), which Google Scholar and many publishers export too."""

import re
from collections.abc import Iterator

from metaxa_formats import column_mapping
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.format import Format, Input, Reading, ReadOptions, Sample
from metaxa_formats.input.blocks import Block, cut_blocks
from metaxa_formats.input.decoding import text_blocks
from metaxa_formats.input.limits import MAX_RECORD_BYTES
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.fields import first
from metaxa_formats.readers.mapped_fields import add_mapped, take_mapped
from metaxa_formats.readers.tagged import ris
from metaxa_formats.readers.tagged.lines import join_entries, read_tags
from metaxa_formats.readers.tagged.ris_fields import add_tags
from metaxa_formats.values.work_types import OTHER, work_type

# EndNote writes each of its fields under one tag here and one in RIS.
# fmt: off
_RIS_TAGS = {
    "%0": "TY", "%A": "AU", "%E": "A2", "%Y": "A3", "%?": "A4", "%T": "TI", "%Q": "TT",
    "%B": "T2", "%J": "JF", "%S": "T3", "%O": "J2", "%D": "PY", "%8": "DA", "%V": "VL",
    "%N": "IS", "%P": "SP", "%&": "SE", "%7": "ET", "%9": "M3", "%I": "PB", "%C": "CY",
    "%@": "SN", "%R": "DO", "%U": "UR", "%>": "L1", "%X": "AB", "%K": "KW", "%G": "LA",
    "%Z": "N1", "%<": "RN", "%+": "AD", "%M": "AN", "%~": "DB", "%F": "LB", "%]": "C7",
}
# fmt: on
# The types that `work_type` does not know by EndNote's name, or knows as something else.
_TYPES = {
    "edited book": "EDBOOK",
    "conference proceedings": "CONF",
    "electronic article": "EJOUR",
    "electronic book": "EBOOK",
    "electronic book section": "ECHAP",
    "government document": "GOVDOC",
    "unpublished work": "UNPB",
    "encyclopedia": "ENCYC",
    "dictionary": "DICT",
}
_TAG = re.compile(r"\n *+(%[!-~])(?:[ \t\xa0]|(?=\n|\Z))")
_BREAK = re.compile(r"\n(?=[ \t]{0,40}+\n|%0[ \t\xa0])")
_ACCESSION = re.compile(rb"\n%M +([!-~].*)")
_ONCE = frozenset({"%0", "%T", "%D"})
_PARAGRAPHS = ("%X", "%Z", "%<")


def detect(sample: Sample) -> int:
    text = "\n" + sample.text.lstrip()
    tags = set(_TAG.findall(text))
    if len(tags & {"%0", "%T", "%A", "%D"}) < 2:
        return 0
    return 85 if _TAG.match(text) else 48


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    """Yield the records.

    A blank line ends one, unless it is in an abstract or the whole file is double-spaced.
    """
    parts: list[Block] = []
    tags: list[str] = []
    size, is_spaced = 0, True
    for block in cut_blocks(text_blocks(source, reading), _BREAK):
        own = _TAG.findall("\n" + block.text) if block.text else []
        if parts and block.text.strip() and not _goes_on(tags, own, block, parts[-1], is_spaced):
            yield from _entry(parts, size)
            parts, tags, size, is_spaced = [], [], 0, True
        size += len(block.text) + MAX_RECORD_BYTES * block.oversized
        if size <= MAX_RECORD_BYTES or not parts:
            parts.append(block)
        if own:
            tags = [*_ONCE.intersection(tags + own), own[-1]]
            is_spaced = is_spaced and len(own) < 2
    yield from _entry(parts, size)


def _goes_on(tags: list[str], own: list[str], block: Block, before: Block, is_spaced: bool) -> bool:
    """Tell whether a block belongs to the record above. `tags` ends in that record's last tag."""
    if not tags or not _ONCE.intersection(tags).isdisjoint(own):
        return False
    if block.text.startswith("%0") and before.text.strip():  # Some put the title first.
        return True
    if not _TAG.match("\n" + block.text.lstrip()):
        return tags[-1] in _PARAGRAPHS
    return is_spaced and len(own) < 2


def _entry(parts: list[Block], size: int) -> Iterator[RawRecord]:
    text = "\n".join([part.text for part in parts])
    if _TAG.search("\n" + text):
        yield Block(text, parts[0].line, size > MAX_RECORD_BYTES).trimmed().raw("", "enw")


def parse(raw: RawRecord) -> Record:
    builder = RecordBuilder(raw.id, "enw")
    own = read_tags(raw, _TAG)
    mapped = take_mapped(own, column_mapping.unpack(raw.context)[0])
    terms = add_tags(builder, _as_ris(own))
    for tag in own:
        if not terms.get(_RIS_TAGS.get(tag, "")):
            builder.pass_over(tag)
    add_mapped(builder, mapped)
    return builder.build()


def fallback_key(raw: RawRecord, options: ReadOptions) -> str:
    if number := _ACCESSION.search(raw.data):
        return number[1].decode().strip()
    return ris.key_in_tags(_as_ris(read_tags(raw, _TAG)))


def _as_ris(own: dict[str, list[str]]) -> dict[str, list[str]]:
    fields = {_RIS_TAGS[tag]: texts for tag, texts in own.items() if tag in _RIS_TAGS}
    if name := first(fields, "TY"):
        kind = work_type([name])
        fields["TY"] = [_TYPES.get(name.lower(), name if kind is OTHER else kind.ris)]
    return fields


FORMAT = Format(
    "enw",
    "EndNote tagged",
    detect,
    split,
    parse,
    "application/x-endnote-refer",
    "enw",
    join_entries,
    fallback_key=fallback_key,
    takes_columns=True,
)

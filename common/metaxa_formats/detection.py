"""Tells an input's format from its content."""

import re
from contextlib import closing

from metaxa_formats import registry
from metaxa_formats.errors import NoRecordsError, UnknownFormatError
from metaxa_formats.format import Format, Input, ReadOptions, Sample
from metaxa_formats.input.decoding import byte_blocks, decode
from metaxa_formats.input.json_errors import error_in
from metaxa_formats.input.tables import columns_in

SAMPLE_BYTES = 1 << 16

_JSON = re.compile(r'[\s\[]*+\{\s*+"')
_OTHER_FILES = {
    b"%PDF": "a PDF document",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it first",
    b"Rar!": "a RAR archive; unpack it first",
    b"{\\rtf": "an RTF document; save it as plain text",
}


def detect(source: Input, options: ReadOptions) -> Format:
    """Return the format that is surest of the input's start, unless the options name one.

    Raises UnknownFormatError, or InputError for an input that cannot be opened.
    """
    if options.format:
        return registry.get(options.format)
    with closing(byte_blocks(source)) as blocks:
        data = next(blocks, b"")[:SAMPLE_BYTES]
    sample = Sample(data, decode(data, options.encoding))
    if len(data) < SAMPLE_BYTES and not sample.text.strip():
        raise NoRecordsError(f"{source.name} is empty.")
    if options.record_element and sample.text.lstrip().startswith("<"):
        return registry.get("xml")
    for signature, kind in _OTHER_FILES.items():
        if data.startswith(signature):
            raise UnknownFormatError(f"{source.name} is in no known format: it is {kind}.")
    if said := error_in(sample.text):
        raise UnknownFormatError(f"{source.name} holds a server's error and no records: {said}")
    scores = {format.name: format.detect(sample) for format in registry.formats()}
    best = max(scores, key=lambda name: scores[name])
    if scores[best] <= 0 and (columns := columns_in(sample.text)):
        mapped = {name.casefold() for name in options.columns}
        if any(name.casefold() in mapped for name in columns):
            return registry.get("csv")
        raise UnknownFormatError(
            f"{source.name} is in no known format. It is a table, but none of its columns "
            f"({', '.join(columns[:12])}) is known as a title, an author or an identifier. "
            "If it lists works, map its columns to terms."
        )
    if scores[best] <= 0:
        if _JSON.match(sample.text):
            raise UnknownFormatError(
                f"{source.name} is in no known format: it is JSON, but most of its fields are not "
                "those of CSL-JSON, Crossref or OpenAlex. To read the few that are, name the "
                "format csl-json."
            )
        raise UnknownFormatError(
            f"{source.name} is in no known format. If it is one of these, name it: "
            f"{', '.join(registry.names())}."
        )
    return registry.get(best)

"""Reads a small example, or a real file, as a user's command would."""

from metaxa_formats import reading
from metaxa_formats.format import ReadOptions
from metaxa_formats.input import inputs


def raw_records(content):
    """`content` is text, bytes or a path."""
    if isinstance(content, str):
        content = content.encode()
    is_bytes = isinstance(content, bytes)
    sources = [inputs.input_of(content, "example")] if is_bytes else inputs.inputs_of(content)
    return [raw for _, raw in reading.split(sources, ReadOptions(), lambda _: None)]


def records(content):
    return [reading.parse(raw) for raw in raw_records(content) if not raw.deleted]

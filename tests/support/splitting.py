"""Reads bytes as a source's one file."""

import io
import zipfile

from metaxa_formats import reading
from metaxa_formats.format import Input, ReadOptions
from metaxa_formats.input.inputs import inputs_of_bytes


def raws_of(content, warnings=None, **options):
    data = content.encode() if isinstance(content, str) else content
    return raws_in(inputs_of_bytes(data, "file"), warnings, **options)


def raws_in(inputs, warnings=None, **options):
    warn = ([] if warnings is None else warnings).append
    return [raw for _, raw in reading.split(inputs, ReadOptions(**options), warn)]


def records_of(content, warnings=None, **options):
    return [reading.parse(raw) for raw in raws_of(content, warnings, **options)]


def trickling(data, step):
    """An input that gives at most `step` bytes at a time, as a slow connection does."""

    class Trickle(io.BytesIO):
        def read1(self, size=-1):
            return super().read1(min(size, step))

    return Input("file", lambda: Trickle(data))


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()

"""`metaxa.read`, which streams the records of files with no database."""

import logging
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from metaxa_formats import reading
from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.format import ReadOptions
from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.model import Record

log = logging.getLogger("metaxa")


@dataclass(frozen=True)
class Reject:
    """An entry that could not be read."""

    id: str
    file: str
    line: int
    cause: str
    data: bytes

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}: {self.cause}"


def read(
    path: str | os.PathLike[str],
    *,
    format: str = "",
    encoding: str = "",
    on_reject: Callable[[Reject], object] | None = None,
) -> Iterator[Record]:
    """Stream the live records of a file, a folder or an archive.

    A bad record goes to `on_reject`, or else to the `metaxa` logger as a warning. If every record
    is bad, a MetaxaError is raised at the end.
    """
    options = ReadOptions(format=format, encoding=encoding)
    first_reject = None
    any_read = False
    inputs = inputs_of(Path(path))
    raws = reading.split(inputs, options, log.warning, repeats=False, keep_empty_xml=False)
    for source, raw in raws:
        try:
            record = None if raw.deleted else reading.parse(raw)
        except RecordError as error:
            reject = Reject(raw.id, source.name, raw.first_line, str(error), raw.data)
            first_reject = first_reject or reject
            if on_reject is None:
                log.warning("Rejected: %s", reject)
            else:
                on_reject(reject)
            continue
        any_read = True
        if record is not None:
            yield record
    if first_reject and not any_read:
        raise InputError(f"No record could be read. The first: {first_reject}")

"""Writes a publication into a new folder of XML files, which appears whole or not at all."""

import os
import shutil
import threading
import time
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice
from pathlib import Path

import msgspec

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import BusyError, MetaxaError
from metaxa_formats.xml.vocabulary import OAI
from metaxa_publisher.formats.offers import sampled_offers
from metaxa_publisher.formats.rendering import render
from metaxa_publisher.oai.records import RecordWriter
from metaxa_publisher.publishing import contents
from metaxa_publisher.publishing.naming import set_spec
from metaxa_publisher.publishing.publications import Publication, by_id

PER_FILE = 1000

_START = f'<?xml version="1.0" encoding="UTF-8"?>\n<ListRecords xmlns="{OAI}">\n'.encode()
_END = b"</ListRecords>\n"
_NAME_LENGTH = 100


class Written(msgspec.Struct):
    """What one run of an export has written."""

    path: str = ""
    files: int = 0
    records: int = 0
    failures: int = 0
    error: str = ""
    """The error of the last record that failed."""


def write_folder(
    database: Database,
    publication_id: int,
    prefix: str,
    parent: Path,
    per_file: int,
    draft_name: str,
    stopping: threading.Event,
) -> Written:
    """Write a publication's live records, as of one moment, into a new folder under `parent`.

    The files go into a hidden folder named after `draft_name`, which is renamed at the end.
    Whatever a killed run left under that name is removed first.
    """
    draft, written = parent / f".{draft_name}.part", Written()
    try:
        with database.snapshot() as tx:
            publication = by_id(tx, publication_id)
            if not publication.origin_id:
                raise MetaxaError(f"{publication.label} has been removed.")
            sampled_offers(tx, publication).demand(prefix)
            shutil.rmtree(draft, ignore_errors=True)
            draft.mkdir(parents=True)
            records = _records(tx, publication, prefix, written, stopping)
            for written.files, first in enumerate(records, 1):
                content = chain([_START, first], islice(records, per_file - 1), [_END])
                _write_file(draft / f"records-{written.files:06}.xml", content)
        written.path = str(draft.rename(_free_name(parent, publication, prefix, database.now())))
    except OSError as error:
        raise MetaxaError(f"Nothing can be written to {parent}: {error.strerror}.") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return written


def _records(
    tx: Transaction,
    publication: Publication,
    prefix: str,
    written: Written,
    stopping: threading.Event,
) -> Iterator[bytes]:
    offered, writer, now = sampled_offers(tx, publication), RecordWriter(tx, publication), tx.now()
    for page in contents.pages(tx, publication):
        if stopping.is_set():
            raise BusyError("The worker is stopping.")
        for each in render(tx, offered, page, prefix):
            if each.error:
                written.failures += 1
                written.error = f"{each.item.identifier}: {each.error}"
            elif each.xml:
                written.records += 1
                yield writer.record(each, now)


def _write_file(path: Path, content: Iterable[bytes]) -> None:
    with path.open("wb") as stream:
        stream.writelines(content)
        stream.flush()
        os.fsync(stream.fileno())


def _free_name(parent: Path, publication: Publication, prefix: str, now: float) -> Path:
    name = set_spec(publication.label.replace(":", "-"))[:_NAME_LENGTH].lstrip(".")
    stem = f"{name}-{prefix}-{time.strftime('%Y%m%dT%H%M%SZ', time.gmtime(now))}"
    names = chain([stem], (f"{stem}-{number}" for number in count(2)))
    return next(parent / each for each in names if not (parent / each).exists())

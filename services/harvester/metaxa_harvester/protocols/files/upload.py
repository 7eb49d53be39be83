"""Harvests an uploaded file, which the database holds so that any worker can read it."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import sqlalchemy as sa
import zstandard

from metaxa_core.schema.harvester import upload_parts
from metaxa_formats.input.inputs import inputs_of_file
from metaxa_harvester.locations import UPLOAD
from metaxa_harvester.protocol import Batch, Job, Protocol
from metaxa_harvester.protocols.files import file_records


def _harvest(job: Job) -> Iterator[Batch]:
    file_records.forget_if_outdated(job)
    if job.memory.get("upload") == job.upload:
        yield file_records.unchanged(job)
        return
    with tempfile.TemporaryDirectory(prefix="metaxa-", ignore_cleanup_errors=True) as folder:
        copy = Path(folder, "upload")
        with copy.open("wb") as stream:
            stream.writelines(_parts(job))
        inputs = inputs_of_file(copy, job.location.removeprefix(UPLOAD))
        yield from file_records.batches(job, inputs, job.upload, {"upload": job.upload})


def _parts(job: Job) -> Iterator[bytes]:
    assert job.database is not None
    with job.database.transaction() as tx:
        query = sa.select(upload_parts.c.data).filter_by(upload=job.upload)
        number = 0
        while (part := tx.scalar(query.filter_by(number=number))) is not None:
            yield zstandard.decompress(part)
            number += 1


PROTOCOL = Protocol(
    name="upload",
    title="An uploaded file",
    claims=lambda spec: 100 if spec.upload else 0,
    harvest=_harvest,
    paged=False,
)

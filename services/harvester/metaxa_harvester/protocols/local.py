"""A file, a folder or an archive on this machine."""

import hashlib
import time
from collections.abc import Iterator
from pathlib import Path

from msgspec.structs import replace

from metaxa_core.sources.specs import Probe, SourceSpec
from metaxa_formats.inputs import files_of, inputs_of
from metaxa_harvester.locations import is_url
from metaxa_harvester.protocol import Batch, Ending, Job, Protocol
from metaxa_harvester.protocols import files

# Some file systems keep times to two seconds, so a file this new could change again unseen.
_SETTLED_SECONDS = 2


def _claims(spec: SourceSpec) -> int:
    return 0 if spec.upload or is_url(spec.location) else 100


def _harvest(job: Job) -> Iterator[Batch]:
    path = job.guard.path(job.location)
    fingerprint, is_settled = _fingerprint(path)
    if job.memory.get("fingerprint") == fingerprint and not job.checkpoint:
        yield files.unchanged(job)
        return
    memory = {"fingerprint": fingerprint} if is_settled else {}
    for batch in files.batches(job, inputs_of(path), fingerprint, memory):
        if batch.ending and _fingerprint(path)[0] != fingerprint:
            problem = f"{path} changed while it was being read. Update the source again."
            batch = replace(batch, ending=Ending(problem=problem))
        yield batch


def _probe(job: Job) -> Probe:
    path = job.guard.path(job.location)
    return files.probe_inputs(job, inputs_of(path), "file", path.name)


def _fingerprint(path: Path) -> tuple[str, bool]:
    hasher, newest = hashlib.blake2b(digest_size=16), 0.0
    for file in files_of(path):
        status = file.stat()
        hasher.update(ascii((str(file), status.st_size, status.st_mtime, status.st_ctime)).encode())
        newest = max(newest, status.st_ctime)
    return hasher.hexdigest(), time.time() - newest > _SETTLED_SECONDS


PROTOCOL = Protocol(
    name="file",
    title="A local file, folder or archive",
    claims=_claims,
    harvest=_harvest,
    probe=_probe,
    paged=False,
)

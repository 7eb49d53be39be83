"""Harvests one source of a bundle, the zip of raw records that another installation exports."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import msgspec
import zstandard

from metaxa_core.errors import MetaxaError
from metaxa_core.records import chunks
from metaxa_core.sources.downloads import BUNDLE_SUFFIX, MANIFEST, Bundled, Manifest
from metaxa_core.sources.specs import Probe, SourceSpec
from metaxa_formats.input import limits
from metaxa_formats.model import RawRecord
from metaxa_harvester.locations import is_url
from metaxa_harvester.protocol import Batch, Ending, Job, Part, Protocol

_MAX_MANIFEST_BYTES = 256 * limits.MIB
_MAX_CHUNK_BYTES = 4 * limits.MAX_RECORD_BYTES
_DAMAGE = (zipfile.BadZipFile, zlib.error, zstandard.ZstdError, msgspec.MsgspecError)


def bundled_sources(path: Path) -> list[Bundled]:
    """Return the sources that a bundle's manifest lists."""
    with _opened(path) as archive:
        return _manifest(archive).sources


def _claims(spec: SourceSpec) -> int:
    is_path = not (spec.upload or is_url(spec.location))
    named = spec.protocol == "bundle" or spec.location.endswith(BUNDLE_SUFFIX)
    return 100 if is_path and named and not Path(spec.location).is_dir() else 0


def _harvest(job: Job) -> Iterator[Batch]:
    path = job.guard.path(job.location)
    with _opened(path) as archive:
        parts = _chosen(_manifest(archive), job.options.own.get("source", ""), path).parts
        mark = [path.stat().st_size, path.stat().st_mtime]
        done = job.checkpoint["done"] if job.checkpoint.get("mark") == mark else 0
        if job.checkpoint and not done:
            yield Batch(restart=True)
        for number, (member, origin) in enumerate(parts[done:], done + 1):
            yield Batch(
                parts=[Part(origin, _records(archive, member))],
                checkpoint={"mark": mark, "done": number},
                progress=number / len(parts),
            )
        yield Batch(checkpoint={"mark": mark, "done": len(parts)}, ending=Ending(whole=True))


def _probe(job: Job) -> Probe:
    path = job.guard.path(job.location)
    names = ", ".join(each.name for each in bundled_sources(path))
    return Probe(
        location=job.location, protocol="bundle", name=path.name, details={"sources": names}
    )


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive
    except OSError as error:
        raise MetaxaError(f"{path} cannot be read: {error.strerror}.") from error
    except (*_DAMAGE, KeyError, ValueError, RuntimeError, EOFError) as error:
        raise MetaxaError(f"{path} is not a whole bundle ({error}). Export it again.") from error


def _manifest(archive: zipfile.ZipFile) -> Manifest:
    return msgspec.json.decode(_member(archive, MANIFEST, _MAX_MANIFEST_BYTES), type=Manifest)


def _chosen(manifest: Manifest, name: str, path: Path) -> Bundled:
    found = [each for each in manifest.sources if name in ("", each.name)]
    if len(found) != 1:
        names = ", ".join(each.name for each in manifest.sources) or "no source"
        raise MetaxaError(
            f"{path} holds {names}. `metaxa raw import` adds them all; --option source=NAME, one."
        )
    return found[0]


def _records(archive: zipfile.ZipFile, member: str) -> list[RawRecord]:
    data = _member(archive, member, _MAX_CHUNK_BYTES)
    if not 0 <= zstandard.frame_content_size(data) <= _MAX_CHUNK_BYTES:
        raise ValueError(f"{member} is larger than any chunk")
    records = chunks.unpack(data)
    if any(len(raw.data) + len(raw.context) > limits.MAX_RECORD_BYTES for raw in records):
        raise ValueError(limits.TOO_LARGE)
    return records


def _member(archive: zipfile.ZipFile, name: str, limit: int) -> bytes:
    if archive.getinfo(name).file_size > limit:
        raise ValueError(f"{name} is larger than {limit:,} bytes")
    return archive.read(name)


PROTOCOL = Protocol(
    name="bundle",
    title="A bundle from another installation",
    claims=_claims,
    harvest=_harvest,
    probe=_probe,
    options={"source": "Which of its sources, if it has several."},
    paged=False,
)

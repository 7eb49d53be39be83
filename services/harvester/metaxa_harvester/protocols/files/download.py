"""Harvests a file over HTTP(S), only if it has changed. A broken download is resumed."""

import hashlib
import re
from collections.abc import Generator, Iterator
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

import msgspec
import requests
from msgspec import Struct

from metaxa_core.settings.harvester import MAX_DOWNLOAD_MIB
from metaxa_core.sources.specs import Probe, SourceSpec
from metaxa_formats.errors import InputError, UnknownFormatError
from metaxa_formats.input.inputs import inputs_of_bytes, inputs_of_file
from metaxa_harvester.client import START_BYTES, Client, Page, check_status, http_time
from metaxa_harvester.locations import is_http, names_a_file
from metaxa_harvester.protocol import Batch, Job, Protocol, TransientError, WrongProtocolError
from metaxa_harvester.protocols.files import file_records
from metaxa_harvester.storage.downloads import download_path, forget_download

# A download that outlasts this is taken up again, where the server allows it.
_DEADLINE_IN_TIMEOUTS = 240
_REPORT_BYTES = 4 << 20
_CONDITIONS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}


class _Copy(Struct):
    """What is known of the downloaded bytes on disk. It is kept in a JSON file beside them."""

    location: str
    validators: dict[str, str] = {}
    digest: str = ""
    """Empty until the copy is whole."""

    range_validator: str = ""
    """Empty if the download cannot be taken up again."""


def _claims(spec: SourceSpec) -> int:
    return 0 if not is_http(spec.location) else 70 if names_a_file(spec.location) else 10


def _harvest(job: Job) -> Iterator[Batch]:
    file_records.forget_if_outdated(job)
    path = download_path(job.settings, job.source_id)
    copy = _read_copy(path, job.location)
    if not copy.digest or copy.digest != job.checkpoint.get("fingerprint"):
        with Client(job) as client:
            is_modified = yield from _download(job, client, path, copy)
        if not is_modified or (copy.digest == job.memory.get("digest") and not job.checkpoint):
            forget_download(path)
            job.memory |= {"validators": copy.validators} if is_modified else {}
            yield file_records.unchanged(job)
            return
    memory = {"validators": copy.validators, "digest": copy.digest}
    inputs = inputs_of_file(path, _file_name(job.location))
    try:
        for batch in file_records.batches(job, inputs, copy.digest, memory):
            if batch.ending:
                forget_download(path)
            yield batch
    except UnknownFormatError as error:
        forget_download(path)
        raise WrongProtocolError(str(error)) from error


def _download(job: Job, client: Client, path: Path, copy: _Copy) -> Generator[Batch, None, bool]:
    have = path.stat().st_size if copy.range_validator and not copy.digest else 0
    # Ranges count the bytes as they are sent, so they must be sent as they are.
    headers = {"Accept-Encoding": "identity"}
    if have:
        headers |= {"Range": f"bytes={have}-", "If-Range": copy.range_validator}
    elif not job.checkpoint:
        known = job.memory.get("validators", {})
        headers |= {_CONDITIONS[name]: value for name, value in known.items()}
    deadline = _DEADLINE_IN_TIMEOUTS * job.timeout
    try:
        with client.open(job.location, deadline, headers) as response:
            if response.status_code == 304 and job.memory:
                return False
            start = _start_of(response, have, path)
            _check(job, client, response)
            if not start:
                copy.validators, copy.digest = _validators(response), ""
                copy.range_validator = _range_validator(response, copy.validators)
                path.write_bytes(b"")
                _write_copy(path, copy)
            yield from _append(job, client, response, path)
    except TransientError as error:
        if have and path.exists() and path.stat().st_size > have:
            error.weight = 0 if response.status_code == 206 else error.weight
        raise
    with path.open("rb") as stream:
        copy.digest = hashlib.file_digest(stream, "sha256").hexdigest()
    _write_copy(path, copy)
    return True


def _start_of(response: requests.Response, have: int, path: Path) -> int:
    """Return the offset in the file at which this response begins."""
    if response.status_code not in (206, 416):
        return 0
    stated = re.match(r"bytes (\d{1,18})-", response.headers.get("Content-Range", ""))
    if not stated or int(stated[1]) != have:
        forget_download(path)
        raise TransientError("The server did not send the part of the file that was asked for.")
    return have


def _append(job: Job, client: Client, response: requests.Response, path: Path) -> Iterator[Batch]:
    with path.open("ab") as stream:
        reported = stream.tell()
        for piece in client.pieces(response, (job.settings[MAX_DOWNLOAD_MIB] << 20) - reported):
            stream.write(piece)
            if stream.tell() - reported > _REPORT_BYTES:
                reported = stream.tell()
                yield Batch(checkpoint=job.checkpoint)
        whole = re.search(r"/(\d{1,18})$", response.headers.get("Content-Range", ""))
        if whole and stream.tell() < int(whole[1]):
            raise TransientError("The server sends the file in parts.")


def _check(job: Job, client: Client, response: requests.Response) -> None:
    if response.status_code not in (200, 203, 206):
        start = next(client.pieces(response, job.settings[MAX_DOWNLOAD_MIB] << 20), b"")
        check_status(Page(job.location, response.status_code, response.headers, start))


def _validators(response: requests.Response) -> dict[str, str]:
    found = {name: response.headers[name] for name in _CONDITIONS if name in response.headers}
    # A time in whole seconds says nothing of a file that may change again within that second.
    modified, now = (
        http_time(response.headers.get(name, "")) for name in ("Last-Modified", "Date")
    )
    if modified is not None and modified == now:
        del found["Last-Modified"]
    return found


def _range_validator(response: requests.Response, validators: dict[str, str]) -> str:
    if response.headers.get("Content-Encoding", "identity") != "identity":
        return ""
    etag = validators.get("ETag", "W/")
    return validators.get("Last-Modified", "") if etag.startswith("W/") else etag


def _read_copy(path: Path, location: str) -> _Copy:
    try:
        copy = msgspec.json.decode(path.with_suffix(".json").read_bytes(), type=_Copy)
    except (FileNotFoundError, msgspec.DecodeError):
        return _Copy(location)
    return copy if copy.location == location and path.exists() else _Copy(location)


def _write_copy(path: Path, copy: _Copy) -> None:
    path.with_suffix(".json").write_bytes(msgspec.json.encode(copy))


def _file_name(location: str) -> str:
    return PurePosixPath(unquote(urlsplit(location).path)).name or location


def _probe(job: Job) -> Probe:
    """Detect the format from the start of the file, without downloading the rest."""
    start = b""
    with Client(job) as client, client.open(job.location, 4 * job.timeout) as response:
        _check(job, client, response)
        for piece in client.pieces(response, job.settings[MAX_DOWNLOAD_MIB] << 20):
            start += piece
            if len(start) > 64 * START_BYTES:
                break
    name = _file_name(job.location)
    try:
        return file_records.probe_inputs(job, inputs_of_bytes(start, name), "http", name)
    except UnknownFormatError as error:
        raise WrongProtocolError(str(error)) from error
    except InputError:
        job.warn("Its format cannot be told from its start alone.")
        return Probe(location=job.location, protocol="http", name=name)


PROTOCOL = Protocol(
    name="http",
    title="A file over HTTP(S)",
    claims=_claims,
    harvest=_harvest,
    probe=_probe,
    paged=False,
)

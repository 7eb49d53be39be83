"""Reads a Z39.50 source's searches page by page. A resumed run searches again, and goes on."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from functools import partial
from urllib.parse import unquote, urlsplit

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import Credentials, Probe
from metaxa_formats.errors import InputError
from metaxa_formats.input import limits
from metaxa_formats.input.inputs import input_of
from metaxa_formats.marc.iso2709 import FIELD_END
from metaxa_formats.model import RawRecord
from metaxa_formats.reading import split
from metaxa_harvester.protocol import Batch, Ending, Job
from metaxa_harvester.protocols.files import file_records
from metaxa_harvester.protocols.overlap import overlapping_start
from metaxa_harvester.protocols.result_set import (
    NOTHING_FOUND,
    ResultPage,
    SearchCheckpoint,
    next_part,
)
from metaxa_harvester.protocols.z3950.options import Z3950Options, read_options
from metaxa_harvester.protocols.z3950.zoom import Connection, DiagnosticError


class _Checkpoint(Struct):
    since: date | None
    watermark: date
    place: SearchCheckpoint
    search: int = 0


def harvest(job: Job) -> Iterator[Batch]:
    """Yield a batch for each page of each search, from the job's checkpoint on."""
    options = read_options(job.options.own)
    state = msgspec.convert(job.checkpoint, _Checkpoint) if job.checkpoint else _start(job, options)
    with _connection(job) as connection:
        while state.search < options.searches:
            place, query = state.place, options.query(state.search, state.since)
            part = next_part(job, place, partial(_fetch, job, options, connection, query))
            progress = (state.search + place.progress) / options.searches
            if place.is_over:
                _end_search(job, options, state)
            is_last = state.search == options.searches
            yield Batch(
                parts=[part],
                checkpoint=msgspec.to_builtins(state),
                expected=0 if options.by_id else place.hits or 0,
                progress=progress,
                ending=_ending(job, options, state) if is_last else None,
            )


def probe(job: Job) -> Probe:
    """Run the first search for one record, and return the server's name, count and format."""
    options = read_options(job.options.own | {"page-size": "1"})
    with _connection(job) as connection:
        results = _fetch(job, options, connection, options.query(0, None), 1)
        details = {"server": connection.server_name()}
    for problem in filter(None, (results.diagnostic, *(raw.problem for raw in results.records))):
        job.warn(f"The search gave no record that can be read: {problem}")
    if results.hits is not None and not options.by_id:
        details["records"] = str(results.hits)
    syntax = options.own.get("syntax", "usmarc")
    formats = {raw.format: syntax for raw in results.records if not raw.problem}
    return Probe(
        location=job.location,
        protocol="z3950",
        name=_database(job),
        formats=formats,
        details=details,
    )


def _database(job: Job) -> str:
    return unquote(urlsplit(job.location).path[1:])


def _connection(job: Job) -> Connection:
    """Return a connection with only these options, since YAZ's others name proxies and files."""
    own, credentials = job.options.own, job.credentials or Credentials()
    return Connection(
        job,
        databaseName=_database(job),
        preferredRecordSyntax=own.get("syntax", "usmarc"),
        elementSetName=own.get("elements", "F"),
        charset=own.get("charset", ""),
        rpnCharset=own.get("charset", ""),
        user=credentials.user,
        group=own.get("group", ""),
        password=credentials.password,
    )


def _start(job: Job, options: Z3950Options) -> _Checkpoint:
    known = options.follows_dates and job.memory.get("watermark")
    # The server's day may be behind ours, and Z39.50 does not tell its time.
    yesterday = datetime.now(UTC).date() - timedelta(days=1)
    start = overlapping_start(job.settings, datetime.fromisoformat(known)) if known else None
    return _Checkpoint(start.date() if start else None, yesterday, SearchCheckpoint())


def _end_search(job: Job, options: Z3950Options, state: _Checkpoint) -> None:
    place = state.place
    if not (place.listed or state.since):
        if state.search < len(options.ids):
            job.warn(f"The server has no record {options.identifier(state.search)!r}.")
        elif not options.by_id:
            job.warn(NOTHING_FOUND)
    state.search += 1
    if state.search < options.searches:
        state.place = SearchCheckpoint(withheld=place.withheld, problem=place.problem)


def _ending(job: Job, options: Z3950Options, state: _Checkpoint) -> Ending:
    ending = state.place.ending(whole=state.since is None)
    # A record that was withheld must be asked for again.
    memory = job.memory if ending.doubt else {"watermark": str(state.watermark)}
    # Two identifiers may lead to one record.
    return replace(ending, memory=memory, distinct=0 if options.by_id else ending.distinct)


def _fetch(
    job: Job, options: Z3950Options, connection: Connection, query: str, start: int
) -> ResultPage:
    origin, hits = f"{job.location} {query[:200]}", None
    try:
        hits = connection.search(query, options.language)
        found = connection.records(start, min(options.page_size, hits - start + 1))
    except DiagnosticError as error:
        return ResultPage(origin, hits, [], str(error))
    records = [
        replace(_record(job, each), first_line=position, last_line=position)
        for position, each in enumerate(found, start)
    ]
    return ResultPage(origin, hits, records, connection.shortfall())


def _record(job: Job, found: bytes | str) -> RawRecord:
    if isinstance(found, str):
        return RawRecord("", "iso2709", found.encode(), problem=found)
    format = job.options.format or ("iso2709" if FIELD_END in found else "")
    options = file_records.read_options(replace(job.options, format=format))
    try:
        raws = [raw for _, raw in split([input_of(found, "A record")], options, job.warn)]
        if len(raws) != 1:
            raise InputError(f"It holds {len(raws)} records in place of one.")
    except MetaxaError as error:
        return RawRecord("", "iso2709", limits.start_of(found), problem=str(error))
    return raws[0]

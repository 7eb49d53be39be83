"""Splits local, downloaded and uploaded files into batches of raw records."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from msgspec.structs import replace

from metaxa_core.sources.specs import Probe, SourceOptions
from metaxa_formats.errors import InputError, UnknownFormatError, WebPageError
from metaxa_formats.format import Input, ReadOptions
from metaxa_formats.model import RawRecord
from metaxa_formats.reading import Splitter
from metaxa_formats.versions import READERS_VERSION
from metaxa_harvester.protocol import Batch, Ending, Job
from metaxa_harvester.storage.pieces import CHUNK_BYTES, CHUNK_RECORDS, parts_of

_FILES_TO_PROBE = 50


def read_options(options: SourceOptions) -> ReadOptions:
    """Return those of a source's options that say how to read its files."""
    return ReadOptions(**{name: getattr(options, name) for name in ReadOptions.__struct_fields__})


def forget_if_outdated(job: Job) -> None:
    """Have unchanged files split again if other readers split them last: these may find more."""
    if job.memory.get("readers") != READERS_VERSION:
        job.memory = {}


def unchanged(job: Job) -> Batch:
    """Return the only batch of a run that finds the files as the last run left them."""
    return Batch(ending=Ending(memory=job.memory, unchanged=job.memory["records"]))


def batches(
    job: Job, inputs: Sequence[Input], fingerprint: str, memory: dict[str, Any]
) -> Iterator[Batch]:
    """Yield the inputs' records in batches, from the job's checkpoint on.

    `fingerprint` changes when the files do, so that a checkpoint is not used on other content.

    A resumed run splits from the start again, because an entry's id may depend on those before it.
    """
    is_same = job.checkpoint.get("fingerprint") == fingerprint
    done: int = job.checkpoint["records"] if is_same else 0
    restart = bool(job.checkpoint) and not is_same
    walk = _Walk(job, inputs)
    entries = walk.entries()
    count = sum(1 for _ in islice(entries, done))
    while not job.stopping.is_set():
        gathered = _gather(entries)
        count += len(gathered)
        batch = Batch(
            parts=parts_of(gathered),
            checkpoint={"fingerprint": fingerprint, "records": count},
            progress=walk.progress(),
            restart=restart,
        )
        if walk.is_over:
            yield replace(batch, ending=walk.ending(count, memory))
            return
        yield batch
        restart = False


def probe_inputs(job: Job, inputs: Sequence[Input], protocol: str, name: str) -> Probe:
    """Return a Probe with the formats that the first of the inputs are in."""
    formats = {}
    with Splitter(inputs, read_options(job.options), job.warn) as splitter:
        for each in inputs[:_FILES_TO_PROBE]:
            try:
                format = splitter.format_of(each)
                _refuse_web_page(splitter, each)
                formats[format.name] = format.title
            except InputError as error:
                if len(inputs) == 1:
                    raise
                job.warn(str(error))
    details = {"files": str(len(inputs))}
    return Probe(
        location=job.location, protocol=protocol, name=name, formats=formats, details=details
    )


def _refuse_web_page(splitter: Splitter, source: Input) -> None:
    """Raise WebPageError for HTML, which detection takes for XML until it is split.

    Other failures are left to the harvest: an option that is yet to be given may mend them.
    """
    if splitter.format_of(source).extension != "xml":
        return
    try:
        next(splitter.split(source), None)
    except WebPageError:
        raise
    except InputError:
        return


def _gather(entries: Iterator[tuple[str, RawRecord]]) -> list[tuple[str, RawRecord]]:
    gathered, size = [], 0
    for entry in islice(entries, CHUNK_RECORDS):
        gathered.append(entry)
        size += len(entry[1].data)
        if size > CHUNK_BYTES:
            break
    return gathered


class _Walk:
    """One pass over the inputs, which goes on past those that cannot be read."""

    def __init__(self, job: Job, inputs: Sequence[Input]) -> None:
        if not inputs:
            raise InputError("There are no files to read: the folder or archive is empty.")
        self.is_over = False
        self._job = job
        self._inputs = inputs
        self._number = 0
        self._progress_of: Callable[[Input], float] = lambda source: 0.0
        self._problems: list[str] = []
        self._unread: list[str] = []

    def entries(self) -> Iterator[tuple[str, RawRecord]]:
        job = self._job
        with Splitter(self._inputs, read_options(job.options), job.warn) as splitter:
            self._progress_of = splitter.progress
            for number, each in enumerate(self._inputs):
                self._number = number
                try:
                    for raw in splitter.split(each):
                        yield each.name, raw
                        if job.stopping.is_set():
                            return
                except UnknownFormatError as error:
                    if len(self._inputs) == 1:
                        raise
                    self._unread.append(each.name)
                    job.warn(f"Passed over: {error}")
                except InputError as error:
                    self._problems.append(str(error))
                    job.warn(str(error))
            self._unread += splitter.cut_short
        self.is_over = True

    def progress(self) -> float:
        return (self._number + self._progress_of(self._inputs[self._number])) / len(self._inputs)

    def ending(self, count: int, memory: dict[str, Any]) -> Ending:
        if self._problems:
            others = len(self._problems) - 1
            more = f" {others:,} more files cannot be read either." if others else ""
            return Ending(problem=self._problems[0] + more)
        if not count:
            return Ending(problem=self._why_nothing())
        remembered = memory | {"records": count, "readers": READERS_VERSION}
        return Ending(whole=True, memory=remembered, unread=self._unread)

    def _why_nothing(self) -> str:
        if len(self._inputs) == 1:
            return f"{self._inputs[0].name} holds no records. Check the file and its format."
        return f"None of the {len(self._inputs):,} files holds records in a known format."

"""Parses raw records in batches: in this process while they are few, and then on every core."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from itertools import chain, islice

import msgspec

from metaxa_formats import reading
from metaxa_formats.errors import MetaxaError, RecordError
from metaxa_formats.format import Input
from metaxa_formats.model import RawRecord, Record

Entry = tuple[Input, RawRecord]
Encode = Callable[[Record], bytes]
Result = bytes | str | None
"""The encoded record, the cause of its rejection, or None if it is deleted."""

_BATCH_RECORDS = 500
_BATCH_BYTES = 1 << 20
# This many batches are parsed in about the time that another process takes to start.
_BATCHES_ALONE = 8
# A single process splits the files, and it cannot keep more parsers than this busy.
_MOST_PROCESSES = 4

_RAWS = msgspec.msgpack.Decoder(list[RawRecord])


def parsed(entries: Iterable[Entry], encode: Encode) -> Iterator[tuple[Entry, Result]]:
    """Yield each entry with its result, in order.

    If an input breaks off, the entries before the break are yielded, and then the error is raised.
    """
    broken: list[MetaxaError] = []
    batches = _batches(entries, broken)
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    for batch in islice(batches, _BATCHES_ALONE if cores > 1 else None):
        yield from ((entry, _result(entry[1], encode)) for entry in batch)
    if more := next(batches, None):
        yield from _in_parallel(chain([more], batches), encode, min(cores, _MOST_PROCESSES))
    if broken:
        raise broken[0]


def _batches(entries: Iterable[Entry], broken: list[MetaxaError]) -> Iterator[list[Entry]]:
    batch: list[Entry] = []
    size = 0
    try:
        for entry in entries:
            batch.append(entry)
            size += len(entry[1].data) + len(entry[1].context)
            if len(batch) == _BATCH_RECORDS or size > _BATCH_BYTES:
                yield batch
                batch, size = [], 0
    except MetaxaError as error:
        broken.append(error)
    if batch:
        yield batch


def _in_parallel(
    batches: Iterable[list[Entry]], encode: Encode, processes: int
) -> Iterator[tuple[Entry, Result]]:
    # The pool's threads need the interpreter for each 64 kB that they pass on.
    sys.setswitchinterval(0.0005)
    pool = ProcessPoolExecutor(processes, multiprocessing.get_context("spawn"), _follow_parent)
    waiting: deque[tuple[list[Entry], Future[list[Result]]]] = deque()
    try:
        for batch in batches:
            packed = msgspec.msgpack.encode([raw for _, raw in batch])
            waiting.append((batch, pool.submit(_results, packed, encode)))
            if len(waiting) > 2 * processes:
                oldest, results = waiting.popleft()
                yield from zip(oldest, results.result(), strict=True)
        for batch, results in waiting:
            yield from zip(batch, results.result(), strict=True)
    except BrokenExecutor as error:
        raise MetaxaError("A parsing process was stopped. Run the command again.") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end if that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _results(packed: bytes, encode: Encode) -> list[Result]:
    return [_result(raw, encode) for raw in _RAWS.decode(packed)]


def _result(raw: RawRecord, encode: Encode) -> Result:
    try:
        return None if raw.deleted else encode(reading.parse(raw))
    except (RecordError, UnicodeEncodeError) as error:
        return str(error)

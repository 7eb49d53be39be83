"""Runs a stylesheet or an XPath expression in a separate process, which is safe to kill."""

import atexit
import functools
import hashlib
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import suppress

import msgspec

from metaxa_formats.xslt.bundle import Bundle, StylesheetError
from metaxa_formats.xslt.wire import Limits, Orders, Result, receive, send

__all__ = ["Limits", "Result", "check", "run"]

_IDLE_PROCESSES = 4
# A stylesheet can ask for the environment, where the database's password is.
_INHERITED = ("PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH")


def check(program: Bundle | str, limits: Limits) -> None:
    """Compile a stylesheet or an expression. Raises StylesheetError if that fails."""
    orders = Orders(program, limits)
    _pool().give_back(_pool().take(orders))


def run(program: Bundle | str, documents: Sequence[bytes], limits: Limits) -> Iterator[Result]:
    """Yield a result for each document, as it comes. One that fails does not affect the others."""
    orders, done = Orders(program, limits), 0
    while done < len(documents):
        process = _pool().take(orders)
        try:
            for result in process.results(documents[done:]):
                done += 1
                yield result
        finally:
            _pool().give_back(process)


class _Process:
    """One sandbox process, with the pipes that lead to and from it."""

    def __init__(self, orders: Orders, key: bytes) -> None:
        self.key = key
        self._limits = orders.limits
        self._unanswered = 0
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "metaxa_formats.xslt.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={name: os.environ[name] for name in _INHERITED if name in os.environ},
            start_new_session=True,
        )
        assert self._child.stdin and self._child.stdout
        self._requests, self._replies = self._child.stdin, self._child.stdout
        self._send(orders)
        if error := (receive(self._replies, Result) or self._end()).error:
            self.close()
            raise StylesheetError(f"It cannot be compiled: {error.rstrip('.')}.")

    @property
    def is_ready(self) -> bool:
        return not self._unanswered and self._child.poll() is None

    def results(self, documents: Sequence[bytes]) -> Iterator[Result]:
        """Yield each document's result, and stop after one that has killed the process."""
        self._unanswered = len(documents)
        self._send(list(documents))
        while self._unanswered:
            result = receive(self._replies, Result)
            if result is None:
                yield self._end()
                return
            self._unanswered -= 1
            yield result

    def close(self) -> None:
        self._child.kill()
        self._child.wait()
        for pipe in (self._requests, self._replies):
            with suppress(OSError):
                pipe.close()

    def _send(self, value: object) -> None:
        with suppress(BrokenPipeError):  # the missing reply tells
            send(self._requests, value)

    def _end(self) -> Result:
        if self._child.wait() == -signal.SIGPROF:
            return Result(error=f"it was stopped after {self._limits.seconds:g} seconds")
        return Result(error=f"it crashed, or needed more than {self._limits.megabytes} MiB")


class _Pool:
    """Keeps the processes that were used last, since compiling costs more than a page of work."""

    def __init__(self) -> None:
        self._idle: list[_Process] = []
        self._lock = threading.Lock()

    def take(self, orders: Orders) -> _Process:
        key = hashlib.sha256(msgspec.msgpack.encode(orders)).digest()
        with self._lock:
            found = next((each for each in self._idle if each.key == key and each.is_ready), None)
            if found:
                self._idle.remove(found)
        return found or _Process(orders, key)

    def give_back(self, process: _Process) -> None:
        if not process.is_ready:
            process.close()
            return
        with self._lock:
            self._idle.append(process)
            if len(self._idle) > _IDLE_PROCESSES:
                self._idle.pop(0).close()

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().close()


@functools.cache
def _pool() -> _Pool:
    pool = _Pool()
    atexit.register(pool.close)
    return pool
